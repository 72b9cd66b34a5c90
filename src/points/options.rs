//! How points become links.

use crate::base::keyword_enum;
use crate::system::Kernel;

keyword_enum! {
    /// How far apart two points are.
    #[derive(Default)]
    Metric {
        /// The length of the straight line.
        #[default]
        Euclidean = "euclidean",
        /// 1 less the cosine of the angle between them.
        Cosine = "cosine",
        /// The sum of the differences in each column.
        Manhattan = "manhattan",
    }
}

/// How points become links. Work runs on the current rayon thread pool.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct PointOptions {
    /// How many nearest others each point links to. The default is 20.
    pub k: u32,
    /// The distance.
    pub metric: Metric,
    /// First give each column a mean of 0 and a standard deviation of 1.
    pub standardize: bool,
    /// Search far faster among many points in many dimensions, and miss a few neighbours.
    pub approximate: bool,
    /// The columns of a file that hold the coordinates: names, numbers from 1 and ranges, as in `x,4-9`. The default
    /// is all that hold numbers. Points in memory take none.
    pub columns: Option<String>,
    /// The instructions to search with. All give the same result.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub kernel: Kernel,
}

impl Default for PointOptions {
    fn default() -> Self {
        Self {
            k: 20,
            metric: Metric::default(),
            standardize: false,
            approximate: false,
            columns: None,
            kernel: Kernel::Auto,
        }
    }
}

impl PointOptions {
    /// Sets [`k`](field@Self::k).
    #[must_use]
    pub fn k(mut self, k: u32) -> Self {
        self.k = k;
        self
    }

    /// Sets [`metric`](field@Self::metric).
    #[must_use]
    pub fn metric(mut self, metric: Metric) -> Self {
        self.metric = metric;
        self
    }

    /// Sets [`standardize`](field@Self::standardize).
    #[must_use]
    pub fn standardize(mut self, standardize: bool) -> Self {
        self.standardize = standardize;
        self
    }

    /// Sets [`approximate`](field@Self::approximate).
    #[must_use]
    pub fn approximate(mut self, approximate: bool) -> Self {
        self.approximate = approximate;
        self
    }

    /// Sets [`columns`](field@Self::columns).
    #[must_use]
    pub fn columns(mut self, columns: impl Into<String>) -> Self {
        self.columns = Some(columns.into());
        self
    }

    /// Sets [`kernel`](field@Self::kernel).
    #[must_use]
    pub fn kernel(mut self, kernel: Kernel) -> Self {
        self.kernel = kernel;
        self
    }
}

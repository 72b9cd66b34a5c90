//! How points become links.

use crate::base::{keyword_enum, setters};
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
        /// None is measured: each point's row has its distances to all the points, in a square table.
        Precomputed = "precomputed",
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
    /// The column of a file that names the points, by its name or its number from 1.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub node: Option<String>,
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
            node: None,
            kernel: Kernel::Auto,
        }
    }
}

impl PointOptions {
    setters! {
        k: u32 => k;
        metric: Metric => metric;
        standardize: bool => standardize;
        approximate: bool => approximate;
        columns: impl Into<String> => Some(columns.into());
        node: impl Into<String> => Some(node.into());
        kernel: Kernel => kernel;
    }
}

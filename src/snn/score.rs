//! Edge scores, and thresholds on them.

use crate::base::{Error, Result, keyword_enum};

keyword_enum! {
    /// How an edge with t shared neighbours and ends of degree du and dv is scored.
    #[derive(Default)]
    Score {
        /// t.
        #[default]
        Count = "count",
        /// t / (du + dv - t).
        Jaccard = "jaccard",
        /// (t + 2) / √((du + 1)(dv + 1)), the structural similarity of X. Xu et al., "SCAN: a structural
        /// clustering algorithm for networks" (2007).
        Cosine = "cosine",
        /// For an edge with a link each way, 1 plus the number of nodes that both ends link to; for any other, 0.
        /// After R. Jarvis and E. Patrick, "Clustering using a similarity measure based on shared near neighbors" (1973).
        Jp = "jp",
    }
}

impl Score {
    /// Whether its values are whole numbers from 0 up, and not shares from 0 to 1.
    pub fn is_whole(self) -> bool {
        matches!(self, Self::Count | Self::Jp)
    }

    /// The formulas. Two copies run where no Rust does: in the `scores` view, and in the report's page. They do
    /// the same operations in the same order, so all three agree to the bit. `jp` has a count of its own, which
    /// takes the place of `snn`.
    #[inline]
    pub(crate) fn of(self, snn: u32, degree_a: u32, degree_b: u32) -> f64 {
        let (snn, a, b) = (f64::from(snn), f64::from(degree_a), f64::from(degree_b));
        match self {
            Self::Count | Self::Jp => snn,
            Self::Jaccard => snn / (a + b - snn),
            Self::Cosine => (snn + 2.0) / ((a + 1.0) * (b + 1.0)).sqrt(),
        }
    }

    /// The lowest threshold that an edge scoring `value` fails.
    pub(crate) fn just_above(self, value: f64) -> f64 {
        if self.is_whole() { value + 1.0 } else { value.next_up() }
    }
}

/// A score and a τ in its valid range. An edge passes when its score is at least τ.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Threshold {
    score: Score,
    tau: f64,
}

impl Threshold {
    /// Counts are whole, so a fractional τ on them is rounded up, which passes the same edges.
    ///
    /// ```
    /// use snndb::{Score, Threshold};
    ///
    /// assert_eq!(Threshold::new(Score::Count, 2.5)?, Threshold::count(3));
    /// assert!(Threshold::new(Score::Jaccard, 2.5).is_err());
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `tau` is from 0 up for count and jp, or from 0 to 1 for the other scores.
    pub fn new(score: Score, tau: f64) -> Result<Self> {
        match score {
            Score::Count | Score::Jp if tau.is_finite() && tau >= 0.0 => Ok(Self { score, tau: tau.ceil().abs() }),
            Score::Jaccard | Score::Cosine if (0.0..=1.0).contains(&tau) => Ok(Self { score, tau: tau.abs() }),
            _ => Err(out_of_range(score, &tau.to_string())),
        }
    }

    /// Like [`new`](Self::new), with τ as a user typed it.
    ///
    /// # Errors
    /// If `tau` is no number, or is out of range.
    pub fn parse(score: Score, tau: &str) -> Result<Self> {
        Self::new(score, tau.trim().parse().map_err(|_| out_of_range(score, &format!("{tau:?}")))?)
    }

    /// Passes the edges with at least `tau` shared neighbours.
    pub fn count(tau: u32) -> Self {
        Self { score: Score::Count, tau: f64::from(tau) }
    }

    /// The score that is compared.
    pub fn score(self) -> Score {
        self.score
    }

    /// The least score that passes.
    pub fn tau(self) -> f64 {
        self.tau
    }
}

fn out_of_range(score: Score, tau: &str) -> Error {
    let range = if score.is_whole() { "from 0 up (0, 1, 2, ...)" } else { "from 0 to 1" };
    Error::InvalidArgument(format!("tau {tau} is not valid: for {score} it must be a number {range}"))
}

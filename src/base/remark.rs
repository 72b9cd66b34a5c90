//! What the library has to say about work that succeeded.

use std::fmt;

use super::{Advice, ProblemKind, with_advice};

/// A note or a warning. Its `Display` is the whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Remark {
    /// Whether the result may not be what the user meant. Otherwise it only tells of a decision.
    pub is_warning: bool,
    /// What sort of problem it is about.
    pub kind: ProblemKind,
    /// The file that it is about, if one.
    pub file: Option<String>,
    /// The line that it is about, if one.
    pub line: Option<u64>,
    /// What was found, with the file and the line, and without the advice.
    pub finding: String,
    /// The options that would settle it.
    pub advice: Vec<Advice>,
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&with_advice(&self.finding, &self.advice))
    }
}

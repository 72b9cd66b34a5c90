//! What the readers of several formats need.

use crate::input::bytes::Sample;
use crate::input::model::{Problem, trim};

/// The sample's lines, trimmed, without the empty ones and those that start with one of `comments`.
pub fn significant_lines<'a>(sample: &'a Sample, comments: &'a [&str]) -> impl Iterator<Item = &'a str> {
    sample.lines().map(trim).filter(|line| !line.is_empty() && !comments.iter().any(|mark| line.starts_with(mark)))
}

/// All the words of a line as whole numbers.
pub fn whole_numbers<'a>(words: impl Iterator<Item = &'a str>) -> Option<Vec<u64>> {
    words.map(|word| word.parse().ok()).collect()
}

pub fn second_graph(line: u64) -> Problem {
    Problem::unsupported("a second graph starts here, and a store holds one; save each in its own file").at(line)
}

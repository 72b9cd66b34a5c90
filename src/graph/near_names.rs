//! Suggestions for a name that the graph does not have.

use super::name_order;
use crate::base::Error;

const MOST_SUGGESTIONS: usize = 3;
const MOST_EDITS: usize = 2;
/// Edit distance is quadratic, and nobody types a longer name.
const LONGEST_COMPARED: usize = 200;

/// Keeps the closest of the names it is shown.
pub(crate) struct NearNames {
    wanted: String,
    folded: String,
    best: Vec<(usize, String)>,
    /// In name order. They show what names look like, where none is close.
    first: Vec<String>,
}

impl NearNames {
    pub fn new(wanted: &str) -> Self {
        Self { wanted: wanted.to_owned(), folded: wanted.trim().to_lowercase(), best: Vec::new(), first: Vec::new() }
    }

    pub fn consider(&mut self, name: &str) {
        if self.first.get(MOST_SUGGESTIONS - 1).is_none_or(|last| name_order(name, last).is_lt()) {
            self.first.push(name.to_owned());
            self.first.sort_by(|a, b| name_order(a, b));
            self.first.truncate(MOST_SUGGESTIONS);
        }
        let Some(distance) = self.distance(name) else { return };
        let place = self
            .best
            .partition_point(|(other, text)| other.cmp(&distance).then_with(|| name_order(text, name)).is_lt());
        if place < MOST_SUGGESTIONS {
            self.best.insert(place, (distance, name.to_owned()));
            self.best.truncate(MOST_SUGGESTIONS);
        }
    }

    fn distance(&self, name: &str) -> Option<usize> {
        let (name, wanted) = (name.to_lowercase(), &self.folded);
        let allowed = (wanted.len() / 3).min(MOST_EDITS);
        if name.len().abs_diff(wanted.len()) <= allowed && wanted.len() <= LONGEST_COMPARED {
            let edits = strsim::osa_distance(&name, wanted);
            if edits <= allowed {
                return Some(edits);
            }
        }
        let is_part = name.starts_with(&format!("{wanted} ")) || (wanted.len() >= 3 && name.contains(wanted));
        let is_on_a_side = name.strip_suffix(wanted).is_some_and(|side| side.ends_with(':'));
        (is_part || is_on_a_side).then_some(MOST_EDITS + 1)
    }

    pub fn into_error(self) -> Error {
        let near = self.best.into_iter().map(|(_, name)| name).collect();
        Error::UnknownNode { name: self.wanted, near, first: self.first }
    }
}

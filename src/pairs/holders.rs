//! For each node, those that have it among their neighbours. Any two of them share it.

use rayon::prelude::*;

use super::via::Via;
use crate::graph::Crs;

#[derive(Debug)]
pub(super) struct Holders {
    starts: Vec<usize>,
    places: Vec<u32>,
}

/// How many neighbours of this kind each node has.
pub(super) fn sizes(crs: &Crs, via: Via) -> Vec<u32> {
    crs.nodes().into_par_iter().map(|node| via.neighbors(crs, node).count() as u32).collect()
}

impl Holders {
    /// `place_of` numbers the nodes in some order, and may leave some out. With `with_self`, each node holds itself too.
    pub fn new(crs: &Crs, via: Via, with_self: bool, place_of: impl Fn(u32) -> Option<u32>) -> Self {
        let (mut starts, mut places) = (vec![0], Vec::new());
        for node in crs.nodes() {
            let start = places.len();
            places.extend(via.reversed().neighbors(crs, node).chain(with_self.then_some(node)).filter_map(&place_of));
            places[start..].sort();
            starts.push(places.len());
        }
        Self { starts, places }
    }

    /// Their places, which rise.
    #[inline]
    pub fn of(&self, node: u32) -> &[u32] {
        &self.places[self.starts[node as usize]..self.starts[node as usize + 1]]
    }
}

//! Bridges: how many edges run between two discs of the overview.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::graph::Graph;

/// As many as `page/views.js` draws.
pub(super) const DISCS: u32 = 150;
const MOST_BRIDGES: usize = 1000;

/// The pairs among the first groups that have most edges between them, each with that number. `group_of` has
/// the index of each node's group in their order.
pub(super) fn between_groups(graph: &Graph, group_of: &[u32]) -> Value {
    let mut edges_between: BTreeMap<[u32; 2], u64> = BTreeMap::new();
    for node in graph.crs.nodes().filter(|&node| group_of[node as usize] < DISCS) {
        let ours = group_of[node as usize];
        for &neighbor in graph.crs.row(node) {
            let theirs = group_of[neighbor as usize];
            if ours < theirs && theirs < DISCS {
                *edges_between.entry([ours, theirs]).or_default() += 1;
            }
        }
    }
    let mut bridges: Vec<_> = edges_between.into_iter().collect();
    bridges.sort_by_key(|&(_, edges)| Reverse(edges));
    bridges.iter().take(MOST_BRIDGES).map(|([from, to], edges)| json!([from, to, edges])).collect()
}

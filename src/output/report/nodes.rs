//! The nodes that the page knows by name.

use std::cmp::Reverse;

use super::embedding::json_bytes;
use crate::cluster::NONE;
use crate::snn::WeightedGraph;

const MOST_NODES: usize = 40_000;
const MOST_NAME_BYTES: usize = 1_000_000;

pub(super) struct PageNodes {
    /// In name order.
    pub ids: Vec<u32>,
    /// For each node of the graph, its index in `ids`, or `NONE`.
    pub places: Vec<u32>,
    /// Whether the page draws them as points.
    pub have_positions: bool,
}

impl PageNodes {
    /// All nodes if they fit. Otherwise those with the heaviest edges, which keeps the clusters at high counts whole.
    pub fn choose(weighted: &WeightedGraph) -> Self {
        let graph = weighted.graph();
        let mut ids: Vec<u32> = graph.crs.nodes().collect();
        ids.sort_by_cached_key(|&node| {
            Reverse((weighted.weighted_row(node).map(|(_, weight)| weight).max(), graph.crs.degree(node)))
        });
        ids.truncate(MOST_NODES);
        let mut name_bytes = 0;
        ids.retain(|&node| {
            name_bytes += json_bytes(&graph.name(node).into());
            name_bytes <= MOST_NAME_BYTES
        });
        ids.sort_unstable();
        let mut places = vec![NONE; graph.node_count()];
        for (place, &node) in ids.iter().enumerate() {
            places[node as usize] = place as u32;
        }
        Self { ids, places, have_positions: false }
    }
}

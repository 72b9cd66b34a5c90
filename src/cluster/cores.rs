//! Clusters around dense nodes, as in DBSCAN. By `jp` this is the method of L. Ertöz, M. Steinbach and V. Kumar, "Finding
//! clusters of different sizes, shapes, and densities in noisy, high dimensional data" (2003), and by cosine it is SCAN.

use rayon::prelude::*;

use super::NONE;
use crate::snn::{Threshold, WeightedGraph};

/// Labels each node with its cluster's first core, or `NONE`. A core has passing edges to `least - 1` nodes or more.
pub(crate) fn around_cores(weighted: &WeightedGraph, threshold: Threshold, least: u32) -> Vec<u32> {
    let passing = |node: u32| {
        let row = weighted.scored_row(node, threshold.score());
        row.filter(|&(_, score)| score >= threshold.tau()).map(|(other, _)| other)
    };
    let nodes = weighted.graph.crs.nodes();
    // Here, so that the threads below do not each count it.
    weighted.counts(threshold.score());
    let is_core: Vec<bool> =
        nodes.clone().into_par_iter().map(|node| passing(node).count() + 1 >= least as usize).collect();

    // Clusters grow in the order of their first cores, so a node between two goes to the earlier.
    let mut labels = vec![NONE; is_core.len()];
    for first in nodes.filter(|&node| is_core[node as usize]) {
        if labels[first as usize] != NONE {
            continue;
        }
        labels[first as usize] = first;
        let mut pending = vec![first];
        while let Some(core) = pending.pop() {
            for other in passing(core) {
                if labels[other as usize] == NONE {
                    labels[other as usize] = first;
                    pending.extend(is_core[other as usize].then_some(other));
                }
            }
        }
    }
    labels
}

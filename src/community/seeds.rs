//! The small groups that the search starts from.

use rayon::prelude::*;

use super::network::Network;
use crate::base::stop::checkpoint;
use crate::snn::{Score, WeightedGraph};

/// Puts each node with the neighbour that is most like it by cosine, times the multiplicity of the edge, among those
/// that it shares a neighbour with. Starting from single nodes ends as well, but takes longer.
pub(super) fn closest_neighbors(weighted: &WeightedGraph, network: &Network<'_>) -> Vec<u32> {
    let crs = &weighted.graph.crs;
    let degrees = crs.degrees();
    let closest_to = |node: u32| {
        checkpoint();
        let mut closest = node;
        let mut best = (0.0, 0);
        for ((other, shared), (_, multiplicity)) in weighted.weighted_row(node).zip(network.row(node)) {
            if shared == 0 {
                continue;
            }
            let cosine = Score::Cosine.of(shared, degrees[node as usize], degrees[other as usize]);
            let likeness = (cosine * multiplicity as f64, lot(node, other));
            if likeness > best {
                closest = other;
                best = likeness;
            }
        }
        closest
    };
    let closest: Vec<u32> = crs.nodes().into_par_iter().map(closest_to).collect();

    // Likeness rises along the way from a node to its closest and on, so each way ends at two that chose each other.
    let end_of_way = |mut node: u32| {
        for _ in 0..LONGEST_WAY {
            let next = closest[node as usize];
            if closest[next as usize] == node {
                return node.min(next);
            }
            node = next;
        }
        node
    };
    crs.nodes().into_par_iter().map(end_of_way).collect()
}

/// Ways are a few steps long, unless a graph is made to have long ones.
const LONGEST_WAY: usize = 32;

/// Breaks ties between edges as if by lot. By id, a lattice would become one long way.
fn lot(a: u32, b: u32) -> u64 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (u64::from(a.min(b)) << 32 | u64::from(a.max(b))).wrapping_mul(ODD);
    (mixed ^ mixed >> 32).wrapping_mul(ODD)
}

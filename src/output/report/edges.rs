//! The edges that the page can draw.

use serde_json::{Value, json};

use super::nodes::PageNodes;
use crate::cluster::NONE;
use crate::snn::{Score, WeightedGraph};

/// The edges among `nodes`, without the lightest if all do not fit in `room` bytes. A node's row has, for each later
/// neighbour, the distance from the one before, the weight, and if asked the `jp` score. The page works out the others.
pub(super) fn describe(weighted: &WeightedGraph, nodes: &PageNodes, with_jp: bool, room: usize) -> Value {
    let PageNodes { ids, places } = nodes;
    let second_score = if with_jp { Score::Jp } else { Score::Count };
    let later_neighbors = |node: u32| {
        let row = weighted.weighted_row(node).zip(weighted.scored_row(node, second_score));
        row.filter(move |&((other, _), _)| other > node && places[other as usize] != NONE)
            .map(|((other, weight), (_, jp))| (places[other as usize], weight, with_jp.then_some(jp as u32)))
    };

    let bytes_of = |number: u32| number.max(1).ilog10() as usize + "0,".len();
    let mut bytes_by_weight = vec![0; weighted.weights().iter().max().map_or(0, |&largest| largest as usize + 1)];
    for &node in ids {
        for (place, weight, jp) in later_neighbors(node) {
            // The distance from the node itself is the most that any thinning can leave.
            let distance = place - places[node as usize];
            bytes_by_weight[weight as usize] += bytes_of(distance) + bytes_of(weight) + jp.map_or(0, bytes_of);
        }
    }
    let mut bytes = ids.len() * "[],".len();
    let mut least_weight = 0;
    for (weight, more_bytes) in bytes_by_weight.into_iter().enumerate().rev() {
        bytes += more_bytes;
        if bytes > room {
            least_weight = weight as u32 + 1;
            break;
        }
    }

    let mut rows = Vec::new();
    for &node in ids {
        let mut row = Vec::new();
        let mut previous = places[node as usize];
        for (place, weight, jp) in later_neighbors(node).filter(|&(_, weight, _)| weight >= least_weight) {
            row.extend([place - previous, weight]);
            row.extend(jp);
            previous = place;
        }
        rows.push(row);
    }
    json!({"leastWeight": least_weight, "rows": rows})
}

//! The edges that the page can draw.

use serde_json::{Value, json};

use super::nodes::PageNodes;
use crate::cluster::NONE;
use crate::snn::{Score, WeightedGraph};

/// From a node to a later one, at that place on the page.
struct Edge {
    place: u32,
    weight: u32,
    jp: Option<u32>,
    strength: Option<Value>,
}

/// The edges among `nodes`, without the lightest if all do not fit in `room` bytes. A node's row has, for each later
/// neighbour, the distance from the one before, the weight, if asked the `jp` score, and any strength. The page works out
/// the other scores.
pub(super) fn describe(weighted: &WeightedGraph, nodes: &PageNodes, with_jp: bool, room: usize) -> Value {
    let (PageNodes { ids, places, .. }, graph) = (nodes, weighted.graph());
    let with_strengths = graph.strength_rule().is_some();
    let second_score = if with_jp { Score::Jp } else { Score::Count };
    let later_edges = |node: u32| {
        let row = weighted.weighted_row(node).zip(weighted.scored_row(node, second_score)).zip(graph.crs.slots(node));
        row.filter(move |&(((other, _), _), _)| other > node && places[other as usize] != NONE).map(
            |(((other, weight), (_, jp)), slot)| Edge {
                place: places[other as usize],
                weight,
                jp: with_jp.then_some(jp as u32),
                strength: with_strengths.then(|| graph.strength_at(slot).get().map_or(Value::Null, to_four_digits)),
            },
        )
    };

    let bytes_of = |number: u32| number.max(1).ilog10() as usize + "0,".len();
    let mut bytes_by_weight = vec![0; weighted.weights().iter().max().map_or(0, |&largest| largest as usize + 1)];
    for &node in ids {
        for Edge { place, weight, jp, strength } in later_edges(node) {
            // The distance from the node itself is the most that any thinning can leave.
            let distance = place - places[node as usize];
            let of_strength = strength.map_or(0, |strength| strength.to_string().len() + ",".len());
            bytes_by_weight[weight as usize] +=
                bytes_of(distance) + bytes_of(weight) + jp.map_or(0, bytes_of) + of_strength;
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
        let mut row: Vec<Value> = Vec::new();
        let mut previous = places[node as usize];
        for Edge { place, weight, jp, strength } in later_edges(node).filter(|edge| edge.weight >= least_weight) {
            row.extend([place - previous, weight].into_iter().chain(jp).map(Value::from));
            row.extend(strength);
            previous = place;
        }
        rows.push(row);
    }
    json!({"leastWeight": least_weight, "hasStrengths": with_strengths, "rows": rows})
}

fn to_four_digits(strength: f64) -> Value {
    let rounded: f64 = format!("{strength:.3e}").parse().unwrap_or(strength);
    if rounded == f64::from(rounded as i32) { (rounded as i32).into() } else { rounded.into() }
}

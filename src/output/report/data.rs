//! The data behind the page, chosen to fit its size.

use std::cmp::Reverse;

use serde_json::{Value, json};

use super::tree;
use crate::cluster::NONE;
use crate::output::escape::inert_json;
use crate::pairs::mutual;
use crate::snn::{Score, WeightedGraph};

/// Those that the page can work out from an edge's weight and the degrees of its ends.
const SCORES: [Score; 3] = [Score::Count, Score::Jaccard, Score::Cosine];
const MOST_BYTES: usize = 4_800_000;
const MOST_NODES: usize = 40_000;
const MOST_NAME_BYTES: usize = 1_000_000;
const TOP_PAGES: usize = 15;
const HISTOGRAM_BARS: usize = 60;

pub(super) fn summarise(weighted: &WeightedGraph, title: &str) -> Value {
    let graph = weighted.graph();
    let nodes = choose_nodes(weighted);
    let histogram = weighted.histogram();
    let involvements = mutual::involvements(&graph.crs);
    let bar_width = histogram.len().div_ceil(HISTOGRAM_BARS).max(1);
    let mut pages: Vec<u32> = graph.crs.nodes().filter(|&page| involvements[page as usize] > 0).collect();
    pages.sort_by_key(|&page| Reverse(involvements[page as usize]));
    let page_row =
        |&page: &u32| json!([graph.name(page).chars().take(500).collect::<String>(), involvements[page as usize]]);

    let mut data = json!({
        "title": title,
        "figures": {
            "nodes": graph.node_count(),
            "edges": graph.edge_count(),
            "links": graph.link_count(),
            "triangles": weighted.triangles(),
            "maxSnn": histogram.len().saturating_sub(1),
            "mutualLinks": mutual::total(&involvements),
        },
        "histogram": {"width": bar_width, "edges": histogram.chunks(bar_width).map(|bars| bars.iter().sum::<u64>()).collect::<Value>()},
        "topPages": pages.iter().take(TOP_PAGES).map(page_row).collect::<Value>(),
        "names": nodes.iter().map(|&node| graph.name(node)).collect::<Value>(),
        "degrees": nodes.iter().map(|&node| graph.crs.degree(node)).collect::<Value>(),
        "scores": SCORES.iter().map(|&score| (score.name(), tree::describe(weighted, score, &nodes))).collect::<Value>(),
    });
    data["edges"] = edges(weighted, &nodes, MOST_BYTES.saturating_sub(json_bytes(&data)));
    data
}

fn json_bytes(value: &Value) -> usize {
    inert_json(value, &['<']).len()
}

/// All nodes if they fit. Otherwise those with the heaviest edges, which keeps the clusters at high
/// counts whole. In name order.
fn choose_nodes(weighted: &WeightedGraph) -> Vec<u32> {
    let graph = weighted.graph();
    let mut nodes: Vec<u32> = graph.crs.nodes().collect();
    nodes.sort_by_cached_key(|&node| {
        Reverse((weighted.weighted_row(node).map(|(_, weight)| weight).max(), graph.crs.degree(node)))
    });
    nodes.truncate(MOST_NODES);
    let mut name_bytes = 0;
    nodes.retain(|&node| {
        name_bytes += json_bytes(&graph.name(node).into());
        name_bytes <= MOST_NAME_BYTES
    });
    nodes.sort_unstable();
    nodes
}

/// The edges among `nodes`, without the lightest if all do not fit in `room` bytes. A node's row
/// has, for each later neighbour, the distance from the one before and the weight.
fn edges(weighted: &WeightedGraph, nodes: &[u32], room: usize) -> Value {
    let mut places = vec![NONE; weighted.graph().node_count()];
    for (place, &node) in nodes.iter().enumerate() {
        places[node as usize] = place as u32;
    }
    // Each node's later neighbours, by their places on the page and with their weights.
    let places = &places;
    let later_neighbors = |node: u32| {
        let later = weighted.weighted_row(node).filter(move |&(other, _)| other > node);
        later.map(|(other, weight)| (places[other as usize], weight)).filter(|&(place, _)| place != NONE)
    };

    let digits = |number: u32| number.max(1).ilog10() as usize + 1;
    let mut bytes_by_weight = vec![0; weighted.weights().iter().max().map_or(0, |&largest| largest as usize + 1)];
    for &node in nodes {
        for (place, weight) in later_neighbors(node) {
            // The distance from the node itself is the most that any thinning can leave.
            let distance = place - places[node as usize];
            bytes_by_weight[weight as usize] += digits(distance) + digits(weight) + ",,".len();
        }
    }
    let mut bytes = nodes.len() * "[],".len();
    let mut least_weight = 0;
    for (weight, more_bytes) in bytes_by_weight.into_iter().enumerate().rev() {
        bytes += more_bytes;
        if bytes > room {
            least_weight = weight as u32 + 1;
            break;
        }
    }

    let mut rows = Vec::new();
    for &node in nodes {
        let mut row = Vec::new();
        let mut previous = places[node as usize];
        for (place, weight) in later_neighbors(node).filter(|&(_, weight)| weight >= least_weight) {
            row.extend([place - previous, weight]);
            previous = place;
        }
        rows.push(row);
    }
    json!({"leastWeight": least_weight, "rows": rows})
}

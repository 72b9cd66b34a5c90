//! The nodes that the page knows by name, and what it knows of each.

use std::cmp::Reverse;

use hashbrown::HashMap;
use serde_json::{Value, json};

use super::embedding::{json_bytes, shortened};
use crate::base::Value as Cell;
use crate::cluster::NONE;
use crate::graph::{Attributes, Graph};
use crate::query::identity;
use crate::snn::WeightedGraph;

const MOST_NODES: usize = 40_000;
const MOST_NAME_BYTES: usize = 1_000_000;
/// Positions are whole numbers up to this.
const POSITION_SCALE: f64 = 9999.0;

pub(super) struct PageNodes {
    /// In name order.
    pub ids: Vec<u32>,
    /// For each node of the graph, its index in `ids`, or `NONE`.
    pub places: Vec<u32>,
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
        Self { ids, places }
    }

    /// For a graph of points, x and y of each in turn, on one scale.
    pub fn positions(&self, graph: &Graph) -> Option<Value> {
        let positions = &graph.geometry.as_ref()?.positions;
        // Points that are known only by their distances all have the same.
        if positions.iter().all(|position| *position == positions[0]) {
            return None;
        }
        let along = |axis: usize| self.ids.iter().map(move |&node| positions[node as usize][axis]);
        let low = [0, 1].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
        let spans = [0, 1].map(|axis| along(axis).fold(f64::NEG_INFINITY, f64::max) - low[axis]);
        let span = spans[0].max(spans[1]).max(f64::MIN_POSITIVE);
        let scaled = |node: u32, axis: usize| (positions[node as usize][axis] - low[axis]) / span * POSITION_SCALE;
        Some(self.ids.iter().flat_map(|&node| [0, 1].map(|axis| scaled(node, axis).round() as u32)).collect())
    }

    /// For each key that one of these nodes has: its distinct values, and for each node an index into those, or -1.
    pub fn attributes<'a>(&self, graph: &Graph, attributes: &'a Attributes) -> impl Iterator<Item = (&'a str, Value)> {
        let mut cells: HashMap<&str, Vec<(u32, Cell<'a>)>> = HashMap::new();
        for (name, key, cell) in attributes.iter() {
            let place = graph.names.search(name).map_or(NONE, |node| self.places[node as usize]);
            if place != NONE {
                cells.entry(key).or_default().push((place, cell));
            }
        }
        let count = self.ids.len();
        attributes.keys().filter_map(move |key| Some((key, attribute(key, cells.remove(key)?, count))))
    }
}

fn attribute(key: &str, mut cells: Vec<(u32, Cell<'_>)>, nodes: usize) -> Value {
    cells.sort_by_key(|&(place, _)| place);
    let mut values = Vec::new();
    let mut code_of_value = HashMap::new();
    let mut codes = vec![-1; nodes];
    for (place, cell) in cells {
        codes[place as usize] = *code_of_value.entry(identity(cell)).or_insert_with(|| {
            values.push(shown(cell));
            values.len() as i64 - 1
        });
    }
    json!({"key": shortened(key), "values": values, "codes": codes})
}

/// A number that JavaScript cannot hold goes as text.
fn shown(cell: Cell<'_>) -> Value {
    const EXACT_INTEGERS: u64 = 1 << 53;
    match cell {
        Cell::Integer(number) if number.unsigned_abs() <= EXACT_INTEGERS => number.into(),
        Cell::Real(number) if number.is_finite() => number.into(),
        Cell::Text(text) => shortened(text).into(),
        other => identity(other).into(),
    }
}

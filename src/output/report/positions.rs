//! Where the page draws each node, if it draws them as points.

use serde_json::Value;

use super::ReportOptions;
use super::attributes::{Column, columns};
use crate::base::{Error, Result};
use crate::graph::Graph;

/// Positions are whole numbers up to this.
const SCALE: f64 = 9999.0;

/// x and y of each of `nodes` in turn, on one scale. A node that lacks one of the given coordinates has -1 for both.
pub(super) fn of(graph: &Graph, nodes: &[u32], options: &ReportOptions) -> Result<Option<Value>> {
    let positions: Vec<Option<[f64; 2]>> = match (&options.coordinates, &graph.geometry) {
        (Some([x, y]), _) => {
            let (x, y) = (coordinate(graph, options, x)?, coordinate(graph, options, y)?);
            nodes.iter().map(|&node| Some([x.number_of(node)?, y.number_of(node)?])).collect()
        }
        // Points that are known only by their distances all have the same.
        (None, Some(geometry)) if geometry.positions.iter().any(|other| *other != geometry.positions[0]) => {
            nodes.iter().map(|&node| Some(geometry.positions[node as usize])).collect()
        }
        _ => return Ok(None),
    };
    let along = |axis: usize| positions.iter().flatten().map(move |position| position[axis]);
    let low = [0, 1].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
    let spans = [0, 1].map(|axis| along(axis).fold(f64::NEG_INFINITY, f64::max) - low[axis]);
    let span = spans[0].max(spans[1]).max(f64::MIN_POSITIVE);
    let scaled = |position: [f64; 2]| [0, 1].map(|axis| ((position[axis] - low[axis]) / span * SCALE).round() as i32);
    Ok(Some(positions.iter().flat_map(|position| position.map_or([-1, -1], scaled)).collect()))
}

fn coordinate<'a>(graph: &Graph, options: &'a ReportOptions, key: &str) -> Result<Column<'a>> {
    let mut known = Vec::new();
    for column in columns(graph, &options.attributes) {
        if graph.crs.nodes().any(|node| column.number_of(node).is_some()) {
            if column.key == key {
                return Ok(column);
            }
            known.push(format!("{:?}", column.key));
        }
    }
    let remedy = match known.is_empty() {
        true => "annotate the nodes with their coordinates first".to_owned(),
        false => format!("choose from {}", known.join(", ")),
    };
    Err(Error::InvalidArgument(format!("no attribute called {key:?} holds numbers to draw the nodes by; {remedy}")))
}

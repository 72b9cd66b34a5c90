//! Writes a graph, and what is derived from it, into the tables.

use rayon::prelude::*;
use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk::integer;
use super::figures::Figures;
use super::{bulk, hierarchies};
use crate::base::{Event, Progress};
use crate::cluster::Hierarchy;
use crate::graph::Graph;
use crate::pairs::mutual;
use crate::snn::{Score, WeightedGraph};
use crate::store::fault::StoreResult;

/// Stores the graph alone, with nothing derived.
pub(crate) fn unweighted(db: &Connection, graph: &Graph, progress: &Progress) -> StoreResult<()> {
    bulk::clear(db, "snn_figures")?;
    bulk::clear(db, "snn_histogram")?;
    hierarchies::clear(db)?;
    adjacency(db, graph, None, progress)?;
    progress.phase("index", || nodes(db, graph, |_| [ValueRef::Null; 3]))
}

/// Stores the graph with all derived data, and the hierarchies of `scores`. `write_adjacency` runs on
/// this thread while the others work out the rest.
pub(crate) fn weighted(
    db: &Connection,
    weighted: &WeightedGraph,
    scores: &[Score],
    progress: &Progress,
    write_adjacency: impl FnOnce() -> StoreResult<()>,
) -> StoreResult<()> {
    let mut figures = None;
    let mut trees = Vec::new();
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            progress.phase("hierarchy", || {
                figures = Some(NodeFigures::new(weighted));
                trees.extend(scores.iter().map(|&score| Hierarchy::new(weighted, score)));
            });
        });
        write_adjacency()
    })?;
    let derived = figures.expect("the scope has run its job");
    progress.phase("index", || {
        let crs = &weighted.graph.crs;
        nodes(db, &weighted.graph, |node| {
            [crs.degree(node).into(), derived.triangles[node as usize], derived.involvements[node as usize]]
                .map(|value| ValueRef::Integer(value as i64))
        })?;
        let weights_in_use = (0..).zip(&derived.histogram).filter(|&(_, &edges)| edges > 0);
        bulk::replace(db, "snn_histogram", weights_in_use.map(|(snn, &edges)| [snn, edges as i64]))?;
        hierarchies::clear(db)?;
        for tree in &trees {
            hierarchies::save(db, &weighted.graph, tree)?;
        }
        derived.totals.write(db)
    })
}

struct NodeFigures {
    triangles: Vec<u64>,
    involvements: Vec<u64>,
    histogram: Vec<u64>,
    totals: Figures,
}

impl NodeFigures {
    fn new(weighted: &WeightedGraph) -> Self {
        let graph = &weighted.graph;
        let triangles: Vec<u64> = graph.crs.nodes().into_par_iter().map(|node| weighted.triangles_at(node)).collect();
        let involvements = mutual::involvements(&graph.crs);
        let totals = Figures {
            nodes: graph.node_count() as i64,
            ordered_nodes: graph.node_count() as i64,
            edges: graph.edge_count() as i64,
            links: graph.link_count() as i64,
            triangles: (triangles.iter().sum::<u64>() / 3) as i64,
            mutual_links: mutual::total(&involvements) as i64,
        };
        Self { triangles, involvements, histogram: weighted.histogram(), totals }
    }
}

pub(crate) fn adjacency(
    db: &Connection,
    graph: &Graph,
    weights: Option<&[u32]>,
    progress: &Progress,
) -> StoreResult<()> {
    const SLOTS_PER_EVENT: usize = 1 << 18;
    let crs = &graph.crs;
    let mut node = 0;
    let rows = crs.col_idx().iter().zip(crs.directions()).enumerate().map(|(slot, (&neighbor, direction))| {
        while crs.slots(node).end == slot {
            node += 1;
        }
        if slot % SLOTS_PER_EVENT == 0 {
            progress.emit(Event::Advanced("write", slot as f64 / crs.col_idx().len() as f64));
        }
        [Some(node), Some(neighbor), weights.map(|weights| weights[slot]), Some(direction.is_out().into())]
    });
    progress.phase("write", || bulk::replace(db, "snn_adjacency", rows))
}

fn nodes(db: &Connection, graph: &Graph, figures: impl Fn(u32) -> [ValueRef<'static>; 3]) -> StoreResult<()> {
    let rows = graph.crs.nodes().map(|node| {
        let [degree, triangles, involvements] = figures(node);
        [integer(node), graph.name(node).into(), degree, triangles, involvements]
    });
    bulk::replace(db, "snn_node", rows)
}

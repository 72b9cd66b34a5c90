//! Writes a graph, and what is derived from it, into the tables.

use rayon::prelude::*;
use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk::integer;
use super::edge_rows::EdgeRows;
use super::figures::Figures;
use super::{adjacency, bulk, hierarchies};
use crate::base::{Event, Progress};
use crate::cluster::Hierarchy;
use crate::graph::Graph;
use crate::pairs::mutual;
use crate::snn::{Score, WeightedGraph};
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::StoreResult;
use crate::store::schema::upkeep;

/// Stores the graph alone, with nothing derived.
pub(crate) fn unweighted(
    db: &Connection,
    graph: &Graph,
    progress: &Progress,
    write_adjacency: impl FnOnce() -> StoreResult<()>,
) -> StoreResult<()> {
    lock_out_readers(db, progress)?;
    bulk::clear(db, "snn_histogram")?;
    hierarchies::clear(db)?;
    write_adjacency()?;
    progress.phase("index", || unweighted_nodes(db, graph))
}

/// Stores the nodes of a graph whose edges have no weights.
pub(crate) fn unweighted_nodes(db: &Connection, graph: &Graph) -> StoreResult<()> {
    nodes(db, graph, |_| [ValueRef::Null; 3])?;
    adjacency::show_weights(db)?;
    upkeep::mark_weights_outdated(db)
}

/// Stores the graph with all derived data, and the hierarchies of `scores`. Any others that the store keeps are
/// set aside. `write_adjacency` runs on this thread while the others work out the rest.
pub(crate) fn weighted(
    db: &Connection,
    weighted: &WeightedGraph,
    scores: &[Score],
    progress: &Progress,
    write_adjacency: impl FnOnce() -> StoreResult<()>,
) -> StoreResult<()> {
    lock_out_readers(db, progress)?;
    let (derived, written) = Derived::beside(weighted, scores, progress, write_adjacency);
    written?;
    progress.phase("index", || all_but_edges(db, &weighted.graph, &derived))
}

/// Stores the nodes and what was derived.
pub(crate) fn all_but_edges(db: &Connection, graph: &Graph, derived: &Derived) -> StoreResult<()> {
    nodes(db, graph, |node| derived.figures_of(graph, node))?;
    hierarchies::set_all_aside(db)?;
    for tree in &derived.trees {
        hierarchies::save_members(db, graph, tree)?;
    }
    summaries(db, derived)
}

/// Stores what was derived, but for the tables that have a row for each node.
pub(crate) fn summaries(db: &Connection, derived: &Derived) -> StoreResult<()> {
    let weights_in_use = (0..).zip(&derived.histogram).filter(|&(_, &edges)| edges > 0);
    bulk::replace(db, "snn_histogram", weights_in_use.map(|(snn, &edges)| [snn, edges as i64]))?;
    adjacency::show_weights(db)?;
    for tree in &derived.trees {
        hierarchies::save_clusters(db, tree)?;
    }
    derived.totals.write(db)
}

/// All that a store keeps about a graph besides its edges and their weights.
pub(crate) struct Derived {
    pub(super) trees: Vec<Hierarchy>,
    triangles: Vec<u64>,
    involvements: Vec<u64>,
    histogram: Vec<u64>,
    totals: Figures,
}

impl Derived {
    /// Works it out on the other threads while this one runs `work`.
    pub fn beside<T>(
        weighted: &WeightedGraph,
        scores: &[Score],
        progress: &Progress,
        work: impl FnOnce() -> T,
    ) -> (Self, T) {
        let mut derived = None;
        let result = rayon::in_place_scope(|scope| {
            scope.spawn(|_| derived = Some(progress.phase("hierarchy", || Self::new(weighted, scores))));
            work()
        });
        (derived.expect("the scope has run its job"), result)
    }

    /// The node's degree, triangles and involvements.
    pub(super) fn figures_of(&self, graph: &Graph, node: u32) -> [ValueRef<'static>; 3] {
        [graph.crs.degree(node).into(), self.triangles[node as usize], self.involvements[node as usize]]
            .map(|value| ValueRef::Integer(value as i64))
    }

    fn new(weighted: &WeightedGraph, scores: &[Score]) -> Self {
        let trees = scores.iter().map(|&score| Hierarchy::new(weighted, score)).collect();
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
        Self { trees, triangles, involvements, histogram: weighted.histogram(), totals }
    }
}

pub(crate) fn edges(db: &Connection, graph: &Graph, weights: Option<&[u32]>, progress: &Progress) -> StoreResult<()> {
    let report = |share| progress.emit(Event::Advanced("write", share));
    progress.phase("write", || EdgeRows::new(graph, weights, None).replace(db, report))
}

fn nodes(db: &Connection, graph: &Graph, figures: impl Fn(u32) -> [ValueRef<'static>; 3]) -> StoreResult<()> {
    let rows = graph.crs.nodes().map(|node| {
        let [degree, triangles, involvements] = figures(node);
        [integer(node), graph.name(node).into(), degree, triangles, involvements]
    });
    bulk::replace(db, "snn_node", rows)
}

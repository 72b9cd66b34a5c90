//! Writes a graph, and what is derived from it, into the tables.

use rayon::prelude::*;
use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk;
use super::clusters::ABOVE_EVERY_SCORE;
use super::fault::Outcome;
use super::figures::Figures;
use crate::cluster::{Cluster, Hierarchy, NONE};
use crate::{Event, Graph, Progress, Score, WeightedGraph, mutual};

const HIERARCHY_TABLES: [&str; 4] = ["snn_cluster", "snn_innermost", "snn_member", "snn_level"];

/// Stores the graph alone, with nothing derived.
pub(super) fn unweighted(db: &Connection, graph: &Graph, progress: &Progress) -> Outcome<()> {
    clear(db, &["snn_figures", "snn_histogram", "snn_hierarchy"])?;
    clear(db, &HIERARCHY_TABLES)?;
    adjacency(db, graph, None, progress)?;
    progress.phase("index", || nodes(db, graph, |_| [ValueRef::Null; 3]))
}

/// Stores the graph with all derived data, and the hierarchies of `scores`. `write_adjacency` runs on
/// this thread while the others work out the rest.
pub(super) fn weighted(
    db: &Connection,
    weighted: &WeightedGraph,
    scores: &[Score],
    progress: &Progress,
    write_adjacency: impl FnOnce() -> Outcome<()>,
) -> Outcome<()> {
    let (mut figures, mut trees) = (None, Vec::new());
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
        clear(db, &["snn_hierarchy"])?;
        clear(db, &HIERARCHY_TABLES)?;
        trees.iter().try_for_each(|tree| hierarchy(db, &weighted.graph, tree))?;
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

fn clear(db: &Connection, tables: &[&str]) -> Outcome<()> {
    tables.iter().try_for_each(|table| Ok(db.execute_batch(&format!("DELETE FROM {table}"))?))
}

pub(super) fn adjacency(db: &Connection, graph: &Graph, weights: Option<&[u32]>, progress: &Progress) -> Outcome<()> {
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

fn nodes(db: &Connection, graph: &Graph, figures: impl Fn(u32) -> [ValueRef<'static>; 3]) -> Outcome<()> {
    let rows = graph.crs.nodes().map(|node| {
        let [degree, triangles, involvements] = figures(node);
        [integer(node), graph.name(node).into(), degree, triangles, involvements]
    });
    bulk::replace(db, "snn_node", rows)
}

/// Stores one hierarchy, in place of any for the same score.
pub(super) fn hierarchy(db: &Connection, graph: &Graph, tree: &Hierarchy) -> Outcome<()> {
    let id = hierarchy_id(tree.score);
    for table in HIERARCHY_TABLES {
        db.execute(&format!("DELETE FROM {table} WHERE hierarchy = ?"), [id])?;
    }
    db.execute("REPLACE INTO snn_hierarchy VALUES (?, ?, 1)", (id, tree.score.name()))?;
    bulk::append(db, "snn_cluster", cluster_rows(tree))?;
    bulk::append(db, "snn_innermost", innermost_rows(tree))?;
    bulk::append(db, "snn_member", member_rows(graph, tree))?;
    bulk::append(db, "snn_level", level_rows(tree))
}

/// Part of the file format: a score keeps its id for good.
pub(super) fn hierarchy_id(score: Score) -> u32 {
    match score {
        Score::Count => 0,
        Score::Jaccard => 1,
        Score::Cosine => 2,
    }
}

pub(super) fn cluster_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 7]> {
    let hierarchy = integer(hierarchy_id(tree.score));
    (0..).zip(&tree.clusters).map(move |(id, &Cluster { parent, last, rung })| {
        let parent = if parent == NONE { ValueRef::Null } else { integer(parent) };
        [
            hierarchy,
            integer(id),
            parent,
            integer(last),
            ValueRef::Real(rung.tau_min),
            ValueRef::Real(rung.tau_max),
            integer(rung.size),
        ]
    })
}

pub(super) fn member_rows<'a>(graph: &'a Graph, tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'a>; 4]> {
    tree.members.iter().map(|&node| {
        let [hierarchy, cluster, id] = [hierarchy_id(tree.score), tree.innermost[node as usize], node].map(integer);
        [hierarchy, cluster, id, graph.name(node).into()]
    })
}

pub(super) fn innermost_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 3]> {
    let members = (0..).zip(&tree.innermost).filter(|&(_, &cluster)| cluster != NONE);
    members.map(|(node, &cluster)| [hierarchy_id(tree.score), node, cluster].map(integer))
}

pub(super) fn level_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 6]> {
    tree.levels.iter().map(|level| {
        let [hierarchy, clusters, clustered, largest] =
            [hierarchy_id(tree.score), level.clusters, level.clustered, level.largest].map(integer);
        let tau = ValueRef::Real(level.tau.min(ABOVE_EVERY_SCORE));
        [hierarchy, tau, clusters, clustered, largest, ValueRef::Real(level.modularity)]
    })
}

fn integer(value: u32) -> ValueRef<'static> {
    ValueRef::Integer(value.into())
}

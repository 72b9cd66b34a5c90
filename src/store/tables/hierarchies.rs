//! The tables that hold a hierarchy of clusters for each score.

use rayon::slice::ParallelSliceMut;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension};

use super::bulk::{self, integer};
use super::figures::Figures;
use crate::cluster::{Cluster, Hierarchy, NONE, SweepRow};
use crate::graph::Graph;
use crate::snn::{Score, Threshold};
use crate::store::fault::{Fault, StoreResult};

const TABLES: [&str; 4] = ["snn_cluster", "snn_innermost", "snn_member", "snn_level"];

/// A cluster's `tau_min` in SQL. One that has a parent starts above 0, which sqlite3's `.dump` forgets where
/// it is the smallest positive float. The view `snn_cluster_range` does the same, but format 1 lacks it.
pub(crate) const TAU_MIN: &str = "max(tau_min, iif(parent IS NULL, 0, 1e-300 * 5e-24))";
/// The τ of the last level as it is stored. Format 1 has infinity, which Python cannot dump.
pub(crate) const ABOVE_EVERY_SCORE: f64 = 4_294_967_296.0;

/// The id of the score's hierarchy, if that is stored and up to date. Fails if the weights are not up to date.
pub(crate) fn current(db: &Connection, score: Score) -> StoreResult<Option<u32>> {
    Figures::require(db)?;
    let id = id_of(score);
    let is_current = db.prepare("SELECT 1 FROM snn_hierarchy WHERE id = ? AND is_current")?.exists([id])?;
    Ok(is_current.then_some(id))
}

/// The scores that the store keeps a hierarchy for, each with whether no update has set it aside.
pub(crate) fn kept(db: &Connection) -> StoreResult<Vec<(Score, bool)>> {
    let mut query = db.prepare("SELECT is_current FROM snn_hierarchy WHERE score = ?")?;
    let mut kept = Vec::new();
    for &score in Score::ALL {
        if let Some(is_current) = query.query_row([score.name()], |row| row.get(0)).optional()? {
            kept.push((score, is_current));
        }
    }
    Ok(kept)
}

/// See [`sweep::levels`](crate::cluster::sweep).
pub(crate) fn levels(db: &Connection, hierarchy: u32) -> StoreResult<Vec<SweepRow>> {
    let mut query = db.prepare(
        "SELECT tau, clusters, clustered, largest, modularity FROM snn_level WHERE hierarchy = ? ORDER BY tau",
    )?;
    let rows = query.query_map([hierarchy], |row| {
        let (mut tau, clusters, clustered, largest, modularity) = row.try_into()?;
        if tau >= ABOVE_EVERY_SCORE {
            tau = f64::INFINITY;
        }
        Ok(SweepRow { tau, clusters, clustered, largest, modularity })
    })?;
    let levels: Vec<SweepRow> = rows.collect::<Result<_, _>>()?;
    // No score reaches the number of nodes, and the sweep has a row for each count up to the largest.
    let possible = 0.0..=Figures::require(db)?.nodes as f64;
    match levels.split_last() {
        Some((last, rest)) if last.tau == f64::INFINITY && rest.iter().all(|level| possible.contains(&level.tau)) => {
            Ok(levels)
        }
        _ => Err(Fault::Invalid("snn_level holds impossible thresholds".into())),
    }
}

/// The rising ids of the nodes that are in a cluster at a threshold. `None` if there are more than `most`, or if the
/// score has no current hierarchy.
pub(crate) fn clustered_nodes(db: &Connection, threshold: Threshold, most: i64) -> StoreResult<Option<Vec<i64>>> {
    let Some(hierarchy) = current(db, threshold.score())? else { return Ok(None) };
    if i64::from(level_at(db, hierarchy, threshold.tau())?.0) > most {
        return Ok(None);
    }
    let mut query = db.prepare(
        "SELECT m.node FROM snn_cluster c INDEXED BY snn_cluster_by_tau
        CROSS JOIN snn_member m ON m.hierarchy = c.hierarchy AND m.cluster = c.id
        WHERE c.hierarchy = ? AND c.tau_max >= ?",
    )?;
    let mut ids: Vec<i64> =
        query.query_map((hierarchy, threshold.tau()), |row| row.get(0))?.collect::<Result<_, _>>()?;
    ids.sort_unstable();
    Ok(Some(ids))
}

/// How many nodes are in a cluster at `tau`, and the modularity there.
pub(crate) fn level_at(db: &Connection, hierarchy: u32, tau: f64) -> StoreResult<(u32, f64)> {
    let query = "SELECT clustered, modularity FROM snn_level WHERE hierarchy = ? AND tau >= ? ORDER BY tau LIMIT 1";
    Ok(db.query_row(query, (hierarchy, tau.min(ABOVE_EVERY_SCORE)), |row| row.try_into())?)
}

/// Empties them all, and remembers which scores are kept.
pub(crate) fn set_all_aside(db: &Connection) -> StoreResult<()> {
    let mut scores = vec![Score::Count];
    scores.extend(kept(db)?.into_iter().map(|(score, _)| score));
    clear(db)?;
    for score in scores {
        db.execute("REPLACE INTO snn_hierarchy VALUES (?, ?, 0)", (id_of(score), score.name()))?;
    }
    Ok(())
}

/// Takes a node's rows out of them all, so that none that is set aside keeps its name.
pub(crate) fn forget_node(db: &Connection, node: u32) -> StoreResult<()> {
    let mut leave_innermost =
        db.prepare_cached("DELETE FROM snn_innermost WHERE hierarchy = ? AND node = ? RETURNING cluster")?;
    let mut leave_cluster = db.prepare_cached("DELETE FROM snn_member WHERE (hierarchy, cluster, node) = (?, ?, ?)")?;
    for &score in Score::ALL {
        let cluster: Option<i64> = leave_innermost.query_row([id_of(score), node], |row| row.get(0)).optional()?;
        leave_cluster.execute((id_of(score), cluster, node))?;
    }
    Ok(())
}

/// Removes them all.
pub(crate) fn clear(db: &Connection) -> StoreResult<()> {
    bulk::clear(db, "snn_hierarchy")?;
    for table in TABLES {
        bulk::clear(db, table)?;
    }
    Ok(())
}

/// Stores one hierarchy, in place of any for the same score.
pub(crate) fn save(db: &Connection, graph: &Graph, tree: &Hierarchy) -> StoreResult<()> {
    let id = id_of(tree.score);
    for table in TABLES {
        db.execute(&format!("DELETE FROM {table} WHERE hierarchy = ?"), [id])?;
    }
    save_members(db, graph, tree)?;
    save_clusters(db, tree)
}

/// The rows of a hierarchy that are one for each node.
pub(super) fn save_members(db: &Connection, graph: &Graph, tree: &Hierarchy) -> StoreResult<()> {
    bulk::append(db, "snn_innermost", innermost_rows(tree))?;
    bulk::append(db, "snn_member", member_rows(graph, tree))
}

/// Its other rows.
pub(super) fn save_clusters(db: &Connection, tree: &Hierarchy) -> StoreResult<()> {
    db.execute("REPLACE INTO snn_hierarchy VALUES (?, ?, 1)", (id_of(tree.score), tree.score.name()))?;
    bulk::append(db, "snn_cluster", cluster_rows(tree))?;
    bulk::append(db, "snn_level", level_rows(tree))
}

/// Part of the file format: a score keeps its id for good.
pub(crate) fn id_of(score: Score) -> u32 {
    match score {
        Score::Count => 0,
        Score::Jaccard => 1,
        Score::Cosine => 2,
        Score::Jp => 3,
    }
}

pub(crate) fn cluster_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 7]> {
    let hierarchy = integer(id_of(tree.score));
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

pub(crate) fn member_rows<'a>(graph: &'a Graph, tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'a>; 4]> {
    let mut members: Vec<(u32, u32)> = tree.members().map(|(node, cluster)| (cluster, node)).collect();
    members.par_sort_unstable();
    let hierarchy = id_of(tree.score);
    members.into_iter().map(move |(cluster, node)| {
        let [hierarchy, cluster, id] = [hierarchy, cluster, node].map(integer);
        [hierarchy, cluster, id, graph.name(node).into()]
    })
}

pub(crate) fn innermost_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 3]> {
    tree.members().map(|(node, cluster)| [id_of(tree.score), node, cluster].map(integer))
}

pub(crate) fn level_rows(tree: &Hierarchy) -> impl Iterator<Item = [ValueRef<'static>; 6]> {
    tree.levels.iter().map(|level| {
        let [hierarchy, clusters, clustered, largest] =
            [id_of(tree.score), level.clusters, level.clustered, level.largest].map(integer);
        let tau = ValueRef::Real(level.tau.min(ABOVE_EVERY_SCORE));
        [hierarchy, tau, clusters, clustered, largest, ValueRef::Real(level.modularity)]
    })
}

//! Cluster queries: from the stored hierarchy where there is a current one, else from the edges.

use hashbrown::{HashMap, HashSet};
use rusqlite::{Connection, OptionalExtension};

use super::fault::{Fault, Outcome};
use super::figures::Figures;
use super::node_queries::{name_of, require_id};
use super::node_table::NodeTable;
use super::save::hierarchy_id;
use super::{Store, load};
use crate::cluster::{Cluster, NONE, bfs, sweep};
use crate::keyword::keyword_enum;
use crate::{BestThreshold, ClusterOptions, Clustering, Result, Rung, Score, SweepRow, Threshold, name_order};

/// A cluster's `tau_min` in SQL. One that has a parent starts above 0, which sqlite3's `.dump` forgets where
/// it is the smallest positive float. The view `snn_cluster_range` does the same, but format 1 lacks it.
pub(super) const TAU_MIN: &str = "max(tau_min, iif(parent IS NULL, 0, 1e-300 * 5e-24))";
/// The τ of the last level as it is stored. Format 1 has infinity, which Python cannot dump.
pub(super) const ABOVE_EVERY_SCORE: f64 = 4_294_967_296.0;

keyword_enum! {
    /// How a store finds one node's cluster. All give the same nodes, and read only what they reach.
    #[derive(Default)]
    ClusterMethod {
        /// From the stored hierarchy, at a cost that follows the cluster's nodes. Falls back to `Bfs`.
        #[default]
        Index = "index",
        /// By breadth-first search, at a cost that follows the cluster's edges.
        Bfs = "bfs",
        /// By a recursive common table expression inside SQLite.
        Cte = "cte",
    }
}

impl Store {
    /// The node's cluster, itself included, in name order. Empty if it is in none.
    pub fn cluster(&self, node: &str, threshold: Threshold, method: ClusterMethod) -> Result<Vec<String>> {
        self.read(|db| {
            let hierarchy = current_hierarchy(db, threshold.score())?;
            let node = require_id(db, node)?;
            let mut names = match (method, hierarchy) {
                (ClusterMethod::Index, Some(hierarchy)) => by_index(db, hierarchy, node, threshold.tau())?,
                (ClusterMethod::Cte, _) => names_of(db, by_cte(db, node, threshold)?)?,
                _ => names_of(db, by_bfs(db, node, threshold)?)?,
            };
            names.sort_by(|a, b| name_order(a, b));
            Ok(names)
        })
    }

    /// The size of the node's cluster for each range of τ, from 0 up to where it drops out.
    pub fn ladder(&self, node: &str, score: Score) -> Result<Vec<Rung>> {
        self.read(|db| {
            let hierarchy = current_hierarchy(db, score)?;
            let id = require_id(db, node)?;
            match hierarchy {
                Some(hierarchy) => {
                    Ok(climb(db, hierarchy, id, 0.0)?.into_iter().rev().map(|(_, cluster)| cluster.rung).collect())
                }
                None => Ok(load::weighted_graph(db, &self.options)?.ladder(node, score)?),
            }
        })
    }

    /// Every cluster at a threshold. Attaching, or a score with no stored hierarchy, loads the graph.
    pub fn clusters(&self, options: &ClusterOptions) -> Result<Clustering> {
        self.read(|db| match current_hierarchy(db, options.score)?.filter(|_| !options.attaches()) {
            Some(hierarchy) => clusters_by_index(db, hierarchy, options),
            None => {
                let weighted = load::weighted_graph(db, &self.options)?;
                Ok(self.options.progress.phase("cluster", || weighted.clusters(options))?)
            }
        })
    }

    /// See [`WeightedGraph::best_threshold`](crate::WeightedGraph::best_threshold).
    pub fn best_threshold(&self, score: Score) -> Result<BestThreshold> {
        self.read(|db| match current_hierarchy(db, score)? {
            Some(hierarchy) => Ok(BestThreshold::among(&levels(db, hierarchy)?, score)?),
            None => Ok(load::weighted_graph(db, &self.options)?.best_threshold(score)?),
        })
    }

    /// See [`WeightedGraph::sweep`](crate::WeightedGraph::sweep).
    pub fn sweep(&self, score: Score, step: Option<f64>) -> Result<Vec<SweepRow>> {
        self.read(|db| match current_hierarchy(db, score)? {
            Some(hierarchy) => Ok(sweep::on_grid(&levels(db, hierarchy)?, score, step)?),
            None => Ok(load::weighted_graph(db, &self.options)?.sweep(score, step)?),
        })
    }
}

/// Fails if the weights are not up to date.
pub(super) fn current_hierarchy(db: &Connection, score: Score) -> Outcome<Option<u32>> {
    Figures::require(db)?;
    let id = hierarchy_id(score);
    Ok(db.prepare("SELECT 1 FROM snn_hierarchy WHERE id = ? AND is_current")?.exists([id])?.then_some(id))
}

/// The clusters around a node from the innermost outward, as far as the one that holds at `tau`.
/// Each is larger than the last, so there are fewer steps than the answer has nodes.
fn climb(db: &Connection, hierarchy: u32, node: u32, tau: f64) -> Outcome<Vec<(u32, Cluster)>> {
    let innermost = "SELECT cluster FROM snn_innermost WHERE hierarchy = ? AND node = ?";
    let mut next: Option<u32> = db.query_row(innermost, [hierarchy, node], |row| row.get(0)).optional()?;
    let mut query = db.prepare(&format!(
        "SELECT parent, last, {TAU_MIN}, tau_max, size FROM snn_cluster WHERE hierarchy = ? AND id = ?"
    ))?;
    let mut around = Vec::new();
    while let Some(id) = next {
        let (parent, last, tau_min, tau_max, size): (Option<u32>, _, _, _, _) =
            query.query_row([hierarchy, id], |row| row.try_into())?;
        if parent.is_some_and(|parent| parent >= id) {
            return Err(Fault::Invalid(format!("cluster {id} is not inside its parent")));
        }
        around.push((id, Cluster { parent: parent.unwrap_or(NONE), last, rung: Rung { tau_min, tau_max, size } }));
        next = parent.filter(|_| tau < tau_min);
    }
    Ok(around)
}

fn by_index(db: &Connection, hierarchy: u32, node: u32, tau: f64) -> Outcome<Vec<String>> {
    let Some((id, cluster)) = climb(db, hierarchy, node, tau)?.pop().filter(|(_, cluster)| tau <= cluster.rung.tau_max)
    else {
        return Ok(Vec::new());
    };
    let mut query = db.prepare("SELECT name FROM snn_member WHERE hierarchy = ? AND cluster BETWEEN ? AND ?")?;
    Ok(query.query_map([hierarchy, id, cluster.last], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// In id order the lookups walk the table once.
fn names_of(db: &Connection, mut nodes: Vec<u32>) -> Outcome<Vec<String>> {
    nodes.sort_unstable();
    nodes.into_iter().map(|node| name_of(db, node)).collect()
}

fn by_bfs(db: &Connection, node: u32, threshold: Threshold) -> Outcome<Vec<u32>> {
    let score = threshold.score();
    let mut row = db.prepare("SELECT neighbor, snn FROM snn_adjacency WHERE node = ? AND snn >= ?")?;
    let least_snn = if score == Score::Count { threshold.tau() } else { 0.0 };
    let mut stored_degree = db.prepare("SELECT degree FROM snn_node WHERE id = ?")?;
    let mut degrees: HashMap<u32, u32> = HashMap::new();
    let mut degree = |node: u32| match degrees.get(&node) {
        Some(&degree) => Ok(degree),
        None => stored_degree.query_row([node], |row| row.get(0)).inspect(|&degree| _ = degrees.insert(node, degree)),
    };
    bfs::reach(node, |from| {
        let mut passing = Vec::new();
        for edge in row.query_map((from, least_snn), |row| row.try_into())? {
            let (neighbor, snn) = edge?;
            if score == Score::Count || score.of(snn, degree(from)?, degree(neighbor)?) >= threshold.tau() {
                passing.push(neighbor);
            }
        }
        Ok(passing)
    })
}

fn by_cte(db: &Connection, node: u32, threshold: Threshold) -> Outcome<Vec<u32>> {
    let [du, dv] = ["a.node", "a.neighbor"].map(|end| format!("(SELECT degree FROM snn_node WHERE id = {end})"));
    let score = match threshold.score() {
        Score::Count => "a.snn".to_owned(),
        Score::Jaccard => format!("CAST(a.snn AS REAL) / ({du} + {dv} - a.snn)"),
        Score::Cosine => format!("(a.snn + 2.0) / sqrt(({du} + 1.0) * ({dv} + 1.0))"),
    };
    let mut query = db.prepare(&include_str!("sql/reach.sql").replace("{score}", &score))?;
    let reached: Vec<u32> = query.query_map((node, threshold.tau()), |row| row.get(0))?.collect::<Result<_, _>>()?;
    Ok(if reached.len() > 1 { reached } else { Vec::new() })
}

fn clusters_by_index(db: &Connection, hierarchy: u32, options: &ClusterOptions) -> Outcome<Clustering> {
    let tau = match options.tau {
        Some(tau) => tau,
        None => sweep::best_tau(&levels(db, hierarchy)?, options.score),
    };
    let mut query = db.prepare(&include_str!("sql/clusters.sql").replace("{tau_min}", TAU_MIN))?;
    let mut clusters: HashMap<u32, Vec<String>> = HashMap::new();
    let mut clustered: HashSet<i64> = HashSet::new();
    for member in query.query_map((hierarchy, tau, options.min_size), |row| row.try_into())? {
        let (cluster, node, name) = member?;
        clusters.entry(cluster).or_default().push(name);
        clustered.extend(options.all.then_some::<i64>(node));
    }
    let mut unclustered = Vec::new();
    if options.all {
        let nodes = NodeTable::read(db)?;
        let others = nodes.ids.iter().zip(nodes.names.iter()).filter(|(id, _)| !clustered.contains(*id));
        unclustered.extend(others.map(|(_, name)| name.to_owned()));
    }
    let level = "SELECT modularity FROM snn_level WHERE hierarchy = ? AND tau >= ? ORDER BY tau LIMIT 1";
    let modularity = db.query_row(level, (hierarchy, tau.min(ABOVE_EVERY_SCORE)), |row| row.get(0))?;
    Ok(Clustering::sorted(
        Threshold::new(options.score, tau)?,
        modularity,
        clusters.into_values().collect(),
        unclustered,
    ))
}

fn levels(db: &Connection, hierarchy: u32) -> Outcome<Vec<SweepRow>> {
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

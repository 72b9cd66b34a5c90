//! Cluster queries: from the stored hierarchy where there is a current one, else from the edges.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use rusqlite::{Connection, OptionalExtension};

use crate::base::{Result, keyword_enum};
use crate::cluster::{BestThreshold, Cluster, Hierarchy, NONE, Rung, SweepRow, bfs, sweep};
use crate::graph::name_order;
use crate::pairs::Via;
use crate::query::{ClusterOptions, Clustering};
use crate::snn::{Score, Threshold, jp};
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::adjacency::Layout;
use crate::store::tables::hierarchies::TAU_MIN;
use crate::store::tables::lookup::{name_of, require_id, step};
use crate::store::tables::nodes::NodeTable;
use crate::store::tables::{hierarchies, load};
use crate::store::{Store, StoreOptions};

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
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// assert_eq!(store.cluster("a", snndb::Threshold::count(1), snndb::ClusterMethod::Index)?, ["a", "b", "c"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode), [`Error::NeedsCompute`](crate::Error::NeedsCompute),
    /// and the [store errors](Store#errors).
    pub fn cluster(&self, node: &str, threshold: Threshold, method: ClusterMethod) -> Result<Vec<String>> {
        self.read(|db| {
            let hierarchy = hierarchies::current(db, threshold.score())?;
            let node = require_id(db, node)?;
            let mut names = match (method, hierarchy) {
                (ClusterMethod::Index, Some(hierarchy)) => by_index(db, hierarchy, node, threshold.tau())?,
                (ClusterMethod::Cte, _) => names_of(db, by_cte(db, node, threshold)?)?,
                _ if threshold.score() == Score::Jp => names_of(db, by_bfs_on_jp(db, node, threshold.tau())?)?,
                _ => names_of(db, by_bfs(db, node, threshold)?)?,
            };
            names.sort_by(|a, b| name_order(a, b));
            Ok(names)
        })
    }

    /// The size of the node's cluster for each range of τ, from 0 up to where it drops out.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let ladder = store.ladder("a", snndb::Score::Count)?;
    /// assert_eq!(ladder.iter().map(|rung| rung.size).collect::<Vec<_>>(), [4, 3]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode), [`Error::NeedsCompute`](crate::Error::NeedsCompute),
    /// and the [store errors](Store#errors).
    pub fn ladder(&self, node: &str, score: Score) -> Result<Vec<Rung>> {
        self.read(|db| {
            let hierarchy = hierarchies::current(db, score)?;
            let id = require_id(db, node)?;
            match hierarchy {
                Some(hierarchy) => {
                    let outward = climb(db, hierarchy, id, 0.0)?;
                    Ok(outward.into_iter().rev().map(|(_, cluster)| cluster.rung).collect())
                }
                None => Ok(load::weighted_graph(db, &self.options)?.ladder(node, score)?),
            }
        })
    }

    /// Every cluster at a threshold. Attaching, cores, or a score with no stored hierarchy, loads the graph.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// use snndb::{ClusterOptions, Threshold};
    ///
    /// let clustering = store.clusters(&ClusterOptions::at(Threshold::count(1)).all(true))?;
    /// assert_eq!(clustering.clusters, [["a", "b", "c"]]);
    /// assert_eq!(clustering.unclustered, ["d"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
    pub fn clusters(&self, options: &ClusterOptions) -> Result<Clustering> {
        self.read(|db| clusters(db, options, &self.options))
    }

    /// See [`WeightedGraph::best_threshold`](crate::WeightedGraph::best_threshold).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let best = store.best_threshold(snndb::Score::Count)?;
    /// assert_eq!((best.threshold.tau(), best.modularity), (0.0, 0.0));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
    pub fn best_threshold(&self, score: Score) -> Result<BestThreshold> {
        BestThreshold::among(&self.sweep_rows(score)?, score)
    }

    /// See [`WeightedGraph::sweep`](crate::WeightedGraph::sweep).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let sweep = store.sweep(snndb::Score::Count, None)?;
    /// assert_eq!(sweep.iter().map(|row| row.clustered).collect::<Vec<_>>(), [4, 3]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there, and also [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
    pub fn sweep(&self, score: Score, step: Option<f64>) -> Result<Vec<SweepRow>> {
        sweep::on_grid(&self.sweep_rows(score)?, score, step)
    }

    /// See [`sweep::levels`](crate::cluster::sweep).
    pub(crate) fn sweep_rows(&self, score: Score) -> Result<Vec<SweepRow>> {
        self.read(|db| match hierarchies::current(db, score)? {
            Some(hierarchy) => hierarchies::levels(db, hierarchy),
            None => Ok(Hierarchy::new(&load::weighted_graph(db, &self.options)?, score).levels),
        })
    }
}

pub(crate) fn clusters(db: &Connection, options: &ClusterOptions, store: &StoreOptions) -> StoreResult<Clustering> {
    match hierarchies::current(db, options.score)? {
        Some(hierarchy) if options.is_a_plain_cut() => clusters_by_index(db, hierarchy, options),
        _ => {
            let weighted = load::weighted_graph(db, store)?;
            Ok(store.progress.phase("cluster", || weighted.clusters(options))?)
        }
    }
}

/// The clusters around a node from the innermost outward, as far as the one that holds at `tau`.
/// Each is larger than the last, so there are fewer steps than the answer has nodes.
fn climb(db: &Connection, hierarchy: u32, node: u32, tau: f64) -> StoreResult<Vec<(u32, Cluster)>> {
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
        if tau >= tau_min {
            break;
        }
        next = parent;
    }
    Ok(around)
}

fn by_index(db: &Connection, hierarchy: u32, node: u32, tau: f64) -> StoreResult<Vec<String>> {
    let Some((id, cluster)) = climb(db, hierarchy, node, tau)?.pop() else { return Ok(Vec::new()) };
    if tau > cluster.rung.tau_max {
        return Ok(Vec::new());
    }
    let mut query = db.prepare("SELECT name FROM snn_member WHERE hierarchy = ? AND cluster BETWEEN ? AND ?")?;
    Ok(query.query_map([hierarchy, id, cluster.last], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// In id order the lookups walk the table once.
fn names_of(db: &Connection, mut nodes: Vec<u32>) -> StoreResult<Vec<String>> {
    nodes.sort_unstable();
    nodes.into_iter().map(|node| name_of(db, node)).collect()
}

fn by_bfs(db: &Connection, node: u32, threshold: Threshold) -> StoreResult<Vec<u32>> {
    let score = threshold.score();
    let rows = Layout::of(db)?.rows_of("?1");
    // The + keeps the planner off any index on the weights.
    let mut row = db.prepare(&format!("SELECT neighbor, snn FROM snn_adjacency a WHERE {rows} AND +snn >= ?2"))?;
    let least_snn = if score == Score::Count { threshold.tau() } else { 0.0 };
    let mut stored_degree = db.prepare("SELECT degree FROM snn_node WHERE id = ?")?;
    let mut degrees: HashMap<u32, u32> = HashMap::new();
    let mut degree = |node: u32| -> StoreResult<u32> {
        if let Some(&degree) = degrees.get(&node) {
            return Ok(degree);
        }
        let degree = stored_degree.query_row([node], |row| row.get(0))?;
        degrees.insert(node, degree);
        Ok(degree)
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

/// No row holds this score, so it is counted from the links of both ends.
fn by_bfs_on_jp(db: &Connection, node: u32, tau: f64) -> StoreResult<Vec<u32>> {
    let layout = Layout::of(db)?;
    let mut known: HashMap<u32, Rc<[u32]>> = HashMap::new();
    let mut targets_of = |node: u32| -> StoreResult<Rc<[u32]>> {
        if !known.contains_key(&node) {
            let mut targets = step(db, layout, node, Via::Out)?;
            targets.sort_unstable();
            known.insert(node, targets.into());
        }
        Ok(Rc::clone(&known[&node]))
    };
    bfs::reach(node, |from| {
        if tau == 0.0 {
            return step(db, layout, from, Via::Any);
        }
        let (own, mut passing) = (targets_of(from)?, Vec::new());
        for &other in own.iter() {
            let theirs = targets_of(other)?;
            if theirs.binary_search(&from).is_ok() && f64::from(jp::of_mutual_edge(&own, &theirs)) >= tau {
                passing.push(other);
            }
        }
        Ok(passing)
    })
}

/// The score of the row called `a`.
fn jp_in_sql(layout: Layout) -> String {
    let targets_of = |end: &str| {
        let rows = layout.rows_called("own", end);
        format!("SELECT own.neighbor FROM snn_adjacency own WHERE {rows} AND own.linked")
    };
    let shared = format!("SELECT count(*) FROM ({} INTERSECT {})", targets_of("a.node"), targets_of("a.neighbor"));
    format!("iif(a.linked AND ({}), 1 + ({shared}), 0)", layout.is_linked_back())
}

fn by_cte(db: &Connection, node: u32, threshold: Threshold) -> StoreResult<Vec<u32>> {
    let degree_of = |end| format!("(SELECT degree FROM snn_node WHERE id = {end})");
    let score = match threshold.score() {
        // This one needs no degrees, which spares two lookups an edge.
        Score::Count => "+a.snn".to_owned(),
        Score::Jp => jp_in_sql(Layout::of(db)?),
        other => format!("snn_{other}(a.snn, {}, {})", degree_of("a.node"), degree_of("a.neighbor")),
    };
    let rows = Layout::of(db)?.rows_of("reached.id");
    let mut query = db.prepare(&include_str!("sql/reach.sql").replace("{score}", &score).replace("{rows}", &rows))?;
    let reached: Vec<u32> = query.query_map((node, threshold.tau()), |row| row.get(0))?.collect::<Result<_, _>>()?;
    Ok(if reached.len() > 1 { reached } else { Vec::new() })
}

fn clusters_by_index(db: &Connection, hierarchy: u32, options: &ClusterOptions) -> StoreResult<Clustering> {
    let tau = match options.tau {
        Some(tau) => tau,
        None => sweep::best_tau(&hierarchies::levels(db, hierarchy)?, options.score),
    };
    let mut query = db.prepare(&include_str!("sql/clusters.sql").replace("{tau_min}", TAU_MIN))?;
    let mut clusters: HashMap<u32, Vec<String>> = HashMap::new();
    let mut clustered: HashSet<i64> = HashSet::new();
    for member in query.query_map((hierarchy, tau, options.min_size), |row| row.try_into())? {
        let (cluster, node, name): (u32, i64, String) = member?;
        clusters.entry(cluster).or_default().push(name);
        if options.all {
            clustered.insert(node);
        }
    }
    let mut unclustered = Vec::new();
    if options.all {
        let nodes = NodeTable::read(db)?;
        let others = nodes.ids.iter().zip(nodes.names.iter()).filter(|(id, _)| !clustered.contains(*id));
        unclustered.extend(others.map(|(_, name)| name.to_owned()));
    }
    let (_, modularity) = hierarchies::level_at(db, hierarchy, tau)?;
    Ok(Clustering::sorted(
        Threshold::new(options.score, tau)?,
        modularity,
        clusters.into_values().collect(),
        unclustered,
    ))
}

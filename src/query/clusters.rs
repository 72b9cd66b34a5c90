//! Questions about clusters: those of one node, and all of them.

use std::cell::OnceCell;

use rayon::slice::ParallelSliceMut;

use crate::base::{Error, Result, setters};
use crate::cluster::modularity::ModularitySums;
use crate::cluster::{BestThreshold, Hierarchy, NONE, Rung, SweepRow, bfs, cores, sweep};
use crate::community::Basis;
use crate::community::{attach, find};
use crate::graph::{Graph, name_order};
use crate::snn::{Score, Threshold, WeightedGraph};

/// Which clusters to list. Start from [`at`](Self::at) or [`auto`](Self::auto).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ClusterOptions {
    pub(crate) score: Score,
    pub(crate) tau: Option<f64>,
    /// Leave out clusters with fewer nodes than this. Two or less leaves out none.
    pub min_size: u32,
    /// Also list the nodes that are in no listed cluster.
    pub all: bool,
    /// Keep the clusters of three nodes or more as seeds, and give each other node to the seed that
    /// its edges' scores sum highest to.
    pub attach: bool,
    /// Give the [communities](WeightedGraph::communities) of the graph, which are the same at every threshold.
    pub refine: bool,
    /// Join only cores, which are the nodes with at least `core` − 1 passing edges. Any other node with a
    /// passing edge to a core goes to its cluster. It needs a τ that is given, and excludes `attach` and `refine`.
    pub core: Option<u32>,
}

impl ClusterOptions {
    /// The clusters at a threshold.
    pub fn at(threshold: Threshold) -> Self {
        Self { tau: Some(threshold.tau()), ..Self::auto(threshold.score()) }
    }

    /// The clusters at the τ that gives the highest modularity, after attaching if that alone is asked for.
    pub fn auto(score: Score) -> Self {
        Self { score, tau: None, min_size: 2, all: false, attach: false, refine: false, core: None }
    }

    /// Fails on options that exclude each other.
    pub(crate) fn check(&self) -> Result<()> {
        if self.core.is_some() && (self.tau.is_none() || self.attach || self.refine) {
            return Err(Error::InvalidArgument(
                "cores need a number for tau, and cannot be combined with attaching or refining".into(),
            ));
        }
        Ok(())
    }

    setters! {
        min_size: u32 => min_size;
        all: bool => all;
        attach: bool => attach;
        refine: bool => refine;
        core: u32 => Some(core);
    }

    /// How the clusters at `tau` came about, in words.
    pub(crate) fn describe(&self, tau: f64) -> String {
        let mut words = format!("clusters by {} at tau {tau}", self.score);
        if self.refine {
            words = "communities".to_owned();
        } else if self.attach {
            words += ", attached";
        } else if let Some(core) = self.core {
            words += &format!(", around cores of {core}");
        }
        if self.min_size > 2 {
            words += &format!(", of {} nodes or more", self.min_size);
        }
        words
    }

    /// Whether the clusters are just those of the hierarchy.
    pub(crate) fn is_a_plain_cut(&self) -> bool {
        !self.attach && !self.refine && self.core.is_none()
    }
}

/// Clusters by falling size, ties by first member. Names are in name order throughout.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Clustering {
    /// The threshold that was given or chosen.
    pub threshold: Threshold,
    /// The members of each cluster.
    pub clusters: Vec<Vec<String>>,
    /// The other nodes, if [`ClusterOptions::all`](field@ClusterOptions::all) asked for them.
    pub unclustered: Vec<String>,
    /// The [modularity](crate::SweepRow::modularity) of the clusters, before small ones are left out.
    pub modularity: f64,
}

impl Clustering {
    pub(crate) fn sorted(
        threshold: Threshold,
        modularity: f64,
        mut clusters: Vec<Vec<String>>,
        mut unclustered: Vec<String>,
    ) -> Self {
        for names in clusters.iter_mut().chain([&mut unclustered]) {
            names.sort_by(|a, b| name_order(a, b));
        }
        clusters.sort_by(|a, b| b.len().cmp(&a.len()).then_with(|| name_order(&a[0], &b[0])));
        Self { threshold, clusters, unclustered, modularity }
    }

    fn from_labels(graph: &Graph, labels: &[u32], threshold: Threshold, options: &ClusterOptions) -> Self {
        let mut nodes: Vec<u32> = graph.crs.nodes().collect();
        nodes.par_sort_unstable_by_key(|&node| (labels[node as usize], node));
        let mut clusters = Vec::new();
        let mut unclustered = Vec::new();
        for group in nodes.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]) {
            let names = group.iter().map(|&node| graph.name(node).to_owned());
            if labels[group[0] as usize] != NONE && group.len() >= options.min_size.max(2) as usize {
                clusters.push(names.collect());
            } else if options.all {
                unclustered.extend(names);
            }
        }
        Self::sorted(threshold, ModularitySums::of(&graph.crs, labels).modularity(), clusters, unclustered)
    }
}

impl Graph {
    /// The modularity of clusters that are given by their members' names. Each other node is a group of its own.
    pub(crate) fn modularity_of<'a>(
        &self,
        basis: Basis,
        clusters: impl Iterator<Item = &'a Vec<String>>,
    ) -> Result<f64> {
        let mut labels = vec![NONE; self.node_count()];
        for (members, label) in clusters.zip(0..) {
            for name in members {
                labels[self.id(name)? as usize] = label;
            }
        }
        Ok(basis.modularity(self, &labels))
    }
}

impl WeightedGraph {
    /// The node's cluster, itself included, in name order. Empty if it is in none.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// assert_eq!(weighted.cluster("a", snndb::Threshold::count(1))?, ["a", "b", "c"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`].
    pub fn cluster(&self, node: &str, threshold: Threshold) -> Result<Vec<String>> {
        let passing = |from| {
            let row = self.scored_row(from, threshold.score());
            Ok::<_, Error>(row.filter(|&(_, score)| score >= threshold.tau()).map(|(neighbor, _)| neighbor).collect())
        };
        let mut members = bfs::reach(self.graph.id(node)?, passing)?;
        members.sort_unstable();
        Ok(members.into_iter().map(|member| self.graph.name(member).to_owned()).collect())
    }

    /// The size of the node's cluster for each range of τ, from 0 up to where it drops out.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let ladder = weighted.ladder("a", snndb::Score::Count)?;
    /// assert_eq!(ladder.iter().map(|rung| rung.size).collect::<Vec<_>>(), [4, 3]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`].
    pub fn ladder(&self, node: &str, score: Score) -> Result<Vec<Rung>> {
        let node = self.graph.id(node)?;
        Ok(Hierarchy::new(self, score).ladder(node))
    }

    /// Every cluster at a threshold.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// use snndb::{ClusterOptions, Threshold};
    ///
    /// let clustering = weighted.clusters(&ClusterOptions::at(Threshold::count(1)).all(true))?;
    /// assert_eq!(clustering.clusters, [["a", "b", "c"]]);
    /// assert_eq!(clustering.unclustered, ["d"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for cores with an automatic τ, or with attaching.
    pub fn clusters(&self, options: &ClusterOptions) -> Result<Clustering> {
        options.check()?;
        let built = OnceCell::new();
        let hierarchy = || built.get_or_init(|| Hierarchy::new(self, options.score));
        let tau = match options.tau {
            Some(tau) => tau,
            None if options.attach && !options.refine => attach::best_tau(self, hierarchy()),
            None => sweep::best_tau(&hierarchy().levels, options.score),
        };
        let labels = if options.refine {
            find::labels_of_all(self)
        } else if let Some(least) = options.core {
            cores::around_cores(self, Threshold::new(options.score, tau)?, least)
        } else if options.attach {
            attach::attach(self, hierarchy(), tau)
        } else {
            hierarchy().cut(tau, 2)
        };
        Ok(Clustering::from_labels(&self.graph, &labels, Threshold::new(options.score, tau)?, options))
    }

    /// The threshold whose clusters have the highest modularity, of all that the score can take.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let best = weighted.best_threshold(snndb::Score::Count)?;
    /// assert_eq!((best.threshold.tau(), best.modularity), (0.0, 0.0));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// None today. It returns a `Result` as the same method of a [`Store`](crate::Store) does.
    pub fn best_threshold(&self, score: Score) -> Result<BestThreshold> {
        BestThreshold::among(&Hierarchy::new(self, score).levels, score)
    }

    /// A row for each multiple of `step`: by default 1 for counts, up to the largest, and 0.05 for
    /// the other scores, up to 1.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let sweep = weighted.sweep(snndb::Score::Count, None)?;
    /// assert_eq!(sweep.iter().map(|row| row.clustered).collect::<Vec<_>>(), [4, 3]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `step` is no whole number for counts, or is not from 0.000001 to 1 for the others.
    pub fn sweep(&self, score: Score, step: Option<f64>) -> Result<Vec<SweepRow>> {
        sweep::on_grid(&Hierarchy::new(self, score).levels, score, step)
    }
}

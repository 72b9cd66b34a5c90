//! What to ask for when all clusters are wanted, and the answer.

use super::hierarchy::Hierarchy;
use super::partition::Fit;
use super::{NONE, Score, Threshold, attach, refine, sweep};
use crate::{Graph, Result, WeightedGraph, name_order};

/// Which clusters to list. Start from [`at`](Self::at) or [`auto`](Self::auto), then set fields.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ClusterOptions {
    pub(crate) score: Score,
    pub(crate) tau: Option<f64>,
    /// Leave out clusters with fewer nodes than this. Two or less leaves out none.
    pub min_size: u32,
    /// Also list the nodes that are in no listed cluster.
    pub all: bool,
    /// Keep the clusters of three nodes or more as cores, and give each other node to the core that
    /// its edges' scores sum highest to.
    pub attach: bool,
    /// Attach, then move nodes and merge or split clusters while that explains the graph better.
    pub refine: bool,
}

impl ClusterOptions {
    /// The clusters at a threshold.
    pub fn at(threshold: Threshold) -> Self {
        Self { tau: Some(threshold.tau()), ..Self::auto(threshold.score()) }
    }

    /// The clusters at the τ that gives the highest modularity, after attaching if that is asked for.
    pub fn auto(score: Score) -> Self {
        Self { score, tau: None, min_size: 2, all: false, attach: false, refine: false }
    }

    pub(crate) fn attaches(&self) -> bool {
        self.attach || self.refine
    }
}

/// Clusters by falling size, ties by first member. Names are in name order throughout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clustering {
    /// The threshold that was given or chosen.
    pub threshold: Threshold,
    /// The members of each cluster.
    pub clusters: Vec<Vec<String>>,
    /// The other nodes, if [`ClusterOptions::all`] asked for them.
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
        nodes.sort_by_key(|&node| labels[node as usize]);
        let (mut clusters, mut unclustered) = (Vec::new(), Vec::new());
        for group in nodes.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]) {
            let names = group.iter().map(|&node| graph.name(node).to_owned());
            if labels[group[0] as usize] != NONE && group.len() >= options.min_size.max(2) as usize {
                clusters.push(names.collect());
            } else if options.all {
                unclustered.extend(names);
            }
        }
        Self::sorted(threshold, Fit::of(&graph.crs, labels).modularity(), clusters, unclustered)
    }
}

impl WeightedGraph {
    /// Every cluster at a threshold.
    pub fn clusters(&self, options: &ClusterOptions) -> Result<Clustering> {
        let hierarchy = Hierarchy::new(self, options.score);
        let tau = options.tau.unwrap_or_else(|| match options.attaches() {
            true => attach::best_tau(self, &hierarchy),
            false => sweep::best_tau(&hierarchy.levels, options.score),
        });
        let mut labels = if options.attaches() { attach::attach(self, &hierarchy, tau) } else { hierarchy.cut(tau, 2) };
        if options.refine {
            labels = refine::refine(self, labels);
        }
        Ok(Clustering::from_labels(&self.graph, &labels, Threshold::new(options.score, tau)?, options))
    }
}

//! Every cluster at every τ, as one tree.
//!
//! Clusters nest: raising τ only splits or shrinks them. Numbered depth-first, a cluster and all
//! inside it take one range of numbers, so its members are the nodes whose innermost cluster lies in
//! that range. The tree can be as deep as the graph has nodes, so nothing here recurses.

use super::merges::{Merge, Merges};
use super::sweep::SweepRow;
use super::{NONE, sweep};
use crate::snn::{Score, WeightedGraph};

/// One step of a node's ladder: the size of its cluster for τ from `tau_min` to `tau_max`, inclusive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Rung {
    /// The lowest τ that gives this cluster.
    pub tau_min: f64,
    /// The highest τ that gives it.
    pub tau_max: f64,
    /// Its number of nodes.
    pub size: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cluster {
    /// The cluster around this one, with a lower number, or `NONE`.
    pub parent: u32,
    /// The highest number among the clusters inside this one, or its own.
    pub last: u32,
    pub rung: Rung,
}

pub(crate) struct Hierarchy {
    pub score: Score,
    pub clusters: Vec<Cluster>,
    /// Each node's innermost cluster, or `NONE`.
    pub innermost: Vec<u32>,
    /// See [`sweep::levels`].
    pub levels: Vec<SweepRow>,
}

impl Hierarchy {
    /// Turns the binary tree of merges into the tree of clusters.
    ///
    /// Afterwards the clusters inside cluster c are exactly those from c + 1 to its `last`, and each one's range
    /// of τ starts just above where its parent's ends.
    ///
    /// Say a-b scores 3, b-c and c-d score 1, and nothing else is there. The merges are ab at 3, abc at 1 and
    /// abcd at 1, of which abc is never a cluster. So cluster 0 is abcd, for τ from 0 to 1, with `last` 1; and
    /// cluster 1 is ab, for τ from 2 to 3. That is the innermost one of a and b, and 0 is that of c and d.
    pub fn new(weighted: &WeightedGraph, score: Score) -> Self {
        let Merges { list: merges, edges_between, first } = Merges::new(weighted, score);
        let (clusters, cluster_of_merge) = number_clusters(&merges, score);

        let mut innermost = first;
        for entry in innermost.iter_mut().filter(|entry| **entry != NONE) {
            *entry = cluster_of_merge[*entry as usize];
        }
        let levels = sweep::levels(&weighted.graph.crs, &merges, &edges_between);
        Self { score, clusters, innermost, levels }
    }

    /// Each node that is in a cluster at some τ, with its innermost one.
    pub fn members(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(self.innermost.iter().copied()).filter(|&(_, cluster)| cluster != NONE)
    }

    /// The clusters around a node, by rising τ.
    pub fn ladder(&self, node: u32) -> Vec<Rung> {
        let mut rungs = Vec::new();
        let mut id = self.innermost[node as usize];
        while id != NONE {
            rungs.push(self.clusters[id as usize].rung);
            id = self.clusters[id as usize].parent;
        }
        rungs.reverse();
        rungs
    }

    /// Each node's cluster at `tau` as a label below the number of nodes, or `NONE`.
    pub fn cut(&self, tau: f64, min_size: u32) -> Vec<u32> {
        let mut labels = vec![NONE; self.clusters.len()];
        for (id, cluster) in self.clusters.iter().enumerate() {
            if (cluster.rung.tau_min..=cluster.rung.tau_max).contains(&tau) && cluster.rung.size >= min_size {
                labels[id..=cluster.last as usize].fill(id as u32);
            }
        }
        self.innermost.iter().map(|&cluster| labels.get(cluster as usize).copied().unwrap_or(NONE)).collect()
    }
}

/// The clusters in depth-first order, and for each merge the innermost cluster that holds it.
fn number_clusters(merges: &[Merge], score: Score) -> (Vec<Cluster>, Vec<u32>) {
    // A merge that another of the same height takes in is never a cluster at any τ.
    let is_cluster: Vec<bool> = merges
        .iter()
        .map(|merge| merge.parent == NONE || merges[merge.parent as usize].height != merge.height)
        .collect();
    let cluster_count = is_cluster.iter().filter(|&&is_cluster| is_cluster).count();

    // Upward: how many numbers each merge needs, for itself and all below it. A parent comes after its children.
    let mut numbers_needed = vec![0u32; merges.len()];
    for (index, merge) in merges.iter().enumerate() {
        numbers_needed[index] += u32::from(is_cluster[index]);
        if merge.parent != NONE {
            numbers_needed[merge.parent as usize] += numbers_needed[index];
        }
    }

    // Downward: each cluster takes that many from the numbers that its parent has left.
    let unset = Cluster { parent: NONE, last: 0, rung: Rung { tau_min: 0.0, tau_max: 0.0, size: 0 } };
    let mut clusters = vec![unset; cluster_count];
    let mut cluster_of_merge = vec![NONE; merges.len()];
    let mut next_at_the_top = 0;
    let mut next_inside: Vec<u32> = (1..=cluster_count as u32).collect();
    for (index, merge) in merges.iter().enumerate().rev() {
        let parent = if merge.parent == NONE { NONE } else { cluster_of_merge[merge.parent as usize] };
        if !is_cluster[index] {
            cluster_of_merge[index] = parent;
            continue;
        }
        let next = if parent == NONE { &mut next_at_the_top } else { &mut next_inside[parent as usize] };
        let id = *next;
        *next += numbers_needed[index];

        let tau_min = if parent == NONE { 0.0 } else { score.just_above(clusters[parent as usize].rung.tau_max) };
        let rung = Rung { tau_min, tau_max: merge.height, size: merge.sizes[0] + merge.sizes[1] };
        clusters[id as usize] = Cluster { parent, last: id + numbers_needed[index] - 1, rung };
        cluster_of_merge[index] = id;
    }
    (clusters, cluster_of_merge)
}

//! Grows the clusters at a threshold until they cover the nodes around them.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::label_sums::LabelSums;
use crate::cluster::modularity::ModularitySums;
use crate::cluster::{Hierarchy, NONE, sweep};
use crate::snn::{Score, WeightedGraph};

/// A pair joined by one edge is too little evidence to gather others.
const SMALLEST_SEED: u32 = 3;
/// How many thresholds are tried. Each costs a few passes over the graph.
const CANDIDATES: u64 = 16;

/// The τ whose attached clusters have the highest modularity, among thresholds that are spread evenly
/// by the share of nodes they leave in clusters. That grid suits every score and graph.
pub(crate) fn best_tau(weighted: &WeightedGraph, hierarchy: &Hierarchy) -> f64 {
    let levels = &hierarchy.levels;
    let last_with_clusters = levels.len().saturating_sub(2);
    let mut taus = Vec::new();
    for share in (1..=CANDIDATES).rev() {
        let wanted = u64::from(levels[0].clustered) * share;
        let level = levels.partition_point(|level| u64::from(level.clustered) * CANDIDATES > wanted);
        taus.push(sweep::plainest_tau(levels, level.min(last_with_clusters), hierarchy.score));
    }
    taus.dedup();

    let modularity_at =
        |&tau: &f64| ModularitySums::of(&weighted.graph.crs, &attach(weighted, hierarchy, tau)).modularity();
    let modularities: Vec<f64> = taus.par_iter().map(modularity_at).collect();
    let mut best = 0;
    for (index, &modularity) in modularities.iter().enumerate() {
        if modularity > modularities[best] {
            best = index;
        }
    }
    taus[best]
}

/// Labels the nodes. Seeds, the clusters of three nodes or more, never lose a node or merge.
pub(crate) fn attach(weighted: &WeightedGraph, hierarchy: &Hierarchy, tau: f64) -> Vec<u32> {
    let mut labels = hierarchy.cut(tau, SMALLEST_SEED);
    let mut chooser = Chooser { weighted, score: hierarchy.score, sums: LabelSums::new(labels.len()) };
    let attached = chooser.spread(&mut labels);
    chooser.settle(&mut labels, attached);
    // A component without a seed keeps the pairs it has.
    for (label, pair) in labels.iter_mut().zip(hierarchy.cut(tau, 2)) {
        if *label == NONE {
            *label = pair;
        }
    }
    labels
}

struct Chooser<'a> {
    weighted: &'a WeightedGraph,
    score: Score,
    sums: LabelSums,
}

impl Chooser<'_> {
    /// The label to which the node's scores sum highest, then with most edges; a tie keeps its own.
    fn choose(&mut self, node: u32, labels: &[u32]) -> u32 {
        for (other, score) in self.weighted.scored_row(node, self.score) {
            if labels[other as usize] != NONE {
                self.sums.add(labels[other as usize], score);
            }
        }
        let mut best = NONE;
        let mut best_pull = (0.0, 0, false);
        self.sums.drain(|label, sum, edges| {
            let pull = (sum, edges, label == labels[node as usize]);
            if pull > best_pull {
                best = label;
                best_pull = pull;
            }
        });
        best
    }

    /// In rounds, labels all nodes next to a labelled one at once. Returns them in that order.
    fn spread(&mut self, labels: &mut [u32]) -> Vec<u32> {
        let crs = &self.weighted.graph.crs;
        let mut is_reached: Vec<bool> = labels.iter().map(|&label| label != NONE).collect();
        let mut last_round: Vec<u32> = crs.nodes().filter(|&node| is_reached[node as usize]).collect();
        let mut attached = Vec::new();
        while !last_round.is_empty() {
            let mut round = Vec::new();
            for &node in last_round.iter().flat_map(|&node| crs.row(node)) {
                if !is_reached[node as usize] {
                    is_reached[node as usize] = true;
                    round.push(node);
                }
            }
            let chosen: Vec<u32> = round.iter().map(|&node| self.choose(node, labels)).collect();
            for (&node, label) in round.iter().zip(chosen) {
                labels[node as usize] = label;
            }
            attached.extend_from_slice(&round);
            last_round = round;
        }
        attached
    }

    /// Lets attached nodes choose again now that all their neighbours are placed. Each move raises the
    /// total score inside clusters, so this ends; the bound only guards against rounding.
    fn settle(&mut self, labels: &mut [u32], attached: Vec<u32>) {
        const MOST_VISITS_PER_NODE: usize = 100;
        // True for an attached node that has had its turn, and so never for one of a seed.
        let mut is_resting = vec![false; labels.len()];
        let mut queue = VecDeque::from(attached);
        for _ in 0..queue.len() * MOST_VISITS_PER_NODE {
            let Some(node) = queue.pop_front() else { break };
            is_resting[node as usize] = true;
            let label = self.choose(node, labels);
            if label == labels[node as usize] {
                continue;
            }
            labels[node as usize] = label;
            for &other in self.weighted.graph.crs.row(node) {
                if is_resting[other as usize] {
                    is_resting[other as usize] = false;
                    queue.push_back(other);
                }
            }
        }
    }
}

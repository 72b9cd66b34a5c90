//! How much more a strong edge counts than a weak one.
//!
//! Where the edges alone show the groups, as in networks of contacts, strengths have a heavy tail, and a few pairs would
//! outweigh all else. Where the edges are noise, the many weak ones drown the strong. No one contrast suits both, so
//! a search is made with a mild one and with a sharp one, and the `evidence` for their groups decides.

use rayon::prelude::*;

use super::description::Description;
use super::network::Network;
use super::partition::Partition;
use super::weighing::{Contrast, Units, Weighing};
use crate::graph::Graph;

/// The mean multiplicity of an edge. They are integers, so that their sums are the same in any order.
const MEAN_MULTIPLICITY: f64 = 1024.0;
/// Under the sharp contrast, the strongest fifth of the edges then has seven eighths of the weight.
const POWER_OF_THE_RANK: f64 = 8.0;
const QUANTILES: usize = 1024;
/// The evidence tells so many ranges of strength apart.
const RANGES: usize = 16;

/// A multiplicity above 0 for each slot. No strength may be negative.
pub(super) fn multiplicities(graph: &Graph, contrast: Contrast) -> (Vec<u64>, Units) {
    let quantiles = Quantiles::of(graph);
    let value_at = |slot: usize| match (contrast, strength_at(graph, slot)) {
        (_, 0.0) => 0.0,
        (Contrast::Plain, strength) => strength,
        (Contrast::Mild, strength) => libm::log1p((strength / quantiles.median_above_zero).min(f64::MAX)),
        (Contrast::Sharp, strength) => libm::pow(quantiles.rank_of(strength), POWER_OF_THE_RANK),
    };
    let values: Vec<f64> = (0..graph.col_idx().len()).into_par_iter().map(value_at).collect();
    // As shares of the highest, so that no size of the strengths takes the mean out of range.
    let highest = values.iter().copied().fold(0.0, f64::max);
    let mean_share = values.iter().map(|value| value / highest).sum::<f64>() / values.len() as f64;
    let multiplicity_of = |value: f64| ((value / highest / mean_share * MEAN_MULTIPLICITY).round() as u64).max(1);
    let multiplicities: Vec<u64> = values.into_iter().map(multiplicity_of).collect();

    // Chance varies a sum of uneven terms more than a count. In this unit, it varies just as a count of edges does.
    let sum_of_squares: u128 = multiplicities.iter().map(|&one| u128::from(one).pow(2)).sum();
    let edge = sum_of_squares.max(1) as f64 / multiplicities.iter().sum::<u64>().max(1) as f64;
    let largest = multiplicities.iter().copied().max().unwrap_or(1);
    (multiplicities, Units { weighing: Weighing::Strengths(contrast), edge, most_per_pair: largest as f64 / edge })
}

/// The nats that these groups save in describing where the edges are, and how strong each one is. It does not depend
/// on any contrast.
pub(super) fn evidence(graph: &Graph, labels: &[u32]) -> f64 {
    saving_on_edges(graph, labels) + saving_on_strengths(graph, labels)
}

pub(super) fn saving_on_edges(graph: &Graph, labels: &[u32]) -> f64 {
    let network = Network::of(&graph.crs);
    let partition = Partition::new(&network, labels.to_vec());
    Description::fitted_to(&partition).saving(&partition.groups)
}

/// The edges inside groups and those between them each get a distribution of strengths of their own.
fn saving_on_strengths(graph: &Graph, labels: &[u32]) -> f64 {
    let quantiles = Quantiles::of(graph);
    let (mut inside, mut between) = ([0.0; RANGES], [0.0; RANGES]);
    for (a, b, slot) in graph.crs.edges() {
        let range = (quantiles.rank_of(strength_at(graph, slot)) * RANGES as f64) as usize;
        let counts = if labels[a as usize] == labels[b as usize] { &mut inside } else { &mut between };
        counts[range.min(RANGES - 1)] += 1.0;
    }
    let all: [f64; RANGES] = std::array::from_fn(|range| inside[range] + between[range]);
    let more_parameters = all.iter().filter(|&&count| count > 0.0).count().saturating_sub(1);
    let cost_of_parameters = 0.5 * more_parameters as f64 * libm::log1p(graph.edge_count() as f64);
    log_likelihood(&inside) + log_likelihood(&between) - log_likelihood(&all) - cost_of_parameters
}

/// Of so many edges in each range, under the distribution that fits them best.
fn log_likelihood(counts: &[f64]) -> f64 {
    let total: f64 = counts.iter().sum();
    counts.iter().filter(|&&count| count > 0.0).map(|&count| count * libm::log(count / total)).sum()
}

fn strength_at(graph: &Graph, slot: usize) -> f64 {
    graph.strength_at(slot).get().unwrap_or(0.0)
}

/// Strengths at even steps through all of them in order.
struct Quantiles {
    strengths: Vec<f64>,
    median_above_zero: f64,
}

impl Quantiles {
    fn of(graph: &Graph) -> Self {
        let mut all: Vec<f64> = graph.crs.edges().map(|(_, _, slot)| strength_at(graph, slot)).collect();
        all.par_sort_unstable_by(f64::total_cmp);
        let above_zero = &all[all.partition_point(|&strength| strength == 0.0)..];
        let median_above_zero = above_zero.get(above_zero.len() / 2).copied().unwrap_or(1.0);
        Self {
            strengths: all.iter().copied().step_by(all.len().div_ceil(QUANTILES).max(1)).collect(),
            median_above_zero,
        }
    }

    /// The share of the edges that are weaker, and half of those that are as strong.
    fn rank_of(&self, strength: f64) -> f64 {
        let weaker = self.strengths.partition_point(|&other| other < strength);
        let no_stronger = self.strengths.partition_point(|&other| other <= strength);
        (weaker + no_stronger) as f64 / (2 * self.strengths.len()) as f64
    }
}

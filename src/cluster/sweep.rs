//! The figures of the clustering at every threshold, from the one pass that builds the hierarchy.

use super::merges::Merge;
use super::modularity::ModularitySums;
use crate::base::{Error, Result};
use crate::graph::Crs;
use crate::snn::{Score, Threshold};

const DEFAULT_FRACTIONAL_STEP: f64 = 0.05;
const FINEST_STEP: f64 = 1e-6;

/// The clustering at one threshold.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SweepRow {
    /// The threshold.
    pub tau: f64,
    /// The number of clusters.
    pub clusters: u32,
    /// The number of nodes in a cluster.
    pub clustered: u32,
    /// The size of the largest cluster.
    pub largest: u32,
    /// Newman's modularity on the unweighted graph, with each other node as a group of its own.
    pub modularity: f64,
}

/// The threshold whose clusters have the highest modularity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct BestThreshold {
    /// Of the thresholds that give those clusters, the one with the fewest digits.
    pub threshold: Threshold,
    /// Their [modularity](SweepRow::modularity). Near 0, they mean little.
    pub modularity: f64,
}

impl BestThreshold {
    pub(crate) fn among(levels: &[SweepRow], score: Score) -> Result<Self> {
        let tau = best_tau(levels, score);
        Ok(Self { threshold: Threshold::new(score, tau)?, modularity: row_at(levels, tau).modularity })
    }
}

/// The figures at one τ.
pub(crate) fn row_at(levels: &[SweepRow], tau: f64) -> SweepRow {
    SweepRow { tau, ..levels[levels.partition_point(|level| level.tau < tau)] }
}

/// A row for each τ above which the clustering changes, rising, and a last one at infinity.
/// A row holds for every τ above the row before it, up to its own.
pub(super) fn levels(crs: &Crs, merges: &[Merge], edges_between: &[u64]) -> Vec<SweepRow> {
    let mut sums = ModularitySums::of_singletons(crs);
    let mut row = SweepRow { tau: f64::INFINITY, clusters: 0, clustered: 0, largest: 0, modularity: sums.modularity() };
    let mut levels = vec![row];
    for (index, merge) in merges.iter().enumerate() {
        // Two single nodes make a cluster, one joins a cluster, and with none two clusters become one.
        let single_nodes = merge.sizes.iter().filter(|&&size| size == 1).count() as u32;
        row.clusters = row.clusters + single_nodes - 1;
        row.clustered += single_nodes;
        row.largest = row.largest.max(merge.sizes[0] + merge.sizes[1]);
        sums.inner_edges += edges_between[index];
        sums.squared_volumes += 2 * merge.volume_product;

        let ends_a_level = merges.get(index + 1).is_none_or(|next| next.height != merge.height);
        if ends_a_level {
            levels.push(SweepRow { tau: merge.height, modularity: sums.modularity(), ..row });
        }
    }
    levels.reverse();
    levels
}

/// Reads the levels off at multiples of `step`: up to the largest count, or up to 1.
pub(crate) fn on_grid(levels: &[SweepRow], score: Score, step: Option<f64>) -> Result<Vec<SweepRow>> {
    let (step, end) = match (score.is_whole(), step) {
        (true, Some(step)) if step < 1.0 || step.fract() != 0.0 => {
            return Err(Error::InvalidArgument(format!(
                "step {step} is not valid: for {score} it must be a whole number from 1 up"
            )));
        }
        (true, _) => (step.unwrap_or(1.0), levels.iter().rev().nth(1).map_or(0.0, |level| level.tau)),
        (_, Some(step)) if !(FINEST_STEP..=1.0).contains(&step) => {
            return Err(Error::InvalidArgument(format!(
                "step {step} is not valid: for {score} it must be from {FINEST_STEP} to 1"
            )));
        }
        _ => (step.unwrap_or(DEFAULT_FRACTIONAL_STEP), 1.0),
    };
    // Rounding makes 3 × 0.05 the same number as a typed 0.15.
    let round = |tau: f64| if score.is_whole() { tau } else { (tau * 1e12).round() / 1e12 };
    let grid = (0..).map(|index| round(f64::from(index) * step)).take_while(|&tau| tau <= end);
    Ok(grid.map(|tau| row_at(levels, tau)).collect())
}

/// The τ of the highest modularity; the lowest such τ.
pub(crate) fn best_tau(levels: &[SweepRow], score: Score) -> f64 {
    let mut best = 0;
    // The last level has no cluster.
    for level in 1..levels.len() - 1 {
        if levels[level].modularity > levels[best].modularity {
            best = level;
        }
    }
    plainest_tau(levels, best, score)
}

/// The τ with the fewest digits that selects a level: 0.47 for one that holds from 0.4615 to 0.4714.
pub(crate) fn plainest_tau(levels: &[SweepRow], level: usize, score: Score) -> f64 {
    const MOST_DIGITS: u32 = 14;
    if level == 0 {
        return 0.0;
    }
    let lowest = score.just_above(levels[level - 1].tau);
    let highest = levels[level].tau;
    for digits in 0..=MOST_DIGITS {
        let scale = 10u64.pow(digits) as f64;
        let rounded_down = (lowest * scale).floor();
        for tau in [rounded_down / scale, (rounded_down + 1.0) / scale] {
            if (lowest..=highest).contains(&tau) {
                return tau;
            }
        }
    }
    highest
}

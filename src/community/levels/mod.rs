//! A ladder of nested levels through the default groups, by one method for graphs and points.
//!
//! Two [sweeps](super::sweep) offer the levels. One joins the default groups into ever broader ones. The other sees only
//! the edges inside them, and builds them up again from single nodes. `choice` takes some of their steps, and
//! `nesting` polishes those.

mod advice;
mod choice;
mod nesting;
mod pieces;
mod size_limit;

pub(crate) use self::advice::has_large_group_that_splits;
pub(crate) use self::choice::MOST_LEVELS;
use self::choice::{choose, hardly_differ, says_something};
use self::nesting::{Level, nested_levels};
use self::pieces::{Pieces, sizes_of_each_step};
pub(crate) use self::size_limit::limit_sizes;
use super::contrast;
use super::find::{self, Found};
use super::labels::renumber;
use super::network::Network;
use super::points::{self, Copies};
use super::potts::Mass;
use super::scale::Scale;
use super::sizes::Sizes;
use super::sweep::{Course, Sweep};
use super::weighing::{Basis, Contrast, Weighing};
use crate::graph::Graph;
use crate::snn::WeightedGraph;

/// Roughly how much of the time goes to finding the default groups.
const SHARE_OF_THE_DEFAULT: f64 = 0.7;

/// The tightest groups of a graph are nearly cliques. A node may be alone among groups that have a seventh of all
/// their possible edges: a protein with one partner in a complex is seldom part of it.
const WITHIN_GROUPS_OF_A_GRAPH: Course = Course { mass: Mass::Nodes, start: 0.9, least_nodes: 2, tight_density: 0.15 };

#[derive(Debug)]
pub(crate) struct Ladder {
    /// The labels of each level, coarsest first. Each group is connected, and lies inside one of the level before.
    pub levels: Vec<Vec<u32>>,
    /// The scale of each level.
    pub scales: Vec<Scale>,
    /// The place of the default groups among the levels.
    pub default: usize,
    /// See [`Found`].
    pub has_structure: bool,
}

impl Ladder {
    /// Every node must have an edge. `report` is told roughly what share of the work is done.
    pub fn of(weighted: &WeightedGraph, basis: Basis, report: &dyn Fn(f64)) -> Self {
        let (Found { mut labels, scale, has_structure }, network) =
            find::default_groups(weighted, basis, &|share| report(SHARE_OF_THE_DEFAULT * share));
        let count = renumber(&mut labels);
        let between = match network.units.weighing {
            // These are low on every edge between groups, so the number of the edges says more.
            Weighing::Overlaps => Network::of(&weighted.graph.crs).contract(&labels, count),
            _ => network.contract(&labels, count),
        };
        // Where the edges say nothing even of the default groups, only the strongest can show finer ones.
        let within = if basis == Basis::Strength && contrast::saving_on_edges(&weighted.graph, &labels) <= 0.0 {
            Pieces::of(&find::network_of(&weighted.graph, Weighing::Strengths(Contrast::Sharp)), &labels, count)
        } else {
            Pieces::of(&network, &labels, count)
        };
        drop(network);

        let [coarser_course, finer_course] = courses_for(&weighted.graph);
        let (coarser, finer) = rayon::join(|| [Sweep::of(&between, coarser_course)], || within.sweep(finer_course));
        report((SHARE_OF_THE_DEFAULT + 1.0) / 2.0);
        let choice = choose(&sizes_of_each_step(&coarser), Sizes::of_labels(&labels), &sizes_of_each_step(&finer));

        let of_nodes =
            |(of_groups, scale): Level| (labels.iter().map(|&group| of_groups[group as usize]).collect(), scale);
        let coarser_levels = nested_levels(&coarser[0], &choice.coarser, &between).into_iter().map(of_nodes);
        let mut levels = without_near_copies(&labels, coarser_levels.rev());
        levels.retain(|(labels, _)| says_something(Sizes::of_labels(labels)));
        levels.reverse();
        let default = levels.len();
        let mut finer_levels = within.nested_levels(&finer, &choice.finer);
        let copies = Copies::of(&weighted.graph);
        finer_levels.iter_mut().for_each(|(labels, _)| copies.unite(labels));
        let finer_levels = without_near_copies(&labels, finer_levels);
        levels.push((labels, scale));
        levels.extend(finer_levels);
        let (levels, scales) = levels.into_iter().unzip();
        Self { levels, scales, default, has_structure }
    }
}

/// For the coarser levels, and for the finer.
fn courses_for(graph: &Graph) -> [Course; 2] {
    // Some groups are joined far more densely than is typical, so this starts above that.
    let between_groups = |mass| Course { mass, start: 2.0, least_nodes: 0, tight_density: 0.0 };
    match graph.geometry {
        // Degrees vary widely in a graph, and the groups of hubs would join first if only nodes were counted.
        None => [between_groups(Mass::Volume), WITHIN_GROUPS_OF_A_GRAPH],
        Some(_) => [between_groups(Mass::Nodes), points::COURSE],
    }
}

/// Polishing can bring two levels together. They come in order of their distance from the default.
fn without_near_copies(default: &[u32], levels: impl IntoIterator<Item = Level>) -> Vec<Level> {
    let mut last = Sizes::of_labels(default);
    let mut kept = Vec::new();
    for (labels, scale) in levels {
        let sizes = Sizes::of_labels(&labels);
        if !hardly_differ(sizes, last) {
            kept.push((labels, scale));
            last = sizes;
        }
    }
    kept
}

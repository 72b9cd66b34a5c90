//! Whether a move, a split or a join gains clearly, at the scale of the earlier groups.

use super::numbers::NO_NUMBER;
use super::traces::Trace;
use crate::community::description::{Description, Fit};
use crate::community::group::{Group, Objective};
use crate::community::partition::Partition;
use crate::community::potts::{Mass, Potts};
use crate::community::scale::{Rule, Scale};
use crate::community::search::benefit_of_the_doubt;

/// A group splits only if that would gain with so many times the edges between its parts. Two join only if that would
/// gain with so many times fewer.
pub(super) const MARGIN: f64 = 2.0;
/// A node moves only to a group that it has so many times more edges into than into its own.
const MARGIN_OF_A_MOVE: f64 = 1.25;

#[derive(Clone, Copy)]
enum Measure {
    Description(Description),
    Potts(Potts),
}

#[derive(Clone, Copy)]
pub(super) struct Judge {
    measure: Measure,
    /// Of the whole network.
    volume: u64,
    most_nodes: Option<u64>,
}

impl Judge {
    pub fn new(scale: &Scale, partition: &Partition<'_>) -> Self {
        let measure = match scale.rule {
            Rule::Description => Measure::Description(Description::fitted_to(&partition.groups)),
            Rule::Modularity(resolution) => Measure::Potts(Potts::modularity(partition.network, resolution)),
            Rule::Density(density) => Measure::Potts(Potts::new(Mass::Nodes, density)),
            // A point is best where most of its weight is.
            Rule::Shapes(_) => Measure::Potts(Potts::new(Mass::Nodes, 0.0)),
        };
        Self { measure, volume: partition.network.volume(), most_nodes: scale.most_nodes }
    }

    /// The numbers and traces are those of the earlier result.
    pub fn of_moves<'a>(self, numbers: &'a [u32], traces: &'a [Option<Trace>]) -> Reluctant<'a> {
        Reluctant { judge: self, numbers, traces }
    }

    /// What a merge of two groups may lose, if it is to be judged as though their border were `factor` times as heavy.
    pub fn allowance(&self, a: Group, b: Group, border: u64, factor: f64) -> f64 {
        if !self.has_room_for(a.nodes + b.nodes) {
            return f64::MIN;
        }
        // One edge is no reason to join, unless it ties a mere pair to a group.
        let supposed = ((border as f64 * factor) as u64).max(u64::from(a.nodes.min(b.nodes) == 2));
        let doubt = match &self.measure {
            Measure::Description(description) => benefit_of_the_doubt(description, a, b, supposed, self.volume),
            Measure::Potts(_) => 0.0,
        };
        self.worth(a.with(b, supposed)) - self.worth(a.with(b, border)) + doubt
    }

    /// What is asked of two earlier groups before they may join, beyond a gain.
    pub fn may_join(&self, a: Group, b: Group, border: u64) -> bool {
        // A single node has had its turn among the moves. And at a broad scale, a little noise would join everything.
        if a.nodes.min(b.nodes) == 1 || !a.attracts(b, (border as f64 * MARGIN) as u64, self.volume) {
            return false;
        }
        // Under a limit on size, the scale would join the parts of a large group again.
        self.most_nodes.is_none() || look_like_one_group(a, b, border)
    }

    fn has_room_for(&self, nodes: u64) -> bool {
        self.most_nodes.is_none_or(|most| nodes <= most)
    }
}

/// Together they have most of their edges inside, and are nearly as dense across their border as within.
fn look_like_one_group(a: Group, b: Group, border: u64) -> bool {
    let both = a.with(b, border);
    let pairs_within = (a.nodes * (a.nodes - 1) + b.nodes * (b.nodes - 1)) / 2;
    let density_within = (a.inner_edges + b.inner_edges) as f64 / pairs_within as f64;
    both.is_mostly_inside() && MARGIN * Mass::Nodes.density(a, b, border) >= density_within
}

impl Objective for Judge {
    fn worth(&self, group: Group) -> f64 {
        match &self.measure {
            Measure::Description(description) => description.worth(group),
            Measure::Potts(potts) => potts.worth(group),
        }
    }
}

/// The objective of single nodes. Those that had a group hold on to it.
pub(super) struct Reluctant<'a> {
    judge: Judge,
    numbers: &'a [u32],
    traces: &'a [Option<Trace>],
}

impl Objective for Reluctant<'_> {
    fn opens_groups(&self) -> bool {
        matches!(self.judge.measure, Measure::Potts(_))
    }

    fn lets_move(&self, node: u32, edges_left: u64, edges_joined: u64, joined: Group) -> bool {
        let is_new = self.numbers[node as usize] == NO_NUMBER;
        let hold = edges_left.saturating_add(self.traces[node as usize].map_or(0, |trace| trace.pull));
        // The scale is blind to the borders between the parts of a large group, so only the margin holds those.
        let margin = if self.judge.most_nodes.is_some() { MARGIN } else { MARGIN_OF_A_MOVE };
        self.judge.has_room_for(joined.nodes + 1) && (is_new || edges_joined as f64 > margin * hold as f64)
    }

    fn worth(&self, group: Group) -> f64 {
        match self.judge.measure {
            // As in the first search, the cost of naming has no say in where a node goes.
            Measure::Description(description) => Fit(description).worth(group),
            Measure::Potts(potts) => potts.worth(group),
        }
    }
}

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

/// The [`mingling`] up to which two sets of nodes can be the parts of a split, and from which they have become one.
pub(super) const MOST_MINGLING_OF_PARTS: f64 = 0.4;
const LEAST_MINGLING_OF_ONE_GROUP: f64 = 0.7;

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
    /// The multiplicity of one edge.
    one_edge: u64,
    most_nodes: Option<u64>,
    /// Whether a node may be alone.
    are_tight: bool,
}

impl Judge {
    pub fn new(scale: &Scale, partition: &Partition<'_>) -> Self {
        let one_edge = partition.network.units.edge;
        let measure = match scale.rule {
            Rule::Description => Measure::Description(Description::fitted_to(partition)),
            Rule::Modularity(resolution) => Measure::Potts(Potts::modularity(partition.network, resolution)),
            Rule::Density(density) => Measure::Potts(Potts::new(Mass::Nodes, density * one_edge)),
            // A point is best where most of its weight is.
            Rule::Shapes(_) => Measure::Potts(Potts::new(Mass::Nodes, 0.0)),
        };
        Self {
            measure,
            one_edge: one_edge as u64,
            volume: partition.network.volume(),
            most_nodes: scale.most_nodes,
            are_tight: scale.least_nodes == 1,
        }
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
        let supposed = ((border as f64 * factor) as u64).max(if a.nodes.min(b.nodes) == 2 {
            border.min(self.one_edge)
        } else {
            0
        });
        let doubt = match &self.measure {
            Measure::Description(description) => benefit_of_the_doubt(description, a, b, supposed, self.volume),
            Measure::Potts(_) => 0.0,
        };
        self.worth(a.with(b, supposed)) - self.worth(a.with(b, border)) + doubt
    }

    /// The same for a new group, which has no number to lose. Where groups need not be tight, one that is only a slice
    /// of another joins it at any scale.
    pub fn allowance_for_new(&self, a: Group, b: Group, border: u64) -> f64 {
        let is_a_slice = !self.are_tight && mingling(a, b, border, a.with(b, border)) > MOST_MINGLING_OF_PARTS;
        if is_a_slice && self.has_room_for(a.nodes + b.nodes) { f64::MAX } else { self.allowance(a, b, border, 1.0) }
    }

    /// The same for two earlier groups.
    pub fn allowance_for_earlier(&self, a: Group, b: Group, border: u64) -> f64 {
        // A single node has its turn among the moves.
        if a.nodes.min(b.nodes) == 1 || !self.has_room_for(a.nodes + b.nodes) {
            return f64::MIN;
        }
        if mingling(a, b, border, a.with(b, border)) >= LEAST_MINGLING_OF_ONE_GROUP {
            // A rule that looks at the whole graph can misjudge two that are much of it, or part of a larger merge.
            let goes_by_density = matches!(self.measure, Measure::Potts(Potts { mass: Mass::Nodes, .. }));
            return if goes_by_density { self.allowance(a, b, border, 1.0) } else { f64::MAX };
        }
        // At a broad scale, a little noise would join everything. So half of what chance gives is the least border.
        let is_above_noise = a.attracts(b, 2 * border, self.volume);
        // Under a limit on size, the scale would join the parts of a large group again.
        if is_above_noise && self.most_nodes.is_none() { self.allowance(a, b, border, 1.0 / MARGIN) } else { f64::MIN }
    }

    fn has_room_for(&self, nodes: u64) -> bool {
        self.most_nodes.is_none_or(|most| nodes <= most)
    }
}

/// The edges between two parts of a group, over those that chance would put there if the group had no parts.
pub(super) fn mingling(a: Group, b: Group, border: u64, whole: Group) -> f64 {
    let share_of = |part: Group| part.volume as f64 / whole.volume as f64;
    border as f64 / (2.0 * share_of(a) * share_of(b) * whole.inner_edges as f64)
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
        self.judge.are_tight && matches!(self.judge.measure, Measure::Potts(_))
    }

    fn lets_move(&self, node: u32, edges_left: u64, edges_joined: u64, joined: Group) -> bool {
        let is_new = self.numbers[node as usize] == NO_NUMBER;
        let hold = edges_left.saturating_add(self.traces[node as usize].map_or(0, |trace| trace.lead));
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

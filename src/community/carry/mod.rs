//! Carries the groups of an earlier graph on to today's, and changes them only where the graph clearly asks for it.
//!
//! 1. New nodes start in groups of their own.
//! 2. The nodes whose edges changed may move, and then the neighbours of those that do. That is the dynamic frontier
//!    of S. Sahu, "DF Louvain: fast incrementally expanding approach for community detection on dynamic graphs" (2024).
//! 3. A group is *worn* once enough of its edges have changed. Worn groups are looked at for `splits` and `joins`.
//! 4. The groups get their `numbers`.
//!
//! The `judge` asks a margin of each step, at the scale of the earlier groups. The earlier graph is gone by now, so
//! `traces` of it are kept with the groups.

mod joins;
mod judge;
mod numbers;
mod revision;
mod splits;
mod traces;

use std::collections::BTreeMap;

pub use self::numbers::Shifts;
use self::revision::Revision;
pub(crate) use self::traces::{GroupTrace, Trace};
use super::find::{Found, network_of};
use super::labels::relabelled;
use super::network::Network;
use super::scale::Scale;
use crate::graph::Graph;

/// A group is worn when so many edges have come or gone, as a share of those that it has.
const WEAR_OF_A_WORN_GROUP: f64 = 0.02;

/// Numbered groups, with all that it takes to carry them on.
#[derive(Debug)]
pub(crate) struct Trail {
    pub scale: Scale,
    /// The highest number that this result, or one that it comes from, has given out.
    pub last_number: u32,
    /// Every group by its number, also one that has lost all its nodes.
    pub groups: BTreeMap<u32, GroupTrace>,
    /// The group of each node. One that is in none has 0.
    pub numbers: Vec<u32>,
    /// `None` for a node that is in no group, and if the result is of a format that kept none.
    pub traces: Vec<Option<Trace>>,
}

/// What has become of the groups of a [`Trail`].
pub(crate) struct Carried<'a> {
    /// The group of each node.
    pub numbers: Vec<u32>,
    pub shifts: Shifts,
    pub scale: Scale,
    network: Network<'a>,
    /// That of each node. Groups that were found afresh have none.
    wear: Option<Vec<f64>>,
}

impl Trail {
    /// For groups that were just found. Every node is in one.
    pub fn starting_with(graph: &Graph, numbers: Vec<u32>, scale: Scale) -> Self {
        Self::of(graph, &network_of(graph, scale.weighing), numbers, scale)
    }

    fn of(graph: &Graph, network: &Network<'_>, numbers: Vec<u32>, scale: Scale) -> Self {
        let last_number = numbers.iter().copied().max().unwrap_or(0);
        let traces = traces::of_each_node(graph, network, &relabelled(&numbers)).into_iter().map(Some).collect();
        Self { scale, last_number, groups: traces::of_each_group(network, &numbers), numbers, traces }
    }

    /// Every node of the graph must have an edge. `is_unchanged` says that the graph is known to be the earlier one.
    pub fn carried_on<'a>(&self, graph: &'a Graph, is_unchanged: bool) -> Carried<'a> {
        let (scale, basis) = (self.scale.fitted_to(graph), self.scale.weighing.basis());
        let network = network_of(graph, scale.weighing);
        let changes =
            if is_unchanged { vec![0.0; network.len()] } else { traces::changed_edges(graph, basis, &self.traces) };
        let mut wear = self.wear_of_each_node(&changes);
        let mut labels = relabelled(&self.numbers);
        if changes.iter().any(|&change| change > 0.0) {
            let revision = Revision {
                graph,
                network: &network,
                numbers: &self.numbers,
                traces: &self.traces,
                groups: &self.groups,
                scale,
            };
            labels = revision.cut_up_newcomers(labels);
            // Before any node moves, or the moves would carve a new border into two groups that have become one.
            labels = revision.join_earlier_groups(&labels, &worn_nodes(&network, &labels, &wear));
            labels = revision.move_nodes(labels, changes.iter().map(|&change| change > 0.0).collect());
            let is_worn = worn_nodes(&network, &labels, &wear);
            labels = revision.regroup(labels, &is_worn);
            for (wear, _) in wear.iter_mut().zip(is_worn).filter(|&(_, is_worn)| is_worn) {
                *wear = 0.0;
            }
        }

        let (numbers, shifts) = self.numbers_for(&labels);
        Carried { numbers, shifts, scale, network, wear: Some(wear) }
    }

    /// Groups that were found afresh, with the numbers of the earlier ones that they overlap most.
    pub fn replaced_by<'a>(&self, graph: &'a Graph, found: &Found) -> Carried<'a> {
        let (numbers, shifts) = self.numbers_for(&found.labels);
        Carried { numbers, shifts, scale: found.scale, network: network_of(graph, found.scale.weighing), wear: None }
    }

    /// The trail of the groups that came from this one, which is needed only if they are kept.
    pub fn followed_by(&self, graph: &Graph, carried: Carried<'_>) -> Self {
        let mut next = Self::of(graph, &carried.network, carried.numbers, carried.scale);
        next.last_number = next.last_number.max(self.last_number);
        if let Some(wear) = &carried.wear {
            next.inherit_from(self, wear);
        }
        next
    }

    fn numbers_for(&self, labels: &[u32]) -> (Vec<u32>, Shifts) {
        numbers::give_out(&self.numbers, self.groups.keys().copied(), self.last_number, labels)
    }

    /// A lead or a pull is kept at its lowest, or one that grows a little each night would never be news.
    fn inherit_from(&mut self, earlier: &Self, wear: &[f64]) {
        for (number, group) in &mut self.groups {
            group.pull = earlier.groups.get(number).map_or(group.pull, |then| then.pull.min(group.pull));
        }
        for (node, number) in self.numbers.iter().enumerate() {
            self.groups.entry(*number).or_default().wear += wear[node];
            if let (Some(now), Some(then)) = (&mut self.traces[node], earlier.traces[node])
                && *number == earlier.numbers[node]
            {
                now.lead = now.lead.min(then.lead);
            }
        }
    }

    /// Each node takes an equal share of its group's wear along, wherever it goes.
    fn wear_of_each_node(&self, changes: &[f64]) -> Vec<f64> {
        let mut sizes: BTreeMap<u32, f64> = BTreeMap::new();
        for &number in &self.numbers {
            *sizes.entry(number).or_default() += 1.0;
        }
        let share_of = |number: &u32| self.groups.get(number).map_or(0.0, |group| group.wear / sizes[number]);
        self.numbers.iter().zip(changes).map(|(number, change)| share_of(number) + change).collect()
    }
}

/// Tells for each node whether its group is worn.
fn worn_nodes(network: &Network<'_>, labels: &[u32], wear: &[f64]) -> Vec<bool> {
    let mut wear_to_go = vec![0.0; labels.len()];
    for node in network.nodes() {
        let allowed = WEAR_OF_A_WORN_GROUP * network.neighbors(node).len() as f64;
        wear_to_go[labels[node as usize] as usize] += allowed - wear[node as usize];
    }
    labels.iter().map(|&label| wear_to_go[label as usize] <= 0.0).collect()
}

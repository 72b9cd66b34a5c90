//! Carries the groups of an earlier graph on to today's, and changes them only where the graph clearly asks for it.
//!
//! 1. New nodes start in small groups of their own.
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

use self::numbers::NO_NUMBER;
pub use self::numbers::Shifts;
use self::revision::Revision;
pub(crate) use self::traces::Trace;
use super::labels::relabelled;
use super::levels::limit_sizes;
use super::network::Network;
use super::scale::Scale;
use super::{find, leiden};
use crate::graph::Graph;

/// A group is worn when so many edges have come or gone, as a share of those that it has.
const WEAR_OF_A_WORN_GROUP: f64 = 0.02;

/// Numbered groups, with all that it takes to carry them on.
#[derive(Debug)]
pub(crate) struct Trail {
    pub scale: Scale,
    /// The highest number that this result, or one that it comes from, has given out.
    pub last_number: u32,
    /// For every group, by its number: roughly how many edges have come or gone at its nodes since it was last worn.
    pub wear: BTreeMap<u32, f64>,
    /// The group of each node. One that is in none has 0.
    pub numbers: Vec<u32>,
    /// `None` for a node that is in no group, and if the result is of a format that kept none.
    pub traces: Vec<Option<Trace>>,
}

impl Trail {
    /// For groups that were just found. They are numbered from 1, and every node is in one.
    pub fn starting_with(graph: &Graph, numbers: Vec<u32>, scale: Scale) -> Self {
        let last_number = numbers.iter().copied().max().unwrap_or(0);
        let traces = traces::of_each_node(graph, &network_at(graph, &scale), &numbers);
        let wear = (1..=last_number).map(|number| (number, 0.0)).collect();
        Self { scale, last_number, wear, numbers, traces: traces.into_iter().map(Some).collect() }
    }

    /// Every node of the graph must have an edge. `is_unchanged` says that the graph is known to be the earlier one.
    pub fn carried_on(&self, graph: &Graph, is_unchanged: bool) -> (Self, Shifts) {
        let scale = self.scale.fitted_to(graph);
        let network = network_at(graph, &scale);
        let changes = if is_unchanged { vec![0.0; network.len()] } else { traces::changed_edges(graph, &self.traces) };
        let mut wear = self.wear_of_each_node(&changes);
        let mut labels = self.labels_with_newcomers(graph, &network);
        if changes.iter().any(|&change| change > 0.0) {
            let revision = Revision { graph, network: &network, numbers: &self.numbers, traces: &self.traces, scale };
            labels = revision.move_nodes(labels, changes.iter().map(|&change| change > 0.0).collect());
            let is_worn = take_wear_of_worn_groups(&network, &labels, &mut wear);
            labels = revision.regroup(labels, &is_worn);
        }

        let (numbers, shifts) = numbers::give_out(&self.numbers, self.wear.keys().copied(), self.last_number, &labels);
        let mut traces = traces::of_each_node(graph, &network, &labels);
        let mut wear_of_groups = BTreeMap::new();
        for (node, &number) in numbers.iter().enumerate() {
            *wear_of_groups.entry(number).or_default() += wear[node];
            if let Some(earlier) = self.traces[node].filter(|_| number == self.numbers[node]) {
                // Or else a pull that grows a little each night would never move the node.
                traces[node].pull = traces[node].pull.min(earlier.pull);
            }
        }
        let last_number = numbers.iter().copied().fold(self.last_number, u32::max);
        let traces = traces.into_iter().map(Some).collect();
        (Self { scale, last_number, wear: wear_of_groups, numbers, traces }, shifts)
    }

    /// Each node takes an equal share of its group's wear along, wherever it goes.
    fn wear_of_each_node(&self, changes: &[f64]) -> Vec<f64> {
        let mut sizes: BTreeMap<u32, f64> = BTreeMap::new();
        for &number in &self.numbers {
            *sizes.entry(number).or_default() += 1.0;
        }
        let share_of = |number: &u32| self.wear.get(number).map_or(0.0, |wear| wear / sizes[number]);
        self.numbers.iter().zip(changes).map(|(number, change)| share_of(number) + change).collect()
    }

    /// If the new nodes joined their neighbours one by one, a whole new group would be scattered over the old ones.
    fn labels_with_newcomers(&self, graph: &Graph, network: &Network<'_>) -> Vec<u32> {
        let mut labels = relabelled(&self.numbers);
        let newcomers: Vec<u32> = network.nodes().filter(|&node| self.numbers[node as usize] == NO_NUMBER).collect();
        for (&node, tile) in newcomers.iter().zip(leiden::tiles(&network.among(&newcomers))) {
            labels[node as usize] = newcomers[tile as usize];
        }
        match self.scale.most_nodes {
            Some(most_nodes) => limit_sizes(graph, &[labels], most_nodes),
            None => labels,
        }
    }
}

fn network_at<'a>(graph: &'a Graph, scale: &Scale) -> Network<'a> {
    if scale.weighs_points { find::network_of(graph) } else { Network::of(&graph.crs) }
}

/// Tells for each node whether its group is worn. Those are about to be looked at, so their wear starts again from 0.
fn take_wear_of_worn_groups(network: &Network<'_>, labels: &[u32], wear: &mut [f64]) -> Vec<bool> {
    let mut wear_to_go = vec![0.0; labels.len()];
    for node in network.nodes() {
        let allowed = WEAR_OF_A_WORN_GROUP * network.neighbors(node).len() as f64;
        wear_to_go[labels[node as usize] as usize] += allowed - wear[node as usize];
    }
    let is_worn: Vec<bool> = labels.iter().map(|&label| wear_to_go[label as usize] <= 0.0).collect();
    for (wear, _) in wear.iter_mut().zip(&is_worn).filter(|&(_, &is_worn)| is_worn) {
        *wear = 0.0;
    }
    is_worn
}

//! The steps from the earlier groups to those of the changed graph.

use std::collections::BTreeMap;

use super::joins::{self, Joiners};
use super::judge::{Judge, MARGIN};
use super::numbers::{NO_NUMBER, inherited_numbers};
use super::splits;
use super::traces::{GroupTrace, Trace};
use crate::community::levels::limit_sizes;
use crate::community::moves::move_nodes;
use crate::community::network::Network;
use crate::community::partition::Partition;
use crate::community::points::{self, Copies};
use crate::community::scale::{Rule, Scale};
use crate::community::tidy::{absorb_crumbs, connected_pieces};
use crate::graph::{Geometry, Graph};

const MOST_PASSES: usize = 10;

pub(super) struct Revision<'a> {
    pub graph: &'a Graph,
    pub network: &'a Network<'a>,
    /// Of each node, in the earlier result.
    pub numbers: &'a [u32],
    pub traces: &'a [Option<Trace>],
    pub groups: &'a BTreeMap<u32, GroupTrace>,
    pub scale: Scale,
}

impl Revision<'_> {
    /// The new nodes have one label, and are cut where they clearly fall apart. If they joined their neighbours one by
    /// one, a whole new group would be scattered over the old ones.
    pub fn cut_up_newcomers(&self, labels: Vec<u32>) -> Vec<u32> {
        let is_new: Vec<bool> = self.numbers.iter().map(|&number| number == NO_NUMBER).collect();
        let pieces = connected_pieces(self.network, &labels);
        self.within_the_limit(splits::split_worn_groups(self.network, &pieces, &is_new, &self.judge_of(&pieces)))
    }

    pub fn join_earlier_groups(&self, labels: &[u32], is_worn: &[bool]) -> Vec<u32> {
        match self.scale.rule {
            Rule::Shapes(_) => labels.to_vec(),
            _ => self.join(labels.to_vec(), is_worn, Joiners::Earlier, &self.judge_of(labels)),
        }
    }

    /// Leaves each group connected.
    pub fn move_nodes(&self, labels: Vec<u32>, is_due: Vec<bool>) -> Vec<u32> {
        let mut partition = Partition::new(self.network, labels);
        partition.is_due = is_due;
        let judge = Judge::new(&self.scale, &partition);
        let reluctant = judge.of_moves(self.numbers, self.traces);
        move_nodes(&mut partition, &reluctant, MOST_PASSES);
        connected_pieces(self.network, &partition.labels)
    }

    /// Splits and joins groups, and then tidies their new borders.
    pub fn regroup(&self, labels: Vec<u32>, is_worn: &[bool]) -> Vec<u32> {
        let regrouped = match (self.scale.rule, &self.graph.geometry) {
            (Rule::Shapes(most_dimensions), Some(geometry)) => {
                self.reshape(&labels, is_worn, geometry, most_dimensions)
            }
            _ => {
                let judge = self.judge_of(&labels);
                self.join(
                    splits::split_worn_groups(self.network, &labels, is_worn, &judge),
                    is_worn,
                    Joiners::All,
                    &judge,
                )
            }
        };
        let is_due = self.around_changes(&labels, &regrouped);
        let mut labels = self.move_nodes(regrouped, is_due);
        absorb_crumbs(self.network, &mut labels, self.scale.least_nodes);
        match self.scale.rule {
            Rule::Shapes(_) => Copies::of(self.graph).settle(&mut labels),
            _ => Copies::of(self.graph).unite(&mut labels),
        }
        self.within_the_limit(labels)
    }

    fn judge_of(&self, labels: &[u32]) -> Judge {
        Judge::new(&self.scale, &Partition::new(self.network, labels.to_vec()))
    }

    fn join(&self, labels: Vec<u32>, is_worn: &[bool], joiners: Joiners, judge: &Judge) -> Vec<u32> {
        let numbers = inherited_numbers(self.numbers, &labels);
        let earlier_pull = |node: usize| self.groups.get(&numbers[node]).map(|group| group.pull);
        joins::join_groups(self.network, labels, earlier_pull, is_worn, joiners, judge)
    }

    fn within_the_limit(&self, labels: Vec<u32>) -> Vec<u32> {
        match self.scale.most_nodes {
            Some(most_nodes) => limit_sizes(self.graph, self.scale.weighing.basis(), &[labels], most_nodes),
            None => labels,
        }
    }

    /// Shapes have no objective. They are cut into tiles and joined as at first, with a bias towards the groups as
    /// they are.
    fn reshape(&self, labels: &[u32], is_worn: &[bool], geometry: &Geometry, most_dimensions: f64) -> Vec<u32> {
        if !is_worn.contains(&true) {
            return labels.to_vec();
        }
        let numbers = inherited_numbers(self.numbers, labels);
        // How many times the usual strength a border needs, for the tiles of these two nodes to join across it.
        let demand = |nodes: [u32; 2]| {
            let [a, b] = nodes.map(|node| node as usize);
            if numbers[a] == NO_NUMBER || numbers[b] == NO_NUMBER {
                return 1.0;
            }
            match (labels[a] == labels[b], is_worn[a] || is_worn[b]) {
                (true, false) => 0.0,
                (true, true) => 1.0 / MARGIN,
                (false, true) => MARGIN,
                (false, false) => f64::INFINITY,
            }
        };
        points::join_within(self.network, geometry, labels, most_dimensions, demand)
    }

    /// The nodes that a split or a join has taken to another group, and their neighbours.
    fn around_changes(&self, before: &[u32], after: &[u32]) -> Vec<bool> {
        let before: Vec<u32> = before.iter().map(|label| label + 1).collect();
        let inherited = inherited_numbers(&before, after);
        let mut is_due = vec![false; after.len()];
        for node in self.network.nodes().filter(|&node| inherited[node as usize] != before[node as usize]) {
            is_due[node as usize] = true;
            for &other in self.network.neighbors(node) {
                is_due[other as usize] = true;
            }
        }
        is_due
    }
}

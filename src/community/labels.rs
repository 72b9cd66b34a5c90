//! Partitions as one label for each node. A label is below the number of nodes.

use std::cmp::Reverse;

use hashbrown::HashMap;

use crate::cluster::NONE;

/// Numbers the labels from 0 by first use, and returns their count.
pub(super) fn renumber(labels: &mut [u32]) -> usize {
    let mut numbers = vec![NONE; labels.len()];
    let mut count = 0;
    for label in labels {
        let number = &mut numbers[*label as usize];
        if *number == NONE {
            *number = count;
            count += 1;
        }
        *label = *number;
    }
    count as usize
}

/// The nodes of each label, in order.
pub(crate) struct Members {
    starts: Vec<u32>,
    nodes: Vec<u32>,
}

impl Members {
    /// The labels are below `count`.
    pub fn new(labels: &[u32], count: usize) -> Self {
        Self::in_order(0..labels.len() as u32, labels, count)
    }

    /// The same in another order, which has every node once.
    pub fn in_order(order: impl Iterator<Item = u32>, labels: &[u32], count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        for &label in labels {
            starts[label as usize + 1] += 1;
        }
        for label in 0..count {
            starts[label + 1] += starts[label];
        }
        let mut next = starts.clone();
        let mut nodes = vec![0; labels.len()];
        for node in order {
            let next = &mut next[labels[node as usize] as usize];
            nodes[*next as usize] = node;
            *next += 1;
        }
        Self { starts, nodes }
    }

    /// For each node, its label and its place among the nodes of that label. Side by side, they cost one cache miss.
    pub fn labels_and_places(&self) -> Vec<(u32, u32)> {
        let mut pairs = vec![(0, 0); self.nodes.len()];
        for label in 0..self.starts.len() as u32 - 1 {
            for (&node, place) in self.of(label).iter().zip(0..) {
                pairs[node as usize] = (label, place);
            }
        }
        pairs
    }

    pub fn of(&self, label: u32) -> &[u32] {
        &self.nodes[self.starts[label as usize] as usize..self.starts[label as usize + 1] as usize]
    }
}

/// The nodes of each label, in the order in which groups are numbered: by falling size, ties by first member.
pub(crate) fn numbered_groups(labels: &[u32]) -> Vec<Vec<u32>> {
    let members = Members::new(labels, labels.len());
    let in_use = (0..labels.len() as u32).map(|label| members.of(label)).filter(|group| !group.is_empty());
    let mut groups: Vec<Vec<u32>> = in_use.map(<[u32]>::to_vec).collect();
    groups.sort_unstable_by_key(|group| (Reverse(group.len()), group[0]));
    groups
}

/// The number of each node's group, from 1 in the order of `groups`, which cover all nodes.
pub(crate) fn number_of_each_node(groups: &[Vec<u32>]) -> Vec<u32> {
    let mut numbers = vec![0; groups.iter().map(Vec::len).sum()];
    for (group, number) in groups.iter().zip(1..) {
        for &node in group {
            numbers[node as usize] = number;
        }
    }
    numbers
}

/// Labels for groups that go by any numbers: each group's first node.
pub(crate) fn relabelled(numbers: &[u32]) -> Vec<u32> {
    let mut first_nodes = HashMap::new();
    numbers.iter().zip(0..).map(|(&number, node)| *first_nodes.entry(number).or_insert(node)).collect()
}

//! Groups of the whole graph, and what the page could not work out about them from the nodes that it holds.

use serde_json::{Value, json};

use super::embedding::shortened;
use super::nodes::PageNodes;
use crate::cluster::NONE;
use crate::graph::Graph;

/// So many of the first groups of each partition get the exact shares of the attributes.
const COUNTED_GROUPS: usize = 500;

pub(super) struct Partition {
    /// The members of each, in the order in which the page lists the groups.
    pub groups: Vec<Vec<u32>>,
    /// For each node, the index of its group, or `NONE`.
    pub group_of: Vec<u32>,
}

impl Partition {
    pub fn of_groups(graph: &Graph, groups: Vec<Vec<u32>>) -> Self {
        let mut group_of = vec![NONE; graph.node_count()];
        for (members, index) in groups.iter().zip(0..) {
            for &node in members {
                group_of[node as usize] = index;
            }
        }
        Self { groups, group_of }
    }

    pub fn of_indexes(group_of: Vec<u32>, count: usize) -> Self {
        let mut groups = vec![Vec::new(); count];
        for (&index, node) in group_of.iter().zip(0..).filter(|&(&index, _)| index != NONE) {
            groups[index as usize].push(node);
        }
        Self { groups, group_of }
    }

    /// A label for every node: the first member of its group, or itself if it has none.
    pub fn labels(&self) -> Vec<u32> {
        let label_of = |(&index, node): (&u32, u32)| self.groups.get(index as usize).map_or(node, |members| members[0]);
        self.group_of.iter().zip(0..).map(label_of).collect()
    }

    /// The best-connected node of each of the first groups, as a summary has it: its place on the page, or else its name.
    pub fn top_nodes(&self, graph: &Graph, nodes: &PageNodes, most: usize) -> Value {
        let on_the_page = |name: &String| match graph.names.search(name).map(|node| nodes.places[node as usize]) {
            Some(place) if place != NONE => json!(place),
            _ => json!(shortened(name)),
        };
        let summaries = graph.summarize_ids(&self.groups[..most.min(self.groups.len())]);
        summaries.iter().map(|summary| summary.top_nodes.first().map(on_the_page)).collect()
    }
}

/// The first groups of each partition that the page shows, for counting the values of attributes in them.
#[derive(Default)]
pub(super) struct Census(Vec<Vec<Vec<u32>>>);

impl Census {
    /// Returns the partition's place in an attribute's `shares`.
    pub fn enrol(&mut self, partition: &Partition) -> usize {
        self.0.push(partition.groups.iter().take(COUNTED_GROUPS).cloned().collect());
        self.0.len() - 1
    }

    /// For each partition and each of its groups: a class and its number of nodes, in turn. A group that the page holds
    /// whole has none.
    pub fn shares(&self, nodes: &PageNodes, class_of_node: &[u8]) -> Value {
        let of_group = |members: &Vec<u32>| {
            let mut counts = [0; u8::MAX as usize];
            if members.iter().any(|&node| nodes.places[node as usize] == NONE) {
                for &node in members {
                    counts[usize::from(class_of_node[node as usize])] += 1;
                }
            }
            (0..).zip(counts).filter(|&(_, count)| count > 0).flat_map(<[u32; 2]>::from).collect::<Value>()
        };
        self.0.iter().map(|groups| groups.iter().map(of_group).collect::<Value>()).collect()
    }
}

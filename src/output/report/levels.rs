//! The levels of the communities, each of which the page shows as a grouping.

use hashbrown::HashSet;
use serde_json::Value;

use super::embedding::json_bytes;
use super::grouping::{self, MOST_GROUPS, index_on_page};
use super::nodes::PageNodes;
use super::partition::{Census, Partition};
use crate::base::{Progress, Result};
use crate::cluster::modularity::ModularitySums;
use crate::community::Basis;
use crate::community::labels::numbered_groups;
use crate::graph::Graph;
use crate::query::{KeptLadder, Search};
use crate::snn::WeightedGraph;

/// The members of a level that have an item for each listed group.
const LISTS_OF_GROUPS: [&str; 3] = ["sizes", "tops", "parents"];
/// However little room there is, a level lists so many groups.
const FEWEST_LISTED: usize = 200;

pub(super) struct Levels {
    /// Coarsest first, each with its modularity.
    partitions: Vec<(Partition, f64)>,
    default: usize,
    has_structure: bool,
}

impl Levels {
    pub fn find(weighted: &WeightedGraph, progress: &Progress) -> Result<Self> {
        let (graph, kept) = (weighted.graph(), KeptLadder::default());
        let ladder = Search::new(weighted, Basis::Edges, &kept, progress)?.ladder();
        // The search numbers only these.
        let linked = graph.crs.nodes_with_edges();
        let mut partitions = Vec::new();
        for labels in &ladder.levels {
            let mut groups = numbered_groups(labels);
            groups.iter_mut().flatten().for_each(|node| *node = linked[*node as usize]);
            let partition = Partition::of_groups(graph, groups);
            let modularity = ModularitySums::of(&graph.crs, &partition.labels()).modularity();
            partitions.push((partition, modularity));
        }
        Ok(Self { partitions, default: ladder.default, has_structure: ladder.has_structure })
    }

    /// That of the default level, if the graph has structure.
    pub fn modularity(&self) -> Option<f64> {
        self.has_structure.then(|| self.partitions[self.default].1)
    }

    /// A grouping for each.
    pub fn describe(&self, graph: &Graph, nodes: &PageNodes, census: &mut Census) -> Vec<Value> {
        (0..self.partitions.len()).map(|index| self.one(index, graph, nodes, census)).collect()
    }

    fn one(&self, index: usize, graph: &Graph, nodes: &PageNodes, census: &mut Census) -> Value {
        let (partition, modularity) = &self.partitions[index];
        let mut level = grouping::describe(graph, nodes, partition, *modularity, census);
        level["tops"] = partition.top_nodes(graph, nodes, MOST_GROUPS);
        level["level"] = (index + 1).into();
        level["isDefault"] = (index == self.default).into();
        if let Some((coarser, _)) = index.checked_sub(1).map(|before| &self.partitions[before]) {
            let parent_of = |members: &Vec<u32>| coarser.group_of[members[0] as usize];
            level["parents"] = partition.groups.iter().take(MOST_GROUPS).map(parent_of).collect();
        }
        // Nodes that share a group at the next level share one here, so the first of them stands for all.
        let finer = self.partitions.get(index + 1).map(|(finer, _)| finer);
        let mut seen = HashSet::new();
        let is_first = |&&node: &&u32| finer.is_none_or(|finer| seen.insert(finer.group_of[node as usize]));
        let group_of = |&node: &u32| index_on_page(partition.group_of[node as usize]);
        level["groupOfFirsts"] = nodes.ids.iter().filter(is_first).map(group_of).collect();
        if !self.has_structure {
            level["caution"] =
                "The graph shows no more structure than chance would, so these groups mean little.".into();
        }
        level
    }
}

/// The described levels, with as many of their groups listed as fit in `room` bytes.
pub(super) fn cut_to(room: usize, mut levels: Vec<Value>) -> Vec<Value> {
    let mut listed = MOST_GROUPS;
    while levels.iter().map(json_bytes).sum::<usize>() > room && listed > FEWEST_LISTED {
        listed = (listed * 2 / 3).max(FEWEST_LISTED);
        for level in &mut levels {
            for key in LISTS_OF_GROUPS {
                if let Some(Value::Array(list)) = level.get_mut(key) {
                    list.truncate(listed);
                }
            }
        }
    }
    levels
}

//! The question of levels: the communities at every scale.

use super::lasting::Lasting;
use super::search::{KeptLadder, Search};
use crate::base::{Progress, Result};
use crate::community::Basis;
use crate::community::carry::Trail;
use crate::community::labels::{number_of_each_node, numbered_groups};
use crate::snn::WeightedGraph;

/// Nested communities, from a few broad groups down to tight ones.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Levels {
    /// The nodes that have an edge, in name order. Every level covers them all.
    pub nodes: Vec<String>,
    /// From one to ten, coarsest first. Each group is connected, and lies inside one group of the level before.
    pub levels: Vec<Level>,
    /// See [`Communities::has_structure`](crate::Communities::has_structure).
    pub has_structure: bool,
}

/// The communities at one scale.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Level {
    /// Its number, from 1.
    pub level: u32,
    /// How many groups it has.
    pub clusters: u64,
    /// The median of their sizes.
    pub median_size: f64,
    /// The size of the largest.
    pub largest: u64,
    /// Their [modularity](crate::SweepRow::modularity), as [`Communities`](crate::Communities::modularity) have it.
    pub modularity: f64,
    /// True of exactly one level: that which [`communities`](WeightedGraph::communities) gives by default.
    pub is_default: bool,
    /// The group of each of the [nodes](Levels::nodes), numbered from 1 as `communities` numbers them.
    pub labels: Vec<u32>,
}

impl WeightedGraph {
    /// The [communities](Self::communities) at every scale, from one search.
    ///
    /// ```
    /// let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")];
    /// let found = snndb::Graph::from_links(links)?.weigh(&Default::default())?.levels()?;
    /// let default = found.levels.iter().find(|level| level.is_default).unwrap();
    /// assert_eq!(default.labels, [1, 1, 1, 2, 2, 2]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// None as yet; it has the form of [`Store::levels`](crate::Store::levels).
    pub fn levels(&self) -> Result<Levels> {
        self.levels_by(Basis::Edges)
    }

    /// The same, going by the edges alone or by their strengths too.
    ///
    /// # Errors
    /// Those of [`communities`](Self::communities) by strength.
    pub fn levels_by(&self, basis: Basis) -> Result<Levels> {
        Ok(Search::new(self, basis, &KeptLadder::default(), &Progress::default())?.levels())
    }
}

impl Search<'_> {
    pub fn levels(&self) -> Levels {
        let (graph, ladder) = (&self.weighted.graph, self.ladder());
        let mut levels = Vec::new();
        for (place, labels) in ladder.levels.iter().enumerate() {
            let groups = numbered_groups(labels);
            levels.push(Level {
                level: place as u32 + 1,
                clusters: groups.len() as u64,
                median_size: median_size(&groups),
                largest: groups.first().map_or(0, Vec::len) as u64,
                modularity: self.basis.modularity(graph, labels),
                is_default: place == ladder.default,
                labels: number_of_each_node(&groups),
            });
        }
        let nodes = graph.crs.nodes().map(|node| graph.name(node).to_owned()).collect();
        Levels { nodes, levels, has_structure: ladder.has_structure }
    }

    /// One of the [levels](Self::levels), as a result to keep.
    pub fn level_to_keep(&self, level: &Level) -> Lasting<'_> {
        let scale = self.ladder().scales[level.level as usize - 1];
        let graph = &self.weighted.graph;
        let trail = Trail::starting_with(graph, level.labels.clone(), scale);
        Lasting { graph, method: describe_level(level.level, self.basis), modularity: level.modularity, trail }
    }
}

/// The groups are in order of size.
fn median_size(groups: &[Vec<u32>]) -> f64 {
    if groups.is_empty() {
        return 0.0;
    }
    let [lower, upper] = [(groups.len() - 1) / 2, groups.len() / 2].map(|middle| groups[middle].len());
    (lower + upper) as f64 / 2.0
}

/// How a kept result says that it is this level.
pub(crate) fn describe_level(level: u32, basis: Basis) -> String {
    format!("{} at level {level}", basis.method())
}

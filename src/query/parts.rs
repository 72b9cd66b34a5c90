//! A part of a graph, with the figures that it has in the whole.

use super::communities::NO_STORE;
use super::rows::Node;
use crate::base::{Error, Result};
use crate::graph::{Names, Strength};
use crate::pairs::mutual;
use crate::snn::{Edge, WeightedGraph};

/// Some of a graph's nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The node of this name, and its neighbours.
    Around(String),
    /// One group of the result that a store keeps under this name.
    Cluster(String, u32),
}

/// The nodes of a [`Part`], and what joins any two of them. Degrees, weights and scores are those of the whole graph.
#[derive(Clone, Debug, Default)]
pub struct Subgraph {
    names: Names,
    /// The degree, triangles and involvements of each.
    figures: Vec<(u32, u64, u64)>,
    /// Each edge from both ends, in order.
    rows: Vec<PartRow>,
    pub(crate) keeps_strengths: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PartRow {
    /// Places among the part's nodes.
    pub ends: [u32; 2],
    pub snn: u32,
    pub strength: Strength,
    /// Whether the first links to the second.
    pub is_linked: bool,
}

impl Subgraph {
    /// The nodes are in name order.
    pub(crate) fn new<'a>(
        nodes: impl IntoIterator<Item = Node<'a>>,
        mut rows: Vec<PartRow>,
        keeps_strengths: bool,
    ) -> Self {
        rows.sort_unstable_by_key(|row| row.ends);
        let mut subgraph = Self { rows, keeps_strengths, ..Self::default() };
        for node in nodes {
            subgraph.names.push(node.name);
            subgraph.figures.push((node.degree, node.triangles, node.involvements));
        }
        subgraph
    }

    /// In name order.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let node = |(name, &(degree, triangles, involvements))| Node { name, degree, triangles, involvements };
        self.names.iter().zip(&self.figures).map(node)
    }

    /// Each once, by source and then target in name order. They do not know their [`Score::Jp`](crate::Score::Jp).
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        self.rows.iter().filter(|row| row.ends[0] < row.ends[1]).map(|row| Edge {
            source: self.names.get(row.ends[0]),
            target: self.names.get(row.ends[1]),
            snn: row.snn,
            strength: row.strength,
            degrees: row.ends.map(|end| self.figures[end as usize].0),
            place: Default::default(),
        })
    }

    /// Each link's source and target, in name order.
    pub fn links(&self) -> impl Iterator<Item = (&str, &str)> {
        self.rows.iter().filter(|row| row.is_linked).map(|row| row.ends.map(|end| self.names.get(end)).into())
    }

    pub(crate) fn has_node(&self, name: &str) -> bool {
        self.names.search(name).is_some()
    }
}

impl WeightedGraph {
    /// A part of the graph.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let part = weighted.part(&snndb::Part::Around("d".into()))?;
    /// assert_eq!(part.nodes().map(|node| (node.name, node.degree)).collect::<Vec<_>>(), [("c", 3), ("d", 1)]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`], and [`Error::InvalidArgument`] for a cluster, which only a store keeps.
    pub fn part(&self, part: &Part) -> Result<Subgraph> {
        let Part::Around(name) = part else { return Err(Error::InvalidArgument(NO_STORE.into())) };
        let (graph, centre) = (&self.graph, self.graph.id(name)?);
        let mut members = [graph.crs.row(centre), &[centre]].concat();
        members.sort_unstable();
        let mut rows = Vec::new();
        for (&node, place) in members.iter().zip(0..) {
            for (slot, (other, direction)) in graph.crs.slots(node).zip(graph.crs.directed_row(node)) {
                if let Ok(other_place) = members.binary_search(&other) {
                    rows.push(PartRow {
                        ends: [place, other_place as u32],
                        snn: self.weights[slot],
                        strength: graph.strength_at(slot),
                        is_linked: direction.is_out(),
                    });
                }
            }
        }
        let involvements = mutual::involvements(&graph.crs);
        let nodes = members.iter().map(|&node| self.node(node, involvements[node as usize]));
        Ok(Subgraph::new(nodes, rows, graph.strengths.is_some()))
    }
}

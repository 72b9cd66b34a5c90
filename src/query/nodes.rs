//! Questions about single nodes and their pairs.

use crate::base::Result;
use crate::graph::{Strength, name_order};
use crate::pairs::{MutualLinks, Similar, SimilarOptions, Via};
use crate::snn::{Method, Score, WeightedGraph};

/// One neighbour of a node, with the scores of the edge between them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Neighbor {
    /// The neighbour's name.
    pub node: String,
    /// The number of nodes joined to both.
    pub snn: u32,
    /// See [`Score::Jaccard`].
    pub jaccard: f64,
    /// See [`Score::Cosine`].
    pub cosine: f64,
    /// See [`Edge::strength`](crate::Edge::strength).
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub strength: Option<f64>,
}

impl Neighbor {
    pub(crate) fn new(node: String, snn: u32, [a, b]: [u32; 2], strength: Strength) -> Self {
        Self {
            node,
            snn,
            jaccard: Score::Jaccard.of(snn, a, b),
            cosine: Score::Cosine.of(snn, a, b),
            strength: strength.get(),
        }
    }

    pub(crate) fn sort_heaviest_first(neighbors: &mut [Self]) {
        neighbors.sort_by(|a, b| b.snn.cmp(&a.snn).then_with(|| name_order(&a.node, &b.node)));
    }
}

impl WeightedGraph {
    /// The neighbours of a node, heaviest edge first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let neighbors = weighted.neighbors("c")?;
    /// assert_eq!(neighbors.iter().map(|neighbor| neighbor.snn).collect::<Vec<_>>(), [1, 1, 0]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode).
    pub fn neighbors(&self, node: &str) -> Result<Vec<Neighbor>> {
        Ok(self.neighbors_where(self.graph.id(node)?, |_| true))
    }

    /// Those of the [`neighbors`](Self::neighbors) of `node` that `other` has too, whether or not an edge joins the two.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// assert_eq!(weighted.shared_neighbors("a", "d")?[0].node, "c");
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode).
    pub fn shared_neighbors(&self, node: &str, other: &str) -> Result<Vec<Neighbor>> {
        let (id, other) = (self.graph.id(node)?, self.graph.id(other)?);
        Ok(self.neighbors_where(id, |neighbor| self.graph.crs.slot(other, neighbor).is_some()))
    }

    fn neighbors_where(&self, id: u32, is_wanted: impl Fn(u32) -> bool) -> Vec<Neighbor> {
        let mut neighbors = Vec::new();
        let graph = &self.graph;
        for (slot, &other) in graph.crs.slots(id).zip(graph.crs.row(id)).filter(|&(_, &other)| is_wanted(other)) {
            let (name, degrees) = (graph.name(other).to_owned(), [graph.crs.degree(id), graph.crs.degree(other)]);
            neighbors.push(Neighbor::new(name, self.weights[slot], degrees, graph.strength_at(slot)));
        }
        Neighbor::sort_heaviest_first(&mut neighbors);
        neighbors
    }

    /// The `top` nodes, or all, that share neighbours with `node`: most first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let similar = weighted.similar("d", snndb::Via::Any, Some(1))?;
    /// assert_eq!((similar[0].node.as_str(), similar[0].adjacent), ("a", false));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode).
    pub fn similar(&self, node: &str, via: Via, top: Option<usize>) -> Result<Vec<Similar>> {
        self.graph.similar(node, via, top)
    }

    /// See [`Graph::similar_with`](crate::Graph::similar_with).
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode).
    pub fn similar_with(&self, node: &str, options: &SimilarOptions) -> Result<Vec<Similar>> {
        self.graph.similar_with(node, options)
    }

    /// The total of mutual links, and the `top` pages by involvements, or all of them.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// // No two of these pages link to the same one.
    /// assert_eq!(weighted.mutual(Some(10))?.total, 0);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// None today. It returns a `Result` as the same method of a [`Store`](crate::Store) does.
    pub fn mutual(&self, top: Option<usize>) -> Result<MutualLinks> {
        self.graph.mutual(Method::Crs, top)
    }
}

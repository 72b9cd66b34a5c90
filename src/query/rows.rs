//! Streams all nodes, edges or links in name order.

use crate::base::{Error, Flow, Result};
use crate::pairs::mutual;
use crate::snn::{Edge, Threshold, WeightedGraph};

/// Enough to be worth waking the threads for, and a few megabytes of text.
pub(crate) const EDGES_IN_A_BATCH: usize = 1 << 15;

/// A node and its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Node<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its number of edges.
    pub degree: u32,
    /// The number of triangles it is a corner of.
    pub triangles: u64,
    /// The number of mutual links it is one of the two pages of.
    pub involvements: u64,
}

impl WeightedGraph {
    /// Calls `visit` with each node, in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let mut degrees = Vec::new();
    /// weighted.visit_nodes(|node| {
    ///     degrees.push(node.degree);
    ///     Ok::<_, snndb::Error>(())
    /// })?;
    /// assert_eq!(degrees, [2, 2, 3, 1]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_nodes<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(Node<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        let graph = &self.graph;
        for (node, involvements) in graph.crs.nodes().zip(mutual::involvements(&graph.crs)) {
            if visit(self.node(node, involvements))?.flow().is_break() {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn node(&self, id: u32, involvements: u64) -> Node<'_> {
        Node {
            name: self.graph.name(id),
            degree: self.graph.crs.degree(id),
            triangles: self.triangles_at(id),
            involvements,
        }
    }

    /// Calls `visit` with each edge once, by source and then target in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// use std::ops::ControlFlow;
    ///
    /// let mut first_bridge = None;
    /// weighted.visit_edges(|edge| -> snndb::Result<_> {
    ///     if edge.snn > 0 {
    ///         return Ok(ControlFlow::Continue(()));
    ///     }
    ///     first_bridge = Some(format!("{}-{}", edge.source, edge.target));
    ///     Ok(ControlFlow::Break(()))
    /// })?;
    /// assert_eq!(first_bridge.as_deref(), Some("c-d"));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_edges<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(Edge<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        for edge in self.edges() {
            if visit(edge)?.flow().is_break() {
                break;
            }
        }
        Ok(())
    }

    /// Like [`visit_edges`](Self::visit_edges), for the edges that pass a threshold, and many at a time.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let mut count = 0;
    /// weighted.visit_edge_batches(snndb::Threshold::count(1), |edges| Ok::<_, snndb::Error>(count += edges.len()))?;
    /// assert_eq!(count, 3);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there.
    pub fn visit_edge_batches<F: Flow, E: From<Error>>(
        &self,
        threshold: Threshold,
        mut visit: impl FnMut(&[Edge<'_>]) -> Result<F, E>,
    ) -> Result<(), E> {
        let mut passing = self.edges().filter(|edge| edge.score(threshold.score()) >= threshold.tau());
        loop {
            let batch: Vec<Edge<'_>> = passing.by_ref().take(EDGES_IN_A_BATCH).collect();
            if batch.is_empty() || visit(&batch)?.flow().is_break() {
                return Ok(());
            }
        }
    }

    /// Calls `visit` with each link's source and target, in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// use std::io::Write;
    ///
    /// let mut text = Vec::new();
    /// weighted.visit_links(|source, target| Ok::<_, snndb::Error>(write!(text, "{source}>{target} ")?))?;
    /// assert_eq!(text, b"a>b b>c c>a c>d ");
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_links<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(&str, &str) -> Result<F, E>,
    ) -> Result<(), E> {
        for (source, target) in self.graph.links() {
            if visit(self.graph.name(source), self.graph.name(target))?.flow().is_break() {
                break;
            }
        }
        Ok(())
    }
}

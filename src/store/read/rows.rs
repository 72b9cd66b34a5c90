//! The whole graph: streamed in name order, in memory that follows the nodes alone, or loaded.

use std::ops::ControlFlow;

use rusqlite::Connection;

use super::edge_stream;
use crate::base::{Error, Flow, Result, Visit, with_callers_error};
use crate::graph::Graph;
use crate::query::Node;
use crate::snn::{Edge, Score, Threshold, WeightedGraph};
use crate::store::Store;
use crate::store::fault::StoreResult;
use crate::store::tables::figures::Figures;
use crate::store::tables::load;
use crate::store::tables::nodes::NodeTable;

impl Store {
    /// Calls `visit` with each node, in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let mut degrees = Vec::new();
    /// store.visit_nodes(|node| {
    ///     degrees.push(node.degree);
    ///     Ok::<_, snndb::Error>(())
    /// })?;
    /// assert_eq!(degrees, [2, 2, 3, 1]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `visit`, [`Error::NeedsCompute`], and the [store errors](Store#errors).
    pub fn visit_nodes<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(Node<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        with_callers_error(|pass| self.read(|db| stream_nodes(db, &mut |node| pass(visit(node)))))
    }

    /// Calls `visit` with each edge once, by source and then target in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// use std::ops::ControlFlow;
    ///
    /// let mut first_bridge = None;
    /// store.visit_edges(|edge| -> snndb::Result<_> {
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
    /// Those of `visit`, [`Error::NeedsCompute`], and the [store errors](Store#errors).
    pub fn visit_edges<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(Edge<'_>) -> Result<F, E>,
    ) -> Result<(), E> {
        with_callers_error(|pass| {
            self.read(|db| {
                edge_stream::edges(db, Threshold::count(0), &mut |edges| each(edges, |edge| pass(visit(edge))))
            })
        })
    }

    /// Like [`visit_edges`](Self::visit_edges), for the edges that pass a threshold, and many at a time. If the store has
    /// the score's hierarchy, it reads only the rows of the nodes that are in a cluster. By [`Score::Jp`] it loads the graph.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let mut count = 0;
    /// store.visit_edge_batches(snndb::Threshold::count(1), |edges| Ok::<_, snndb::Error>(count += edges.len()))?;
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
        // No row holds this score.
        if threshold.score() == Score::Jp {
            return self.weighted_graph()?.visit_edge_batches(threshold, visit);
        }
        with_callers_error(|pass| self.read(|db| edge_stream::edges(db, threshold, &mut |edges| pass(visit(edges)))))
    }

    /// Calls `visit` with each link's source and target, in name order, until it [stops](Flow) or fails.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// use std::io::Write;
    ///
    /// let mut text = Vec::new();
    /// store.visit_links(|source, target| Ok::<_, snndb::Error>(write!(text, "{source}>{target} ")?))?;
    /// assert_eq!(text, b"a>b b>c c>a c>d ");
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `visit`, and the [store errors](Store#errors). It needs no weights.
    pub fn visit_links<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(&str, &str) -> Result<F, E>,
    ) -> Result<(), E> {
        with_callers_error(|pass| {
            self.read(|db| {
                edge_stream::links(db, &mut |links| each(links, |link| pass(visit(link.source, link.target))))
            })
        })
    }

    /// Reads the whole graph into memory. Needs no weights.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// assert_eq!(store.graph()?.row_ptr(), [0, 2, 4, 7, 8]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it cannot fit, and the [store errors](Store#errors).
    pub fn graph(&self) -> Result<Graph> {
        self.read(|db| Ok(load::graph(db, &self.options)?.0))
    }

    /// Reads the whole graph and its weights into memory.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// assert_eq!(store.weighted_graph()?.triangles(), 1);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it cannot fit, [`Error::NeedsCompute`], and the [store errors](Store#errors).
    pub fn weighted_graph(&self) -> Result<WeightedGraph> {
        self.read(|db| load::weighted_graph(db, &self.options))
    }

    /// The same as [`visit_nodes`](Self::visit_nodes), except that it cannot stop early.
    ///
    /// # Errors
    /// As there.
    #[deprecated(note = "use `visit_nodes`")]
    pub fn for_each_node(&self, visit: impl FnMut(Node<'_>) -> Result<()>) -> Result<()> {
        self.visit_nodes(visit)
    }

    /// The same as [`visit_edges`](Self::visit_edges), except that it cannot stop early.
    ///
    /// # Errors
    /// As there.
    #[deprecated(note = "use `visit_edges`")]
    pub fn for_each_edge(&self, visit: impl FnMut(Edge<'_>) -> Result<()>) -> Result<()> {
        self.visit_edges(visit)
    }

    /// The same as [`visit_links`](Self::visit_links), except that it cannot stop early.
    ///
    /// # Errors
    /// As there.
    #[deprecated(note = "use `visit_links`")]
    pub fn for_each_link(&self, visit: impl FnMut(&str, &str) -> Result<()>) -> Result<()> {
        self.visit_links(visit)
    }
}

fn stream_nodes(db: &Connection, visit: &mut dyn FnMut(Node<'_>) -> Visit) -> StoreResult<()> {
    Figures::require(db)?;
    let nodes = NodeTable::read(db)?;
    let mut query = db.prepare("SELECT degree, triangles, involvements FROM snn_node WHERE id = ?")?;
    for index in nodes.names.ids_in_name_order() {
        let (degree, triangles, involvements): (u32, i64, i64) =
            query.query_row([nodes.ids[index as usize]], |row| row.try_into())?;
        let name = nodes.names.get(index);
        if visit(Node { name, degree, triangles: triangles as u64, involvements: involvements as u64 })?.is_break() {
            break;
        }
    }
    Ok(())
}

fn each(edges: &[Edge<'_>], mut visit: impl FnMut(Edge<'_>) -> Visit) -> Visit {
    for &edge in edges {
        if visit(edge)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}

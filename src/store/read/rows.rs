//! The whole graph: streamed in name order, in memory that follows the nodes alone, or loaded.

use std::ops::ControlFlow;

use rusqlite::Connection;

use crate::base::{Error, Flow, Result, Visit, with_callers_error};
use crate::graph::Graph;
use crate::query::Node;
use crate::snn::{Edge, WeightedGraph};
use crate::store::Store;
use crate::store::fault::StoreResult;
use crate::store::tables::adjacency::Layout;
use crate::store::tables::figures::Figures;
use crate::store::tables::load;
use crate::store::tables::nodes::NodeTable;

/// Pairs are looked up this many at a time, in short loops whose cache misses overlap.
const BATCH: usize = 4096;

type EdgeVisitor<'a> = &'a mut dyn FnMut(Edge<'_>) -> Visit;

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
        with_callers_error(|pass| self.read(|db| stream_edges(db, &mut |edge| pass(visit(edge)))))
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
        with_callers_error(|pass| self.read(|db| stream_links(db, &mut |link| pass(visit(link.source, link.target)))))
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

fn stream_edges(db: &Connection, visit: EdgeVisitor<'_>) -> StoreResult<()> {
    let ordered_nodes = Figures::require(db)?.ordered_nodes;
    let rows = Layout::of(db)?.rows_to_later_names("?1", ordered_nodes);
    let query = format!("SELECT neighbor, snn FROM snn_adjacency a WHERE {rows}");
    stream_pairs(db, &query, Targets::LaterNames, visit)
}

/// Each link comes as an edge of weight 0.
fn stream_links(db: &Connection, visit: EdgeVisitor<'_>) -> StoreResult<()> {
    let rows = Layout::of(db)?.rows_of("?1");
    let query = format!("SELECT neighbor, 0 FROM snn_adjacency a WHERE {rows} AND linked AND neighbor <> ?1");
    stream_pairs(db, &query, Targets::All, visit)
}

#[derive(Clone, Copy, PartialEq)]
enum Targets {
    All,
    LaterNames,
}

/// Indexes into the [`NodeTable`], and a weight.
struct Pair {
    source: u32,
    target: u32,
    snn: u32,
}

/// Runs `query`, which gives a neighbour and a weight, for each node in name order.
fn stream_pairs(db: &Connection, query: &str, targets: Targets, visit: EdgeVisitor<'_>) -> StoreResult<()> {
    let nodes = NodeTable::read(db)?;
    let by_name = nodes.names.ids_in_name_order();
    let mut ranks = vec![0; by_name.len()];
    for (rank, &index) in by_name.iter().enumerate() {
        ranks[index as usize] = rank as u32;
    }
    let is_in_order = by_name.is_sorted();
    let rank = |node: u32| if is_in_order { node } else { ranks[node as usize] };

    let mut query = db.prepare(query)?;
    let mut batch: Vec<Pair> = Vec::new();
    for (place, &source) in by_name.iter().enumerate() {
        let start = batch.len();
        let mut rows = query.query([nodes.ids[source as usize]])?;
        while let Some(row) = rows.next()? {
            let target = nodes.index_of(row.get(0)?)?;
            if targets == Targets::All || rank(target) > rank(source) {
                batch.push(Pair { source, target, snn: row.get(1)? });
            }
        }
        batch[start..].sort_unstable_by_key(|pair| rank(pair.target));
        if batch.len() >= BATCH || place + 1 == by_name.len() {
            if visit_all(&nodes, &batch, visit)?.is_break() {
                break;
            }
            batch.clear();
        }
    }
    Ok(())
}

fn visit_all(nodes: &NodeTable, pairs: &[Pair], visit: EdgeVisitor<'_>) -> Visit {
    let edge = |pair: &Pair| Edge {
        source: nodes.names.get(pair.source),
        target: nodes.names.get(pair.target),
        snn: pair.snn,
        degrees: [nodes.degrees[pair.source as usize], nodes.degrees[pair.target as usize]],
    };
    for chunk in pairs.chunks(BATCH) {
        let edges: Vec<Edge<'_>> = chunk.iter().map(edge).collect();
        for edge in edges {
            if visit(edge)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

//! Reads the whole graph back: one ordered query gives the compressed rows with no sort.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rusqlite::Connection;
use rusqlite::functions::{Aggregate, Context, FunctionFlags};
use rusqlite::types::ValueRef;

use super::figures::Figures;
use super::nodes::NodeTable;
use crate::base::{Error, Result};
use crate::graph::{Crs, Graph, GraphBuilder, Key, Names, UncheckedRows};
use crate::snn::{NO_WEIGHT, WeightedGraph};
use crate::store::StoreOptions;
use crate::store::fault::{Fault, StoreResult};
use crate::system::memory;

/// The nodes and their rows as they are stored, which after an edit by hand need not be a valid graph. Only
/// the indexes in `rows` have been checked: each is that of a node.
pub(crate) struct Stored {
    pub nodes: NodeTable,
    pub rows: UncheckedRows,
    pub weights: Vec<u32>,
}

impl Stored {
    pub fn read(db: &Connection) -> StoreResult<Self> {
        if let Some(figures) = Figures::read(db)? {
            memory::require_room(figures.nodes as u64, figures.edges as u64)?;
        }
        let rows = UncheckedRows { row_ptr: vec![0], col_idx: Vec::new(), linked: Vec::new() };
        let empty = Self { nodes: NodeTable::read(db)?, rows, weights: Vec::new() };
        let collector = Collector(Arc::new(Mutex::new(Some(Ok(empty)))));
        db.create_aggregate_function("snn_collect", 4, FunctionFlags::SQLITE_DIRECTONLY, collector.clone())?;
        let query = "SELECT snn_collect(node, neighbor, snn, linked) FROM (SELECT * FROM snn_adjacency ORDER BY node, neighbor)";
        db.query_row(query, [], |_| Ok(()))?;
        let mut stored = collector.take()?;
        stored.rows.row_ptr.resize(stored.nodes.ids.len() + 1, stored.rows.col_idx.len());
        Ok(stored)
    }

    fn push(&mut self, [node, neighbor, snn, linked]: [ValueRef<'_>; 4]) -> StoreResult<()> {
        let Self { nodes, rows, weights } = self;
        let node = nodes.index_of(node.as_i64()?)? as usize;
        if node + 1 < rows.row_ptr.len() {
            return Err(Fault::Invalid("the rows of snn_adjacency are out of order".into()));
        }
        rows.row_ptr.resize(node + 1, rows.col_idx.len());
        rows.col_idx.push(nodes.index_of(neighbor.as_i64()?)?);
        weights.push(snn.as_i64().ok().and_then(|snn| snn.try_into().ok()).unwrap_or(NO_WEIGHT));
        rows.linked.push(linked.as_i64()? != 0);
        Ok(())
    }

    /// The graph, with the stored weights if the tables already hold it slot for slot. After an `add`
    /// of new nodes or an edit by hand they may not, and it is built anew from the links.
    pub fn into_graph(self) -> StoreResult<(Graph, Option<Vec<u32>>)> {
        let Self { nodes: NodeTable { names, is_dense, .. }, rows, weights } = self;
        let crs = if is_dense && names.is_in_name_order() { Crs::from_rows(rows) } else { Err(rows) };
        match crs {
            Ok(crs) => Ok((Graph { names, crs }, Some(weights))),
            Err(rows) => {
                drop(weights);
                Ok((rebuild(&names, rows)?, None))
            }
        }
    }
}

/// An aggregate function that keeps its arguments. SQLite hands rows to one about a third faster
/// than it returns them. The result passes in and out through the lock, once each way.
#[derive(Clone)]
struct Collector(Arc<Mutex<Option<StoreResult<Stored>>>>);

impl Collector {
    fn slot(&self) -> MutexGuard<'_, Option<StoreResult<Stored>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> StoreResult<Stored> {
        self.slot().take().unwrap_or_else(|| Err(Error::Sql("snn_collect is private to snndb".into()).into()))
    }
}

impl Aggregate<AssertUnwindSafe<StoreResult<Stored>>, bool> for Collector {
    fn init(&self, _: &mut Context<'_>) -> rusqlite::Result<AssertUnwindSafe<StoreResult<Stored>>> {
        Ok(AssertUnwindSafe(self.take()))
    }

    fn step(&self, row: &mut Context<'_>, state: &mut AssertUnwindSafe<StoreResult<Stored>>) -> rusqlite::Result<()> {
        if let Ok(stored) = &mut state.0
            && let Err(fault) = stored.push([0, 1, 2, 3].map(|column| row.get_raw(column)))
        {
            state.0 = Err(fault);
        }
        Ok(())
    }

    fn finalize(
        &self,
        _: &mut Context<'_>,
        state: Option<AssertUnwindSafe<StoreResult<Stored>>>,
    ) -> rusqlite::Result<bool> {
        // With no rows there is no state, and the empty result is still in the lock.
        if let Some(state) = state {
            *self.slot() = Some(state.0);
        }
        Ok(true)
    }
}

fn rebuild(names: &Names, rows: UncheckedRows) -> Result<Graph> {
    let mut builder = GraphBuilder::default();
    let keys: Vec<Key> = names.iter().map(|name| builder.key(name)).collect();
    for (&key, slots) in keys.iter().zip(rows.row_ptr.windows(2)) {
        builder.add_node(key);
        for slot in (slots[0]..slots[1]).filter(|&slot| rows.linked[slot]) {
            builder.add_link(key, keys[rows.col_idx[slot] as usize], false);
        }
    }
    drop(rows);
    builder.finish()
}

pub(crate) fn graph(db: &Connection, options: &StoreOptions) -> StoreResult<(Graph, Option<Vec<u32>>)> {
    options.progress.phase("load", || Stored::read(db)?.into_graph())
}

pub(crate) fn weighted_graph(db: &Connection, options: &StoreOptions) -> StoreResult<WeightedGraph> {
    Figures::require(db)?;
    match graph(db, options)? {
        (graph, Some(weights)) => {
            let crs = &graph.crs;
            // Later steps size tables by the weights.
            let is_possible = |node| weights[crs.slots(node)].iter().all(|&weight| weight < crs.degree(node));
            match crs.nodes().find(|&node| !is_possible(node)) {
                Some(node) => {
                    Err(Fault::Invalid(format!("an edge of node {:?} has an impossible weight", graph.name(node))))
                }
                None => Ok(WeightedGraph { graph, weights }),
            }
        }
        // Counting again is quicker than carrying the weights through the renumbering.
        (graph, None) => Ok(options.progress.phase("count", || graph.weigh(&options.count))?),
    }
}

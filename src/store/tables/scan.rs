//! Reads all rows of the table of edges, in one pass in the order of their keys.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rusqlite::Connection;
use rusqlite::functions::{Aggregate, Context, FunctionFlags};
use rusqlite::types::ValueRef;

use super::adjacency::{Layout, RowKey};
use super::figures::Figures;
use super::nodes::NodeTable;
use super::row_audit::RowAudit;
use crate::base::Error;
use crate::graph::UncheckedRows;
use crate::snn::NO_WEIGHT;
use crate::store::fault::{Fault, StoreResult};
use crate::system::memory;

/// The nodes and their rows as they are stored, which after an edit by hand need not be a valid graph. Only
/// the indexes in `rows` have been checked: each is that of a node.
pub(crate) struct Stored {
    pub nodes: NodeTable,
    pub rows: UncheckedRows,
    pub weights: Vec<u32>,
    /// After [`read_and_verify`](Self::read_and_verify), the first row that would mislead a view.
    pub flaw: Option<String>,
}

impl Stored {
    pub fn read(db: &Connection) -> StoreResult<Self> {
        Self::scan(db, false)
    }

    /// Also puts each row through a [`RowAudit`].
    pub fn read_and_verify(db: &Connection) -> StoreResult<Self> {
        Self::scan(db, true)
    }

    fn scan(db: &Connection, verifies: bool) -> StoreResult<Self> {
        if let Some(figures) = Figures::read(db)? {
            memory::require_room(figures.nodes as u64, figures.edges as u64)?;
        }
        let layout = Layout::of(db)?;
        let nodes = NodeTable::read(db)?;
        let audit = if verifies { Some(RowAudit::new(&nodes.names)) } else { None };
        let rows = UncheckedRows { row_ptr: vec![0], col_idx: Vec::new(), linked: Vec::new() };
        let stored = Self { nodes, rows, weights: Vec::new(), flaw: None };
        let gatherer = Gatherer { stored, layout, audit, node: 0, row: Vec::new() };

        let collector = Collector(Arc::new(Mutex::new(Some(Ok(gatherer)))));
        db.create_aggregate_function("snn_collect", -1, FunctionFlags::SQLITE_DIRECTONLY, collector.clone())?;
        let run = |columns: &str, rest: &str| {
            let query = format!("SELECT snn_collect({columns}) FROM (SELECT {columns} FROM snn_adjacency {rest})");
            db.query_row(&query, [], |_| Ok(()))
        };
        if layout == Layout::Pairs {
            run("node, neighbor, snn, linked", "ORDER BY node, neighbor")?;
        } else {
            let columns = if verifies { "slot, snn, name" } else { "slot, snn" };
            run(columns, "WHERE slot >= 0 ORDER BY slot")?;
            // The slots of the nodes from 2^30 on.
            run(columns, "WHERE slot < 0 ORDER BY slot")?;
        }
        Ok(collector.take()?.finish())
    }
}

/// One row of the table, less its node.
struct Entry {
    neighbor: u32,
    weight: u32,
    is_linked: bool,
}

/// Puts rows together node by node.
struct Gatherer {
    stored: Stored,
    layout: Layout,
    audit: Option<RowAudit>,
    /// The node whose rows are coming in, and those so far.
    node: u32,
    row: Vec<Entry>,
}

impl Gatherer {
    fn take_row(&mut self, columns: &Context<'_>) -> StoreResult<()> {
        let nodes = &self.stored.nodes;
        if self.layout == Layout::Pairs {
            let node = nodes.index_of(columns.get_raw(0).as_i64()?)?;
            let neighbor = nodes.index_of(columns.get_raw(1).as_i64()?)?;
            let is_linked = columns.get_raw(3).as_i64()? != 0;
            return self.push(node, Entry { neighbor, weight: weight_in(columns.get_raw(2)), is_linked });
        }
        let key = RowKey::unpack(columns.get_raw(0).as_i64()?);
        let node = nodes.index_of(key.node.into())?;
        let neighbor = nodes.index_of(key.neighbor.into())?;
        if let Some(audit) = &mut self.audit {
            audit.push(&nodes.names, [node, neighbor], key.class.is_first(), columns.get_raw(2));
        }
        self.push(node, Entry { neighbor, weight: weight_in(columns.get_raw(1)), is_linked: key.class.is_linked() })
    }

    fn push(&mut self, node: u32, entry: Entry) -> StoreResult<()> {
        if node < self.node {
            return Err(Fault::Invalid("the rows of snn_adjacency are out of order".into()));
        }
        if node > self.node {
            self.end_row();
            self.node = node;
        }
        self.row.push(entry);
        Ok(())
    }

    /// The table has a node's rows class by class, and the arrays have them by neighbour.
    fn end_row(&mut self) {
        let Stored { rows, weights, .. } = &mut self.stored;
        rows.row_ptr.resize(self.node as usize + 1, rows.col_idx.len());
        self.row.sort_unstable_by_key(|entry| entry.neighbor);
        for entry in self.row.drain(..) {
            rows.col_idx.push(entry.neighbor);
            rows.linked.push(entry.is_linked);
            weights.push(entry.weight);
        }
    }

    fn finish(mut self) -> Stored {
        self.end_row();
        let Stored { nodes, rows, flaw, .. } = &mut self.stored;
        *flaw = self.audit.and_then(|audit| audit.finish(&nodes.names));
        rows.row_ptr.resize(nodes.ids.len() + 1, rows.col_idx.len());
        self.stored
    }
}

fn weight_in(cell: ValueRef<'_>) -> u32 {
    match cell {
        ValueRef::Integer(weight) => weight.try_into().unwrap_or(NO_WEIGHT),
        _ => NO_WEIGHT,
    }
}

/// An aggregate function that keeps its arguments. SQLite hands rows to one about a third faster
/// than it returns them. The result passes in and out through the lock, once each way for a query.
#[derive(Clone)]
struct Collector(Arc<Mutex<Option<StoreResult<Gatherer>>>>);

type Gathering = AssertUnwindSafe<StoreResult<Gatherer>>;

impl Collector {
    fn held(&self) -> MutexGuard<'_, Option<StoreResult<Gatherer>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> StoreResult<Gatherer> {
        self.held().take().unwrap_or_else(|| Err(Error::Sql("snn_collect is private to snndb".into()).into()))
    }
}

impl Aggregate<Gathering, bool> for Collector {
    fn init(&self, _: &mut Context<'_>) -> rusqlite::Result<Gathering> {
        Ok(AssertUnwindSafe(self.take()))
    }

    fn step(&self, columns: &mut Context<'_>, state: &mut Gathering) -> rusqlite::Result<()> {
        if let Ok(gatherer) = &mut state.0
            && let Err(fault) = gatherer.take_row(columns)
        {
            state.0 = Err(fault);
        }
        Ok(())
    }

    fn finalize(&self, _: &mut Context<'_>, state: Option<Gathering>) -> rusqlite::Result<bool> {
        // With no rows there is no state, and the result is still in the lock.
        if let Some(state) = state {
            *self.held() = Some(state.0);
        }
        Ok(true)
    }
}

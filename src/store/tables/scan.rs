//! Reads all rows of the table of edges, in one pass in the order of their keys.

use std::ops::ControlFlow;

use rusqlite::Connection;

use super::adjacency::StoredRow;
use super::adjacency::{Layout, RowKey};
use super::figures::Figures;
use super::nodes::NodeTable;
use super::row_audit::RowAudit;
use super::row_stream::{for_each_row, weight_in};
use super::strengths;
use crate::graph::{Strength, Strengths, UncheckedRows};
use crate::store::fault::{Fault, StoreResult};
use crate::system::cpu::room_for_random_access;
use crate::system::memory;

/// The nodes and their rows as they are stored, which after an edit by hand need not be a valid graph. Only
/// the indexes in `rows` have been checked: each is that of a node.
pub(crate) struct Stored {
    pub nodes: NodeTable,
    pub rows: UncheckedRows,
    pub weights: Vec<u32>,
    pub strengths: Option<Strengths>,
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
        let mut slots = 0;
        if let Some(figures) = Figures::read(db)? {
            memory::require_room(figures.nodes as u64, figures.edges as u64)?;
            slots = 2 * figures.edges as usize;
        }
        let nodes = NodeTable::read(db)?;
        let audit = if verifies { Some(RowAudit::new(&nodes.names)) } else { None };
        // No more than a guess, since the figures may be wrong.
        let slots = slots.min(nodes.degrees.iter().map(|&degree| degree as usize).sum());
        let mut row_ptr = room_for_random_access(nodes.ids.len() + 1);
        row_ptr.push(0);
        let rows = UncheckedRows { row_ptr, col_idx: room_for_random_access(slots), linked: Vec::with_capacity(slots) };
        let strengths = strengths::rule(db)?.map(|rule| Strengths { rule, of_slots: room_for_random_access(slots) });
        let stored = Self { nodes, rows, weights: room_for_random_access(slots), strengths, flaw: None };
        let mut gatherer = Gatherer { stored, audit, node: 0, row: Vec::new() };
        match Layout::of(db)? {
            Layout::Pairs => gatherer.take_pairs(db)?,
            Layout::Slots => for_each_row(db, |row| gatherer.take_row(row).map(ControlFlow::Continue))?,
        }
        Ok(gatherer.finish())
    }
}

/// One row of the table, less its node.
struct Entry {
    neighbor: u32,
    weight: u32,
    is_linked: bool,
    strength: Strength,
}

/// Puts rows together node by node.
struct Gatherer {
    stored: Stored,
    audit: Option<RowAudit>,
    /// The node whose rows are coming in, and those so far.
    node: u32,
    row: Vec<Entry>,
}

impl Gatherer {
    fn take_pairs(&mut self, db: &Connection) -> StoreResult<()> {
        let mut query = db.prepare("SELECT node, neighbor, snn, linked FROM snn_adjacency ORDER BY node, neighbor")?;
        let mut rows = query.raw_query();
        while let Some(row) = rows.next()? {
            let node = self.stored.nodes.index_of(row.get_ref(0)?.as_i64()?)?;
            let neighbor = self.stored.nodes.index_of(row.get_ref(1)?.as_i64()?)?;
            let is_linked = row.get_ref(3)?.as_i64()? != 0;
            self.push(
                node,
                Entry { neighbor, weight: weight_in(row.get_ref(2)?), is_linked, strength: Strength::NONE },
            )?;
        }
        Ok(())
    }

    #[inline]
    fn take_row(&mut self, row: &StoredRow<'_>) -> StoreResult<()> {
        let nodes = &self.stored.nodes;
        let key = RowKey::unpack(row.key);
        let node = nodes.index_of(key.node.into())?;
        let neighbor = nodes.index_of(key.neighbor.into())?;
        if let Some(audit) = &mut self.audit {
            audit.push(&nodes.names, [node, neighbor], key.class.is_first(), row.name);
        }
        self.push(
            node,
            Entry { neighbor, weight: row.weight, is_linked: key.class.is_linked(), strength: row.strength },
        )
    }

    #[inline]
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
        let Stored { rows, weights, strengths, .. } = &mut self.stored;
        rows.row_ptr.resize(self.node as usize + 1, rows.col_idx.len());
        self.row.sort_unstable_by_key(|entry| entry.neighbor);
        if let Some(strengths) = strengths {
            strengths.of_slots.extend(self.row.iter().map(|entry| entry.strength));
        }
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

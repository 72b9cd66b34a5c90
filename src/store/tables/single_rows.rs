//! Single rows of the table of edges, by the ids of their node and their neighbour.
//!
//! A row's key also holds its class, which the caller does not know. Each class is tried in turn, the likeliest first.

use rusqlite::{Connection, OptionalExtension, Statement};

use super::adjacency::{Class, RowKey};
use super::strengths;
use crate::graph::{Strength, StrengthRule};
use crate::store::fault::{Fault, StoreResult};

pub(crate) struct SingleRows<'db> {
    db: &'db Connection,
    /// Ids below this are in name order.
    ordered_nodes: i64,
    exists: Statement<'db>,
    reweigh: Statement<'db>,
    rekey: Statement<'db>,
    insert: Statement<'db>,
    delete: Statement<'db>,
}

impl<'db> SingleRows<'db> {
    pub fn new(db: &'db Connection, ordered_nodes: i64) -> StoreResult<Self> {
        Ok(Self {
            db,
            ordered_nodes,
            exists: db.prepare("SELECT 1 FROM snn_adjacency WHERE slot = ?")?,
            reweigh: db.prepare("UPDATE snn_adjacency SET snn = ? WHERE slot = ?")?,
            rekey: db.prepare("UPDATE snn_adjacency SET slot = ? WHERE slot = ?")?,
            insert: db.prepare(
                "INSERT INTO snn_adjacency (slot, snn, name)
                SELECT unlinked_slot, ?, copy FROM snn_pair WHERE node = ? AND neighbor = ?",
            )?,
            delete: db.prepare("DELETE FROM snn_adjacency WHERE slot = ?")?,
        })
    }

    pub fn links_to(&mut self, node: u32, neighbor: u32) -> StoreResult<bool> {
        for key in self.possible_keys(node, neighbor).filter(|key| key.class.is_linked()) {
            if self.exists.exists([key.pack()])? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn set_weight(&mut self, node: u32, neighbor: u32, snn: i64) -> StoreResult<()> {
        let keys = self.possible_keys(node, neighbor);
        change_one(keys, node, neighbor, |key| self.reweigh.execute((snn, key.pack())))
    }

    /// Merges `added` into the strength of an edge, in both of its rows.
    pub fn merge_strength(&mut self, [a, b]: [u32; 2], added: f64, rule: StrengthRule) -> StoreResult<()> {
        let mut read = self.db.prepare_cached("SELECT strength FROM snn_adjacency WHERE slot = ?")?;
        let mut earlier = Strength::NONE;
        change_one(self.possible_keys(a, b), a, b, |key| {
            let found = read.query_row([key.pack()], |row| row.get_ref(0).map(strengths::in_cell)).optional()?;
            earlier = found.unwrap_or(Strength::NONE);
            Ok(found.is_some().into())
        })?;
        let merged = rule.merge(earlier, added);
        let mut write = self.db.prepare_cached("UPDATE snn_adjacency SET strength = ? WHERE slot = ?")?;
        for (node, neighbor) in [(a, b), (b, a)] {
            change_one(self.possible_keys(node, neighbor), node, neighbor, |key| write.execute((merged, key.pack())))?;
        }
        Ok(())
    }

    /// The row is there, and says the opposite.
    pub fn set_link(&mut self, node: u32, neighbor: u32, is_linked: bool) -> StoreResult<()> {
        let keys = self.possible_keys(node, neighbor).filter(|key| key.class.is_linked() != is_linked);
        let changed = |key: RowKey| RowKey { class: Class::new(key.class.is_first(), is_linked), ..key };
        change_one(keys, node, neighbor, |key| self.rekey.execute([changed(key).pack(), key.pack()]))
    }

    /// A row whose node does not link along it yet.
    pub fn insert(&mut self, node: u32, neighbor: u32, snn: i64) -> StoreResult<()> {
        if self.insert.execute((snn, node, neighbor))? == 0 {
            return Err(Fault::Invalid(format!(
                "the edge between node ids {node} and {neighbor} lacks one of its nodes"
            )));
        }
        Ok(())
    }

    pub fn delete(&mut self, node: u32, neighbor: u32) -> StoreResult<()> {
        change_one(self.possible_keys(node, neighbor), node, neighbor, |key| self.delete.execute([key.pack()]))
    }

    fn possible_keys(&self, node: u32, neighbor: u32) -> impl Iterator<Item = RowKey> + use<> {
        let is_first = node < neighbor;
        let classes = [(is_first, true), (is_first, false), (!is_first, true), (!is_first, false)];
        let is_order_known = i64::from(node.max(neighbor)) < self.ordered_nodes;
        let possible = classes.into_iter().take(if is_order_known { 2 } else { 4 });
        possible.map(move |(is_first, is_linked)| RowKey { node, class: Class::new(is_first, is_linked), neighbor })
    }
}

/// Runs `change` on each key until it has changed a row.
fn change_one(
    keys: impl Iterator<Item = RowKey>,
    node: u32,
    neighbor: u32,
    mut change: impl FnMut(RowKey) -> rusqlite::Result<usize>,
) -> StoreResult<()> {
    for key in keys {
        if change(key)? > 0 {
            return Ok(());
        }
    }
    Err(Fault::Invalid(format!("the edge between node ids {node} and {neighbor} lacks one of its rows")))
}

//! Writes all rows of the table of edges.

use std::fs::File;
use std::io;
use std::path::Path;

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::adjacency::{Class, EdgeRow, RowKey};
use super::bulk::{self, integer};
use super::name_copies::{NameCopies, are_all_copied};
use super::page_writer::PageFile;
use crate::graph::Graph;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;

/// All rows of a graph.
pub(crate) struct EdgeRows<'a> {
    graph: &'a Graph,
    weights: Option<&'a [u32]>,
    ranks: Option<&'a [u32]>,
    copies: NameCopies,
}

impl<'a> EdgeRows<'a> {
    /// Without weights, each row gets 0, which no view shows. The graph's ids need not be in name order if
    /// `ranks` gives each one's place in it.
    pub fn new(graph: &'a Graph, weights: Option<&'a [u32]>, ranks: Option<&'a [u32]>) -> Self {
        let copies = NameCopies::within_budget(graph, |node, slot| class_of(graph, ranks, node, slot));
        Self { graph, weights, ranks, copies }
    }

    /// Puts them in place of the table's rows. `report` is told the share that is done.
    pub fn replace(&self, db: &Connection, report: impl Fn(f64)) -> StoreResult<()> {
        if migrate::has_room_for_strengths(db)? {
            self.replace_first::<4>(db, report)
        } else {
            self.replace_first::<3>(db, report)
        }
    }

    /// The same for a table of so many columns.
    fn replace_first<const COLUMNS: usize>(&self, db: &Connection, report: impl Fn(f64)) -> StoreResult<()> {
        let copies_all = are_all_copied(db)?;
        bulk::clear(db, "snn_adjacency")?;
        bulk::fill(db, "snn_adjacency", |inserter| {
            self.for_each(report, |row| {
                let name = if copies_all {
                    self.graph.name(RowKey::unpack(row.key).neighbor).into()
                } else {
                    row.name.map_or(ValueRef::Null, ValueRef::Text)
                };
                let strength = row.strength.get().map_or(ValueRef::Null, ValueRef::Real);
                let values = [ValueRef::Integer(row.key), integer(row.weight), name, strength];
                inserter.push(std::array::from_fn::<_, COLUMNS, _>(|column| values[column]))
            })
        })
    }

    /// Does the same several times as fast for a new file that is closed, where the table is page `root`.
    /// Returns the file, to be synced.
    pub fn write_as_pages(&self, file: &Path, root: u32, report: impl Fn(f64)) -> io::Result<File> {
        let mut file = PageFile::open(file)?;
        let mut table = file.table(root)?;
        self.for_each(report, |row| {
            let (key, weight) = (row.key.cast_unsigned(), integer(row.weight));
            let name = row.name.map_or(ValueRef::Null, ValueRef::Text);
            // The column that is the key is stored as NULL, and a record may leave out a last column that is NULL.
            match row.strength.get() {
                Some(strength) => table.push(key, [ValueRef::Null, weight, name, ValueRef::Real(strength)]),
                None => table.push(key, [ValueRef::Null, weight, name]),
            }
        })?;
        table.finish()?;
        file.finish()
    }

    /// By node, class and neighbour, which is the order of the slots.
    fn for_each<'s, E>(
        &'s self,
        report: impl Fn(f64),
        mut visit: impl FnMut(EdgeRow<'s>) -> Result<(), E>,
    ) -> Result<(), E> {
        const NODES_PER_REPORT: u32 = 1 << 13;
        /// Names lie at random places, so each is fetched this many rows before it is needed.
        const LOOKAHEAD: usize = 32;
        let crs = &self.graph.crs;
        let mut by_class: [Vec<usize>; 4] = Default::default();
        for node in crs.nodes() {
            if node % NODES_PER_REPORT == 0 {
                report(crs.slots(node).start as f64 / crs.col_idx().len().max(1) as f64);
            }
            for slot in crs.slots(node) {
                by_class[class_of(self.graph, self.ranks, node, slot) as usize].push(slot);
                if let Some(&later) = crs.col_idx().get(slot + LOOKAHEAD) {
                    self.copies.prefetch(later);
                }
            }
            for (class, slots) in Class::ALL.into_iter().zip(&mut by_class) {
                for slot in slots.drain(..) {
                    let neighbor = crs.col_idx()[slot];
                    let weight = self.weights.map_or(0, |weights| weights[slot]);
                    let (name, strength) = (self.copies.get(class, neighbor), self.graph.strength_at(slot));
                    visit(EdgeRow { key: RowKey { node, class, neighbor }.pack(), weight, name, strength })?;
                }
            }
        }
        Ok(())
    }
}

#[inline]
fn class_of(graph: &Graph, ranks: Option<&[u32]>, node: u32, slot: usize) -> Class {
    let neighbor = graph.crs.col_idx()[slot];
    let is_first = match ranks {
        Some(ranks) => ranks[node as usize] < ranks[neighbor as usize],
        None => node < neighbor,
    };
    Class::new(is_first, graph.crs.directions()[slot].is_out())
}

//! The table of edges: how its rows are keyed. `migrations/0002/tables.sql` has the design.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk;
use crate::graph::Strength;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;

const NODE_SHIFT: u32 = 33;
const CLASS_SHIFT: u32 = 31;
/// Up to this many nodes, no slot is negative.
pub(crate) const NODES_WITH_RISING_SLOTS: usize = 1 << 30;
const ID_MASK: i64 = (1 << CLASS_SHIFT) - 1;

/// How a node stands to one neighbour. A node's rows are stored in this order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Class {
    Later,
    LaterAndLinked,
    FirstAndLinked,
    First,
}

impl Class {
    pub const ALL: [Self; 4] = [Self::Later, Self::LaterAndLinked, Self::FirstAndLinked, Self::First];

    /// `is_first` says that the node comes before the neighbour in name order, and `is_linked` that it links to it.
    pub fn new(is_first: bool, is_linked: bool) -> Self {
        match (is_first, is_linked) {
            (false, false) => Self::Later,
            (false, true) => Self::LaterAndLinked,
            (true, true) => Self::FirstAndLinked,
            (true, false) => Self::First,
        }
    }

    pub fn is_first(self) -> bool {
        matches!(self, Self::FirstAndLinked | Self::First)
    }

    pub fn is_linked(self) -> bool {
        matches!(self, Self::LaterAndLinked | Self::FirstAndLinked)
    }
}

/// The key of a row, taken apart.
#[derive(Clone, Copy)]
pub(crate) struct RowKey {
    pub node: u32,
    pub class: Class,
    pub neighbor: u32,
}

impl RowKey {
    #[inline]
    pub fn unpack(packed: i64) -> Self {
        Self {
            node: (packed >> NODE_SHIFT & ID_MASK) as u32,
            class: Class::ALL[(packed >> CLASS_SHIFT & 3) as usize],
            neighbor: (packed & ID_MASK) as u32,
        }
    }

    /// Negative for a node from 2^30 on, as it is in SQL.
    #[inline]
    pub fn pack(self) -> i64 {
        i64::from(self.node) << NODE_SHIFT | (self.class as i64) << CLASS_SHIFT | i64::from(self.neighbor)
    }
}

/// How a query finds a node's rows. Both layouts have the columns `node`, `neighbor`, `snn` and `linked`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    /// Format 1: keyed on node and neighbour.
    Pairs,
    Slots,
}

impl Layout {
    pub fn of(db: &Connection) -> StoreResult<Self> {
        Ok(if migrate::format(db)? == 1 { Self::Pairs } else { Self::Slots })
    }

    /// A condition that holds for the rows of `node`, in the table called `a`.
    pub fn rows_of(self, node: &str) -> String {
        self.rows_called("a", node)
    }

    /// Like [`rows_of`](Self::rows_of), for the table under another alias.
    pub fn rows_called(self, alias: &str, node: &str) -> String {
        match self {
            Self::Pairs => format!("{alias}.node = {node}"),
            Self::Slots => format!("{alias}.slot BETWEEN {node} << 33 AND ({node} << 33) | 0x1FFFFFFFF"),
        }
    }

    /// Like [`rows_of`](Self::rows_of), for the one row that leads to `neighbor`.
    pub fn row_between(self, node: &str, neighbor: &str) -> String {
        match self {
            Self::Pairs => format!("a.node = {node} AND a.neighbor = {neighbor}"),
            Self::Slots => {
                let slots = Class::ALL.map(|class| format!("({node} << 33) | ({} << 31) | {neighbor}", class as u8));
                format!("a.slot IN ({})", slots.join(", "))
            }
        }
    }

    /// Like [`rows_of`](Self::rows_of), for the neighbours that come later in name order. In format 1 it lets
    /// others through too, for a node whose id is not below `ordered_nodes`.
    pub fn rows_to_later_names(self, node: &str, ordered_nodes: i64) -> String {
        match self {
            Self::Pairs => format!("a.node = {node} AND a.neighbor > iif({node} < {ordered_nodes}, {node}, -1)"),
            Self::Slots => format!("a.slot BETWEEN ({node} << 33) | 0x100000000 AND ({node} << 33) | 0x1FFFFFFFF"),
        }
    }

    /// An expression that is true if the neighbour of the row called `a` links to its node.
    pub fn is_linked_back(self) -> &'static str {
        match self {
            Self::Pairs => "(SELECT linked FROM snn_adjacency WHERE node = a.neighbor AND neighbor = a.node)",
            Self::Slots => {
                "EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = (a.neighbor << 33) | 0x80000000 | a.node)
                OR EXISTS (SELECT 1 FROM snn_adjacency WHERE slot = (a.neighbor << 33) | 0x100000000 | a.node)"
            }
        }
    }
}

/// A row of format 2 as it was read, which after an edit by hand may hold anything.
pub(crate) struct StoredRow<'a> {
    /// A packed `RowKey`, which the table calls `slot`.
    pub key: i64,
    /// `NO_WEIGHT` for what cannot be one.
    pub weight: u32,
    pub name: ValueRef<'a>,
    pub strength: Strength,
}

/// One row as it is stored.
pub(crate) struct EdgeRow<'a> {
    /// A packed `RowKey`, which the table calls `slot`.
    pub key: i64,
    pub weight: u32,
    /// The copy of the neighbour's name, in UTF-8.
    pub name: Option<&'a [u8]>,
    pub strength: Strength,
}

/// Lists the weights that the views may show: those of the histogram, and the 0 that a new row starts with.
pub(crate) fn show_weights(db: &Connection) -> StoreResult<()> {
    bulk::clear(db, "snn_weight")?;
    db.execute("INSERT INTO snn_weight SELECT snn, snn FROM snn_histogram UNION SELECT 0, 0", [])?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_ids_pack_as_they_do_in_sql() {
        let db = Connection::open_in_memory().unwrap();
        migrate::create(&db, migrate::NEWEST_FORMAT).ok().unwrap();
        let (node, neighbor) = (i32::MAX as u32 - 1, 1 << 30);
        for class in Class::ALL {
            let slot = RowKey { node, class, neighbor }.pack();
            let key = RowKey::unpack(slot);
            assert_eq!((key.node, key.class, key.neighbor), (node, class, neighbor));

            db.execute("INSERT INTO snn_adjacency VALUES (?, 0, NULL)", [slot]).unwrap();
            let rows = Layout::Slots.rows_of("?1");
            let query = format!("SELECT node, neighbor, linked FROM snn_adjacency a WHERE {rows} AND slot = ?2");
            let found: (u32, u32, bool) = db.query_row(&query, (node, slot), |row| row.try_into()).unwrap();
            assert_eq!(found, (node, neighbor, class.is_linked()));
        }
    }
}

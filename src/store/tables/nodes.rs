//! All nodes in memory, for work that goes over the whole graph.

use rusqlite::{Connection, Row};

use crate::graph::{MAX_NODES, Names};
use crate::store::fault::{Fault, StoreResult};

/// Nodes in the order of their stored ids. A node's place in that order is its index.
pub(crate) struct NodeTable {
    pub ids: Vec<i64>,
    pub names: Names,
    /// Meaningful only while the derived data is up to date.
    pub degrees: Vec<u32>,
    /// Whether each id equals its index, as it does unless nodes were removed.
    pub is_dense: bool,
    /// Whether it was read with only some of the nodes.
    pub is_partial: bool,
}

impl NodeTable {
    pub fn read(db: &Connection) -> StoreResult<Self> {
        let mut table = Self::empty(false);
        let mut query = db.prepare("SELECT id, name, degree FROM snn_node ORDER BY id")?;
        let mut rows = query.raw_query();
        while let Some(row) = rows.next()? {
            table.push(row)?;
        }
        Ok(table)
    }

    /// `ids` are in rising order.
    pub fn read_some(db: &Connection, ids: &[i64]) -> StoreResult<Self> {
        let mut table = Self::empty(true);
        let mut query = db.prepare("SELECT id, name, degree FROM snn_node WHERE id = ?")?;
        for &id in ids {
            table.push(query.query([id])?.next()?.ok_or_else(|| missing_node(id))?)?;
        }
        Ok(table)
    }

    fn empty(is_partial: bool) -> Self {
        Self { ids: Vec::new(), names: Names::default(), degrees: Vec::new(), is_dense: true, is_partial }
    }

    fn push(&mut self, row: &Row<'_>) -> StoreResult<()> {
        let id = row.get(0)?;
        if self.ids.last().is_some_and(|&last| last >= id) || self.ids.len() == MAX_NODES {
            return Err(Fault::Invalid(format!("node id {id} is out of order")));
        }
        self.is_dense &= id == self.ids.len() as i64;
        self.ids.push(id);
        let not_text = |_| Fault::Mendable {
            detail: format!("the name of node id {id} is not UTF-8 text"),
            sql: format!("UPDATE snn_node SET name = 'NEW NAME' WHERE id = {id}"),
        };
        self.names.push(row.get_ref(1)?.as_str().map_err(not_text)?);
        self.degrees.push(row.get(2).unwrap_or(0));
        Ok(())
    }

    #[inline]
    pub fn find(&self, id: i64) -> Option<u32> {
        let index = if self.is_dense {
            usize::try_from(id).ok().filter(|&index| index < self.ids.len())
        } else {
            self.ids.binary_search(&id).ok()
        };
        index.map(|index| index as u32)
    }

    /// Validates an id that was read from another table.
    #[inline]
    pub fn index_of(&self, id: i64) -> StoreResult<u32> {
        self.find(id).ok_or_else(|| missing_node(id))
    }
}

pub(crate) fn missing_node(id: i64) -> Fault {
    Fault::Mendable {
        detail: format!("a row refers to node id {id}, which snn_node does not have"),
        sql: format!("DELETE FROM snn_adjacency WHERE {id} IN (node, neighbor)"),
    }
}

//! All nodes in memory, for work that goes over the whole graph.

use rusqlite::Connection;

use crate::graph::{MAX_NODES, Names};
use crate::store::fault::{Fault, StoreResult};

/// Nodes in the order of their stored ids. A node's place in that order is its index.
pub(crate) struct NodeTable {
    pub ids: Vec<i64>,
    pub names: Names,
    /// Meaningful only while the derived data is up to date.
    pub degrees: Vec<u32>,
    /// Whether each id equals its index, as it does unless the table was edited by hand.
    pub is_dense: bool,
}

impl NodeTable {
    pub fn read(db: &Connection) -> StoreResult<Self> {
        let mut table = Self { ids: Vec::new(), names: Names::default(), degrees: Vec::new(), is_dense: true };
        let mut query = db.prepare("SELECT id, name, degree FROM snn_node ORDER BY id")?;
        let mut rows = query.raw_query();
        while let Some(row) = rows.next()? {
            let id = row.get(0)?;
            if table.ids.last().is_some_and(|&last| last >= id) || table.ids.len() == MAX_NODES {
                return Err(Fault::Invalid(format!("node id {id} is out of order")));
            }
            table.is_dense &= id == table.ids.len() as i64;
            table.ids.push(id);
            let not_text = |_| Fault::Mendable {
                detail: format!("the name of node id {id} is not UTF-8 text"),
                sql: format!("UPDATE snn_node SET name = 'NEW NAME' WHERE id = {id}"),
            };
            table.names.push(row.get_ref(1)?.as_str().map_err(not_text)?);
            table.degrees.push(row.get(2).unwrap_or(0));
        }
        Ok(table)
    }

    /// Validates an id that was read from another table.
    #[inline]
    pub fn index_of(&self, id: i64) -> StoreResult<u32> {
        let index = if self.is_dense {
            usize::try_from(id).ok().filter(|&index| index < self.ids.len())
        } else {
            self.ids.binary_search(&id).ok()
        };
        index.map(|index| index as u32).ok_or_else(|| missing_node(id))
    }
}

pub(crate) fn missing_node(id: i64) -> Fault {
    Fault::Mendable {
        detail: format!("a row refers to node id {id}, which snn_node does not have"),
        sql: format!("DELETE FROM snn_adjacency WHERE {id} IN (node, neighbor)"),
    }
}

//! Writes the four tables and indexes that have a row for each node into a new store, page by page.

use std::io;
use std::path::Path;

use rayon::prelude::*;
use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk::integer;
use super::hierarchies::{innermost_rows, member_rows};
use super::page_writer::{LONGEST_TEXT, PageFile, root_of};
use super::save::Derived;
use crate::graph::Graph;
use crate::store::fault::StoreResult;

/// The root page of each.
pub(crate) struct NodePages {
    nodes: u32,
    by_name: u32,
    innermost: u32,
    members: u32,
}

impl NodePages {
    /// `None` if a name is so long that only SQLite can store it.
    pub fn of(db: &Connection, graph: &Graph) -> StoreResult<Option<Self>> {
        if graph.names.iter().any(|name| name.len() > LONGEST_TEXT) {
            return Ok(None);
        }
        Ok(Some(Self {
            nodes: root_of(db, "snn_node")?,
            by_name: root_of(db, "snn_node_by_name")?,
            innermost: root_of(db, "snn_innermost")?,
            members: root_of(db, "snn_member")?,
        }))
    }

    /// The store must be closed.
    pub fn write(&self, path: &Path, graph: &Graph, derived: &Derived) -> io::Result<()> {
        let mut file = PageFile::open(path)?;
        let mut table = file.table(self.nodes)?;
        for node in graph.crs.nodes() {
            let [degree, triangles, involvements] = derived.figures_of(graph, node);
            // The column that is the key is stored as NULL.
            table.push(node.into(), [ValueRef::Null, graph.name(node).into(), degree, triangles, involvements])?;
        }
        table.finish()?;
        let by_name = in_order_of_bytes(graph).map(|node| [graph.name(node).into(), integer(node)]);
        file.write_index(self.by_name, by_name)?;
        file.write_index(self.innermost, derived.trees.iter().flat_map(innermost_rows))?;
        file.write_index(self.members, derived.trees.iter().flat_map(|tree| member_rows(graph, tree)))?;
        file.finish().map(drop)
    }
}

/// The nodes as SQLite orders their names, which for numbers is not name order.
fn in_order_of_bytes(graph: &Graph) -> impl Iterator<Item = u32> {
    // Most comparisons are settled by the first bytes, with no look at the names.
    let first_bytes_of = |node: u32| {
        let mut first_bytes = [0; 8];
        for (place, byte) in first_bytes.iter_mut().zip(graph.name(node).bytes()) {
            *place = byte;
        }
        (u64::from_be_bytes(first_bytes), node)
    };
    let mut nodes: Vec<(u64, u32)> = graph.crs.nodes().into_par_iter().map(first_bytes_of).collect();
    // This sort is quick where long runs are in order already, as they are here.
    nodes.par_sort_by(|a, b| a.0.cmp(&b.0).then_with(|| graph.name(a.1).cmp(graph.name(b.1))));
    nodes.into_iter().map(|(_, node)| node)
}

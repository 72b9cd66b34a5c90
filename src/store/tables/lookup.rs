//! Single nodes and their rows, each by an index search.

use rusqlite::{Connection, OptionalExtension};

use super::adjacency::Layout;
use super::nodes::missing_node;
use crate::graph::NearNames;
use crate::pairs::Via;
use crate::store::fault::StoreResult;

pub(crate) fn find_id(db: &Connection, name: &str) -> StoreResult<Option<u32>> {
    Ok(db.prepare_cached("SELECT id FROM snn_node WHERE name = ?")?.query_row([name], |row| row.get(0)).optional()?)
}

/// Only a miss reads all names, to suggest near ones.
pub(crate) fn require_id(db: &Connection, name: &str) -> StoreResult<u32> {
    if let Some(id) = find_id(db, name)? {
        return Ok(id);
    }
    let mut near = NearNames::new(name);
    let mut query = db.prepare("SELECT name FROM snn_node")?;
    let mut rows = query.raw_query();
    while let Some(row) = rows.next()? {
        near.consider(row.get_ref(0)?.as_str()?);
    }
    Err(near.into_error().into())
}

pub(crate) fn name_of(db: &Connection, id: u32) -> StoreResult<String> {
    let name = db.prepare_cached("SELECT name FROM snn_node WHERE id = ?")?.query_row([id], |row| row.get(0));
    name.optional()?.ok_or_else(|| missing_node(id.into()))
}

/// The weights are current.
pub(crate) fn degree_of(db: &Connection, id: u32) -> StoreResult<u32> {
    let degree = db.prepare_cached("SELECT degree FROM snn_node WHERE id = ?")?.query_row([id], |row| row.get(0));
    degree.optional()?.ok_or_else(|| missing_node(id.into()))
}

pub(crate) fn node_count(db: &Connection) -> StoreResult<usize> {
    Ok(db.query_row("SELECT count(*) FROM snn_node", [], |row| row.get::<_, u32>(0))? as usize)
}

/// Calls `visit` with the name of each node that this one links to. The store is of format 2 or later.
pub(crate) fn visit_targets(db: &Connection, source: &str, mut visit: impl FnMut(&str)) -> StoreResult<()> {
    let mut query = db.prepare_cached(&format!(
        "SELECT coalesce(name, (SELECT name FROM snn_node WHERE id = neighbor)) FROM snn_adjacency a WHERE {} AND linked",
        Layout::Slots.rows_of("?1")
    ))?;
    let mut rows = query.query([find_id(db, source)?])?;
    while let Some(row) = rows.next()? {
        visit(row.get_ref(0)?.as_str()?);
    }
    Ok(())
}

/// A node's neighbours of one kind.
pub(crate) fn step(db: &Connection, layout: Layout, node: u32, via: Via) -> StoreResult<Vec<u32>> {
    let is_wanted = match via {
        Via::Any => "true".to_owned(),
        Via::Out => "linked".to_owned(),
        // An edge that the node does not link along exists only because the neighbour does.
        Via::In => format!("NOT linked OR {}", layout.is_linked_back()),
    };
    let query = format!("SELECT neighbor FROM snn_adjacency a WHERE {} AND ({is_wanted})", layout.rows_of("?1"));
    Ok(db.prepare_cached(&query)?.query_map([node], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

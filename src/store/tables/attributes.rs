//! The attributes of nodes.

use rusqlite::Connection;

use super::lookup::find_id;
use crate::graph::Attributes;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::store::values::{from_sql, to_sql};

/// Those of the nodes that the graph has, by key and then by name. With `only_key`, those of that key.
pub(crate) fn read(db: &Connection, only_key: Option<&str>) -> StoreResult<Attributes> {
    let mut attributes = Attributes::default();
    if migrate::format(db)? == 1 {
        return Ok(attributes);
    }
    let filter = if only_key.is_some() { "WHERE key = ?" } else { "" };
    let mut query = db.prepare(&format!(
        "SELECT node, key, value FROM snn_attribute CROSS JOIN snn_node ON name = node {filter} ORDER BY key, node"
    ))?;
    let mut rows = query.query(rusqlite::params_from_iter(only_key))?;
    while let Some(row) = rows.next()? {
        attributes.insert(row.get_ref(0)?.as_str()?, row.get_ref(1)?.as_str()?, from_sql(row.get_ref(2)?));
    }
    Ok(attributes)
}

/// The same for some nodes, each by a search.
pub(crate) fn read_of<'a>(db: &Connection, nodes: impl Iterator<Item = &'a str>) -> StoreResult<Attributes> {
    let mut attributes = Attributes::default();
    if migrate::format(db)? == 1 {
        return Ok(attributes);
    }
    let mut query = db.prepare("SELECT key, value FROM snn_attribute WHERE node = ?")?;
    let mut cells: Vec<(String, &str, rusqlite::types::Value)> = Vec::new();
    for node in nodes {
        for cell in query.query_map([node], |row| Ok((row.get(0)?, node, row.get(1)?)))? {
            cells.push(cell?);
        }
    }
    cells.sort_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
    for (key, node, value) in &cells {
        attributes.insert(node, key, from_sql(value.into()));
    }
    Ok(attributes)
}

pub(crate) fn keys(db: &Connection) -> StoreResult<Vec<String>> {
    if migrate::format(db)? == 1 {
        return Ok(Vec::new());
    }
    let mut query = db.prepare("SELECT DISTINCT key FROM snn_attribute ORDER BY key")?;
    Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// The names among `attributes` that no node has, in the order in which they came.
pub(crate) fn unknown_nodes<'a>(db: &Connection, attributes: &'a Attributes) -> StoreResult<Vec<&'a str>> {
    let mut unknown = Vec::new();
    for name in attributes.nodes() {
        if find_id(db, name)?.is_none() {
            unknown.push(name);
        }
    }
    Ok(unknown)
}

/// Stores each value in place of any for the same node and key, except for the nodes in `left_out`. Returns how
/// many it stored.
pub(crate) fn write(db: &Connection, attributes: &Attributes, left_out: &[&str]) -> StoreResult<u64> {
    let left_out: hashbrown::HashSet<&str> = left_out.iter().copied().collect();
    let mut cells: Vec<_> = attributes.iter().filter(|(node, ..)| !left_out.contains(node)).collect();
    // In the order of the table. The sort is stable, so of two values for one place the later stays.
    cells.sort_by_key(|&(node, key, _)| (key, node));
    let mut insert = db.prepare("REPLACE INTO snn_attribute (key, node, value) VALUES (?, ?, ?)")?;
    for &(node, key, value) in &cells {
        insert.execute((key, node, to_sql(value)))?;
    }
    Ok(cells.len() as u64)
}

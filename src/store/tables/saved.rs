//! Kept results: clusterings that a user has named.

use rusqlite::{Connection, OptionalExtension};

use crate::graph::name_order;
use crate::query::SavedClustering;
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

pub(crate) fn names(db: &Connection) -> StoreResult<Vec<String>> {
    if migrate::format(db)? == 1 {
        return Ok(Vec::new());
    }
    let mut query = db.prepare("SELECT name FROM snn_saved ORDER BY name")?;
    Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// With the members that the graph still has.
pub(crate) fn read(db: &Connection, name: &str) -> StoreResult<Option<SavedClustering>> {
    if migrate::format(db)? == 1 {
        return Ok(None);
    }
    let head = "SELECT id, method, modularity, is_current FROM snn_saved WHERE name = ?";
    let Some((id, method, modularity, is_current)): Option<(i64, _, _, _)> =
        db.query_row(head, [name], |row| row.try_into()).optional()?
    else {
        return Ok(None);
    };
    let mut query = db.prepare(
        "SELECT cluster, node FROM snn_saved_member CROSS JOIN snn_node ON name = node WHERE saved = ? ORDER BY cluster",
    )?;
    let mut clusters: Vec<(u32, Vec<String>)> = Vec::new();
    for member in query.query_map([id], |row| row.try_into())? {
        let (number, node): (u32, String) = member?;
        match clusters.last_mut() {
            Some((last, members)) if *last == number => members.push(node),
            _ => clusters.push((number, vec![node])),
        }
    }
    if clusters.first().is_some_and(|&(number, _)| number == 0) {
        return Err(Fault::Invalid(format!("the kept result {name:?} has a cluster 0")));
    }
    for (_, members) in &mut clusters {
        members.sort_by(|a, b| name_order(a, b));
    }
    Ok(Some(SavedClustering { name: name.to_owned(), method, modularity, is_current, clusters }))
}

/// Keeps `clusters`, numbered from 1, in place of any result of that name.
pub(crate) fn write(
    db: &Connection,
    name: &str,
    method: &str,
    modularity: f64,
    clusters: &[Vec<String>],
) -> StoreResult<()> {
    delete_groups(db, name)?;
    db.execute(
        "REPLACE INTO snn_saved (name, method, modularity, is_current) VALUES (?, ?, ?, 1)",
        (name, method, modularity),
    )?;
    let id = db.last_insert_rowid();

    let mut insert = db.prepare("INSERT INTO snn_saved_cluster VALUES (?, ?, ?)")?;
    for (members, number) in clusters.iter().zip(1u32..) {
        insert.execute((id, number, members.len() as u32))?;
    }
    // By name, so that the index is filled in order, and each cluster's range of the table too.
    let mut members: Vec<(&str, u32)> = Vec::new();
    for (names, number) in clusters.iter().zip(1u32..) {
        members.extend(names.iter().map(|name| (name.as_str(), number)));
    }
    members.sort_unstable();
    let mut insert = db.prepare("INSERT INTO snn_saved_member VALUES (?, ?, ?)")?;
    for (node, number) in members {
        insert.execute((id, number, node))?;
    }
    Ok(())
}

/// How the result of that name came about, if there is one.
pub(crate) fn method(db: &Connection, name: &str) -> StoreResult<Option<String>> {
    Ok(db.query_row("SELECT method FROM snn_saved WHERE name = ?", [name], |row| row.get(0)).optional()?)
}

pub(crate) fn delete(db: &Connection, name: &str) -> StoreResult<()> {
    delete_groups(db, name)?;
    db.execute("DELETE FROM snn_saved WHERE name = ?", [name])?;
    Ok(())
}

fn delete_groups(db: &Connection, name: &str) -> StoreResult<()> {
    for table in ["snn_saved_member", "snn_saved_cluster"] {
        db.execute(&format!("DELETE FROM {table} WHERE saved = (SELECT id FROM snn_saved WHERE name = ?)"), [name])?;
    }
    Ok(())
}

/// Records that the graph is no longer the one that the results were found in.
pub(crate) fn mark_outdated(db: &Connection) -> StoreResult<()> {
    db.execute("UPDATE snn_saved SET is_current = 0", [])?;
    Ok(())
}

//! Kept results: clusterings that a user has named.

use std::collections::BTreeMap;

use rusqlite::{Connection, OptionalExtension};

use crate::base::Error;
use crate::community::Basis;
use crate::community::carry::Trace;
use crate::graph::name_order;
use crate::query::SavedClustering;
use crate::store::connection::cache::with_large_cache;
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

pub(crate) fn names(db: &Connection) -> StoreResult<Vec<String>> {
    if migrate::format(db)? == 1 {
        return Ok(Vec::new());
    }
    let mut query = db.prepare("SELECT name FROM snn_saved ORDER BY name")?;
    Ok(query.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

/// What is known of a result as a whole.
pub(crate) struct Head {
    pub id: i64,
    pub method: String,
    pub modularity: f64,
    pub is_current: bool,
}

/// Fails with the names that there are, if this is none of them.
pub(crate) fn head(db: &Connection, name: &str) -> StoreResult<Head> {
    let known = names(db)?;
    if !known.iter().any(|other| other == name) {
        return Err(Error::UnknownLabels { name: name.to_owned(), known }.into());
    }
    let query = "SELECT id, method, modularity, is_current FROM snn_saved WHERE name = ?";
    let (id, method, modularity, is_current) = db.query_row(query, [name], |row| row.try_into())?;
    Ok(Head { id, method, modularity, is_current })
}

/// With the members that the graph still has.
pub(crate) fn read(db: &Connection, name: &str) -> StoreResult<SavedClustering> {
    let Head { id, method, modularity, is_current } = head(db, name)?;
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
    Ok(SavedClustering { name: name.to_owned(), method, modularity, is_current, clusters })
}

/// One node of a result that is to be kept.
pub(crate) struct Member<'a> {
    pub node: &'a str,
    pub cluster: u32,
    pub trace: Option<Trace>,
}

/// Keeps a result in place of any of that name, and returns its id.
pub(crate) fn write(
    db: &Connection,
    name: &str,
    method: &str,
    modularity: f64,
    members: Vec<Member<'_>>,
) -> StoreResult<i64> {
    // The table goes by cluster and its index by name, so one of them is always written at random.
    with_large_cache(db, || replace(db, name, method, modularity, members))
}

fn replace(
    db: &Connection,
    name: &str,
    method: &str,
    modularity: f64,
    mut members: Vec<Member<'_>>,
) -> StoreResult<i64> {
    delete(db, name)?;
    db.execute(
        "INSERT INTO snn_saved (name, method, modularity, is_current) VALUES (?, ?, ?, 1)",
        (name, method, modularity),
    )?;
    let id = db.last_insert_rowid();

    let mut sizes: BTreeMap<u32, u32> = BTreeMap::new();
    for member in &members {
        *sizes.entry(member.cluster).or_default() += 1;
    }
    let mut insert = db.prepare("INSERT INTO snn_saved_cluster VALUES (?, ?, ?)")?;
    for (cluster, size) in sizes {
        insert.execute((id, cluster, size))?;
    }
    // By name, so that the index is filled in order, and each cluster's range of the table too.
    members.sort_unstable_by_key(|member| member.node);
    let mut insert = db.prepare("INSERT INTO snn_saved_member VALUES (?, ?, ?, ?, ?)")?;
    for Member { node, cluster, trace } in members {
        let (fingerprint, lead) = trace.map(|trace| (trace.fingerprint, trace.lead as i64)).unzip();
        insert.execute((id, cluster, node, fingerprint, lead))?;
    }
    Ok(id)
}

/// How the result of that name came about, if there is one.
pub(crate) fn method(db: &Connection, name: &str) -> StoreResult<Option<String>> {
    Ok(db.query_row("SELECT method FROM snn_saved WHERE name = ?", [name], |row| row.get(0)).optional()?)
}

pub(crate) fn delete(db: &Connection, name: &str) -> StoreResult<()> {
    for table in ["snn_saved_member", "snn_saved_cluster", "snn_saved_trail", "snn_saved_group"] {
        db.execute(&format!("DELETE FROM {table} WHERE saved = (SELECT id FROM snn_saved WHERE name = ?)"), [name])?;
    }
    db.execute("DELETE FROM snn_saved WHERE name = ?", [name])?;
    Ok(())
}

/// Takes the nodes out of every result, as the triggers do for another client.
pub(crate) fn remove_members(db: &Connection, nodes: &[&str]) -> StoreResult<()> {
    let mut shrink = db.prepare(
        "UPDATE snn_saved_cluster SET size = size - 1
        WHERE (saved, cluster) IN (SELECT saved, cluster FROM snn_saved_member WHERE node = ?)",
    )?;
    let mut remove = db.prepare("DELETE FROM snn_saved_member WHERE node = ?")?;
    for node in nodes {
        shrink.execute([node])?;
        remove.execute([node])?;
    }
    db.execute("DELETE FROM snn_saved_cluster WHERE size = 0", [])?;
    Ok(())
}

/// Like [`mark_outdated`], for only those results that the strengths had a part in.
pub(crate) fn mark_outdated_by_strengths(db: &Connection) -> StoreResult<()> {
    db.execute("UPDATE snn_saved SET is_current = 0 WHERE method LIKE ? || '%'", [Basis::Strength.method()])?;
    Ok(())
}

/// Records that the graph is no longer the one that the results were found in.
pub(crate) fn mark_outdated(db: &Connection) -> StoreResult<()> {
    db.execute("UPDATE snn_saved SET is_current = 0", [])?;
    Ok(())
}

//! Kept results: clusterings that a user has named.

use std::collections::BTreeMap;

use rayon::slice::ParallelSliceMut;
use rusqlite::types::Value;
use rusqlite::{Connection, OptionalExtension};

use crate::base::Error;
use crate::community::Basis;
use crate::community::carry::Trace;
use crate::graph::name_order;
use crate::query::SavedClustering;
use crate::store::connection::cache::with_large_cache;
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// Those with the rows of a result, but for its head and its members.
const TABLES_OF_GROUPS: [&str; 3] = ["snn_saved_cluster", "snn_saved_trail", "snn_saved_group"];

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

impl Member<'_> {
    /// The order of the table.
    fn key(&self) -> (u32, &[u8]) {
        (self.cluster, self.node.as_bytes())
    }

    fn fingerprint_and_lead(&self) -> (Option<i64>, Option<i64>) {
        self.trace.map(|trace| (trace.fingerprint, trace.lead as i64)).unzip()
    }
}

/// Keeps a result in place of any of that name, and returns its id.
pub(crate) fn write(
    db: &Connection,
    name: &str,
    method: &str,
    modularity: f64,
    members: Vec<Member<'_>>,
) -> StoreResult<i64> {
    delete_rows(db, &TABLES_OF_GROUPS, name)?;
    let id = db.query_row(
        "INSERT INTO snn_saved (name, method, modularity, is_current) VALUES (?1, ?2, ?3, 1)
        ON CONFLICT (name) DO UPDATE SET method = ?2, modularity = ?3, is_current = 1 RETURNING id",
        (name, method, modularity),
        |row| row.get(0),
    )?;

    let mut sizes: BTreeMap<u32, u32> = BTreeMap::new();
    for member in &members {
        *sizes.entry(member.cluster).or_default() += 1;
    }
    let mut insert = db.prepare("INSERT INTO snn_saved_cluster VALUES (?, ?, ?)")?;
    for (cluster, size) in sizes {
        insert.execute((id, cluster, size))?;
    }
    // The table goes by cluster and its index by name, so one of them is always written at random.
    with_large_cache(db, || write_members(db, id, members))?;
    Ok(id)
}

/// Most members are as they were the night before, so only the others are written.
fn write_members(db: &Connection, id: i64, members: Vec<Member<'_>>) -> StoreResult<()> {
    let Difference { outdated, mut missing } = compare_with_stored(db, id, members)?;
    let mut delete = db.prepare("DELETE FROM snn_saved_member WHERE saved = ? AND node = ?")?;
    for node in outdated {
        delete.execute((id, node))?;
    }
    missing.sort_unstable_by_key(|member| member.node);
    let mut insert = db.prepare("INSERT INTO snn_saved_member VALUES (?, ?, ?, ?, ?)")?;
    for member in missing {
        let (fingerprint, lead) = member.fingerprint_and_lead();
        insert.execute((id, member.cluster, member.node, fingerprint, lead))?;
    }
    Ok(())
}

struct Difference<'a> {
    /// The nodes of the stored rows that have to go.
    outdated: Vec<Value>,
    missing: Vec<Member<'a>>,
}

fn compare_with_stored<'a>(db: &Connection, id: i64, mut members: Vec<Member<'a>>) -> StoreResult<Difference<'a>> {
    members.par_sort_unstable_by(|a, b| a.key().cmp(&b.key()));
    let mut members = members.into_iter().peekable();
    let (mut outdated, mut missing) = (Vec::new(), Vec::new());
    let mut query = db.prepare(
        "SELECT cluster, node, fingerprint, lead FROM snn_saved_member WHERE saved = ? ORDER BY cluster, node",
    )?;
    let mut rows = query.query([id])?;
    while let Some(row) = rows.next()? {
        // A damaged row matches no member, and so goes.
        let key = (row.get(0).unwrap_or(0), row.get_ref(1)?.as_str().unwrap_or_default().as_bytes());
        let trace = row.get(2).ok().zip(row.get(3).ok());
        while let Some(earlier) = members.next_if(|member| member.key() < key) {
            missing.push(earlier);
        }
        if members.next_if(|member| member.key() == key && Some(member.fingerprint_and_lead()) == trace).is_none() {
            outdated.push(row.get(1)?);
        }
    }
    missing.extend(members);
    Ok(Difference { outdated, missing })
}

/// How the result of that name came about, if there is one.
pub(crate) fn method(db: &Connection, name: &str) -> StoreResult<Option<String>> {
    Ok(db.query_row("SELECT method FROM snn_saved WHERE name = ?", [name], |row| row.get(0)).optional()?)
}

pub(crate) fn delete(db: &Connection, name: &str) -> StoreResult<()> {
    delete_rows(db, &["snn_saved_member"], name)?;
    delete_rows(db, &TABLES_OF_GROUPS, name)?;
    db.execute("DELETE FROM snn_saved WHERE name = ?", [name])?;
    Ok(())
}

fn delete_rows(db: &Connection, tables: &[&str], name: &str) -> StoreResult<()> {
    for table in tables {
        db.execute(&format!("DELETE FROM {table} WHERE saved = (SELECT id FROM snn_saved WHERE name = ?)"), [name])?;
    }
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

//! Tests the kept results and the attributes.

use rusqlite::{Connection, OptionalExtension};

use crate::base::Error;
use crate::community::Basis;
use crate::store::StoreOptions;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::store::tables::{load, saved};

/// Each gives a sentence about the first thing that is wrong, or no row.
const RULES: [&str; 4] = [
    "SELECT 'cluster ' || cluster || ' of a kept result has another size than its members give' FROM (
        SELECT saved, cluster, size FROM snn_saved_cluster
        UNION ALL SELECT saved, cluster, -1 FROM snn_saved_member
    ) GROUP BY saved, cluster HAVING sum(size) <> 0 OR max(size) < 1",
    "SELECT 'a cluster belongs to no kept result' FROM snn_saved_cluster WHERE saved NOT IN (SELECT id FROM snn_saved)",
    "SELECT 'the kept result ' || quote(name) || ' is marked current, and its member ' || quote(node) || ' is no node'
    FROM snn_saved JOIN snn_saved_member ON saved = id
    WHERE is_current AND node NOT IN (SELECT name FROM snn_node)",
    "SELECT 'the attribute ' || quote(key) || ' of ' || quote(node) || ' is neither text nor a number'
    FROM snn_attribute WHERE 'blob' IN (typeof(key), typeof(node), typeof(value))",
];

const RULES_OF_TRAILS: [&str; 2] = [
    "SELECT 'what carries a kept result on belongs to none' FROM (
        SELECT saved FROM snn_saved_trail UNION SELECT saved FROM snn_saved_group
    ) WHERE saved NOT IN (SELECT id FROM snn_saved)",
    "SELECT 'the kept result ' || quote(name) || ' has a group ' || cluster || ' that it has no record of giving out'
    FROM snn_saved JOIN snn_saved_trail t ON t.saved = id JOIN snn_saved_cluster c ON c.saved = id
    WHERE cluster > last_number OR (id, cluster) NOT IN (SELECT saved, cluster FROM snn_saved_group)",
];

pub(super) fn check(db: &Connection, options: &StoreOptions) -> StoreResult<()> {
    let has_trails = migrate::format(db)? > 2;
    for rule in RULES.into_iter().chain(RULES_OF_TRAILS.into_iter().filter(|_| has_trails)) {
        if let Some(finding) = db.query_row(rule, [], |row| row.get(0)).optional()? {
            return Err(Error::Mismatch(finding).into());
        }
    }
    if !db.prepare("SELECT 1 FROM snn_saved WHERE is_current")?.exists([])? {
        return Ok(());
    }
    let (graph, _) = load::graph(db, options)?;
    for name in saved::names(db)? {
        let saved = saved::read(db, &name)?;
        if !saved.is_current {
            continue;
        }
        let modularity =
            graph.modularity_of(Basis::of_method(&saved.method), saved.clusters.iter().map(|(_, members)| members))?;
        if modularity != saved.modularity {
            let stored = saved.modularity;
            let finding = format!("the kept result {name:?} has modularity {stored}, and a recount gives {modularity}");
            return Err(Error::Mismatch(finding).into());
        }
    }
    Ok(())
}

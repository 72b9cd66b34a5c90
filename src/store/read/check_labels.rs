//! Tests the kept results and the attributes.

use rusqlite::{Connection, OptionalExtension};

use crate::base::Error;
use crate::store::StoreOptions;
use crate::store::fault::StoreResult;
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

pub(super) fn check(db: &Connection, options: &StoreOptions) -> StoreResult<()> {
    for rule in RULES {
        if let Some(finding) = db.query_row(rule, [], |row| row.get(0)).optional()? {
            return Err(Error::Mismatch(finding).into());
        }
    }
    if !db.prepare("SELECT 1 FROM snn_saved WHERE is_current")?.exists([])? {
        return Ok(());
    }
    let (graph, _) = load::graph(db, options)?;
    for name in saved::names(db)? {
        let Some(saved) = saved::read(db, &name)?.filter(|saved| saved.is_current) else { continue };
        let modularity = graph.modularity_of(saved.clusters.iter().map(|(_, members)| members))?;
        if modularity != saved.modularity {
            let stored = saved.modularity;
            let finding = format!("the kept result {name:?} has modularity {stored}, and a recount gives {modularity}");
            return Err(Error::Mismatch(finding).into());
        }
    }
    Ok(())
}

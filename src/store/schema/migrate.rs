//! The file format's identity and its numbered migrations. New files take them all, too.
//!
//! A store of an older format is read as it is, and migrated by the first write.

use std::path::Path;

use rusqlite::Connection;

use crate::base::Error;
use crate::store::fault::{Fault, StoreResult};

/// "SNND" in ASCII.
const APPLICATION_ID: i32 = 0x534E_4E44;

struct Migration {
    sql: &'static str,
    /// A table or view that it brings, which shows the format of a store that has lost its header.
    landmark: &'static str,
}

/// Entry n takes a store from format n to n + 1. Append; never edit one that was released.
const MIGRATIONS: &[Migration] = &[
    Migration { sql: include_str!("../../../migrations/0001_graph.sql"), landmark: "snn_adjacency" },
    Migration { sql: include_str!("../../../migrations/0002_upkeep.sql"), landmark: "snn_cluster_range" },
];

pub(crate) const NEWEST_FORMAT: usize = MIGRATIONS.len();

/// The format of a file that [`require_known_format`] has accepted.
pub(crate) fn format(db: &Connection) -> StoreResult<usize> {
    Ok(header_field(db, "user_version")? as usize)
}

/// Fails with the reason, if this release cannot use the file.
pub(crate) fn require_known_format(db: &Connection, path: &Path) -> StoreResult<()> {
    let application = header_field(db, "application_id")?;
    let found = header_field(db, "user_version")?;
    if application == 0
        && found == 0
        && let Some(format) = format_by_landmarks(db)
    {
        let mut detail = "it has a store's tables and not its header, as after sqlite3's .dump".to_owned();
        if format == 1 {
            detail += " (which also rounds thresholds in the views of format 1, so run `compute` afterwards)";
        }
        return Err(Fault::NeedsRepair {
            detail,
            sql: format!("PRAGMA application_id = {APPLICATION_ID:#X}; PRAGMA user_version = {format}"),
        });
    }
    if application != APPLICATION_ID || found < 1 {
        return Err(Error::NotAStore(path.to_owned()).into());
    }
    if found as usize > NEWEST_FORMAT {
        let supported = NEWEST_FORMAT as u32;
        return Err(Error::TooNew { path: path.to_owned(), found: found as u32, supported }.into());
    }
    Ok(())
}

fn header_field(db: &Connection, name: &str) -> StoreResult<i32> {
    Ok(db.pragma_query_value(None, name, |row| row.get(0))?)
}

/// `None` for another program's database, also if its schema cannot be read.
fn format_by_landmarks(db: &Connection) -> Option<usize> {
    let mut is_there = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").ok()?;
    let mut format = None;
    for (index, migration) in MIGRATIONS.iter().enumerate() {
        if is_there.exists([migration.landmark]).ok()? {
            format = Some(index + 1);
        }
    }
    format
}

/// Applies the migrations that lead up to format `wanted`, in the caller's transaction. An empty file has format 0.
pub(crate) fn upgrade(db: &Connection, wanted: usize) -> StoreResult<()> {
    for (index, migration) in MIGRATIONS[..wanted].iter().enumerate().skip(format(db)?) {
        let own_triggers = own_triggers(db)?;
        db.execute_batch(migration.sql)?;
        // Replacing a view drops the triggers that the user has put on it.
        let mut is_there = db.prepare("SELECT 1 FROM sqlite_schema WHERE type = 'trigger' AND name = ?")?;
        for (name, definition) in own_triggers {
            if !is_there.exists([name])? {
                db.execute(&definition, [])?;
            }
        }
        db.pragma_update(None, "application_id", APPLICATION_ID)?;
        db.pragma_update(None, "user_version", index as u32 + 1)?;
    }
    Ok(())
}

/// The name and the definition of each trigger that the user has made.
fn own_triggers(db: &Connection) -> StoreResult<Vec<(String, String)>> {
    let mut query =
        db.prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND name NOT GLOB 'snn_*'")?;
    Ok(query.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
}

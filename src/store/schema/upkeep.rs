//! Compares a store's schema with a new one's, since any SQLite client can alter it.

use rusqlite::Connection;

use super::migrate;
use crate::store::fault::{Fault, StoreResult};

pub(crate) struct Missing {
    kind: String,
    name: String,
    definition: String,
}

impl Missing {
    pub fn complaint(&self) -> String {
        format!("the {} {} is missing; `compute`, or any other write, restores it", self.kind, self.name)
    }
}

/// The views, triggers and indexes that were dropped. Fails if a table is gone or has other columns.
pub(crate) fn missing(db: &Connection) -> StoreResult<Vec<Missing>> {
    let fresh = Connection::open_in_memory()?;
    migrate::upgrade(&fresh, migrate::format(db)?)?;
    let mut present = db.prepare("SELECT 1 FROM sqlite_schema WHERE type = ? AND name = ?")?;
    let mut missing = Vec::new();
    for object in fresh.prepare("SELECT type, name, sql FROM sqlite_schema")?.query_map([], |row| row.try_into())? {
        let (kind, name, definition): (String, String, String) = object?;
        if kind == "table" {
            require_same_columns(&name, &columns(db, &name)?, &columns(&fresh, &name)?)?;
        } else if !present.exists([&kind, &name])? {
            missing.push(Missing { kind, name, definition });
        }
    }
    Ok(missing)
}

/// Puts back what is missing.
pub(crate) fn restore(db: &Connection) -> StoreResult<()> {
    for object in missing(db)? {
        db.execute_batch(&object.definition)?;
        // Without the triggers on its tables, the store may have been edited unseen.
        if object.kind == "trigger" && !object.definition.contains(" INSTEAD OF ") {
            db.execute("DELETE FROM snn_figures", [])?;
        }
    }
    Ok(())
}

/// Puts back what is missing, and migrates to the newest format.
pub(crate) fn update(db: &Connection) -> StoreResult<()> {
    restore(db)?;
    migrate::upgrade(db, migrate::NEWEST_FORMAT)
}

/// Like [`update`], but leaves a store with altered tables as it is, so that a user's SQL can mend it.
pub(crate) fn update_if_possible(db: &Connection) -> StoreResult<()> {
    if missing(db).is_ok() { update(db) } else { Ok(()) }
}

/// Drops what `ANALYZE` found out about our tables. Once they have grown, it would have the planner scan them.
pub(crate) fn forget_statistics(db: &Connection) -> StoreResult<()> {
    let mut forgotten = 0;
    for table in ["sqlite_stat1", "sqlite_stat4"] {
        if db.table_exists(None, table)? {
            forgotten += db.execute(&format!("DELETE FROM {table} WHERE tbl GLOB 'snn_*'"), [])?;
        }
    }
    if forgotten > 0 {
        // Every connection, this one included, keeps the statistics until the schema changes under it.
        let version: i32 = db.pragma_query_value(None, "schema_version", |row| row.get(0))?;
        db.pragma_update(None, "schema_version", version.wrapping_add(1))?;
        db.execute_batch("PRAGMA writable_schema = RESET")?;
    }
    Ok(())
}

fn columns(db: &Connection, table: &str) -> StoreResult<Vec<String>> {
    let mut query = db.prepare_cached("SELECT name FROM pragma_table_info(?)")?;
    Ok(query.query_map([table], |row| row.get(0))?.collect::<Result<_, _>>()?)
}

fn require_same_columns(table: &str, found: &[String], expected: &[String]) -> StoreResult<()> {
    match found.strip_prefix(expected) {
        Some([]) => Ok(()),
        Some([added, ..]) => Err(Fault::NeedsRepair {
            detail: format!(
                "{table} has the extra column {added:?}, whose values a rewrite would lose; keep them in a table of your own"
            ),
            sql: format!("ALTER TABLE {table} DROP COLUMN {added:?}"),
        }),
        None => Err(Fault::Invalid(format!("the table {table} is missing or was altered"))),
    }
}

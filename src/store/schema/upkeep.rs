//! Compares a store's schema with a new one's and puts back what is missing, since any SQLite client can alter it.

use rusqlite::{Connection, OptionalExtension};

use super::migrate;
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::{recipes, saved};
use crate::store::values::identifier;

/// A table, index, view or trigger.
pub(crate) struct Object {
    kind: String,
    name: String,
    /// The table or view that an index or a trigger is on.
    table: String,
    definition: String,
}

impl Object {
    pub fn complaint(&self) -> String {
        format!("the {} {} is missing or was altered; `compute`, or any other write, restores it", self.kind, self.name)
    }

    fn is_private(&self) -> bool {
        self.name.starts_with("snn_")
    }

    /// What stands under this name in `db`. Triggers have names of their own; all other kinds share theirs.
    fn definition_in(&self, db: &Connection) -> StoreResult<Option<String>> {
        let query = "SELECT sql FROM sqlite_schema WHERE name = ? COLLATE NOCASE AND (type = 'trigger') = ?";
        let name_and_kind = (&self.name, self.kind == "trigger");
        Ok(db.prepare_cached(query)?.query_row(name_and_kind, |row| row.get(0)).optional()?)
    }

    fn create(&self, db: &Connection) -> StoreResult<()> {
        if self.kind != "index" {
            db.execute(&format!("DROP {} IF EXISTS {}", self.kind, identifier(&self.name)), [])?;
        }
        db.execute(&self.definition, [])?;
        Ok(())
    }
}

fn objects(db: &Connection) -> StoreResult<Vec<Object>> {
    let mut query = db.prepare("SELECT type, name, tbl_name, sql FROM sqlite_schema WHERE sql NOT NULL")?;
    let objects = query.query_map([], |row| {
        Ok(Object { kind: row.get(0)?, name: row.get(1)?, table: row.get(2)?, definition: row.get(3)? })
    })?;
    Ok(objects.collect::<Result<_, _>>()?)
}

/// The views, triggers and indexes that were dropped or altered. Fails if a table is gone or has other columns.
///
/// A public view is not missed while the user has something else under its name: that stays, and ours goes without.
pub(crate) fn missing(db: &Connection) -> StoreResult<Vec<Object>> {
    Ok(compare_with_a_new_store(db)?.missing)
}

/// The names of public views, under which the user has something else.
pub(crate) fn taken_names(db: &Connection) -> StoreResult<Vec<String>> {
    Ok(compare_with_a_new_store(db)?.taken_names)
}

struct Differences {
    missing: Vec<Object>,
    taken_names: Vec<String>,
}

fn new_store(format: usize) -> StoreResult<Connection> {
    let db = Connection::open_in_memory()?;
    migrate::create(&db, format)?;
    Ok(db)
}

fn compare_with_a_new_store(db: &Connection) -> StoreResult<Differences> {
    let fresh = new_store(migrate::format(db)?)?;
    if migrate::has_weights_index(db)? {
        migrate::add_weights_index(&fresh)?;
    }
    if migrate::has_room_for_strengths(db)? {
        migrate::make_room_for_strengths(&fresh)?;
    }
    let mut missing = Vec::new();
    let mut taken_names = Vec::new();
    // A trigger comes after its view.
    for object in objects(&fresh)? {
        if object.kind == "table" {
            require_same_columns(&object.name, &columns(db, &object.name)?, &columns(&fresh, &object.name)?)?;
            continue;
        }
        if taken_names.contains(&object.table) {
            continue;
        }
        match object.definition_in(db)? {
            None => missing.push(object),
            Some(found) if object.kind == "index" || is_the_same_sql(&found, &object.definition) => {}
            Some(_) if object.is_private() => missing.push(object),
            Some(_) => taken_names.push(object.name),
        }
    }
    Ok(Differences { missing, taken_names })
}

/// SQLite puts quotes around a name when a table is renamed, even if it is renamed back. A build from sources with CRLF
/// line ends has written those.
fn is_the_same_sql(first: &str, second: &str) -> bool {
    first.replace(['"', '\r'], "") == second.replace(['"', '\r'], "")
}

/// Puts back what is missing.
pub(crate) fn restore(db: &Connection) -> StoreResult<()> {
    for object in missing(db)? {
        object.create(db)?;
        // Without the triggers on its tables, the store may have been edited unseen.
        if object.kind == "trigger" && !object.definition.contains(" INSTEAD OF ") {
            mark_weights_outdated(db)?;
            if migrate::format(db)? > 1 {
                saved::mark_outdated(db)?;
            }
            if migrate::format(db)? > 2 {
                recipes::mark_links_edited(db, true)?;
            }
        }
    }
    Ok(())
}

/// Does to the weights what the triggers do when another client writes.
pub(crate) fn mark_weights_outdated(db: &Connection) -> StoreResult<()> {
    db.execute("DELETE FROM snn_figures", [])?;
    if migrate::format(db)? > 1 {
        db.execute("UPDATE snn_weight SET shown = NULL", [])?;
    }
    Ok(())
}

/// Takes a whole schema to the next format, with all that the user has added to it.
pub(crate) fn apply_migration(db: &Connection, format: usize) -> StoreResult<()> {
    let (ours, mut own): (Vec<Object>, Vec<Object>) = objects(db)?.into_iter().partition(Object::is_private);
    own.retain(|object| ["index", "trigger"].contains(&object.kind.as_str()));
    let taken_names = taken_names(db)?;
    migrate::change_tables(db, format, &taken_names)?;
    // A view that the user has changed may still have our triggers, which have to fit the new tables.
    for trigger in ours.iter().filter(|object| object.kind == "trigger" && taken_names.contains(&object.table)) {
        db.execute(&format!("DROP TRIGGER {}", identifier(&trigger.name)), [])?;
        if let Some(definition) = trigger.definition_in(&new_store(format)?)? {
            db.execute(&definition, [])?;
        }
    }
    // These come first, so that they keep their names. An index or a trigger goes with what it is on.
    for index in own.iter().filter(|object| object.kind == "index") {
        if index.definition_in(db)?.is_none() {
            index.create(db)?;
        }
    }
    for object in missing(db)? {
        object.create(db)?;
    }
    for trigger in own.iter().filter(|object| object.kind == "trigger") {
        if trigger.definition_in(db)?.is_none() {
            trigger.create(db)?;
        }
    }
    Ok(())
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
            sql: format!("ALTER TABLE {table} DROP COLUMN {}", identifier(added)),
        }),
        None => Err(Fault::Invalid(format!("the table {table} is missing or was altered"))),
    }
}

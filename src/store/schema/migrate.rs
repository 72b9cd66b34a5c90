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
    /// Views of the format before, which are dropped first. What a user has put under such a name stays.
    replaced_views: &'static [&'static str],
    /// Runs as it is.
    tables: &'static str,
    /// Files of views and triggers. A store takes those of them whose names are free.
    objects: &'static [&'static str],
    /// A table that it brings, which shows the format of a store that has lost its header.
    landmark: &'static str,
}

/// Entry n takes a store from format n to n + 1. Append; never edit one that was released.
const MIGRATIONS: &[Migration] = &[
    Migration {
        replaced_views: &[],
        tables: include_str!("../../../migrations/0001_graph.sql"),
        objects: &[],
        landmark: "snn_adjacency",
    },
    Migration {
        replaced_views: &[
            "snn_edge",
            "edges",
            "neighbors",
            "links",
            "scores",
            "hierarchy",
            "cluster_members",
            "node_clusters",
        ],
        tables: include_str!("../../../migrations/0002/tables.sql"),
        objects: &[
            include_str!("../../../migrations/0002/views.sql"),
            include_str!("../../../migrations/0002/edits.sql"),
            include_str!("../../../migrations/0002/refusals.sql"),
        ],
        landmark: "snn_weight",
    },
    Migration {
        replaced_views: &[],
        tables: include_str!("../../../migrations/0003/tables.sql"),
        objects: &[
            include_str!("../../../migrations/0003/edits.sql"),
            include_str!("../../../migrations/0003/strengths.sql"),
        ],
        landmark: "snn_coordinates",
    },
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

/// Makes the schema of a format in an empty database.
pub(crate) fn create(db: &Connection, format: usize) -> StoreResult<()> {
    for (index, migration) in MIGRATIONS.iter().enumerate().take(format) {
        change_tables(db, index + 1, &[])?;
        for objects in migration.objects {
            db.execute_batch(objects)?;
        }
    }
    Ok(())
}

/// The migration to `format`, less its new views and triggers. `taken_names` are those of views that the user has
/// put something else in the place of.
pub(super) fn change_tables(db: &Connection, format: usize, taken_names: &[String]) -> StoreResult<()> {
    let migration = &MIGRATIONS[format - 1];
    for view in migration.replaced_views {
        if !taken_names.iter().any(|name| name == view) {
            db.execute(&format!("DROP VIEW {view}"), [])?;
        }
    }
    db.execute_batch(migration.tables)?;
    db.pragma_update(None, "application_id", APPLICATION_ID)?;
    db.pragma_update(None, "user_version", format as u32)?;
    Ok(())
}

pub(crate) fn has_weights_index(db: &Connection) -> StoreResult<bool> {
    let is_there = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'snn_adjacency_by_weight'")?.exists([])?;
    Ok(is_there && format(db)? > 1)
}

pub(crate) fn add_weights_index(db: &Connection) -> StoreResult<()> {
    Ok(db.execute_batch(include_str!("../../../migrations/0002/weights_index.sql"))?)
}

pub(crate) fn has_room_for_strengths(db: &Connection) -> StoreResult<bool> {
    let is_there = db.prepare_cached("SELECT 1 FROM sqlite_schema WHERE name = 'snn_strength_rule'")?.exists([])?;
    Ok(is_there && format(db)? > 2)
}

pub(crate) fn make_room_for_strengths(db: &Connection) -> StoreResult<()> {
    Ok(db.execute_batch(include_str!("../../../migrations/0003/kept_strengths.sql"))?)
}

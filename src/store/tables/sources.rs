//! The record of the files that a store was made from.

use std::path::{Path, PathBuf};

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use crate::input::{FileReport, Selection};
use crate::query::Source;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;

pub(crate) fn read(db: &Connection) -> StoreResult<Vec<Source>> {
    let selection = if migrate::format(db)? == 1 { "NULL" } else { "selection" };
    let mut query = db.prepare(&format!(
        "SELECT action, file, path, reading, links, time, {selection} FROM snn_source ORDER BY id"
    ))?;
    let sources = query.query_map([], |row| {
        Ok(Source {
            action: row.get(0)?,
            file: row.get(1)?,
            path: path_from_sql(row.get_ref(2)?),
            reading: row.get(3)?,
            links: row.get::<_, i64>(4)? as u64,
            time: row.get(5)?,
            selection: row.get::<_, Option<String>>(6)?.as_deref().and_then(Selection::from_json),
        })
    })?;
    Ok(sources.collect::<Result<_, _>>()?)
}

/// Records which files an `import`, `add` or `remove` read.
pub(crate) fn record(db: &Connection, action: &str, files: &[FileReport]) -> StoreResult<()> {
    let mut insert = db.prepare(
        "INSERT INTO snn_source (action, file, path, reading, links, selection, time)
        VALUES (?, ?, ?, ?, ?, ?, strftime('%Y-%m-%dT%H:%M:%SZ', 'now'))",
    )?;
    for file in files {
        let path = file.path.as_deref().map_or(ValueRef::Null, path_to_sql);
        insert.execute((action, &file.name, path, &file.reading, file.links as i64, file.selection.to_json()))?;
    }
    Ok(())
}

/// A path that is not UTF-8 is kept as a blob of its bytes.
fn path_to_sql(path: &Path) -> ValueRef<'_> {
    match path.to_str() {
        Some(text) => text.into(),
        None => ValueRef::Blob(path.as_os_str().as_encoded_bytes()),
    }
}

fn path_from_sql(value: ValueRef<'_>) -> Option<PathBuf> {
    match value {
        ValueRef::Text(bytes) => str::from_utf8(bytes).ok().map(PathBuf::from),
        #[cfg(unix)]
        ValueRef::Blob(bytes) => {
            use std::os::unix::ffi::OsStrExt;
            Some(std::ffi::OsStr::from_bytes(bytes).into())
        }
        _ => None,
    }
}

//! The record of the files that a store was made from.

use std::path::{Path, PathBuf};

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::fault::Outcome;
use super::{Store, migrate};
use crate::{FileReport, ReadOptions, Result, Selection, Setting};

/// A file that was read into a store.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// `import`, `add` or `remove`.
    pub action: String,
    /// The file's name as it was given.
    pub file: String,
    /// Its full path at the time, if it had one.
    pub path: Option<PathBuf>,
    /// How it was read: format, encoding and so on.
    pub reading: String,
    /// The links it listed.
    pub links: u64,
    /// When, in UTC, as RFC 3339.
    pub time: String,
    /// Which graph was taken from it. Format 1 kept no record of that.
    pub selection: Option<Selection>,
}

impl Store {
    /// The files that made the graph, oldest first.
    pub fn sources(&self) -> Result<Vec<Source>> {
        self.read(read)
    }

    /// Those of the options that are set and, as far as the store can tell, would have made another graph
    /// of its files. See [`Selection::conflicts`].
    pub fn conflicts(&self, options: &ReadOptions) -> Result<Vec<Setting>> {
        let mut selections = Vec::new();
        for source in self.sources()? {
            if source.action != "remove" {
                selections.push(source.selection.unwrap_or_else(|| Selection::from_reading(&source.reading)));
            }
        }
        if selections.is_empty() {
            selections.push(Selection::default());
        }
        let mut conflicts = Vec::new();
        for setting in selections.iter().flat_map(|selection| selection.conflicts(options)) {
            if !conflicts.contains(&setting) {
                conflicts.push(setting);
            }
        }
        if conflicts.contains(&Setting::Undirected) && self.is_symmetric()? {
            conflicts.retain(|&setting| setting != Setting::Undirected);
        }
        Ok(conflicts)
    }
}

pub(super) fn read(db: &Connection) -> Outcome<Vec<Source>> {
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
pub(super) fn record(db: &Connection, action: &str, files: &[FileReport]) -> Outcome<()> {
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

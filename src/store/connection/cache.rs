//! A large cache, for writes that go back and forth over many pages.

use rusqlite::Connection;

use crate::store::fault::StoreResult;

/// Mapping spares copying a page for a row or two of it; the writer's lock keeps the file from shrinking meanwhile. And
/// each time SQLite's cache spills changed pages, it syncs the journal.
const LARGE: &str = "PRAGMA mmap_size = 2147418112; PRAGMA cache_size = -131072";
const USUAL: &str = "PRAGMA mmap_size = 0; PRAGMA cache_size = -2000";

/// For a connection that is writing.
pub(crate) fn with_large_cache<T>(db: &Connection, work: impl FnOnce() -> StoreResult<T>) -> StoreResult<T> {
    db.execute_batch(LARGE)?;
    let result = work();
    db.execute_batch(USUAL)?;
    result
}

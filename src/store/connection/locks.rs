//! Waiting for other processes, and making them wait no longer than they must.

use std::time::Duration;

use rusqlite::{Connection, ErrorCode};

use crate::base::{Event, Progress};
use crate::store::fault::StoreResult;

/// A lock that clears this soon is not worth a note.
const QUIET_WAIT: Duration = Duration::from_millis(100);

/// Runs `attempt`, which needs a lock, within the connection's busy timeout. Says so if that takes a while.
pub(crate) fn wait_for(
    db: &Connection,
    progress: &Progress,
    attempt: impl Fn() -> rusqlite::Result<()>,
) -> StoreResult<()> {
    let milliseconds: u32 = db.pragma_query_value(None, "busy_timeout", |row| row.get(0))?;
    let wait = Duration::from_millis(milliseconds.into());
    db.busy_timeout(wait.min(QUIET_WAIT))?;
    let first = attempt();
    db.busy_timeout(wait)?;
    match first {
        Err(error) if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) && wait > QUIET_WAIT => {
            progress.emit(Event::Waiting);
            Ok(attempt()?)
        }
        other => Ok(other?),
    }
}

/// A write starts with readers still let in, so that they need not wait while it loads and counts. Call this
/// before it writes more than SQLite's cache holds, with the triggers off.
///
/// SQLite would take the lock by itself when the cache spills. But if a reader outlasted the timeout there, it
/// would not fail: it would wait that long again in every statement.
pub(crate) fn lock_out_readers(db: &Connection, progress: &Progress) -> StoreResult<()> {
    // SQLite has no call that asks for the lock. It takes it to flush a changed page.
    db.execute_batch("REPLACE INTO snn_histogram VALUES (-1, 0); DELETE FROM snn_histogram WHERE snn = -1")?;
    wait_for(db, progress, || db.cache_flush())
}

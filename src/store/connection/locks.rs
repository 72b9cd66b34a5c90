//! Waiting for other processes, and making them wait no longer than they must.

use std::time::{Duration, Instant};

use rusqlite::{Connection, ErrorCode};

use crate::base::{Event, Progress, stop};
use crate::store::fault::StoreResult;

/// A lock that clears this soon is not worth a note.
const QUIET_WAIT: Duration = Duration::from_millis(100);
const LONGEST_TURN: Duration = Duration::from_millis(400);

/// Runs `attempt`, which needs a lock, within the connection's busy timeout. Says so if that takes a while.
pub(crate) fn wait_for(
    db: &Connection,
    progress: &Progress,
    attempt: impl Fn() -> rusqlite::Result<()>,
) -> StoreResult<()> {
    let milliseconds: u32 = db.pragma_query_value(None, "busy_timeout", |row| row.get(0))?;
    let wait = Duration::from_millis(milliseconds.into());
    let is_busy = |result: &rusqlite::Result<()>| {
        result.as_ref().is_err_and(|error| error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy))
    };
    let attempt_within = |time: Duration| {
        db.busy_timeout(time)?;
        let result = attempt();
        db.busy_timeout(wait)?;
        result
    };
    let mut result = attempt_within(wait.min(QUIET_WAIT));
    if is_busy(&result) && wait > QUIET_WAIT {
        progress.emit(Event::Waiting);
        // SQLite cannot be woken from its wait, so work that may be stopped waits in turns.
        let turn = if stop::is_possible() { LONGEST_TURN } else { wait };
        let start = Instant::now();
        while let Some(left) = wait.checked_sub(start.elapsed()).filter(|_| is_busy(&result)) {
            stop::checkpoint();
            result = attempt_within(left.min(turn));
        }
    }
    Ok(result?)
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

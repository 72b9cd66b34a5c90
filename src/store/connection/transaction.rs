//! Connections, locks and transactions.

use std::path::Path;
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags};

use super::guard::Guard;
use super::locks::wait_for;
use super::{file, functions, maths};
use crate::base::{Error, Result, stop};
use crate::store::fault::{Fault, StoreResult, corrupt};
use crate::store::schema::{migrate, upkeep};
use crate::store::{Store, StoreOptions};
use crate::system::staged;

/// SQLite takes its timeout in milliseconds, as an `i32`.
const LONGEST_WAIT: Duration = Duration::from_millis(i32::MAX as u64);

/// Opens for writing where the file allows it, since even a reader must be able to roll back the
/// journal of a killed writer. An empty path gives a temporary database.
pub(crate) fn connect(path: &Path) -> StoreResult<(Connection, Guard)> {
    // `ATTACH` can create a file only on a connection that could.
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_CREATE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    // A leading ./ keeps SQLite from giving `:memory:` and `file:...` their special meanings.
    let plain = if path.as_os_str().is_empty() { path.to_owned() } else { Path::new(".").join(path) };
    let mut db = Connection::open_with_flags(plain, flags)?;
    // A user's table may refer to ours; rewriting ours must not cascade into it.
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_FKEY, false)?;
    // On macOS a plain fsync leaves the pages in the drive's cache, where a power cut can lose or reorder them. Other
    // systems ignore this.
    db.pragma_update(None, "fullfsync", true)?;
    maths::register(&db)?;
    functions::register(&db)?;
    if stop::is_possible() {
        const STEPS_PER_LOOK: i32 = 10_000;
        db.progress_handler(STEPS_PER_LOOK, Some(stop::is_requested))?;
    }
    let guard = Guard::install(&mut db)?;
    Ok((db, guard))
}

/// Runs `work` with the triggers that watch other clients switched off.
pub(crate) fn without_triggers<T>(db: &Connection, work: impl FnOnce(&Connection) -> StoreResult<T>) -> StoreResult<T> {
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false)?;
    let result = work(db);
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, true)?;
    result
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    /// Keeps other writers out, and readers only once pages are written.
    Write,
    /// Keeps everyone out from the start.
    WriteAlone,
}

/// Rolls back whatever transaction is still open, also when a caller's callback panics.
pub(crate) struct RollbackGuard<'a>(pub &'a Connection);

impl Drop for RollbackGuard<'_> {
    fn drop(&mut self) {
        if !self.0.is_autocommit() {
            _ = self.0.execute_batch("ROLLBACK");
        }
    }
}

impl Store {
    /// Opens a store. Creates no file, and changes none that is not a store.
    ///
    /// A store of an older format answers as it is, and is migrated by the first change.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("graph.db");
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # snndb::Store::import(&path, snndb::Graph::from_links(links)?, &Default::default())?;
    /// let store = snndb::Store::open(&path)?;
    /// assert_eq!(store.info()?.triangles, Some(1));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Io`](crate::Error::Io) if the file cannot be read, [`Error::NotAStore`](crate::Error::NotAStore), and
    /// the [store errors](Store#errors).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &StoreOptions::default())
    }

    /// Like [`open`](Self::open), with options.
    ///
    /// # Errors
    /// As for `open`.
    pub fn open_with(path: impl AsRef<Path>, options: &StoreOptions) -> Result<Self> {
        let path = path.as_ref();
        file::require_store(path)?;
        let (db, guard) = connect(path).map_err(|fault| fault.into_error(path))?;
        let store = Self { db, guard, path: path.to_owned(), options: options.clone() };
        // The first read rolls back what a killed writer left, and finds a file that was cut short.
        store.read(|_| Ok(()))?;
        Ok(store)
    }

    /// Runs `queries` against one state of the store, whatever other processes do meanwhile.
    /// Each single query does that by itself.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let (info, mutual) = store.snapshot(|store| Ok((store.info()?, store.mutual(Some(0))?)))?;
    /// assert_eq!(info.mutual_links, Some(mutual.total));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `queries`, and the [store errors](Store#errors).
    pub fn snapshot<T>(&self, queries: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        self.read(|_| Ok(queries(self)?))
    }

    pub(crate) fn read<T>(&self, work: impl FnOnce(&Connection) -> StoreResult<T>) -> Result<T> {
        let result = if self.db.is_autocommit() { self.transaction(Access::Read, work) } else { work(&self.db) };
        result.map_err(|fault| self.explain(fault))
    }

    /// Runs `work` as one transaction, on the schema as it is.
    pub(crate) fn write_unchecked<T>(&mut self, work: impl FnOnce(&Connection) -> StoreResult<T>) -> Result<T> {
        self.transaction(Access::Write, |db| without_triggers(db, work)).map_err(|fault| self.explain(fault))
    }

    pub(crate) fn transaction<T>(
        &self,
        access: Access,
        work: impl FnOnce(&Connection) -> StoreResult<T>,
    ) -> StoreResult<T> {
        let rollback = RollbackGuard(&self.db);
        self.begin(access)?;
        // Another release may have migrated the file since it was opened.
        migrate::require_known_format(&self.db, &self.path)?;
        let result = self.work_and_commit(access, work);
        drop(rollback);
        if access != Access::Read {
            // After a disk error SQLite leaves its journal until the next read rolls it back. Reading the header
            // now does that, so that the store is one file again.
            _ = migrate::require_known_format(&self.db, &self.path);
            staged::clear_litter(&self.path);
        }
        result
    }

    /// Like [`Fault::into_error`], but where SQLite rejects a statement of ours, finds the cause in the schema.
    pub(crate) fn explain(&self, fault: Fault) -> Error {
        if !fault.is_a_rejected_statement() {
            return fault.into_error(&self.path);
        }
        match upkeep::missing(&self.db).as_deref() {
            Ok([object, ..]) => Error::Sql(object.complaint()),
            Err(Fault::Invalid(detail)) => corrupt(&self.path, detail.clone()),
            _ => fault.into_error(&self.path),
        }
    }

    fn work_and_commit<T>(&self, access: Access, work: impl FnOnce(&Connection) -> StoreResult<T>) -> StoreResult<T> {
        let value = work(&self.db)?;
        if access != Access::Read {
            let progress = &self.options.progress;
            progress.phase("commit", || wait_for(&self.db, progress, || self.db.execute_batch("COMMIT")))?;
        }
        Ok(value)
    }

    /// Takes its lock up front, so that two writers never find out halfway that one must give way.
    fn begin(&self, access: Access) -> StoreResult<()> {
        let (statement, default_wait) = match access {
            Access::Read => ("BEGIN; PRAGMA schema_version", StoreOptions::READER_WAIT),
            Access::Write => ("BEGIN IMMEDIATE", StoreOptions::WRITER_WAIT),
            Access::WriteAlone => ("BEGIN EXCLUSIVE", StoreOptions::WRITER_WAIT),
        };
        self.db.busy_timeout(self.options.wait.unwrap_or(default_wait).min(LONGEST_WAIT))?;
        wait_for(&self.db, &self.options.progress, || {
            // A reader's failed attempt has begun its transaction.
            drop(RollbackGuard(&self.db));
            self.db.execute_batch(statement)
        })
    }
}

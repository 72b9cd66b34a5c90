//! The SQLite file. No other module knows SQLite; `migrations/` defines the tables.
//!
//! `read`, `write` and `sql` hold the public methods. They stand on `tables`, `connection` and `schema`, in
//! that order, and report through `fault`.

mod connection;
mod fault;
pub mod other_sqlite;
mod read;
mod schema;
mod sql;
mod tables;
mod values;
mod write;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use connection::file::opens_as_a_database;
use connection::guard::Guard;
use connection::{file, transaction};
pub use read::ClusterMethod;
use rusqlite::Connection;
pub use sql::SqlOutput;
pub use write::{Annotated, Changes, ImportOptions};

use crate::base::{Progress, Result};
use crate::snn::CountOptions;

/// How a store behaves once it is open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StoreOptions {
    /// How long to wait for another process's lock. `None` takes the defaults below.
    pub wait: Option<Duration>,
    /// How weights are counted whenever the store counts them.
    pub count: CountOptions,
    /// Whether an update rebuilds the hierarchies that the store keeps, or sets them aside. `None` rebuilds them
    /// where the graph's size says that it takes about a second or less, and when all is counted again anyway.
    pub index: Option<bool>,
    /// Told about long work and about waiting.
    pub progress: Progress,
}

impl StoreOptions {
    /// The default wait to read, opening included: long enough to outlast any write.
    pub const READER_WAIT: Duration = Duration::from_secs(600);
    /// The default wait to write: short enough that its user is still watching.
    pub const WRITER_WAIT: Duration = Duration::from_secs(30);

    /// Sets [`wait`](field@Self::wait).
    #[must_use]
    pub fn wait(mut self, wait: Duration) -> Self {
        self.wait = Some(wait);
        self
    }

    /// Sets [`count`](field@Self::count).
    #[must_use]
    pub fn count(mut self, count: CountOptions) -> Self {
        self.count = count;
        self
    }

    /// Sets [`index`](field@Self::index).
    #[must_use]
    pub fn index(mut self, index: bool) -> Self {
        self.index = Some(index);
        self
    }

    /// Sets [`progress`](field@Self::progress).
    #[must_use]
    pub fn progress(mut self, progress: Progress) -> Self {
        self.progress = progress;
        self
    }
}

/// One graph with its weights and clusters, in one SQLite file.
///
/// Each change is one transaction, and each query sees one state of the file. No lock is held between calls.
///
/// # Errors
/// Any method can fail with one of the store errors: [`Locked`], [`Corrupt`], [`Disk`], [`Interrupted`] and
/// [`TooNew`], and one that writes also with [`ReadOnly`] and [`NeedsRepair`]. A change that fails leaves the
/// store as it was. Queries that need weights fail with [`NeedsCompute`] rather than use outdated ones.
///
/// [`Locked`]: crate::Error::Locked
/// [`Corrupt`]: crate::Error::Corrupt
/// [`Disk`]: crate::Error::Disk
/// [`Interrupted`]: crate::Error::Interrupted
/// [`TooNew`]: crate::Error::TooNew
/// [`ReadOnly`]: crate::Error::ReadOnly
/// [`NeedsRepair`]: crate::Error::NeedsRepair
/// [`NeedsCompute`]: crate::Error::NeedsCompute
#[derive(Debug)]
pub struct Store {
    db: Connection,
    guard: Guard,
    path: PathBuf,
    pub(crate) options: StoreOptions,
}

impl Store {
    /// The format that this release writes.
    pub(crate) const NEWEST_FORMAT: u32 = schema::migrate::NEWEST_FORMAT as u32;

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
        let (db, guard) = transaction::connect(path).map_err(|fault| fault.into_error(path))?;
        let store = Self { db, guard, path: path.to_owned(), options: options.clone() };
        // The first read rolls back what a killed writer left, and finds a file that was cut short.
        store.read(|_| Ok(()))?;
        Ok(store)
    }
}

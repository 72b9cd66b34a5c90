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

use std::path::PathBuf;
use std::time::Duration;

pub(crate) use connection::file::opens_as_a_database;
use connection::guard::Guard;
pub use read::ClusterMethod;
use rusqlite::Connection;
pub use sql::SqlOutput;
pub use write::{Annotated, Changes, ImportOptions, Removed};

use crate::base::{Progress, setters};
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

    setters! {
        wait: Duration => Some(wait);
        count: CountOptions => count;
        index: bool => Some(index);
        progress: Progress => progress;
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

/// The format that this release writes.
pub const NEWEST_FORMAT: u32 = schema::migrate::NEWEST_FORMAT as u32;

//! The SQLite file. No other module knows SQLite; `migrations/` defines the tables.

mod bulk;
mod check;
mod clusters;
mod compute;
mod fault;
mod figures;
mod file;
mod guard;
mod import;
mod info;
mod load;
mod maths;
mod migrate;
mod node_queries;
mod node_table;
mod patch;
mod rows;
mod save;
mod schema;
mod sources;
mod sql;
mod transaction;
mod update;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub use clusters::ClusterMethod;
pub use import::ImportOptions;
pub use info::{Info, Weights};
pub use rows::Node;
use rusqlite::Connection;
pub use sources::Source;
pub use sql::SqlOutput;
pub use update::Changes;

use crate::{CountOptions, Progress, Result};

/// How a store behaves once it is open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StoreOptions {
    /// How long to wait for another process's lock. `None` takes the defaults below.
    pub wait: Option<Duration>,
    /// How weights are counted whenever the store counts them.
    pub count: CountOptions,
    /// Told about long work and about waiting.
    pub progress: Progress,
}

impl StoreOptions {
    /// The default wait to read, opening included: long enough to outlast any write.
    pub const READER_WAIT: Duration = Duration::from_secs(600);
    /// The default wait to write: short enough that its user is still watching.
    pub const WRITER_WAIT: Duration = Duration::from_secs(30);
}

/// One graph with its weights and clusters, in one SQLite file.
///
/// Each change is one transaction, and each query sees one state of the file. No lock is held
/// between calls. Queries that need weights fail with [`Error::NeedsCompute`](crate::Error::NeedsCompute) rather than use
/// outdated ones.
#[derive(Debug)]
pub struct Store {
    db: Connection,
    guard: guard::Guard,
    path: PathBuf,
    options: StoreOptions,
}

impl Store {
    /// Opens a store. Creates no file, and changes none that is not a store.
    ///
    /// A store of an older format answers as it is, and is migrated by the first change.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &StoreOptions::default())
    }

    /// Like [`open`](Self::open), with options.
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

//! Makes a store from a graph.

use std::fs;
use std::path::Path;

use rusqlite::Connection;

use super::compute;
use crate::base::{Error, Result};
use crate::input::Input;
use crate::store::connection::{file, transaction};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;
use crate::store::tables::{save, sources};
use crate::store::{Store, StoreOptions};
use crate::system::StagedFile;

/// Larger pages load faster, and make scattered reads and updates slower.
const PAGE_BYTES: u32 = 8192;

/// How to make a store.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Replace the graph of a store that is there already. A user's own tables in it stay.
    pub replace: bool,
    /// Store the links only, and leave the weights to [`Store::compute`].
    pub no_compute: bool,
    /// The options of the store that is returned, which apply to the import too.
    pub store: StoreOptions,
}

impl ImportOptions {
    /// Sets [`replace`](field@Self::replace).
    #[must_use]
    pub fn replace(mut self, replace: bool) -> Self {
        self.replace = replace;
        self
    }

    /// Sets [`no_compute`](field@Self::no_compute).
    #[must_use]
    pub fn no_compute(mut self, no_compute: bool) -> Self {
        self.no_compute = no_compute;
        self
    }

    /// Sets [`store`](field@Self::store).
    #[must_use]
    pub fn store(mut self, store: StoreOptions) -> Self {
        self.store = store;
        self
    }
}

impl Store {
    /// Weighs a graph and stores it at `path` with its hierarchy of clusters by count.
    ///
    /// A failure leaves nothing behind and changes nothing. A file that is not a store is never
    /// overwritten.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("graph.db");
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// use snndb::{Graph, ImportOptions, Store};
    ///
    /// let store = Store::import(&path, Graph::from_links(links)?, &ImportOptions::default().replace(true))?;
    /// assert_eq!(store.info()?.edges, 4);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StoreExists`] without [`replace`](ImportOptions::replace()), [`Error::NotAStore`] if another file
    /// is there, [`Error::Io`] if the folder cannot be written, those of [`Graph::weigh`](crate::Graph::weigh), and the
    /// [store errors](Store#errors).
    pub fn import(path: impl AsRef<Path>, input: impl Into<Input>, options: &ImportOptions) -> Result<Self> {
        let path = path.as_ref();
        let input = input.into();
        if let Some(mut store) = Self::to_replace(path, options)? {
            store.write(|db| fill(db, input, options))?;
            return Ok(store);
        }
        let staged = stage(path)?;
        drop(Self::build(&staged.path(), path, input, options)?);
        // SQLite would play the journal of a deleted store back into this one.
        if !path.exists() {
            for journal in file::journals(path)? {
                fs::remove_file(&journal).map_err(Error::io(&journal))?;
            }
        }
        options.store.progress.phase("sync", || staged.commit_new())?;
        Self::open_with(path, &options.store)
    }

    /// Fails as [`import`](Self::import) would for this path, so that a caller can ask before it reads a large input.
    ///
    /// # Errors
    /// Those of `import` that concern the path.
    pub fn check_destination(path: impl AsRef<Path>, options: &ImportOptions) -> Result<()> {
        if Self::to_replace(path.as_ref(), options)?.is_none() {
            stage(path.as_ref())?;
        }
        Ok(())
    }

    /// A store in a temporary file that the system removes when the store is dropped or the process ends.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// let store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &snndb::StoreOptions::default())?;
    /// assert_eq!(store.triangles()?, 1);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Graph::weigh`](crate::Graph::weigh), and [`Error::Disk`] if the temporary folder is full.
    pub fn temporary(input: impl Into<Input>, options: &StoreOptions) -> Result<Self> {
        let options = ImportOptions { store: options.clone(), ..ImportOptions::default() };
        let store = Self::build(Path::new(""), Path::new("the temporary store"), input.into(), &options)?;
        store
            .db
            .execute_batch("PRAGMA journal_mode = DELETE")
            .map_err(|error| Fault::from(error).into_error(&store.path))?;
        Ok(store)
    }

    fn to_replace(path: &Path, options: &ImportOptions) -> Result<Option<Self>> {
        if path.symlink_metadata().is_err() {
            return Ok(None);
        }
        let store = Self::open_with(path, &options.store)?;
        if options.replace { Ok(Some(store)) } else { Err(Error::StoreExists(path.to_owned())) }
    }

    /// Fills a file that nobody else can see and that is thrown away on failure, so it needs no journal.
    fn build(file: &Path, shown_as: &Path, input: Input, options: &ImportOptions) -> Result<Self> {
        let create = || {
            let (db, guard) = transaction::connect(file)?;
            db.pragma_update(None, "page_size", PAGE_BYTES)?;
            db.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN")?;
            migrate::upgrade(&db, migrate::NEWEST_FORMAT)?;
            db.execute_batch("COMMIT")?;
            StoreResult::Ok((db, guard))
        };
        let (db, guard) = create().map_err(|fault| fault.into_error(shown_as))?;
        let mut store = Self { db, guard, path: shown_as.to_owned(), options: options.store.clone() };
        store.write_unchecked(|db| fill(db, input, options))?;
        Ok(store)
    }
}

/// Prepares to write a new store, if SQLite can keep one at `path`.
fn stage(path: &Path) -> Result<StagedFile> {
    file::require_short_path(path, path)?;
    file::journals(path)?;
    let staged = StagedFile::new(path)?;
    file::require_short_path(&staged.path(), path)?;
    Ok(staged)
}

fn fill(db: &Connection, input: Input, options: &ImportOptions) -> StoreResult<()> {
    db.execute("DELETE FROM snn_source", [])?;
    sources::record(db, "import", &input.files)?;
    if options.no_compute {
        return save::unweighted(db, &input.graph, &options.store.progress);
    }
    compute::weigh_and_save(db, input.graph, &options.store)
}

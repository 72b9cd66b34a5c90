//! Makes a store from a graph.

use std::path::Path;
use std::sync::Arc;
use std::thread::{self, ScopedJoinHandle};
use std::{fs, io};

use rusqlite::Connection;

use super::{begin, compute};
use crate::base::{Error, Event, Progress, Result, setters};
use crate::graph::{Attributes, Graph};
use crate::input::{FileReport, Input};
use crate::points::Coordinates;
use crate::snn::{Score, WeightedGraph};
use crate::store::connection::locks::lock_out_readers;
use crate::store::connection::{file, transaction};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::{migrate, upkeep};
use crate::store::tables::adjacency::NODES_WITH_RISING_SLOTS;
use crate::store::tables::edge_rows::EdgeRows;
use crate::store::tables::node_pages::NodePages;
use crate::store::tables::page_writer::{PAGE_BYTES, root_of};
use crate::store::tables::save::Derived;
use crate::store::tables::{attributes, bulk, coordinates, geometry, save, saved, sources, strengths};
use crate::store::{Store, StoreOptions};
use crate::system::StagedFile;

/// How to make a store.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Replace the graph of a store that is there already. Its attributes and kept results stay, and so
    /// do a user's own tables.
    pub replace: bool,
    /// Store the links only, and leave the weights to [`Store::compute`].
    pub no_compute: bool,
    /// The options of the store that is returned, which apply to the import too.
    pub store: StoreOptions,
}

impl ImportOptions {
    setters! {
        replace: bool => replace;
        no_compute: bool => no_compute;
        store: StoreOptions => store;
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
        if let Some(mut store) = Self::to_replace(path, options)? {
            let content = Prepared::new(input.into(), options)?;
            store.write_unchecked(|db| {
                discard_unmigrated_graph(db, &options.store)?;
                begin::update_schema(db, &options.store.progress)?;
                upkeep::forget_statistics(db)?;
                content.save(db)
            })?;
            return Ok(store);
        }
        let staged = stage(path)?;
        Self::build(&staged.path(), path, &Prepared::new(input.into(), options)?, &options.store)?;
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
    /// assert_eq!(store.info()?.triangles, Some(1));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Graph::weigh`](crate::Graph::weigh), and [`Error::Disk`] if the temporary folder is full.
    pub fn temporary(input: impl Into<Input>, options: &StoreOptions) -> Result<Self> {
        let content = Prepared::new(input.into(), &ImportOptions::default().store(options.clone()))?;
        let mut store = Self::create(Path::new(""), Path::new("the temporary store"), options)?;
        store.write_unchecked(|db| content.save(db))?;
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

    /// Writes a whole store into a file that is not there yet.
    fn build(file: &Path, shown_as: &Path, content: &Prepared, options: &StoreOptions) -> Result<()> {
        let mut store = Self::create(file, shown_as, options)?;
        if content.graph().node_count() > NODES_WITH_RISING_SLOTS {
            return store.write_unchecked(|db| content.save(db));
        }
        let graph = content.graph();
        let (root, node_pages) = store.read(|db| Ok((root_of(db, "snn_adjacency")?, NodePages::of(db, graph)?)))?;
        drop(store);

        let progress = &options.progress;
        let report = |share| progress.emit(Event::Advanced("write", share));
        let write_edges = || {
            progress.phase("write", || EdgeRows::new(graph, content.weights(), None).write_as_pages(file, root, report))
        };
        let (derived, written) = match &content.graph {
            Weighing::Done(weighted) => {
                let (derived, written) = Derived::beside(weighted, &[Score::Count], progress, write_edges);
                (Some(derived), written)
            }
            Weighing::LeftOut(_) => (None, write_edges()),
        };
        let disk_error = |error: io::Error| Error::Disk { path: shown_as.to_owned(), detail: error.to_string() };
        let written = written.map_err(disk_error)?;

        let write_the_rest = || {
            if let (Some(derived), Some(pages)) = (&derived, &node_pages) {
                pages.write(file, graph, derived).map_err(disk_error)?;
            }
            Self::unseen(file, shown_as, options, |_| Ok(()))?.write_unchecked(|db| {
                content.save_with(db, || match (&derived, &node_pages) {
                    (Some(derived), Some(_)) => save::summaries(db, derived),
                    (Some(derived), None) => save::all_but_edges(db, graph, derived),
                    (None, _) => save::unweighted_nodes(db, graph),
                })
            })
        };
        thread::scope(|scope| {
            // The disk takes those pages while the other tables are filled.
            let syncing = thread::Builder::new().spawn_scoped(scope, || written.sync_data());
            progress.phase("index", write_the_rest)?;
            match syncing.map(ScopedJoinHandle::join) {
                Ok(Ok(Err(error))) => Err(disk_error(error)),
                // The sync at the end does the work of a thread that could not start.
                _ => Ok(()),
            }
        })
    }

    /// An empty store in a new file.
    fn create(file: &Path, shown_as: &Path, options: &StoreOptions) -> Result<Self> {
        Self::unseen(file, shown_as, options, |db| {
            db.execute_batch("BEGIN")?;
            migrate::create(db, migrate::NEWEST_FORMAT)?;
            Ok(db.execute_batch("COMMIT")?)
        })
    }

    /// Opens a file that nobody else can see and that is thrown away on failure, so it needs no journal.
    fn unseen(
        file: &Path,
        shown_as: &Path,
        options: &StoreOptions,
        prepare: impl Fn(&Connection) -> StoreResult<()>,
    ) -> Result<Self> {
        let open = || {
            let (db, guard) = transaction::connect(file)?;
            db.pragma_update(None, "page_size", PAGE_BYTES as u32)?;
            db.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")?;
            prepare(&db)?;
            StoreResult::Ok((db, guard))
        };
        let (db, guard) = open().map_err(|fault| fault.into_error(shown_as))?;
        Ok(Self { db, guard, path: shown_as.to_owned(), options: options.clone() })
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

/// A graph of format 1 that is about to be replaced is not worth migrating, and may be too damaged for that.
fn discard_unmigrated_graph(db: &Connection, options: &StoreOptions) -> StoreResult<()> {
    if migrate::format(db)? == 1 {
        upkeep::restore(db)?;
        lock_out_readers(db, &options.progress)?;
        bulk::clear(db, "snn_adjacency")?;
        bulk::clear(db, "snn_node")?;
    }
    Ok(())
}

/// What an import stores. It is weighed before any store is locked.
struct Prepared {
    graph: Weighing,
    files: Vec<FileReport>,
    attributes: Attributes,
    coordinates: Option<Arc<Coordinates>>,
    progress: Progress,
}

enum Weighing {
    Done(WeightedGraph),
    LeftOut(Graph),
}

impl Prepared {
    fn new(input: Input, options: &ImportOptions) -> Result<Self> {
        let progress = options.store.progress.clone();
        // A caller can have put another graph in the place of the one that was linked.
        let coordinates = input.coordinates.filter(|coordinates| coordinates.are_those_of(&input.graph));
        let graph = if options.no_compute {
            Weighing::LeftOut(input.graph)
        } else {
            Weighing::Done(progress.phase("count", || input.graph.weigh(&options.store.count))?)
        };
        Ok(Self { graph, files: input.files, attributes: input.attributes, coordinates, progress })
    }

    fn graph(&self) -> &Graph {
        match &self.graph {
            Weighing::Done(weighted) => weighted.graph(),
            Weighing::LeftOut(graph) => graph,
        }
    }

    fn weights(&self) -> Option<&[u32]> {
        match &self.graph {
            Weighing::Done(weighted) => Some(weighted.weights()),
            Weighing::LeftOut(_) => None,
        }
    }

    /// Stores it all through SQLite.
    fn save(&self, db: &Connection) -> StoreResult<()> {
        let write_edges = || save::edges(db, self.graph(), self.weights(), &self.progress);
        self.save_with(db, || match &self.graph {
            Weighing::Done(weighted) => {
                save::weighted(db, weighted, &compute::kept_scores(db, &[])?, &self.progress, write_edges)
            }
            Weighing::LeftOut(graph) => save::unweighted(db, graph, &self.progress, write_edges),
        })
    }

    /// Stores the account of the files and the attributes, and calls `save_graph` for the rest.
    fn save_with(&self, db: &Connection, save_graph: impl FnOnce() -> StoreResult<()>) -> StoreResult<()> {
        db.execute("DELETE FROM snn_source", [])?;
        sources::record(db, "import", &self.files)?;
        saved::mark_outdated(db)?;
        strengths::set_rule(db, self.graph().strength_rule())?;
        save_graph()?;
        geometry::write(db, self.graph(), self.coordinates.is_some())?;
        coordinates::replace(db, self.coordinates.as_deref())?;
        attributes::write(db, &self.attributes, &[])?;
        Ok(())
    }
}

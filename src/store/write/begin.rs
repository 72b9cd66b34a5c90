//! How every change begins: in a transaction, on a schema that is whole and of the newest format.

use rusqlite::Connection;

use crate::base::{Event, Progress, Result};
use crate::graph::{Crs, Graph};
use crate::store::Store;
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::StoreResult;
use crate::store::schema::{migrate, upkeep};
use crate::store::tables::edge_rows::EdgeRows;
use crate::store::tables::figures::Figures;
use crate::store::tables::scan::Stored;
use crate::store::tables::{adjacency, load, save};

impl Store {
    /// Runs `work` as one transaction. A migration is part of it, and is undone with it.
    pub(crate) fn write<T>(&mut self, work: impl FnOnce(&Connection) -> StoreResult<T>) -> Result<T> {
        let progress = self.options.progress.clone();
        self.write_unchecked(|db| {
            update_schema(db, &progress)?;
            work(db)
        })
    }
}

/// Puts back what was dropped, and migrates.
pub(crate) fn update_schema(db: &Connection, progress: &Progress) -> StoreResult<()> {
    upkeep::restore(db)?;
    if migrate::format(db)? == 1 {
        progress.phase("migrate", || migrate_to_format_2(db, progress))?;
    }
    if migrate::format(db)? == 2 {
        upkeep::apply_migration(db, 3)?;
    }
    Ok(())
}

/// Like [`update_schema`], but leaves a store with altered tables as it is, so that a user's SQL can mend it.
pub(crate) fn update_schema_if_possible(db: &Connection, progress: &Progress) -> StoreResult<()> {
    if upkeep::missing(db).is_ok() { update_schema(db, progress) } else { Ok(()) }
}

/// The table of edges has a new key, so its rows go through memory.
fn migrate_to_format_2(db: &Connection, progress: &Progress) -> StoreResult<()> {
    let is_current = Figures::read(db)?.is_some();
    let mut stored = Stored::read(db)?;
    lock_out_readers(db, progress)?;
    upkeep::apply_migration(db, 2)?;
    upkeep::forget_statistics(db)?;
    let report = |share| progress.emit(Event::Advanced("migrate", share));

    // The ids stay as they are, in name order or not, since the hierarchies refer to them.
    if is_current && stored.nodes.is_dense {
        match Crs::from_rows(stored.rows) {
            Ok(crs) => {
                let ranks = stored.nodes.names.ranks();
                let graph = Graph::new(stored.nodes.names, crs);
                EdgeRows::new(&graph, Some(&stored.weights), Some(&ranks)).replace(db, report)?;
                return adjacency::show_weights(db);
            }
            Err(rows) => stored.rows = rows,
        }
    }
    // Nothing derived is of use, and the rows may have been edited by hand: the links are the truth.
    let (graph, _) = load::into_graph(stored)?;
    EdgeRows::new(&graph, None, None).replace(db, report)?;
    save::unweighted_nodes(db, &graph)
}

//! Removes nodes, with all that a store has about them.

use hashbrown::HashSet;
use rusqlite::Connection;

use super::edit::{Changes, Edit};
use super::relink::relink;
use super::revise;
use super::update::SECONDS_TO_INDEX;
use crate::base::Result;
use crate::graph::GraphBuilder;
use crate::store::fault::StoreResult;
use crate::store::tables::coordinates::{self, StoredPoints};
use crate::store::tables::{lookup, recipes, saved};
use crate::store::{Store, StoreOptions};

/// What [`Store::remove_nodes`] removed, and what it could not find.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Removed {
    /// Its `unchanged` is the number of the names below.
    pub changes: Changes,
    /// The names that no node has, once each, in the order in which they came.
    pub unmatched: Vec<String>,
}

impl Store {
    /// Removes nodes with their links, attributes and memberships, in one transaction, and recounts the weights they
    /// touch, as [`add`](Self::add) does. In a store of points, those that lose a neighbour link to their next nearest.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let removed = store.remove_nodes(["a", "z"])?;
    /// assert_eq!((removed.changes.nodes, removed.changes.edges), (1, 2));
    /// assert_eq!(removed.unmatched, ["z"]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for points of a store that keeps no coordinates, or if no
    /// more than k would be left; and those of [`add`](Self::add).
    pub fn remove_nodes<S: AsRef<str>>(&mut self, names: impl IntoIterator<Item = S>) -> Result<Removed> {
        let names: Vec<S> = names.into_iter().collect();
        let options = self.options.clone();
        self.write(|db| {
            let (mut nodes, mut unmatched, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
            for name in names.iter().map(S::as_ref).filter(|&name| seen.insert(name)) {
                match lookup::find_id(db, name)? {
                    Some(_) => nodes.push(name),
                    None => unmatched.push(name.to_owned()),
                }
            }
            let changes = if nodes.is_empty() { Changes::default() } else { remove(db, &nodes, &options)? };
            Ok(Removed { changes: Changes { unchanged: unmatched.len() as u64, ..changes }, unmatched })
        })
    }
}

fn remove(db: &Connection, nodes: &[&str], options: &StoreOptions) -> StoreResult<Changes> {
    let had_points = coordinates::has_points(db)?;
    let points_removed = delete_rows(db, "snn_point", nodes)?;
    let points_left: u32 = db.query_row("SELECT count(*) FROM snn_point", [], |row| row.get(0))?;
    let leaves_only_points = had_points && points_left as usize + nodes.len() == lookup::node_count(db)?;
    let changes = if points_removed > 0 && leaves_only_points {
        let stored = options.progress.phase("load", || StoredPoints::read(db))?;
        relink(db, stored, None, options)?
    } else {
        recipes::mark_links_edited(db, true)?;
        remove_from_graph(db, nodes, options)?
    };
    delete_rows(db, "snn_attribute", nodes)?;
    saved::remove_members(db, nodes)?;
    saved::mark_outdated(db)?;
    Ok(changes)
}

/// Returns how many there were.
fn delete_rows(db: &Connection, table: &str, nodes: &[&str]) -> StoreResult<usize> {
    let mut delete = db.prepare(&format!("DELETE FROM {table} WHERE node = ?"))?;
    let mut deleted = 0;
    for node in nodes {
        deleted += delete.execute([node])?;
    }
    Ok(deleted)
}

fn remove_from_graph(db: &Connection, nodes: &[&str], options: &StoreOptions) -> StoreResult<Changes> {
    let mut batch = GraphBuilder::default();
    for name in nodes {
        let key = batch.key(name);
        batch.add_node(key);
    }
    revise::apply(db, &[(&batch.finish()?, Edit::RemoveNodes)], SECONDS_TO_INDEX, options)
}

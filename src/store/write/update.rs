//! Adds links to a stored graph and removes them.

use std::path::Path;

use super::edit::{Changes, Edit};
use super::revise;
use crate::base::{Error, Progress, Result};
use crate::input::{Input, ReadOptions, Selection};
use crate::store::Store;
use crate::store::tables::{attributes, recipes, saved, sources};

/// After a small batch, the hierarchies are rebuilt if that takes about so long or less.
const SECONDS_TO_INDEX: f64 = 1.0;

impl Store {
    /// Reads files to add or to remove, as [`Input::read`] does, but for two things. A table that is like one of those
    /// which were imported is read by the same plan, as far as `options` leave that open. And files with no edges are
    /// no error.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let (first, second) = (folder.path().join("monday.csv"), folder.path().join("tuesday.csv"));
    /// use snndb::{Input, Progress, ReadOptions, Store};
    ///
    /// std::fs::write(&first, "day,who,whom\n1,ann,bo\n")?;
    /// std::fs::write(&second, "day,who,whom\n2,bo,cy\n")?;
    /// let input = Input::read(&[first], &ReadOptions::default().source("who").target("whom"), &Progress::default())?;
    /// let mut store = Store::temporary(input, &Default::default())?;
    /// let batch = store.read_batch(&[second], &ReadOptions::default(), &Progress::default())?;
    /// store.add(batch)?;
    /// assert!(store.has_node("cy")?);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Input::read`], and the [store errors](Store#errors).
    pub fn read_batch(&self, paths: &[impl AsRef<Path>], options: &ReadOptions, progress: &Progress) -> Result<Input> {
        let imports = self.sources()?.into_iter().filter(|source| source.action == "import");
        let imported: Vec<Selection> = imports
            .map(|source| source.selection.unwrap_or_else(|| Selection::from_reading(&source.reading)))
            .collect();
        Input::read_after(Some(&imported), paths, options, progress)
    }

    /// Adds nodes and links, in one transaction, and recounts the weights they touch.
    ///
    /// The weights are current afterwards. On a large graph, a small batch sets the hierarchies aside. Their views
    /// are then empty, and clusters are found by traversal, until [`restore_hierarchies`](Self::restore_hierarchies) runs;
    /// [`StoreOptions::index()`](crate::StoreOptions::index()) decides that.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let changes = store.add(snndb::Graph::from_links([("d", "a")])?)?;
    /// assert_eq!((changes.edges, store.info()?.triangles), (1, Some(2)));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a recount cannot fit in memory,
    /// [`Error::InvalidArgument`] for a graph of points, which [`add_points`](Self::add_points) takes unlinked, and the [store errors](Store#errors).
    pub fn add(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::Add)
    }

    /// Removes edges, whichever way they are listed. Nodes stay. Otherwise like [`add`](Self::add).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let changes = store.remove(snndb::Graph::from_links([("b", "a")])?)?;
    /// assert_eq!((changes.edges, store.info()?.triangles), (1, Some(0)));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for `add`.
    pub fn remove(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::RemoveEdges)
    }

    /// Removes only the links as listed: an edge stays while its other link does.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// // The stored link runs from a to b.
    /// let changes = store.remove_links(snndb::Graph::from_links([("b", "a")])?)?;
    /// assert_eq!((changes.links, changes.unchanged), (0, 1));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`add`](Self::add).
    pub fn remove_links(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::RemoveLinks)
    }

    fn update(&mut self, input: &Input, edit: Edit) -> Result<Changes> {
        let options = self.options.clone();
        let batch = &input.graph;
        if batch.geometry.is_some() {
            return Err(Error::InvalidArgument(
                "these points are linked among themselves already; add the points themselves, or remove them by name"
                    .into(),
            ));
        }
        if batch.node_count() == 0 && input.attributes.keys().next().is_none() {
            return Ok(Changes::default());
        }
        self.write(|db| {
            sources::record(db, edit.action(), &input.files)?;
            let mut changes = revise::apply(db, &[(batch, edit)], SECONDS_TO_INDEX, &options)?;
            if changes.nodes + changes.links > 0 {
                saved::mark_outdated(db)?;
                recipes::mark_links_edited(db, true)?;
            }
            if edit == Edit::Add {
                attributes::write(db, &input.attributes, &[])?;
            }
            changes.unchanged = match edit {
                Edit::RemoveEdges => batch.edge_count() as u64 - changes.edges,
                Edit::Add | Edit::RemoveLinks => batch.link_count() as u64 - changes.links,
            };
            Ok(changes)
        })
    }
}

//! Adds links to a stored graph and removes them.

use std::path::Path;

use rusqlite::Connection;

use super::edit::{Changes, Edit};
use super::{compute, index, patch};
use crate::base::{Error, Progress, Result};
use crate::graph::{Graph, GraphBuilder};
use crate::input::{Input, ReadOptions, Selection};
use crate::store::fault::StoreResult;
use crate::store::schema::upkeep;
use crate::store::tables::figures::Figures;
use crate::store::tables::{attributes, load, saved, sources};
use crate::store::{Store, StoreOptions};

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
    /// [`StoreOptions::index()`] decides that.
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
    /// [`Error::InvalidArgument`] for a graph of points, and the [store errors](Store#errors).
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
                "points cannot be added or removed, since that changes the neighbours of the others and a store does \
                 not keep their coordinates; import all the points again"
                    .into(),
            ));
        }
        if batch.node_count() == 0 && input.attributes.keys().next().is_none() {
            return Ok(Changes::default());
        }
        self.write(|db| {
            sources::record(db, edit.action(), &input.files)?;
            let mut changes = apply(db, batch, edit, &options)?;
            if changes.nodes + changes.links > 0 {
                saved::mark_outdated(db)?;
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

fn apply(db: &Connection, batch: &Graph, edit: Edit, options: &StoreOptions) -> StoreResult<Changes> {
    let Some(figures) = Figures::read(db)? else { return rewrite(db, batch, edit, options) };
    let is_small = is_quick_to_index(&figures, compute::kept_scores(db, &[])?.len());
    let wants_index = options.index.unwrap_or(is_small);
    // A patch would keep readers out for the whole of the load that follows it.
    if wants_index && !is_small {
        return rewrite(db, batch, edit, options);
    }
    let progress = &options.progress;
    let Some(changes) = progress.phase("patch", || patch::apply(db, figures, batch, edit, progress))? else {
        return rewrite(db, batch, edit, options);
    };
    upkeep::forget_statistics(db)?;
    if wants_index {
        index::restore(db, options)?;
    }
    Ok(changes)
}

/// Whether loading the graph and storing its hierarchies takes about a second or less on two cores. It goes by
/// size and not by a clock, so that the same update always leaves the same state.
fn is_quick_to_index(figures: &Figures, hierarchies: usize) -> bool {
    /// A node costs about this many edges, and the load about as much as one hierarchy.
    const EDGES_PER_NODE: i64 = 3;
    const EDGES_PER_SECOND: i64 = 3_000_000;
    (figures.edges + EDGES_PER_NODE * figures.nodes).saturating_mul(1 + hierarchies as i64) <= EDGES_PER_SECOND
}

/// Builds the graph anew with the edit made, and counts everything again.
fn rewrite(db: &Connection, batch: &Graph, edit: Edit, options: &StoreOptions) -> StoreResult<Changes> {
    let (old, _) = load::graph(db, options)?;
    let old_nodes = old.node_count();
    let old_edges = old.edge_count();
    let old_links = old.link_count();

    let mut builder = GraphBuilder::default();
    if edit == Edit::Add {
        builder.add_graph(&old, |_, _| true);
        builder.add_graph(batch, |_, _| true);
    } else {
        let in_batch: Vec<Option<u32>> = old.names.iter().map(|name| batch.names.search(name)).collect();
        let listed = |source: u32, target: u32| batch.crs.slot(in_batch[source as usize]?, in_batch[target as usize]?);
        let is_removed = |slot: usize| edit == Edit::RemoveEdges || batch.crs.directions()[slot].is_out();
        builder.add_graph(&old, |source, target| !listed(source, target).is_some_and(is_removed));
    }
    drop(old);
    let new = options.progress.phase("build", || builder.finish())?;

    let changes = Changes {
        nodes: new.node_count().abs_diff(old_nodes) as u64,
        edges: new.edge_count().abs_diff(old_edges) as u64,
        links: new.link_count().abs_diff(old_links) as u64,
        unchanged: 0,
        recounted: true,
    };
    let scores = if options.index == Some(false) { Vec::new() } else { compute::kept_scores(db, &[])? };
    compute::weigh_and_save(db, new, &scores, options)?;
    Ok(changes)
}

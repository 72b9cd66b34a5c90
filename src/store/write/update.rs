//! Adds links to a stored graph and removes them.

use rusqlite::Connection;

use super::edit::{Changes, Edit};
use super::{compute, patch};
use crate::base::Result;
use crate::graph::{Graph, GraphBuilder};
use crate::input::Input;
use crate::store::fault::StoreResult;
use crate::store::tables::figures::Figures;
use crate::store::tables::{load, sources};
use crate::store::{Store, StoreOptions};

impl Store {
    /// Adds nodes and links, in one transaction, and recounts the weights they touch.
    ///
    /// Every query is right afterwards. A small batch sets the hierarchies aside, so that clusters
    /// are found by traversal until [`index`](Self::index) or [`compute`](Self::compute) runs.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let changes = store.add(snndb::Graph::from_links([("d", "a")])?)?;
    /// assert_eq!((changes.edges, store.triangles()?), (1, 2));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if a recount cannot fit in memory, and
    /// the [store errors](Store#errors).
    pub fn add(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::Add)
    }

    /// Removes edges, whichever way they are listed. Nodes stay. Otherwise like [`add`](Self::add).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let changes = store.remove(snndb::Graph::from_links([("b", "a")])?)?;
    /// assert_eq!((changes.edges, store.triangles()?), (1, 0));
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
        self.write(|db| {
            sources::record(db, edit.action(), &input.files)?;
            let mut patched = None;
            if let Some(figures) = Figures::read(db)? {
                patched = options.progress.phase("patch", || patch::apply(db, figures, batch, edit))?;
            }
            let mut changes = match patched {
                Some(changes) => changes,
                None => rewrite(db, batch, edit, &options)?,
            };
            changes.unchanged = match edit {
                Edit::RemoveEdges => batch.edge_count() as u64 - changes.edges,
                Edit::Add | Edit::RemoveLinks => batch.link_count() as u64 - changes.links,
            };
            Ok(changes)
        })
    }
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
    compute::weigh_and_save(db, new, options)?;
    Ok(changes)
}

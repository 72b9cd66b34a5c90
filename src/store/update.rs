//! Adds links to a stored graph and removes them.

use rusqlite::Connection;

use super::fault::Outcome;
use super::figures::Figures;
use super::{Store, StoreOptions, compute, load, patch, sources};
use crate::graph::GraphBuilder;
use crate::{Graph, Input, Result};

/// What an update changed. Repeats within the input are counted by [`Input`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// Nodes added. None are ever removed.
    pub nodes: u64,
    /// Edges added or removed.
    pub edges: u64,
    /// Links added or removed.
    pub links: u64,
    /// Links that were there already; or, for a removal, edges or links that were not there.
    pub unchanged: u64,
    /// Whether everything was counted again, because the batch was large or the weights were outdated.
    pub recounted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edit {
    Add,
    RemoveEdges,
    RemoveLinks,
}

impl Store {
    /// Adds nodes and links, in one transaction, and recounts the weights they touch.
    ///
    /// Every query is right afterwards. A small batch sets the hierarchies aside, so that clusters
    /// are found by traversal until [`index`](Self::index) or [`compute`](Self::compute) runs.
    pub fn add(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::Add)
    }

    /// Removes edges, whichever way they are listed. Nodes stay. Otherwise like [`add`](Self::add).
    pub fn remove(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::RemoveEdges)
    }

    /// Removes only the links as listed: an edge stays while its other link does.
    pub fn remove_links(&mut self, input: impl Into<Input>) -> Result<Changes> {
        self.update(&input.into(), Edit::RemoveLinks)
    }

    fn update(&mut self, input: &Input, edit: Edit) -> Result<Changes> {
        let (options, batch) = (self.options.clone(), &input.graph);
        self.write(|db| {
            sources::record(db, if edit == Edit::Add { "add" } else { "remove" }, &input.files)?;
            let patched = match Figures::read(db)? {
                Some(figures) => {
                    db.execute_batch(patch::SETTINGS)?;
                    let patched = options.progress.phase("patch", || patch::apply(db, figures, batch, edit));
                    db.execute_batch(patch::USUAL_SETTINGS)?;
                    patched?
                }
                None => None,
            };
            let changes = patched.map_or_else(|| rewrite(db, batch, edit, &options), Ok)?;
            let unchanged = match edit {
                Edit::RemoveEdges => batch.edge_count() as u64 - changes.edges,
                Edit::Add | Edit::RemoveLinks => batch.link_count() as u64 - changes.links,
            };
            Ok(Changes { unchanged, ..changes })
        })
    }
}

fn rewrite(db: &Connection, batch: &Graph, edit: Edit, options: &StoreOptions) -> Outcome<Changes> {
    let (old, _) = load::graph(db, options)?;
    let sizes = |graph: &Graph| [graph.node_count(), graph.edge_count(), graph.link_count()].map(|size| size as u64);
    let before = sizes(&old);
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
    let after = sizes(&new);
    compute::weigh_and_save(db, new, options)?;
    let [nodes, edges, links] = [0, 1, 2].map(|index| before[index].abs_diff(after[index]));
    Ok(Changes { nodes, edges, links, unchanged: 0, recounted: true })
}

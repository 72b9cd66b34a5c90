//! Adds links to a stored graph and removes them.

use std::path::Path;

use super::edit::{Changes, Edit};
use super::revise;
use crate::base::{Error, Progress, Result};
use crate::graph::StrengthRule;
use crate::input::{Input, ReadOptions, Selection};
use crate::store::Store;
use crate::store::tables::{attributes, recipes, saved, sources, strengths};

/// After a small batch, the hierarchies are rebuilt if that takes about so long or less.
pub(super) const SECONDS_TO_INDEX: f64 = 1.0;

impl Store {
    /// Reads files to add or to remove, as [`Input::read`] does, but for three things. A table that is like one of those
    /// which were imported is read by the same plan, as far as `options` leave that open. Files with no edges are no
    /// error. And if the store keeps strengths, they are read by its rule; [`read_removals`](Self::read_removals) asks
    /// for none.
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
        Input::read_after(Some(&self.imports()?), paths, &self.with_strengths_as_imported(options)?, progress)
    }

    /// Like [`read_batch`](Self::read_batch), for edges to remove, which need no strengths.
    ///
    /// # Errors
    /// As there.
    pub fn read_removals(
        &self,
        paths: &[impl AsRef<Path>],
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Input> {
        Input::read_after(Some(&self.imports()?), paths, &ReadOptions { strength: None, ..options.clone() }, progress)
    }

    /// How the imported files were read.
    fn imports(&self) -> Result<Vec<Selection>> {
        let imports = self.sources()?.into_iter().filter(|source| source.action == "import");
        Ok(imports.map(|source| source.selection.unwrap_or_else(|| Selection::from_reading(&source.reading))).collect())
    }

    /// The options with the store's rule for strengths, and with what its import took for the weights.
    pub(crate) fn with_strengths_as_imported(&self, options: &ReadOptions) -> Result<ReadOptions> {
        let (mut options, kept) = (options.clone(), self.strength_rule()?);
        options.strength = options.strength.or(kept);
        require_the_same_rule(kept, options.strength)?;
        if let Some(imported) = self.imports()?.iter().find(|imported| imported.has_weights_as_strengths()) {
            options.abs_weight |= imported.abs_weight;
            options.inherited.weight_name = imported.weight_name().map(str::to_owned);
            options.inherited.weight_column = imported.weight_column();
        }
        Ok(options)
    }

    /// Adds nodes and links, in one transaction, and recounts the weights they touch. Strengths are merged by the
    /// store's rule.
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
    /// [`Error::InvalidArgument`] for a graph of points, which [`add_points`](Self::add_points) takes unlinked,
    /// and for strengths by another rule than the store's; and the [store errors](Store#errors).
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
            if edit == Edit::Add && batch.edge_count() > 0 {
                require_the_same_rule(strengths::rule(db)?, batch.strength_rule())?;
                saved::mark_outdated_by_strengths(db)?;
            }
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
                _ => batch.link_count() as u64 - changes.links,
            };
            Ok(changes)
        })
    }
}

fn require_the_same_rule(kept: Option<StrengthRule>, added: Option<StrengthRule>) -> Result<()> {
    let fault = match (kept, added) {
        (None, Some(_)) => {
            "this store keeps no strengths, so these would be lost; add the links without them, or import the whole \
             graph again with strengths"
                .to_owned()
        }
        (Some(kept), None) => {
            format!("this store keeps strengths by {kept}, and these links have none; read them with that rule")
        }
        (Some(kept), Some(added)) if kept != added => {
            format!(
                "this store keeps strengths by {kept}, and cannot merge in strengths by {added}; read them with its rule"
            )
        }
        _ => return Ok(()),
    };
    Err(Error::InvalidArgument(fault))
}

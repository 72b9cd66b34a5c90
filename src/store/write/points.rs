//! Adds points to a store of points.

use std::path::Path;

use super::edit::Changes;
use super::relink::relink;
use crate::base::{Error, Progress, Result};
use crate::graph::{Attributes, Names, as_integer};
use crate::input::{PointBatch, ReadOptions};
use crate::points::Points;
use crate::store::Store;
use crate::store::tables::coordinates::{self, StoredPoints};
use crate::store::tables::{attributes, lookup, saved, sources};

impl Store {
    /// Reads a file of points to [add](Self::add_points) or to [assign](Self::assign). It takes the columns that the
    /// import took, by name or else by place, unless `options` [choose others](crate::PointOptions::columns()). A file
    /// with no points is no error.
    ///
    /// # Errors
    /// Those of [`Input::read`](crate::Input::read), [`Error::InvalidArgument`] if the store keeps no coordinates, and the
    /// [store errors](Store#errors).
    pub fn read_points(
        &self,
        path: impl AsRef<Path>,
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<PointBatch> {
        PointBatch::read(path.as_ref(), options, &self.layout_of_points()?, progress)
    }

    /// Adds points, in one transaction. The links are then those that one import of all the points would give, with
    /// the store's k and metric, and with its means and deviations if it was standardized. Points that have no names
    /// count on from the highest number. The weights and the hierarchies follow as for [`add`](Self::add).
    ///
    /// ```
    /// use snndb::{Input, PointOptions, Points, Store};
    ///
    /// let options = PointOptions::default().k(1);
    /// let input = Input::from_points(Points::new(vec![0.0, 1.0, 5.0], 1)?, &options, &Default::default())?;
    /// let mut store = Store::temporary(input, &Default::default())?;
    /// let changes = store.add_points(Points::new(vec![6.0], 1)?)?;
    /// assert_eq!((changes.nodes, changes.relinked), (1, 1));
    /// assert!(store.has_node("3")?);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for other columns than the store's, a name that is taken, a point that the metric
    /// cannot measure, and a store that lacks the coordinates of some node; and those of `add`.
    pub fn add_points(&mut self, batch: impl Into<PointBatch>) -> Result<Changes> {
        let PointBatch { points, mut attributes, mut file, .. } = batch.into();
        if points.count() == 0 {
            return self.layout_of_points().map(|_| Changes::default());
        }
        let options = self.options.clone();
        self.write(|db| {
            let stored = options.progress.phase("load", || StoredPoints::read(db))?;
            coordinates::require_only_points(lookup::node_count(db)?, stored.points.count())?;
            let mut points = stored.recipe.align(points)?;
            if points.are_numbered {
                attributes = count_on(&mut points, &attributes, &stored.points.names);
            }
            require_free_names(&points.names, &stored.points.names)?;
            if let Some(file) = &mut file {
                file.links = (points.count() * stored.recipe.k) as u64;
                file.selection.points = sources::read(db)?.into_iter().find_map(|source| source.selection?.points);
            }
            sources::record(db, "add", file.as_slice())?;
            saved::mark_outdated(db)?;
            attributes::write(db, &attributes, &[])?;
            relink(db, stored, Some(&points), &options)
        })
    }
}

/// Renames points that go by their rows, so that row 0 follows the highest number that is taken. Returns their
/// attributes under the new names.
fn count_on(points: &mut Points, attributes: &Attributes, taken: &Names) -> Attributes {
    let first = taken.iter().filter_map(as_integer).max().map_or(0, |highest| i128::from(highest) + 1);
    let shifted =
        |row: &str| as_integer(row).map_or_else(|| row.to_owned(), |row| (first + i128::from(row)).to_string());
    let rows = std::mem::take(&mut points.names);
    rows.iter().for_each(|row| points.names.push(&shifted(row)));
    let mut renamed = Attributes::default();
    for (row, key, value) in attributes.iter() {
        renamed.insert(&shifted(row), key, value);
    }
    renamed
}

fn require_free_names(new: &Names, taken: &Names) -> Result<()> {
    let mut seen = hashbrown::HashSet::new();
    if let Some(name) = new.iter().find(|&name| !seen.insert(name)) {
        return Err(Error::InvalidArgument(format!("two points are named {name:?}")));
    }
    let clashes: Vec<&str> = taken.iter().filter(|name| seen.contains(name)).collect();
    let Some(first) = clashes.first() else { return Ok(()) };
    Err(Error::InvalidArgument(format!(
        "the store has a point named {first:?} already ({} such in all); to move a point, remove it first, and to have \
         the new ones numbered on, leave their names out",
        clashes.len()
    )))
}

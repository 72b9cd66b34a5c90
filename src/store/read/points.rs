//! What needs the coordinates of a store's points.

use std::sync::Arc;

use rusqlite::Connection;

use crate::base::{Error, Result};
use crate::input::Input;
use crate::points::coordinates::pack;
use crate::points::{Cloud, Coordinates, Layout, PointOptions, Points};
use crate::query::{Assignment, GroupedPoints};
use crate::store::fault::StoreResult;
use crate::store::tables::coordinates::{self, StoredPoints};
use crate::store::tables::{load, recipes, saved};
use crate::store::{Store, StoreOptions};

impl Store {
    /// Gives each point the group of a kept result that its nearest stored points are in, and changes nothing.
    /// Needs no weights.
    ///
    /// ```
    /// use snndb::{Input, PointOptions, Points, Store};
    ///
    /// let points = Points::new(vec![0.0, 1.0, 2.0, 3.0, 50.0, 51.0, 52.0], 1)?;
    /// let input = Input::from_points(points, &PointOptions::default().k(2), &Default::default())?;
    /// let mut store = Store::temporary(input, &Default::default())?;
    /// store.save_communities("groups", &Default::default())?;
    /// let found = store.assign(Points::new(vec![50.5, 9000.0], 1)?, "groups")?;
    /// assert_eq!(found[0].cluster, Some(2));
    /// assert!(found[0].confidence > 0.5 && found[1].confidence < 0.01);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownLabels`], [`Error::NothingMatches`] if the result has none of the stored points, those of
    /// [`add_points`](Self::add_points) that are not about names, and the [store errors](Store#errors).
    pub fn assign(&self, points: Points, saved: &str) -> Result<Vec<Assignment>> {
        self.read(|db| {
            let saved = saved::read(db, saved)?;
            let stored = StoredPoints::read(db)?;
            let (graph, _) = load::graph(db, &self.options)?;
            coordinates::require_only_points(graph.node_count(), stored.points.count())?;
            let mut numbers = vec![0; graph.node_count()];
            for (number, members) in &saved.clusters {
                for member in members {
                    numbers[graph.id(member)? as usize] = *number;
                }
            }
            // Communities leave out only the points that came after them. Clusters leave out noise, which counts.
            let has_a_say = |&node: &u32| numbers[node as usize] > 0 || !saved.is_of_communities();
            let voters = graph.crs.nodes().filter(has_a_say).collect();
            let grouped = GroupedPoints {
                graph: &graph,
                points: stored.points,
                recipe: &stored.recipe,
                numbers: &numbers,
                voters,
            };
            Ok(grouped.assign(points, &self.options.progress)?)
        })
    }

    /// Where the coordinates stood in the table that was imported. Fails if the store keeps none.
    pub(crate) fn layout_of_points(&self) -> Result<Layout> {
        self.read(|db| Ok(coordinates::require_recipe(db)?.0.layout))
    }

    /// How its points are linked. Fails if it keeps no coordinates.
    pub(crate) fn linking_of_points(&self) -> Result<PointOptions> {
        let (recipe, _) = self.read(coordinates::require_recipe)?;
        let options = PointOptions::default().k(recipe.k as u32).metric(recipe.metric);
        Ok(options.standardize(recipe.spread.is_some()).approximate(recipe.approximate))
    }

    /// The graph with its attributes and coordinates, as for another import.
    pub(crate) fn to_input(&self) -> Result<Input> {
        self.read(|db| {
            let mut input = Input { attributes: self.attributes()?, ..Input::from(self.graph()?) };
            if input.graph.geometry.is_some() && recipes::read(db)?.is_some() {
                let StoredPoints { recipe, links_are_edited, points, .. } = StoredPoints::read(db)?;
                let pieces = pack(&points, &points.names.ids_in_name_order());
                input.coordinates = Some(Arc::new(Coordinates { recipe, pieces, links_are_edited }));
            }
            Ok(input)
        })
    }
}

/// Reading the coordinates tests their checksums. Unless links were edited, each point must also have k targets, of
/// which the last lies at its radius.
pub(super) fn check(db: &Connection, options: &StoreOptions) -> StoreResult<()> {
    if recipes::read(db)?.is_none() {
        return Ok(());
    }
    let StoredPoints { recipe, links_are_edited, points, radii, .. } = StoredPoints::read(db)?;
    if links_are_edited {
        return Ok(());
    }
    let (graph, _) = load::graph(db, options)?;
    if graph.geometry.is_none() {
        return Ok(());
    }
    let rows = points.names.ids_in_name_order();
    let cloud = Cloud::new(points, rows, &recipe, &options.progress)?;
    if cloud.ids().len() != graph.node_count() {
        return Err(Error::Mismatch("snn_point has a point that is no node".into()).into());
    }
    let mut targets: Vec<(u32, Vec<u32>)> = graph.crs.nodes().map(|node| (node, Vec::new())).collect();
    graph.links().for_each(|(source, target)| targets[source as usize].1.push(target));
    if let Some((point, found)) = targets.iter().find(|(_, targets)| targets.len() != recipe.k) {
        let finding = format!("the point {:?} has {} links, and k is {}", cloud.name(*point), found.len(), recipe.k);
        return Err(Error::Mismatch(finding).into());
    }
    for list in cloud.lists_from(&targets) {
        // A text dump may have rounded the last digit.
        let (name, stored, measured) = (cloud.name(list.point), radii[cloud.row(list.point)], list.radius);
        if (stored - measured).abs() > 1e-12 * measured {
            let finding = format!("the point {name:?} has the radius {stored}, and its coordinates give {measured}");
            return Err(Error::Mismatch(finding).into());
        }
    }
    Ok(())
}

//! Brings the links of a store's points back to each point's nearest, once points have come or gone.

use hashbrown::{HashMap, HashSet};
use rusqlite::Connection;

use super::edit::{Changes, Edit};
use super::revise;
use crate::base::Error;
use crate::graph::{Graph, GraphBuilder, Key};
use crate::points::{Cloud, List, Points};
use crate::store::StoreOptions;
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::coordinates::StoredPoints;
use crate::store::tables::{lookup, recipes};

/// With more points to search for than one in so many, the search of an import is quicker.
const SEARCH_ALL_ABOVE_ONE_IN: usize = 8;
/// Points are seldom asked for clusters at a threshold, so their hierarchies are worth less of a wait than a graph's.
const SECONDS_TO_INDEX: f64 = 0.1;

/// The `new` points have the store's columns, and names that are free. With none, the nodes that are not among the
/// `stored` points are removed.
pub(super) fn relink(
    db: &Connection,
    stored: StoredPoints,
    new: Option<&Points>,
    options: &StoreOptions,
) -> StoreResult<Changes> {
    let StoredPoints { recipe, links_are_edited, mut points, radii, shelf } = stored;
    if let Some(new) = new {
        points.append(new);
    }
    if points.count() <= recipe.k {
        return Err(too_few_points(points.count(), recipe.k).into());
    }
    let restocking = shelf.restock(&points)?;
    let rows = points.names.ids_in_name_order();
    let cloud = Cloud::new(points, rows, &recipe, &options.progress)?;
    let linker = Linker { db, cloud: &cloud, ids: cloud.ids().map(|id| (cloud.name(id), id)).collect(), radii: &radii };

    recipes::mark_links_edited(db, false)?;
    let write_points = |lists: &[List]| {
        lock_out_readers(db, &options.progress)?;
        linker.write_points(lists, restocking.first_new_serial)?;
        restocking.write(db)
    };

    let searches_all = links_are_edited || new.is_some_and(|new| linker.are_many(new.count()));
    if new.is_some() && !searches_all {
        let Swaps { lists, lost, gained, relinked } = linker.swaps()?;
        // A patch leaves many pages in the cache. Each write after it would push some out, and sync the journal.
        write_points(&lists)?;
        let edits = [(&lost, Edit::RemoveLinks), (&gained, Edit::Add)];
        return Ok(Changes { relinked, ..revise::apply(db, &edits, SECONDS_TO_INDEX, options)? });
    }
    let search = |old: &Graph| if searches_all { cloud.all_lists() } else { linker.lists_that_lose_a_target(old) };
    let (changes, lists) = linker.rewrite(search, options)?;
    write_points(&lists)?;
    Ok(Changes { dropped_edits: links_are_edited, ..changes })
}

/// What a few new points change.
struct Swaps {
    /// Theirs, and those of the old points that may link to them.
    lists: Vec<List>,
    lost: Graph,
    gained: Graph,
    relinked: u64,
}

fn too_few_points(count: usize, k: usize) -> Error {
    Error::InvalidArgument(format!(
        "{count} point(s) would be left, and each links to {k} others; import those again with a smaller k"
    ))
}

struct Linker<'a> {
    db: &'a Connection,
    cloud: &'a Cloud<'a>,
    ids: HashMap<&'a str, u32>,
    /// By row. The rows after these are those of the new points.
    radii: &'a [f64],
}

impl Linker<'_> {
    fn is_new(&self, id: u32) -> bool {
        self.cloud.row(id) >= self.radii.len()
    }

    fn are_many(&self, points: usize) -> bool {
        points * SEARCH_ALL_ABOVE_ONE_IN > self.ids.len()
    }

    fn lists_of(&self, points: &[u32]) -> Vec<List> {
        self.cloud.lists_of(points, &Vec::from_iter(self.cloud.ids()))
    }

    fn lists_that_lose_a_target(&self, old: &Graph) -> Vec<List> {
        let ids = self.ids_in(old);
        let to_the_removed = old.links().filter(|&(_, target)| ids[target as usize].is_none());
        let mut sources: Vec<u32> = to_the_removed.filter_map(|(source, _)| ids[source as usize]).collect();
        sources.dedup();
        if self.are_many(sources.len()) { self.cloud.all_lists() } else { self.lists_of(&sources) }
    }

    /// The id here of each of the graph's nodes.
    fn ids_in(&self, graph: &Graph) -> Vec<Option<u32>> {
        graph.names.iter().map(|name| self.ids.get(name).copied()).collect()
    }

    /// Builds the graph anew, from the lists that `search` finds and the old links of the other points.
    fn rewrite(
        &self,
        search: impl FnOnce(&Graph) -> Vec<List>,
        options: &StoreOptions,
    ) -> StoreResult<(Changes, Vec<List>)> {
        let (mut lists, mut relinked) = (Vec::new(), HashSet::new());
        let changes = revise::rewrite(self.db, options, |old, builder| {
            lists = search(old);
            let keys: Vec<Key> = self.cloud.ids().map(|id| builder.key(self.cloud.name(id))).collect();
            let mut list_of = vec![None; keys.len()];
            for list in &lists {
                list_of[list.point as usize] = Some(list);
                for &target in &list.targets {
                    builder.add_link(keys[list.point as usize], keys[target as usize], false);
                }
            }
            let ids = self.ids_in(old);
            for (source, target) in old.links() {
                let Some(source) = ids[source as usize] else { continue };
                match (list_of[source as usize], ids[target as usize]) {
                    (None, Some(target)) => builder.add_link(keys[source as usize], keys[target as usize], false),
                    (Some(list), Some(target)) if list.targets.contains(&target) => {}
                    _ => _ = relinked.insert(source),
                }
            }
        })?;
        Ok((Changes { relinked: relinked.len() as u64, ..changes }, lists))
    }

    /// An old point can only swap some of its targets for new ones within its radius.
    fn swaps(&self) -> StoreResult<Swaps> {
        let (newcomers, others): (Vec<u32>, Vec<u32>) = self.cloud.ids().partition(|&id| self.is_new(id));
        let others: Vec<(u32, f64)> = others.into_iter().map(|id| (id, self.radii[self.cloud.row(id)])).collect();
        let mut candidates = self.cloud.newcomers_near(&others, &newcomers);
        for (point, candidates) in &mut candidates {
            candidates.extend(self.stored_targets(*point)?);
        }
        let mut lists = self.cloud.lists_from(&candidates);

        let (mut lost, mut gained) = (GraphBuilder::default(), GraphBuilder::default());
        let mut relinked = 0;
        for (list, (_, candidates)) in lists.iter().zip(&candidates) {
            let dropped = candidates.iter().filter(|&&other| !self.is_new(other) && !list.targets.contains(&other));
            dropped.for_each(|&other| lost.add_named_link(self.cloud.name(list.point), self.cloud.name(other)));
            relinked += u64::from(list.targets.iter().any(|&target| self.is_new(target)));
        }
        lists.extend(self.lists_of(&newcomers));
        for list in &lists {
            for &target in list.targets.iter().filter(|&&target| self.is_new(list.point) || self.is_new(target)) {
                gained.add_named_link(self.cloud.name(list.point), self.cloud.name(target));
            }
        }
        Ok(Swaps { lists, lost: lost.finish()?, gained: gained.finish()?, relinked })
    }

    fn stored_targets(&self, point: u32) -> StoreResult<Vec<u32>> {
        let (name, mut targets) = (self.cloud.name(point), Vec::new());
        lookup::visit_targets(self.db, name, |target| targets.push(self.ids.get(target).copied()))?;
        let to_no_point = || Fault::Invalid(format!("the point {name:?} links to a node that is no point"));
        targets.into_iter().map(|target| target.ok_or_else(to_no_point)).collect()
    }

    fn write_points(&self, lists: &[List], first_new_serial: u32) -> StoreResult<()> {
        let mut insert = self.db.prepare("INSERT INTO snn_point VALUES (?, ?, ?, ?, ?, ?)")?;
        let mut update = self.db.prepare("UPDATE snn_point SET radius = ?2, inner_radius = ?3 WHERE node = ?1")?;
        for &List { point, radius, inner_radius, .. } in lists {
            let name = self.cloud.name(point);
            if self.is_new(point) {
                let serial = first_new_serial + (self.cloud.row(point) - self.radii.len()) as u32;
                let [x, y] = self.cloud.position(point);
                insert.execute((name, radius, inner_radius, x, y, serial))?;
            } else {
                update.execute((name, radius, inner_radius))?;
            }
        }
        Ok(())
    }
}

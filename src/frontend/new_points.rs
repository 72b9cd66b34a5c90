//! What both interfaces do and say when a store's points change.

use crate::base::{Error, Result, Setting};
use crate::points::{Layout, PointOptions, Points};
use crate::store::{Changes, Store};

/// Where the store's import had its columns.
pub fn layout_of_points(store: &Store) -> Result<Layout> {
    store.layout_of_points()
}

/// For points from a frame or an array, of which the caller has picked the columns already.
pub fn with_layout(points: Points, layout: Layout) -> Points {
    Points { layout, ..points }
}

/// New points are linked as the import's were. `over` lays the options that were given over those of the import,
/// and `spell` words a setting for the user.
pub fn require_linking_as_imported(
    store: &Store,
    over: impl FnOnce(PointOptions) -> PointOptions,
    spell: impl Fn(Setting) -> String,
) -> Result<()> {
    let imported = store.linking_of_points()?;
    let given = over(imported.clone());
    let differences = [
        (Setting::K, given.k != imported.k),
        (Setting::Metric, given.metric != imported.metric),
        (Setting::Standardize, given.standardize != imported.standardize),
    ];
    let Some((setting, _)) = differences.into_iter().find(|&(_, differs)| differs) else { return Ok(()) };
    let standardized = if imported.standardize { "standardized" } else { "not standardized" };
    Err(Error::InvalidArgument(format!(
        "new points are measured as the store's were ({standardized}, {} nearest by {} distance), so leave out {}; to \
         change it, import all the points again",
        imported.k,
        imported.metric,
        spell(setting)
    )))
}

/// For a change to the points, if it has undone edits of their links.
pub fn doubt_dropped_edits(changes: Changes) -> Option<&'static str> {
    changes.dropped_edits.then_some(
        "the links between the points had been edited; all were found again, so each point links to its nearest",
    )
}

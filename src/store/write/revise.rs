//! The two ways to change a stored graph: patch the rows that a few links touch, or build it all anew.

use hashbrown::HashSet;
use rusqlite::Connection;

use super::edit::{Changes, Edit};
use super::{compute, index, patch};
use crate::graph::{Graph, GraphBuilder};
use crate::store::StoreOptions;
use crate::store::fault::StoreResult;
use crate::store::schema::upkeep;
use crate::store::tables::figures::Figures;
use crate::store::tables::load;

/// Makes the edits in the quicker way. No link is in two of the batches. Unless the options say otherwise, a patch is
/// followed by new hierarchies if those take about `seconds_to_index` or less.
pub(super) fn apply(
    db: &Connection,
    edits: &[(&Graph, Edit)],
    seconds_to_index: f64,
    options: &StoreOptions,
) -> StoreResult<Changes> {
    let by_rewriting = || rewrite(db, options, |old, builder| add_edited(old, edits, builder));
    let Some(figures) = Figures::read(db)? else { return by_rewriting() };
    let is_small = time_to_index(&figures, compute::kept_scores(db, &[])?.len()) <= seconds_to_index;
    let wants_index = options.index.unwrap_or(is_small);
    // A patch would keep readers out for the whole of the load that follows it.
    if wants_index && !is_small {
        return by_rewriting();
    }
    let progress = &options.progress;
    let Some(changes) = progress.phase("patch", || patch::apply(db, figures, edits, progress))? else {
        return by_rewriting();
    };
    upkeep::forget_statistics(db)?;
    if wants_index {
        index::restore(db, options)?;
    }
    Ok(changes)
}

/// The seconds that loading the graph and storing its hierarchies take on two cores, roughly. It goes by size and not
/// by a clock, so that the same update always leaves the same state.
fn time_to_index(figures: &Figures, hierarchies: usize) -> f64 {
    /// A node costs about this many edges, and the load about as much as one hierarchy.
    const EDGES_PER_NODE: i64 = 3;
    const EDGES_PER_SECOND: f64 = 3_000_000.0;
    (figures.edges + EDGES_PER_NODE * figures.nodes) as f64 * (1 + hierarchies) as f64 / EDGES_PER_SECOND
}

fn add_edited(old: &Graph, edits: &[(&Graph, Edit)], builder: &mut GraphBuilder) {
    let (mut removals, mut removed_nodes) = (Vec::new(), HashSet::new());
    for &(batch, edit) in edits {
        match edit {
            Edit::Add => builder.add_graph(batch, |_| true, |_, _| true),
            Edit::RemoveNodes => removed_nodes.extend(batch.names.iter()),
            Edit::RemoveEdges | Edit::RemoveLinks => {
                let in_batch: Vec<Option<u32>> = old.names.iter().map(|name| batch.names.search(name)).collect();
                removals.push((batch, edit, in_batch));
            }
        }
    }
    let is_removed = |source: u32, target: u32| {
        removals.iter().any(|(batch, edit, in_batch)| {
            let ends = in_batch[source as usize].zip(in_batch[target as usize]);
            let listed = ends.and_then(|(source, target)| batch.crs.slot(source, target));
            listed.is_some_and(|slot| *edit == Edit::RemoveEdges || batch.crs.directions()[slot].is_out())
        })
    };
    builder.add_graph(old, |name| !removed_nodes.contains(name), |source, target| !is_removed(source, target));
}

/// Stores the graph that `build` makes from the old one, and counts everything again.
pub(super) fn rewrite(
    db: &Connection,
    options: &StoreOptions,
    build: impl FnOnce(&Graph, &mut GraphBuilder),
) -> StoreResult<Changes> {
    let (old, _) = load::graph(db, options)?;
    let old_nodes = old.node_count();
    let old_edges = old.edge_count();
    let old_links = old.link_count();
    let mut builder = GraphBuilder::with_strengths(old.strength_rule());
    build(&old, &mut builder);
    drop(old);
    let new = options.progress.phase("build", || builder.finish())?;

    let changes = Changes {
        nodes: new.node_count().abs_diff(old_nodes) as u64,
        edges: new.edge_count().abs_diff(old_edges) as u64,
        links: new.link_count().abs_diff(old_links) as u64,
        recounted: true,
        ..Changes::default()
    };
    let scores = if options.index == Some(false) { Vec::new() } else { compute::kept_scores(db, &[])? };
    compute::weigh_and_save(db, new, &scores, options)?;
    Ok(changes)
}

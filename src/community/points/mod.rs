//! The default groups of points.
//!
//! In few dimensions, groups have shapes that no one scale fits, and chance makes deep gaps in them. So `shapes` joins
//! small tiles across all but the weakest borders. In many, a group borders on so many others that this would chain
//! them all together, and `distinct` looks for one scale instead. Each is tried where the other finds nothing.

mod copies;
mod density;
mod distinct;
mod shapes;
mod tiles;
mod width;

pub(super) use self::copies::Copies;
pub(super) use self::density::dimension_of;
pub(super) use self::distinct::COURSE;
use self::distinct::Demands;
pub(super) use self::shapes::join_within;
use super::network::Network;
use super::scale::Scale;
use crate::graph::{Crs, Geometry, Graph};
use crate::snn::jp::Targets;

/// Between what a volume in space measures, and a cloud in five dimensions.
const MANY_DIMENSIONS: f64 = 3.5;
/// The limits below are for so many neighbours. With fewer, less of the weight crosses any border, and chance leaves
/// weaker ones.
const USUAL_K: f64 = 20.0;
const MOST_LEAK: f64 = 0.1;
/// The borders between the slices of one cloud have a mean strength of about a half, or more.
const WEAK_STRENGTH: f64 = 0.31;

/// A label for each node. The nodes of one label are connected.
pub(super) fn find(
    graph: &Graph,
    geometry: &Geometry,
    network: &Network<'_>,
    report: &dyn Fn(f64),
) -> (Vec<u32>, Scale) {
    let share_of_usual_k = graph.link_count() as f64 / graph.node_count() as f64 / USUAL_K;
    if dimension_of(network.nodes(), geometry) >= MANY_DIMENSIONS {
        let most_dimensions = match distinct::find(network, geometry, demands_in_many(share_of_usual_k), report) {
            // Up close, noise gives even a ring many dimensions.
            Some((labels, _)) if distinct::are_strung_out(network, geometry, &labels) => 2.0,
            Some(found) => return found,
            None => f64::INFINITY,
        };
        return (shapes::find(network, geometry, most_dimensions, &|_| ()), Scale::of_shapes(most_dimensions));
    }
    let shapes = shapes::find(network, geometry, f64::INFINITY, report);
    // Chance leaves borders in an even ring that are as weak as those between blobs that touch.
    if is_one_group(&shapes)
        && density::is_uneven(graph, geometry)
        && let Some(found) = distinct::find(network, geometry, demands_in_few(share_of_usual_k), &|_| ())
    {
        return found;
    }
    (shapes, Scale::of_shapes(f64::INFINITY))
}

fn demands_in_many(share_of_usual_k: f64) -> Demands {
    Demands {
        most_groups: usize::MAX,
        most_leak: MOST_LEAK * share_of_usual_k.min(4.0).sqrt(),
        weak_strength: WEAK_STRENGTH * share_of_usual_k.min(1.0).sqrt(),
        // Ten groups whose borders are a little too strong are of more use than two that are distinct.
        cost_of_excess: 30.0,
    }
}

/// Here the slices of one blob come near to the limit, so it is strict. Among many blobs, some border would have been
/// weak enough for `shapes`.
fn demands_in_few(share_of_usual_k: f64) -> Demands {
    let weak_strength = WEAK_STRENGTH * share_of_usual_k.min(1.0);
    Demands { most_groups: 8, weak_strength, cost_of_excess: f64::MAX, ..demands_in_many(share_of_usual_k) }
}

pub(super) fn is_one_group(labels: &[u32]) -> bool {
    labels.iter().all(|&label| label == labels[0])
}

/// For each slot, the Jaccard index of its ends' targets, each end counted among its own, in thousandths.
pub(super) fn overlaps(crs: &Crs) -> Vec<u64> {
    let targets = Targets::new(crs);
    crs.map_slots(|node, other, direction| {
        let shared = targets.shared_by(node, other) + u32::from(direction.is_out()) + u32::from(direction.is_in());
        let either = targets.of(node).len() + targets.of(other).len() + 2 - shared as usize;
        (1000 * u64::from(shared)).div_ceil(either as u64)
    })
}

//! What the distances to their neighbours say of how points are spread.

use crate::graph::{Geometry, Graph};

/// The variance of the logarithm of the density, beyond that of chance, from which points count as uneven. It is 1 for
/// a Gaussian in a plane, and a few hundred points show about a third of that.
const UNEVEN_VARIANCE: f64 = 0.18;

/// In how many dimensions these points spread. Where that cannot be told, or is less, it is 2.
pub(in crate::community) fn dimension_of(nodes: impl Iterator<Item = u32>, geometry: &Geometry) -> f64 {
    measured_dimension(nodes, geometry).map_or(2.0, |dimension| dimension.max(2.0))
}

/// In d dimensions, twice as many neighbours lie 2^(1/d) times as far. An odd k has a little over twice the inner
/// neighbours, so the estimate is then low: by a tenth at k = 15.
fn measured_dimension(nodes: impl Iterator<Item = u32>, geometry: &Geometry) -> Option<f64> {
    let (mut growth, mut count) = (0.0, 0.0);
    for node in nodes {
        let (radius, inner_radius) = (geometry.radii[node as usize], geometry.inner_radii[node as usize]);
        if inner_radius > 0.0 {
            growth += libm::log2(radius / inner_radius);
            count += 1.0;
        }
    }
    (growth > 0.0).then(|| count / growth)
}

/// Whether some places are much denser than others, as in blobs and not in an even square or ring.
pub(super) fn is_uneven(graph: &Graph, geometry: &Geometry) -> bool {
    let Some(dimension) = measured_dimension(graph.crs.nodes(), geometry) else { return false };
    let radii = geometry.radii.iter().filter(|&&radius| radius > 0.0);
    let log_densities: Vec<f64> = radii.map(|&radius| -dimension * libm::log(radius)).collect();
    let count = log_densities.len() as f64;
    let mean = log_densities.iter().sum::<f64>() / count;
    let variance = log_densities.iter().map(|log| (log - mean) * (log - mean)).sum::<f64>() / count;
    // A density that is judged by k neighbours has a variance of 1/k.
    let by_chance = graph.node_count() as f64 / graph.link_count() as f64;
    variance - by_chance > UNEVEN_VARIANCE
}

/// Unlike a mean, it is swayed neither by stray points nor by a few equal ones.
pub(super) fn lower_quartile(mut values: Vec<f64>) -> f64 {
    let place = values.len() / 4;
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

//! The method of `communities` on points.
//!
//! Modularity cuts the points into tiles, with each edge weighted by the overlap of its ends' neighbourhoods. A blob
//! is often one tile, and a ring is many. Two tiles then join unless their border is a neck, much narrower than the
//! tiles themselves, or lies in a valley, much less dense than the groups on both sides. The densest borders go first.
//!
//! The neck follows G. Karypis, E.-H. Han and V. Kumar, "Chameleon" (1999), and the valley F. Chazal, L. Guibas,
//! S. Oudot and P. Skraba, "Persistence-based clustering in Riemannian manifolds" (2013).

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::labels::{Members, renumber};
use super::leiden;
use super::network::Network;
use super::width::width_of;
use crate::base::stop::checkpoint;
use crate::graph::{Crs, Geometry};
use crate::snn::jp::Targets;

/// With more points, the resolution rises, or a tile would hold several small blobs.
const POINTS_AT_RESOLUTION_ONE: f64 = 20_000.0;
/// More would mostly polish borders that are about to go.
const ROUNDS_FOR_THE_TILES: usize = 3;
/// How much a valley counts against a border, beside a neck.
const VALLEY_EXPONENT: f64 = 1.5;
/// The strength that a border needs, for each dimension. On a line, chance alone makes deep gaps; in many
/// dimensions it makes none.
const STRENGTH_PER_DIMENSION: f64 = 0.04;
const MOST_STRENGTH_NEEDED: f64 = 0.5;

struct Tile {
    /// The weight of the edges that halving it would cut.
    width: f64,
    /// Of its densest part.
    radius: f64,
    dimension: f64,
}

struct Border {
    tiles: [u32; 2],
    weight: f64,
    /// Of its densest part.
    radius: f64,
}

/// A label for each node. The nodes of one label are connected.
pub(super) fn find(crs: &Crs, geometry: &Geometry, report: &dyn Fn(f64)) -> Vec<u32> {
    let network = Network::weighted(crs, overlaps(crs));
    // In many dimensions, small tiles would each border on so many others that no border counts.
    let crowding = (crs.node_count() as f64 / POINTS_AT_RESOLUTION_ONE).max(1.0);
    let resolution = libm::pow(crowding, 2.0 / dimension_of(crs.nodes(), geometry));
    let mut labels = leiden::raise(&network, resolution, ROUNDS_FOR_THE_TILES, report);

    let tile_count = renumber(&mut labels);
    let members = Members::new(&labels, tile_count);
    let measure = |tile: u32| {
        checkpoint();
        let nodes = members.of(tile);
        let tile_itself = Tile {
            width: width_of(&network, nodes, &labels),
            radius: lower_quartile(nodes.iter().map(|&node| geometry.radii[node as usize]).collect()),
            dimension: dimension_of(nodes.iter().copied(), geometry),
        };
        (tile_itself, borders_with_later_tiles(&network, nodes, &labels, geometry))
    };
    let (tiles, borders): (Vec<Tile>, Vec<Vec<Border>>) = (0..tile_count as u32).into_par_iter().map(measure).unzip();
    let groups = join(tiles, borders.into_iter().flatten().collect());
    labels.into_iter().map(|tile| groups[tile as usize]).collect()
}

/// For each slot, the Jaccard index of its ends' targets, each end counted among its own, in thousandths.
fn overlaps(crs: &Crs) -> Vec<u64> {
    let targets = Targets::new(crs);
    crs.map_slots(|node, other, direction| {
        let shared = targets.shared_by(node, other) + u32::from(direction.is_out()) + u32::from(direction.is_in());
        let either = targets.of(node).len() + targets.of(other).len() + 2 - shared as usize;
        (1000 * u64::from(shared)).div_ceil(either as u64)
    })
}

/// In how many dimensions these points spread: in d, twice as many neighbours lie 2^(1/d) times as far. Where that
/// cannot be told, or is less, it is 2. An odd k has a little over twice the inner neighbours, so the estimate is
/// then low: by a tenth at k = 15.
fn dimension_of(nodes: impl Iterator<Item = u32>, geometry: &Geometry) -> f64 {
    let (mut growth, mut count) = (0.0, 0.0);
    for node in nodes {
        let (radius, inner_radius) = (geometry.radii[node as usize], geometry.inner_radii[node as usize]);
        if inner_radius > 0.0 {
            growth += libm::log2(radius / inner_radius);
            count += 1.0;
        }
    }
    if growth > 0.0 { f64::max(count / growth, 2.0) } else { 2.0 }
}

/// Unlike a mean, it is swayed neither by stray points nor by a few equal ones.
fn lower_quartile(mut values: Vec<f64>) -> f64 {
    let place = values.len() / 4;
    *values.select_nth_unstable_by(place, f64::total_cmp).1
}

/// An edge is as dense as the less dense of its ends.
fn borders_with_later_tiles(network: &Network<'_>, nodes: &[u32], labels: &[u32], geometry: &Geometry) -> Vec<Border> {
    let own = labels[nodes[0] as usize];
    let mut crossings: BTreeMap<u32, (u64, Vec<f64>)> = BTreeMap::new();
    for &node in nodes {
        for (other, weight) in network.row(node).filter(|&(other, _)| labels[other as usize] > own) {
            let (sum, radii) = crossings.entry(labels[other as usize]).or_default();
            *sum += weight;
            radii.push(geometry.radii[node as usize].max(geometry.radii[other as usize]));
        }
    }
    let border =
        |(other, (weight, radii))| Border { tiles: [own, other], weight: weight as f64, radius: lower_quartile(radii) };
    crossings.into_iter().map(border).collect()
}

/// Each tile's group, which goes by its densest tile.
fn join(mut tiles: Vec<Tile>, mut borders: Vec<Border>) -> Vec<u32> {
    let mut parents: Vec<u32> = (0..tiles.len() as u32).collect();
    let group_of = |parents: &[u32], mut tile: u32| {
        while parents[tile as usize] != tile {
            tile = parents[tile as usize];
        }
        tile
    };
    borders.sort_by(|a, b| a.radius.total_cmp(&b.radius));
    for border in borders {
        let mut groups = border.tiles.map(|tile| group_of(&parents, tile));
        groups.sort_by(|&a, &b| tiles[a as usize].radius.total_cmp(&tiles[b as usize].radius));
        let [denser, sparser] = groups;
        if denser == sparser || !is_open(&border, &tiles, tiles[sparser as usize].radius) {
            continue;
        }
        parents[sparser as usize] = denser;
        // A crumb is narrower than any of its borders, and would bridge two groups if it kept its own width.
        let [a, b] = border.tiles.map(|tile| tiles[tile as usize].width);
        if a.min(b) < border.weight {
            border.tiles.iter().for_each(|&tile| tiles[tile as usize].width = a.max(b));
        }
    }
    (0..tiles.len() as u32).map(|tile| group_of(&parents, tile)).collect()
}

/// `peak_radius` is that of the densest tile in the less dense of the two groups.
fn is_open(border: &Border, tiles: &[Tile], peak_radius: f64) -> bool {
    let [a, b] = border.tiles.map(|tile| &tiles[tile as usize]);
    let dimension = a.dimension.min(b.dimension);
    let share_of_width = (border.weight / a.width.min(b.width)).min(1.0);
    let share_of_density =
        if border.radius > peak_radius { libm::pow(peak_radius / border.radius, dimension) } else { 1.0 };
    let strength = share_of_width * libm::pow(share_of_density, VALLEY_EXPONENT);
    strength >= (STRENGTH_PER_DIMENSION * dimension).min(MOST_STRENGTH_NEEDED)
}

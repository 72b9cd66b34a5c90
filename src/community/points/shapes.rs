//! Finds groups of any shape among points in few dimensions.
//!
//! Modularity cuts the points into tiles. A blob is often one tile, and a ring is many. Two tiles then join unless their
//! border is [weak](super::tiles). The densest borders go first.

use super::density::dimension_of;
use super::tiles::{Border, Tile, measure};
use crate::community::labels::{Members, renumber};
use crate::community::leiden;
use crate::community::network::Network;
use crate::graph::Geometry;

/// With more points, the resolution rises, or a tile would hold several small blobs.
const POINTS_AT_RESOLUTION_ONE: f64 = 20_000.0;
/// More would mostly polish borders that are about to go.
const ROUNDS_FOR_THE_TILES: usize = 3;
/// The strength that a border needs, for each dimension. On a line, chance alone makes deep gaps; in many
/// dimensions it makes none.
const STRENGTH_PER_DIMENSION: f64 = 0.04;
const MOST_STRENGTH_NEEDED: f64 = 0.5;

/// A label for each node. The nodes of one label are connected. Dimensions beyond `most_dimensions` are taken for noise.
pub(super) fn find(network: &Network<'_>, geometry: &Geometry, most_dimensions: f64, report: &dyn Fn(f64)) -> Vec<u32> {
    let tiles = cut_into_tiles(network, geometry, most_dimensions, report);
    join_tiles(network, geometry, tiles, most_dimensions, |_| 1.0)
}

/// The same, but no tile crosses the border of one of `groups`. Between the tiles that hold any two nodes, a border
/// needs `demand` times the usual strength.
pub(in crate::community) fn join_within(
    network: &Network<'_>,
    geometry: &Geometry,
    groups: &[u32],
    most_dimensions: f64,
    demand: impl Fn([u32; 2]) -> f64,
) -> Vec<u32> {
    let tiles = cut_into_tiles(&network.within(groups), geometry, most_dimensions, &|_| ());
    join_tiles(network, geometry, tiles, most_dimensions, demand)
}

fn cut_into_tiles(network: &Network<'_>, geometry: &Geometry, most_dimensions: f64, report: &dyn Fn(f64)) -> Vec<u32> {
    // In many dimensions, small tiles would each border on so many others that no border counts.
    let crowding = (network.len() as f64 / POINTS_AT_RESOLUTION_ONE).max(1.0);
    let resolution = libm::pow(crowding, 2.0 / dimension_of(network.nodes(), geometry).min(most_dimensions));
    leiden::raise(network, resolution, ROUNDS_FOR_THE_TILES, report)
}

fn join_tiles(
    network: &Network<'_>,
    geometry: &Geometry,
    mut labels: Vec<u32>,
    most_dimensions: f64,
    demand: impl Fn([u32; 2]) -> f64,
) -> Vec<u32> {
    let count = renumber(&mut labels);
    let (mut tiles, borders) = measure(network, geometry, &labels, count);
    for tile in &mut tiles {
        tile.dimension = tile.dimension.min(most_dimensions);
    }
    let members = Members::new(&labels, count);
    let groups = join(tiles, borders, |border| demand(border.tiles.map(|tile| members.of(tile)[0])));
    labels.into_iter().map(|tile| groups[tile as usize]).collect()
}

/// Each tile's group, which goes by its densest tile.
fn join(mut tiles: Vec<Tile>, mut borders: Vec<Border>, demand: impl Fn(&Border) -> f64) -> Vec<u32> {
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
        if denser == sparser || !is_open(&border, &tiles, tiles[sparser as usize].radius, demand(&border)) {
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
fn is_open(border: &Border, tiles: &[Tile], peak_radius: f64, demand: f64) -> bool {
    let [a, b] = border.tiles.map(|tile| &tiles[tile as usize]);
    let dimension = a.dimension.min(b.dimension);
    let strength = border.strength(a.width.min(b.width), peak_radius, dimension);
    strength >= demand * (STRENGTH_PER_DIMENSION * dimension).min(MOST_STRENGTH_NEEDED)
}

//! Measures the pieces that points were cut into, and how open the border between two of them is.
//!
//! A border is weak if it is a neck, much narrower than the tiles themselves, or lies in a valley, much less dense than
//! they are. The neck follows G. Karypis, E.-H. Han and V. Kumar, "Chameleon" (1999), and the valley F. Chazal,
//! L. Guibas, S. Oudot and P. Skraba, "Persistence-based clustering in Riemannian manifolds" (2013).

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::density::{dimension_of, lower_quartile};
use super::width::width_of;
use crate::base::stop::checkpoint;
use crate::community::labels::Members;
use crate::community::network::Network;
use crate::graph::Geometry;

/// How much a valley counts against a border, beside a neck.
const VALLEY_EXPONENT: f64 = 1.5;

pub(super) struct Tile {
    /// The weight of the edges that halving it would cut.
    pub width: f64,
    /// Of its densest part.
    pub radius: f64,
    pub dimension: f64,
}

pub(super) struct Border {
    pub tiles: [u32; 2],
    pub weight: f64,
    /// Of its densest part.
    pub radius: f64,
}

impl Border {
    /// From 0 to 1, against tiles of this width whose densest parts have this radius.
    pub fn strength(&self, width: f64, peak_radius: f64, dimension: f64) -> f64 {
        let share_of_width = (self.weight / width).min(1.0);
        let share_of_density =
            if self.radius > peak_radius { libm::pow(peak_radius / self.radius, dimension) } else { 1.0 };
        share_of_width * libm::pow(share_of_density, VALLEY_EXPONENT)
    }
}

/// The labels run from 0 to `count`, and the nodes of each are connected.
pub(super) fn measure(
    network: &Network<'_>,
    geometry: &Geometry,
    labels: &[u32],
    count: usize,
) -> (Vec<Tile>, Vec<Border>) {
    let members = Members::new(labels, count);
    let measure_one = |tile: u32| {
        checkpoint();
        let nodes = members.of(tile);
        let tile_itself = Tile {
            width: width_of(network, nodes, labels),
            radius: lower_quartile(nodes.iter().map(|&node| geometry.radii[node as usize]).collect()),
            dimension: dimension_of(nodes.iter().copied(), geometry),
        };
        (tile_itself, borders_with_later_tiles(network, nodes, labels, geometry))
    };
    let (tiles, borders): (_, Vec<Vec<Border>>) = (0..count as u32).into_par_iter().map(measure_one).unzip();
    (tiles, borders.into_iter().flatten().collect())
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

//! How surely each node belongs to its group.
//!
//! It is the chance that a walk of two steps from the node stays inside the group. If groups go by strength, the walk
//! prefers strong edges. A stray point has all its
//! neighbours in the nearest group too, so a point also loses by how much emptier its surroundings are than is usual
//! there.

use rayon::prelude::*;

use super::find::network_of;
use super::labels::Members;
use super::network::Network;
use super::points::dimension_of;
use super::weighing::Weighing;
use crate::graph::{Crs, Geometry, Graph};

/// Each node is taken to have this much of an edge out of its group, so that few edges are weaker evidence than many.
const UNSEEN_EDGES: f64 = 0.5;
/// A point's neighbours may lie so many times as far as is usual in its group, at no loss.
const USUAL_REACH: f64 = 1.3;

/// Fewer points than this cannot show what is usual.
const LEAST_SPREAD_POINTS: usize = 5;

/// From 0 to 1. A node that is alone has 0.
pub(crate) fn of_each_node(graph: &Graph, weighing: Weighing, labels: &[u32]) -> Vec<f64> {
    let network = network_of(graph, if weighing == Weighing::Overlaps { Weighing::Alike } else { weighing });
    let after_one_step = step_back(&network, labels, &vec![1.0; labels.len()]);
    let mut confidences = step_back(&network, labels, &after_one_step);
    if let Some(geometry) = &graph.geometry {
        let strays = Strays::of(labels, geometry);
        for (node, confidence) in confidences.iter_mut().enumerate() {
            *confidence *= strays.factor(labels[node], geometry.radii[node]);
        }
    }
    confidences
}

/// The chance of staying inside for one step more, from each node's chance of staying for the rest of the walk.
fn step_back(network: &Network<'_>, labels: &[u32], chances: &[f64]) -> Vec<f64> {
    let chance_from = |node: u32| {
        let inside = network.row(node).filter(|&(other, _)| labels[other as usize] == labels[node as usize]);
        let sum = inside.fold(0.0, |sum, (other, edges)| sum + edges as f64 * chances[other as usize]);
        sum / (network.content(node).volume as f64 + UNSEEN_EDGES * network.units.edge)
    };
    network.nodes().into_par_iter().map(chance_from).collect()
}

/// Gives points from outside a graph of points a group, and a confidence that compares with those of the members.
pub(crate) struct Doorkeeper<'a> {
    labels: &'a [u32],
    after_one_step: Vec<f64>,
    strays: Strays,
}

impl<'a> Doorkeeper<'a> {
    pub fn new(crs: &Crs, geometry: &Geometry, labels: &'a [u32]) -> Self {
        let after_one_step = step_back(&Network::of(crs), labels, &vec![1.0; labels.len()]);
        Self { labels, after_one_step, strays: Strays::of(labels, geometry) }
    }

    /// A label and a confidence, for a point with one or more neighbours at these distances, nearest first.
    pub fn place(&self, neighbors: &[(u32, f64)]) -> (u32, f64) {
        let label = self.elect(neighbors);
        let inside = neighbors.iter().filter(|&&(node, _)| self.labels[node as usize] == label);
        let sum = inside.fold(0.0, |sum, &(node, _)| sum + self.after_one_step[node as usize]);
        let staying = sum / (neighbors.len() as f64 + UNSEEN_EDGES);

        let distance_at = |rank: usize| neighbors[rank.max(1) - 1].1;
        let (nearest, halfway, radius) =
            (distance_at(1), distance_at(neighbors.len() / 2), distance_at(neighbors.len()));
        let mut confidence = staying * self.strays.factor(label, radius);
        // In many dimensions even a point that is like no other lies only a little farther off than is usual. It shows
        // itself by being equally far from all, which makes its own dimension very high.
        let usual_radius = self.strays.usual_radii[label as usize];
        if nearest > usual_radius && neighbors.len() > 1 {
            confidence *= libm::pow(usual_radius / nearest, 1.0 / libm::log2(radius / halfway));
        }
        (label, confidence)
    }

    /// A neighbour's vote is how much nearer it is than the last. Of equal groups, that of the nearest wins.
    fn elect(&self, neighbors: &[(u32, f64)]) -> u32 {
        let radius = neighbors[neighbors.len() - 1].1;
        let mut votes: Vec<(u32, f64)> = Vec::new();
        for &(node, distance) in neighbors {
            let (label, vote) = (self.labels[node as usize], radius - distance + f64::MIN_POSITIVE);
            match votes.iter_mut().find(|(other, _)| *other == label) {
                Some((_, sum)) => *sum += vote,
                None => votes.push((label, vote)),
            }
        }
        votes.iter().fold(votes[0], |best, &other| if other.1 > best.1 { other } else { best }).0
    }
}

struct Strays {
    dimension: f64,
    /// By label.
    usual_radii: Vec<f64>,
}

impl Strays {
    fn of(labels: &[u32], geometry: &Geometry) -> Self {
        let members = Members::new(labels, labels.len());
        let radius_of = |label: u32| usual_radius(members.of(label), geometry);
        let all = 0..labels.len() as u32;
        Self { dimension: dimension_of(all.clone(), geometry), usual_radii: all.map(radius_of).collect() }
    }

    /// What is left of the confidence of a point in that group.
    fn factor(&self, label: u32, radius: f64) -> f64 {
        let reach = USUAL_REACH * self.usual_radii[label as usize];
        if radius > reach { libm::pow(reach / radius, self.dimension) } else { 1.0 }
    }
}

/// The median. Equal points have a radius of 0, which says nothing of how the others are spread.
fn usual_radius(group: &[u32], geometry: &Geometry) -> f64 {
    let mut radii: Vec<f64> = group.iter().map(|&node| geometry.radii[node as usize]).collect();
    if radii.iter().filter(|&&radius| radius > 0.0).count() >= LEAST_SPREAD_POINTS {
        radii.retain(|&radius| radius > 0.0);
    }
    radii.sort_by(f64::total_cmp);
    radii.get(radii.len() / 2).copied().unwrap_or(0.0)
}

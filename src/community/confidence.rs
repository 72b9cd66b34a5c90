//! How surely each node belongs to its group.
//!
//! It is the chance that a walk of two steps from the node stays inside the group. A stray point has all its
//! neighbours in the nearest group too, so a point also loses by how much emptier its surroundings are than is usual
//! there.

use rayon::prelude::*;

use super::labels::Members;
use super::points::dimension_of;
use crate::graph::{Crs, Geometry, Graph};

/// Each node is taken to have this much of an edge out of its group, so that few edges are weaker evidence than many.
const UNSEEN_EDGES: f64 = 0.5;
/// A point's neighbours may lie so many times as far as is usual in its group, at no loss.
const USUAL_REACH: f64 = 1.3;

/// Fewer points than this cannot show what is usual.
const LEAST_SPREAD_POINTS: usize = 5;

/// From 0 to 1. A node that is alone has 0.
pub(crate) fn of_each_node(graph: &Graph, labels: &[u32]) -> Vec<f64> {
    let after_one_step = step_back(&graph.crs, labels, &vec![1.0; labels.len()]);
    let mut confidences = step_back(&graph.crs, labels, &after_one_step);
    if let Some(geometry) = &graph.geometry {
        lower_for_strays(&mut confidences, labels, geometry);
    }
    confidences
}

/// The chance of staying inside for one step more, from each node's chance of staying for the rest of the walk.
fn step_back(crs: &Crs, labels: &[u32], chances: &[f64]) -> Vec<f64> {
    let chance_from = |node: u32| {
        let inside = crs.row(node).iter().filter(|&&other| labels[other as usize] == labels[node as usize]);
        let sum = inside.fold(0.0, |sum, &other| sum + chances[other as usize]);
        sum / (f64::from(crs.degree(node)) + UNSEEN_EDGES)
    };
    crs.nodes().into_par_iter().map(chance_from).collect()
}

fn lower_for_strays(confidences: &mut [f64], labels: &[u32], geometry: &Geometry) {
    let dimension = dimension_of(0..labels.len() as u32, geometry);
    let members = Members::new(labels, labels.len());
    for group in (0..labels.len() as u32).map(|label| members.of(label)) {
        let reach = USUAL_REACH * usual_radius(group, geometry);
        for &node in group.iter().filter(|&&node| geometry.radii[node as usize] > reach) {
            let closeness = reach / geometry.radii[node as usize];
            confidences[node as usize] *= libm::pow(closeness, dimension);
        }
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

//! Finds the finest scale at which the groups of points are still distinct.
//!
//! They are distinct if they keep nearly all of their edges' weight, and their borders are [weak](super::tiles) in the
//! mean. The first stops at the topics of a text, before those fall into single stories. The second keeps a cloud whole,
//! though its halves would hold most of their edges.

use super::tiles::measure;
use crate::community::group::Group;
use crate::community::labels::renumber;
use crate::community::leiden;
use crate::community::moves::move_nodes;
use crate::community::network::Network;
use crate::community::partition::Partition;
use crate::community::potts::{Mass, Potts};
use crate::community::scale::Scale;
use crate::community::sizes::Sizes;
use crate::community::sweep::{Course, Sweep};
use crate::community::tidy::{absorb, absorb_crumbs, connected_pieces};
use crate::graph::Geometry;

/// A point's neighbours say nothing about groups of fewer than a handful.
pub(in crate::community) const COURSE: Course =
    Course { mass: Mass::Nodes, start: 0.7, least_nodes: 5, tight_density: f64::INFINITY };

/// Improving a step of the sweep seldom takes more than a third off its leak.
const LEAK_BEFORE_IMPROVING: f64 = 1.5;
/// Of its weight, for a point to count as tied to its group.
const LEAST_SHARE_INSIDE: f64 = 0.25;
/// As a share of their volume. Round groups in many dimensions have more.
const WIDTH_OF_SLENDER_GROUPS: f64 = 0.04;
const PASSES_OF_LOOSE_POINTS: usize = 3;
const ROUNDS_OF_IMPROVING: usize = 2;

/// What is asked of a scale.
pub(super) struct Demands {
    pub most_groups: usize,
    /// The share of the weight that may lie between groups.
    pub most_leak: f64,
    /// The mean strength up to which borders are weak.
    pub weak_strength: f64,
    /// A scale's merit is its entropy, less this times the strength that its borders have too much.
    pub cost_of_excess: f64,
}

/// A label for each node, if there are two or more such groups. The nodes of one label are connected.
pub(super) fn find(
    network: &Network<'_>,
    geometry: &Geometry,
    demands: Demands,
    report: &dyn Fn(f64),
) -> Option<(Vec<u32>, Scale)> {
    let sweep = Sweep::of(network, COURSE);
    // One group of all has a merit of 0.
    let (mut best, mut best_merit) = (None, 0.0);
    for (place, step) in sweep.steps.iter().enumerate() {
        if sweep.is_amid_equal_steps(place)
            || step.leak > LEAK_BEFORE_IMPROVING * demands.most_leak
            || step.sizes.groups > demands.most_groups
        {
            continue;
        }
        report(place as f64 / sweep.steps.len() as f64);
        let mut labels = improved(network, sweep.labels_after(place), &step.objective);
        let count = renumber(&mut labels);
        let entropy = Sizes::of_labels(&labels).entropy();
        if count == 1 || entropy <= best_merit {
            break;
        }
        if network.contract(&labels, count).share_between_nodes() > demands.most_leak {
            continue;
        }
        let excess = (mean_strength(network, geometry, &labels, count) - demands.weak_strength).max(0.0);
        let merit = entropy - demands.cost_of_excess * excess;
        if merit > best_merit {
            (best, best_merit) = (Some((labels, sweep.scale_of(place, network))), merit);
        }
        if excess == 0.0 {
            break;
        }
    }
    best
}

fn improved(network: &Network<'_>, mut labels: Vec<u32>, objective: &Potts) -> Vec<u32> {
    for _ in 0..ROUNDS_OF_IMPROVING {
        (labels, _) = leiden::improve(network, labels, objective);
    }
    dissolve_loose_groups(network, labels)
}

/// The fringe of a cloud forms small groups that hold more to its middle than to themselves. Their points need not all
/// be of one cloud, so each then goes where its own edges lead. So does a point that is in a small group only because
/// a large one would cost more.
fn dissolve_loose_groups(network: &Network<'_>, mut labels: Vec<u32>) -> Vec<u32> {
    let count = renumber(&mut labels);
    let groups = network.contract(&labels, count);
    let is_loose = |group: u32| {
        let Group { nodes, inner_edges, .. } = groups.content(group);
        nodes < COURSE.least_nodes || groups.row(group).any(|(_, border)| border > 2 * inner_edges)
    };
    let loose_groups: Vec<bool> = groups.nodes().map(is_loose).collect();
    let is_loose_point = |node: u32| {
        let own = labels[node as usize];
        let inside: u64 =
            network.row(node).filter(|&(other, _)| labels[other as usize] == own).map(|(_, weight)| weight).sum();
        loose_groups[own as usize] || (inside as f64) < LEAST_SHARE_INSIDE * network.content(node).volume as f64
    };
    let loose_points = network.nodes().map(is_loose_point).collect();
    absorb(network, &mut labels, |label| loose_groups[label as usize]);

    let mut partition = Partition::new(network, labels);
    partition.is_due = loose_points;
    let most_edges_inside = Potts { opens_groups: false, ..Potts::new(Mass::Nodes, 0.0) };
    move_nodes(&mut partition, &most_edges_inside, PASSES_OF_LOOSE_POINTS);
    let mut labels = connected_pieces(network, &partition.labels);
    absorb_crumbs(network, &mut labels, COURSE.least_nodes);
    labels
}

/// Each border counts by its weight.
fn mean_strength(network: &Network<'_>, geometry: &Geometry, labels: &[u32], count: usize) -> f64 {
    let (tiles, borders) = measure(network, geometry, labels, count);
    let (mut strengths, mut weights) = (0.0, 0.0);
    for border in borders {
        let [a, b] = border.tiles.map(|tile| &tiles[tile as usize]);
        let strength =
            border.strength((a.width * b.width).sqrt(), a.radius.max(b.radius), a.dimension.min(b.dimension));
        strengths += border.weight * strength;
        weights += border.weight;
    }
    if weights > 0.0 { strengths / weights } else { 0.0 }
}

/// Whether the groups are slender and lie in rows, as the arcs of a ring do. The labels are those of [`find`].
pub(super) fn are_strung_out(network: &Network<'_>, geometry: &Geometry, labels: &[u32]) -> bool {
    let count = Sizes::of_labels(labels).groups;
    let (tiles, borders) = measure(network, geometry, labels, count);
    let widths: f64 = tiles.iter().map(|tile| tile.width).sum();
    // A row has three groups or more, and even if it is closed, no more borders than groups.
    count >= 3 && borders.len() <= count && widths < WIDTH_OF_SLENDER_GROUPS * network.volume() as f64
}

//! Raises modularity, or another [`Potts`] objective, by the three steps of the Leiden method: move nodes, split groups into
//! well-knit parts, and repeat on the parts. Every random choice is replaced by the best one.
//!
//! V. Traag, L. Waltman and N. van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).

use rayon::prelude::*;

use super::borders::{BorderCounters, Borders};
use super::group::{LEAST_GAIN, Objective};
use super::labels::{Members, renumber};
use super::moves::move_nodes;
use super::network::Network;
use super::partition::Partition;
use super::potts::Potts;
use crate::base::stop::checkpoint;

/// The method starts again from its own result this often, or until that adds less modularity than this.
const MOST_ROUNDS: usize = 20;
/// A much higher limit loses faint groups, which appear only after a few slow rounds.
const LEAST_GAIN_OF_A_ROUND: f64 = 1e-4;
/// The limit when it goes on from plain groups.
const LEAST_GAIN_AFTER_A_GOOD_START: f64 = 7e-3;
const MOST_PASSES: usize = 20;

/// Labels the nodes so that each group is connected.
pub(super) fn maximise(network: &Network<'_>, resolution: f64, report: &dyn Fn(f64)) -> Vec<u32> {
    raise(network, resolution, MOST_ROUNDS, report)
}

/// The same, in fewer rounds.
pub(super) fn raise(network: &Network<'_>, resolution: f64, most_rounds: usize, report: &dyn Fn(f64)) -> Vec<u32> {
    run_rounds(network, network.nodes().collect(), resolution, most_rounds, LEAST_GAIN_OF_A_ROUND, report)
}

/// Raises plain modularity, from groups that show the network's structure already.
pub(super) fn go_on_from(network: &Network<'_>, labels: Vec<u32>, report: &dyn Fn(f64)) -> Vec<u32> {
    run_rounds(network, labels, 1.0, MOST_ROUNDS, LEAST_GAIN_AFTER_A_GOOD_START, report)
}

fn run_rounds(
    network: &Network<'_>,
    mut labels: Vec<u32>,
    resolution: f64,
    most_rounds: usize,
    least_gain: f64,
    report: &dyn Fn(f64),
) -> Vec<u32> {
    let edges = (network.volume() / 2).max(1) as f64;
    let objective = Potts::modularity(network, resolution);
    let mut reached = f64::MIN;
    for round in 0..most_rounds {
        report(round as f64 / most_rounds as f64);
        let worth;
        (labels, worth) = improve(network, labels, &objective);
        let modularity = worth / edges;
        if modularity - reached < least_gain {
            break;
        }
        reached = modularity;
    }
    labels
}

/// Cuts a part of a network into a few connected pieces, quickly, and with no regard to the rest.
pub(super) fn tiles(part: &Network<'_>) -> Vec<u32> {
    raise(&part.by_itself(), 1.0, 1, &|_| ())
}

/// One round, from the given labels. Also returns what the new groups are worth.
pub(super) fn improve(given: &Network<'_>, mut labels: Vec<u32>, objective: &Potts) -> (Vec<u32>, f64) {
    let mut stands_for: Vec<u32> = given.nodes().collect();
    let mut contracted = None;
    loop {
        let network = contracted.as_ref().unwrap_or(given);
        let mut partition = Partition::new(network, labels);
        move_nodes(&mut partition, objective, MOST_PASSES);
        labels = partition.labels;
        let count = renumber(&mut labels);
        let mut parts = split(network, &labels, count, objective);
        let part_count = renumber(&mut parts);
        // No two nodes of the last network gain by being together, so each is a group: a connected one.
        if part_count == network.len() {
            return (stands_for, network.nodes().map(|node| objective.worth(network.content(node))).sum());
        }
        let mut part_labels = vec![0; part_count];
        for (&part, &label) in parts.iter().zip(&labels) {
            part_labels[part as usize] = label;
        }
        for node in &mut stands_for {
            *node = parts[*node as usize];
        }
        contracted = Some(network.contract(&parts, part_count));
        labels = part_labels;
    }
}

/// A node of the group that is being split. Nodes go by their places in that group.
#[derive(Clone, Copy)]
struct Member {
    /// The member whose part it is in.
    part: u32,
    /// Of the part that this one has started.
    mass: f64,
    is_alone: bool,
}

/// Builds parts within each group from single nodes up, so that a part can leave as a whole. The labels run from 0 to
/// `count`. Each part gets the label of one of its nodes.
fn split(network: &Network<'_>, labels: &[u32], count: usize, objective: &Potts) -> Vec<u32> {
    let members = Members::in_order(network.scattered_nodes(), labels, count);
    let labels_and_places = members.labels_and_places();
    let counters = BorderCounters::new(network.len());
    let split_one = |label: u32| {
        checkpoint();
        let place_inside = |node: u32| {
            let (its_label, place) = labels_and_places[node as usize];
            (its_label == label).then_some(place)
        };
        split_group(network, members.of(label), place_inside, objective, &mut counters.for_this_thread())
    };
    let of_groups: Vec<Vec<Member>> = (0..count as u32).into_par_iter().map(split_one).collect();
    let mut parts = vec![0; network.len()];
    for (group, label) in of_groups.iter().zip(0..) {
        let nodes = members.of(label);
        for (&node, member) in nodes.iter().zip(group) {
            parts[node as usize] = nodes[member.part as usize];
        }
    }
    parts
}

fn split_group(
    network: &Network<'_>,
    nodes: &[u32],
    place_inside: impl Fn(u32) -> Option<u32>,
    objective: &Potts,
    borders: &mut Borders,
) -> Vec<Member> {
    let alone = |(&node, part)| Member { part, mass: objective.mass.of(network.content(node)), is_alone: true };
    let mut members: Vec<Member> = nodes.iter().zip(0..).map(alone).collect();
    for (place, &node) in nodes.iter().enumerate() {
        let Member { mass, is_alone: true, .. } = members[place] else { continue };
        borders.clear();
        for (other, edges) in network.row(node) {
            if let Some(other) = place_inside(other) {
                borders.add(members[other as usize].part, edges);
            }
        }
        let mut best = None;
        let mut to_beat = LEAST_GAIN;
        for (part, edges) in borders.iter() {
            let gain = objective.gain_of_joining([mass, members[part as usize].mass], edges);
            if gain > to_beat {
                best = Some(part);
                to_beat = gain;
            }
        }
        if let Some(part) = best {
            members[place].part = part;
            members[part as usize].mass += mass;
            members[part as usize].is_alone = false;
        }
    }
    members
}

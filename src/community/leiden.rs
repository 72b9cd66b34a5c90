//! Raises modularity, or another [`Potts`] objective, by the three steps of the Leiden method: move nodes, split groups into
//! well-knit parts, and repeat on the parts. Every random choice is replaced by the best one.
//!
//! V. Traag, L. Waltman and N. van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).

use super::borders::Borders;
use super::group::{LEAST_GAIN, Objective};
use super::labels::renumber;
use super::moves::move_nodes;
use super::network::Network;
use super::partition::Partition;
use super::potts::Potts;
use crate::base::stop::checkpoint;

/// The method starts again from its own result this often, or until that adds less modularity than this.
const MOST_ROUNDS: usize = 20;
const LEAST_GAIN_OF_A_ROUND: f64 = 1e-4;
const MOST_PASSES: usize = 20;

/// Labels the nodes so that each group is connected.
pub(super) fn maximise(network: &Network<'_>, resolution: f64, report: &dyn Fn(f64)) -> Vec<u32> {
    raise(network, resolution, MOST_ROUNDS, report)
}

/// The same, in fewer rounds.
pub(super) fn raise(network: &Network<'_>, resolution: f64, most_rounds: usize, report: &dyn Fn(f64)) -> Vec<u32> {
    let edges = (network.volume() / 2).max(1) as f64;
    let objective = Potts::modularity(network, resolution);
    let mut labels = network.nodes().collect();
    let mut reached = f64::MIN;
    for round in 0..most_rounds {
        report(round as f64 / most_rounds as f64);
        let worth;
        (labels, worth) = improve(network, labels, &objective);
        let modularity = worth / edges;
        if modularity - reached < LEAST_GAIN_OF_A_ROUND {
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
        renumber(&mut labels);
        let mut parts = split(network, &labels, objective);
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

/// Builds parts within each group from single nodes up, so that a part can leave as a whole.
fn split(network: &Network<'_>, labels: &[u32], objective: &Potts) -> Vec<u32> {
    let mut parts: Vec<u32> = network.nodes().collect();
    let mut masses: Vec<f64> = network.nodes().map(|node| objective.mass.of(network.content(node))).collect();
    let mut is_alone = vec![true; network.len()];
    let mut borders = Borders::new(network.len());
    for node in network.scattered_nodes() {
        checkpoint();
        if !is_alone[node as usize] {
            continue;
        }
        borders.clear();
        for (other, edges) in network.row(node).filter(|&(other, _)| labels[other as usize] == labels[node as usize]) {
            borders.add(parts[other as usize], edges);
        }
        let mass = masses[node as usize];
        let mut best = None;
        let mut to_beat = LEAST_GAIN;
        for (part, edges) in borders.iter() {
            let gain = objective.gain_of_joining([mass, masses[part as usize]], edges);
            if gain > to_beat {
                best = Some(part);
                to_beat = gain;
            }
        }
        if let Some(part) = best {
            parts[node as usize] = part;
            masses[part as usize] += mass;
            is_alone[part as usize] = false;
        }
    }
    parts
}

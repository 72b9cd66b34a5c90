//! Polishes the chosen steps of a sweep, and keeps them nested.
//!
//! A level that is polished later has to fit between those that are done. So the steps that stand out go first, and the
//! rough borders of the others do not cut through their groups.

use super::choice::Chosen;
use crate::community::borders::Borders;
use crate::community::labels::Members;
use crate::community::network::Network;
use crate::community::scale::Scale;
use crate::community::sweep::Sweep;
use crate::community::tidy::connected_pieces;

/// The label of each node, and the scale of those groups.
pub(super) type Level = (Vec<u32>, Scale);

/// Coarsest first, as `chosen` are. `network` is the one that was swept.
pub(super) fn nested_levels(sweep: &Sweep, chosen: &[Chosen], network: &Network<'_>) -> Vec<Level> {
    let mut order: Vec<usize> = (0..chosen.len()).collect();
    order.sort_by_key(|&place| !chosen[place].stands_out);
    let mut levels: Vec<Option<Vec<u32>>> = vec![None; chosen.len()];
    for place in order {
        let within_above = levels[..place].iter().flatten().next_back().map(|above| network.within(above));
        let network = within_above.as_ref().unwrap_or(network);
        let mut labels = sweep.polished(chosen[place].step, network);
        if let Some(below) = levels[place..].iter().flatten().next() {
            keep_together(below, &mut labels);
            labels = connected_pieces(network, &labels);
        }
        levels[place] = Some(labels);
    }
    let scales = chosen.iter().map(|one| sweep.scale_of(one.step, network));
    levels.into_iter().flatten().zip(scales).collect()
}

/// Gives all nodes of each of `parts` the label that most of them have.
fn keep_together(parts: &[u32], labels: &mut [u32]) {
    let members = Members::new(parts, parts.len());
    let mut votes = Borders::new(labels.len());
    for part in (0..parts.len() as u32).map(|part| members.of(part)) {
        votes.clear();
        for &node in part {
            votes.add(labels[node as usize], 1);
        }
        if let Some((label, _)) = votes.iter().max_by_key(|&(_, count)| count) {
            for &node in part {
                labels[node as usize] = label;
            }
        }
    }
}

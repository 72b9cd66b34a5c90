//! One round of merging groups, each with the neighbour that suits it best.

use rayon::prelude::*;

use super::group::{Group, LEAST_GAIN, Objective};
use super::labels::Members;
use super::partition::Partition;
use crate::base::stop::checkpoint;

/// Merges at a loss are made only until one in this many wishes is granted, so that the nodes move in between.
const LOSSES_UP_TO_ONE_IN: usize = 4;
/// A group that has merged in a round takes only guests so many times smaller. Two of a size wait for the nodes to move.
const LATE_GUEST_RATIO: u64 = 8;

/// What a merge of two groups, with so many edges between them, may lose.
pub(super) trait Allowance: Fn(Group, Group, u64) -> f64 + Sync {}
impl<F: Fn(Group, Group, u64) -> f64 + Sync> Allowance for F {}

struct Wish {
    group: u32,
    partner: u32,
    border: u64,
    gain: f64,
}

/// Returns whether any groups merged.
pub(super) fn merge_groups(
    partition: &mut Partition<'_>,
    objective: &impl Objective,
    allowance: &impl Allowance,
) -> bool {
    let members = partition.members();
    let worths = partition.worths(objective);
    let changed = partition.has_changed.par_iter().positions(|&has_changed| has_changed);
    let wish_of = |group| best_wish(partition, group as u32, &members, &worths, objective, allowance);
    let mut wishes: Vec<Wish> = changed.filter_map(wish_of).collect();
    wishes.sort_by(|a, b| b.gain.total_cmp(&a.gain));

    // A group whose wish is not granted looks again in the next round.
    partition.has_changed.fill(false);
    for wish in &wishes {
        partition.has_changed[wish.group as usize] = true;
    }
    let hosts = grant(&wishes, partition.groups.clone(), objective);
    partition.merge(&hosts, &members);
    !wishes.is_empty()
}

fn best_wish(
    partition: &Partition<'_>,
    group: u32,
    members: &Members,
    worths: &[f64],
    objective: &impl Objective,
    allowance: &impl Allowance,
) -> Option<Wish> {
    checkpoint();
    let mut borders = partition.counters.for_this_thread();
    borders.count(partition.network, members.of(group), &partition.labels);
    let own = partition.groups[group as usize];
    let mut best: Option<Wish> = None;
    for (partner, border) in borders.iter().filter(|&(partner, _)| partner != group) {
        let other = partition.groups[partner as usize];
        let gain = objective.worth(own.with(other, border)) - worths[group as usize] - worths[partner as usize];
        let is_best = best.as_ref().is_none_or(|best| gain > best.gain);
        if is_best && gain + allowance(own, other, border) > LEAST_GAIN {
            best = Some(Wish { group, partner, border, gain });
        }
    }
    best
}

/// Takes the wishes from the best down. Returns for each group the one that it becomes part of: itself, if none.
fn grant(wishes: &[Wish], mut groups: Vec<Group>, objective: &impl Objective) -> Vec<u32> {
    let mut hosts: Vec<u32> = (0..groups.len() as u32).collect();
    let mut has_merged = vec![false; groups.len()];
    let mut granted = 0;
    for wish in wishes {
        if wish.gain < 0.0 && granted * LOSSES_UP_TO_ONE_IN >= wishes.len() {
            break;
        }
        let guest = wish.group as usize;
        let host = hosts[wish.partner as usize] as usize;
        // If the partner has merged already, the border may be longer than this by now, and the gain larger.
        let both = groups[guest].with(groups[host], wish.border);
        let still_gains = || objective.worth(both) > objective.worth(groups[guest]) + objective.worth(groups[host]);
        let is_small = groups[guest].volume * LATE_GUEST_RATIO <= groups[host].volume;
        if has_merged[guest] || (has_merged[host] && !(is_small && still_gains())) {
            continue;
        }
        groups[host] = both;
        hosts[guest] = host as u32;
        has_merged[guest] = true;
        has_merged[host] = true;
        granted += 1;
    }
    hosts
}

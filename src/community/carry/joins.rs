//! Joins new groups to others where that gains at all, and worn ones where it gains clearly.

use super::judge::{Judge, MARGIN};
use super::numbers::NO_NUMBER;
use crate::community::labels::renumber;
use crate::community::merges::merge_groups;
use crate::community::network::Network;
use crate::community::partition::Partition;

/// For each node, `numbers` has the earlier number that its group would keep, and `is_worn` tells whether that is worn.
pub(super) fn join_groups(
    network: &Network<'_>,
    mut labels: Vec<u32>,
    numbers: &[u32],
    is_worn: &[bool],
    judge: &Judge,
) -> Vec<u32> {
    let count = renumber(&mut labels);
    let (mut numbered_groups, mut worn_groups) = (vec![false; count], vec![false; count]);
    for (node, &label) in labels.iter().enumerate() {
        numbered_groups[label as usize] = numbers[node] != NO_NUMBER;
        worn_groups[label as usize] = is_worn[node];
    }
    let groups = network.contract(&labels, count);
    let mut partition = Partition::of_single_nodes(&groups);

    // Only the groups that count as changed look for a partner.
    loop {
        partition.has_changed = holds_any(&partition, &numbered_groups).into_iter().map(|holds| !holds).collect();
        if !merge_groups(&mut partition, judge, &|a, b, border| judge.allowance(a, b, border, 1.0)) {
            break;
        }
    }
    partition.has_changed = holds_any(&partition, &worn_groups);
    let with_margin = |a, b, border| {
        if judge.may_join(a, b, border) { judge.allowance(a, b, border, 1.0 / MARGIN) } else { f64::MIN }
    };
    while merge_groups(&mut partition, judge, &with_margin) {}
    labels.iter().map(|&group| partition.labels[group as usize]).collect()
}

/// For each of its groups, whether one of its nodes is marked.
fn holds_any(partition: &Partition<'_>, is_marked: &[bool]) -> Vec<bool> {
    let mut holds = vec![false; partition.groups.len()];
    for (&label, &is_marked) in partition.labels.iter().zip(is_marked) {
        holds[label as usize] |= is_marked;
    }
    holds
}

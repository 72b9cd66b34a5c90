//! Joins new groups to others where that gains at all, and worn ones where it gains clearly.

use super::judge::Judge;
use super::traces;
use crate::community::labels::{Members, renumber};
use crate::community::merges::{Allowance, merge_groups};
use crate::community::network::Network;
use crate::community::partition::Partition;

/// An earlier group looks for a partner only once the pull on it has grown by this factor.
const GROWTH_OF_A_PULL: f64 = 1.5;

/// Which groups look for a partner.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Joiners {
    Earlier,
    All,
}

/// For each node, `earlier_pull` gives that on the earlier group that goes on in its own, if there is one, and `is_worn`
/// tells whether that is worn.
pub(super) fn join_groups(
    network: &Network<'_>,
    mut labels: Vec<u32>,
    earlier_pull: impl Fn(usize) -> Option<f64>,
    is_worn: &[bool],
    joiners: Joiners,
    judge: &Judge,
) -> Vec<u32> {
    let count = renumber(&mut labels);
    let (members, groups) = (Members::new(&labels, count), network.contract(&labels, count));
    let (mut is_old, mut stays_put) = (Vec::new(), Vec::new());
    for (group, pull) in groups.nodes().zip(traces::pulls(&groups)) {
        let node = members.of(group)[0] as usize;
        is_old.push(earlier_pull(node).is_some());
        stays_put.push(
            earlier_pull(node)
                .map_or(joiners == Joiners::Earlier, |earlier| !is_worn[node] || pull <= GROWTH_OF_A_PULL * earlier),
        );
    }

    let mut partition = Partition::of_single_nodes(&groups);
    if joiners == Joiners::All {
        merge_all_but(&is_old, &mut partition, judge, |a, b, border| judge.allowance_for_new(a, b, border));
    }
    merge_all_but(&stays_put, &mut partition, judge, |a, b, border| judge.allowance_for_earlier(a, b, border));
    labels.iter().map(|&group| partition.labels[group as usize]).collect()
}

/// A group that holds a passive node can be joined, and looks for no partner itself.
fn merge_all_but(is_passive: &[bool], partition: &mut Partition<'_>, judge: &Judge, allowance: impl Allowance) {
    loop {
        partition.has_changed.fill(true);
        for (&label, _) in partition.labels.iter().zip(is_passive).filter(|&(_, &is_passive)| is_passive) {
            partition.has_changed[label as usize] = false;
        }
        if !merge_groups(partition, judge, &allowance) {
            return;
        }
    }
}

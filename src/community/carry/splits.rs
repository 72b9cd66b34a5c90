//! Splits the worn groups that have clearly fallen apart.
//!
//! A group is cut into tiles, which then join again wherever they can, with a margin in favour of that.

use rayon::prelude::*;

use super::judge::{Judge, MARGIN, MOST_MINGLING_OF_PARTS, mingling};
use crate::community::group::{Group, Objective};
use crate::community::labels::{Members, renumber};
use crate::community::leiden;
use crate::community::merges::merge_groups;
use crate::community::network::Network;
use crate::community::partition::Partition;

/// Two tiles need two nodes each.
const FEWEST_NODES_TO_SPLIT: usize = 4;

/// Each group goes by its first node, before and after. `is_worn` tells it for the group of each node.
pub(super) fn split_worn_groups(network: &Network<'_>, labels: &[u32], is_worn: &[bool], judge: &Judge) -> Vec<u32> {
    let members = Members::new(labels, labels.len());
    let worn_groups = network.nodes().filter(|&label| is_worn[label as usize]).map(|label| members.of(label));
    let mut pending: Vec<Vec<u32>> = worn_groups.filter(|group| !group.is_empty()).map(<[u32]>::to_vec).collect();
    let mut labels = labels.to_vec();
    // A part may split again, since the tiles of a large group are large.
    while !pending.is_empty() {
        pending = pending.par_iter().flat_map_iter(|group| parts_of(network, group, judge)).collect();
        for part in &pending {
            for &node in part {
                labels[node as usize] = part[0];
            }
        }
    }
    labels
}

/// Two or more, or none if the group holds.
fn parts_of(network: &Network<'_>, members: &[u32], judge: &Judge) -> Vec<Vec<u32>> {
    if members.len() < FEWEST_NODES_TO_SPLIT {
        return Vec::new();
    }
    let inside = network.among(members);
    let mut tiles = leiden::tiles(&inside);
    let count = renumber(&mut tiles);
    let of_tiles = inside.contract(&tiles, count);
    let mut partition = Partition::of_single_nodes(&of_tiles);
    let whole = of_tiles.sum_up(&Vec::from_iter(of_tiles.nodes()), &vec![0; count]);
    let allowance = |a, b, border| {
        // A fine scale would cut up even a group that has no parts, though the first search left it whole.
        if mingling(a, b, border, whole) > MOST_MINGLING_OF_PARTS {
            f64::MAX
        } else {
            judge.allowance(a, b, border, MARGIN)
        }
    };
    while merge_groups(&mut partition, judge, &allowance) {}
    partition.compact();

    if partition.groups.len() == 1 || are_better_together(&partition.groups, whole, judge) {
        return Vec::new();
    }
    let mut parts = vec![Vec::new(); partition.groups.len()];
    for (&node, &tile) in members.iter().zip(&tiles) {
        parts[partition.labels[tile as usize] as usize].push(node);
    }
    parts
}

/// Any two fragments of a sparse group may be better apart, though all are best together.
fn are_better_together(parts: &[Group], whole: Group, judge: &Judge) -> bool {
    let inside_parts: u64 = parts.iter().map(|part| part.inner_edges).sum();
    let between_parts = (whole.inner_edges - inside_parts) as f64;
    let with_margin = Group { inner_edges: inside_parts + (MARGIN * between_parts) as u64, ..whole };
    judge.worth(with_margin) >= parts.iter().map(|&part| judge.worth(part)).sum()
}

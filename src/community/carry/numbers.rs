//! Gives today's groups the numbers of the earlier ones, and tells what became of those.
//!
//! An earlier group's *heir* is the group that has the most of its nodes. An heir of several takes the number of the one
//! that it has the most nodes of.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use hashbrown::HashMap;

use crate::community::labels::numbered_groups;

pub(super) const NO_NUMBER: u32 = 0;

/// How groups differ from the kept result that they [started from](crate::CommunityOptions::start_from()). Groups go
/// by their numbers, in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Shifts {
    /// How many nodes are in both, under different numbers.
    pub moved: u64,
    /// How many nodes were in no group of the kept result.
    pub new_nodes: u64,
    /// The groups with a new number, unless they split off.
    pub new: Vec<u32>,
    /// The kept groups of which no node is left with an edge.
    pub gone: Vec<u32>,
    /// Each kept group that split, with a new group that has most of its nodes from it.
    pub split: Vec<(u32, u32)>,
    /// Each kept group that gave up its number, with the group that has the most of its nodes now.
    pub merged: Vec<(u32, u32)>,
}

/// The nodes that an earlier group has in common with one of today's.
#[derive(Clone, Copy)]
struct Overlap {
    number: u32,
    label: u32,
    nodes: u64,
    first_node: usize,
}

/// The largest first. No label has a say in ties, since labels are arbitrary.
fn overlaps(earlier: &[u32], labels: &[u32]) -> Vec<Overlap> {
    let mut by_pair = HashMap::new();
    for (node, (&number, &label)) in earlier.iter().zip(labels).enumerate() {
        if number != NO_NUMBER {
            by_pair.entry((number, label)).or_insert(Overlap { number, label, nodes: 0, first_node: node }).nodes += 1;
        }
    }
    let mut overlaps: Vec<Overlap> = by_pair.into_values().collect();
    overlaps.sort_unstable_by_key(|overlap| (Reverse(overlap.nodes), overlap.number, overlap.first_node));
    overlaps
}

/// The label of each earlier number's heir, and the number that each label inherits.
fn inherit(overlaps: &[Overlap], label_count: usize) -> (BTreeMap<u32, u32>, Vec<u32>) {
    let mut heirs = BTreeMap::new();
    let mut number_of_label = vec![NO_NUMBER; label_count];
    for &Overlap { number, label, .. } in overlaps {
        let heir = *heirs.entry(number).or_insert(label);
        if heir == label && number_of_label[label as usize] == NO_NUMBER {
            number_of_label[label as usize] = number;
        }
    }
    (heirs, number_of_label)
}

/// For each node, the earlier number that its group inherits, if any.
pub(super) fn inherited_numbers(earlier: &[u32], labels: &[u32]) -> Vec<u32> {
    let (_, number_of_label) = inherit(&overlaps(earlier, labels), labels.len());
    labels.iter().map(|&label| number_of_label[label as usize]).collect()
}

/// The number of each node's group. `earlier_groups` are all the earlier numbers, also those that no node has any more.
/// New numbers follow `last_number`, by falling size.
pub(super) fn give_out(
    earlier: &[u32],
    earlier_groups: impl Iterator<Item = u32>,
    mut last_number: u32,
    labels: &[u32],
) -> (Vec<u32>, Shifts) {
    let overlaps = overlaps(earlier, labels);
    let (heirs, mut number_of_label) = inherit(&overlaps, labels.len());
    let mut main_sources = HashMap::new();
    for overlap in &overlaps {
        main_sources.entry(overlap.label).or_insert(overlap);
    }

    let mut shifts = Shifts::default();
    for group in numbered_groups(labels) {
        let label = labels[group[0] as usize];
        if number_of_label[label as usize] != NO_NUMBER {
            continue;
        }
        last_number += 1;
        number_of_label[label as usize] = last_number;
        match main_sources.get(&label).filter(|source| 2 * source.nodes > group.len() as u64) {
            Some(source) => shifts.split.push((source.number, last_number)),
            None => shifts.new.push(last_number),
        }
    }
    shifts.split.sort_unstable();
    for number in earlier_groups {
        match heirs.get(&number).map(|&heir| number_of_label[heir as usize]) {
            None => shifts.gone.push(number),
            Some(now) if now != number => shifts.merged.push((number, now)),
            Some(_) => {}
        }
    }

    let numbers: Vec<u32> = labels.iter().map(|&label| number_of_label[label as usize]).collect();
    for (&then, &now) in earlier.iter().zip(&numbers) {
        shifts.new_nodes += u64::from(then == NO_NUMBER);
        shifts.moved += u64::from(then != NO_NUMBER && then != now);
    }
    (numbers, shifts)
}

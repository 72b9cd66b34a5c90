//! How well two divisions of the same nodes agree.
//!
//! The adjusted Rand index is that of L. Hubert and P. Arabie, "Comparing partitions" (1985). Both measures
//! follow scikit-learn's defaults, in the cases where the formulas divide by zero too.

use std::collections::BTreeMap;

/// The agreement of two labellings, over the nodes that both cover.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Agreement {
    /// The number of those nodes.
    pub nodes: u64,
    /// The adjusted Rand index: 1 for the same groups, and about 0 for unrelated ones.
    pub ari: f64,
    /// The mutual information over the mean of the two entropies, from 0 to 1.
    pub nmi: f64,
    /// How many nodes the first and the second cover that the other does not. The measures leave those out.
    pub left_out: [u64; 2],
}

impl Agreement {
    /// `labels` has each node's label in the one labelling and in the other. Those cover so many nodes in all as
    /// `covered` says.
    pub(crate) fn of(labels: &[[u32; 2]], covered: [usize; 2]) -> Self {
        let nodes = labels.len() as u64;
        let first = group_sizes(labels.iter().map(|labels| labels[0]));
        let second = group_sizes(labels.iter().map(|labels| labels[1]));
        let both = group_sizes(labels.iter());
        Self {
            nodes,
            ari: rand_index(&first, &second, &both, nodes),
            nmi: mutual_information(&first, &second, &both, nodes),
            left_out: covered.map(|count| count as u64 - nodes),
        }
    }
}

/// In rising order, so that no sum depends on what the labels are.
fn group_sizes<T: Ord>(labels: impl Iterator<Item = T>) -> Vec<u64> {
    let mut sizes = BTreeMap::new();
    for label in labels {
        *sizes.entry(label).or_insert(0) += 1;
    }
    let mut sizes: Vec<u64> = sizes.into_values().collect();
    sizes.sort_unstable();
    sizes
}

fn rand_index(first: &[u64], second: &[u64], both: &[u64], nodes: u64) -> f64 {
    let pairs_within = |sizes: &[u64]| sizes.iter().map(|&size| i128::from(size) * (i128::from(size) - 1) / 2).sum();
    let all: i128 = pairs_within(&[nodes]);
    let in_first = pairs_within(first);
    let in_second = pairs_within(second);
    let in_both = pairs_within(both);
    if in_first == in_both && in_second == in_both {
        return 1.0;
    }
    // (index - expected) / (most - expected), with both multiplied by 2 × all to stay in integers.
    let by_chance = 2 * in_first * in_second;
    (2 * all * in_both - by_chance) as f64 / (all * (in_first + in_second) - by_chance) as f64
}

fn mutual_information(first: &[u64], second: &[u64], both: &[u64], nodes: u64) -> f64 {
    let entropy = |sizes: &[u64]| {
        let shares = sizes.iter().map(|&size| size as f64 / nodes as f64);
        shares.map(|share| -share * libm::log(share)).sum::<f64>()
    };
    if first.len() == 1 && second.len() == 1 {
        return 1.0;
    }
    let separate = entropy(first) + entropy(second);
    let shared = separate - entropy(both);
    (2.0 * shared / separate).clamp(0.0, 1.0)
}

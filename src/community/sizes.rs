//! What the sizes of a partition's groups say about its scale.

/// Nodes are counted as they were given, whatever network the groups were found in.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sizes {
    pub nodes: u64,
    pub groups: usize,
    pub largest: u64,
    /// The nodes that are a group by themselves.
    pub alone: u64,
    /// The pairs of nodes that share a group.
    pairs: f64,
    /// The sum of each size times its logarithm.
    weighted_logs: f64,
}

impl Sizes {
    pub fn of(sizes: impl IntoIterator<Item = u64>) -> Self {
        let mut sums = Self::default();
        for size in sizes.into_iter().filter(|&size| size > 0) {
            let weighted_logs = if size == 1 { 0.0 } else { size as f64 * libm::log(size as f64) };
            let (alone, pairs) = (u64::from(size == 1), pairs_among(size));
            sums.add(Self { nodes: size, groups: 1, largest: size, alone, pairs, weighted_logs });
        }
        sums
    }

    /// Of the partitions of several sets of nodes.
    pub fn together(parts: impl Iterator<Item = Self>) -> Self {
        let mut sums = Self::default();
        for part in parts {
            sums.add(part);
        }
        sums
    }

    fn add(&mut self, other: Self) {
        self.nodes += other.nodes;
        self.groups += other.groups;
        self.largest = self.largest.max(other.largest);
        self.alone += other.alone;
        self.pairs += other.pairs;
        self.weighted_logs += other.weighted_logs;
    }

    /// The logarithm of the number of groups, if they are of one size; small ones count for less. The difference
    /// between two nested partitions' entropies is the variation of information, a distance between them.
    pub fn entropy(&self) -> f64 {
        if self.nodes == 0 { 0.0 } else { libm::log(self.nodes as f64) - self.weighted_logs / self.nodes as f64 }
    }

    /// The adjusted Rand index of two partitions of which one refines the other.
    pub fn agreement_with_nested(&self, other: Self) -> f64 {
        let by_chance = self.pairs * other.pairs / pairs_among(self.nodes);
        (self.pairs.min(other.pairs) - by_chance) / ((self.pairs + other.pairs) / 2.0 - by_chance)
    }

    pub fn groups_of_several(&self) -> u64 {
        self.groups as u64 - self.alone
    }

    pub fn of_labels(labels: &[u32]) -> Self {
        Self::of(size_of_each_label(labels))
    }
}

pub(super) fn size_of_each_label(labels: &[u32]) -> Vec<u64> {
    let mut sizes = vec![0; labels.len()];
    for &label in labels {
        sizes[label as usize] += 1;
    }
    sizes
}

fn pairs_among(nodes: u64) -> f64 {
    nodes as f64 * (nodes as f64 - 1.0) / 2.0
}

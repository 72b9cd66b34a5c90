//! A fixed set of `u32` keys that tells each key's rank.

use hashbrown::HashMap;
use rayon::prelude::*;

/// A bit per possible key where keys are dense, as node numbers nearly always are; else a hash table.
pub(super) enum KeySet {
    Dense { bits: Vec<u64>, before: Vec<u32> },
    Sparse { sorted: Vec<u32>, ranks: HashMap<u32, u32> },
}

impl KeySet {
    /// `keys` is walked twice, and may repeat.
    pub fn new(keys: impl Iterator<Item = u32> + Clone) -> Self {
        let mut count = 0;
        let mut largest = 0;
        for key in keys.clone() {
            count += 1;
            largest = key.max(largest);
        }
        let words = largest as usize / 64 + 1;
        if words > count / 4 + 1024 {
            let mut ranks: HashMap<u32, u32> = HashMap::new();
            for key in keys {
                ranks.insert(key, 0);
            }
            let mut sorted: Vec<u32> = ranks.keys().copied().collect();
            sorted.par_sort_unstable();
            ranks.extend(sorted.iter().copied().zip(0..));
            return Self::Sparse { sorted, ranks };
        }
        let mut bits = vec![0u64; words];
        for key in keys {
            bits[key as usize / 64] |= 1 << (key % 64);
        }
        let mut before = vec![0];
        for word in &bits {
            before.push(before[before.len() - 1] + word.count_ones());
        }
        Self::Dense { bits, before }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Dense { before, .. } => before[before.len() - 1] as usize,
            Self::Sparse { sorted, .. } => sorted.len(),
        }
    }

    /// How many keys are smaller than `key`, which is in the set.
    pub fn rank(&self, key: u32) -> u32 {
        match self {
            Self::Dense { bits, before } => {
                let word = key as usize / 64;
                before[word] + (bits[word] & ((1 << (key % 64)) - 1)).count_ones()
            }
            Self::Sparse { ranks, .. } => ranks[&key],
        }
    }

    pub fn for_each_ascending(&self, mut visit: impl FnMut(u32)) {
        match self {
            Self::Dense { bits, .. } => {
                for (base, mut word) in bits.iter().copied().enumerate() {
                    while word != 0 {
                        visit(base as u32 * 64 + word.trailing_zeros());
                        word &= word - 1;
                    }
                }
            }
            Self::Sparse { sorted, .. } => sorted.iter().copied().for_each(visit),
        }
    }
}

//! Adds up what one node shares with each other, over the holders of its neighbours.
//!
//! That is one row of a sparse product, as in F. Gustavson, "Two fast algorithms for sparse matrices" (1978). But a node
//! that is found only behind the largest hubs often cannot qualify. Their lists then add only to the nodes that the others
//! have brought in, and are searched for those rather than read. So one hub does not make the work quadratic, though
//! two that share few holders still can. The idea is MaxScore,
//! from H. Turtle and J. Flood, "Query evaluation: strategies and optimizations" (1995).

use super::scores::Sum;

/// A search in a list takes about as long as reading so many of its entries.
const COST_OF_A_SEARCH: usize = 16;

/// The holders of one neighbour, which rise, and what each of them gets for it.
#[derive(Clone, Copy)]
pub(super) struct List<'a, S> {
    pub holders: &'a [u32],
    pub amount: S,
}

/// Sorts the lists by their length, and returns how many must be read. The others, which are the longest, add up to a sum
/// that `is_too_little` for a node to qualify.
pub(super) fn lists_to_read<S: Sum>(lists: &mut [List<'_, S>], is_too_little: impl Fn(S) -> bool) -> usize {
    lists.sort_unstable_by_key(|list| list.holders.len());
    let mut of_the_hubs = S::default();
    for (place, list) in lists.iter().enumerate().rev() {
        of_the_hubs = of_the_hubs + list.amount;
        if !is_too_little(of_the_hubs) {
            return place + 1;
        }
    }
    0
}

/// One thread's sums. They are all zero between calls.
pub(super) struct Tally<S> {
    sums: Vec<S>,
    /// The holders that have a sum come first. It has room for all, and one more.
    met: Vec<u32>,
}

impl<S: Sum> Tally<S> {
    pub fn new(holders: usize) -> Self {
        Self { sums: vec![S::default(); holders], met: vec![0; holders + 1] }
    }

    /// Calls `visit` with each holder in the first `to_read` lists, and its sum over all the lists. It may do so for other
    /// holders too.
    pub fn add_up(&mut self, lists: &[List<'_, S>], to_read: usize, visit: impl FnMut(u32, S)) {
        let (read, searched) = lists.split_at(to_read);
        let entries: usize = read.iter().map(|list| list.holders.len()).sum();
        let first = lists.iter().filter_map(|list| list.holders.first()).min();
        let last = lists.iter().filter_map(|list| list.holders.last()).max();
        match first.zip(last) {
            Some((&first, &last)) if entries > 2 * (last - first) as usize => {
                self.add_densely(lists, first..last + 1, visit)
            }
            _ => self.add_sparsely(read, searched, visit),
        }
    }

    /// Where most holders are met anyway, it is quicker to keep no record of them.
    fn add_densely(&mut self, lists: &[List<'_, S>], all: std::ops::Range<u32>, mut visit: impl FnMut(u32, S)) {
        let sums = &mut self.sums[..];
        for &List { holders, amount } in lists {
            let mut add = |holder: u32| sums[holder as usize] = sums[holder as usize] + amount;
            // Several in a step, since counting the steps would take as long as the adding.
            let (steps, rest) = holders.as_chunks::<8>();
            steps.iter().for_each(|step| step.iter().copied().for_each(&mut add));
            rest.iter().copied().for_each(add);
        }
        for holder in all {
            let sum = std::mem::take(&mut sums[holder as usize]);
            if sum != S::default() {
                visit(holder, sum);
            }
        }
    }

    fn add_sparsely(&mut self, read: &[List<'_, S>], searched: &[List<'_, S>], mut visit: impl FnMut(u32, S)) {
        let (sums, met) = (&mut self.sums[..], &mut self.met[..]);
        let mut count = 0;
        for list in read {
            for &holder in list.holders {
                let sum = &mut sums[holder as usize];
                // It is written down in any case, and kept if it is new. A branch here could not be predicted.
                met[count] = holder;
                count += usize::from(*sum == S::default());
                *sum = *sum + list.amount;
            }
        }
        let met = &met[..count];
        for list in searched {
            if list.holders.len() > COST_OF_A_SEARCH * met.len() {
                for &holder in met.iter().filter(|holder| list.holders.binary_search(holder).is_ok()) {
                    sums[holder as usize] = sums[holder as usize] + list.amount;
                }
            } else {
                for &holder in list.holders {
                    let sum = &mut sums[holder as usize];
                    *sum = *sum + if *sum == S::default() { S::default() } else { list.amount };
                }
            }
        }
        for &holder in met {
            visit(holder, std::mem::take(&mut sums[holder as usize]));
        }
    }
}

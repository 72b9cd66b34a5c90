//! Every pair of nodes that shares neighbours: the projection of a two-mode graph, or co-citation for a whole one.
//!
//! It is the sparse product of the adjacency matrix with its transpose, a row at a time, as in F. Gustavson, "Two fast
//! algorithms for sparse matrices" (1978). Each thread counts in an array over the nodes. Rows are made in waves of
//! bounded size and handed over in order, so the pairs are never all in memory.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};

use rayon::prelude::*;

use super::Via;
use crate::base::setters;
use crate::base::stop::checkpoint;
use crate::base::{Error, Flow, Result};
use crate::graph::Graph;

const PAIRS_IN_A_BATCH: usize = 1 << 15;
/// A wave may always have so many pairs. On a larger graph it may have one full row for each thread.
const SMALLEST_WAVE: usize = 1 << 19;

/// Which pairs to list.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PairOptions {
    /// The fewest neighbours that a pair must share. The default, and the least, is 1.
    pub min_shared: u32,
    /// Which neighbours count.
    pub via: Via,
    /// Count each node among its own neighbours.
    pub with_self: bool,
}

impl Default for PairOptions {
    fn default() -> Self {
        Self { min_shared: 1, via: Via::Any, with_self: false }
    }
}

impl PairOptions {
    setters! {
        min_shared: u32 => min_shared;
        via: Via => via;
        with_self: bool => with_self;
    }
}

/// Two nodes that share neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Pair<'a> {
    /// The earlier of the two in name order.
    pub source: &'a str,
    /// The later.
    pub target: &'a str,
    /// How many neighbours they share.
    pub shared: u32,
    /// That number, divided by the number that either has.
    pub jaccard: f64,
}

/// The pairs of a graph, not yet counted. See [`Graph::pairs`].
#[derive(Debug)]
pub struct Pairs<'a> {
    graph: &'a Graph,
    options: PairOptions,
    /// The size of each node's set of neighbours.
    sizes: Vec<u32>,
    /// For each node, those that have it in their set, ascending. Sets too small for a pair are left out.
    holders: Vec<u32>,
    holders_start: Vec<usize>,
}

impl Graph {
    /// Prepares to list all pairs that share neighbours, whether or not an edge joins them.
    ///
    /// ```
    /// let links = [("ann", "Alien"), ("bo", "Alien"), ("bo", "Brazil")];
    /// let graph = snndb::Graph::from_links(links)?;
    /// let pairs = graph.pairs(&snndb::PairOptions::default().via(snndb::Via::Out))?;
    /// assert_eq!(pairs.bound(), 1);
    /// let mut found = Vec::new();
    /// pairs.visit_batches(|batch| Ok::<_, snndb::Error>(found.extend_from_slice(batch)))?;
    /// assert_eq!((found[0].source, found[0].target, found[0].jaccard), ("ann", "bo", 0.5));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `min_shared` is 0.
    pub fn pairs(&self, options: &PairOptions) -> Result<Pairs<'_>> {
        if options.min_shared == 0 {
            return Err(Error::InvalidArgument("a pair must share at least 1 neighbour".into()));
        }
        let (crs, own) = (&self.crs, u32::from(options.with_self));
        let size_of = |node| options.via.neighbors(crs, node).count() as u32 + own;
        let sizes: Vec<u32> = crs.nodes().into_par_iter().map(size_of).collect();

        let (mut holders, mut holders_start) = (Vec::new(), vec![0]);
        for node in crs.nodes() {
            let start = holders.len();
            let all = options.via.reversed().neighbors(crs, node).chain(options.with_self.then_some(node));
            holders.extend(all.filter(|&holder| sizes[holder as usize] >= options.min_shared));
            holders[start..].sort();
            holders_start.push(holders.len());
        }
        Ok(Pairs { graph: self, options: *options, sizes, holders, holders_start })
    }
}

/// A later node, and how many neighbours it shares with the row's own.
type Row = Vec<(u32, u32)>;

impl<'a> Pairs<'a> {
    /// There are at most so many pairs. It takes one pass over the nodes.
    pub fn bound(&self) -> u64 {
        let pairs_among = |count: usize| count as u128 * count.saturating_sub(1) as u128 / 2;
        let paths: u128 = self.graph.crs.nodes().map(|node| pairs_among(self.holders_of(node).len())).sum();
        let candidates = self.sizes.iter().filter(|&&size| size >= self.options.min_shared).count();
        (paths / u128::from(self.options.min_shared)).min(pairs_among(candidates)) as u64
    }

    /// The neighbour that most nodes share, and their number. `None` in a graph with no nodes.
    pub fn largest_hub(&self) -> Option<(&'a str, usize)> {
        let hub = self.graph.crs.nodes().rev().max_by_key(|&node| self.holders_of(node).len())?;
        Some((self.graph.name(hub), self.holders_of(hub).len()))
    }

    /// Calls `visit` with the pairs, many at a time, by source and then target in name order, until it
    /// [stops](Flow) or fails.
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_batches<F: Flow, E: From<Error>>(
        &self,
        mut visit: impl FnMut(&[Pair<'a>]) -> Result<F, E>,
    ) -> Result<(), E> {
        let node_count = self.graph.node_count();
        let mut counters = vec![Vec::new(); rayon::current_num_threads()];
        let wave_size = SMALLEST_WAVE.max(counters.len() * node_count);
        let most_pairs: Vec<usize> =
            self.graph.crs.nodes().into_par_iter().map(|node| self.most_pairs_of(node)).collect();

        let mut batch = Vec::with_capacity(PAIRS_IN_A_BATCH);
        let mut start = 0;
        while start < node_count {
            let (mut end, mut pairs) = (start, 0);
            while end < node_count && pairs < wave_size {
                pairs += most_pairs[end];
                end += 1;
            }
            for (source, row) in self.rows(start as u32..end as u32, &mut counters) {
                for (target, shared) in row {
                    batch.push(self.pair(source, target, shared));
                    if batch.len() == PAIRS_IN_A_BATCH {
                        if visit(&batch)?.flow().is_break() {
                            return Ok(());
                        }
                        batch.clear();
                    }
                }
            }
            start = end;
        }
        if batch.is_empty() { Ok(()) } else { visit(&batch).map(drop) }
    }

    fn holders_of(&self, node: u32) -> &[u32] {
        &self.holders[self.holders_start[node as usize]..self.holders_start[node as usize + 1]]
    }

    /// For each neighbour of `node`, the later nodes that have it too.
    fn later_holders(&self, node: u32) -> impl Iterator<Item = &[u32]> {
        let set = self.options.via.neighbors(&self.graph.crs, node).chain(self.options.with_self.then_some(node));
        let is_large_enough = self.sizes[node as usize] >= self.options.min_shared;
        set.filter(move |_| is_large_enough).map(move |neighbor| {
            let holders = self.holders_of(neighbor);
            &holders[holders.partition_point(|&holder| holder <= node)..]
        })
    }

    fn most_pairs_of(&self, node: u32) -> usize {
        self.later_holders(node).map(<[u32]>::len).sum::<usize>().min(self.graph.node_count())
    }

    /// The rows that are not empty, in order. Each thread has one of `counters`, and takes the next source when it is free.
    fn rows(&self, sources: Range<u32>, counters: &mut [Vec<u32>]) -> Vec<(u32, Row)> {
        let next = AtomicU32::new(sources.start);
        let work = |counts: &mut Vec<u32>| {
            let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let rows =
                taken.take_while(|&source| source < sources.end).map(|source| (source, self.row(source, counts)));
            rows.filter(|(_, row)| !row.is_empty()).collect::<Vec<_>>()
        };
        let mut rows: Vec<(u32, Row)> = counters.par_iter_mut().with_max_len(1).flat_map_iter(work).collect();
        rows.sort_unstable_by_key(|&(source, _)| source);
        rows
    }

    /// `counts` is all zeros before and after.
    fn row(&self, source: u32, counts: &mut Vec<u32>) -> Row {
        checkpoint();
        counts.resize(self.graph.node_count(), 0);
        let mut row = Row::new();
        for &other in self.later_holders(source).flatten() {
            if counts[other as usize] == 0 {
                row.push((other, 0));
            }
            counts[other as usize] += 1;
        }
        row.retain_mut(|(other, shared)| {
            *shared = std::mem::take(&mut counts[*other as usize]);
            *shared >= self.options.min_shared
        });
        // It is a few ascending runs, which a stable sort merges.
        row.sort();
        row
    }

    fn pair(&self, source: u32, target: u32, shared: u32) -> Pair<'a> {
        let either = f64::from(self.sizes[source as usize]) + f64::from(self.sizes[target as usize] - shared);
        Pair {
            source: self.graph.name(source),
            target: self.graph.name(target),
            shared,
            jaccard: f64::from(shared) / either,
        }
    }
}

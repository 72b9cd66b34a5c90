//! Every pair of nodes that shares neighbours: the projection of a two-mode graph, or co-citation for a whole one.

use std::panic::AssertUnwindSafe;

use rayon::prelude::*;

use super::holders::{self, Holders};
use super::tally::{List, Tally, lists_to_read};
use super::via::Via;
use super::waves::{self, Rows};
use crate::base::{Error, Flow, Progress, Result, setters};
use crate::graph::Graph;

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
    /// Without the nodes whose sets are too small for a pair.
    holders: Holders,
    /// A listener that panics leaves nothing half done here, and callers may count on this type being unwind-safe.
    progress: AssertUnwindSafe<Progress>,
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
        let mut sizes = holders::sizes(&self.crs, options.via);
        sizes.iter_mut().for_each(|size| *size += u32::from(options.with_self));
        let if_large_enough = |node: u32| (sizes[node as usize] >= options.min_shared).then_some(node);
        let holders = Holders::new(&self.crs, options.via, options.with_self, if_large_enough);
        Ok(Pairs { graph: self, options: *options, sizes, holders, progress: AssertUnwindSafe::default() })
    }
}

impl<'a> Pairs<'a> {
    /// Has [`visit_batches`](Self::visit_batches) report the phase `pairs`.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress: AssertUnwindSafe(progress), ..self }
    }

    /// There are at most so many pairs. It takes one pass over the edges.
    pub fn bound(&self) -> u64 {
        let nodes = self.graph.crs.nodes();
        let pairs_among = |count: usize| count as u128 * count.saturating_sub(1) as u128 / 2;
        let paths: u128 = nodes.clone().map(|node| pairs_among(self.holders.of(node).len())).sum();
        let candidates = self.sizes.iter().filter(|&&size| size >= self.options.min_shared).count();
        let in_rows: u128 = nodes.into_par_iter().map(|node| self.size_and_work(node).0 as u128).sum();
        (paths / u128::from(self.options.min_shared)).min(pairs_among(candidates)).min(in_rows) as u64
    }

    /// The neighbour that most nodes share, and their number. `None` in a graph with no nodes.
    pub fn largest_hub(&self) -> Option<(&'a str, usize)> {
        let hub = self.graph.crs.nodes().rev().max_by_key(|&node| self.holders.of(node).len())?;
        Some((self.graph.name(hub), self.holders.of(hub).len()))
    }

    /// Calls `visit` with the pairs, many at a time, by source and then target in name order, until it
    /// [stops](Flow) or fails.
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_batches<F: Flow, E: From<Error>>(
        &self,
        visit: impl FnMut(&[Pair<'a>]) -> Result<F, E>,
    ) -> Result<(), E> {
        let finish = |source, _, &(target, shared): &(u32, u32)| self.pair(source, target, shared);
        waves::visit_batches(self, self.graph.crs.nodes(), &self.progress, finish, visit)
    }

    /// For each neighbour of `node`, the later nodes that have it too. Also returns how many of these lists must be read.
    fn later_holders(&self, node: u32) -> (Vec<List<'_, u32>>, usize) {
        let PairOptions { min_shared, via, with_self } = self.options;
        let mut lists = Vec::new();
        if self.sizes[node as usize] >= min_shared {
            for neighbor in via.neighbors(&self.graph.crs, node).chain(with_self.then_some(node)) {
                let holders = self.holders.of(neighbor);
                lists.push(List { holders: &holders[holders.partition_point(|&holder| holder <= node)..], amount: 1 });
            }
        }
        let to_read =
            if min_shared == 1 { lists.len() } else { lists_to_read(&mut lists, |shared| shared < min_shared) };
        (lists, to_read)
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

impl Rows for Pairs<'_> {
    type Scratch = Tally<u32>;
    /// A later node, and how many neighbours it shares with the row's own.
    type Entry = (u32, u32);

    fn new_scratch(&self) -> Tally<u32> {
        Tally::new(self.graph.node_count())
    }

    fn size_and_work(&self, node: u32) -> (usize, usize) {
        let (lists, to_read) = self.later_holders(node);
        let read: usize = lists[..to_read].iter().map(|list| list.holders.len()).sum();
        (read.min(self.graph.node_count()), read + lists.len())
    }

    fn make(&self, node: u32, tally: &mut Tally<u32>, entries: &mut Vec<(u32, u32)>) {
        let (lists, to_read) = self.later_holders(node);
        tally.add_up(&lists, to_read, |other, shared| {
            if shared >= self.options.min_shared {
                entries.push((other, shared));
            }
        });
        // It is a few ascending runs, which a stable sort merges.
        entries.sort();
    }
}

//! The nodes that are most similar to one node, found in its two-step neighbourhood.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::{HashMap, HashSet};

use super::scores::{Fractions, Similarity, Sum};
use super::via::Via;
use crate::base::{Error, Result, setters};
use crate::graph::{Graph, name_order};

/// How to rank similar nodes. The default takes all that share a neighbour, by how many they share.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SimilarOptions {
    /// The score.
    pub by: Similarity,
    /// Which neighbours count.
    pub via: Via,
    /// Keep only so many of the best.
    pub top: Option<usize>,
    /// Leave out the node's own neighbours, whichever way they are linked.
    pub not_adjacent: bool,
}

impl SimilarOptions {
    setters! {
        by: Similarity => by;
        via: Via => via;
        top: usize => Some(top);
        not_adjacent: bool => not_adjacent;
    }
}

/// A node that shares neighbours with the one asked about.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Similar {
    /// Its name.
    pub node: String,
    /// How many neighbours the two share.
    pub shared: u32,
    /// Whether an edge joins the two.
    pub adjacent: bool,
    /// What it was ranked by.
    pub score: f64,
}

// No score is NaN.
impl Eq for Similar {}

/// Ranks the nodes two steps from `node`. `step` lists a node's neighbours of one kind, and `size` counts those that the
/// options ask for.
pub(crate) fn rank<E>(
    node: u32,
    options: &SimilarOptions,
    mut step: impl FnMut(u32, Via) -> Result<Vec<u32>, E>,
    mut size: impl FnMut(u32) -> Result<u32, E>,
    mut name: impl FnMut(u32) -> Result<String, E>,
) -> Result<Vec<Similar>, E> {
    let &SimilarOptions { by, via, top, not_adjacent } = options;
    let neighbors = step(node, via)?;
    let mut sums: HashMap<u32, Fractions> = HashMap::new();
    for &neighbor in &neighbors {
        let holders = step(neighbor, via.reversed())?;
        let amount = Fractions::of_neighbor(by, holders.len());
        for holder in holders {
            let sum = sums.entry(holder).or_default();
            *sum = *sum + amount;
        }
    }
    let adjacent: HashSet<u32> = step(node, Via::Any)?.into_iter().collect();
    sums.retain(|other, _| *other != node && !(not_adjacent && adjacent.contains(other)));

    // A size and a name may each be a query. So the nodes go by the most that they could score, until that is too little.
    let own_size = neighbors.len() as u32;
    let at_best = |sum: Fractions| by.score(sum, || [own_size, sum.shared()]);
    let mut candidates: Vec<(f64, u32, Fractions)> =
        sums.into_iter().map(|(other, sum)| (at_best(sum), other, sum)).collect();
    candidates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let mut best = BestScores { top: top.unwrap_or(usize::MAX), bits: BinaryHeap::new() };
    let mut scored = Vec::new();
    for (at_best, other, sum) in candidates {
        if !best.admits(at_best) {
            break;
        }
        let score = if by == Similarity::Jaccard {
            let sizes = [own_size, size(other)?.max(sum.shared())];
            by.score(sum, || sizes)
        } else {
            at_best
        };
        best.add(score);
        scored.push((other, sum.shared(), score));
    }

    let mut similar = Vec::new();
    for (other, shared, score) in scored.into_iter().filter(|&(.., score)| best.admits(score)) {
        similar.push(Similar { node: name(other)?, shared, adjacent: adjacent.contains(&other), score });
    }
    similar.sort_by(|a, b| b.score.total_cmp(&a.score).then_with(|| name_order(&a.node, &b.node)));
    similar.truncate(best.top);
    Ok(similar)
}

/// The highest so far. They are positive, so their bits are in their order.
struct BestScores {
    top: usize,
    bits: BinaryHeap<Reverse<u64>>,
}

impl BestScores {
    /// Whether it is among them or ties with the last, in which case the name decides.
    fn admits(&self, score: f64) -> bool {
        self.bits.len() < self.top || self.bits.peek().is_some_and(|&Reverse(last)| score.to_bits() >= last)
    }

    fn add(&mut self, score: f64) {
        self.bits.push(Reverse(score.to_bits()));
        if self.bits.len() > self.top {
            self.bits.pop();
        }
    }
}

impl Graph {
    /// The `top` nodes, or all, that share neighbours with `node`: most first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let graph = snndb::Graph::from_links(links)?;
    /// let similar = graph.similar("d", snndb::Via::Any, Some(1))?;
    /// assert_eq!((similar[0].node.as_str(), similar[0].adjacent), ("a", false));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`].
    pub fn similar(&self, node: &str, via: Via, top: Option<usize>) -> Result<Vec<Similar>> {
        self.similar_with(node, &SimilarOptions { via, top, ..SimilarOptions::default() })
    }

    /// Like [`similar`](Self::similar), by any score.
    ///
    /// ```
    /// use snndb::{SimilarOptions, Similarity};
    ///
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let graph = snndb::Graph::from_links(links)?;
    /// let strangers = graph.similar_with("a", &SimilarOptions::default().by(Similarity::Jaccard).not_adjacent(true))?;
    /// assert_eq!((strangers[0].node.as_str(), strangers[0].score), ("d", 0.5));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`].
    pub fn similar_with(&self, node: &str, options: &SimilarOptions) -> Result<Vec<Similar>> {
        let step = |from, via: Via| Ok::<_, Error>(via.neighbors(&self.crs, from).collect());
        let size = |id| Ok(options.via.neighbors(&self.crs, id).count() as u32);
        rank(self.id(node)?, options, step, size, |id| Ok(self.name(id).to_owned()))
    }
}

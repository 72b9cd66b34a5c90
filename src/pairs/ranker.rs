//! Finds one node's most similar others, exactly, as a row of the whole graph's.
//!
//! A node with a hub among its neighbours goes through the others in stretches, each several times as long as the last.
//! The best so far set a floor, and from then on the [tally](super::tally) passes over the hubs that cannot lift a node
//! above it. The stretches follow the order in which ties are settled, so a tie with the floor is too little as well.

use std::cmp::Ordering;

use super::holders::{self, Holders};
use super::scores::{Similarity, Sum};
use super::similar::SimilarOptions;
use super::tally::{List, Tally, lists_to_read};
use super::waves::Rows;
use crate::graph::Graph;

/// The first stretch takes so many holders of the largest hub, beyond those that are asked for.
const FIRST_STRETCH: usize = 64;
const GROWTH_OF_A_STRETCH: usize = 4;
/// A list is a hub's if it is so many times as long as the node has lists.
const LENGTH_OF_A_HUBS_LIST: usize = 4;

/// The nodes that compete for a rank.
#[derive(Debug)]
pub(super) struct Field<'a> {
    pub graph: &'a Graph,
    pub options: SimilarOptions,
    /// Each node with its number of neighbours, so that of two which share as much with a third, the earlier ranks
    /// higher. That is name order, or for Jaccard's score by size first.
    order: Vec<(u32, u32)>,
    /// By their places in that order.
    holders: Holders,
}

impl<'a> Field<'a> {
    pub fn new(graph: &'a Graph, options: &SimilarOptions) -> Self {
        let mut order: Vec<(u32, u32)> = graph.crs.nodes().zip(holders::sizes(&graph.crs, options.via)).collect();
        let holders = if options.by == Similarity::Jaccard {
            order.sort_by_key(|&(_, size)| size);
            let mut places = vec![0; order.len()];
            order.iter().zip(0..).for_each(|(&(node, _), place)| places[node as usize] = place);
            Holders::new(&graph.crs, options.via, false, |node| Some(places[node as usize]))
        } else {
            Holders::new(&graph.crs, options.via, false, Some)
        };
        Self { graph, options: *options, order, holders }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    pub score: f64,
    pub other: u32,
    pub shared: u32,
    pub adjacent: bool,
}

impl Candidate {
    /// The better comes first.
    fn order(&self, rival: &Self) -> Ordering {
        rival.score.total_cmp(&self.score).then(self.other.cmp(&rival.other))
    }
}

/// The best candidates so far, and some more.
#[derive(Default)]
struct Shortlist {
    candidates: Vec<Candidate>,
    /// One that `top` candidates are at least as good as. At first it has a score of 0.
    floor: Candidate,
}

impl Shortlist {
    #[inline]
    fn admits(&self, score: f64, other: u32) -> bool {
        score > self.floor.score || (score == self.floor.score && other < self.floor.other)
    }

    /// Drops all but the best, which raises the floor.
    fn cut_to(&mut self, top: usize) {
        if self.candidates.len() >= top {
            self.floor = *self.candidates.select_nth_unstable_by(top - 1, Candidate::order).1;
            self.candidates.truncate(top);
        }
    }
}

pub(super) struct Ranker<'a, S> {
    field: &'a Field<'a>,
    top: usize,
    /// What a shared neighbour adds, by the number of its holders.
    amounts: Vec<S>,
}

pub(super) struct Scratch<'a, S> {
    tally: Tally<S>,
    shortlist: Shortlist,
    /// What is left of the node's lists, and their part in the stretch at hand.
    lists: Vec<List<'a, S>>,
    stretch: Vec<List<'a, S>>,
}

impl<'a, S: Sum> Ranker<'a, S> {
    pub fn new(field: &'a Field<'a>) -> Self {
        let most_holders = field.graph.crs.nodes().map(|node| field.holders.of(node).len()).max().unwrap_or(0);
        let amounts = (0..=most_holders).map(|holders| S::of_neighbor(field.options.by, holders)).collect();
        Self { field, top: field.options.top.unwrap_or(usize::MAX).min(field.order.len()), amounts }
    }

    fn lists_of(&self, node: u32) -> impl Iterator<Item = List<'a, S>> {
        let field = self.field;
        field.options.via.neighbors(&field.graph.crs, node).map(move |neighbor| {
            let holders = field.holders.of(neighbor);
            List { holders, amount: self.amounts[holders.len()] }
        })
    }

    /// Whether a node from this place on could get on the shortlist with no more than `sum`.
    fn could_enter(&self, shortlist: &Shortlist, sum: S, own_size: u32, from_place: u32) -> bool {
        let (first, size) = self.field.order[from_place as usize];
        let score = self.field.options.by.score(sum, || [own_size, size.max(sum.shared())]);
        // If the first is too small to share as much, any node could be the one that does, even node 0,
        // which wins every tie.
        let is_first_the_best = self.field.options.by != Similarity::Jaccard || size >= sum.shared();
        shortlist.admits(score, if is_first_the_best { first } else { 0 })
    }

    /// Offers the holders in `lists` to the shortlist of `node`.
    fn consider(
        &self,
        node: u32,
        own_size: u32,
        lists: &[List<'_, S>],
        to_read: usize,
        tally: &mut Tally<S>,
        shortlist: &mut Shortlist,
    ) {
        let Field { graph, options, order, .. } = self.field;
        let is_jaccard = options.by == Similarity::Jaccard;
        // No Jaccard score is above the share of the node's own neighbours. The margin covers the rounding.
        let least_sum_per_score = if is_jaccard { f64::from(own_size) * (1.0 - 1e-9) } else { 1.0 };
        tally.add_up(lists, to_read, |place, sum| {
            if sum.ceiling() < shortlist.floor.score * least_sum_per_score {
                return;
            }
            let other = if is_jaccard { order[place as usize].0 } else { place };
            let score = options.by.score(sum, || [own_size, order[place as usize].1]);
            if other == node || !shortlist.admits(score, other) {
                return;
            }
            if options.not_adjacent && graph.crs.slot(node, other).is_some() {
                return;
            }
            shortlist.candidates.push(Candidate { score, other, shared: sum.shared(), adjacent: false });
            if shortlist.candidates.len() >= 2 * self.top + 8 {
                shortlist.cut_to(self.top);
            }
        });
        shortlist.cut_to(self.top);
    }
}

impl<'a, S: Sum> Rows for Ranker<'a, S> {
    type Scratch = Scratch<'a, S>;
    type Entry = Candidate;

    fn new_scratch(&self) -> Scratch<'a, S> {
        let tally = Tally::new(self.field.order.len());
        Scratch { tally, shortlist: Shortlist::default(), lists: Vec::new(), stretch: Vec::new() }
    }

    fn size_and_work(&self, node: u32) -> (usize, usize) {
        let paths: usize = self.lists_of(node).map(|list| list.holders.len()).sum();
        (paths.min(self.top), paths)
    }

    fn make(&self, node: u32, scratch: &mut Scratch<'a, S>, entries: &mut Vec<Candidate>) {
        let Scratch { tally, shortlist, lists, stretch } = scratch;
        shortlist.floor = Candidate::default();
        lists.extend(self.lists_of(node));
        let own_size = lists.len() as u32;
        let mut length = FIRST_STRETCH + self.top;
        while let Some(from) = lists.iter().map(|list| list.holders[0]).min() {
            let end = end_of_stretch(lists, length);
            cut_off_before(end, lists, stretch);
            let has_a_floor = shortlist.floor.score > 0.0;
            let is_too_little = |sum| !self.could_enter(shortlist, sum, own_size, from);
            let to_read = if has_a_floor { lists_to_read(stretch, is_too_little) } else { stretch.len() };
            self.consider(node, own_size, stretch, to_read, tally, shortlist);
            length *= GROWTH_OF_A_STRETCH;
        }
        shortlist.candidates.sort_unstable_by(Candidate::order);
        let is_adjacent = |other: u32| self.field.graph.crs.slot(node, other).is_some();
        entries.extend(shortlist.candidates.drain(..).map(|one| Candidate { adjacent: is_adjacent(one.other), ..one }));
    }
}

/// The place before which the longest list has `length` holders. There is none unless that list is far longer, and far
/// longer than is usual among them: without a hub, there is nothing to pass over.
fn end_of_stretch<S>(lists: &[List<'_, S>], length: usize) -> Option<u32> {
    let longest = lists.iter().map(|list| list.holders).max_by_key(|holders| holders.len())?;
    let is_worth_it = longest.len() > 2 * length && longest.len() > lists.len() * LENGTH_OF_A_HUBS_LIST;
    is_worth_it.then(|| longest[length])
}

/// Moves the holders before `end` from the lists to the stretch. No list that is left is empty.
fn cut_off_before<'a, S: Copy>(end: Option<u32>, lists: &mut Vec<List<'a, S>>, stretch: &mut Vec<List<'a, S>>) {
    stretch.clear();
    let Some(end) = end else { return std::mem::swap(lists, stretch) };
    lists.retain_mut(|list| {
        let (before, after) = list.holders.split_at(list.holders.partition_point(|&holder| holder < end));
        if !before.is_empty() {
            stretch.push(List { holders: before, ..*list });
        }
        list.holders = after;
        !after.is_empty()
    });
}

//! Exact search in few dimensions, by a k-d tree: J. Friedman, J. Bentley and R. Finkel, "An algorithm for finding best
//! matches in logarithmic expected time" (1977).
//!
//! The distance to a box is that to its nearest point, by the same formula. Rounding never makes a larger difference
//! give a smaller sum, so no box is passed over that could hold a neighbour, or a tie.

use rayon::prelude::*;

use super::best::{Best, Lists};
use super::block::Query;
use super::space::Space;
use crate::base::stop::checkpoint;

/// In more, nearly every box has to be opened.
pub(super) const MOST_DIMENSIONS: usize = 6;
const PLACES_IN_A_LEAF: usize = 16;
const PLACES_IN_A_TASK: usize = 1024;

/// `advance` is told of each so many places that are done.
pub(super) fn search(space: &Space<'_>, k: usize, advance: &(dyn Fn(usize) + Sync)) -> Lists {
    match space.dimensions() {
        ..=2 => search_in::<2>(space, k, advance),
        3 => search_in::<3>(space, k, advance),
        4 => search_in::<4>(space, k, advance),
        _ => search_in::<MOST_DIMENSIONS>(space, k, advance),
    }
}

/// The same for any queries, among some of the places.
pub(super) fn answer(space: &Space<'_>, places: &[u32], queries: &mut [Query<'_>]) {
    match space.dimensions() {
        ..=2 => answer_in::<2>(space, places, queries),
        3 => answer_in::<3>(space, places, queries),
        _ => answer_in::<MOST_DIMENSIONS>(space, places, queries),
    }
}

fn answer_in<const D: usize>(space: &Space<'_>, places: &[u32], queries: &mut [Query<'_>]) {
    let mut entries: Vec<Entry<D>> = places.iter().map(|&place| (padded(space.at(place)), place)).collect();
    let root = Node::new(&mut entries);
    queries.par_chunks_mut(PLACES_IN_A_TASK).for_each(|queries| {
        checkpoint();
        for Query { member: (own, point), best } in queries {
            root.search(&entries, &(padded(point), *own), space, best);
        }
    });
}

/// Further coordinates are 0, which adds nothing to a distance.
fn padded<const D: usize>(point: &[f64]) -> [f64; D] {
    std::array::from_fn(|column| point.get(column).copied().unwrap_or(0.0))
}

type Entry<const D: usize> = ([f64; D], u32);

struct Node<const D: usize> {
    low: [f64; D],
    high: [f64; D],
    /// They have the first and the second half of this node's entries.
    halves: Option<Box<[Self; 2]>>,
}

fn search_in<const D: usize>(space: &Space<'_>, k: usize, advance: &(dyn Fn(usize) + Sync)) -> Lists {
    let mut entries: Vec<Entry<D>> = (0..space.len() as u32).map(|place| (padded(space.at(place)), place)).collect();
    let root = Node::new(&mut entries);

    let mut neighbors = vec![0; entries.len() * k];
    neighbors.par_chunks_mut(PLACES_IN_A_TASK * k).zip(entries.par_chunks(PLACES_IN_A_TASK)).for_each(
        |(lists, queries)| {
            checkpoint();
            let mut best = Best::new(k);
            for (list, query) in lists.chunks_mut(k).zip(queries) {
                best.clear();
                root.search(&entries, query, space, &mut best);
                best.write_numbers(list);
            }
            advance(queries.len());
        },
    );
    Lists { k, order: entries.into_iter().map(|(_, place)| place).collect(), neighbors }
}

impl<const D: usize> Node<D> {
    /// Halves the entries along their widest column, and so on down.
    fn new(entries: &mut [Entry<D>]) -> Self {
        let (mut low, mut high) = ([f64::INFINITY; D], [f64::NEG_INFINITY; D]);
        for (point, _) in entries.iter() {
            for column in 0..D {
                low[column] = low[column].min(point[column]);
                high[column] = high[column].max(point[column]);
            }
        }
        if entries.len() <= PLACES_IN_A_LEAF {
            return Self { low, high, halves: None };
        }
        let width = |column: &usize| high[*column] - low[*column];
        let widest = (0..D).max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(0);
        let middle = entries.len() / 2;
        entries.select_nth_unstable_by(middle, |a, b| a.0[widest].total_cmp(&b.0[widest]));
        let (first, second) = entries.split_at_mut(middle);
        let halves = match middle {
            ..PLACES_IN_A_TASK => (Self::new(first), Self::new(second)),
            _ => rayon::join(|| Self::new(first), || Self::new(second)),
        };
        Self { low, high, halves: Some(Box::new(halves.into())) }
    }

    #[inline]
    fn measure_to(&self, point: &[f64; D], space: &Space<'_>) -> f64 {
        let nearest: [f64; D] =
            std::array::from_fn(|column| point[column].max(self.low[column]).min(self.high[column]));
        space.measure(point, &nearest)
    }

    fn search(&self, entries: &[Entry<D>], query: &Entry<D>, space: &Space<'_>, best: &mut Best) {
        let Some([first, second]) = self.halves.as_deref() else {
            for (point, place) in entries {
                let measure = space.measure(&query.0, point);
                if measure <= best.limit() && *place != query.1 {
                    best.offer(measure, *place);
                }
            }
            return;
        };
        let (first_entries, second_entries) = entries.split_at(entries.len() / 2);
        let mut halves = [(first, first_entries), (second, second_entries)]
            .map(|(half, own)| (half.measure_to(&query.0, space), half, own));
        if halves[1].0 < halves[0].0 {
            halves.swap(0, 1);
        }
        for (measure, half, own) in halves {
            if measure <= best.limit() {
                half.search(own, query, space, best);
            }
        }
    }
}

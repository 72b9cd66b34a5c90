//! Some points, laid out so that many queries can be measured against them at once.
//!
//! A [`Filter`] in 32-bit floats, with a margin for its rounding, picks those that could be among a query's nearest, and
//! they are then measured exactly. The filter takes differences from the block's centre, so the margin follows the
//! size of the block and not how far that lies from the origin.

use super::best::Best;
use super::space::Space;
use crate::base::stop::checkpoint;
use crate::system::cpu::{Scanner, VectorJob};
use crate::system::panels::{Filter, Lanes, PANEL, QUERIES};

/// Far more than any rounding of a 64-bit length, and too little to cost time.
pub(super) const LENGTH_MARGIN: f64 = 1.0 + 1e-6;
/// Covers the products that are too small for a 32-bit float, once they are scaled.
const UNDERFLOW: f64 = 1e-30;

/// A number and its coordinates.
pub(super) type Member<'a> = (u32, &'a [f64]);

/// A point that looks for its nearest among the members with another number.
pub(super) struct Query<'a> {
    pub member: Member<'a>,
    pub best: Best,
}

pub(super) struct Block<'a> {
    space: &'a Space<'a>,
    pub members: Vec<Member<'a>>,
    pub centre: Vec<f64>,
    pub radius: f64,
    /// For each panel, a [`Lanes`] for each column.
    panels: Vec<Lanes>,
    /// For each panel, what its sums start from.
    starts: Vec<Lanes>,
}

pub(super) fn mean_of(members: &[Member<'_>]) -> Vec<f64> {
    let mut sums = vec![0.0; members[0].1.len()];
    for (_, point) in members {
        sums.iter_mut().zip(*point).for_each(|(sum, value)| *sum += value);
    }
    sums.into_iter().map(|sum| sum / members.len() as f64).collect()
}

impl<'a> Block<'a> {
    pub fn new(space: &'a Space<'a>, members: Vec<Member<'a>>) -> Self {
        let (dimensions, panel_count) = (space.dimensions(), members.len().div_ceil(PANEL));
        let mut panels = vec![Lanes([0.0; PANEL]); panel_count * dimensions];
        let mut starts = vec![Lanes([f32::NEG_INFINITY; PANEL]); panel_count];
        let (centre, mut radius) = (mean_of(&members), 0.0f64);
        for (index, &(_, point)) in members.iter().enumerate() {
            let (panel, lane) = (index / PANEL, index % PANEL);
            for column in 0..dimensions {
                panels[panel * dimensions + column].0[lane] = ((point[column] - centre[column]) * space.scale) as f32;
            }
            let measure = space.quick_measure(point, &centre);
            radius = radius.max(space.length(measure));
            // Half of a squared distance is the halves of both squares, less the product.
            let half_square = if space.is_manhattan { 0.0 } else { measure * space.scale * space.scale / 2.0 };
            starts[panel].0[lane] = (-half_square * (1.0 - rounding(space))) as f32;
        }
        Self { space, members, centre, radius, panels, starts }
    }

    /// Whether something that lies `distance` from the centre could have a member within `limit`, if the radius were only
    /// `share` of what it is. Squares of tiny differences round to 0, so such a gap proves nothing.
    #[inline(always)]
    pub fn is_in_reach(&self, distance: f64, limit: f64, share: f64) -> bool {
        distance <= (self.radius * share + self.space.length(limit)) * LENGTH_MARGIN + 1e-150
    }

    /// Offers the members to each query that has the block [in reach](Self::is_in_reach).
    pub fn offer_to(&self, queries: &mut [Query<'_>], share: f64, scanner: Scanner) {
        checkpoint();
        scanner.run(Offer { block: self, queries, share, scanner });
    }

    /// The least closeness that a member can have if its measure from the query is within `limit`.
    #[inline(always)]
    fn least_closeness(&self, limit: f64, from_centre: f64) -> f32 {
        let (scale, rounding) = (self.space.scale, rounding(self.space));
        let least = if self.space.is_manhattan {
            -(limit * (1.0 + rounding) + rounding * (from_centre + self.radius)) * scale
        } else {
            (from_centre * (1.0 - rounding) - limit * LENGTH_MARGIN) * scale * scale / 2.0
        };
        ((least - UNDERFLOW) as f32).next_down()
    }
}

/// The share of its terms by which a sum in 32-bit floats can be off.
#[inline(always)]
fn rounding(space: &Space<'_>) -> f64 {
    (space.dimensions() + 16) as f64 * 2.0 * f64::from(f32::EPSILON)
}

struct Offer<'a, 'point> {
    block: &'a Block<'a>,
    queries: &'a mut [Query<'point>],
    share: f64,
    scanner: Scanner,
}

/// A query's index, and its measure from the block's centre.
type Waiting = (usize, f64);

impl VectorJob for Offer<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run(mut self) {
        let (block, space) = (self.block, self.block.space);
        let mut waiting: Vec<Waiting> = Vec::new();
        for (index, query) in self.queries.iter().enumerate() {
            let from_centre = space.quick_measure(query.member.1, &block.centre);
            if block.is_in_reach(space.length(from_centre), query.best.limit(), self.share) {
                waiting.push((index, from_centre));
            }
        }
        let columns = vec![[0.0; QUERIES]; space.dimensions()];
        let mut filter = Filter { columns, least: [0.0; QUERIES], is_manhattan: space.is_manhattan };
        for batch in waiting.chunks(QUERIES) {
            self.aim(&mut filter, batch);
            self.scan(&mut filter, batch);
        }
    }
}

impl Offer<'_, '_> {
    #[inline(always)]
    fn aim(&self, filter: &mut Filter, batch: &[Waiting]) {
        filter.least = [f32::INFINITY; QUERIES];
        for (slot, &(index, from_centre)) in batch.iter().enumerate().take(QUERIES) {
            let Query { member: (_, point), best } = &self.queries[index];
            filter.least[slot] = self.block.least_closeness(best.limit(), from_centre);
            for ((column, value), centre) in filter.columns.iter_mut().zip(*point).zip(&self.block.centre) {
                column[slot] = ((value - centre) * self.block.space.scale) as f32;
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, filter: &mut Filter, batch: &[Waiting]) {
        let (block, dimensions) = (self.block, self.block.space.dimensions());
        for (panel, members) in block.members.chunks(PANEL).enumerate() {
            let passing =
                filter.passing(self.scanner, &block.panels[panel * dimensions..][..dimensions], &block.starts[panel]);
            if passing == [0; QUERIES] {
                continue;
            }
            let slots = (0..batch.len()).fold(0, |slots, slot| slots | u16::from(passing[slot] != 0) << slot);
            for slot in set_bits(slots) {
                let (index, from_centre) = batch[slot];
                let Query { member: (own, point), best } = &mut self.queries[index];
                for &(number, other) in set_bits(passing[slot]).filter_map(|lane| members.get(lane)) {
                    if number != *own {
                        best.offer(block.space.measure(point, other), number);
                    }
                }
                filter.least[slot] = block.least_closeness(best.limit(), from_centre);
            }
        }
    }
}

#[inline(always)]
fn set_bits(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

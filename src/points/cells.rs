//! The search in many dimensions. The places of one cell go through the other cells from the nearest on, and the
//! triangle inequality passes over those that are too far.

use rayon::prelude::*;

use super::best::{Best, Lists};
use super::block::{Block, LENGTH_MARGIN, Query};
use super::means;
use super::space::Space;
use crate::system::cpu::Scanner;

pub(super) struct Cells<'a> {
    pub space: &'a Space<'a>,
    pub blocks: Vec<Block<'a>>,
    pub scanner: Scanner,
}

/// How far a search goes. Anything short of [`Reach::ALL`] can miss a neighbour.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// So many of the nearest cells.
    pub cells: usize,
    /// Each taken to have only this share of its radius.
    pub share: f64,
}

impl Reach {
    pub const ALL: Self = Self { cells: usize::MAX, share: 1.0 };
}

impl<'a> Cells<'a> {
    pub fn new(space: &'a Space<'a>, scanner: Scanner) -> Self {
        Self { space, blocks: means::cells_of(space, scanner), scanner }
    }

    /// `advance` is told of each so many places that are done.
    pub fn search(&self, k: usize, reach: Reach, advance: &(dyn Fn(usize) + Sync)) -> Lists {
        let mut neighbors = vec![0; self.space.len() * k];
        let mut rest = &mut neighbors[..];
        let shares: Vec<&mut [u32]> =
            self.blocks.iter().filter_map(|cell| rest.split_off_mut(..cell.members.len() * k)).collect();
        self.blocks.par_iter().zip(shares).with_max_len(1).for_each(|(home, lists)| {
            let found = self.search_from(home, k, reach);
            lists.chunks_mut(k).zip(found).for_each(|(list, query)| query.best.write_numbers(list));
            advance(home.members.len());
        });
        let order = self.blocks.iter().flat_map(|cell| &cell.members).map(|&(place, _)| place).collect();
        Lists { k, order, neighbors }
    }

    /// Each cell's index with the distance between the centres, from the nearest on.
    pub fn by_distance_from(&self, home: &Block<'_>) -> Vec<(f64, usize)> {
        let apart = |cell: &Block<'_>| self.space.length(self.space.quick_measure(&home.centre, &cell.centre));
        let mut by_distance: Vec<(f64, usize)> = self.blocks.iter().map(apart).zip(0..).collect();
        by_distance.sort_by(|a, b| a.0.total_cmp(&b.0));
        by_distance
    }

    fn search_from(&self, home: &Block<'a>, k: usize, reach: Reach) -> Vec<Query<'a>> {
        let mut queries: Vec<Query<'a>> =
            home.members.iter().map(|&member| Query { member, best: Best::new(k) }).collect();
        let mut loosest_limit = f64::INFINITY;
        for (rank, (apart, cell)) in self.by_distance_from(home).into_iter().enumerate() {
            // However short the reach, every list has to be full.
            if rank >= reach.cells && loosest_limit < f64::INFINITY {
                break;
            }
            let cell = &self.blocks[cell];
            if cell.is_in_reach(apart - home.radius * LENGTH_MARGIN, loosest_limit, reach.share) {
                cell.offer_to(&mut queries, reach.share, self.scanner);
                loosest_limit = queries.iter().map(|query| query.best.limit()).fold(0.0, f64::max);
            }
        }
        queries
    }
}

//! Cuts the places into cells of nearby ones, by a few rounds of k-means on a sample.

use rayon::prelude::*;

use super::best::Best;
use super::block::{Block, Member, Query, mean_of};
use super::draw::draw;
use super::space::Space;
use crate::system::cpu::Scanner;

/// In smaller cells, going to each would take longer than searching it.
const LEAST_MEAN_SIZE: usize = 256;
/// With more cells for each square root of the places, finding each place's own would take longer than the search.
const CELLS_PER_ROOT: usize = 3;
/// A larger one is cut in pieces, so that threads can share it.
const LARGEST_CELL: usize = 4096;
const SAMPLE_PER_CELL: usize = 48;
const ROUNDS: usize = 4;
const PLACES_IN_A_TASK: usize = 1024;

/// The cells depend neither on the kernel nor on the number of threads.
pub(super) fn cells_of<'a>(space: &'a Space<'a>, scanner: Scanner) -> Vec<Block<'a>> {
    let count = space.len().div_ceil(LEAST_MEAN_SIZE).min(CELLS_PER_ROOT * space.len().isqrt());
    let mut means: Vec<Vec<f64>> =
        draw(count, space.len(), 0).into_iter().map(|place| space.at(place).to_vec()).collect();
    let sample = draw(count * SAMPLE_PER_CELL, space.len(), 1);
    for _ in 0..ROUNDS {
        means = around(&means, &sample, space, scanner).iter().map(|members| mean_of(members)).collect();
    }
    let cells = around(&means, &(0..space.len() as u32).collect::<Vec<u32>>(), space, scanner);
    cells
        .par_iter()
        .flat_map_iter(|cell| cell.chunks(LARGEST_CELL))
        .map(|cell| Block::new(space, cell.to_vec()))
        .collect()
}

/// For each mean that is the nearest to any of the places, those places.
fn around<'a>(means: &[Vec<f64>], places: &[u32], space: &'a Space<'a>, scanner: Scanner) -> Vec<Vec<Member<'a>>> {
    const NO_MEAN: u32 = u32::MAX;
    let block = Block::new(space, (0..).zip(means.iter().map(Vec::as_slice)).collect());
    let mut nearest = vec![0; places.len()];
    nearest.par_chunks_mut(PLACES_IN_A_TASK).zip(places.par_chunks(PLACES_IN_A_TASK)).for_each(|(nearest, places)| {
        let query = |&place: &u32| Query { member: (NO_MEAN, space.at(place)), best: Best::new(1) };
        let mut queries: Vec<Query<'_>> = places.iter().map(query).collect();
        block.offer_to(&mut queries, 1.0, scanner);
        nearest.chunks_mut(1).zip(queries).for_each(|(nearest, query)| query.best.write_numbers(nearest));
    });
    let mut cells = vec![Vec::new(); means.len()];
    for (&place, mean) in places.iter().zip(nearest) {
        cells[mean as usize].push((place, space.at(place)));
    }
    cells.retain(|cell| !cell.is_empty());
    cells
}

//! The approximate search. A neighbour seldom lies at the very edge of its cell, or in a cell far down the order, so
//! the search of `cells` can stop far short of what is safe. An exact search for a sample shows how far short.

use rayon::prelude::*;

use super::best::{Best, Lists};
use super::block::Query;
use super::cells::{Cells, Reach};
use super::draw::draw;

const PLACES_IN_A_SAMPLE: usize = 1000;
/// The shares of the sample's neighbours that each part of the reach has to take in.
const WITHIN_THE_CELLS: f64 = 0.998;
const WITHIN_THE_SHARE: f64 = 0.99;

/// Also returns the recall: the share of the true neighbours that were found, for a second sample.
pub(super) fn search(cells: &Cells<'_>, k: usize, advance: &(dyn Fn(usize) + Sync)) -> (Lists, f64) {
    let reach = reach_for(cells, &searched_sample(cells, k, 2));
    let lists = cells.search(k, reach, advance);
    let index_of = lists.index_of_each_place();
    let sample = searched_sample(cells, k, 3);
    let mut found = 0;
    for query in &sample {
        let list = lists.at(index_of[query.member.0 as usize]);
        found += query.best.numbers().filter(|neighbor| list.contains(neighbor)).count();
    }
    let recall = found as f64 / (sample.len() * k) as f64;
    (lists, recall)
}

/// Some places, with their true neighbours.
fn searched_sample<'a>(cells: &Cells<'a>, k: usize, seed: u64) -> Vec<Query<'a>> {
    const PLACES_IN_A_TASK: usize = 125;
    let query = |place| Query { member: (place, cells.space.at(place)), best: Best::new(k) };
    let mut sample: Vec<Query<'a>> = draw(PLACES_IN_A_SAMPLE, cells.space.len(), seed).into_iter().map(query).collect();
    sample.par_chunks_mut(PLACES_IN_A_TASK).for_each(|queries| {
        cells.blocks.iter().for_each(|cell| cell.offer_to(queries, Reach::ALL.share, cells.scanner));
    });
    sample
}

fn reach_for(cells: &Cells<'_>, sample: &[Query<'_>]) -> Reach {
    let space = cells.space;
    let mut cell_of = vec![0; space.len()];
    for (index, cell) in cells.blocks.iter().enumerate() {
        cell.members.iter().for_each(|&(place, _)| cell_of[place as usize] = index);
    }
    let reaches_needed_by = |Query { member: (place, point), best }: &Query<'_>| {
        let order = cells.by_distance_from(&cells.blocks[cell_of[*place as usize]]);
        let needed_for = |neighbor: u32| {
            let index = cell_of[neighbor as usize];
            let (rank, cell) = (order.iter().take_while(|&&(_, other)| other != index).count(), &cells.blocks[index]);
            let beyond_the_list = space.length(space.measure(point, &cell.centre)) - space.length(best.limit());
            // The first cell is always searched, since the lists are empty until then.
            let share = if rank > 0 && cell.radius > 0.0 { beyond_the_list / cell.radius } else { -1.0 };
            Reach { cells: rank + 1, share }
        };
        best.numbers().map(needed_for).collect::<Vec<Reach>>()
    };
    let mut needed: Vec<Reach> = sample.par_iter().flat_map_iter(reaches_needed_by).collect();

    let [for_cells, for_share] =
        [WITHIN_THE_CELLS, WITHIN_THE_SHARE].map(|within| (needed.len() as f64 * within) as usize);
    let cells = needed.select_nth_unstable_by_key(for_cells, |reach| reach.cells).1.cells;
    let share = needed.select_nth_unstable_by(for_share, |a, b| a.share.total_cmp(&b.share)).1.share;
    Reach { cells, share }
}

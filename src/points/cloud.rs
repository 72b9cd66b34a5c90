//! Exact searches for some points of many: those that are new, or whose neighbours have changed.

use rayon::prelude::*;

use super::best::Best;
use super::block::{Block, LENGTH_MARGIN, Query};
use super::nearest::{self, Nearest, PHASE, inner_rank};
use super::options::Metric;
use super::recipe::Recipe;
use super::space::{Space, scale_of};
use super::table::Points;
use super::tree;
use crate::base::{Progress, Result};
use crate::system::Kernel;
use crate::system::cpu::Scanner;

/// So many points fit a core's cache in a few hundred dimensions.
const POINTS_IN_A_BLOCK: usize = 256;
const MOST_QUERIES_IN_A_TASK: usize = 1024;

/// Points as they are measured. They go by ids, and the lower id wins a tie.
pub(crate) struct Cloud<'a> {
    recipe: &'a Recipe,
    points: Points,
    /// The row of each id.
    rows: Vec<u32>,
    scale: f64,
    scanner: Scanner,
    progress: &'a Progress,
}

/// The nearest others of one point, nearest first.
pub(crate) struct List {
    pub point: u32,
    pub targets: Vec<u32>,
    /// The distances from the middle one and from the last.
    pub inner_radius: f64,
    pub radius: f64,
}

impl<'a> Cloud<'a> {
    /// The points are as they were given. `rows` has the row of each id.
    pub fn new(mut points: Points, rows: Vec<u32>, recipe: &'a Recipe, progress: &'a Progress) -> Result<Self> {
        recipe.scale(&mut points)?;
        Ok(Self { recipe, scale: scale_of(&points), points, rows, scanner: Scanner::new(Kernel::Auto)?, progress })
    }

    pub fn ids(&self) -> std::ops::Range<u32> {
        0..self.rows.len() as u32
    }

    pub fn row(&self, id: u32) -> usize {
        self.rows[id as usize] as usize
    }

    pub fn name(&self, id: u32) -> &str {
        self.points.names.get(self.rows[id as usize])
    }

    /// Where to draw it.
    pub fn position(&self, id: u32) -> [f64; 2] {
        self.recipe.plane.position(self.points.row(self.rows[id as usize]))
    }

    /// For the cosine metric, that between the two directions of length 1.
    pub fn distance(&self, a: u32, b: u32) -> f64 {
        let space = self.space();
        space.length(space.measure(space.at(a), space.at(b)))
    }

    /// The list of every point, by the search of an import.
    pub fn all_lists(&self) -> Vec<List> {
        let (Nearest { targets, inner_radii, radii }, _) =
            nearest::nearest_of_all(&self.points, &self.rows, self.recipe, self.scanner, self.progress);
        let list_of = |(point, targets): (u32, &[u32])| List {
            point,
            targets: targets.to_vec(),
            inner_radius: inner_radii[point as usize],
            radius: radii[point as usize],
        };
        self.ids().zip(targets.chunks(self.recipe.k)).map(list_of).collect()
    }

    /// The list of each of `points`, drawn from `among`. That has k others or more.
    pub fn lists_of(&self, points: &[u32], among: &[u32]) -> Vec<List> {
        let space = self.space();
        let query = |&id: &u32| Query { member: (id, space.at(id)), best: Best::new(self.recipe.k) };
        let mut queries: Vec<Query<'_>> = points.iter().map(query).collect();
        self.answer(&space, among, &mut queries);
        queries.iter().map(|query| list_of(query.member.0, &query.best, &space)).collect()
    }

    /// `others` are points with their radii. Gives each that has some of the `newcomers` within its radius, with those.
    pub fn newcomers_near(&self, others: &[(u32, f64)], newcomers: &[u32]) -> Vec<(u32, Vec<u32>)> {
        let space = self.space();
        let query = |&(id, radius): &(u32, f64)| {
            let ceiling = space.measure_of_length(radius * LENGTH_MARGIN) + f64::MIN_POSITIVE;
            Query { member: (id, space.at(id)), best: Best::up_to(self.recipe.k, ceiling) }
        };
        let mut queries: Vec<Query<'_>> = others.iter().map(query).collect();
        self.answer(&space, newcomers, &mut queries);
        queries.retain(|query| !query.best.entries().is_empty());
        queries.iter().map(|query| (query.member.0, query.best.numbers().collect())).collect()
    }

    /// The list of each point, drawn from its own candidates. It has one or more.
    pub fn lists_from(&self, candidates: &[(u32, Vec<u32>)]) -> Vec<List> {
        let space = self.space();
        let choose = |(point, others): &(u32, Vec<u32>)| {
            let mut best = Best::new(self.recipe.k);
            for &other in others {
                best.offer(space.measure(space.at(*point), space.at(other)), other);
            }
            list_of(*point, &best, &space)
        };
        candidates.par_iter().map(choose).collect()
    }

    fn space(&self) -> Space<'_> {
        Space::of_each(&self.points, &self.rows, self.recipe.metric == Metric::Manhattan, self.scale)
    }

    fn answer(&self, space: &Space<'_>, among: &[u32], queries: &mut [Query<'_>]) {
        self.progress.phase(PHASE, || {
            if space.dimensions() <= tree::MOST_DIMENSIONS {
                return tree::answer(space, among, queries);
            }
            // Cells of nearby points would take longer to find than they save a few queries.
            let block_of = |ids: &[u32]| Block::new(space, ids.iter().map(|&id| (id, space.at(id))).collect());
            let blocks: Vec<Block<'_>> = among.par_chunks(POINTS_IN_A_BLOCK).map(block_of).collect();
            let per_task = queries.len().div_ceil(rayon::current_num_threads()).clamp(1, MOST_QUERIES_IN_A_TASK);
            queries.par_chunks_mut(per_task).for_each(|queries| {
                blocks.iter().for_each(|block| block.offer_to(queries, 1.0, self.scanner));
            });
        });
    }
}

fn list_of(point: u32, best: &Best, space: &Space<'_>) -> List {
    let entries = best.entries();
    let distance_to = |rank: usize| space.length(entries[rank - 1].0);
    List {
        point,
        targets: best.numbers().collect(),
        inner_radius: distance_to(inner_rank(entries.len())),
        radius: distance_to(entries.len()),
    }
}

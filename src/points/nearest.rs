//! Finds every point's nearest others, by the search that suits them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::best::{Best, Lists};
use super::cells::{Cells, Reach};
use super::recipe::Recipe;
use super::space::{Occupants, Space};
use super::{Metric, Points, approximate, tree};
use crate::base::{Error, Event, Progress, Result};
use crate::graph::Names;
use crate::system::cpu::Scanner;

pub(super) const PHASE: &str = "neighbors";
/// Up to so many places, the exact search is as quick.
const FEWEST_TO_APPROXIMATE: usize = 4096;

/// Each point's k targets in turn, and its distances from the middle one and from the last.
pub(super) struct Nearest {
    pub targets: Vec<u32>,
    pub inner_radii: Vec<f64>,
    pub radii: Vec<f64>,
}

/// The points are scaled, and `rows` gives the row of each id. Also returns the recall.
pub(super) fn nearest_of_all(
    points: &Points,
    rows: &[u32],
    recipe: &Recipe,
    scanner: Scanner,
    progress: &Progress,
) -> (Nearest, Option<f64>) {
    progress.phase(PHASE, || {
        let (space, occupants) = Space::new(points, rows, recipe.metric == Metric::Manhattan);
        let (lists, recall) = search(&space, recipe.k.min(space.len() - 1), recipe.approximate, scanner, progress);
        (of_points(&space, &occupants, &lists, recipe.k), recall)
    })
}

pub(super) fn names_in_order(names: &Names, rows: &[u32]) -> Result<Names> {
    if let Some(pair) = rows.windows(2).find(|pair| names.get(pair[0]) == names.get(pair[1])) {
        return Err(Error::InvalidArgument(format!("two points are named {:?}", names.get(pair[0]))));
    }
    let mut ordered = Names::default();
    rows.iter().for_each(|&row| ordered.push(names.get(row)));
    Ok(ordered)
}

fn search(
    space: &Space<'_>,
    k: usize,
    may_approximate: bool,
    scanner: Scanner,
    progress: &Progress,
) -> (Lists, Option<f64>) {
    let has_few_dimensions = space.dimensions() <= tree::MOST_DIMENSIONS;
    let approximates = may_approximate && !has_few_dimensions && space.len() > FEWEST_TO_APPROXIMATE;
    let clock = Clock {
        progress,
        places: space.len(),
        start: OnceLock::new(),
        done: AtomicUsize::new(0),
        // The warning advises to approximate.
        may_warn: AtomicBool::new(!may_approximate && !has_few_dimensions),
    };
    let advance = |places| clock.advance(places);
    if approximates {
        let (lists, recall) = approximate::search(&Cells::new(space, scanner), k, &advance);
        return (lists, Some(recall));
    }
    let lists = match k {
        0 => Lists { k, order: vec![0], neighbors: Vec::new() },
        _ if has_few_dimensions => tree::search(space, k, &advance),
        _ => Cells::new(space, scanner).search(k, Reach::ALL, &advance),
    };
    (lists, may_approximate.then_some(1.0))
}

/// Reports the progress of a search, and once that it will be long.
struct Clock<'a> {
    progress: &'a Progress,
    places: usize,
    /// From the first places that are done, since what comes before them does not repeat.
    start: OnceLock<Instant>,
    done: AtomicUsize,
    may_warn: AtomicBool,
}

impl Clock<'_> {
    fn advance(&self, places: usize) {
        const TIME_TO_JUDGE: Duration = Duration::from_secs(5);
        const LONG: Duration = Duration::from_secs(30);
        let share = (self.done.fetch_add(places, Relaxed) + places) as f64 / self.places as f64;
        self.progress.emit(Event::Advanced(PHASE, share));
        let spent = self.start.get_or_init(Instant::now).elapsed();
        let left = spent.mul_f64((1.0 - share) / share);
        if spent >= TIME_TO_JUDGE && left >= LONG && self.may_warn.swap(false, Relaxed) {
            self.progress.emit(Event::LongSearch(left));
        }
    }
}

/// A point's `k` targets are among the points at its own place and at the k nearest others: each place that comes before a point's own
/// holds a point that comes before it.
fn of_points(space: &Space<'_>, occupants: &Occupants, lists: &Lists, k: usize) -> Nearest {
    let index_of = lists.index_of_each_place();
    let mut targets = vec![0; occupants.place_of.len() * k];
    let find = |best: &mut Best, id: usize, targets: &mut [u32]| {
        let place = occupants.place_of[id];
        let near_places = lists.at(index_of[place as usize]);
        let measure_to = |other: u32| space.measure(space.at(place), space.at(other));
        // With no equal points anywhere, places are points.
        if space.len() == occupants.place_of.len() {
            targets.copy_from_slice(near_places);
        } else {
            best.clear();
            for &near in [place].iter().chain(near_places) {
                let measure = measure_to(near);
                for &other in occupants.of(near).iter().filter(|&&other| other as usize != id).take(k) {
                    best.offer(measure, other);
                }
            }
            best.write_numbers(targets);
        }
        let distance_to = |rank: usize| space.length(measure_to(occupants.place_of[targets[rank - 1] as usize]));
        (distance_to(inner_rank(k)), distance_to(k))
    };
    let each_point = targets.par_chunks_mut(k).enumerate();
    let (inner_radii, radii) =
        each_point.map_init(|| Best::new(k), |best, (id, targets)| find(best, id, targets)).unzip();
    Nearest { targets, inner_radii, radii }
}

/// The neighbour half way down a list of `k`, from 1.
pub(super) fn inner_rank(k: usize) -> usize {
    (k / 2).max(1)
}

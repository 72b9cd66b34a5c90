//! The distinct places that points lie at, and the distance that decides every list.

use std::borrow::Cow;
use std::cmp::Ordering;

use rayon::prelude::*;

use super::Points;

/// Places are numbered in the name order of their first points, so the lower number wins a tie.
pub(super) struct Space<'a> {
    points: &'a Points,
    /// The row of each place's first point.
    rows: Cow<'a, [u32]>,
    pub is_manhattan: bool,
    /// What brings the differences in any column down or up to about 1 at most.
    pub scale: f64,
}

/// The points at each place, by their ascending ids.
pub(super) struct Occupants {
    ids: Vec<u32>,
    ranges: Vec<[u32; 2]>,
    pub place_of: Vec<u32>,
}

impl Occupants {
    pub fn of(&self, place: u32) -> &[u32] {
        let [start, end] = self.ranges[place as usize];
        &self.ids[start as usize..end as usize]
    }
}

impl<'a> Space<'a> {
    /// `row_of` gives the row of each id.
    pub fn new(points: &'a Points, row_of: &[u32], is_manhattan: bool) -> (Self, Occupants) {
        let point = |id: u32| points.row(row_of[id as usize]);
        let mut ids: Vec<u32> = (0..row_of.len() as u32).collect();
        ids.par_sort_unstable_by(|&a, &b| point(a).partial_cmp(point(b)).unwrap_or(Ordering::Equal).then(a.cmp(&b)));
        let mut ranges = Vec::new();
        let mut start = 0;
        for equal in ids.chunk_by(|&a, &b| point(a) == point(b)) {
            ranges.push([start, start + equal.len() as u32]);
            start += equal.len() as u32;
        }
        ranges.par_sort_unstable_by_key(|&[start, _]| ids[start as usize]);

        let mut place_of = vec![0; ids.len()];
        for (place, &[start, end]) in (0..).zip(&ranges) {
            ids[start as usize..end as usize].iter().for_each(|&id| place_of[id as usize] = place);
        }
        let rows = ranges.iter().map(|&[start, _]| row_of[ids[start as usize] as usize]).collect();
        (Self { points, rows, is_manhattan, scale: scale_of(points) }, Occupants { ids, ranges, place_of })
    }

    /// With a place for each of `rows`, equal to another or not. `scale` is the [`scale_of`] the points.
    pub fn of_each(points: &'a Points, rows: &'a [u32], is_manhattan: bool, scale: f64) -> Self {
        Self { points, rows: rows.into(), is_manhattan, scale }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn dimensions(&self) -> usize {
        self.points.dimensions
    }

    #[inline]
    pub fn at(&self, place: u32) -> &'a [f64] {
        self.points.row(self.rows[place as usize])
    }

    /// What neighbours are ordered by: the Manhattan distance, or the square of the Euclidean one. The terms are added
    /// from the first column to the last, with no fused step, so it is the same on every CPU.
    #[inline]
    pub fn measure(&self, a: &[f64], b: &[f64]) -> f64 {
        let differences = a.iter().zip(b).map(|(a, b)| a - b);
        if self.is_manhattan { differences.map(f64::abs).sum() } else { differences.map(|gap| gap * gap).sum() }
    }

    /// The measure to within rounding, several times as quickly. Its sums run in a fixed number of lanes, so that it
    /// too is the same on every CPU.
    #[inline(always)]
    pub fn quick_measure(&self, a: &[f64], b: &[f64]) -> f64 {
        const LANES: usize = 8;
        let ((a_lanes, a_rest), (b_lanes, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
        let mut sums = [0.0; LANES];
        for (a, b) in a_lanes.iter().zip(b_lanes) {
            for lane in 0..LANES {
                let gap = a[lane] - b[lane];
                sums[lane] += if self.is_manhattan { gap.abs() } else { gap * gap };
            }
        }
        sums.iter().sum::<f64>() + self.measure(a_rest, b_rest)
    }

    /// The reverse of [`length`](Self::length), to within rounding.
    pub fn measure_of_length(&self, length: f64) -> f64 {
        if self.is_manhattan { length } else { length * length }
    }

    /// A measure as a length, for which the triangle inequality holds.
    #[inline]
    pub fn length(&self, measure: f64) -> f64 {
        if self.is_manhattan { measure } else { measure.sqrt() }
    }
}

pub(super) fn scale_of(points: &Points) -> f64 {
    let (mut low, mut high) = (points.row(0).to_vec(), points.row(0).to_vec());
    for point in points.values.chunks(points.dimensions) {
        for (column, &value) in point.iter().enumerate() {
            (low[column], high[column]) = (low[column].min(value), high[column].max(value));
        }
    }
    let widest = low.iter().zip(&high).map(|(low, high)| high - low).fold(0.0, f64::max);
    // A mean can round to just outside the range.
    let largest = low.iter().chain(&high).fold(0.0, |largest: f64, value| largest.max(value.abs()));
    // The square of the scale has to be finite too.
    1.0 / widest.max(largest * 1e-15).max(1e-150)
}

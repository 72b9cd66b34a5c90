//! The scales of columns, and the lengths of rows.

use rayon::prelude::*;

use super::{LARGEST_VALUE, Points};
use crate::base::{Error, Result};

/// Each column's mean and standard deviation. Sums run over `rows` in that order, so that the order of lines cannot
/// change a rounding.
pub(super) fn spread(points: &Points, rows: impl ExactSizeIterator<Item = u32> + Clone) -> (Vec<f64>, Vec<f64>) {
    let count = rows.len() as f64;
    let mean_of = |term: &dyn Fn(usize, f64) -> f64| {
        let mut sums = vec![0.0; points.dimensions];
        for row in rows.clone() {
            for (column, &value) in points.row(row).iter().enumerate() {
                sums[column] += term(column, value);
            }
        }
        sums.into_iter().map(|sum| sum / count).collect::<Vec<f64>>()
    };
    // From the first row on, so that the mean of a constant column is exact, and its deviation 0.
    let first = points.row(rows.clone().next().unwrap_or(0));
    let shifts = mean_of(&|column, value| value - first[column]);
    let means: Vec<f64> = first.iter().zip(shifts).map(|(first, shift)| first + shift).collect();
    let variances = mean_of(&|column, value| (value - means[column]).powi(2));
    (means, variances.into_iter().map(f64::sqrt).collect())
}

/// Fails if all values are so small that their squares would be 0, and so all points alike.
pub(super) fn require_squares_in_range(points: &Points) -> Result<()> {
    const SMALLEST: f64 = 1.0 / LARGEST_VALUE;
    let values = || points.values.iter().map(|value| value.abs());
    if values().all(|size| size < SMALLEST) && values().any(|size| size > 0.0) {
        return Err(Error::InvalidArgument(
            "every coordinate is below 1e-150 in size, which is too small to measure distances by; multiply them all \
             by one number"
                .into(),
        ));
    }
    Ok(())
}

pub(super) fn standardize(points: &mut Points, rows: &[u32]) {
    let (means, deviations) = spread(points, rows.iter().copied());
    points.values.par_chunks_mut(points.dimensions).for_each(|row| {
        for ((value, mean), &deviation) in row.iter_mut().zip(&means).zip(&deviations) {
            *value = if deviation > 0.0 { (*value - mean) / deviation } else { 0.0 };
        }
    });
}

/// Between rows of length 1, the Euclidean distance orders pairs as the angle does.
pub(super) fn make_unit_length(points: &mut Points) -> Result<()> {
    for (row, values) in (0..).zip(points.values.chunks_mut(points.dimensions)) {
        if !scale_to_length_one(values) {
            let name = points.names.get(row);
            return Err(Error::InvalidArgument(format!(
                "the point {name:?} is all zeros (or, when standardized, at the mean), and so has no angle to any \
                 other; leave it out, or take another metric"
            )));
        }
    }
    Ok(())
}

/// Returns false for all zeros, which stay as they are.
pub(super) fn scale_to_length_one(values: &mut [f64]) -> bool {
    let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    if largest == 0.0 {
        return false;
    }
    // By the largest first, so that rows in proportion become equal to the bit, and no square is out of range.
    values.iter_mut().for_each(|value| *value /= largest);
    let length = values.iter().map(|value| value * value).sum::<f64>().sqrt();
    values.iter_mut().for_each(|value| *value /= length);
    true
}

/// The column that varies so much more than any other that it alone decides the distances, and by what factor.
pub(crate) fn swamping_column(points: &Points) -> Option<(usize, f64)> {
    const FACTOR: f64 = 10.0;
    const ROWS_LOOKED_AT: usize = 50_000;
    let rows = (0..points.count() as u32).step_by(points.count().div_ceil(ROWS_LOOKED_AT).max(1));
    let mut deviations: Vec<(usize, f64)> = spread(points, rows).1.into_iter().enumerate().collect();
    deviations.sort_by(|a, b| b.1.total_cmp(&a.1));
    let [(column, largest), (_, next), ..] = deviations[..] else { return None };
    (next > 0.0 && largest > FACTOR * next).then_some((column, largest / next))
}

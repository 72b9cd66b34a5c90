//! The scales of columns, and the lengths of rows.

use rayon::prelude::*;

use super::options::Metric;
use super::table::{LARGEST_VALUE, Points};
use crate::base::{Error, Result};

/// Each column's mean and standard deviation.
#[derive(Clone, Debug)]
pub(crate) struct Spread {
    pub means: Vec<f64>,
    pub deviations: Vec<f64>,
}

/// Sums run over `rows` in that order, so that the order of lines cannot change a rounding.
pub(super) fn spread(points: &Points, rows: impl ExactSizeIterator<Item = u32> + Clone) -> Spread {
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
    Spread { means, deviations: variances.into_iter().map(f64::sqrt).collect() }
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

/// Standardizes by `spread`, if there is one, and then does what the metric needs.
pub(super) fn for_measuring(points: &mut Points, spread: Option<&Spread>, metric: Metric) -> Result<()> {
    if let Some(spread) = spread {
        standardize(points, spread)?;
    }
    if metric == Metric::Cosine {
        make_unit_length(points)?;
    }
    Ok(())
}

fn standardize(points: &mut Points, Spread { means, deviations }: &Spread) -> Result<()> {
    points.values.par_chunks_mut(points.dimensions).for_each(|row| {
        for ((value, mean), &deviation) in row.iter_mut().zip(means).zip(deviations) {
            *value = if deviation > 0.0 { (*value - mean) / deviation } else { 0.0 };
        }
    });
    // Only a point that came after the import can lie so far out.
    let Some(place) = points.values.iter().position(|value| value.abs() > LARGEST_VALUE) else { return Ok(()) };
    let name = points.names.get((place / points.dimensions) as u32);
    Err(Error::InvalidArgument(format!(
        "the point {name:?} lies over {LARGEST_VALUE:e} standard deviations from the mean, which is too far to measure; \
         leave it out"
    )))
}

/// Between rows of length 1, the Euclidean distance orders pairs as the angle does.
fn make_unit_length(points: &mut Points) -> Result<()> {
    let rows = points.values.par_chunks_mut(points.dimensions).enumerate();
    let Some(row) = rows.filter_map(|(row, values)| (!scale_to_length_one(values)).then_some(row)).min() else {
        return Ok(());
    };
    let name = points.names.get(row as u32);
    Err(Error::InvalidArgument(format!(
        "the point {name:?} is all zeros (or, when standardized, at the mean), and so has no angle to any other; leave \
         it out, or take another metric"
    )))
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
    let mut deviations: Vec<(usize, f64)> = spread(points, rows).deviations.into_iter().enumerate().collect();
    deviations.sort_by(|a, b| b.1.total_cmp(&a.1));
    let [(column, largest), (_, next), ..] = deviations[..] else { return None };
    (next > 0.0 && largest > FACTOR * next).then_some((column, largest / next))
}

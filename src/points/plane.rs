//! Two coordinates to draw each point by: its own if it has no more, and else its first two principal components.

use rayon::prelude::*;

use super::draw::scramble;
use super::{Points, scale};

const ROWS_FOR_THE_AXES: usize = 4000;
const ROUNDS: usize = 30;

/// In the order of `rows`.
pub(super) fn positions(points: &Points, rows: &[u32]) -> Vec<[f64; 2]> {
    if points.dimensions <= 2 {
        return rows
            .iter()
            .map(|&row| [0, 1].map(|column| points.row(row).get(column).copied().unwrap_or(0.0)))
            .collect();
    }
    let sample: Vec<u32> = rows.iter().copied().step_by(rows.len().div_ceil(ROWS_FOR_THE_AXES)).collect();
    let (means, _) = scale::spread(points, sample.iter().copied());
    let along = |axis: &[f64], row: u32| {
        points.row(row).iter().zip(&means).zip(axis).map(|((value, mean), share)| (value - mean) * share).sum::<f64>()
    };
    // Power iteration, for the second axis at right angles to the first.
    let mut axes: Vec<Vec<f64>> = Vec::new();
    for _ in 0..2 {
        let mut axis: Vec<f64> =
            (0..points.dimensions).map(|column| (scramble(column as u64) % 1000 + 1) as f64).collect();
        for _ in 0..ROUNDS {
            normalize(&mut axis, &axes);
            let mut next = vec![0.0; points.dimensions];
            for &row in &sample {
                let weight = along(&axis, row);
                next.iter_mut()
                    .zip(points.row(row))
                    .zip(&means)
                    .for_each(|((sum, value), mean)| *sum += weight * (value - mean));
            }
            axis = next;
        }
        normalize(&mut axis, &axes);
        axes.push(axis);
    }
    rows.par_iter().map(|&row| [along(&axes[0], row), along(&axes[1], row)]).collect()
}

/// Takes out what lies along the `earlier` axes, and leaves a length of 1, or else all zeros.
fn normalize(axis: &mut [f64], earlier: &[Vec<f64>]) {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for other in earlier {
        let share = dot(axis, other);
        axis.iter_mut().zip(other).for_each(|(value, other)| *value -= share * other);
    }
    scale::scale_to_length_one(axis);
}

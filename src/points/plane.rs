//! Two coordinates to draw each point by: its own if it has no more, and else its first two principal components.

use super::scale;
use super::table::Points;
use crate::base::scramble;

const ROWS_FOR_THE_AXES: usize = 4000;
const ROUNDS: usize = 30;

/// The plane that points are drawn in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plane {
    pub centre: Vec<f64>,
    /// Two, or none if the points have no more dimensions than that.
    pub axes: Vec<Vec<f64>>,
}

impl Plane {
    /// `rows` are all the rows, in name order.
    pub(super) fn through(points: &Points, rows: &[u32]) -> Self {
        if points.dimensions <= 2 {
            return Self::default();
        }
        let sample: Vec<u32> = rows.iter().copied().step_by(rows.len().div_ceil(ROWS_FOR_THE_AXES)).collect();
        let mut plane = Self { centre: scale::spread(points, sample.iter().copied()).means, axes: Vec::new() };
        // Power iteration, for the second axis at right angles to the first.
        for _ in 0..2 {
            let mut axis: Vec<f64> =
                (0..points.dimensions).map(|column| (scramble(column as u64) % 1000 + 1) as f64).collect();
            for _ in 0..ROUNDS {
                normalize(&mut axis, &plane.axes);
                let mut next = vec![0.0; points.dimensions];
                for point in sample.iter().map(|&row| points.row(row)) {
                    let weight = plane.along(&axis, point);
                    for ((sum, value), mean) in next.iter_mut().zip(point).zip(&plane.centre) {
                        *sum += weight * (value - mean);
                    }
                }
                axis = next;
            }
            normalize(&mut axis, &plane.axes);
            plane.axes.push(axis);
        }
        plane
    }

    pub(super) fn position(&self, point: &[f64]) -> [f64; 2] {
        match &self.axes[..] {
            [first, second] => [self.along(first, point), self.along(second, point)],
            _ => [0, 1].map(|column| point.get(column).copied().unwrap_or(0.0)),
        }
    }

    fn along(&self, axis: &[f64], point: &[f64]) -> f64 {
        point.iter().zip(&self.centre).zip(axis).map(|((value, mean), share)| (value - mean) * share).sum()
    }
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

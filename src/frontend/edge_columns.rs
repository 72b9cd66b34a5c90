//! All edges as arrays, for a data frame.

use rayon::prelude::*;

use crate::base::stop::checkpoint;
use crate::snn::{Score, WeightedGraph};
use crate::system::cpu::room_for_random_access;

/// Each edge once, in name order.
#[derive(Debug)]
pub struct EdgeColumns {
    pub source: Vec<i64>,
    pub target: Vec<i64>,
    pub snn: Vec<i64>,
    pub jaccard: Vec<f64>,
    pub cosine: Vec<f64>,
    /// If the graph keeps them, with NaN for an edge that has none.
    pub strength: Option<Vec<f64>>,
}

/// The ids of an edge's two ends, and its weight.
type Row = [u32; 3];

impl EdgeColumns {
    /// `labels` has what stands for each node in `source` and `target`.
    pub fn new(weighted: &WeightedGraph, labels: &[i64]) -> Self {
        let crs = &weighted.graph.crs;
        let mut rows: Vec<Row> = room_for_random_access(crs.edge_count());
        crs.edges().for_each(|(source, target, slot)| rows.push([source, target, weighted.weights[slot]]));
        let degrees = crs.degrees();
        let scores = |score: Score| {
            column(&rows, |[source, target, snn]| score.of(snn, degrees[source as usize], degrees[target as usize]))
        };
        let strength_at = |(_, _, slot)| weighted.graph.strength_at(slot).get().unwrap_or(f64::NAN);
        Self {
            source: column(&rows, |[source, ..]| labels[source as usize]),
            target: column(&rows, |[_, target, _]| labels[target as usize]),
            snn: column(&rows, |[.., snn]| snn.into()),
            jaccard: scores(Score::Jaccard),
            cosine: scores(Score::Cosine),
            strength: weighted.graph.strength_rule().map(|_| crs.edges().map(strength_at).collect()),
        }
    }
}

fn column<T: Send>(rows: &[Row], value_of: impl Fn(Row) -> T + Send + Sync) -> Vec<T> {
    checkpoint();
    // Huge pages are also far quicker to fill for the first time.
    let mut values = room_for_random_access(rows.len());
    rows.par_iter().copied().map(value_of).collect_into_vec(&mut values);
    values
}

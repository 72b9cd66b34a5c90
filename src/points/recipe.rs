//! All that an import settled about its points, so that later ones are measured alike.

use super::layout::Layout;
use super::options::Metric;
use super::plane::Plane;
use super::scale::{self, Spread};
use super::table::Points;
use crate::base::Result;

#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    pub k: usize,
    pub metric: Metric,
    pub approximate: bool,
    pub dimensions: usize,
    pub layout: Layout,
    /// Those of the import, if it was standardized.
    pub spread: Option<Spread>,
    pub plane: Plane,
}

impl Recipe {
    /// Puts the columns of new points in the order of the import's.
    pub fn align(&self, mut points: Points) -> Result<Points> {
        let order = self.layout.order_of(&points.layout)?;
        if !order.is_sorted() {
            for row in points.values.chunks_mut(self.dimensions) {
                let ordered: Vec<f64> = order.iter().map(|&dimension| row[dimension]).collect();
                row.copy_from_slice(&ordered);
            }
        }
        Ok(points)
    }

    /// From the coordinates as they are given, to those between which distances are measured.
    pub(super) fn scale(&self, points: &mut Points) -> Result<()> {
        scale::for_measuring(points, self.spread.as_ref(), self.metric)
    }
}

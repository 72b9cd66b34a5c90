//! The question of new points: which group each would belong to.

use rayon::prelude::*;

use crate::base::{Error, Progress, Result};
use crate::community::confidence::Doorkeeper;
use crate::community::labels::relabelled;
use crate::graph::Graph;
use crate::points::{Cloud, List, Points, Recipe};

/// The group that a new point is given.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Assignment {
    /// The point's name.
    pub node: String,
    /// The number of the group. `None` if its neighbours are mostly in no group, as the noise around clusters is.
    pub cluster: Option<u32>,
    /// From 0 to 1, on the scale of [`Communities::confidences`](crate::Communities::confidences). It is 0 with no group.
    pub confidence: f64,
}

/// A graph of points, divided into groups.
pub(crate) struct GroupedPoints<'a> {
    pub graph: &'a Graph,
    /// The graph's nodes, in any order.
    pub points: Points,
    pub recipe: &'a Recipe,
    /// The group of each node, or 0.
    pub numbers: &'a [u32],
    /// The nodes that have a say, which rise.
    pub voters: Vec<u32>,
}

impl GroupedPoints<'_> {
    /// In the order of the new points. None of them sways another.
    pub fn assign(self, new: Points, progress: &Progress) -> Result<Vec<Assignment>> {
        let Self { graph, mut points, recipe, numbers, voters } = self;
        let Some(geometry) = graph.geometry.as_ref().filter(|_| !voters.is_empty()) else {
            return Err(Error::NothingMatches("none of the stored points is in a group of that result".into()));
        };
        if new.count() == 0 {
            return Ok(Vec::new());
        }
        let mut rows = points.names.ids_in_name_order();
        let newcomers: Vec<u32> = (rows.len() as u32..).take(new.count()).collect();
        points.append(&recipe.align(new)?);
        rows.extend(&newcomers);
        let cloud = Cloud::new(points, rows, recipe, progress)?;

        let labels = relabelled(numbers);
        let doorkeeper = Doorkeeper::new(&graph.crs, geometry, &labels);
        let assignment_of = |list: List| {
            let neighbors: Vec<(u32, f64)> =
                list.targets.iter().map(|&node| (node, cloud.distance(list.point, node))).collect();
            let (label, confidence) = doorkeeper.place(&neighbors);
            let cluster = Some(numbers[label as usize]).filter(|&number| number > 0);
            let confidence = if cluster.is_some() { confidence } else { 0.0 };
            Assignment { node: cloud.name(list.point).to_owned(), cluster, confidence }
        };
        Ok(cloud.lists_of(&newcomers, &voters).into_par_iter().map(assignment_of).collect())
    }
}

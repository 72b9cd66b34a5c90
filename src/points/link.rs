//! The steps from points to their graph.

use rayon::prelude::*;

use super::coordinates::{self, Coordinates};
use super::nearest::{Nearest, PHASE, names_in_order, nearest_of_all};
use super::plane::Plane;
use super::recipe::Recipe;
use super::{Metric, PointOptions, Points, given, scale};
use crate::base::{Error, Progress, Result};
use crate::graph::{Crs, Geometry, Graph};
use crate::system::cpu::Scanner;
use crate::system::memory;

pub(crate) struct Linked {
    pub graph: Graph,
    /// `None` for a table of distances.
    pub coordinates: Option<Coordinates>,
    /// For an approximate search, on a sample.
    pub recall: Option<f64>,
}

pub(crate) fn link(mut points: Points, options: &PointOptions, progress: &Progress) -> Result<Linked> {
    let (count, k) = (points.count(), options.k as usize);
    if k == 0 || k >= count {
        let finding = format!("k is {k}, and must be at least 1 and below the number of points, which is {count}");
        return Err(Error::InvalidArgument(finding));
    }
    // Two links may be one edge.
    memory::require_room(count as u64, count as u64 * k as u64 / 2)?;
    if options.metric == Metric::Precomputed {
        if options.standardize {
            return Err(Error::InvalidArgument("a table of distances has no coordinates to standardize".into()));
        }
        return Ok(Linked {
            graph: progress.phase(PHASE, || given::of_table(&points, k))?,
            coordinates: None,
            recall: None,
        });
    }
    if options.standardize || options.metric == Metric::Euclidean {
        scale::require_squares_in_range(&points)?;
    }
    let scanner = Scanner::new(options.kernel)?;
    let rows = points.names.ids_in_name_order();
    let names = names_in_order(&points.names, &rows)?;
    let pieces = coordinates::pack(&points, &rows);
    let mut recipe = Recipe {
        k,
        metric: options.metric,
        approximate: options.approximate,
        dimensions: points.dimensions,
        layout: points.layout.clone(),
        spread: options.standardize.then(|| scale::spread(&points, rows.iter().copied())),
        plane: Plane::default(),
    };
    recipe.scale(&mut points)?;

    let (Nearest { targets, inner_radii, radii }, recall) = nearest_of_all(&points, &rows, &recipe, scanner, progress);
    let graph = progress.phase("build", || {
        recipe.plane = Plane::through(&points, &rows);
        let positions = rows.par_iter().map(|&row| recipe.plane.position(points.row(row))).collect();
        drop(points);
        let links = targets.into_iter().enumerate().map(|(slot, target)| [(slot / k) as u32, target]).collect();
        let geometry = Some(Geometry { radii, inner_radii, positions });
        Graph { geometry, ..Graph::new(names, Crs::from_pairs(count, links, Vec::new())) }
    });
    Ok(Linked { graph, coordinates: Some(Coordinates { recipe, pieces, links_are_edited: false }), recall })
}

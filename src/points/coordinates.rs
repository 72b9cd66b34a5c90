//! The points of a graph as they were given, for a store to keep.

use rayon::prelude::*;

use super::packing::Packed;
use super::recipe::Recipe;
use super::table::Points;
use crate::graph::Graph;

/// Enough that the last page of a piece hardly counts, and so few that a piece is quickly written again.
const VALUES_IN_A_PIECE: usize = 1 << 16;

/// In the order of the graph's nodes.
#[derive(Debug)]
pub(crate) struct Coordinates {
    pub recipe: Recipe,
    pub pieces: Vec<Packed>,
    pub links_are_edited: bool,
}

/// These rows in this order, with a whole number of them in each piece.
pub(crate) fn pack(points: &Points, rows: &[u32]) -> Vec<Packed> {
    let pack_some = |rows: &[u32]| Packed::of(&rows.iter().map(|&row| points.row(row)).collect::<Vec<_>>().concat());
    rows.par_chunks(VALUES_IN_A_PIECE.div_ceil(points.dimensions)).map(pack_some).collect()
}

/// The values of all the pieces in turn. Each must have a [count](Packed::count).
pub(crate) fn unpack(pieces: &[Packed]) -> Vec<f64> {
    let counts = || pieces.iter().map(|piece| piece.count().unwrap_or(0));
    let mut values = vec![0.0; counts().sum()];
    let mut rest = &mut values[..];
    let shares: Vec<&mut [f64]> = counts().filter_map(|count| rest.split_off_mut(..count)).collect();
    pieces.par_iter().zip(shares).for_each(|(piece, share)| piece.unpack_into(share));
    values
}

impl Coordinates {
    pub fn are_those_of(&self, graph: &Graph) -> bool {
        let values: usize = self.pieces.iter().filter_map(Packed::count).sum();
        graph.geometry.is_some() && values == graph.node_count() * self.recipe.dimensions
    }

    pub fn to_points(&self, graph: &Graph) -> Points {
        Points::of(unpack(&self.pieces), self.recipe.dimensions, graph.names.clone())
    }
}

//! Which points are equal. It needs no coordinates, which not every store of points has.

use rayon::prelude::*;

use super::{Geometry, Graph};

impl Graph {
    /// For each point, the first that is equal to it, which may be itself. Empty for a graph that is not of points.
    pub(crate) fn first_copies(&self) -> Vec<u32> {
        let Some(geometry) = &self.geometry else { return Vec::new() };
        // Ties go in name order, so every other copy links to the first.
        let first_copy_of = |node: u32| {
            let mut earlier = self.targets_of(node).take_while(|&other| other < node);
            earlier.find(|&other| self.are_copies(geometry, node, other)).unwrap_or(node)
        };
        let mut firsts: Vec<u32> = self.crs.nodes().into_par_iter().map(first_copy_of).collect();
        // Lists from another tool may settle ties otherwise.
        for node in 0..firsts.len() {
            firsts[node] = firsts[firsts[node] as usize];
        }
        firsts
    }

    fn targets_of(&self, node: u32) -> impl Iterator<Item = u32> {
        self.crs.directed_row(node).filter(|(_, direction)| direction.is_out()).map(|(other, _)| other)
    }

    /// `node` links to `other`.
    fn are_copies(&self, geometry: &Geometry, node: u32, other: u32) -> bool {
        let measures =
            |id: u32| (geometry.radii[id as usize], geometry.inner_radii[id as usize], geometry.positions[id as usize]);
        let others_of = |id: u32| self.targets_of(id).filter(|&target| target != node && target != other);
        measures(node) == measures(other)
            && (geometry.radii[node as usize] == 0.0 || others_of(node).eq(others_of(other)))
    }
}

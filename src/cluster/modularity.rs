//! Modularity: the share of edges inside groups, less the share that chance would put there.
//!
//! M. Newman and M. Girvan, "Finding and evaluating community structure in networks" (2004).

use rayon::prelude::*;

use super::NONE;
use crate::graph::{Crs, Graph};

/// The sums that modularity is made of. They are integers, so no order of adding changes them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ModularitySums {
    pub edges: u64,
    /// Edges with both ends in one group.
    pub inner_edges: u64,
    /// The sum over groups of the square of their summed degrees.
    pub squared_volumes: u128,
}

impl ModularitySums {
    pub fn of_singletons(crs: &Crs) -> Self {
        let squared_volumes = crs.nodes().map(|node| u128::from(crs.degree(node)).pow(2)).sum();
        Self { edges: crs.edge_count() as u64, inner_edges: 0, squared_volumes }
    }

    /// `labels` are below the number of nodes; a node labelled `NONE` is a group of its own.
    pub fn of(crs: &Crs, labels: &[u32]) -> Self {
        let mut volumes = vec![0u64; labels.len()];
        let mut squared_volumes = 0;
        for (node, &label) in crs.nodes().zip(labels) {
            if label == NONE {
                squared_volumes += u128::from(crs.degree(node)).pow(2);
            } else {
                volumes[label as usize] += u64::from(crs.degree(node));
            }
        }
        let inner_slots_of = |(node, &label): (u32, &u32)| {
            crs.row(node).iter().filter(|&&other| label != NONE && labels[other as usize] == label).count() as u64
        };
        let inner_slots: u64 = crs.nodes().into_par_iter().zip(labels).map(inner_slots_of).sum();
        squared_volumes += volumes.into_iter().map(|volume| u128::from(volume).pow(2)).sum::<u128>();
        Self { edges: crs.edge_count() as u64, inner_edges: inner_slots / 2, squared_volumes }
    }

    pub fn modularity(&self) -> f64 {
        let edges = i128::from(self.edges);
        let excess = 4 * edges * i128::from(self.inner_edges) - self.squared_volumes as i128;
        if edges == 0 { 0.0 } else { excess as f64 / (4 * edges * edges) as f64 }
    }
}

/// The same measure with each edge counting for its strength. Only a node with no edge may be labelled `NONE`.
pub(crate) fn by_strength(graph: &Graph, labels: &[u32]) -> f64 {
    let (mut volumes, mut inner, mut total) = (vec![0.0; labels.len()], 0.0, 0.0);
    for (source, target, slot) in graph.crs.edges() {
        let strength = graph.strength_at(slot).get().unwrap_or(0.0);
        let [a, b] = [source, target].map(|end| labels[end as usize] as usize);
        volumes[a] += strength;
        volumes[b] += strength;
        inner += if a == b { strength } else { 0.0 };
        total += strength;
    }
    if total == 0.0 {
        return 0.0;
    }
    // In the order of the nodes, so that the rounding does not depend on how the groups are numbered.
    let mut by_chance = 0.0;
    for &label in labels.iter().filter(|&&label| label != NONE) {
        let share = std::mem::take(&mut volumes[label as usize]) / (2.0 * total);
        by_chance += share * share;
    }
    inner / total - by_chance
}

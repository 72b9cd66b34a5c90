//! Whether a limit on size would serve the user.

use crate::community::sizes::size_of_each_label;
use crate::snn::WeightedGraph;

/// A group is large if it has so many nodes, and this share of all.
const LEAST_NODES: u64 = 50;
const LEAST_SHARE: f64 = 0.25;
/// A group is taken to hold tight ones if it has so many times the triangles of a random graph with its degrees.
const MANY_TRIANGLES: f64 = 1.5;
/// Tight groups amid noise are worth having, though the noise keeps their modularity low.
const MODULARITY_OF_TIGHT_GROUPS: f64 = 0.2;

/// Whether the largest group of the first of `levels` is large, and one of the others divides it well.
pub(crate) fn has_large_group_that_splits(weighted: &WeightedGraph, levels: &[Vec<u32>]) -> bool {
    let labels = &levels[0];
    let Some((size, label)) = size_of_each_label(labels).into_iter().zip(0..).max() else { return false };
    // The default groups of points are split as far as they are distinct, and any shape has arcs of high modularity.
    if weighted.graph.geometry.is_some() || size < LEAST_NODES || (size as f64) < LEAST_SHARE * labels.len() as f64 {
        return false;
    }
    let group = LargeGroup { weighted, labels, label };
    let needed = group.modularity_needed();
    levels[1..].iter().any(|parts| group.modularity_of(parts) > needed)
}

/// As a graph of its own.
struct LargeGroup<'a> {
    weighted: &'a WeightedGraph,
    labels: &'a [u32],
    label: u32,
}

impl LargeGroup<'_> {
    fn members(&self) -> impl Iterator<Item = u32> {
        self.weighted.graph.crs.nodes().filter(|&node| self.labels[node as usize] == self.label)
    }

    /// Each neighbour in the group, with the weight of the edge.
    fn row(&self, node: u32) -> impl Iterator<Item = (u32, u32)> {
        self.weighted.weighted_row(node).filter(|&(other, _)| self.labels[other as usize] == self.label)
    }

    fn modularity_of(&self, parts: &[u32]) -> f64 {
        let mut volumes = vec![0.0; parts.len()];
        let mut inner_ends = 0.0;
        for node in self.members() {
            for (other, _) in self.row(node) {
                volumes[parts[node as usize] as usize] += 1.0;
                inner_ends += f64::from(parts[node as usize] == parts[other as usize]);
            }
        }
        let volume: f64 = volumes.iter().sum();
        inner_ends / volume - volumes.iter().map(|part| part * part).sum::<f64>() / (volume * volume)
    }

    fn modularity_needed(&self) -> f64 {
        let (mut nodes, mut volume, mut squared_degrees, mut weights) = (0.0, 0.0, 0.0, 0.0);
        for node in self.members() {
            let degree = self.row(node).count() as f64;
            nodes += 1.0;
            volume += degree;
            squared_degrees += degree * degree;
            weights += self.row(node).map(|(_, weight)| f64::from(weight)).sum::<f64>();
        }
        // A triangle adds 6 to the weights. A random graph has a sixth of the cube of this many.
        let onward_edges = squared_degrees / volume - 1.0;
        if weights > MANY_TRIANGLES * onward_edges * onward_edges * onward_edges {
            return MODULARITY_OF_TIGHT_GROUPS;
        }
        // About the most that a random graph reaches: J. Reichardt and S. Bornholdt, "When are networks truly
        // modular?" (2006).
        1.0 / (volume / nodes).sqrt()
    }
}

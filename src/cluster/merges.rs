//! Kruskal's pass: joins nodes along their edges by falling score, and records each join.
//!
//! The joins are those of single linkage, as J. Gower and G. Ross show in "Minimum spanning trees and single
//! linkage cluster analysis" (1969).

use rayon::slice::ParallelSliceMut;

use super::NONE;
use crate::snn::{Score, WeightedGraph};

/// Two groups, or single nodes, becoming one.
pub(super) struct Merge {
    /// The score of the edge that joined them.
    pub height: f64,
    /// The later merge that took this group in, or `NONE`.
    pub parent: u32,
    /// The numbers of nodes on the two sides.
    pub sizes: [u32; 2],
    /// The product of the two sides' sums of degrees.
    pub volume_product: u128,
}

pub(super) struct Merges {
    /// By falling height.
    pub list: Vec<Merge>,
    /// For each merge, the edges of any score between its two sides. Apart from `list`, to stay in cache.
    pub edges_between: Vec<u64>,
    /// Each node's first merge, or `NONE` for a node without edges.
    pub first: Vec<u32>,
}

/// The node that this one was put under, and the merge that did so. A root has `merge == NONE`, which is later
/// than any merge.
#[derive(Clone, Copy)]
struct Step {
    up: u32,
    merge: u32,
}

#[derive(Clone, Copy)]
struct Group {
    size: u32,
    last_merge: u32,
    volume: u64,
}

/// Union by size without path compression: paths stay short, and still tell when two nodes met.
struct Forest {
    steps: Vec<Step>,
    groups: Vec<Group>,
    merges: Merges,
}

impl Forest {
    /// Edges of one height. Their first steps are fetched in a loop of their own, so that the cache misses overlap.
    fn add_edges(&mut self, edges: &[[u32; 2]], height: f64) {
        for batch in edges.chunks(64) {
            let mut fetched = 0;
            for ends in batch {
                fetched ^= self.steps[ends[1] as usize].up;
            }
            std::hint::black_box(fetched);
            for &ends in batch {
                self.add_edge(ends, height);
            }
        }
    }

    /// Joins the groups of the two ends. If they are one group already, credits the edge to the merge that made
    /// them so, which is how modularity learns of it.
    ///
    /// Merges grow later on every way up, since a root is put under another only after all below it. So
    /// taking the earlier of the two next steps replays history, and the step that brings the two ends together
    /// is the merge in which they met.
    ///
    /// Say merge 0 put x under y, and merge 1 put y under z. For the edge x-z, x steps to y by merge 0 and on to z
    /// by merge 1, so the edge lies between the two sides of merge 1.
    fn add_edge(&mut self, [mut a, mut b]: [u32; 2], height: f64) {
        let mut met_in = NONE;
        while a != b {
            let step_a = self.steps[a as usize];
            let step_b = self.steps[b as usize];
            if step_a.merge < step_b.merge {
                a = step_a.up;
                met_in = step_a.merge;
            } else if step_b.merge != NONE {
                b = step_b.up;
                met_in = step_b.merge;
            } else {
                // Both are roots.
                self.join([a, b], height);
                return;
            }
        }
        self.merges.edges_between[met_in as usize] += 1;
    }

    fn join(&mut self, roots: [u32; 2], height: f64) {
        let merge = self.merges.list.len() as u32;
        let [a, b] = roots.map(|root| self.groups[root as usize]);
        for (root, group) in roots.into_iter().zip([a, b]) {
            match group.last_merge {
                NONE => self.merges.first[root as usize] = merge,
                earlier => self.merges.list[earlier as usize].parent = merge,
            }
        }
        let [small, large] = if a.size < b.size { roots } else { [roots[1], roots[0]] };
        self.steps[small as usize] = Step { up: large, merge };
        self.groups[large as usize] = Group { size: a.size + b.size, last_merge: merge, volume: a.volume + b.volume };
        let volume_product = u128::from(a.volume) * u128::from(b.volume);
        self.merges.list.push(Merge { height, parent: NONE, sizes: [a.size, b.size], volume_product });
        self.merges.edges_between.push(1);
    }
}

impl Merges {
    pub fn new(weighted: &WeightedGraph, score: Score) -> Self {
        let crs = &weighted.graph.crs;
        let mut forest = Forest {
            steps: crs.nodes().map(|up| Step { up, merge: NONE }).collect(),
            groups: crs
                .nodes()
                .map(|node| Group { size: 1, last_merge: NONE, volume: crs.degree(node).into() })
                .collect(),
            merges: Self { list: Vec::new(), edges_between: Vec::new(), first: vec![NONE; crs.node_count()] },
        };
        match score {
            Score::Count => by_falling_count(weighted, |edges, height| forest.add_edges(edges, height)),
            _ => by_falling_score(weighted, score, |ends, height| forest.add_edge(ends, height)),
        }
        forest.merges
    }
}

/// A counting sort, at 8 bytes an edge.
fn by_falling_count(weighted: &WeightedGraph, mut visit: impl FnMut(&[[u32; 2]], f64)) {
    let mut by_weight: Vec<Vec<[u32; 2]>> =
        weighted.histogram().into_iter().map(|edges| Vec::with_capacity(edges as usize)).collect();
    for (a, b, slot) in weighted.graph.crs.edges() {
        by_weight[weighted.weights[slot] as usize].push([a, b]);
    }
    for (weight, edges) in by_weight.into_iter().enumerate().rev() {
        visit(&edges, weight as f64);
    }
}

fn by_falling_score(weighted: &WeightedGraph, score: Score, mut visit: impl FnMut([u32; 2], f64)) {
    let crs = &weighted.graph.crs;
    let mut edges = Vec::with_capacity(crs.edge_count());
    // Scores are not negative, so their bits sort as they do.
    for (a, b, slot) in crs.edges() {
        let height = score.of(weighted.weights[slot], crs.degree(a), crs.degree(b));
        edges.push((height.to_bits(), [a, b]));
    }
    edges.par_sort_unstable();
    for (bits, ends) in edges.into_iter().rev() {
        visit(ends, f64::from_bits(bits));
    }
}

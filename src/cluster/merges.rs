//! Kruskal's pass: joins nodes along their edges by falling score, and records each join.
//!
//! The joins are those of single linkage, as J. Gower and G. Ross show in "Minimum spanning trees and single
//! linkage cluster analysis" (1969).

use std::cmp::Reverse;

use rayon::prelude::*;

use super::NONE;
use crate::base::stop::checkpoint;
use crate::snn::{Score, WeightedGraph};
use crate::system::cpu::{prefetch, room_for_random_access};

const BATCH: usize = 1 << 15;
/// How many edges ahead the first steps of their ends are fetched.
const LOOKAHEAD: usize = 12;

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

#[derive(Clone, Copy)]
enum Meeting {
    In(u32),
    /// The roots of their two groups.
    Apart([u32; 2]),
}

/// Union by size without path compression: paths stay short, and still tell when two nodes met.
struct Forest {
    steps: Vec<Step>,
    groups: Vec<Group>,
    merges: Merges,
}

impl Forest {
    /// Takes the next edges by falling height, from which `read` gets the ends and the height.
    ///
    /// Most edges lie inside a group that an earlier batch has made. Finding the merge to credit those to changes
    /// nothing, so it is done in parallel, and only the others are added one by one.
    fn add_edges<E: Sync>(&mut self, edges: &[E], read: impl Fn(&E) -> ([u32; 2], f64) + Sync) {
        let mut meetings = Vec::new();
        for batch in edges.chunks(BATCH) {
            checkpoint();
            let meet = |(index, edge)| {
                if let Some(later) = batch.get(index + LOOKAHEAD) {
                    for end in read(later).0 {
                        prefetch(&self.steps, end as usize);
                    }
                }
                self.meet(read(edge).0)
            };
            batch.par_iter().enumerate().with_min_len(BATCH / 16).map(meet).collect_into_vec(&mut meetings);
            for (edge, &meeting) in batch.iter().zip(&meetings) {
                let meeting = if let Meeting::Apart(roots) = meeting { self.meet(roots) } else { meeting };
                match meeting {
                    Meeting::In(merge) => self.merges.edges_between[merge as usize] += 1,
                    Meeting::Apart(roots) => self.join(roots, read(edge).1),
                }
            }
        }
    }

    /// Finds the merge that put two different nodes into one group. An edge between them is credited to it, which
    /// is how modularity learns of the edge.
    ///
    /// Merges grow later on every way up, since a root is put under another only after all below it. So
    /// taking the earlier of the two next steps replays history, and the step that brings the two ends together
    /// is the merge in which they met.
    ///
    /// Say merge 0 put x under y, and merge 1 put y under z. For the edge x-z, x steps to y by merge 0 and on to z
    /// by merge 1, so the edge lies between the two sides of merge 1.
    #[inline]
    fn meet(&self, [mut a, mut b]: [u32; 2]) -> Meeting {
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
                return Meeting::Apart([a, b]);
            }
        }
        Meeting::In(met_in)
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
        let mut steps = room_for_random_access(crs.node_count());
        steps.extend(crs.nodes().map(|up| Step { up, merge: NONE }));
        let mut forest = Forest {
            steps,
            groups: crs
                .nodes()
                .map(|node| Group { size: 1, last_merge: NONE, volume: crs.degree(node).into() })
                .collect(),
            merges: Self {
                list: room_for_random_access(crs.node_count()),
                edges_between: room_for_random_access(crs.node_count()),
                first: vec![NONE; crs.node_count()],
            },
        };
        if score.is_whole() {
            for (weight, edges) in edges_by_count(weighted, score).into_iter().enumerate().rev() {
                forest.add_edges(&edges, |&ends| (ends, weight as f64));
            }
        } else {
            let edges = edges_by_falling_score(weighted, score);
            forest.add_edges(&edges, |edge| (edge.ends, edge.score));
        }
        forest.merges
    }
}

/// A counting sort, at 8 bytes an edge.
fn edges_by_count(weighted: &WeightedGraph, score: Score) -> Vec<Vec<[u32; 2]>> {
    let mut by_weight: Vec<Vec<[u32; 2]>> =
        weighted.histogram_of(score).into_iter().map(|edges| Vec::with_capacity(edges as usize)).collect();
    let counts = weighted.counts(score);
    for (a, b, slot) in weighted.graph.crs.edges() {
        by_weight[counts[slot] as usize].push([a, b]);
    }
    by_weight
}

struct ScoredEdge {
    score: f64,
    ends: [u32; 2],
}

fn edges_by_falling_score(weighted: &WeightedGraph, score: Score) -> Vec<ScoredEdge> {
    let crs = &weighted.graph.crs;
    let degrees = crs.degrees();
    let mut edges = room_for_random_access(crs.edge_count());
    // Each starts with its count, which is turned into the score in parallel.
    edges.extend(crs.edges().map(|(a, b, slot)| ScoredEdge { score: weighted.weights[slot].into(), ends: [a, b] }));
    edges.par_iter_mut().for_each(|edge| {
        let [a, b] = edge.ends.map(|end| degrees[end as usize]);
        edge.score = score.of(edge.score as u32, a, b);
    });
    // Scores are not negative, so their bits sort as they do. The order of ties decides the ids of stored clusters.
    let key = |edge: &ScoredEdge| {
        let [a, b] = edge.ends.map(u128::from);
        Reverse(u128::from(edge.score.to_bits()) << 64 | a << 32 | b)
    };
    edges.par_sort_unstable_by_key(key);
    edges
}

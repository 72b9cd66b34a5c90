//! Refines attached clusters into the communities that explain the graph best.
//!
//! Plain modularity merges small communities in a large graph and splits large ones in a sparse
//! graph. So the resolution is taken from the graph: first as the planted partition model's own
//! estimate, then by trying others and keeping the partition with the shortest description.

use std::f64::consts::SQRT_2;

use hashbrown::HashMap;

use super::leiden;
use super::planted_partition::{self, evidence};
use crate::cluster::modularity::ModularitySums;
use crate::graph::Crs;
use crate::snn::WeightedGraph;

/// Rounds at one resolution stop at this many, or when they add less modularity than this.
const MOST_ROUNDS: usize = 20;
const LEAST_GAIN: f64 = 1e-4;
/// Below about this resolution, any two halves of a graph merge.
const LOWEST_RESOLUTION: f64 = 0.5;

pub(crate) fn refine(weighted: &WeightedGraph, mut attached: Vec<u32>) -> Vec<u32> {
    let crs = &weighted.graph.crs;
    leiden::renumber(&mut attached);
    if crs.edge_count() == 0 {
        return attached;
    }
    let fitted = settle(crs, attached.clone(), None);
    let is_sound = |labels: &Vec<u32>| !slices_a_continuum(weighted, labels);
    let best = Some(fitted).filter(is_sound).map(|fitted| best_described(crs, fitted, &attached)).filter(is_sound);
    best.unwrap_or_else(|| settle(crs, attached, Some(1.0)))
}

/// Steps the resolution down from twice the fitted one, until the description has grown twice running.
fn best_described(crs: &Crs, fitted: Vec<u32>, attached: &[u32]) -> Vec<u32> {
    // A partition that explains less than no groups at all is no reason to leave the fitted one.
    let (mut best_evidence, mut best) = (evidence(crs, &fitted).max(0.0), fitted.clone());
    let (mut resolution, mut labels) = (2.0 * planted_partition::resolution(&ModularitySums::of(crs, &fitted)), fitted);
    let mut previous_evidence = f64::MIN;
    while resolution > LOWEST_RESOLUTION {
        let attempt = |start: Vec<u32>| {
            let labels = settle(crs, start, Some(resolution));
            (evidence(crs, &labels), labels)
        };
        // Until some structure is found, the last partition may be noise that is better forgotten.
        let (onward, afresh) =
            rayon::join(|| attempt(labels), || (best_evidence == 0.0).then(|| attempt(attached.to_vec())));
        let found;
        (found, labels) = afresh.filter(|afresh| afresh.0 > onward.0.max(0.0)).unwrap_or(onward);
        if found > best_evidence {
            (best_evidence, best) = (found, labels.clone());
        } else if best_evidence > 0.0 && found < previous_evidence && previous_evidence < best_evidence {
            break;
        }
        (previous_evidence, resolution) = (found, resolution / SQRT_2);
    }
    let polished = settle(crs, best.clone(), None);
    if evidence(crs, &polished) > best_evidence { polished } else { best }
}

/// Improves the partition until it rests: at a fixed resolution, or at the one it implies each round.
fn settle(crs: &Crs, mut labels: Vec<u32>, fixed: Option<f64>) -> Vec<u32> {
    let mut fit = ModularitySums::of(crs, &labels);
    for _ in 0..MOST_ROUNDS {
        let resolution = fixed.unwrap_or_else(|| planted_partition::resolution(&fit));
        labels = leiden::improve(crs, labels, resolution);
        let before = std::mem::replace(&mut fit, ModularitySums::of(crs, &labels));
        if fit.modularity_at(resolution) - before.modularity_at(resolution) < LEAST_GAIN {
            break;
        }
    }
    labels
}

/// The model takes edges between groups for noise. In a graph of nearest neighbours in space they
/// are not: it would cut a smooth region into ever smaller tiles. The sign of that is that most such
/// edges lie in triangles, and on borders heavier than chance.
fn slices_a_continuum(weighted: &WeightedGraph, labels: &[u32]) -> bool {
    let crs = &weighted.graph.crs;
    let mut volumes = vec![0.0; labels.len()];
    crs.nodes().for_each(|node| volumes[labels[node as usize] as usize] += f64::from(crs.degree(node)));
    // For each pair of groups: its edges, and those of them in a triangle.
    let mut borders: HashMap<[u32; 2], [u32; 2]> = HashMap::new();
    for (a, b, slot) in crs.edges() {
        let (a, b) = (labels[a as usize], labels[b as usize]);
        if a != b {
            let [edges, in_triangles] = borders.entry([a.min(b), a.max(b)]).or_default();
            (*edges, *in_triangles) = (*edges + 1, *in_triangles + u32::from(weighted.weights[slot] > 0));
        }
    }
    let (mut all, mut smooth) = (0u64, 0u64);
    for ([a, b], [edges, in_triangles]) in borders {
        let by_chance = volumes[a as usize] * volumes[b as usize] / crs.col_idx().len() as f64;
        all += u64::from(edges);
        smooth += if f64::from(edges) > by_chance { u64::from(in_triangles) } else { 0 };
    }
    2 * smooth > all
}

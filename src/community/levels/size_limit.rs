//! Splits the groups that are too large, and only those.

use crate::community::potts::{Mass, Potts};
use crate::community::sizes::size_of_each_label;
use crate::community::weighing::{Basis, Weighing};
use crate::community::{find, leiden};
use crate::graph::Graph;

/// The first of `levels`, with each group of more than `most_nodes` replaced by its parts at the others.
pub(crate) fn limit_sizes(graph: &Graph, basis: Basis, levels: &[Vec<u32>], most_nodes: u64) -> Vec<u32> {
    let mut labels = levels[0].clone();
    for finer in &levels[1..] {
        replace_large_groups(&mut labels, finer, most_nodes);
    }
    let sizes = size_of_each_label(&labels);
    if sizes.iter().any(|&size| size > most_nodes) {
        // No scale parts a clique or a star, so these parts only keep as many edges as the limit allows.
        let objective = Potts { most_nodes, ..Potts::new(Mass::Nodes, 0.0) };
        let network = find::network_of(graph, Weighing::of(graph, basis)).within(&labels);
        let (parts, _) = leiden::improve(&network, network.nodes().collect(), &objective);
        replace_large_groups(&mut labels, &parts, most_nodes);
    }
    labels
}

/// `parts` divide the large groups further.
fn replace_large_groups(labels: &mut [u32], parts: &[u32], most_nodes: u64) {
    let sizes = size_of_each_label(labels);
    let mut first_of_group = vec![None; labels.len()];
    let mut first_of_part = vec![None; labels.len()];
    for ((label, &part), node) in labels.iter_mut().zip(parts).zip(0..) {
        // To go by its first node keeps each group's label apart from each part's.
        let is_large = sizes[*label as usize] > most_nodes;
        let first = if is_large { &mut first_of_part[part as usize] } else { &mut first_of_group[*label as usize] };
        *label = *first.get_or_insert(node);
    }
}

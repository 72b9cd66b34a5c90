//! The degree-corrected planted partition model: edges fall at one rate inside groups, and at another
//! between them.
//!
//! M. Newman, "Equivalence between modularity optimization and maximum likelihood methods for community
//! detection" (2016), ties it to modularity. The cost of describing a partition follows L. Zhang and
//! T. Peixoto, "Statistical inference of assortative community structures" (2020).

use crate::cluster::modularity::ModularitySums;
use crate::graph::Crs;

/// How much denser than chance the graph is inside groups, and between them.
struct Rates {
    inside: f64,
    between: f64,
}

impl Rates {
    /// One edge is added to each side, so that neither rate is zero.
    fn of(sums: &ModularitySums) -> Self {
        let edges = sums.edges as f64;
        let inner = sums.inner_edges as f64;
        let expected_inner = sums.squared_volumes as f64 / (4.0 * edges);
        Self {
            inside: (inner + 1.0) / (expected_inner + 1.0),
            between: (edges - inner + 1.0) / (edges - expected_inner + 1.0),
        }
    }
}

/// The resolution at which raising modularity raises the model's likelihood: the logarithmic mean of its
/// two rates. Rounded, so that the last bit of a logarithm decides nothing.
pub(super) fn resolution(sums: &ModularitySums) -> f64 {
    let Rates { inside, between } = Rates::of(sums);
    let mean = if inside > between { (inside - between) / (inside / between).ln() } else { 1.0 };
    (mean * 1024.0).round() / 1024.0
}

/// How much shorter, in nats, the graph's description is with these groups than with none.
pub(super) fn evidence(crs: &Crs, labels: &[u32]) -> f64 {
    log_likelihood(&ModularitySums::of(crs, labels)) - cost_of_partition(crs, labels)
}

/// Measured from the likelihood of a graph without groups.
fn log_likelihood(sums: &ModularitySums) -> f64 {
    let Rates { inside, between } = Rates::of(sums);
    let outer_edges = sums.edges - sums.inner_edges;
    sums.inner_edges as f64 * inside.ln() + outer_edges as f64 * between.ln()
}

/// The nats that it takes to say how large the groups are, and who is in each. Nodes without edges are left out.
fn cost_of_partition(crs: &Crs, labels: &[u32]) -> f64 {
    let mut sizes = vec![0u32; labels.len()];
    let mut nodes = 0u32;
    let mut groups = 0u32;

    // Who is in each: ln(n! / Π size!), built up a node at a time.
    let mut cost_of_members = 0.0;
    for node in crs.nodes().filter(|&node| crs.degree(node) > 0) {
        let size = &mut sizes[labels[node as usize] as usize];
        if *size == 0 {
            groups += 1;
        }
        *size += 1;
        nodes += 1;
        cost_of_members += (f64::from(nodes) / f64::from(*size)).ln();
    }

    // How large they are: ln(C(n - 1, groups - 1) / groups!), since the groups' numbers mean nothing.
    let mut cost_of_sizes = 0.0;
    for group in 1..groups {
        cost_of_sizes += (f64::from(nodes - group) / f64::from(group) / f64::from(group + 1)).ln();
    }
    cost_of_members + cost_of_sizes
}

//! What is kept of each node's edges, so that a later graph shows where it has changed, and by how much.
//!
//! Each edge has a tag, which is a random number that depends on the names of its ends, and on its strength if the
//! groups go by that. A node's fingerprint is the sum of its tags.
//! Tags are as often negative as positive, so the square of a change in that sum grows with the number of
//! edges that came or went: N. Alon, Y. Matias and M. Szegedy, "The space complexity of approximating the frequency
//! moments" (1996).
//!
//! Stores hold fingerprints, so how they are made is part of the file format.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::base::scramble;
use crate::base::stop::checkpoint;
use crate::community::borders::BorderCounters;
use crate::community::labels::{relabelled, renumber};
use crate::community::network::Network;
use crate::community::weighing::Basis;
use crate::graph::Graph;

/// Tags run from minus this to just under it.
const LARGEST_TAG: i64 = 1 << 23;
const MEAN_SQUARE_OF_A_TAG: f64 = (LARGEST_TAG * LARGEST_TAG) as f64 / 3.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Trace {
    pub fingerprint: i64,
    /// How many more edges the node had into some other group than into its own. A search has its reasons to leave a
    /// node so, and only a greater lead is news.
    pub lead: u64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct GroupTrace {
    /// Roughly how many edges have come or gone at its nodes since it was last worn.
    pub wear: f64,
    /// The largest share of its edges that led to one other group. As with a node's lead, only a greater pull is news.
    pub pull: f64,
}

/// The [pull](GroupTrace::pull) on each node of a network of groups.
pub(super) fn pulls(groups: &Network<'_>) -> Vec<f64> {
    let pull_on = |group: u32| {
        let heaviest_border = groups.row(group).map(|(_, edges)| edges).max().unwrap_or(0);
        heaviest_border as f64 / groups.content(group).volume as f64
    };
    groups.nodes().map(pull_on).collect()
}

/// By their numbers, and with no wear.
pub(super) fn of_each_group(network: &Network<'_>, numbers: &[u32]) -> BTreeMap<u32, GroupTrace> {
    let mut labels = relabelled(numbers);
    let count = renumber(&mut labels);
    let pulls = pulls(&network.contract(&labels, count));
    let mut traces = BTreeMap::new();
    for (&number, &label) in numbers.iter().zip(&labels) {
        traces.entry(number).or_insert(GroupTrace { wear: 0.0, pull: pulls[label as usize] });
    }
    traces
}

pub(super) fn of_each_node(graph: &Graph, network: &Network<'_>, labels: &[u32]) -> Vec<Trace> {
    let counters = BorderCounters::new(labels.len());
    let trace_of = |(node, fingerprint): (usize, i64)| {
        let mut borders = counters.for_this_thread();
        borders.count(network, &[node as u32], labels);
        let most_edges = borders.iter().map(|(_, edges)| edges).max().unwrap_or(0);
        Trace { fingerprint, lead: most_edges - borders.edges_to(labels[node]) }
    };
    fingerprints(graph, network.units.weighing.basis()).into_par_iter().enumerate().map(trace_of).collect()
}

/// For each node, an estimate of how many of its edges came or went. It is 0 only if none did. A node with no trace
/// counts as wholly new.
pub(super) fn changed_edges(graph: &Graph, basis: Basis, earlier: &[Option<Trace>]) -> Vec<f64> {
    let mut changes = Vec::new();
    for ((node, fingerprint), trace) in graph.crs.nodes().zip(fingerprints(graph, basis)).zip(earlier) {
        changes.push(match trace {
            Some(trace) => (fingerprint as f64 - trace.fingerprint as f64).powi(2) / MEAN_SQUARE_OF_A_TAG,
            None => graph.crs.degree(node).into(),
        });
    }
    changes
}

fn fingerprints(graph: &Graph, basis: Basis) -> Vec<i64> {
    let hash_of = |node: u32| graph.name(node).bytes().fold(0, |hash, byte| scramble(hash ^ u64::from(byte)));
    let hashes: Vec<u64> = graph.crs.nodes().into_par_iter().map(hash_of).collect();
    let fingerprint_of = |node: u32| {
        checkpoint();
        let own = hashes[node as usize].rotate_left(32);
        let mut fingerprint = 0;
        for (slot, &other) in graph.crs.slots(node).zip(graph.crs.row(node)) {
            let strength = graph.strength_at(slot).get().filter(|_| basis == Basis::Strength).map_or(0, f64::to_bits);
            let hash = scramble(own ^ hashes[other as usize] ^ strength);
            fingerprint += (hash % (2 * LARGEST_TAG) as u64) as i64 - LARGEST_TAG;
        }
        fingerprint
    };
    graph.crs.nodes().into_par_iter().map(fingerprint_of).collect()
}

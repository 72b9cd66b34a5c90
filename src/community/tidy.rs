//! Makes what a search leaves fit to be given out: each group connected, and none a mere crumb.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use super::borders::Borders;
use super::labels::Members;
use super::network::Network;
use crate::cluster::NONE;

/// Splits each group into its connected pieces, and labels each by its first node.
pub(super) fn connected_pieces(network: &Network<'_>, labels: &[u32]) -> Vec<u32> {
    let count = labels.iter().max().map_or(0, |&last| last as usize + 1);
    let members = Members::new(labels, count);
    // Each task reads and writes only the entries of its own group.
    let pieces: Vec<AtomicU32> = labels.iter().map(|_| AtomicU32::new(NONE)).collect();
    let is_new = |node: u32| pieces[node as usize].load(Relaxed) == NONE;
    (0..count as u32).into_par_iter().for_each(|label| {
        for &first in members.of(label).iter().filter(|&&node| is_new(node)) {
            pieces[first as usize].store(first, Relaxed);
            let mut pending = vec![first];
            while let Some(node) = pending.pop() {
                for &other in
                    network.neighbors(node).iter().filter(|&&other| labels[other as usize] == label && is_new(other))
                {
                    pieces[other as usize].store(first, Relaxed);
                    pending.push(other);
                }
            }
        }
    });
    pieces.into_iter().map(AtomicU32::into_inner).collect()
}

/// Gives each group of fewer than `least_nodes` to the group that most of its edges lead to, if any do.
pub(super) fn absorb_crumbs(network: &Network<'_>, labels: &mut [u32], least_nodes: u64) {
    let mut sizes = vec![0; labels.len()];
    for node in network.nodes() {
        sizes[labels[node as usize] as usize] += network.content(node).nodes;
    }
    absorb(network, labels, |label| sizes[label as usize] < least_nodes);
}

/// The same for the groups that `is_crumb` picks by their labels.
pub(super) fn absorb(network: &Network<'_>, labels: &mut [u32], is_crumb: impl Fn(u32) -> bool) {
    let members = Members::new(labels, labels.len());
    // A crumb that has taken another in stays where it is, or the two would be parted.
    let mut is_host = vec![false; labels.len()];
    let mut borders = Borders::new(labels.len());
    for node in network.nodes() {
        let own = labels[node as usize];
        if !is_crumb(own) || is_host[own as usize] {
            continue;
        }
        borders.count(network, members.of(own), labels);
        let others = borders.iter().filter(|&(label, _)| label != own);
        if let Some((host, _)) = others.max_by_key(|&(_, edges)| edges) {
            for &member in members.of(own) {
                labels[member as usize] = host;
            }
            is_host[host as usize] = true;
        }
    }
}

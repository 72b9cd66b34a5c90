//! Partitions as one label for each node. A label is below the number of nodes.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::cluster::NONE;
use crate::graph::Crs;

/// Numbers the labels from 0 by first use, and returns their count.
pub(super) fn renumber(labels: &mut [u32]) -> usize {
    let mut numbers = vec![NONE; labels.len()];
    let mut count = 0;
    for label in labels {
        let number = &mut numbers[*label as usize];
        if *number == NONE {
            *number = count;
            count += 1;
        }
        *label = *number;
    }
    count as usize
}

/// The nodes of each label, in order.
pub(crate) struct Members {
    starts: Vec<u32>,
    nodes: Vec<u32>,
}

impl Members {
    /// The labels are below `count`.
    pub fn new(labels: &[u32], count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        for &label in labels {
            starts[label as usize + 1] += 1;
        }
        for label in 0..count {
            starts[label + 1] += starts[label];
        }
        let mut next = starts.clone();
        let mut nodes = vec![0; labels.len()];
        for (&label, node) in labels.iter().zip(0..) {
            nodes[next[label as usize] as usize] = node;
            next[label as usize] += 1;
        }
        Self { starts, nodes }
    }

    pub fn of(&self, label: u32) -> &[u32] {
        &self.nodes[self.starts[label as usize] as usize..self.starts[label as usize + 1] as usize]
    }
}

/// Splits each group into its connected pieces, and labels each by its first node.
pub(super) fn connected_pieces(crs: &Crs, labels: &[u32]) -> Vec<u32> {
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
                for &other in crs.row(node).iter().filter(|&&other| labels[other as usize] == label && is_new(other)) {
                    pieces[other as usize].store(first, Relaxed);
                    pending.push(other);
                }
            }
        }
    });
    pieces.into_iter().map(AtomicU32::into_inner).collect()
}

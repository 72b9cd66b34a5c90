//! Partitions as one label for each node. A label is below the number of nodes.

use crate::cluster::NONE;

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

//! The N×N table form of a graph, one bit a cell.

use rayon::prelude::*;

use super::{Crs, Direction};
use crate::base::{Error, Result};
use crate::system::Kernel;
use crate::system::cpu::Scanner;

/// The most nodes that the dense methods and the matrix export accept: a bit table of 50 MB.
pub const MAX_DENSE_NODES: usize = 20_000;

pub(crate) fn require_dense_size(node_count: usize) -> Result<()> {
    if node_count <= MAX_DENSE_NODES {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "the N×N table form is limited to {MAX_DENSE_NODES} nodes and this graph has {node_count}; use the crs form, which has no such limit"
    )))
}

pub(crate) struct BitTable {
    words_per_row: usize,
    words: Vec<u64>,
    scanner: Scanner,
}

impl BitTable {
    /// Sets the cell of each neighbour whose direction `include` accepts.
    pub fn new(crs: &Crs, include: impl Fn(Direction) -> bool + Sync) -> Result<Self> {
        require_dense_size(crs.node_count())?;
        let words_per_row = crs.node_count() / 64 + 1;
        let mut words = vec![0u64; words_per_row * crs.node_count()];
        words.par_chunks_mut(words_per_row).enumerate().for_each(|(node, row)| {
            for (neighbor, _) in crs.directed_row(node as u32).filter(|&(_, direction)| include(direction)) {
                row[neighbor as usize / 64] |= 1 << (neighbor % 64);
            }
        });
        Ok(Self { words_per_row, words, scanner: Scanner::new(Kernel::Auto)? })
    }

    fn row(&self, node: u32) -> &[u64] {
        &self.words[node as usize * self.words_per_row..][..self.words_per_row]
    }

    /// The number of columns set in both rows.
    pub fn shared(&self, a: u32, b: u32) -> u32 {
        self.scanner.shared_bits(self.row(a), self.row(b))
    }

    pub fn is_set(&self, row: u32, column: u32) -> bool {
        self.row(row)[column as usize / 64] >> (column % 64) & 1 == 1
    }
}

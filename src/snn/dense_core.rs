//! Bit rows for the best-connected nodes, between which most of the counting is.
//!
//! The nodes of highest degree get a column each, and the highest of those a row: their neighbours
//! with a column as bits, and only the rest as a list. The bits are counted 512 at a step, and in
//! tiles that stay in cache, which matters more: a scan of long rows is bound by memory.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use super::order::DegreeOrder;
use crate::base::stop::checkpoint;
use crate::graph::Crs;
use crate::system::cpu::Scanner;

const MOST_COLUMNS: usize = 63 * 512;
/// One cache line of bits costs about what four ids of a list do.
const COLUMNS_PER_ID: usize = 128;
/// The bits take no more memory than the graph's own rows, above this allowance.
const FREE_BYTES: usize = 4 << 20;
/// The rows of a tile are the columns of one word.
const TILE: usize = 64;
const NO_COLUMN: u16 = u16::MAX;

struct BitRow {
    /// The node's [`DegreeOrder::rank`].
    rank: u64,
    /// Bit c is set if the node of column c is a neighbour.
    bits: Box<[u64]>,
    /// The neighbours that have no column.
    rest: Vec<u32>,
    /// Where the node's full row starts among the slots.
    first_slot: usize,
    /// Where the neighbours that have a row stand in the full row.
    places: Vec<u32>,
}

impl BitRow {
    /// The first `row_count` columns are those of the nodes that have a row.
    fn new(crs: &Crs, node: u32, rank: u64, columns: &[u16], row_count: usize, words: usize) -> Self {
        let neighbors = crs.row(node);
        let column_of = |neighbor: u32| columns[neighbor as usize];
        let mut bits = vec![0u64; words].into_boxed_slice();
        for &neighbor in neighbors {
            // Whether there is a column is a coin toss. So rather than branch, a zero goes into the last word.
            let column = column_of(neighbor);
            let word = (column as usize / 64).min(words - 1);
            bits[word] |= u64::from(column != NO_COLUMN) << (column % 64);
        }
        let has_no_column = neighbors.iter().map(|&neighbor| (neighbor, column_of(neighbor) == NO_COLUMN));
        let has_row = |(place, &neighbor)| (place as u32, (column_of(neighbor) as usize) < row_count);
        let places = select(neighbors.iter().enumerate().map(has_row));
        Self { rank, bits, rest: select(has_no_column), first_slot: crs.slots(node).start, places }
    }
}

pub(super) struct DenseCore {
    /// Row i is the node of column i.
    rows: Vec<BitRow>,
    /// Each node's column, or `NO_COLUMN`.
    columns: Vec<u16>,
    /// The lowest class of degree whose nodes have rows.
    row_class: usize,
}

impl DenseCore {
    /// Chooses the nodes that get a column, and those of them that get a row, by whole classes of degree.
    ///
    /// Two things hold afterwards. Every neighbour of a node with a row is in its `bits` or in its `rest`, and
    /// never in both, so an edge's weight is the sum of a popcount and a scan. And the nodes with rows have
    /// the first columns, in the order of their ids, so a row's first set bits are in the order of `places`.
    ///
    /// Say nodes 2 and 7 get rows and node 5 only a column. The columns are then 2, 7, 5. If node 7 has the
    /// neighbours 1, 2, 5 and 9, its bits are 1, 0, 1; its rest is 1 and 9; and its one place is 1, that of node 2.
    pub fn new(crs: &Crs, order: &DegreeOrder) -> Self {
        let (column_class, column_count) = order.top(MOST_COLUMNS);
        // Whole cache lines, of 8 words or 512 bits.
        let words = column_count.div_ceil(512).max(1) * 8;

        // A row must be quicker to count than the list that it replaces, and all rows must fit their allowance.
        let profitable_class = DegreeOrder::class_of(words * 64 / COLUMNS_PER_ID);
        let affordable_rows = (size_of_val(crs.col_idx()) + FREE_BYTES) / (words * 8);
        let (affordable_class, _) = order.top(affordable_rows);
        let row_class = column_class.max(profitable_class).max(affordable_class);

        let members = crs.nodes().filter(|&node| order.class(node) >= column_class);
        let (with_row, without_row): (Vec<u32>, Vec<u32>) = members.partition(|&node| order.class(node) >= row_class);
        let mut columns = vec![NO_COLUMN; crs.node_count()];
        for (column, &node) in with_row.iter().chain(&without_row).enumerate() {
            columns[node as usize] = column as u16;
        }
        let row_of = |&node: &u32| BitRow::new(crs, node, order.rank(node), &columns, with_row.len(), words);
        let rows = with_row.par_iter().with_min_len(TILE).map(row_of).collect();
        Self { rows, columns, row_class }
    }

    /// Whether a node of this class has a row. If an edge's lower end has, so has its owner.
    #[inline]
    pub fn has_row(&self, class: usize) -> bool {
        class >= self.row_class
    }

    /// The class from which on no node has a list to scan. There is one only if all nodes have columns.
    pub fn first_class_without_lists(&self) -> usize {
        if self.columns.len() <= MOST_COLUMNS { self.row_class } else { usize::MAX }
    }

    /// The neighbours without a column of a node that has a row.
    #[inline]
    pub fn rest(&self, node: u32) -> &[u32] {
        &self.rows[self.columns[node as usize] as usize].rest
    }

    /// Completes each edge between two rows. The slot of its owner holds the count over `rest` so far.
    pub fn add_shared_bits(&self, scanner: Scanner, weights: &[AtomicU32]) {
        self.rows.par_chunks(TILE).enumerate().with_max_len(1).for_each(|(word, tile)| {
            checkpoint();
            // How many of each tile row's neighbours have gone by; they come in the order of `places`.
            let mut passed = [0; TILE];
            for other in &self.rows {
                let mut neighbors = other.bits[word] & (u64::MAX >> (TILE - tile.len()));
                if neighbors == 0 {
                    continue;
                }
                // The set bits before this word tell how far into `places` its neighbours are.
                let earlier = scanner.shared_bits(&other.bits[..word], &other.bits[..word]);
                for &place in &other.places[earlier as usize..][..neighbors.count_ones() as usize] {
                    let index = neighbors.trailing_zeros() as usize;
                    neighbors &= neighbors - 1;
                    let row = &tile[index];
                    if row.rank > other.rank {
                        let slot = &weights[row.first_slot + row.places[passed[index]] as usize];
                        let shared = slot.load(Relaxed) + scanner.shared_bits(&row.bits, &other.bits);
                        slot.store(shared, Relaxed);
                        weights[other.first_slot + place as usize].store(shared, Relaxed);
                    }
                    passed[index] += 1;
                }
            }
        });
    }
}

/// The values whose flag is set, picked without a branch.
fn select(flagged: impl ExactSizeIterator<Item = (u32, bool)>) -> Vec<u32> {
    let mut values = vec![0; flagged.len()];
    let mut kept = 0;
    for (value, is_kept) in flagged {
        values[kept] = value;
        kept += usize::from(is_kept);
    }
    values[..kept].to_vec()
}

//! The fast count.
//!
//! **Result:** for each slot, the number of nodes joined to both ends of its edge.
//!
//! **Demands:** only what [`Crs`] guarantees.
//!
//! **Method:** nodes are ordered by degree, and each edge belongs to its higher end. That end marks
//! its neighbours in a bit set once; each of its edges then costs one pass over the row of the
//! lower end. The same pass finds the edge's second slot. Between nodes of the [`DenseCore`], most of
//! that pass is a popcount.
//!
//! **Why it is fast:** the graph is counted in its own arrays, with no relabelled or oriented copy. An edge
//! has one owner, so threads share no counter and need one bit a node each. The marks stay in
//! cache, and the rows to scan are known early enough to prefetch.
//!
//! **Cost:** the sum over edges of the smaller degree, which is O(m^1.5) and linear around a hub. The
//! bound is that of N. Chiba and T. Nishizeki, "Arboricity and subgraph listing algorithms" (1985).

use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::dense_core::DenseCore;
use super::order::DegreeOrder;
use crate::base::stop::checkpoint;
use crate::graph::Crs;
use crate::system::cpu::{Marks, Scanner, prefetch, zeros_for_random_access};

/// Slots whose edges are picked out at a time, before any is scanned.
const BLOCK: usize = 2048;
/// How many edges ahead of the scan a row is prefetched.
const LOOKAHEAD: usize = 10;
/// By then the processor has noticed the pattern and fetches ahead by itself.
const MOST_IDS_PREFETCHED: usize = 384;
/// Shares of the slots for each thread. Few, since a hub's row is marked anew in each share it spans.
const SHARES_PER_THREAD: usize = 128;

pub(super) fn count(crs: &Crs, scanner: Scanner) -> Vec<u32> {
    let slot_count = crs.col_idx().len();
    let order = DegreeOrder::new(crs);
    let weights = zeros_for_random_access(slot_count).into_iter().map(AtomicU32::new).collect();
    let shared = Shared { crs, scanner, core: DenseCore::new(crs, &order), order, weights };
    let share = (slot_count / (rayon::current_num_threads() * SHARES_PER_THREAD)).max(BLOCK);
    let next_share = AtomicUsize::new(0);
    rayon::scope(|scope| {
        for _ in 0..rayon::current_num_threads().min(slot_count.div_ceil(share)) {
            scope.spawn(|_| {
                let mut worker = Worker::new(&shared);
                loop {
                    let start = next_share.fetch_add(share, Relaxed);
                    if start >= slot_count {
                        break;
                    }
                    let end = (start + share).min(slot_count);
                    for first in (start..end).step_by(BLOCK) {
                        worker.count_block(first..(first + BLOCK).min(end));
                    }
                }
            });
        }
    });
    shared.core.add_shared_bits(scanner, &shared.weights);
    shared.weights.into_iter().map(AtomicU32::into_inner).collect()
}

struct Shared<'a> {
    crs: &'a Crs,
    scanner: Scanner,
    order: DegreeOrder,
    core: DenseCore,
    weights: Vec<AtomicU32>,
}

/// An edge in the row of its owner.
#[derive(Clone, Copy, Default)]
struct Pick {
    /// Counted from the start of the block.
    slot: u32,
    owner: u32,
    other: u32,
}

/// The list to scan for an edge, and the first slot of that list if it is the other end's full row.
#[derive(Clone, Copy)]
struct ScanList<'a> {
    ids: &'a [u32],
    first_slot: Option<usize>,
}

struct Worker<'a> {
    shared: &'a Shared<'a>,
    picks: Vec<Pick>,
    lists: Vec<ScanList<'a>>,
    marks: Marks,
    marked_owner: Option<u32>,
}

impl<'a> Worker<'a> {
    fn new(shared: &'a Shared<'a>) -> Self {
        let marks = Marks::new(shared.crs.node_count());
        Self { shared, picks: vec![Pick::default(); BLOCK], lists: Vec::new(), marks, marked_owner: None }
    }

    /// Three short loops rather than one, so that the cache misses of each overlap.
    fn count_block(&mut self, slots: Range<usize>) {
        checkpoint();
        let Shared { crs, scanner, order, core, weights } = self.shared;
        let pick_count = self.pick(slots.clone());
        self.lists.clear();
        self.lists.extend(self.picks[..pick_count].iter().map(|pick| {
            if core.has_row(order.class(pick.other)) {
                ScanList { ids: core.rest(pick.other), first_slot: None }
            } else {
                ScanList { ids: crs.row(pick.other), first_slot: Some(crs.slots(pick.other).start) }
            }
        }));
        let share_per_id = 1.0 / crs.node_count() as f32;
        for index in 0..pick_count {
            let (pick, list) = (self.picks[index], self.lists[index]);
            if list.ids.is_empty() {
                continue;
            }
            if let Some(&ScanList { ids, first_slot }) = self.lists.get(index + LOOKAHEAD) {
                // A fixed number for short lists, so that most edges take no branch that depends on their length.
                for offset in [0, 16, 32, 48] {
                    prefetch(ids, offset.min(ids.len()));
                }
                for offset in (64..ids.len().min(MOST_IDS_PREFETCHED)).step_by(16) {
                    prefetch(ids, offset);
                }
                // In a row whose ids are spread evenly, the owner stands about here.
                let place = (pick.owner as f32 * share_per_id * ids.len() as u32 as f32) as u32;
                prefetch(weights, first_slot.unwrap_or(0) + place as usize);
            }
            self.mark(pick.owner);
            let scan = scanner.scan(&self.marks, list.ids, pick.owner);
            weights[slots.start + pick.slot as usize].store(scan.marked, Relaxed);
            if let Some(first_slot) = list.first_slot {
                weights[first_slot + scan.below as usize].store(scan.marked, Relaxed);
            }
        }
    }

    /// Lists the edges in `slots` that their row owns. The choice is a coin toss, so it has no branch.
    fn pick(&mut self, slots: Range<usize>) -> usize {
        let Shared { crs, order, core, .. } = self.shared;
        let (row_ptr, col_idx) = (crs.row_ptr(), &crs.col_idx()[slots.clone()]);
        let first_owner = row_ptr.partition_point(|&start| start <= slots.start) - 1;
        // How many rows start at each slot. Their running sum is the slot's row.
        let mut row_starts = [0u32; BLOCK];
        for start in row_ptr[first_owner + 1..].iter().take_while(|&&start| start < slots.end) {
            row_starts[start - slots.start] += 1;
        }
        // A leaf shares no neighbour, and a row that is all bits leaves nothing to scan.
        let scanned_classes = 2..core.first_class_without_lists();
        let mut owner = first_owner as u32;
        let mut count = 0;
        for (slot, (&other, &starts)) in col_idx.iter().zip(&row_starts).enumerate() {
            owner += starts;
            self.picks[count] = Pick { slot: slot as u32, owner, other };
            let is_owned = order.rank(other) < order.rank(owner);
            count += usize::from(is_owned & scanned_classes.contains(&order.class(other)));
        }
        count
    }

    #[inline]
    fn mark(&mut self, owner: u32) {
        if self.marked_owner == Some(owner) {
            return;
        }
        if let Some(previous) = self.marked_owner.replace(owner) {
            self.marks.clear(self.shared.crs.row(previous));
        }
        self.marks.fill(self.shared.crs.row(owner));
    }
}

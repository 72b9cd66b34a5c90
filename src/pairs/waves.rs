//! Makes a row for each node in parallel, and hands them over in order. They go in waves of bounded size, so they are
//! never all in memory.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::base::stop::checkpoint;
use crate::base::{Event, Flow, Progress};

const ENTRIES_IN_A_BATCH: usize = 1 << 15;
/// A wave may always have so many entries. Beyond that, it may have one of the longest rows for each thread.
const SMALLEST_WAVE: usize = 1 << 19;
/// A wave also ends after so much of the work, so that there is progress to report.
const FEWEST_WAVES: usize = 50;
const PHASE: &str = "pairs";

/// The rows of a graph's nodes.
pub(super) trait Rows: Sync {
    /// What one thread works with.
    type Scratch: Send;
    type Entry: Send;

    fn new_scratch(&self) -> Self::Scratch;

    /// A bound on the entries of a row, and a rough measure of the time that it takes.
    fn size_and_work(&self, node: u32) -> (usize, usize);

    /// `entries` is empty before.
    fn make(&self, node: u32, scratch: &mut Self::Scratch, entries: &mut Vec<Self::Entry>);
}

/// Calls `visit` with the entries, many at a time and in the order of their nodes, until it stops or fails. `finish` gets
/// each with its node and its place in the row.
pub(super) fn visit_batches<R: Rows, T: Copy + Send, F: Flow, E>(
    rows: &R,
    nodes: Range<u32>,
    progress: &Progress,
    finish: impl Fn(u32, usize, &R::Entry) -> T + Sync,
    mut visit: impl FnMut(&[T]) -> Result<F, E>,
) -> Result<(), E> {
    progress.phase(PHASE, || {
        let mut workers: Vec<Worker<R, T>> = (0..rayon::current_num_threads()).map(|_| Worker::new(rows)).collect();
        let mut batch = Vec::with_capacity(ENTRIES_IN_A_BATCH);
        for (wave, share_done) in waves(rows, nodes, workers.len()) {
            let next = AtomicU32::new(wave.start);
            workers.par_iter_mut().with_max_len(1).for_each(|worker| worker.take_part(rows, &finish, &next, &wave));
            for (_, row) in in_order(&workers) {
                for &entry in row {
                    batch.push(entry);
                    if batch.len() == ENTRIES_IN_A_BATCH {
                        if visit(&batch)?.flow().is_break() {
                            return Ok(());
                        }
                        batch.clear();
                    }
                }
            }
            progress.emit(Event::Advanced(PHASE, share_done));
        }
        if batch.is_empty() { Ok(()) } else { visit(&batch).map(drop) }
    })
}

/// Each with the share of the work that is done after it.
fn waves(rows: &impl Rows, nodes: Range<u32>, threads: usize) -> Vec<(Range<u32>, f64)> {
    let of_each: Vec<(usize, usize)> = nodes.clone().into_par_iter().map(|node| rows.size_and_work(node)).collect();
    let most_entries = SMALLEST_WAVE.max(threads * of_each.iter().map(|&(size, _)| size).max().unwrap_or(0));
    let all_work = of_each.iter().map(|&(_, work)| work).sum::<usize>().max(1);
    let most_work = SMALLEST_WAVE.max(all_work / FEWEST_WAVES);

    let mut waves = Vec::new();
    let (mut start, mut entries, mut work_before, mut work_done) = (nodes.start, 0, 0, 0);
    for (node, (size, work)) in nodes.clone().zip(of_each) {
        entries += size;
        work_done += work;
        if entries >= most_entries || work_done - work_before >= most_work || node + 1 == nodes.end {
            waves.push((start..node + 1, work_done as f64 / all_work as f64));
            (start, entries, work_before) = (node + 1, 0, work_done);
        }
    }
    waves
}

/// Threads that write to one cache line slow each other down.
#[repr(align(128))]
struct Worker<R: Rows, T> {
    scratch: R::Scratch,
    row: Vec<R::Entry>,
    entries: Vec<T>,
    /// The nodes whose rows it made in this wave, each with its entries.
    made: Vec<(u32, Range<usize>)>,
}

impl<R: Rows, T> Worker<R, T> {
    fn new(rows: &R) -> Self {
        Self { scratch: rows.new_scratch(), row: Vec::new(), entries: Vec::new(), made: Vec::new() }
    }

    /// Takes the next few nodes whenever it is free.
    fn take_part(
        &mut self,
        rows: &R,
        finish: impl Fn(u32, usize, &R::Entry) -> T,
        next: &AtomicU32,
        wave: &Range<u32>,
    ) {
        let few = (wave.len() as u32 / 256).clamp(1, 64);
        self.entries.clear();
        self.made.clear();
        loop {
            let first = next.fetch_add(few, Relaxed);
            if first >= wave.end {
                return;
            }
            for node in first..wave.end.min(first + few) {
                checkpoint();
                let start = self.entries.len();
                self.row.clear();
                rows.make(node, &mut self.scratch, &mut self.row);
                self.entries.extend(self.row.iter().enumerate().map(|(place, entry)| finish(node, place, entry)));
                self.made.push((node, start..self.entries.len()));
            }
        }
    }
}

fn in_order<R: Rows, T>(workers: &[Worker<R, T>]) -> Vec<(u32, &[T])> {
    let mut rows = Vec::new();
    for worker in workers {
        rows.extend(worker.made.iter().map(|(node, entries)| (*node, &worker.entries[entries.clone()])));
    }
    // It is a rising run for each worker, which a stable sort merges.
    rows.sort_by_key(|&(node, _)| node);
    rows
}

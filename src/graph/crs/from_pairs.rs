//! Sorts links into rows, in parallel.

use std::ops::Range;

use rayon::prelude::*;

use super::{Crs, Direction};
use crate::base::stop::checkpoint;
use crate::system::cpu::{room_for_random_access, zeros_for_random_access};

/// Each builder thread reads all pairs, so more threads than this only add traffic.
const MOST_BUILDERS: usize = 8;

impl Crs {
    /// Builds from links in any order, dropping self-links and repeats. Ids are below 2^31.
    pub fn from_pairs(node_count: usize, one_way: Vec<[u32; 2]>, two_way: Vec<[u32; 2]>) -> Self {
        let builders = rayon::current_num_threads().min(MOST_BUILDERS);
        let mut row_ptr = vec![0; node_count + 1];
        let share = node_count.div_ceil(builders).max(1);
        row_ptr[1..].par_chunks_mut(share).enumerate().for_each(|(part, counts)| {
            for_each_entry(&one_way, &two_way, part * share..part * share + counts.len(), |row, _| counts[row] += 1);
        });
        accumulate(&mut row_ptr);

        let mut entries = zeros_for_random_access(row_ptr[node_count]);
        let parts = split_rows(&row_ptr, builders);
        split_slots(&mut entries, &row_ptr, &parts).into_par_iter().zip(&parts).for_each(|(entries, rows)| {
            let mut next: Vec<usize> = room_for_random_access(rows.len());
            next.extend(row_ptr[rows.clone()].iter().map(|start| start - row_ptr[rows.start]));
            for_each_entry(&one_way, &two_way, rows.clone(), |row, entry| {
                entries[next[row]] = entry;
                next[row] += 1;
            });
        });
        drop((one_way, two_way));
        Self::from_entries(&row_ptr, entries)
    }

    /// Sorts each row of entries and merges those that name the same neighbour.
    fn from_entries(entry_ptr: &[usize], mut entries: Vec<u32>) -> Self {
        let parts = split_rows(entry_ptr, rayon::current_num_threads() * 8);
        let merged: Vec<(Vec<u32>, Vec<Direction>)> = split_slots(&mut entries, entry_ptr, &parts)
            .into_par_iter()
            .zip(&parts)
            .map(|(entries, rows)| merge_rows(entries, &entry_ptr[rows.start..=rows.end]))
            .collect();

        let mut row_ptr = room_for_random_access(entry_ptr.len());
        row_ptr.push(0);
        let mut directions = Vec::with_capacity(merged.iter().map(|(_, directions)| directions.len()).sum());
        for ((degrees, part_directions), rows) in merged.into_iter().zip(&parts) {
            let start = entry_ptr[rows.start];
            if start != directions.len() {
                entries.copy_within(start..start + part_directions.len(), directions.len());
            }
            row_ptr.extend(degrees.into_iter().map(|degree| degree as usize));
            directions.extend(part_directions);
        }
        accumulate(&mut row_ptr);
        entries.truncate(directions.len());
        entries.shrink_to_fit();
        Self { row_ptr, col_idx: entries, directions }
    }
}

/// Visits the entries that belong in `rows`, with the row counted from the range's start. An entry
/// is the neighbour's id times two, plus one if the link comes in.
#[inline]
fn for_each_entry(one_way: &[[u32; 2]], two_way: &[[u32; 2]], rows: Range<usize>, mut visit: impl FnMut(usize, u32)) {
    const BLOCK: usize = 256;
    // Whether an end falls in `rows` is a coin toss, so ends are filtered without a branch.
    let mut kept = [(0, 0); 4 * BLOCK];
    let blocks =
        one_way.chunks(BLOCK).map(|block| (block, false)).chain(two_way.chunks(BLOCK).map(|block| (block, true)));
    for (block, both) in blocks {
        checkpoint();
        let mut count = 0;
        for &[source, target] in block {
            let mut offer = |node: u32, entry: u32| {
                let row = node.wrapping_sub(rows.start as u32);
                kept[count] = (row, entry);
                count += usize::from(((row as usize) < rows.len()) & (source != target));
            };
            offer(source, target << 1);
            offer(target, source << 1 | 1);
            if both {
                offer(source, target << 1 | 1);
                offer(target, source << 1);
            }
        }
        for &(row, entry) in &kept[..count] {
            visit(row as usize, entry);
        }
    }
}

/// Leaves the rows' distinct neighbours at the front of `entries`; returns degrees and directions.
fn merge_rows(entries: &mut [u32], entry_ptr: &[usize]) -> (Vec<u32>, Vec<Direction>) {
    let mut degrees = Vec::with_capacity(entry_ptr.len() - 1);
    let mut directions: Vec<Direction> = Vec::with_capacity(entries.len());
    for bounds in entry_ptr.windows(2) {
        checkpoint();
        let row = bounds[0] - entry_ptr[0]..bounds[1] - entry_ptr[0];
        entries[row.clone()].sort_unstable();
        let row_start = directions.len();
        for index in row {
            let neighbor = entries[index] >> 1;
            let direction = if entries[index] & 1 == 0 { Direction::OUT } else { Direction::IN };
            let kept = directions.len();
            if kept > row_start && entries[kept - 1] == neighbor {
                directions[kept - 1].0 |= direction.0;
            } else {
                entries[kept] = neighbor;
                directions.push(direction);
            }
        }
        degrees.push((directions.len() - row_start) as u32);
    }
    (degrees, directions)
}

fn accumulate(counts: &mut [usize]) {
    for index in 1..counts.len() {
        counts[index] += counts[index - 1];
    }
}

/// Cuts the rows into at most `parts` ranges with about as many slots each.
fn split_rows(row_ptr: &[usize], parts: usize) -> Vec<Range<usize>> {
    let rows = row_ptr.len() - 1;
    let slots_per_part = row_ptr[rows] / parts;
    let mut ranges = Vec::new();
    let mut start = 0;
    for part in 1..=parts {
        let end = if part == parts { rows } else { row_ptr.partition_point(|&slot| slot < slots_per_part * part) };
        if end > start {
            ranges.push(start..end);
        }
        start = end;
    }
    ranges
}

/// Cuts an array with an item for each slot in the same places.
fn split_slots<'a, T>(mut per_slot: &'a mut [T], row_ptr: &[usize], parts: &[Range<usize>]) -> Vec<&'a mut [T]> {
    parts.iter().filter_map(|rows| per_slot.split_off_mut(..row_ptr[rows.end] - row_ptr[rows.start])).collect()
}

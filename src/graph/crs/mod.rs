//! The compressed-row form of a graph.

mod from_pairs;

use std::ops::Range;

use rayon::prelude::*;

use crate::base::stop::checkpoint;
use crate::system::cpu::{prefetch, room_for_random_access};

/// Which way the links of an edge run, seen from the row that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Direction(u8);

impl Direction {
    const OUT: Self = Self(1);
    const IN: Self = Self(2);

    pub fn new(is_out: bool, is_in: bool) -> Self {
        Self(u8::from(is_out) | u8::from(is_in) << 1)
    }

    pub fn is_out(self) -> bool {
        self.0 & Self::OUT.0 != 0
    }

    pub fn is_in(self) -> bool {
        self.0 & Self::IN.0 != 0
    }
}

/// Every edge stands in the rows of both its ends. Rows are sorted, and hold neither repeats nor
/// their own node. An index into `col_idx` is called a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Crs {
    row_ptr: Vec<usize>,
    col_idx: Vec<u32>,
    directions: Vec<Direction>,
}

/// Rows from outside, which may lack their mirror images.
pub(crate) struct UncheckedRows {
    pub row_ptr: Vec<usize>,
    pub col_idx: Vec<u32>,
    /// Whether the row's node links to the neighbour in this slot.
    pub linked: Vec<bool>,
}

impl Crs {
    /// Takes rows as they were stored, or gives them back if they break the rules of this type.
    pub fn from_rows(rows: UncheckedRows) -> Result<Self, UncheckedRows> {
        match Self::directions_if_valid(&rows) {
            Some(directions) => Ok(Self { row_ptr: rows.row_ptr, col_idx: rows.col_idx, directions }),
            None => Err(rows),
        }
    }

    fn directions_if_valid(UncheckedRows { row_ptr, col_idx, linked }: &UncheckedRows) -> Option<Vec<Direction>> {
        const LOOKAHEAD: usize = 16;
        let node_count = row_ptr.len() - 1;
        let mut directions = room_for_random_access(linked.len());
        directions.extend(linked.iter().map(|&is_out| Direction::new(is_out, false)));
        // Each row's slots that have no mirror yet. Rows are visited in order, so a row's smaller neighbours are met
        // in the order it lists them.
        let mut open: Vec<Range<usize>> = room_for_random_access(node_count);
        open.extend(row_ptr.windows(2).map(|bounds| bounds[0]..bounds[1]));
        for node in 0..node_count {
            checkpoint();
            let mut previous = node as u32;
            for slot in open[node].clone() {
                // Mirrors lie at random places, and are found in two steps.
                if let Some(&[soon, .., later]) = col_idx.get(slot + LOOKAHEAD..=slot + 2 * LOOKAHEAD) {
                    prefetch(&open, later as usize);
                    let mirror = open.get(soon as usize).map_or(0, |slots| slots.start);
                    prefetch(col_idx, mirror);
                    prefetch(&directions, mirror);
                }
                let neighbor = col_idx[slot];
                let mirror = open.get_mut(neighbor as usize)?.next()?;
                let (is_out, is_in) = (directions[slot].is_out(), directions[mirror].is_out());
                if neighbor <= previous || col_idx[mirror] as usize != node || !(is_out || is_in) {
                    return None;
                }
                directions[slot] = Direction::new(is_out, is_in);
                directions[mirror] = Direction::new(is_in, is_out);
                previous = neighbor;
            }
        }
        Some(directions)
    }

    /// The rows of the nodes in `kept`, which rise and include every node with an edge. Each edge keeps its slots.
    pub fn of_nodes(&self, kept: &[u32]) -> Self {
        let mut new_ids = vec![0; self.node_count()];
        let mut row_ptr = vec![0];
        for (&node, new_id) in kept.iter().zip(0..) {
            new_ids[node as usize] = new_id;
            row_ptr.push(self.slots(node).end);
        }
        let col_idx = self.col_idx.par_iter().map(|&node| new_ids[node as usize]).collect();
        Self { row_ptr, col_idx, directions: self.directions.clone() }
    }

    pub fn node_count(&self) -> usize {
        self.row_ptr.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.col_idx.len() / 2
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    /// Ascending.
    pub fn nodes_with_edges(&self) -> Vec<u32> {
        self.nodes().filter(|&node| self.degree(node) > 0).collect()
    }

    pub fn row_ptr(&self) -> &[usize] {
        &self.row_ptr
    }

    pub fn col_idx(&self) -> &[u32] {
        &self.col_idx
    }

    pub fn directions(&self) -> &[Direction] {
        &self.directions
    }

    #[inline]
    pub fn slots(&self, node: u32) -> Range<usize> {
        self.row_ptr[node as usize]..self.row_ptr[node as usize + 1]
    }

    #[inline]
    pub fn degree(&self, node: u32) -> u32 {
        self.slots(node).len() as u32
    }

    /// For looking degrees up at random, in half the memory of `row_ptr`.
    pub fn degrees(&self) -> Vec<u32> {
        self.nodes().map(|node| self.degree(node)).collect()
    }

    #[inline]
    pub fn row(&self, node: u32) -> &[u32] {
        &self.col_idx[self.slots(node)]
    }

    /// The neighbours of `node`, each with the way its links run.
    pub fn directed_row(&self, node: u32) -> impl Iterator<Item = (u32, Direction)> {
        self.row(node).iter().copied().zip(self.directions[self.slots(node)].iter().copied())
    }

    /// A value for each slot, from its node, its neighbour and its direction, worked out in parallel.
    pub fn map_slots<T: Clone + Default + Send>(&self, value_of: impl Fn(u32, u32, Direction) -> T + Sync) -> Vec<T> {
        let mut values = vec![T::default(); self.col_idx().len()];
        let mut rest = &mut values[..];
        let rows: Vec<&mut [T]> =
            self.nodes().filter_map(|node| rest.split_off_mut(..self.degree(node) as usize)).collect();
        rows.into_par_iter().zip(self.nodes()).for_each(|(row, node)| {
            checkpoint();
            for (value, (other, direction)) in row.iter_mut().zip(self.directed_row(node)) {
                *value = value_of(node, other, direction);
            }
        });
        values
    }

    pub fn slot(&self, node: u32, neighbor: u32) -> Option<usize> {
        self.row(node).binary_search(&neighbor).ok().map(|place| self.row_ptr[node as usize] + place)
    }

    /// Each edge once, as its smaller end, its larger end and its slot in the row of the smaller.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32, usize)> {
        self.nodes().flat_map(move |node| {
            let slots = self.slots(node);
            let first = slots.start + self.row(node).partition_point(|&neighbor| neighbor < node);
            (first..slots.end).map(move |slot| (node, self.col_idx[slot], slot))
        })
    }

    /// The same, with its slot in the row of the larger end too.
    pub fn edges_with_mirrors(&self) -> impl Iterator<Item = (u32, u32, [usize; 2])> {
        // Edges come in order, so each row meets its smaller neighbours in the order in which it lists them.
        let mut next_mirrors = self.row_ptr.clone();
        self.edges().map(move |(smaller, larger, slot)| {
            let mirror = next_mirrors[larger as usize];
            next_mirrors[larger as usize] += 1;
            (smaller, larger, [slot, mirror])
        })
    }
}

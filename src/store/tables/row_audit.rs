//! Tests what only the views rely on: each row's copy of a name, and which end it takes for the first.

use std::ops::Range;

use rusqlite::types::ValueRef;

use crate::graph::Names;
use crate::system::cpu::prefetch;

/// Names lie at random places, so rows are tested this many at a time, in a loop whose cache misses overlap.
const BATCH: usize = 1024;

struct HeldRow {
    node: u32,
    neighbor: u32,
    is_first: bool,
    /// Where its copy is in `copies`, if it has one.
    copy: Option<Range<usize>>,
}

pub(super) struct RowAudit {
    /// Each node's place in name order.
    ranks: Vec<u32>,
    held: Vec<HeldRow>,
    copies: Vec<u8>,
    flaw: Option<String>,
}

impl RowAudit {
    pub fn new(names: &Names) -> Self {
        Self { ranks: names.ranks(), held: Vec::new(), copies: Vec::new(), flaw: None }
    }

    pub fn push(&mut self, names: &Names, [node, neighbor]: [u32; 2], is_first: bool, copy: ValueRef<'_>) {
        let start = self.copies.len();
        // Anything but text counts as an empty copy, which no name equals.
        if let ValueRef::Text(bytes) = copy {
            self.copies.extend_from_slice(bytes);
        }
        let copy = if copy == ValueRef::Null { None } else { Some(start..self.copies.len()) };
        self.held.push(HeldRow { node, neighbor, is_first, copy });
        if self.held.len() == BATCH {
            self.test_held_rows(names);
        }
    }

    /// Describes the first row that is wrong.
    pub fn finish(mut self, names: &Names) -> Option<String> {
        self.test_held_rows(names);
        self.flaw
    }

    fn test_held_rows(&mut self, names: &Names) {
        let look_up = |row: &HeldRow| (names.bytes(row.neighbor), self.ranks[row.neighbor as usize]);
        let truths: Vec<(&[u8], u32)> = self.held.iter().map(look_up).collect();
        for (name, _) in &truths {
            prefetch(name, 0);
        }
        for (row, (name, rank)) in self.held.drain(..).zip(truths) {
            let is_true_copy = row.copy.is_none_or(|place| self.copies[place] == *name);
            let is_true_order = row.is_first == (self.ranks[row.node as usize] < rank);
            if !(is_true_copy && is_true_order) && self.flaw.is_none() {
                let [from, to] = [row.node, row.neighbor].map(|end| names.get(end));
                let wrong = if is_true_copy { "order" } else { "copy" };
                self.flaw = Some(format!("the row from {from:?} to {to:?} has the wrong {wrong} of names"));
            }
        }
        self.copies.clear();
    }
}

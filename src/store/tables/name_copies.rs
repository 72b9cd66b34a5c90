//! Chooses the rows that get a copy of their neighbour's name.
//!
//! A view reads a copy many times as fast as it looks a name up, but a copy in every row could double the
//! file. So copies may add about a quarter to it. They go first to the rows behind `edges`, then to the others
//! behind `links`, then to those that only `neighbors` reads; and within each, to the shortest names first.
//! A user can lift that budget for one store.

use rusqlite::Connection;

use super::adjacency::Class;
use crate::graph::Graph;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::system::cpu::prefetch;

/// A longer name would take the room of several others for one lookup saved.
const LONGEST: usize = 16;

/// Whether the budget was lifted.
pub(crate) fn are_all_copied(db: &Connection) -> StoreResult<bool> {
    Ok(migrate::format(db)? > 1 && db.prepare("SELECT 1 FROM snn_copies_all_names")?.exists([])?)
}

/// Takes effect for the rows that are written from now on.
pub(crate) fn copy_all(db: &Connection) -> StoreResult<()> {
    db.execute("INSERT INTO snn_copies_all_names VALUES (1)", [])?;
    Ok(())
}

pub(super) struct NameCopies {
    /// The bytes of each name, up to 255. Small enough to stay in cache.
    lengths: Vec<u8>,
    /// Each name that is short enough, padded, so that it costs one cache miss. Empty if none is.
    padded: Vec<[u8; LONGEST]>,
    /// For each priority, the longest name that is copied.
    longest: [u8; 3],
}

impl NameCopies {
    /// `class_of` takes a node and one of its slots.
    pub fn within_budget(graph: &Graph, class_of: impl Fn(u32, usize) -> Class) -> Self {
        let crs = &graph.crs;
        let lengths: Vec<u8> = graph.names.iter().map(|name| name.len().min(255) as u8).collect();
        let mut rows_by_length = [[0u64; 256]; 3];
        for node in crs.nodes() {
            for slot in crs.slots(node) {
                let length = lengths[crs.col_idx()[slot] as usize];
                rows_by_length[priority(class_of(node, slot))][length as usize] += 1;
            }
        }

        let mut room = budget(graph);
        let mut longest = [0; 3];
        for (rows_by_length, longest) in rows_by_length.iter().zip(&mut longest) {
            for (length, rows) in rows_by_length.iter().enumerate().take(LONGEST + 1) {
                let Some(left) = room.checked_sub(rows * length as u64) else { break };
                room = left;
                *longest = length as u8;
            }
        }
        let mut padded = Vec::new();
        if lengths.iter().any(|&length| usize::from(length) <= LONGEST) {
            padded = graph.names.iter().map(pad).collect();
        }
        Self { lengths, padded, longest }
    }

    #[inline]
    pub fn get(&self, class: Class, neighbor: u32) -> Option<&[u8]> {
        let length = self.lengths[neighbor as usize];
        if length > self.longest[priority(class)] {
            return None;
        }
        Some(&self.padded[neighbor as usize][..length.into()])
    }

    #[inline]
    pub fn prefetch(&self, neighbor: u32) {
        prefetch(&self.lengths, neighbor as usize);
        prefetch(&self.padded, neighbor as usize);
    }
}

fn pad(name: &str) -> [u8; LONGEST] {
    let mut padded = [0; LONGEST];
    if let Some(start) = padded.get_mut(..name.len()) {
        start.copy_from_slice(name.as_bytes());
    }
    padded
}

fn priority(class: Class) -> usize {
    match class {
        Class::First | Class::FirstAndLinked => 0,
        Class::LaterAndLinked => 1,
        Class::Later => 2,
    }
}

/// The bytes that copies may take: a quarter of what the file is estimated to have without them.
fn budget(graph: &Graph) -> u64 {
    /// Of the rows about one node, besides its name.
    const BYTES_PER_NODE: f64 = 56.0;
    /// In the table of nodes, its index and the members of clusters, on pages that are not quite full.
    const TIMES_EACH_NAME: f64 = 3.2;
    // Larger ids take more bytes.
    let bytes_per_row = match graph.node_count() {
        0..=0x7FFF => 14.0,
        0x8000..=0x7F_FFFF => 22.0,
        _ => 30.0,
    };
    let name_bytes: usize = graph.names.iter().map(str::len).sum();
    let of_nodes = BYTES_PER_NODE * graph.node_count() as f64 + TIMES_EACH_NAME * name_bytes as f64;
    let of_edges = bytes_per_row * graph.col_idx().len() as f64;
    ((of_edges + of_nodes) / 4.0) as u64
}

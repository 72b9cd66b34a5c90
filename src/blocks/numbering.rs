//! From named links to each node's row of ids.
//!
//! The node that is i-th in name order in part p, of P parts, has the id i × P + p. Every edge reaches the parts of both
//! its ends in both rounds, so a part sees the same names in each, and no table of ids has to travel.

use super::parcel::{Outbox, PARCEL_BYTES, Parcel, Unread, push_ascending, push_name, push_number};
use crate::base::{Error, Result};
use crate::graph::{Interner, MAX_NODES, Names};

/// Each entry is a node, a neighbour, and whether the neighbour is the link's source. Self-links are dropped.
pub fn scatter<'a>(links: impl Iterator<Item = (&'a str, &'a str)>, parts: u32) -> Vec<Parcel> {
    let mut outbox = Outbox::new(parts);
    for (source, target) in links.filter(|(source, target)| source != target) {
        for (node, neighbor, neighbor_links) in [(source, target, false), (target, source, true)] {
            let entry = outbox.entry_for(node);
            push_name(entry, neighbor);
            push_number(entry, neighbor_links.into());
        }
    }
    outbox.into_parcels()
}

/// Takes what [`scatter`] has sent to one part.
#[derive(Debug, Default)]
pub struct Numbering {
    nodes: Interner,
    /// For each entry, the node's place in `nodes` times two, plus one if the neighbour links to it.
    entries: Vec<u32>,
    neighbors: Names,
}

impl Numbering {
    /// # Errors
    /// If the parcel is damaged.
    pub fn take(&mut self, parcel: &[u8]) -> Result<()> {
        let mut unread = Unread(parcel);
        while !unread.is_empty() {
            let place = self.nodes.intern(unread.name()?);
            self.neighbors.push(unread.name()?);
            self.entries.push(place << 1 | unread.number()? as u32);
        }
        Ok(())
    }

    /// Each entry is a node, and the id of a neighbour times two, plus one if the node links to it.
    ///
    /// # Errors
    /// If the graph has more nodes than there are ids.
    pub fn finish(self, part: u32, parts: u32) -> Result<Vec<Parcel>> {
        let ranks = self.nodes.into_names().ranks();
        if ranks.len() as u64 * u64::from(parts) > MAX_NODES as u64 {
            return Err(Error::TooLarge(format!(
                "the graph has about as many nodes as the limit of {MAX_NODES}, or more"
            )));
        }
        let mut outbox = Outbox::new(parts);
        for (neighbor, entry) in self.neighbors.iter().zip(self.entries) {
            let id = ranks[entry as usize >> 1] * parts + part;
            push_number(outbox.entry_for(neighbor), (id << 1 | entry & 1).into());
        }
        Ok(outbox.into_parcels())
    }
}

/// Takes what [`Numbering`] has sent to one part.
#[derive(Debug, Default)]
pub struct RowBuilder {
    nodes: Interner,
    /// A node's place in `nodes`, above 32 bits of the entry's number.
    entries: Vec<u64>,
}

impl RowBuilder {
    /// # Errors
    /// If the parcel is damaged.
    pub fn take(&mut self, parcel: &[u8]) -> Result<()> {
        let mut unread = Unread(parcel);
        while !unread.is_empty() {
            let place = self.nodes.intern(unread.name()?);
            self.entries.push(u64::from(place) << 32 | unread.number()?);
        }
        Ok(())
    }

    /// The parcels have the part's number and then its nodes in the order of their ids, and must arrive in this order.
    /// A node is its name, its neighbours, and if `with_targets` those that it links to.
    pub fn finish(mut self, part: u32, with_targets: bool) -> Vec<Parcel> {
        let names = self.nodes.into_names();
        let ranks = names.ranks();
        for entry in &mut self.entries {
            *entry = u64::from(ranks[(*entry >> 32) as usize]) << 32 | u64::from(*entry as u32);
        }
        self.entries.sort_unstable();
        self.entries.dedup();

        let mut parcels: Vec<Parcel> = Vec::new();
        let mut ids = Vec::new();
        let rows = self.entries.chunk_by(|a, b| a >> 32 == b >> 32);
        for (node, row) in names.ids_in_name_order().into_iter().zip(rows) {
            if parcels.last().is_none_or(|parcel| parcel.bytes.len() >= PARCEL_BYTES) {
                let mut bytes = Vec::new();
                push_number(&mut bytes, part.into());
                parcels.push(Parcel { part, bytes });
            }
            let last = parcels.len() - 1;
            let bytes = &mut parcels[last].bytes;
            push_name(bytes, names.get(node));

            ids.clear();
            ids.extend(row.iter().map(|&entry| entry as u32 >> 1));
            ids.dedup();
            push_ascending(bytes, &ids);
            if with_targets {
                ids.clear();
                ids.extend(row.iter().filter(|&&entry| entry & 1 == 1).map(|&entry| entry as u32 >> 1));
                push_ascending(bytes, &ids);
            }
        }
        parcels
    }
}

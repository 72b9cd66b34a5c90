//! Weighs the edges between two blocks, or inside one, from their whole rows.
//!
//! The method is that of the kernel for one machine, with its vector code: the end of higher degree marks its row, and
//! the other's is scanned. So an edge costs its smaller degree, whatever the hubs.

use super::parcel::{Unread, damaged};
use crate::base::Result;
use crate::graph::{Names, name_order};
use crate::snn::{Score, jp};
use crate::system::Kernel;
use crate::system::cpu::{Marks, Scanner};

/// A list of ids for each node of the task.
#[derive(Debug, Default)]
struct Lists {
    ends: Vec<usize>,
    ids: Vec<u32>,
}

impl Lists {
    fn read_one(&mut self, unread: &mut Unread<'_>) -> Result<()> {
        unread.append_ascending(&mut self.ids)?;
        self.ends.push(self.ids.len());
        Ok(())
    }

    #[inline]
    fn of(&self, place: u32) -> &[u32] {
        let start = (place as usize).checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.ids[start..self.ends[place as usize]]
    }
}

/// Some of a task's edges, in columns. The ends are places among its [names](BlockPair::names), in name order.
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "they are the columns of the same names")]
pub struct WeighedEdges {
    pub source: Vec<u32>,
    pub target: Vec<u32>,
    pub snn: Vec<i64>,
    pub jaccard: Vec<f64>,
    pub cosine: Vec<f64>,
    /// Empty unless the rows have their targets.
    pub jp: Vec<i64>,
}

/// The rows of two blocks, which may be the same one.
#[derive(Debug)]
pub struct BlockPair {
    blocks: [u32; 2],
    block_count: u32,
    /// For each part, the place of its first node.
    starts: Vec<Option<u32>>,
    /// These three are by place.
    names: Names,
    ids: Vec<u32>,
    rows: Lists,
    targets: Option<Lists>,
    /// The place of the first node whose edges are still to be weighed.
    next_owner: u32,
    marks: Option<Marks>,
}

impl BlockPair {
    /// `parts` is a multiple of `block_count`.
    pub fn new(blocks: [u32; 2], block_count: u32, parts: u32, with_targets: bool) -> Self {
        Self {
            blocks,
            block_count,
            starts: vec![None; parts as usize],
            names: Names::default(),
            ids: Vec::new(),
            rows: Lists::default(),
            targets: with_targets.then(Lists::default),
            next_owner: 0,
            marks: None,
        }
    }

    /// Takes a parcel of rows. Those of one part have to come together, and in their order.
    ///
    /// # Errors
    /// If it is damaged.
    pub fn take(&mut self, parcel: &[u8]) -> Result<()> {
        let mut unread = Unread(parcel);
        let (part, parts) = (unread.number()? as u32, self.starts.len() as u32);
        let start = *self.starts.get_mut(part as usize).ok_or_else(damaged)?.get_or_insert(self.ids.len() as u32);
        while !unread.is_empty() {
            self.ids.push((self.ids.len() as u32 - start) * parts + part);
            self.names.push(unread.name()?);
            self.rows.read_one(&mut unread)?;
            if let Some(targets) = &mut self.targets {
                targets.read_one(&mut unread)?;
            }
        }
        Ok(())
    }

    /// Those of the task's nodes.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter()
    }

    /// Once all parcels are in, gives the next `least` edges or a few more. There are none at the end.
    ///
    /// # Errors
    /// If the rows lack a node.
    pub fn weigh_next(&mut self, least: usize) -> Result<WeighedEdges> {
        let scanner = Scanner::new(Kernel::Auto)?;
        let id_count = || self.rows.ids.iter().max().map_or(0, |&largest| largest as usize + 1);
        let mut marks = self.marks.take().unwrap_or_else(|| Marks::new(id_count()));
        let mut edges = WeighedEdges::default();
        let mut others = Vec::new();
        while edges.snn.len() < least && (self.next_owner as usize) < self.ids.len() {
            let owner = self.next_owner;
            self.next_owner += 1;
            self.list_lower_ends(owner, &mut others)?;
            if others.is_empty() {
                continue;
            }
            marks.fill(self.rows.of(owner));
            for &other in &others {
                let snn = scanner.scan(&marks, self.rows.of(other), self.ids[owner as usize]).marked;
                self.push_edge(&mut edges, [owner, other], snn);
            }
            marks.clear(self.rows.of(owner));
        }
        self.marks = Some(marks);
        Ok(edges)
    }

    /// The places of the owner's neighbours in the other block that have a lower degree, or the same and a lower id.
    fn list_lower_ends(&self, owner: u32, others: &mut Vec<u32>) -> Result<()> {
        let (id, row) = (self.ids[owner as usize], self.rows.of(owner));
        let other_block = if id % self.block_count == self.blocks[0] { self.blocks[1] } else { self.blocks[0] };
        let parts = self.starts.len() as u32;
        others.clear();
        for &neighbor in row.iter().filter(|&&neighbor| neighbor % self.block_count == other_block) {
            let place = self.starts[(neighbor % parts) as usize].map(|start| start + neighbor / parts);
            let place = place.filter(|&place| self.ids.get(place as usize) == Some(&neighbor)).ok_or_else(damaged)?;
            if (self.rows.of(place).len(), neighbor) < (row.len(), id) {
                others.push(place);
            }
        }
        Ok(())
    }

    fn push_edge(&self, edges: &mut WeighedEdges, [a, b]: [u32; 2], snn: u32) {
        let ends = if name_order(self.names.get(a), self.names.get(b)).is_lt() { [a, b] } else { [b, a] };
        let [source_degree, target_degree] = ends.map(|end| self.rows.of(end).len() as u32);
        edges.source.push(ends[0]);
        edges.target.push(ends[1]);
        edges.snn.push(snn.into());
        edges.jaccard.push(Score::Jaccard.of(snn, source_degree, target_degree));
        edges.cosine.push(Score::Cosine.of(snn, source_degree, target_degree));
        if let Some(targets) = &self.targets {
            let links = |from: u32, to: u32| targets.of(from).binary_search(&self.ids[to as usize]).is_ok();
            let jp = if links(a, b) && links(b, a) { jp::of_mutual_edge(targets.of(a), targets.of(b)) } else { 0 };
            edges.jp.push(jp.into());
        }
    }
}

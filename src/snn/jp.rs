//! The Jarvis-Patrick score of every edge. It is 0 unless both ends link to each other, and then 1 plus the number of
//! nodes that both link to. Only the links out are merged, so among k nearest neighbours an edge costs 2k steps.
//! Where k is a fair share of the nodes, rows of bits are compared instead.

use std::sync::OnceLock;

use crate::graph::{BitTable, Crs, Direction};

/// A step of a merge costs about what so many bits of a table do.
const MOST_BITS_PER_TARGET: usize = 256;

/// A score for each slot, counted when it is first asked for. It follows from the graph, so any two are equal.
#[derive(Clone, Debug, Default)]
pub(crate) struct JpScores(OnceLock<Vec<u32>>);

impl PartialEq for JpScores {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for JpScores {}

impl JpScores {
    pub fn of(&self, crs: &Crs) -> &[u32] {
        // Counting inside `get_or_init` could deadlock: a rayon thread that waits may take up a task that asks too.
        self.0.get().unwrap_or_else(|| {
            let scores = count(crs);
            self.0.get_or_init(|| scores)
        })
    }
}

fn count(crs: &Crs) -> Vec<u32> {
    let targets = Targets::new(crs);
    crs.map_slots(|node, other, direction| match direction.is_out() && direction.is_in() {
        true => of_sharing(targets.shared_by(node, other)),
        false => 0,
    })
}

/// The nodes that each node links to, ascending.
pub(crate) struct Targets {
    starts: Vec<usize>,
    nodes: Vec<u32>,
    /// The same as rows of bits, where those are quicker to compare.
    table: Option<BitTable>,
}

impl Targets {
    pub fn new(crs: &Crs) -> Self {
        let (mut starts, mut nodes) = (vec![0], Vec::new());
        for node in crs.nodes() {
            nodes.extend(crs.directed_row(node).filter(|(_, direction)| direction.is_out()).map(|(target, _)| target));
            starts.push(nodes.len());
        }
        let is_dense = crs.node_count().pow(2) <= MOST_BITS_PER_TARGET * nodes.len();
        let table = is_dense.then(|| BitTable::new(crs, Direction::is_out).ok()).flatten();
        Self { starts, nodes, table }
    }

    pub fn of(&self, node: u32) -> &[u32] {
        &self.nodes[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    pub fn shared_by(&self, a: u32, b: u32) -> u32 {
        match &self.table {
            Some(table) => table.shared(a, b),
            None => count_shared(self.of(a), self.of(b)),
        }
    }
}

/// From the ascending targets of its two ends.
pub(crate) fn of_mutual_edge(a: &[u32], b: &[u32]) -> u32 {
    of_sharing(count_shared(a, b))
}

/// Of a mutual edge whose ends share so many targets.
fn of_sharing(targets: u32) -> u32 {
    1 + targets
}

fn count_shared(a: &[u32], b: &[u32]) -> u32 {
    /// Beyond this ratio of lengths, searching the long list beats merging.
    const LOPSIDED: usize = 16;
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if long.len() > LOPSIDED * short.len() {
        return short.iter().filter(|target| long.binary_search(target).is_ok()).count() as u32;
    }
    let (mut in_short, mut in_long, mut shared) = (0, 0, 0);
    while let (Some(one), Some(other)) = (short.get(in_short), long.get(in_long)) {
        shared += u32::from(one == other);
        in_short += usize::from(one <= other);
        in_long += usize::from(other <= one);
    }
    shared
}

//! The graph that a search works on: the given one, or one whose nodes each stand for a set of its nodes.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::borders::{BorderCounters, Borders};
use super::group::Group;
use super::labels::Members;
use crate::base::stop::checkpoint;
use crate::graph::Crs;

pub(super) struct Network<'a> {
    row_ptr: Cow<'a, [usize]>,
    col_idx: Cow<'a, [u32]>,
    /// The given edges behind each slot, where an edge of weight w counts as w edges. Empty if all are 1.
    multiplicities: Vec<u64>,
    /// The given nodes behind each node. Empty if that and the weights are all 1.
    contents: Vec<Group>,
}

impl<'a> Network<'a> {
    pub fn of(crs: &'a Crs) -> Self {
        let (row_ptr, col_idx) = (crs.row_ptr().into(), crs.col_idx().into());
        Self { row_ptr, col_idx, multiplicities: Vec::new(), contents: Vec::new() }
    }

    /// With a weight above 0 for each slot. Only modularity may be asked of it, since no degrees are squared.
    pub fn weighted(crs: &'a Crs, weights: Vec<u64>) -> Self {
        let content = |node| Group { nodes: 1, volume: weights[crs.slots(node)].iter().sum(), ..Group::default() };
        Self { contents: crs.nodes().map(content).collect(), multiplicities: weights, ..Self::of(crs) }
    }

    pub fn len(&self) -> usize {
        self.row_ptr.len() - 1
    }

    /// The sum of the given nodes' degrees.
    pub fn volume(&self) -> u64 {
        if self.contents.is_empty() {
            self.col_idx.len() as u64
        } else {
            self.contents.iter().map(|content| content.volume).sum()
        }
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.len() as u32
    }

    /// All nodes, each far in id from those just before it. Where ids follow the graph's layout, nodes that are taken in
    /// their order would each join the group that the last ones built, and it would grow without end.
    pub fn scattered_nodes(&self) -> impl Iterator<Item = u32> + use<> {
        const GOLDEN_SECTION: f64 = 0.618_033_988_749_895;
        let count = self.len();
        let mut step = (count as f64 * GOLDEN_SECTION) as usize;
        // Only then do the steps reach every node.
        while greatest_common_divisor(step, count) > 1 {
            step += 1;
        }
        let next = move |&node: &usize| Some(if node + step < count { node + step } else { node + step - count });
        std::iter::successors(Some(0), next).take(count).map(|node| node as u32)
    }

    #[inline]
    fn slots(&self, node: u32) -> Range<usize> {
        self.row_ptr[node as usize]..self.row_ptr[node as usize + 1]
    }

    #[inline]
    pub fn content(&self, node: u32) -> Group {
        match self.contents.get(node as usize) {
            Some(&content) => content,
            None => Group::of_node(self.slots(node).len() as u64),
        }
    }

    #[inline]
    pub fn neighbors(&self, node: u32) -> &[u32] {
        &self.col_idx[self.slots(node)]
    }

    /// Each neighbour, with the number of given edges that lead to it.
    #[inline]
    pub fn row(&self, node: u32) -> impl Iterator<Item = (u32, u64)> {
        let multiplicities = self.multiplicities.get(self.slots(node)).unwrap_or_default();
        let edges = move |place| multiplicities.get(place).copied().unwrap_or(1);
        self.neighbors(node).iter().enumerate().map(move |(place, &other)| (other, edges(place)))
    }

    /// The sums of `members`, which are all the nodes of one label.
    pub fn sum_up(&self, members: &[u32], labels: &[u32]) -> Group {
        checkpoint();
        let mut group = Group::default();
        let mut inner_ends = 0;
        for &node in members {
            group = group.with(self.content(node), 0);
            for (other, edges) in self.row(node) {
                inner_ends += edges * u64::from(labels[other as usize] == labels[node as usize]);
            }
        }
        group.inner_edges += inner_ends / 2;
        group
    }

    /// The network with one node for each label. The labels run from 0 to `count`.
    pub fn contract(&self, labels: &[u32], count: usize) -> Network<'static> {
        let members = Members::new(labels, count);
        let counters = BorderCounters::new(count);
        let contract_one = |label: u32| {
            checkpoint();
            let mut borders = counters.for_this_thread();
            borders.count(self, members.of(label), labels);
            let row: Vec<(u32, u64)> = borders.iter().filter(|&(other, _)| other != label).collect();
            (self.sum_up(members.of(label), labels), row)
        };
        let (contents, rows): (Vec<_>, Vec<_>) = (0..count as u32).into_par_iter().map(contract_one).unzip();

        let mut row_ptr = vec![0];
        for row in &rows {
            row_ptr.push(row_ptr[row_ptr.len() - 1] + row.len());
        }
        let (col_idx, multiplicities): (Vec<u32>, _) = rows.into_iter().flatten().unzip();
        Network { row_ptr: row_ptr.into(), col_idx: col_idx.into(), multiplicities, contents }
    }
}

impl Borders {
    /// Starts afresh with the edges of `nodes`.
    #[inline]
    pub fn count(&mut self, network: &Network<'_>, nodes: &[u32], labels: &[u32]) {
        self.clear();
        for &node in nodes {
            for (other, edges) in network.row(node) {
                self.add(labels[other as usize], edges);
            }
        }
    }
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

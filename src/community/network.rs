//! The graph that a search works on: the given one, or one whose nodes each stand for a set of its nodes.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::borders::{BorderCounters, Borders};
use super::group::Group;
use super::labels::Members;
use super::short_cuts::ShortCuts;
use super::weighing::{Units, Weighing};
use crate::base::stop::checkpoint;
use crate::graph::Crs;

const TASKS_OF_CONTRACTING: usize = 256;

pub(super) struct Network<'a> {
    row_ptr: Cow<'a, [usize]>,
    col_idx: Cow<'a, [u32]>,
    /// The given edges behind each slot, where an edge of weight w counts as w edges. Empty if all are 1.
    multiplicities: Vec<u64>,
    /// The given nodes behind each node. Empty if that and the weights are all 1.
    contents: Vec<Group>,
    pub units: Units,
}

impl<'a> Network<'a> {
    pub fn of(crs: &'a Crs) -> Self {
        let (row_ptr, col_idx) = (crs.row_ptr().into(), crs.col_idx().into());
        Self { row_ptr, col_idx, ..Self::default() }
    }

    /// With a multiplicity above 0 for each slot.
    pub fn weighted(crs: &'a Crs, multiplicities: Vec<u64>, units: Units) -> Self {
        let content = |node| {
            let volume = multiplicities[crs.slots(node)].iter().sum();
            let degree = volume as f64 / units.edge;
            Group { nodes: 1, volume, squared_degrees: (degree * degree) as u64, inner_edges: 0 }
        };
        Self { contents: crs.nodes().map(content).collect(), multiplicities, units, ..Self::of(crs) }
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

    /// Two for each edge of this network, whatever its multiplicity.
    pub fn slot_count(&self) -> usize {
        self.col_idx.len()
    }

    pub fn short_cuts(&self) -> ShortCuts {
        ShortCuts::for_size(self.len(), self.slot_count())
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.len() as u32
    }

    /// All nodes, in short runs that are each far in id from those just before. Where ids follow the graph's layout,
    /// nodes that are taken in their order would each join the group that the last ones built, and it would grow without end.
    pub fn scattered_nodes(&self) -> impl Iterator<Item = u32> + use<> {
        const GOLDEN_SECTION: f64 = 0.618_033_988_749_895;
        const FEWEST_RUNS: usize = 1 << 14;
        let nodes = self.len();
        let run = (nodes / FEWEST_RUNS).clamp(1, self.short_cuts().longest_run);
        let count = nodes.div_ceil(run);
        let mut step = (count as f64 * GOLDEN_SECTION) as usize;
        // Only then do the steps reach every node.
        while greatest_common_divisor(step, count) > 1 {
            step += 1;
        }
        let next = move |&node: &usize| Some(if node + step < count { node + step } else { node + step - count });
        let run_of = move |place: usize| (place * run) as u32..nodes.min((place + 1) * run) as u32;
        std::iter::successors(Some(0), next).take(count).flat_map(run_of)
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

    /// The given edges from a node to others of its label.
    #[inline]
    pub fn edges_inside(&self, node: u32, labels: &[u32]) -> u64 {
        let own = labels[node as usize];
        self.row(node).map(|(other, edges)| edges * u64::from(labels[other as usize] == own)).sum()
    }

    /// The sums of `members`, which are all the nodes of one label.
    pub fn sum_up(&self, members: &[u32], labels: &[u32]) -> Group {
        checkpoint();
        let mut group = Group::default();
        let mut inner_ends = 0;
        for &node in members {
            group = group.with(self.content(node), 0);
            inner_ends += self.edges_inside(node, labels);
        }
        group.inner_edges += inner_ends / 2;
        group
    }

    /// The same nodes, with only the edges between two of one label. A search on it never joins two labels.
    pub fn within(&self, labels: &[u32]) -> Network<'static> {
        self.part(self.nodes(), |node, other| (labels[other as usize] == labels[node as usize]).then_some(other))
    }

    /// Only `members`, which rise, and the edges among them.
    pub fn among(&self, members: &[u32]) -> Network<'static> {
        self.part(members.iter().copied(), |_, other| Some(members.binary_search(&other).ok()? as u32))
    }

    /// Some of the nodes, each with its content as it is. `place_of` gets the two ends of an edge, and gives the place
    /// of the second among `nodes` if the edge is to be kept.
    pub fn part(
        &self,
        nodes: impl Iterator<Item = u32>,
        place_of: impl Fn(u32, u32) -> Option<u32>,
    ) -> Network<'static> {
        let mut row_ptr = vec![0];
        let (mut col_idx, mut multiplicities, mut contents) = (Vec::new(), Vec::new(), Vec::new());
        for node in nodes {
            checkpoint();
            for (other, edges) in self.row(node) {
                let Some(place) = place_of(node, other) else { continue };
                col_idx.push(place);
                if !self.multiplicities.is_empty() {
                    multiplicities.push(edges);
                }
            }
            row_ptr.push(col_idx.len());
            contents.push(self.content(node));
        }
        Network { row_ptr: row_ptr.into(), col_idx: col_idx.into(), multiplicities, contents, units: self.units }
    }

    /// The same nodes and edges, as if the given nodes had no others.
    pub fn by_itself(&self) -> Network<'_> {
        let volume_of = |node| self.row(node).map(|(_, edges)| edges).sum();
        Network {
            row_ptr: Cow::Borrowed(&self.row_ptr),
            col_idx: Cow::Borrowed(&self.col_idx),
            multiplicities: self.multiplicities.clone(),
            units: self.units,
            contents: self
                .nodes()
                .map(|node| Group { nodes: 1, volume: volume_of(node), ..Group::default() })
                .collect(),
        }
    }

    pub fn has_edges(&self) -> bool {
        !self.col_idx.is_empty()
    }

    /// The share of the given edges that are not inside one node.
    pub fn share_between_nodes(&self) -> f64 {
        let inner_edges: u64 = self.contents.iter().map(|content| content.inner_edges).sum();
        1.0 - (2 * inner_edges) as f64 / self.volume() as f64
    }

    /// The network with one node for each label. The labels run from 0 to `count`.
    pub fn contract(&self, labels: &[u32], count: usize) -> Network<'static> {
        let members = Members::new(labels, count);
        let counters = BorderCounters::new(count);
        // Few labels can hold many nodes, so there must be enough tasks to share them out.
        let labels_per_task = count.div_ceil(TASKS_OF_CONTRACTING).max(1);
        let contract_some = |first: usize| {
            checkpoint();
            let mut borders = counters.for_this_thread();
            let mut part = Network::default();
            for label in first as u32..count.min(first + labels_per_task) as u32 {
                borders.count(self, members.of(label), labels);
                let add = |sum: Group, &node: &u32| sum.with(self.content(node), 0);
                let mut content = members.of(label).iter().fold(Group::default(), add);
                content.inner_edges += borders.edges_to(label) / 2;
                part.push(content, borders.iter().filter(|&(other, _)| other != label));
            }
            part
        };
        let parts = (0..count).into_par_iter().step_by(labels_per_task).map(contract_some).collect();
        Network { units: self.units, ..Network::joined(parts) }
    }

    fn push(&mut self, content: Group, row: impl Iterator<Item = (u32, u64)>) {
        let col_idx = self.col_idx.to_mut();
        for (other, edges) in row {
            col_idx.push(other);
            self.multiplicities.push(edges);
        }
        self.row_ptr.to_mut().push(col_idx.len());
        self.contents.push(content);
    }

    /// The nodes of each part in turn.
    fn joined(parts: Vec<Self>) -> Self {
        let slots = parts.iter().map(|part| part.col_idx.len()).sum();
        let mut whole = Self::default();
        whole.col_idx.to_mut().reserve_exact(slots);
        whole.multiplicities.reserve_exact(slots);
        for part in parts {
            let offset = whole.col_idx.len();
            whole.row_ptr.to_mut().extend(part.row_ptr[1..].iter().map(|end| offset + end));
            whole.col_idx.to_mut().extend_from_slice(&part.col_idx);
            whole.multiplicities.extend(part.multiplicities);
            whole.contents.extend(part.contents);
        }
        whole
    }
}

impl Default for Network<'_> {
    fn default() -> Self {
        Self {
            row_ptr: vec![0].into(),
            col_idx: Cow::default(),
            multiplicities: Vec::new(),
            contents: Vec::new(),
            units: Units::plain(Weighing::Alike),
        }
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

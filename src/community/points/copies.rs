//! Keeps equal points in one group, and that with the blob that they lie in.
//!
//! Many copies fill each other's lists, and those of the points around them. They then look like a dense group of their
//! own, with a hole around it.

use crate::community::borders::Borders;
use crate::community::labels::Members;
use crate::community::network::Network;
use crate::community::tidy::connected_pieces;
use crate::graph::Graph;

pub(in crate::community) struct Copies<'a> {
    graph: &'a Graph,
    /// For each point, the first that is equal to it. Empty if no two are.
    firsts: Vec<u32>,
}

impl<'a> Copies<'a> {
    pub fn of(graph: &'a Graph) -> Self {
        let mut firsts = graph.first_copies();
        if firsts.iter().zip(0..).all(|(&first, node)| first == node) {
            firsts.clear();
        }
        Self { graph, firsts }
    }

    /// Every copy goes where the first is. So levels that were nested stay so.
    pub fn unite(&self, labels: &mut Vec<u32>) {
        if self.firsts.iter().zip(&*labels).any(|(&first, &label)| labels[first as usize] != label) {
            let united: Vec<u32> = self.firsts.iter().map(|&first| labels[first as usize]).collect();
            *labels = connected_pieces(&Network::of(&self.graph.crs), &united);
        }
    }

    /// Also gives each group that only its copies hold together to the group that it borders on most.
    pub fn settle(&self, labels: &mut Vec<u32>) {
        self.unite(labels);
        let (network, members) = (Network::of(&self.graph.crs), Members::new(labels, labels.len()));
        let is_in_a_heap = self.heaps();
        let (mut borders, mut is_host) = (Borders::new(labels.len()), vec![false; labels.len()]);
        for label in 0..is_in_a_heap.len() as u32 {
            let group = members.of(label);
            if is_host[label as usize] || !group.iter().any(|&node| is_in_a_heap[node as usize]) {
                continue;
            }
            borders.count(&network, group, labels);
            let Some((host, border)) =
                borders.iter().filter(|&(other, _)| other != label).max_by_key(|&(_, edges)| edges)
            else {
                continue;
            };
            let is_another_member = |&&node: &&u32| !is_in_a_heap[node as usize] && labels[node as usize] == label;
            let ends_among_the_others =
                |&node: &u32| network.neighbors(node).iter().filter(is_another_member).count() as u64;
            let own_edges = group.iter().filter(is_another_member).map(ends_among_the_others).sum::<u64>() / 2;
            if border > own_edges {
                group.iter().for_each(|&node| labels[node as usize] = host);
                is_host[host as usize] = true;
            }
        }
    }

    /// Tells for each point whether it has so many copies that they fill half of its list.
    fn heaps(&self) -> Vec<bool> {
        let geometry = self.graph.geometry.as_ref().filter(|_| !self.firsts.is_empty());
        geometry.map_or(Vec::new(), |geometry| geometry.inner_radii.iter().map(|&radius| radius == 0.0).collect())
    }
}

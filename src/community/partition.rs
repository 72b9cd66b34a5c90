//! A partition that is being improved, with the sums of its groups and what is left to look at.

use rayon::prelude::*;

use super::borders::BorderCounters;
use super::group::{Group, Objective};
use super::labels::{Members, renumber};
use super::network::Network;
use crate::base::stop::checkpoint;

pub(super) struct Partition<'a> {
    pub network: &'a Network<'a>,
    pub labels: Vec<u32>,
    /// By label. Some may be empty.
    pub groups: Vec<Group>,
    /// For each node, whether its surroundings have changed since it last chose a group.
    pub is_due: Vec<bool>,
    /// For each group, whether it has changed since it last looked for another to merge with.
    pub has_changed: Vec<bool>,
    pub counters: BorderCounters,
}

impl<'a> Partition<'a> {
    pub fn new(network: &'a Network<'a>, mut labels: Vec<u32>) -> Self {
        let count = renumber(&mut labels);
        let members = Members::new(&labels, count);
        let groups =
            (0..count as u32).into_par_iter().map(|label| network.sum_up(members.of(label), &labels)).collect();
        Self::of_groups(network, labels, groups)
    }

    pub fn of_single_nodes(network: &'a Network<'a>) -> Self {
        Self::of_groups(network, network.nodes().collect(), network.nodes().map(|node| network.content(node)).collect())
    }

    fn of_groups(network: &'a Network<'a>, labels: Vec<u32>, groups: Vec<Group>) -> Self {
        Self {
            network,
            labels,
            is_due: vec![true; network.len()],
            has_changed: vec![true; groups.len()],
            groups,
            counters: BorderCounters::new(network.len()),
        }
    }

    /// Drops the empty groups, so that the others lie closer together in memory.
    pub fn compact(&mut self) {
        let mut new_labels = vec![0; self.groups.len()];
        let mut count = 0;
        for (label, new_label) in new_labels.iter_mut().enumerate() {
            if self.groups[label].nodes > 0 {
                self.groups[count] = self.groups[label];
                self.has_changed[count] = self.has_changed[label];
                *new_label = count as u32;
                count += 1;
            }
        }
        self.groups.truncate(count);
        self.has_changed.truncate(count);
        self.labels.par_iter_mut().for_each(|label| *label = new_labels[*label as usize]);
    }

    pub fn members(&self) -> Members {
        Members::new(&self.labels, self.groups.len())
    }

    pub fn worths(&self, objective: &impl Objective) -> Vec<f64> {
        self.groups.par_iter().map(|&group| objective.worth(group)).collect()
    }

    /// Makes each group part of its host. A host is its own.
    pub fn merge(&mut self, hosts: &[u32], members: &Members) {
        let guests: Vec<u32> = (0..hosts.len() as u32).filter(|&group| hosts[group as usize] != group).collect();
        let borders: Vec<u64> =
            guests.par_iter().map(|&guest| self.border_within_host(guest, hosts, members)).collect();
        let mut has_merged = vec![false; hosts.len()];
        for (&guest, border) in guests.iter().zip(borders) {
            let (guest, host) = (guest as usize, hosts[guest as usize] as usize);
            self.groups[host] = self.groups[host].with(std::mem::take(&mut self.groups[guest]), border);
            self.has_changed[host] = true;
            has_merged[guest] = true;
            has_merged[host] |= !self.network.short_cuts().leaves_hosts_alone;
        }
        for node in self.network.nodes().filter(|&node| has_merged[self.labels[node as usize] as usize]) {
            self.is_due[node as usize] = true;
            for &other in self.network.neighbors(node) {
                self.is_due[other as usize] = true;
            }
        }
        self.labels.par_iter_mut().for_each(|label| *label = hosts[*label as usize]);
    }

    /// The edges from a guest to its host, and to the host's guests before it.
    fn border_within_host(&self, guest: u32, hosts: &[u32], members: &Members) -> u64 {
        checkpoint();
        let host = hosts[guest as usize];
        let mut border = 0;
        for &node in members.of(guest) {
            for (other, edges) in self.network.row(node) {
                let label = self.labels[other as usize];
                border += edges * u64::from((label == host) | ((label < guest) & (hosts[label as usize] == host)));
            }
        }
        border
    }
}

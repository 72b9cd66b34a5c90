//! Raises the modularity of a given partition at a given resolution, by the three steps of the
//! Leiden method (move nodes, split groups into well-knit parts, repeat on the parts) with every
//! random choice replaced by the best one, so that the result is deterministic.
//!
//! V. Traag, L. Waltman and N. van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).

use std::borrow::Cow;
use std::collections::VecDeque;

use super::label_sums::LabelSums;
use crate::cluster::NONE;
use crate::graph::Crs;

/// A graph whose nodes stand for sets of the original nodes.
struct Level<'a> {
    row_ptr: Cow<'a, [usize]>,
    col_idx: Cow<'a, [u32]>,
    /// Original edges behind each slot; empty where that is one for all.
    multiplicities: Vec<u32>,
    volumes: Vec<f64>,
    /// The resolution over twice the number of edges: what a pair of unit volumes costs.
    penalty: f64,
}

/// `labels` are below the number of nodes. So are those returned, numbered by first member.
pub(super) fn improve(crs: &Crs, labels: Vec<u32>, resolution: f64) -> Vec<u32> {
    Level::of(crs, resolution).optimise(labels)
}

/// Numbers labels from 0 by first use, giving each `NONE` a number of its own. Returns their count.
pub(super) fn renumber(labels: &mut [u32]) -> usize {
    let mut numbers = vec![NONE; labels.len()];
    let mut count = 0;
    for label in labels {
        let is_new = *label == NONE || numbers[*label as usize] == NONE;
        if !is_new {
            *label = numbers[*label as usize];
            continue;
        }
        if *label != NONE {
            numbers[*label as usize] = count;
        }
        *label = count;
        count += 1;
    }
    count as usize
}

impl<'a> Level<'a> {
    /// A gain smaller than this is rounding, and following it could go in circles.
    const LEAST_GAIN: f64 = 1e-7;

    fn of(crs: &'a Crs, resolution: f64) -> Self {
        Self {
            row_ptr: crs.row_ptr().into(),
            col_idx: crs.col_idx().into(),
            multiplicities: Vec::new(),
            volumes: crs.nodes().map(|node| crs.degree(node).into()).collect(),
            penalty: resolution / crs.col_idx().len().max(1) as f64,
        }
    }

    fn optimise(mut self, mut labels: Vec<u32>) -> Vec<u32> {
        let mut stands_for: Vec<u32> = (0..self.len() as u32).collect();
        loop {
            self.move_nodes(&mut labels);
            renumber(&mut labels);
            let mut parts = self.split(&labels);
            let part_count = renumber(&mut parts);
            // No two nodes of the last level gain by being together, so each is a group: a connected one.
            if part_count == self.len() {
                return stands_for;
            }
            let mut part_labels = vec![0; part_count];
            for (&part, &label) in parts.iter().zip(&labels) {
                part_labels[part as usize] = label;
            }
            for node in &mut stands_for {
                *node = parts[*node as usize];
            }
            self = self.contract(&parts, part_count);
            labels = part_labels;
        }
    }

    fn len(&self) -> usize {
        self.volumes.len()
    }

    fn row(&self, node: usize) -> impl Iterator<Item = (usize, f64)> {
        let slots = self.row_ptr[node]..self.row_ptr[node + 1];
        slots
            .map(|slot| (self.col_idx[slot] as usize, self.multiplicities.get(slot).map_or(1.0, |&edges| edges.into())))
    }

    /// Empties `sums`, and returns the label that beats `to_beat` by most.
    fn best_label(&self, node: usize, sums: &mut LabelSums, group_volumes: &[f64], mut to_beat: f64) -> Option<u32> {
        let mut best = None;
        sums.drain(|label, edges, _| {
            let gain = edges - self.penalty * self.volumes[node] * group_volumes[label as usize];
            if gain > to_beat + Self::LEAST_GAIN {
                best = Some(label);
                to_beat = gain;
            }
        });
        best
    }

    fn move_nodes(&self, labels: &mut [u32]) {
        let mut volumes = vec![0.0; self.len()];
        let mut sizes = vec![0u32; self.len()];
        for (&label, volume) in labels.iter().zip(&self.volumes) {
            volumes[label as usize] += volume;
            sizes[label as usize] += 1;
        }
        let mut unused: Vec<u32> = (0..self.len() as u32).filter(|&label| sizes[label as usize] == 0).collect();
        let mut sums = LabelSums::new(self.len());
        let mut queue: VecDeque<usize> = (0..self.len()).collect();
        let mut is_queued = vec![true; self.len()];
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            let old = labels[node];
            volumes[old as usize] -= self.volumes[node];
            for (other, edges) in self.row(node) {
                sums.add(labels[other], edges);
            }
            let staying = sums.sum(old) - self.penalty * self.volumes[node] * volumes[old as usize];
            let new = match self.best_label(node, &mut sums, &volumes, staying.max(0.0)) {
                Some(better) => better,
                // Being alone gains 0.
                None if staying < -Self::LEAST_GAIN => unused.pop().unwrap_or(old),
                None => old,
            };
            volumes[new as usize] += self.volumes[node];
            if new != old {
                labels[node] = new;
                sizes[new as usize] += 1;
                sizes[old as usize] -= 1;
                if sizes[old as usize] == 0 {
                    unused.push(old);
                }
                for (other, _) in self.row(node) {
                    if labels[other] != new && !is_queued[other] {
                        is_queued[other] = true;
                        queue.push_back(other);
                    }
                }
            }
        }
    }

    /// Builds parts within each group from single nodes up, so that a part can leave as a whole.
    fn split(&self, labels: &[u32]) -> Vec<u32> {
        let mut parts: Vec<u32> = (0..self.len() as u32).collect();
        let mut volumes = self.volumes.clone();
        let mut is_alone = vec![true; self.len()];
        let mut sums = LabelSums::new(self.len());
        for node in 0..self.len() {
            if !is_alone[node] {
                continue;
            }
            for (other, edges) in self.row(node).filter(|&(other, _)| labels[other] == labels[node]) {
                sums.add(parts[other], edges);
            }
            if let Some(part) = self.best_label(node, &mut sums, &volumes, 0.0) {
                parts[node] = part;
                volumes[part as usize] += self.volumes[node];
                is_alone[part as usize] = false;
            }
        }
        parts
    }

    fn contract(&self, parts: &[u32], part_count: usize) -> Level<'static> {
        let mut by_part: Vec<u32> = (0..self.len() as u32).collect();
        by_part.sort_by_key(|&node| parts[node as usize]);
        let mut row_ptr = vec![0];
        let mut col_idx = Vec::new();
        let mut multiplicities = Vec::new();
        let mut volumes = Vec::new();
        let mut sums = LabelSums::new(part_count);
        for members in by_part.chunk_by(|&a, &b| parts[a as usize] == parts[b as usize]) {
            let part = parts[members[0] as usize];
            let around = members.iter().flat_map(|&node| self.row(node as usize));
            for (other, edges) in around.filter(|&(other, _)| parts[other] != part) {
                sums.add(parts[other], edges);
            }
            sums.drain(|other, edges, _| {
                col_idx.push(other);
                multiplicities.push(edges as u32);
            });
            row_ptr.push(col_idx.len());
            volumes.push(members.iter().map(|&node| self.volumes[node as usize]).sum());
        }
        Level { row_ptr: row_ptr.into(), col_idx: col_idx.into(), multiplicities, volumes, penalty: self.penalty }
    }
}

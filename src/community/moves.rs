//! Moves single nodes to the groups that they add most to, in parallel, with one result on any number of threads.
//!
//! The nodes go in batches of a fixed size. All of a batch choose at once, against the labels from before it. Then
//! those that want to move do so in turn, each only if it still gains. So the objective never falls.

use rayon::prelude::*;

use super::borders::Borders;
use super::group::{Group, LEAST_GAIN, Objective};
use super::partition::Partition;
use crate::base::stop::checkpoint;

/// Enough to be worth waking the threads for, and in a large graph so few that they are seldom neighbours.
const BATCH: usize = 2048;
const NODES_PER_TASK: usize = 32;

#[derive(Clone, Copy)]
struct Move {
    node: u32,
    /// `None` is a new group.
    to: Option<u32>,
    /// The node's edges into the group that it leaves, and into the one that it joins.
    edges_left: u64,
    edges_joined: u64,
}

/// How the nodes of a pass take their turns.
#[derive(Clone, Copy)]
pub(super) enum Pace {
    InBatches,
    /// One at a time on one thread, which is less work in all. It is for when the other threads have networks of their own.
    InTurn,
}

/// Passes over the nodes that are due until next to none moves, but at most `most_passes` times.
pub(super) fn move_nodes(partition: &mut Partition<'_>, objective: &impl Objective, most_passes: usize) {
    move_nodes_at(Pace::InBatches, partition, objective, most_passes);
}

pub(super) fn move_nodes_at(pace: Pace, partition: &mut Partition<'_>, objective: &impl Objective, most_passes: usize) {
    let next_to_none = partition.network.short_cuts().last_moves;
    for _ in 0..most_passes {
        partition.compact();
        let worths = partition.worths(objective);
        let mut mover = Mover { partition, objective, worths, unused: Vec::new() };
        let moves = match pace {
            Pace::InBatches => mover.pass_in_batches(),
            Pace::InTurn => mover.pass_in_turn(),
        };
        if moves <= next_to_none {
            break;
        }
    }
}

struct Mover<'a, 'network, O> {
    partition: &'a mut Partition<'network>,
    objective: &'a O,
    /// The worth of each group.
    worths: Vec<f64>,
    /// The labels of the groups that have become empty.
    unused: Vec<u32>,
}

impl<O: Objective> Mover<'_, '_, O> {
    /// Returns how many nodes moved.
    fn pass_in_turn(&mut self) -> usize {
        checkpoint();
        let mut moves = 0;
        let mut borders = Borders::new(self.partition.network.len());
        for node in self.partition.network.scattered_nodes() {
            if std::mem::take(&mut self.partition.is_due[node as usize])
                && let Some(wish) = self.choose(node, &mut borders)
            {
                self.make(wish, |_| ());
                moves += 1;
            }
        }
        moves
    }

    /// Returns how many nodes moved.
    fn pass_in_batches(&mut self) -> usize {
        let mut moves = 0;
        let mut nodes = self.partition.network.scattered_nodes().peekable();
        let mut has_stale_count = vec![false; self.partition.network.len()];
        while nodes.peek().is_some() {
            let is_due = &mut self.partition.is_due;
            let batch: Vec<u32> = nodes.by_ref().filter(|&node| is_due[node as usize]).take(BATCH).collect();
            for &node in &batch {
                is_due[node as usize] = false;
                has_stale_count[node as usize] = false;
            }
            for wish in self.choose_all(&batch) {
                let wish = if has_stale_count[wish.node as usize] {
                    self.choose(wish.node, &mut self.partition.counters.for_this_thread())
                } else {
                    Some(wish)
                };
                if let Some(wish) = wish.filter(|wish| self.gain(wish) > LEAST_GAIN && self.is_allowed(wish)) {
                    self.make(wish, |neighbor| has_stale_count[neighbor as usize] = true);
                    moves += 1;
                }
            }
        }
        moves
    }

    fn choose_all(&self, batch: &[u32]) -> impl Iterator<Item = Move> + use<O> {
        let choose_some = |nodes: &[u32]| {
            checkpoint();
            let mut borders = self.partition.counters.for_this_thread();
            nodes.iter().filter_map(|&node| self.choose(node, &mut borders)).collect()
        };
        let wishes: Vec<Vec<Move>> = batch.par_chunks(NODES_PER_TASK).map(choose_some).collect();
        wishes.into_iter().flatten()
    }

    /// The node's best move, if any gains.
    fn choose(&self, node: u32, borders: &mut Borders) -> Option<Move> {
        let Partition { network, labels, .. } = &*self.partition;
        borders.count(network, &[node], labels);
        let own = labels[node as usize];
        let content = network.content(node);
        let edges_left = borders.edges_to(own);

        let mut best = None;
        let mut to_beat = self.loss_of_leaving(content, own, edges_left) + LEAST_GAIN;
        let (worth_alone, most_per_edge) = (self.objective.worth(content), self.objective.most_gain_per_edge(content));
        for (label, edges_joined) in borders.iter() {
            if label == own || worth_alone + most_per_edge * edges_joined as f64 <= to_beat {
                continue;
            }
            let gain = self.gain_of_joining(content, Some(label), edges_joined);
            let wish = Move { node, to: Some(label), edges_left, edges_joined };
            if gain > to_beat && self.is_allowed(&wish) {
                best = Some(wish);
                to_beat = gain;
            }
        }
        let leave = Move { node, to: None, edges_left, edges_joined: 0 };
        if self.objective.opens_groups() && worth_alone > to_beat && self.is_allowed(&leave) {
            Some(leave)
        } else {
            best
        }
    }

    #[inline]
    fn is_allowed(&self, wish: &Move) -> bool {
        let joined = wish.to.map(|to| self.partition.groups[to as usize]).unwrap_or_default();
        self.objective.lets_move(wish.node, wish.edges_left, wish.edges_joined, joined)
    }

    fn gain(&self, wish: &Move) -> f64 {
        let content = self.partition.network.content(wish.node);
        let from = self.partition.labels[wish.node as usize];
        self.gain_of_joining(content, wish.to, wish.edges_joined) - self.loss_of_leaving(content, from, wish.edges_left)
    }

    #[inline]
    fn loss_of_leaving(&self, content: Group, from: u32, edges: u64) -> f64 {
        self.worths[from as usize] - self.objective.worth(self.partition.groups[from as usize].without(content, edges))
    }

    #[inline]
    fn gain_of_joining(&self, content: Group, to: Option<u32>, edges: u64) -> f64 {
        let Some(to) = to else { return self.objective.worth(content) };
        self.objective.worth(self.partition.groups[to as usize].with(content, edges)) - self.worths[to as usize]
    }

    fn make(&mut self, wish: Move, mut tell_neighbor: impl FnMut(u32)) {
        let content = self.partition.network.content(wish.node);
        let from = self.partition.labels[wish.node as usize];
        let to = wish.to.unwrap_or_else(|| self.unused_label());
        self.set_group(from, self.partition.groups[from as usize].without(content, wish.edges_left));
        self.set_group(to, self.partition.groups[to as usize].with(content, wish.edges_joined));

        let Partition { network, labels, is_due, .. } = &mut *self.partition;
        labels[wish.node as usize] = to;
        for &other in network.neighbors(wish.node) {
            tell_neighbor(other);
            is_due[other as usize] |= labels[other as usize] != to;
        }
    }

    fn set_group(&mut self, label: u32, group: Group) {
        self.partition.groups[label as usize] = group;
        self.partition.has_changed[label as usize] = true;
        self.worths[label as usize] = self.objective.worth(group);
        if group.nodes == 0 {
            self.unused.push(label);
        }
    }

    /// A node that is alone gains nothing by a new group, so there are never more labels than nodes.
    fn unused_label(&mut self) -> u32 {
        self.unused.pop().unwrap_or_else(|| {
            self.partition.groups.push(Group::default());
            self.partition.has_changed.push(true);
            self.worths.push(0.0);
            self.worths.len() as u32 - 1
        })
    }
}

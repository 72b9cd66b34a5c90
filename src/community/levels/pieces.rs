//! The finer levels, found piece by piece.
//!
//! They lie inside the default groups, so a few of those at a time make a network of their own. Such a piece stays in
//! the cache, and its thread never waits for another.

use rayon::prelude::*;

use super::choice::Chosen;
use super::nesting::{Level, nested_levels};
use crate::community::labels::Members;
use crate::community::moves::Pace;
use crate::community::network::Network;
use crate::community::sizes::Sizes;
use crate::community::sweep::{Course, Sweep, typical_density};

const SLOTS_OF_A_PIECE: usize = 1 << 16;
/// A piece with more than this share of the work would keep the other threads waiting, so they help with it.
const MOST_SHARE_OF_ONE_THREAD: f64 = 0.25;

struct Piece {
    /// The given node behind each of the network's.
    nodes: Vec<u32>,
    network: Network<'static>,
}

pub(super) struct Pieces {
    pieces: Vec<Piece>,
}

impl Pieces {
    /// With only the edges inside the groups. The labels run from 0 to `count`.
    pub fn of(network: &Network<'_>, labels: &[u32], count: usize) -> Self {
        let (piece_of_group, piece_count) = deal_out(network, labels, count);
        let piece_of_node: Vec<u32> = labels.iter().map(|&label| piece_of_group[label as usize]).collect();
        let members = Members::new(&piece_of_node, piece_count);

        let pieces_and_places = members.labels_and_places();
        let labels_and_places: Vec<(u32, u32)> =
            labels.iter().zip(pieces_and_places).map(|(&label, (_, place))| (label, place)).collect();
        let place_if_inside = |node: u32, other: u32| {
            let (label, place) = labels_and_places[other as usize];
            (label == labels_and_places[node as usize].0).then_some(place)
        };
        let cut_out = |piece: u32| {
            let nodes = members.of(piece).to_vec();
            Piece { network: network.part(nodes.iter().copied(), place_if_inside), nodes }
        };
        Self { pieces: (0..piece_count as u32).into_par_iter().map(cut_out).collect() }
    }

    /// One sweep for each piece, all through the same densities.
    pub fn sweep(&self, course: Course) -> Vec<Sweep> {
        let networks: Vec<&Network<'_>> = self.pieces.iter().map(|piece| &piece.network).collect();
        let density = course.start * typical_density(&networks, course.mass);
        let slots: usize = networks.iter().map(|network| network.slot_count()).sum();
        let sweep_one = |network: &Network<'_>| {
            let is_small = network.slot_count() as f64 <= MOST_SHARE_OF_ONE_THREAD * slots as f64;
            Sweep::starting_at(density, network, course, if is_small { Pace::InTurn } else { Pace::InBatches })
        };
        let mut sweeps: Vec<Sweep> = networks.into_par_iter().with_max_len(1).map(sweep_one).collect();
        let steps = sweeps.iter().map(|sweep| sweep.steps.len()).max().unwrap_or(0);
        for sweep in &mut sweeps {
            sweep.go_on_until(steps);
        }
        sweeps
    }

    /// See [`nested_levels`]. A label is one of the given nodes.
    pub fn nested_levels(&self, sweeps: &[Sweep], chosen: &[Chosen]) -> Vec<Level> {
        let polish = |(piece, sweep): (&Piece, &Sweep)| nested_levels(sweep, chosen, &piece.network);
        let of_pieces: Vec<Vec<Level>> = self.pieces.par_iter().zip(sweeps).with_max_len(1).map(polish).collect();
        let node_count = self.pieces.iter().map(|piece| piece.nodes.len()).sum();
        let join = |level: usize| {
            let mut labels = vec![0; node_count];
            for (piece, levels) in self.pieces.iter().zip(&of_pieces) {
                for (&node, &label) in piece.nodes.iter().zip(&levels[level].0) {
                    labels[node as usize] = piece.nodes[label as usize];
                }
            }
            (labels, of_pieces[0][level].1)
        };
        (0..chosen.len()).into_par_iter().map(join).collect()
    }
}

/// The sizes of the groups of all pieces together, after each step.
pub(super) fn sizes_of_each_step(sweeps: &[Sweep]) -> Vec<Sizes> {
    let steps = sweeps.first().map_or(0, |sweep| sweep.steps.len());
    (0..steps).map(|step| Sizes::together(sweeps.iter().map(|sweep| sweep.steps[step].sizes))).collect()
}

/// Returns the piece of each group, and the number of pieces.
fn deal_out(network: &Network<'_>, labels: &[u32], count: usize) -> (Vec<u32>, usize) {
    let mut piece_of_group = vec![0; count];
    if !network.short_cuts().works_in_pieces {
        return (piece_of_group, 1);
    }
    let mut slots_of_group = vec![0; count];
    for node in network.nodes() {
        slots_of_group[labels[node as usize] as usize] += network.neighbors(node).len();
    }
    let (mut piece, mut filled) = (0, 0);
    for (group, slots) in slots_of_group.into_iter().enumerate() {
        if filled > 0 && filled + slots > SLOTS_OF_A_PIECE {
            (piece, filled) = (piece + 1, 0);
        }
        piece_of_group[group] = piece;
        filled += slots;
    }
    (piece_of_group, piece as usize + 1)
}

//! One search for communities, from which every level is given.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::base::{Event, Progress, Result};
use crate::community::Basis;
use crate::community::levels::Ladder;
use crate::snn::WeightedGraph;

/// The ladders of one graph, once they have been found. Whoever holds the graph for long holds this beside it.
#[derive(Debug, Default)]
pub(crate) struct KeptLadder {
    by_edges: OnceLock<Ladder>,
    by_strength: OnceLock<Ladder>,
}

/// A graph's nodes that have edges, ready to be searched.
pub(crate) struct Search<'a> {
    pub(super) weighted: Cow<'a, WeightedGraph>,
    pub(super) basis: Basis,
    kept: &'a OnceLock<Ladder>,
    progress: &'a Progress,
}

impl<'a> Search<'a> {
    pub fn new(
        weighted: &'a WeightedGraph,
        basis: Basis,
        kept: &'a KeptLadder,
        progress: &'a Progress,
    ) -> Result<Self> {
        basis.require_in(&weighted.graph)?;
        let kept = if basis == Basis::Strength { &kept.by_strength } else { &kept.by_edges };
        Ok(Self { weighted: weighted.without_lone_nodes(), basis, kept, progress })
    }

    pub fn ladder(&self) -> &'a Ladder {
        // Searching inside `get_or_init` could deadlock: a rayon thread that waits may take up a task that asks too.
        self.kept.get().unwrap_or_else(|| {
            let ladder = self.as_a_phase(|report| Ladder::of(&self.weighted, self.basis, report));
            self.kept.get_or_init(|| ladder)
        })
    }

    /// Reports the phase `communities`, and the shares that `work` tells of.
    pub(super) fn as_a_phase<T>(&self, work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
        let report = |share| self.progress.emit(Event::Advanced("communities", share));
        self.progress.phase("communities", || work(&report))
    }
}

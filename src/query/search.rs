//! One search for communities, from which every level is given.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::base::{Event, Progress};
use crate::community::levels::Ladder;
use crate::snn::WeightedGraph;

/// The ladder of one graph, once it has been found. Whoever holds the graph for long holds this beside it.
#[derive(Debug, Default)]
pub(crate) struct KeptLadder(OnceLock<Ladder>);

/// A graph's nodes that have edges, ready to be searched.
pub(crate) struct Search<'a> {
    pub(super) weighted: Cow<'a, WeightedGraph>,
    kept: &'a KeptLadder,
    progress: &'a Progress,
}

impl<'a> Search<'a> {
    pub fn new(weighted: &'a WeightedGraph, kept: &'a KeptLadder, progress: &'a Progress) -> Self {
        Self { weighted: weighted.without_lone_nodes(), kept, progress }
    }

    pub(super) fn ladder(&self) -> &'a Ladder {
        // Searching inside `get_or_init` could deadlock: a rayon thread that waits may take up a task that asks too.
        self.kept.0.get().unwrap_or_else(|| {
            let ladder = self.as_a_phase(|report| Ladder::of(&self.weighted, report));
            self.kept.0.get_or_init(|| ladder)
        })
    }

    /// Reports the phase `communities`, and the shares that `work` tells of.
    pub(super) fn as_a_phase<T>(&self, work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
        let report = |share| self.progress.emit(Event::Advanced("communities", share));
        self.progress.phase("communities", || work(&report))
    }
}

//! The question of kept communities: what has become of them in today's graph.

use std::collections::BTreeMap;

use super::communities::{Communities, CommunityOptions};
use super::lasting::Lasting;
use crate::base::{Progress, Result};
use crate::cluster::modularity::ModularitySums;
use crate::community::labels::relabelled;

const CARRIED_ON: &str = ", carried on";

impl Lasting<'_> {
    /// Every node of its graph, which is today's, must have an edge. `is_current` says that this has not changed.
    pub fn carry_on(
        mut self,
        is_current: bool,
        options: &CommunityOptions,
        progress: &Progress,
    ) -> Result<(Communities, Self)> {
        let (graph, earlier_basis) = (self.graph, self.trail.scale.weighing.basis());
        let basis = options.by.unwrap_or(earlier_basis);
        basis.require_in(graph)?;
        let is_unchanged = basis == earlier_basis && (is_current || self.has_no_traces_and_the_same_modularity());
        if basis != earlier_basis {
            // They are in other units, and every edge is news.
            self.trail.traces.fill(None);
            self.method = self.method.replacen(earlier_basis.method(), basis.method(), 1);
        }
        let (trail, shifts) = progress.phase("communities", || self.trail.carried_on(graph, basis, is_unchanged));
        let mut members: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for (node, &number) in graph.crs.nodes().zip(&trail.numbers) {
            members.entry(number).or_default().push(node);
        }
        let (numbers, groups): (Vec<u32>, Vec<Vec<u32>>) = members.into_iter().unzip();
        let groups = Communities {
            numbers,
            shifts: Some(shifts),
            ..Communities::of(graph, trail.scale.weighing, &groups, options.confidence)
        };
        let method = self.method.trim_end_matches(CARRIED_ON).to_owned() + CARRIED_ON;
        let lasting = Self { graph, method, modularity: groups.modularity, trail };
        Ok((groups, lasting))
    }

    /// Format 2 kept no traces of the graph. If that was imported again as it was, the modularity is the only sign.
    fn has_no_traces_and_the_same_modularity(&self) -> bool {
        self.trail.traces.iter().all(Option::is_none)
            && !self.trail.numbers.contains(&0)
            && ModularitySums::of(&self.graph.crs, &relabelled(&self.trail.numbers)).modularity() == self.modularity
    }
}

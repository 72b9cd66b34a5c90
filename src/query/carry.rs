//! The question of kept communities: what has become of them in today's graph.

use std::collections::BTreeMap;

use super::communities::{Communities, CommunityOptions};
use super::lasting::Lasting;
use crate::base::{Progress, Result};
use crate::cluster::modularity::ModularitySums;
use crate::community::find;
use crate::community::labels::relabelled;
use crate::snn::CountOptions;

const CARRIED_ON: &str = ", carried on";

impl<'a> Lasting<'a> {
    /// Every node of its graph, which is today's, must have an edge. `is_current` says that this has not changed.
    /// Also returns a function that makes the groups into a result to keep.
    pub fn carry_on(
        mut self,
        is_current: bool,
        options: &CommunityOptions,
        progress: &Progress,
    ) -> Result<(Communities, impl FnOnce() -> Self + use<'a>)> {
        let (graph, earlier_basis) = (self.graph, self.trail.scale.weighing.basis());
        let basis = options.by.unwrap_or(earlier_basis);
        basis.require_in(graph)?;
        let carried = if basis == earlier_basis {
            let is_unchanged = is_current || self.has_no_traces_and_the_same_modularity();
            progress.phase("communities", || self.trail.carried_on(graph, is_unchanged))
        } else {
            // The earlier groups and their scale answer another question, so only their numbers go on.
            self.method = basis.method().to_owned();
            let weighted = graph.clone().weigh(&CountOptions::default())?;
            let found = progress.phase("communities", || find::by_default(&weighted, basis, &|_| ()));
            self.trail.replaced_by(graph, &found)
        };
        let mut members: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for (node, &number) in graph.crs.nodes().zip(&carried.numbers) {
            members.entry(number).or_default().push(node);
        }
        let (numbers, groups): (Vec<u32>, Vec<Vec<u32>>) = members.into_iter().unzip();
        let groups = Communities {
            numbers,
            shifts: Some(carried.shifts.clone()),
            ..Communities::of(graph, carried.scale.weighing, &groups, options.confidence)
        };
        let method = self.method.trim_end_matches(CARRIED_ON).to_owned() + CARRIED_ON;
        let modularity = groups.modularity;
        Ok((groups, move || Self { graph, method, modularity, trail: self.trail.followed_by(graph, carried) }))
    }

    /// Format 2 kept no traces of the graph. If that was imported again as it was, the modularity is the only sign.
    fn has_no_traces_and_the_same_modularity(&self) -> bool {
        self.trail.traces.iter().all(Option::is_none)
            && !self.trail.numbers.contains(&0)
            && ModularitySums::of(&self.graph.crs, &relabelled(&self.trail.numbers)).modularity() == self.modularity
    }
}

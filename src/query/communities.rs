//! The question of communities: groups that cover the graph, at one scale.

use super::ClusterSummary;
use super::lasting::Lasting;
use super::levels::describe_level;
use super::search::{KeptLadder, Search};
use crate::base::{Error, Progress, Result, setters};
use crate::cluster::modularity::{self, ModularitySums};
use crate::community::carry::Trail;
use crate::community::find::{self, Found};
use crate::community::labels::{number_of_each_node, numbered_groups};
use crate::community::levels::{has_large_group_that_splits, limit_sizes};
use crate::community::scale::Scale;
use crate::community::weighing::Weighing;
use crate::community::{Basis, Shifts, confidence};
use crate::graph::Graph;
use crate::snn::WeightedGraph;

pub(crate) const NO_STORE: &str =
    "only a store keeps results, and this graph is not in one; store it, and then save one";

/// Which communities to give. The default is the scale that fits the graph best.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CommunityOptions {
    /// Raise plain modularity at this scale instead. 1 is the usual one, and more gives smaller groups.
    pub resolution: Option<f64>,
    /// Give this one of the [levels](WeightedGraph::levels), which are numbered from 1, in place of the default one.
    pub level: Option<u32>,
    /// Replace each group of more nodes than this by its parts at finer levels, and split those further if need be.
    pub max_size: Option<u32>,
    /// Also give the [confidences](Communities::confidences).
    pub confidence: bool,
    /// Carry on the communities that a store keeps under this name, at their scale. A group that goes on keeps its
    /// number, and on a graph that has not changed, so does every node. It needs no weights.
    pub start_from: Option<String>,
    /// What the groups go by. The default is the edges alone, or what the result to start from went by.
    pub by: Option<Basis>,
    /// Find the default groups and no other level, in about two thirds of the time. They then have no
    /// [`place`](Communities::place), and [`largest_splits_well`](Communities::largest_splits_well) is false. It has no
    /// effect beside a level or a largest size.
    pub skip_levels: bool,
}

impl CommunityOptions {
    setters! {
        resolution: f64 => Some(resolution);
        level: u32 => Some(level);
        max_size: u32 => Some(max_size);
        confidence: bool => confidence;
        start_from: impl Into<String> => Some(start_from.into());
        by: Basis => Some(by);
        skip_levels: bool => skip_levels;
    }

    pub(crate) fn require_valid(&self) -> Result<()> {
        let has_a_scale = self.resolution.is_some() || self.level.is_some() || self.max_size.is_some();
        let fault = match self.resolution {
            _ if has_a_scale && self.start_from.is_some() => {
                "groups that start from a kept result stay at its scale, so they take no resolution, level or largest size"
                    .into()
            }
            Some(resolution) if !(resolution.is_finite() && resolution > 0.0) => {
                format!("the resolution {resolution} is not valid: it must be a number above 0")
            }
            Some(_) if self.level.is_some() || self.max_size.is_some() => {
                "a resolution gives groups that have no levels, so it goes with neither a level nor a largest size"
                    .into()
            }
            _ if self.max_size == Some(0) => "the largest size of a group must be 1 or more".into(),
            _ => return Ok(()),
        };
        Err(Error::InvalidArgument(fault))
    }

    /// How what was `found` with them came about, in words.
    fn describe(&self, found: &Communities) -> String {
        let mut words = match (found.resolution, self.level) {
            (_, Some(level)) => describe_level(level, found.by),
            (Some(resolution), None) => format!("{} by modularity at resolution {resolution}", found.by.method()),
            (None, None) => found.by.method().to_owned(),
        };
        if let Some(most) = self.max_size {
            words += &format!(", of at most {most} nodes");
        }
        words
    }
}

/// A community for each node that has an edge. Each is connected. They come in the order of their
/// [numbers](Self::numbers).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Communities {
    /// The members of each, in name order.
    pub clusters: Vec<Vec<String>>,
    /// The number of each. They run from 1 by falling size, ties by first member, unless they come from a kept result.
    pub numbers: Vec<u32>,
    /// The figures of each.
    pub summaries: Vec<ClusterSummary>,
    /// Their [modularity](crate::SweepRow::modularity), at the usual resolution of 1. If they go by strength, each edge
    /// counts for that.
    pub modularity: f64,
    /// What they go by.
    pub by: Basis,
    /// The resolution, if these are the groups of plain modularity: because that was asked for, or because the
    /// graph has no distinct groups.
    pub resolution: Option<f64>,
    /// False if the graph shows no more structure than chance would. The groups then mean little.
    pub has_structure: bool,
    /// The level that these are, or were split from. Groups at a given resolution have none.
    pub place: Option<LevelPlace>,
    /// Whether the largest group holds a large share of the nodes and splits well, so that a
    /// [`max_size`](field@CommunityOptions::max_size) is worth trying. It is false if one was given.
    pub largest_splits_well: bool,
    /// If they were asked for: how surely each member of each group belongs to it, from 0 to 1.
    pub confidences: Option<Vec<Vec<f64>>>,
    /// If they [started from](CommunityOptions::start_from()) a kept result: how they differ from it.
    pub shifts: Option<Shifts>,
}

/// Which of a graph's [levels](WeightedGraph::levels) some communities are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct LevelPlace {
    /// Its number, from 1 for the coarsest.
    pub level: u32,
    /// How many there are.
    pub levels: u32,
}

impl WeightedGraph {
    /// The groups that describe the graph most briefly; or for a graph of points, its blobs and shapes. The result is
    /// the same on any number of threads. They are one of the [levels](Self::levels), and the options choose others.
    ///
    /// ```
    /// let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")];
    /// let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let communities = weighted.communities(&snndb::CommunityOptions::default())?;
    /// assert_eq!(communities.clusters, [["a", "b", "c"], ["d", "e", "f"]]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a level that the graph does not have, a `max_size` of 0, and a resolution that
    /// is not a number above 0 or comes with either of those. Only a store has a result to start from. By
    /// strength: [`Error::NoStrengths`], and `InvalidArgument` if one is negative or missing.
    pub fn communities(&self, options: &CommunityOptions) -> Result<Communities> {
        Search::new(self, options.by.unwrap_or_default(), &KeptLadder::default(), &Progress::default())?
            .communities(options)
    }
}

impl Search<'_> {
    pub fn communities(&self, options: &CommunityOptions) -> Result<Communities> {
        Ok(self.communities_and_labels(options)?.0)
    }

    /// The same, and also as a result to keep.
    pub fn communities_to_keep(&self, options: &CommunityOptions) -> Result<(Communities, Lasting<'_>)> {
        let (groups, Found { labels, scale, .. }) = self.communities_and_labels(options)?;
        let graph = &self.weighted.graph;
        let trail = Trail::starting_with(graph, number_of_each_node(&numbered_groups(&labels)), scale);
        let lasting = Lasting { graph, method: options.describe(&groups), modularity: groups.modularity, trail };
        Ok((groups, lasting))
    }

    fn communities_and_labels(&self, options: &CommunityOptions) -> Result<(Communities, Found)> {
        options.require_valid()?;
        if options.start_from.is_some() {
            return Err(Error::InvalidArgument(NO_STORE.into()));
        }
        let needs_levels = !options.skip_levels || options.level.is_some() || options.max_size.is_some();
        let found = match options.resolution {
            Some(resolution) => {
                self.as_a_phase(|report| find::at_resolution(&self.weighted, resolution, self.basis, report))
            }
            None if needs_levels => return self.communities_of_a_level(options),
            None => self.as_a_phase(|report| find::by_default(&self.weighted, self.basis, report)),
        };
        Ok((self.groups_of(&found, options), found))
    }

    fn communities_of_a_level(&self, options: &CommunityOptions) -> Result<(Communities, Found)> {
        let ladder = self.ladder();
        let (default, levels) = (ladder.default as u32 + 1, ladder.levels.len() as u32);
        let level = options.level.unwrap_or(default);
        if !(1..=levels).contains(&level) {
            let range = match levels {
                1 => "this graph has only level 1".to_owned(),
                _ => format!("this graph's levels are 1 to {levels}, and the default is {default}"),
            };
            return Err(Error::InvalidArgument(format!("there is no level {level}: {range}")));
        }
        let (this_and_finer, scale) = (&ladder.levels[level as usize - 1..], ladder.scales[level as usize - 1]);
        let (labels, scale): (Vec<u32>, Scale) = match options.max_size.map(u64::from) {
            Some(most) => {
                (limit_sizes(&self.weighted.graph, self.basis, this_and_finer, most), scale.with_size_limit(most))
            }
            None => (this_and_finer[0].clone(), scale),
        };
        let found = Found { labels, scale, has_structure: ladder.has_structure };
        let is_whole = options.max_size.is_none();
        let groups = Communities {
            resolution: scale.resolution().filter(|_| is_whole && level == default),
            largest_splits_well: is_whole && has_large_group_that_splits(&self.weighted, this_and_finer),
            place: Some(LevelPlace { level, levels }),
            ..self.groups_of(&found, options)
        };
        Ok((groups, found))
    }

    fn groups_of(&self, found: &Found, options: &CommunityOptions) -> Communities {
        let groups = Communities::of(
            &self.weighted.graph,
            found.scale.weighing,
            &numbered_groups(&found.labels),
            options.confidence,
        );
        Communities { resolution: found.scale.resolution(), has_structure: found.has_structure, ..groups }
    }
}

impl Communities {
    /// All that follows from the groups, and nothing of how they were found. They are numbered from 1.
    pub(super) fn of(graph: &Graph, weighing: Weighing, groups: &[Vec<u32>], with_confidences: bool) -> Self {
        let by = weighing.basis();
        let summaries = graph.summarize_ids(groups);
        let labels = || number_of_each_node(groups).into_iter().map(|number| number - 1).collect::<Vec<u32>>();
        let confidences = with_confidences.then(|| confidence::of_each_node(graph, weighing, &labels()));
        let modularity = match by {
            Basis::Edges => modularity_of_summaries(&summaries, graph.edge_count()),
            Basis::Strength => modularity::by_strength(graph, &labels()),
        };
        Self {
            clusters: for_each_member(groups, |node| graph.name(node).to_owned()),
            numbers: (1..=groups.len() as u32).collect(),
            modularity,
            by,
            summaries,
            confidences: confidences.map(|all| for_each_member(groups, |node| all[node as usize])),
            resolution: None,
            has_structure: true,
            place: None,
            largest_splits_well: false,
            shifts: None,
        }
    }
}

fn for_each_member<T>(groups: &[Vec<u32>], value_of: impl Fn(u32) -> T) -> Vec<Vec<T>> {
    groups.iter().map(|group| group.iter().map(|&node| value_of(node)).collect()).collect()
}

/// For groups that cover every node with an edge.
fn modularity_of_summaries(summaries: &[ClusterSummary], edges: usize) -> f64 {
    let mut sums = ModularitySums { edges: edges as u64, inner_edges: 0, squared_volumes: 0 };
    for summary in summaries {
        sums.inner_edges += summary.inner_edges;
        sums.squared_volumes += u128::from(2 * summary.inner_edges + summary.outer_edges).pow(2);
    }
    sums.modularity()
}

//! The question of communities: groups that cover the graph, with nothing to tune.

use std::cmp::Reverse;

use super::ClusterSummary;
use crate::base::{Error, Event, Progress, Result, setters};
use crate::cluster::modularity::ModularitySums;
use crate::community::find;
use crate::community::labels::Members;
use crate::snn::WeightedGraph;

/// How to find communities. The default suits any graph.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CommunityOptions {
    /// Raise plain modularity at this scale instead. 1 is the usual one, and more gives smaller groups.
    pub resolution: Option<f64>,
}

impl CommunityOptions {
    setters! {
        resolution: f64 => Some(resolution);
    }

    pub(crate) fn require_valid(&self) -> Result<()> {
        match self.resolution {
            Some(resolution) if !(resolution.is_finite() && resolution > 0.0) => Err(Error::InvalidArgument(format!(
                "the resolution {resolution} is not valid: it must be a number above 0"
            ))),
            _ => Ok(()),
        }
    }
}

/// A community for each node that has an edge: by falling size, ties by first member. Each is connected.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Communities {
    /// The members of each, in name order.
    pub clusters: Vec<Vec<String>>,
    /// The figures of each.
    pub summaries: Vec<ClusterSummary>,
    /// Their [modularity](crate::SweepRow::modularity), at the usual resolution of 1.
    pub modularity: f64,
    /// The resolution, if these are the groups of plain modularity: because that was asked for, or because the
    /// graph has no distinct groups.
    pub resolution: Option<f64>,
    /// False if the graph shows no more structure than chance would. The groups then mean little.
    pub has_structure: bool,
}

impl Communities {
    /// How they came about, in words.
    pub(crate) fn describe(&self) -> String {
        match self.resolution {
            Some(resolution) => format!("communities by modularity at resolution {resolution}"),
            None => "communities".to_owned(),
        }
    }
}

impl WeightedGraph {
    /// The groups that describe the graph most briefly; or for a graph of points, its blobs and shapes. The result is
    /// the same on any number of threads.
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
    /// [`Error::InvalidArgument`] for a resolution that is not a number above 0.
    pub fn communities(&self, options: &CommunityOptions) -> Result<Communities> {
        self.communities_with(options, &Progress::default())
    }

    /// Like [`communities`](Self::communities), and reports the phase `communities`.
    pub(crate) fn communities_with(&self, options: &CommunityOptions, progress: &Progress) -> Result<Communities> {
        options.require_valid()?;
        let report = |share| progress.emit(Event::Advanced("communities", share));
        let found = progress.phase("communities", || match options.resolution {
            Some(resolution) => find::at_resolution(self, resolution, &report),
            None => find::communities(self, &report),
        });

        let graph = &self.graph;
        let members = Members::new(&found.labels, graph.node_count());
        let mut groups: Vec<&[u32]> = graph.crs.nodes().map(|label| members.of(label)).collect();
        groups.retain(|group| group.first().is_some_and(|&node| graph.crs.degree(node) > 0));
        groups.sort_unstable_by_key(|group| (Reverse(group.len()), group[0]));
        let names = |group: &&[u32]| group.iter().map(|&node| graph.name(node).to_owned()).collect();
        let summaries = graph.summarize_ids(&groups);
        Ok(Communities {
            clusters: groups.iter().map(names).collect(),
            modularity: modularity_of_summaries(&summaries, graph.edge_count()),
            summaries,
            resolution: found.resolution,
            has_structure: found.has_structure,
        })
    }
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

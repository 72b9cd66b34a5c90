//! Figures that tell clusters apart at a glance.

use std::cmp::Reverse;

use rayon::prelude::*;

use crate::base::{Error, Result};
use crate::cluster::NONE;
use crate::graph::Graph;

const TOP_NODES: usize = 3;

/// The figures of one cluster. They count every edge of the graph, whatever its score.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ClusterSummary {
    /// Its nodes.
    pub size: u64,
    /// The edges with both ends in it.
    pub inner_edges: u64,
    /// The edges with one end in it.
    pub outer_edges: u64,
    /// Up to three members with the most edges inside it, the most first; ties go by name order.
    pub top_nodes: Vec<String>,
}

impl Graph {
    /// The figures of each cluster, given its members' names.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// let summaries = snndb::Graph::from_links(links)?.summarize(&[vec!["a".into(), "b".into(), "c".into()]])?;
    /// assert_eq!((summaries[0].inner_edges, summaries[0].outer_edges), (3, 1));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`], and [`Error::InvalidArgument`] if a node is listed twice.
    pub fn summarize(&self, clusters: &[Vec<String>]) -> Result<Vec<ClusterSummary>> {
        let mut is_listed = vec![false; self.node_count()];
        let mut groups = Vec::new();
        for names in clusters {
            let mut group = Vec::new();
            for name in names {
                let node = self.id(name)?;
                if std::mem::replace(&mut is_listed[node as usize], true) {
                    return Err(Error::InvalidArgument(format!("the node {name:?} is listed twice")));
                }
                group.push(node);
            }
            groups.push(group);
        }
        Ok(self.summarize_ids(&groups))
    }

    pub(crate) fn summarize_ids(&self, groups: &[Vec<u32>]) -> Vec<ClusterSummary> {
        let mut labels = vec![NONE; self.node_count()];
        for (group, label) in groups.iter().zip(0..) {
            for &node in group {
                labels[node as usize] = label;
            }
        }
        groups.par_iter().map(|group| self.summarize_one(group, &labels)).collect()
    }

    fn summarize_one(&self, group: &[u32], labels: &[u32]) -> ClusterSummary {
        let mut volume = 0;
        let mut inner_ends = 0;
        let mut ranked = Vec::new();
        for &node in group {
            let row = self.crs.row(node);
            let inside = row.iter().filter(|&&other| labels[other as usize] == labels[node as usize]).count() as u64;
            volume += row.len() as u64;
            inner_ends += inside;
            ranked.push((Reverse(inside), node));
        }
        ranked.sort_unstable();
        ClusterSummary {
            size: group.len() as u64,
            inner_edges: inner_ends / 2,
            outer_edges: volume - inner_ends,
            top_nodes: ranked.iter().take(TOP_NODES).map(|&(_, node)| self.name(node).to_owned()).collect(),
        }
    }
}

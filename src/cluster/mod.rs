//! Clusters: the connected components of the edges whose score reaches a threshold.
//!
//! For one node at one τ, `bfs` is enough. `hierarchy` answers every τ after one pass, and gives the
//! `sweep`. `attach` and `refine` go beyond the definition, to cover the graph with communities.

mod attach;
pub(crate) mod bfs;
mod clustering;
mod hierarchy;
mod leiden;
mod merges;
mod partition;
mod refine;
mod score;
pub(crate) mod sweep;
mod tally;

pub use clustering::{ClusterOptions, Clustering};
pub use hierarchy::Rung;
pub(crate) use hierarchy::{Cluster, Hierarchy};
pub use score::{Score, Threshold};
pub use sweep::{BestThreshold, SweepRow};

use crate::{Error, Result, WeightedGraph};

/// No cluster, merge or label. As an index it is out of range, so `get` turns it into `None`.
pub(crate) const NONE: u32 = u32::MAX;

impl WeightedGraph {
    /// The node's cluster, itself included, in name order. Empty if it is in none.
    pub fn cluster(&self, node: &str, threshold: Threshold) -> Result<Vec<String>> {
        let passing = |from| {
            let row = self.scored_row(from, threshold.score());
            Ok::<_, Error>(row.filter(|&(_, score)| score >= threshold.tau()).map(|(neighbor, _)| neighbor).collect())
        };
        let mut members = bfs::reach(self.graph.id(node)?, passing)?;
        members.sort_unstable();
        Ok(members.into_iter().map(|member| self.graph.name(member).to_owned()).collect())
    }

    /// The size of the node's cluster for each range of τ, from 0 up to where it drops out.
    pub fn ladder(&self, node: &str, score: Score) -> Result<Vec<Rung>> {
        let node = self.graph.id(node)?;
        Ok(Hierarchy::new(self, score).ladder(node))
    }

    /// The threshold whose clusters have the highest modularity, of all that the score can take.
    pub fn best_threshold(&self, score: Score) -> Result<BestThreshold> {
        BestThreshold::among(&Hierarchy::new(self, score).levels, score)
    }

    /// A row for each multiple of `step`: by default 1 for counts, up to the largest, and 0.05 for
    /// the other scores, up to 1.
    pub fn sweep(&self, score: Score, step: Option<f64>) -> Result<Vec<SweepRow>> {
        sweep::on_grid(&Hierarchy::new(self, score).levels, score, step)
    }
}

//! Each node's most similar others, exactly.

use super::ranker::{Candidate, Field, Ranker};
use super::scores::{Fractions, Similarity};
use super::similar::SimilarOptions;
use super::waves;
use crate::base::{Error, Flow, Progress, Result};
use crate::graph::Graph;

/// One of the most similar others of a node.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Ranked<'a> {
    /// The node whose list this is.
    pub node: &'a str,
    /// The place in that list, from 1.
    pub rank: u32,
    /// The similar node.
    pub other: &'a str,
    /// How many neighbours the two share.
    pub shared: u32,
    /// What it was ranked by.
    pub score: f64,
    /// Whether an edge joins the two.
    pub adjacent: bool,
}

/// The lists of all of a graph's nodes, not yet made. See [`Graph::most_similar`].
#[derive(Debug)]
pub struct MostSimilar<'a> {
    field: Field<'a>,
    progress: Progress,
}

impl Graph {
    /// Prepares to give what [`similar_with`](Self::similar_with) gives, for every node.
    ///
    /// ```
    /// use snndb::{SimilarOptions, Similarity};
    ///
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let graph = snndb::Graph::from_links(links)?;
    /// let options = SimilarOptions::default().by(Similarity::AdamicAdar).top(1).not_adjacent(true);
    /// let mut found = Vec::new();
    /// graph.most_similar(&options).visit_batches(|batch| Ok::<_, snndb::Error>(found.extend_from_slice(batch)))?;
    /// let pairs: Vec<_> = found.iter().map(|ranked| (ranked.node, ranked.other)).collect();
    /// assert_eq!(pairs, [("a", "d"), ("b", "d"), ("d", "a")]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    pub fn most_similar(&self, options: &SimilarOptions) -> MostSimilar<'_> {
        MostSimilar { field: Field::new(self, options), progress: Progress::default() }
    }
}

impl<'a> MostSimilar<'a> {
    /// Has [`visit_batches`](Self::visit_batches) report the phase `pairs`.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Calls `visit` with the entries, many at a time, by node in name order and then by rank, until it [stops](Flow) or
    /// fails. Its memory does not grow with their number.
    ///
    /// # Errors
    /// Those of `visit`.
    pub fn visit_batches<F: Flow, E: From<Error>>(
        &self,
        visit: impl FnMut(&[Ranked<'a>]) -> Result<F, E>,
    ) -> Result<(), E> {
        let (graph, progress) = (self.field.graph, &self.progress);
        let finish = |node, place: usize, &Candidate { other, shared, score, adjacent }: &Candidate| Ranked {
            node: graph.name(node),
            rank: place as u32 + 1,
            other: graph.name(other),
            shared,
            score,
            adjacent,
        };
        match self.field.options.by {
            _ if self.field.options.top == Some(0) => Ok(()),
            Similarity::Count | Similarity::Jaccard => {
                waves::visit_batches(&Ranker::<u32>::new(&self.field), graph.crs.nodes(), progress, finish, visit)
            }
            Similarity::AdamicAdar | Similarity::ResourceAllocation => {
                waves::visit_batches(&Ranker::<Fractions>::new(&self.field), graph.crs.nodes(), progress, finish, visit)
            }
        }
    }
}

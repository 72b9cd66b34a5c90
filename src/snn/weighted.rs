//! A graph together with its weights.

use std::borrow::Cow;
use std::fmt;

use super::jp::JpScores;
use super::{Score, reference};
use crate::base::{Error, Result};
use crate::graph::{Graph, Strength};

/// Stands for a stored weight that is NULL or no count. No real weight reaches it.
pub(crate) const NO_WEIGHT: u32 = u32::MAX;

/// A [`Graph`] with the number of shared neighbours of each edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedGraph {
    pub(crate) graph: Graph,
    pub(crate) weights: Vec<u32>,
    jp: JpScores,
}

/// An edge, with its ends in name order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The end that comes first in name order.
    pub source: &'a str,
    /// The other end.
    pub target: &'a str,
    /// The number of nodes joined to both.
    pub snn: u32,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) degrees: [u32; 2],
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) strength: Strength,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) place: Place<'a>,
}

/// An edge's graph and slot, if the graph is in memory. It is no part of what the edge is.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place<'a>(Option<(&'a WeightedGraph, usize)>);

impl PartialEq for Place<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Place<'_> {}

impl fmt::Debug for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("..")
    }
}

impl Edge<'_> {
    /// The number that was kept from the input, if the graph keeps those and this edge has one.
    pub fn strength(&self) -> Option<f64> {
        self.strength.get()
    }

    /// The edge's score. A store knows [`Score::Jp`] only where it was asked for the edges that pass a threshold on
    /// that score, and otherwise gives NaN.
    pub fn score(&self, score: Score) -> f64 {
        match (score, self.place.0) {
            (Score::Jp, Some((weighted, slot))) => weighted.counts(score)[slot].into(),
            (Score::Jp, None) => f64::NAN,
            _ => score.of(self.snn, self.degrees[0], self.degrees[1]),
        }
    }
}

impl WeightedGraph {
    pub(crate) fn new(graph: Graph, weights: Vec<u32>) -> Self {
        Self { graph, weights, jp: JpScores::default() }
    }

    /// Without the nodes that have no edge.
    pub(crate) fn without_lone_nodes(&self) -> Cow<'_, Self> {
        let crs = &self.graph.crs;
        let kept = crs.nodes_with_edges();
        if kept.len() == crs.node_count() {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self::new(self.graph.of_nodes(&kept), self.weights.clone()))
    }

    /// For each slot, the count that the score is made from.
    pub(crate) fn counts(&self, score: Score) -> &[u32] {
        if score == Score::Jp { self.jp.of(&self.graph.crs) } else { &self.weights }
    }

    /// The graph without its weights.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The weight that goes with each entry of [`Graph::col_idx`].
    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// The number of triangles.
    pub fn triangles(&self) -> u64 {
        // Each triangle weighs on three edges, and each edge has two slots.
        self.weights.iter().map(|&weight| u64::from(weight)).sum::<u64>() / 6
    }

    /// Each edge once, in name order.
    pub fn edges(&self) -> impl Iterator<Item = Edge<'_>> {
        let Graph { names, crs, .. } = &self.graph;
        crs.edges().map(|(source, target, slot)| Edge {
            source: names.get(source),
            target: names.get(target),
            snn: self.weights[slot],
            degrees: [crs.degree(source), crs.degree(target)],
            strength: self.graph.strength_at(slot),
            place: Place(Some((self, slot))),
        })
    }

    /// Recounts every weight by a slow, independent method.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// weighted.check()?;
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Mismatch`], which names the first weight that differs.
    pub fn check(&self) -> Result<()> {
        let Graph { names, crs, .. } = &self.graph;
        let expected = reference::count(crs);
        let Some(slot) = self.weights.iter().zip(&expected).position(|(found, expected)| found != expected) else {
            return Ok(());
        };
        let node = crs.row_ptr().partition_point(|&start| start <= slot) as u32 - 1;
        Err(Error::Mismatch(format!(
            "the edge {:?} - {:?} has snn {}, and a recount gives {}",
            names.get(node),
            names.get(crs.col_idx()[slot]),
            if self.weights[slot] == NO_WEIGHT { "NULL".to_owned() } else { self.weights[slot].to_string() },
            expected[slot]
        )))
    }

    pub(crate) fn weighted_row(&self, node: u32) -> impl Iterator<Item = (u32, u32)> {
        let crs = &self.graph.crs;
        crs.row(node).iter().copied().zip(self.weights[crs.slots(node)].iter().copied())
    }

    /// The neighbours of `node`, each with the score of its edge.
    pub(crate) fn scored_row(&self, node: u32, score: Score) -> impl Iterator<Item = (u32, f64)> {
        let crs = &self.graph.crs;
        let row = crs.row(node).iter().zip(&self.counts(score)[crs.slots(node)]);
        row.map(move |(&other, &count)| (other, score.of(count, crs.degree(node), crs.degree(other))))
    }

    pub(crate) fn triangles_at(&self, node: u32) -> u64 {
        self.weighted_row(node).map(|(_, weight)| u64::from(weight)).sum::<u64>() / 2
    }

    /// The number of edges of each weight, from 0 to the largest.
    pub(crate) fn histogram(&self) -> Vec<u64> {
        self.histogram_of(Score::Count)
    }

    /// The same for the counts of any score.
    pub(crate) fn histogram_of(&self, score: Score) -> Vec<u64> {
        let counts = self.counts(score);
        let Some(&largest) = counts.iter().max() else { return Vec::new() };
        let mut slots = vec![0u64; largest as usize + 1];
        for &count in counts {
            slots[count as usize] += 1;
        }
        slots.into_iter().map(|count| count / 2).collect()
    }
}

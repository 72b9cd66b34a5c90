//! What each edge counts for in a search.

use crate::base::{Error, Result, keyword_enum};
use crate::cluster::modularity::{self, ModularitySums};
use crate::graph::Graph;

keyword_enum! {
    /// What communities go by.
    #[derive(Default)]
    Basis {
        /// Where the edges are.
        #[default]
        Edges = "edges",
        /// Also their [strengths](crate::Edge::strength): a stronger edge counts for more.
        Strength = "strength",
    }
}

impl Basis {
    /// How the method of a kept result starts. A trigger in the store looks for these words.
    pub(crate) fn method(self) -> &'static str {
        match self {
            Self::Edges => "communities",
            Self::Strength => "communities by strength",
        }
    }

    /// That of a kept result with this method.
    pub(crate) fn of_method(method: &str) -> Self {
        if method.starts_with(Self::Strength.method()) { Self::Strength } else { Self::Edges }
    }

    pub(crate) fn modularity(self, graph: &Graph, labels: &[u32]) -> f64 {
        match self {
            Self::Edges => ModularitySums::of(&graph.crs, labels).modularity(),
            Self::Strength => modularity::by_strength(graph, labels),
        }
    }

    /// Fails unless a search can go by it on this graph.
    pub(crate) fn require_in(self, graph: &Graph) -> Result<()> {
        if self == Self::Edges {
            return Ok(());
        }
        let Some(strengths) = &graph.strengths else { return Err(Error::NoStrengths) };
        let (mut missing, mut negative) = (Faults::default(), Faults::default());
        for (source, target, [slot, mirror]) in graph.crs.edges_with_mirrors() {
            match strengths.of_slots[slot].get().filter(|strength| strength.is_finite()) {
                // Only a write to a store's private tables can make the two differ.
                Some(strength) if strengths.of_slots[slot] == strengths.of_slots[mirror] => {
                    negative.add_if(strength < 0.0, [source, target]);
                }
                _ => missing.add_if(true, [source, target]),
            }
        }
        missing.refuse(
            graph,
            "no strength",
            "give them one, as by UPDATE strengths SET strength = 1 WHERE strength IS NULL",
        )?;
        negative.refuse(
            graph,
            "a negative strength",
            "read the graph with a least weight of 0 or without the weights' signs, or run UPDATE strengths SET strength \
             = max(strength, 0)",
        )
    }
}

/// The edges that have one fault.
#[derive(Default)]
struct Faults {
    count: u64,
    first: Option<[u32; 2]>,
}

impl Faults {
    fn add_if(&mut self, is_faulty: bool, ends: [u32; 2]) {
        if is_faulty {
            self.count += 1;
            self.first.get_or_insert(ends);
        }
    }

    fn refuse(self, graph: &Graph, fault: &str, remedy: &str) -> Result<()> {
        let Some([source, target]) = self.first.map(|ends| ends.map(|end| graph.name(end))) else { return Ok(()) };
        let count = self.count;
        Err(Error::InvalidArgument(format!(
            "groups cannot go by strength while {count} edge(s) have {fault}, such as {source:?} - {target:?}; {remedy}"
        )))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weighing {
    Alike,
    /// Between points, by how many of their neighbours they share.
    Overlaps,
    Strengths(Contrast),
}

/// See [`contrast`](super::contrast).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contrast {
    /// An edge counts for its strength.
    Plain,
    /// For the logarithm of 1 + its strength over the median.
    Mild,
    /// For a high power of its rank among all strengths.
    Sharp,
}

impl Weighing {
    /// That of the default groups, unless another contrast proves better. A graph of points has no strengths.
    pub fn of(graph: &Graph, basis: Basis) -> Self {
        match basis {
            _ if graph.geometry.is_some() => Self::Overlaps,
            Basis::Strength => Self::Strengths(Contrast::Mild),
            Basis::Edges => Self::Alike,
        }
    }

    pub fn basis(self) -> Basis {
        if matches!(self, Self::Strengths(_)) { Basis::Strength } else { Basis::Edges }
    }
}

/// How the multiplicities of a network compare with plain edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    pub weighing: Weighing,
    /// The multiplicity that is as much evidence as one plain edge.
    pub edge: f64,
    /// The most that a pair of the given nodes can have, in such edges.
    pub most_per_pair: f64,
}

impl Units {
    /// For multiplicities that are taken as they are.
    pub fn plain(weighing: Weighing) -> Self {
        Self { weighing, edge: 1.0, most_per_pair: 1.0 }
    }
}

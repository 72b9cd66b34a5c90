//! The figures of a whole graph, and for a stored one its state and where it came from.

use std::path::PathBuf;

use crate::base::{Result, keyword_enum};
use crate::graph::StrengthRule;
use crate::input::Selection;
use crate::pairs::mutual;
use crate::snn::{Score, WeightedGraph};

keyword_enum! {
    /// The state of a store's weights, and of all else that is derived from its links.
    Weights {
        /// Up to date.
        Current = "current",
        /// The tables were edited by SQL since they were counted.
        Outdated = "outdated",
        /// Never counted.
        Absent = "absent",
    }
}

/// A graph's figures. Those that are `None` are not known until [`Store::compute`](crate::Store::compute) has run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Info {
    /// The version of the file format; 0 for a graph in memory.
    pub format: u32,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of edges.
    pub edges: u64,
    /// The number of links.
    pub links: u64,
    /// Pairs of nodes that link to each other.
    pub reciprocal_pairs: u64,
    /// The number of triangles.
    pub triangles: Option<u64>,
    /// The largest weight; 0 without edges.
    pub max_snn: Option<u64>,
    /// The total of mutual links.
    pub mutual_links: Option<u64>,
    /// Whether the weights are up to date.
    pub weights: Weights,
    /// The scores with a current hierarchy.
    pub indexed: Vec<Score>,
    /// The scores whose hierarchy was set aside by a change.
    pub set_aside: Vec<Score>,
    /// Whether the store has its [index on the weights](crate::Store::index_weights).
    pub weights_indexed: bool,
    /// Whether the store has [copies of all names](crate::Store::index_names).
    pub names_indexed: bool,
    /// The names of the kept results.
    pub saved: Vec<String>,
    /// The keys of the attributes.
    pub attributes: Vec<String>,
    /// The files that made the graph, oldest first.
    pub sources: Vec<Source>,
    /// The rule that makes its strengths, if it keeps any.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub strength: Option<StrengthRule>,
}

/// A file that was read into a store.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Source {
    /// `import`, `add` or `remove`.
    pub action: String,
    /// The file's name as it was given.
    pub file: String,
    /// Its full path at the time, if it had one.
    pub path: Option<PathBuf>,
    /// How it was read: format, encoding and so on.
    pub reading: String,
    /// The links it listed.
    pub links: u64,
    /// When, in UTC, as RFC 3339.
    pub time: String,
    /// Which graph was taken from it. Format 1 kept no record of that.
    pub selection: Option<Selection>,
}

impl WeightedGraph {
    /// The graph's figures. It has no hierarchies and no sources.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
    /// let info = weighted.info()?;
    /// assert_eq!((info.nodes, info.edges, info.triangles), (4, 4, Some(1)));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// None today. It returns a `Result` as the same method of a [`Store`](crate::Store) does.
    pub fn info(&self) -> Result<Info> {
        let edges = self.graph.edge_count() as u64;
        let links = self.graph.link_count() as u64;
        Ok(Info {
            format: 0,
            nodes: self.graph.node_count() as u64,
            edges,
            links,
            reciprocal_pairs: links - edges,
            triangles: Some(self.triangles()),
            max_snn: Some(self.weights.iter().copied().max().unwrap_or(0).into()),
            mutual_links: Some(mutual::total(&mutual::involvements(&self.graph.crs))),
            weights: Weights::Current,
            indexed: Vec::new(),
            set_aside: Vec::new(),
            weights_indexed: false,
            names_indexed: false,
            saved: Vec::new(),
            attributes: Vec::new(),
            sources: Vec::new(),
            strength: self.graph.strength_rule(),
        })
    }
}

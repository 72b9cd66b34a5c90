//! Communities as a store keeps them.

use crate::community::carry::Trail;
use crate::graph::Graph;

pub(crate) struct Lasting<'a> {
    /// The nodes that the trail speaks of.
    pub graph: &'a Graph,
    /// How they were found, in words.
    pub method: String,
    pub modularity: f64,
    pub trail: Trail,
}

//! Graphs in memory: names, and the compressed rows that every algorithm works on.

mod attributes;
mod bit_table;
mod builder;
mod copies;
mod crs;
mod interner;
mod key_set;
mod names;
mod near_names;
mod sides;
mod strengths;

pub use attributes::Attributes;
pub use bit_table::MAX_DENSE_NODES;
pub(crate) use bit_table::{BitTable, require_dense_size};
pub(crate) use builder::{GraphBuilder, Key, Mark};
pub(crate) use crs::{Crs, Direction, UncheckedRows};
pub(crate) use interner::Interner;
pub(crate) use names::{Names, is_plain_integer, require_name};
pub use names::{as_integer, name_order};
pub(crate) use near_names::NearNames;
pub use strengths::StrengthRule;
pub(crate) use strengths::{Strength, Strengths};

use crate::base::Result;

/// Ids leave one bit of a `u32` free, for a link's direction while rows are sorted.
pub(crate) const MAX_NODES: usize = i32::MAX as usize;

/// A graph in memory, with the direction of its links and without self-links or repeats.
///
/// Nodes have ids from 0, given out in [name order](name_order), so equal graphs have equal arrays
/// however their links were listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    pub(crate) names: Names,
    pub(crate) crs: Crs,
    /// Only a graph of points has one.
    pub(crate) geometry: Option<Geometry>,
    pub(crate) strengths: Option<Strengths>,
}

/// What is kept of the points that a graph was made from, by node id.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Geometry {
    /// The distance to the k-th neighbour; for the cosine metric, that between the two directions of length 1.
    pub radii: Vec<f64>,
    /// The same for the neighbour half way down the list.
    pub inner_radii: Vec<f64>,
    pub positions: Vec<[f64; 2]>,
}

// None of its numbers is NaN.
impl Eq for Geometry {}

impl Graph {
    /// With no geometry and no strengths.
    pub(crate) fn new(names: Names, crs: Crs) -> Self {
        Self { names, crs, geometry: None, strengths: None }
    }

    /// The graph of the nodes in `kept`, which rise and include every node with an edge.
    pub(crate) fn of_nodes(&self, kept: &[u32]) -> Self {
        fn pick<T: Copy>(values: &[T], nodes: &[u32]) -> Vec<T> {
            nodes.iter().map(|&node| values[node as usize]).collect()
        }
        let mut names = Names::default();
        for &node in kept {
            names.push(self.name(node));
        }
        let geometry = self.geometry.as_ref().map(|all| Geometry {
            radii: pick(&all.radii, kept),
            inner_radii: pick(&all.inner_radii, kept),
            positions: pick(&all.positions, kept),
        });
        Self { names, crs: self.crs.of_nodes(kept), geometry, strengths: self.strengths.clone() }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.crs.node_count()
    }

    /// The number of pairs of nodes with a link either way.
    pub fn edge_count(&self) -> usize {
        self.crs.edge_count()
    }

    /// The number of links; a pair linked both ways counts twice.
    pub fn link_count(&self) -> usize {
        self.crs.directions().iter().filter(|direction| direction.is_out()).count()
    }

    /// The name of a node.
    ///
    /// # Panics
    /// If `id` is not below [`node_count`](Self::node_count).
    pub fn name(&self, id: u32) -> &str {
        self.names.get(id)
    }

    /// The id of a node.
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode), with the names that come closest.
    pub fn id(&self, name: &str) -> Result<u32> {
        if let Some(id) = self.names.search(name) {
            return Ok(id);
        }
        let mut near = NearNames::new(name);
        for other in self.names.iter() {
            near.consider(other);
        }
        Err(near.into_error())
    }

    /// Where each node's neighbours start in [`col_idx`](Self::col_idx), and where the last one's end.
    pub fn row_ptr(&self) -> &[usize] {
        self.crs.row_ptr()
    }

    /// The ids of every node's neighbours, ascending within a node.
    pub fn col_idx(&self) -> &[u32] {
        self.crs.col_idx()
    }

    /// The rule that made its strengths, if it keeps any.
    pub fn strength_rule(&self) -> Option<StrengthRule> {
        self.strengths.as_ref().map(|strengths| strengths.rule)
    }

    #[inline]
    pub(crate) fn strength_at(&self, slot: usize) -> Strength {
        self.strengths.as_ref().map_or(Strength::NONE, |strengths| strengths.of_slots[slot])
    }

    /// Every link as `(source, target)` ids, in ascending order.
    pub fn links(&self) -> impl Iterator<Item = (u32, u32)> {
        self.crs.nodes().flat_map(|source| {
            self.crs
                .directed_row(source)
                .filter(|(_, direction)| direction.is_out())
                .map(move |(target, _)| (source, target))
        })
    }
}

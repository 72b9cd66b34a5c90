//! The nodes that share most neighbours with one node, found in its two-step neighbourhood.

use hashbrown::{HashMap, HashSet};

use crate::base::{Error, Result, keyword_enum};
use crate::graph::{Crs, Graph, name_order};

keyword_enum! {
    /// Which neighbours two nodes are compared by.
    #[derive(Default)]
    Via {
        /// Neighbours in the undirected graph.
        #[default]
        Any = "any",
        /// The pages they link to: bibliographic coupling.
        Out = "out",
        /// The pages that link to them: co-citation.
        In = "in",
    }
}

impl Via {
    /// The way back from a shared neighbour.
    pub(super) fn reversed(self) -> Self {
        match self {
            Self::Any => Self::Any,
            Self::Out => Self::In,
            Self::In => Self::Out,
        }
    }

    /// A node's neighbours of this kind, ascending.
    pub(super) fn neighbors(self, crs: &Crs, node: u32) -> impl Iterator<Item = u32> {
        let row = crs.directed_row(node).filter(move |(_, direction)| match self {
            Self::Any => true,
            Self::Out => direction.is_out(),
            Self::In => direction.is_in(),
        });
        row.map(|(neighbor, _)| neighbor)
    }
}

/// A node that shares neighbours with the one asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Similar {
    /// Its name.
    pub node: String,
    /// How many neighbours the two share.
    pub shared: u32,
    /// Whether an edge joins the two.
    pub adjacent: bool,
}

/// Ranks the nodes two steps from `node`. `step` lists a node's neighbours of one kind.
pub(crate) fn rank<E>(
    node: u32,
    via: Via,
    top: Option<usize>,
    mut step: impl FnMut(u32, Via) -> Result<Vec<u32>, E>,
    mut name: impl FnMut(u32) -> Result<String, E>,
) -> Result<Vec<Similar>, E> {
    let mut counts: HashMap<u32, u32> = HashMap::new();
    for middle in step(node, via)? {
        for other in step(middle, via.reversed())? {
            *counts.entry(other).or_default() += 1;
        }
    }
    counts.remove(&node);

    // Names settle ties, so they are needed down to the last count that can reach the top.
    let top = top.unwrap_or(usize::MAX).min(counts.len());
    let mut counts: Vec<(u32, u32)> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(other, shared)| (std::cmp::Reverse(shared), other));
    let least = counts[..top].last().map_or(u32::MAX, |&(_, shared)| shared);
    let adjacent: HashSet<u32> = step(node, Via::Any)?.into_iter().collect();
    let mut similar = Vec::new();
    for (other, shared) in counts.into_iter().take_while(|&(_, shared)| shared >= least) {
        similar.push(Similar { node: name(other)?, shared, adjacent: adjacent.contains(&other) });
    }
    similar.sort_by(|a, b| b.shared.cmp(&a.shared).then_with(|| name_order(&a.node, &b.node)));
    similar.truncate(top);
    Ok(similar)
}

impl Graph {
    /// The `top` nodes, or all, that share neighbours with `node`: most first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let graph = snndb::Graph::from_links(links)?;
    /// let similar = graph.similar("d", snndb::Via::Any, Some(1))?;
    /// assert_eq!((similar[0].node.as_str(), similar[0].adjacent), ("a", false));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`].
    pub fn similar(&self, node: &str, via: Via, top: Option<usize>) -> Result<Vec<Similar>> {
        let step = |from, via: Via| Ok::<_, Error>(via.neighbors(&self.crs, from).collect());
        rank(self.id(node)?, via, top, step, |id| Ok(self.name(id).to_owned()))
    }
}

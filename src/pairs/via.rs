//! Which of a node's neighbours count.

use crate::base::keyword_enum;
use crate::graph::Crs;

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

//! Pairs of nodes that share neighbours, whether or not an edge joins them.
//!
//! `similar` lists those of one node, and `all` those of every node. `mutual` counts them without listing any.

mod all;
pub(crate) mod mutual;
pub(crate) mod similar;

pub use all::{Pair, PairOptions, Pairs};
pub use mutual::MutualLinks;
pub use similar::{Similar, Via};

//! Pairs of nodes that share neighbours, whether or not an edge joins them.
//!
//! `similar` lists those of one node. `mutual` counts them for all nodes without listing any.

pub(crate) mod mutual;
pub(crate) mod similar;

pub use mutual::MutualLinks;
pub use similar::{Similar, Via};

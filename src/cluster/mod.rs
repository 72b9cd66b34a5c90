//! Exact clusters: the connected components of the edges whose score reaches a threshold.
//!
//! For one node at one τ, `bfs` is enough. For more, `merges` makes one pass over the edges, from which
//! `hierarchy` answers every τ and `sweep` gives the figures of each.

pub(crate) mod bfs;
pub(crate) mod cores;
mod hierarchy;
mod merges;
pub(crate) mod modularity;
pub(crate) mod sweep;

pub use hierarchy::Rung;
pub(crate) use hierarchy::{Cluster, Hierarchy};
pub use sweep::{BestThreshold, SweepRow};

/// No cluster, merge or label. As an index it is out of range, so `get` turns it into `None`.
pub(crate) const NONE: u32 = u32::MAX;

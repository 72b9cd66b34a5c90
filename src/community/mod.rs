//! Communities: groups that cover the graph, found by search rather than by definition.
//!
//! `find` states the method. It looks for the partition that `description` values most, by the rounds of `search`,
//! which start from `seeds` and are made of `moves` and `merges`. `leiden` raises plain modularity with the same moves,
//! and `shapes` joins its tiles into the communities of points.
//!
//! Apart from those, `attach` grows exact clusters outward, and `agreement` scores one division against another.

mod agreement;
pub(crate) mod attach;
mod borders;
mod description;
pub(crate) mod find;
mod group;
mod label_sums;
pub(crate) mod labels;
mod leiden;
mod merges;
mod moves;
mod network;
mod partition;
mod search;
mod seeds;
mod shapes;
mod width;

pub use agreement::Agreement;

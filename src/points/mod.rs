//! From points to links: each point links to its k nearest others.
//!
//! Equal points are searched once, as one place. The places go to `tree` in few dimensions and to `cells` in many.
//! Both are exact, unless `approximate` shortens the reach of the second.

mod approximate;
mod best;
mod block;
mod cells;
mod draw;
mod link;
mod means;
mod options;
mod plane;
mod scale;
mod space;
mod table;
mod tree;

pub(crate) use link::link;
pub use options::{Metric, PointOptions};
pub(crate) use scale::swamping_column;
pub(crate) use table::LARGEST_VALUE;
pub use table::Points;

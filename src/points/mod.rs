//! From points to links: each point links to its k nearest others.
//!
//! Equal points are searched once, as one place. The places go to `tree` in few dimensions and to `cells` in many.
//! Both are exact, unless `approximate` shortens the reach of the second.
//!
//! The `coordinates` are kept, with the `recipe` that they were linked by. A `cloud` of them takes later points.
//! Where the distances are `given`, there are none.

mod approximate;
mod best;
mod block;
mod cells;
mod cloud;
pub(crate) mod coordinates;
mod draw;
mod given;
mod layout;
mod link;
mod means;
mod nearest;
mod options;
mod packing;
mod plane;
mod recipe;
mod scale;
mod space;
mod table;
mod tree;

pub(crate) use cloud::{Cloud, List};
pub(crate) use coordinates::Coordinates;
pub(crate) use given::{of_lists, rounding_of_distances};
pub use layout::Layout;
pub(crate) use link::{Linked, link};
pub use options::{Metric, PointOptions};
pub(crate) use packing::{Encoding, Packed};
pub(crate) use plane::Plane;
pub(crate) use recipe::Recipe;
pub(crate) use scale::{Spread, swamping_column};
pub(crate) use table::LARGEST_VALUE;
pub use table::Points;

//! The methods of a store that only read. Most answer a question of `crate::query` from the tables.

mod check;
mod check_labels;
mod check_strengths;
pub(super) mod clusters;
pub(super) mod communities;
mod conflicts;
mod edge_stream;
mod info;
mod labels;
mod nodes;
mod parts;
mod points;
mod rows;

pub use clusters::ClusterMethod;

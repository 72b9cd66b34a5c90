//! Communities: groups that cover the graph, found by search rather than by definition.
//!
//! `attach` grows exact clusters outward. `refine` then moves nodes by the steps of `leiden`, at the scale
//! that the model in `planted_partition` favours. `agreement` scores one division against another.

mod agreement;
pub(crate) mod attach;
mod label_sums;
mod leiden;
mod planted_partition;
pub(crate) mod refine;

pub use agreement::Agreement;

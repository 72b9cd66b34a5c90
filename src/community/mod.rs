//! Communities: groups that cover the graph, found by search rather than by definition.
//!
//! `find` states how the default groups are found. For a graph, it looks for the partition that `description` values
//! most, by the rounds of `search`, which start from `seeds` and are made of `moves` and `merges`. `points` has the
//! method for points. `levels` then builds a ladder of coarser and finer groups through the default ones. On a large graph
//! they all take `short_cuts`.
//!
//! The same moves raise a `potts` objective: at one scale in `leiden`, and at every scale in turn in `sweep`.
//!
//! The `weighing` says what each edge counts for, which is not the same for all between points, or under a `contrast`
//! of strengths.
//!
//! `carry` takes groups from an earlier graph on to a changed one, at the `scale` that they were found at.
//!
//! Apart from those, `attach` grows exact clusters outward, `confidence` says how surely a node belongs to its group,
//! and `agreement` scores one division against another.

mod agreement;
pub(crate) mod attach;
mod borders;
pub(crate) mod carry;
pub(crate) mod confidence;
mod contrast;
mod description;
pub(crate) mod find;
mod group;
mod label_sums;
pub(crate) mod labels;
mod leiden;
pub(crate) mod levels;
mod merges;
mod moves;
mod network;
mod partition;
mod points;
mod potts;
pub(crate) mod scale;
mod search;
mod seeds;
mod short_cuts;
mod sizes;
mod sweep;
mod tidy;
pub(crate) mod weighing;

pub use agreement::Agreement;
pub use carry::Shifts;
pub use weighing::Basis;

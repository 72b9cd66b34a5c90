//! Weights and clusters of a graph that no one process holds. Another program, such as Spark, carries the parcels of
//! bytes from each step to the tasks of the next.
//!
//! A hash of its name puts each node in one of many *parts*, and part p lies in *block* p mod b.
//!
//! 1. [`scatter`] sends each link to the parts of both its ends.
//! 2. [`Numbering`] gives a part's nodes their ids, and sends each id to the parts of the node's neighbours.
//! 3. [`RowBuilder`] sorts the ids that a part receives into rows.
//! 4. [`BlockPair`] takes the rows of two blocks, and weighs the edges between them.
//!
//! Only the last step's input travels b times, and it has ids where the others have names. Each step gives the same
//! result for the same parcels in any order, so a task that was lost can be run again.
//!
//! [`Forest`] then reduces weighed edges to those that decide the clusters at every threshold.

mod forest;
mod numbering;
mod pair;
mod parcel;

pub use forest::{Forest, ForestEdges, MemberColumns};
pub use numbering::{Numbering, RowBuilder, scatter};
pub use pair::{BlockPair, WeighedEdges};
pub use parcel::Parcel;

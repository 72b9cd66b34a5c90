//! Pairs of nodes that share neighbours, whether or not an edge joins them.
//!
//! `similar` ranks those of one node, and `most_similar` has the `ranker` find the best of every node, by one of the
//! `scores`. `all` lists every pair, and `mutual` counts them without listing any.
//!
//! The two that go through the whole graph make a row for each node, in `waves`. A row is a `tally` over the `holders` of
//! the node's neighbours.

mod all;
mod holders;
mod most_similar;
pub(crate) mod mutual;
mod ranker;
mod scores;
pub(crate) mod similar;
mod tally;
mod via;
mod waves;

pub use all::{Pair, PairOptions, Pairs};
pub use most_similar::{MostSimilar, Ranked};
pub use mutual::MutualLinks;
pub use scores::Similarity;
pub use similar::{Similar, SimilarOptions};
pub use via::Via;

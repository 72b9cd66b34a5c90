//! The questions that a weighted graph answers, and the types of the answers.
//!
//! They are put together here from the algorithms above. `store::read` answers the same questions under the
//! same names, from a file.

mod clusters;
mod communities;
mod info;
mod labels;
mod levels;
mod nodes;
mod rows;
mod search;
mod summary;

pub use clusters::{ClusterOptions, Clustering};
pub use communities::{Communities, CommunityOptions, LevelPlace};
pub use info::{Info, Source, Weights};
pub(crate) use labels::identity;
pub use labels::{Labels, SavedClustering};
pub(crate) use levels::describe_level;
pub use levels::{Level, Levels};
pub use nodes::Neighbor;
pub(crate) use rows::EDGES_IN_A_BATCH;
pub use rows::Node;
pub(crate) use search::{KeptLadder, Search};
pub use summary::ClusterSummary;

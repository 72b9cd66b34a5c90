//! The questions that a weighted graph answers, and the types of the answers.
//!
//! They are put together here from the algorithms above. `store::read` answers the same questions under the
//! same names, from a file.

mod assign;
mod carry;
mod clusters;
mod communities;
mod info;
mod labels;
mod lasting;
mod levels;
mod nodes;
mod parts;
mod rows;
mod search;
mod summary;

pub use assign::Assignment;
pub(crate) use assign::GroupedPoints;
pub use clusters::{ClusterOptions, Clustering};
pub(crate) use communities::NO_STORE;
pub use communities::{Communities, CommunityOptions, LevelPlace};
pub use info::{Info, Source, Weights};
pub(crate) use labels::identity;
pub use labels::{Labels, SavedClustering};
pub(crate) use lasting::Lasting;
pub(crate) use levels::describe_level;
pub use levels::{Level, Levels};
pub use nodes::Neighbor;
pub(crate) use parts::PartRow;
pub use parts::{Part, Subgraph};
pub(crate) use rows::EDGES_IN_A_BATCH;
pub use rows::Node;
pub(crate) use search::{KeptLadder, Search};
pub use summary::ClusterSummary;

//! The questions. Each is a method of [`Asker`] that gives an [`Answer`](super::Answer).

mod asker;
mod communities;
mod groups;
mod listings;
mod new_points;
mod rankings;
mod thresholds;

pub use asker::{Asker, Audience};
pub use groups::ClusterRequest;
pub use thresholds::Tau;

//! The methods of a store that change it, each in one transaction.

pub(super) mod begin;
mod compute;
mod edit;
mod import;
mod index;
mod labels;
mod nodes;
mod patch;
mod points;
mod relink;
mod revise;
mod update;

pub use edit::Changes;
pub use import::ImportOptions;
pub use labels::Annotated;
pub use nodes::Removed;

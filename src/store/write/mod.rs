//! The methods of a store that change it, each in one transaction.

mod compute;
mod edit;
mod import;
mod patch;
mod update;

pub use edit::Changes;
pub use import::ImportOptions;

//! From files to a graph. The folders are the stages, and each uses only those before it: `model`, `words`, `plan`,
//! `bytes`, `cells`, `check`, `sniff`, `read` and `formats`. The files here take an input through them.

mod annotations;
mod attempt;
mod bytes;
mod cells;
mod check;
mod entry;
mod formats;
pub(crate) mod frames;
mod link_files;
mod model;
mod name_lists;
mod plan;
mod point_files;
mod read;
mod sniff;
mod tables;
mod words;

pub use annotations::{AnnotateOptions, Annotations};
pub(crate) use bytes::refusal_of_a_database;
pub(crate) use model::KeptPlan;
pub use model::{FileReport, Input, InputFormat, ReadOptions, Selection};
pub use name_lists::NameList;
pub use point_files::PointBatch;
pub use words::nouns::are_two_nouns;
pub use words::vectors::numbers_in_cell;

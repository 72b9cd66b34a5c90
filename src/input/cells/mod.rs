//! Rows of fields, from text, Parquet or a sheet. Nothing here guesses: a dialect says how lines split.

mod listing;
mod notation;
#[cfg(feature = "parquet")]
mod parquet;
mod preamble;
mod records;
mod source;
#[cfg(feature = "xlsx")]
mod workbook;
mod writer;

pub use listing::*;
pub use notation::*;
pub use records::*;
pub use source::*;
pub use writer::*;

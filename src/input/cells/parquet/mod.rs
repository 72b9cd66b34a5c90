//! Parquet.

mod flat;
mod footer;
mod pandas;
mod rows;
mod spelling;
pub mod table;

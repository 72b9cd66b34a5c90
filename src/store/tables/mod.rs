//! Between rows and values in memory. These functions work inside a transaction that `read` or `write` began.

pub(super) mod adjacency;
pub(super) mod attributes;
pub(super) mod bulk;
pub(super) mod coordinates;
pub(super) mod edge_rows;
pub(super) mod figures;
pub(super) mod geometry;
pub(super) mod hierarchies;
pub(super) mod load;
pub(super) mod lookup;
pub(super) mod name_copies;
pub(super) mod nodes;
mod page_format;
mod page_reader;
pub(super) mod page_writer;
pub(super) mod recipes;
mod row_audit;
pub(super) mod row_stream;
pub(super) mod save;
pub(super) mod saved;
pub(super) mod scan;
mod selections;
pub(super) mod single_rows;
pub(super) mod sources;
pub(super) mod strengths;
pub(super) mod trails;

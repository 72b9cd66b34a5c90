//! Results as text: rows in CSV, JSON or a table, graph files for other tools, and the report.

mod arrays;
mod delimited;
mod escape;
mod graphml;
mod matrix_market;
mod numbers;
mod report;
mod rows;
mod table;

pub use arrays::{write_crs, write_matrix};
pub use escape::escape_controls;
pub use graphml::{GraphmlOptions, write_graphml, write_graphml_of_part, write_graphml_with};
pub use matrix_market::write_mtx;
pub use report::{ReportOpening, ReportOptions, write_report, write_report_with};
pub(crate) use rows::RowAt;
pub use rows::{Format, RowOptions, RowWriter};

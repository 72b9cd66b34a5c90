//! All the guessing about tables. A sample and the options give a plan, or a refusal with readings to choose from.
//!
//! The stages are `dialects`, `header`, `survey`, `shapes` and `ends`, in that order, and `plans` runs them. `shapes`,
//! `ends` and `second_thoughts` each open with their ordered list of rules.

pub mod attributes;
pub mod batches;
mod chance;
pub mod dialects;
mod distances;
mod ends;
mod header;
mod header_signs;
mod ids;
mod links;
mod list_cells;
mod list_plans;
mod list_shapes;
pub mod listing;
mod matrix_frame;
mod matrix_plan;
mod matrix_shapes;
pub mod name_lists;
mod notation;
mod objections;
mod other_ends;
mod pairs;
mod periods;
pub mod plans;
pub mod point_batches;
pub mod point_columns;
mod point_header;
pub mod point_plan;
mod point_shapes;
mod point_vectors;
mod refusal;
mod rivals;
mod row_numbers;
mod row_shapes;
mod rows;
mod second_thoughts;
mod separator;
mod shapes;
mod splits;
mod survey;
mod table;

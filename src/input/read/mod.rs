//! A plan and all the rows give links, points or attributes. Nothing here guesses.

pub mod attributes;
pub mod collector;
pub mod edge_list;
mod integer_rows;
mod link_rows;
pub mod lists;
pub mod long_rows;
pub mod matrix;
pub mod nearest;
pub mod points;
mod text_rows;
pub mod transpose;

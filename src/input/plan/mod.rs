//! The plan of a table: its dialect, the rows to skip, its header, its shape and its columns. It is plain data, which
//! `sniff` makes and `read` obeys.

mod dialect;
mod point_columns;
mod reading;
mod shapes;
mod table;

pub use dialect::*;
pub use point_columns::*;
pub use reading::*;
pub use shapes::*;
pub use table::*;

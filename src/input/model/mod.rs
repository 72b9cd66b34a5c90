//! What every stage speaks in: the options, the limits, problems, and the sink and the account that reading fills.

mod account;
pub mod limits;
mod options;
mod problem;
mod selection;
mod sink;
mod tally;
mod values;

pub use account::*;
pub use options::*;
pub use problem::*;
pub use selection::*;
pub use sink::*;
pub use tally::*;
pub use values::*;

//! What every other module speaks in: errors and advice, progress, cells of results, and keywords.

mod advice;
mod error;
mod flow;
mod keyword;
mod named;
mod progress;
mod remark;
mod scramble;
mod setters;
mod setting;
pub(crate) mod stop;
mod value;

pub(crate) use advice::with_advice;
pub use advice::{Advice, Choice};
pub use error::{Error, ProblemKind, Result};
pub(crate) use error::{SQL_MANAGES_TRANSACTION, SQL_WOULD_WRITE};
pub use flow::Flow;
pub(crate) use flow::{Visit, with_callers_error};
pub(crate) use keyword::{keyword_enum, parse_from_name};
pub(crate) use named::named_enum;
pub use progress::{Event, Progress};
pub use remark::Remark;
pub(crate) use scramble::scramble;
pub(crate) use setters::setters;
pub use setting::Setting;
pub use value::Value;

//! The library's keyword enums as arguments.

use std::fmt::Display;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use snndb::Error;

/// Parses one of the library's keyword enums, and lists its words in help and completions.
pub fn one_of<T>(all: &'static [T]) -> impl TypedValueParser<Value = T>
where
    T: Display + FromStr<Err = Error> + Clone + Send + Sync,
{
    PossibleValuesParser::new(all.iter().map(T::to_string)).try_map(|word| word.parse::<T>())
}

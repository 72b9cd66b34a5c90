//! What a single name or cell says: the names that tools give to columns, lists in brackets, numbers.

pub mod brackets;
pub mod matrices;
pub mod names;
pub mod nouns;
pub mod numbers;
pub mod vectors;
pub mod weights;

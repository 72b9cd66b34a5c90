//! The shape of the file: its format, the migrations between formats, and the objects that it must have.

pub(super) mod migrate;
pub(super) mod upkeep;

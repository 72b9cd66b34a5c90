//! From a path to a transaction: the checks on the file, the connection and its locks, and the limits on a
//! user's own SQL.

pub(super) mod cache;
pub(super) mod file;
mod functions;
pub(super) mod guard;
pub(super) mod locks;
mod maths;
pub(super) mod raw_file;
pub(super) mod transaction;

//! Keeps a SQLite file from being read as a plain one. Closing it would drop every lock that the process holds on it.

use std::path::Path;

use crate::base::Result;
use crate::input::refusal_of_a_database;
use crate::store::opens_as_a_database;

/// Fails as the reader would, without opening the file as the reader does.
pub fn require_no_database(path: &Path) -> Result<()> {
    if opens_as_a_database(path) { Err(refusal_of_a_database(path)) } else { Ok(()) }
}

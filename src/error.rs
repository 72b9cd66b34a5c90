//! The one error type of the library.

use std::io;
use std::path::{Path, PathBuf};

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong. Each message gives the place, the cause and, where there is one, the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are named in the messages")]
pub enum Error {
    /// A file could not be opened, read or written.
    #[error("{}: {source}", path.display())]
    #[non_exhaustive]
    Io { path: PathBuf, source: io::Error },

    /// A result could not be written to the writer it was meant for.
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),

    /// An input file is malformed, ambiguous or past a limit.
    #[error("{file}{}: {message}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
    #[non_exhaustive]
    Input { file: String, line: Option<u64>, message: String },

    /// An argument is outside its valid range, or does not fit the others.
    #[error("{0}")]
    InvalidArgument(String),

    /// The graph has no node of this name; `near` holds similar names that it has.
    #[error("there is no node {name:?}{}", suggestion(near))]
    #[non_exhaustive]
    UnknownNode { name: String, near: Vec<String> },

    /// The graph is too large for the chosen method or for this machine.
    #[error("{0}")]
    TooLarge(String),

    /// The store is there already, and replacing it was not asked for.
    #[error("{} is a store already; use `add` to extend its graph or --replace to replace it", .0.display())]
    StoreExists(PathBuf),

    /// The file is something other than a store. It was not changed.
    #[error("{} is not a snndb store and was left as it is; the store comes first: snndb COMMAND DB ...", .0.display())]
    NotAStore(PathBuf),

    /// The store was written by a later release. It was not changed.
    #[error("{} was written by a newer snndb (format {found}, this one reads up to {supported}); upgrade snndb", path.display())]
    #[non_exhaustive]
    TooNew { path: PathBuf, found: u32, supported: u32 },

    /// The file is damaged, or its tables hold values that snndb never writes.
    #[error("{} is corrupt: {detail}; {remedy}", path.display())]
    #[non_exhaustive]
    Corrupt { path: PathBuf, detail: String, remedy: String },

    /// The store's data is sound, and it cannot be used until `sql` is run on it.
    #[error("{} cannot be used as it is: {detail}; to mend it, run this in sqlite3: {sql}", path.display())]
    #[non_exhaustive]
    NeedsRepair { path: PathBuf, detail: String, sql: String },

    /// A write was cut off, and this process may not roll it back.
    #[error("a write to {} was cut off; any snndb command on it will undo that, run by a user who may write the file and its folder", .0.display())]
    Interrupted(PathBuf),

    /// Another process kept the store locked for longer than the wait allows.
    #[error("{} is locked by another process; try again when it has finished, or raise --wait", .0.display())]
    Locked(PathBuf),

    /// The store or its folder cannot be written.
    #[error("{} cannot be changed: the file or its folder is read-only", .0.display())]
    ReadOnly(PathBuf),

    /// The disk refused a read or a write. The store holds what it held before.
    #[error("{}: {detail}; the unfinished change was undone. Check the free space on its disk and in the temporary folder", path.display())]
    #[non_exhaustive]
    Disk { path: PathBuf, detail: String },

    /// The weights were never counted, or the graph was edited through SQL since.
    #[error("{path} has no up-to-date weights; run `snndb compute {path}`", path = .0.display())]
    NeedsCompute(PathBuf),

    /// A statement given to [`Store::sql`](crate::Store::sql) failed.
    #[error("SQL error: {0}")]
    Sql(String),

    /// A script with transactions of its own failed, in the way that this holds, after it had committed a change.
    #[error("{0}. What the script had committed until then stays in the store")]
    PartlyCommitted(Box<Error>),

    /// A check found a value that differs from its recount.
    #[error("check failed: {0}")]
    Mismatch(String),
}

impl Error {
    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |source| Error::Io { path: path.to_owned(), source }
    }
}

fn suggestion(near: &[String]) -> String {
    if near.is_empty() {
        return String::new();
    }
    let quoted: Vec<String> = near.iter().map(|name| format!("{name:?}")).collect();
    format!("; did you mean {}?", quoted.join(", "))
}

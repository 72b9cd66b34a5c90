//! Turns SQLite's failures into errors that a user can act on.

use std::io;
use std::path::Path;

use rusqlite::ErrorCode;
use rusqlite::ffi::SQLITE_READONLY_ROLLBACK;

use crate::base::Error;

/// A failure inside the store, before it is given the store's path. Keeps rusqlite out of the API.
pub(crate) enum Fault {
    Sqlite(rusqlite::Error),
    /// A failure of a user's own statement, which says nothing about the store.
    UserSql(rusqlite::Error),
    /// The tables hold something that snndb never writes.
    Invalid(String),
    /// The same, with the SQL that mends it.
    Mendable {
        detail: String,
        sql: String,
    },
    /// The data is sound, and cannot be used until this SQL is run.
    NeedsRepair {
        detail: String,
        sql: String,
    },
    NeedsCompute,
    Other(Error),
}

pub(crate) type StoreResult<T> = Result<T, Fault>;

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        Self::Sqlite(error)
    }
}

impl From<rusqlite::types::FromSqlError> for Fault {
    fn from(error: rusqlite::types::FromSqlError) -> Self {
        Self::Invalid(format!("a table holds a value of the wrong kind ({error})"))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl Fault {
    pub fn into_error(self, path: &Path) -> Error {
        match self {
            Self::Sqlite(error) => about_the_file(&error, path).unwrap_or_else(|| about_our_statement(&error, path)),
            Self::UserSql(error) => about_the_file(&error, path).unwrap_or_else(|| Error::Sql(error.to_string())),
            Self::Invalid(detail) => corrupt(path, detail),
            Self::Mendable { detail, sql } => {
                let remedy = format!("to mend it, run this in sqlite3: {sql}");
                Error::Corrupt { path: path.to_owned(), detail, remedy }
            }
            Self::NeedsRepair { detail, sql } => Error::NeedsRepair { path: path.to_owned(), detail, sql },
            Self::NeedsCompute => Error::NeedsCompute(path.to_owned()),
            Self::Other(error) => error,
        }
    }

    /// Whether SQLite could not make sense of a statement of ours, as when it lacks a table or a function.
    pub fn is_a_rejected_statement(&self) -> bool {
        matches!(self, Self::Sqlite(error) if code_of(error) == Some(ErrorCode::Unknown))
    }

    pub fn is_of_the_disk(&self) -> bool {
        let (Self::Sqlite(error) | Self::UserSql(error)) = self else { return false };
        matches!(code_of(error), Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure))
    }
}

/// `None` for rusqlite's own errors, such as a value of the wrong type or a row that is not there.
fn code_of(error: &rusqlite::Error) -> Option<ErrorCode> {
    match error {
        rusqlite::Error::SqlInputError { error, .. } => Some(error.code),
        other => other.sqlite_error_code(),
    }
}

/// The failures that any statement can meet, whoever wrote it.
fn about_the_file(error: &rusqlite::Error, path: &Path) -> Option<Error> {
    let needs_rollback = error.sqlite_extended_error_code() == Some(SQLITE_READONLY_ROLLBACK);
    Some(match code_of(error)? {
        ErrorCode::DatabaseBusy => Error::Locked(path.to_owned()),
        ErrorCode::ReadOnly if needs_rollback => Error::Interrupted(path.to_owned()),
        ErrorCode::ReadOnly => Error::ReadOnly(path.to_owned()),
        ErrorCode::DiskFull | ErrorCode::SystemIoFailure => {
            Error::Disk { path: path.to_owned(), detail: error.to_string() }
        }
        ErrorCode::OutOfMemory => Error::TooLarge(format!(
            "{}: out of memory; use a larger machine or limit, or a smaller graph",
            path.display()
        )),
        ErrorCode::DatabaseCorrupt => corrupt(path, error.to_string()),
        _ => return None,
    })
}

fn about_our_statement(error: &rusqlite::Error, path: &Path) -> Error {
    match code_of(error) {
        None => corrupt(path, error.to_string()),
        Some(ErrorCode::NotADatabase) => Error::NotAStore(path.to_owned()),
        Some(ErrorCode::CannotOpen | ErrorCode::PermissionDenied) => {
            Error::io(path)(io::Error::other(format!("{error}; check the permissions of the file and its folder")))
        }
        Some(ErrorCode::Unknown | ErrorCode::ConstraintViolation) => {
            Error::Sql(format!("{error}; if an index or a table of your own is in the way, drop or rename it"))
        }
        Some(_) => Error::Sql(error.to_string()),
    }
}

pub(crate) fn corrupt(path: &Path, detail: String) -> Error {
    let remedy = "restore it from a backup or import the graph into a new file".into();
    Error::Corrupt { path: path.to_owned(), detail, remedy }
}

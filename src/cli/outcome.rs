//! What every command is given, and how it ends.

use std::fmt;
use std::io::ErrorKind;

use snndb::frontend::{Asker, Audience, Subject};
use snndb::{Error, StoreOptions};

use super::console::Console;
use super::wording;

pub enum Failure {
    Library(Error),
    Refused(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(error) => formatter.write_str(&wording::error(error)),
            Self::Refused(reason) => formatter.write_str(reason),
        }
    }
}

impl Failure {
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Library(error) if is_closed_pipe(error))
    }
}

/// Whether the reader of the output has gone, as `head` does. That is no failure of ours.
pub fn is_closed_pipe(error: &Error) -> bool {
    matches!(error, Error::Output(error) if error.kind() == ErrorKind::BrokenPipe)
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub fn usage(message: impl Into<String>) -> Error {
    Error::InvalidArgument(message.into())
}

/// What every command gets besides its own arguments.
pub struct Context {
    pub console: Console,
    pub store: StoreOptions,
}

impl Context {
    pub fn asker<'a>(&'a self, subject: Subject<'a>, audience: Audience) -> Asker<'a> {
        Asker { subject, voice: &self.console, audience }
    }

    /// Opening a store reads it. A command that goes on to write should not wait as long as a reader there.
    pub fn for_writing(&self) -> StoreOptions {
        let mut options = self.store.clone();
        options.wait.get_or_insert(StoreOptions::WRITER_WAIT);
        options
    }
}

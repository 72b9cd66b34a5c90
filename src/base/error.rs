//! The one error type of the library.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::{Advice, Setting, named_enum, with_advice};

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The texts of [`Error::Sql`] that come with advice. That variant has no room for anything but its text.
pub(crate) const SQL_WOULD_WRITE: &str = "the statement would write, and the store is open read-only";
pub(crate) const SQL_MANAGES_TRANSACTION: &str = "the statements run as one transaction already";

named_enum! {
    /// The sort of problem that an [`Error`] or a [`Remark`](crate::Remark) is about.
    ProblemKind {
        /// A file could be read in more than one way.
        Ambiguous = "ambiguous",
        /// A file or a store breaks the rules of its format, or is cut short.
        Malformed = "malformed",
        /// The data is past a limit of snndb's or of the machine's.
        PastLimit = "past_limit",
        /// A file is of a format, or has a feature, that this release does not read.
        Unsupported = "unsupported",
        /// A part of a file was left out, or an option had no effect.
        Unused = "unused",
        /// An argument or an option is wrong, or does not fit the data.
        Usage = "usage",
        /// The store is sound and cannot do this now: it is locked, read-only, or lacks its weights.
        Unavailable = "unavailable",
        /// The system refused a read or a write.
        System = "system",
    }
}

/// What went wrong. Each message gives the place, the cause and, where there is one, the remedy.
///
/// ```
/// use snndb::{Input, ProblemKind, ReadOptions, Setting};
///
/// let error = Input::from_reader("g.txt", "a b\nb c\nc\n".as_bytes(), &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.kind(), ProblemKind::Malformed);
/// assert_eq!(error.advice()[0].choices[0].setting, Setting::SkipBadLines);
/// ```
#[derive(Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text covers its fields")]
pub enum Error {
    /// A file could not be opened, read or written.
    #[non_exhaustive]
    Io { path: PathBuf, source: io::Error },

    /// A result could not be written to the writer it was meant for.
    Output(io::Error),

    /// An input file is malformed, ambiguous or past a limit, as `kind` says. The `message` is the
    /// `finding` and the `advice` together, without the place.
    #[non_exhaustive]
    Input { file: String, line: Option<u64>, message: String, kind: ProblemKind, finding: String, advice: Vec<Advice> },

    /// An argument is outside its valid range, or does not fit the others.
    InvalidArgument(String),

    /// The graph has no node of this name; `near` holds similar names that it has, and `first` its first few.
    #[non_exhaustive]
    UnknownNode { name: String, near: Vec<String>, first: Vec<String> },

    /// The graph is too large for the chosen method or for this machine.
    TooLarge(String),

    /// The store is there already, and replacing it was not asked for.
    StoreExists(PathBuf),

    /// The file is something other than a store. It was not changed.
    NotAStore(PathBuf),

    /// The store was written by a later release. It was not changed.
    #[non_exhaustive]
    TooNew { path: PathBuf, found: u32, supported: u32 },

    /// The file is damaged, or its tables hold values that snndb never writes.
    #[non_exhaustive]
    Corrupt { path: PathBuf, detail: String, remedy: String },

    /// The store's data is sound, and it cannot be used until `sql` is run on it.
    #[non_exhaustive]
    NeedsRepair { path: PathBuf, detail: String, sql: String },

    /// A write was cut off, and this process may not roll it back.
    Interrupted(PathBuf),

    /// Another process kept the store locked for longer than the wait allows.
    Locked(PathBuf),

    /// The store or its folder cannot be written.
    ReadOnly(PathBuf),

    /// The disk refused a read or a write. The store holds what it held before.
    #[non_exhaustive]
    Disk { path: PathBuf, detail: String },

    /// The weights were never counted, or the graph was edited through SQL since.
    NeedsCompute(PathBuf),

    /// A statement given to [`Store::sql`](crate::Store::sql) failed.
    Sql(String),

    /// A script with transactions of its own failed, in the way that this holds, after it had committed a change.
    PartlyCommitted(Box<Error>),

    /// A check found a value that differs from its recount.
    Mismatch(String),

    /// The store has no kept result or attribute of this name; `known` holds the names that would do.
    #[non_exhaustive]
    UnknownLabels { name: String, known: Vec<String> },

    /// Two sets of names that are to be matched have none in common.
    NothingMatches(String),

    /// The kept result `name` has no group of this number; `known` holds those that it has, in order.
    #[non_exhaustive]
    UnknownCluster { name: String, cluster: u32, known: Vec<u32> },

    /// Groups were to go by strength, and the graph keeps none.
    NoStrengths,
}

impl Error {
    /// The sort of problem, for a caller that handles many variants alike.
    pub fn kind(&self) -> ProblemKind {
        match self {
            Self::Input { kind, .. } => *kind,
            Self::PartlyCommitted(cause) => cause.kind(),
            Self::Io { .. } | Self::Output(_) | Self::Disk { .. } => ProblemKind::System,
            Self::InvalidArgument(_)
            | Self::UnknownNode { .. }
            | Self::UnknownLabels { .. }
            | Self::UnknownCluster { .. }
            | Self::NothingMatches(_)
            | Self::NoStrengths
            | Self::StoreExists(_)
            | Self::Sql(_) => ProblemKind::Usage,
            Self::TooLarge(_) => ProblemKind::PastLimit,
            Self::NotAStore(_) | Self::TooNew { .. } => ProblemKind::Unsupported,
            Self::Corrupt { .. } | Self::NeedsRepair { .. } | Self::Mismatch(_) => ProblemKind::Malformed,
            Self::Interrupted(_) | Self::Locked(_) | Self::ReadOnly(_) | Self::NeedsCompute(_) => {
                ProblemKind::Unavailable
            }
        }
    }

    /// The options that would settle it. Where there are several pieces of advice, each is an alternative.
    pub fn advice(&self) -> Vec<Advice> {
        let (purpose, choice) = match self {
            Self::Input { advice, .. } => return advice.clone(),
            Self::StoreExists(_) => ("to replace it", Setting::Replace.to(true)),
            Self::NoStrengths => {
                ("to keep them by max, sum or count when it is read or imported", Setting::Strength.any())
            }
            Self::Locked(_) => ("to wait longer", Setting::Wait.any()),
            Self::Sql(text) if text == SQL_WOULD_WRITE => ("to allow it", Setting::Write.to(true)),
            Self::Sql(text) if text == SQL_MANAGES_TRANSACTION => {
                ("to manage your own, which takes a script that starts with BEGIN", Setting::Write.to(true))
            }
            _ => return Vec::new(),
        };
        vec![Advice::new(purpose, [choice])]
    }

    /// The message without its [`advice`](Self::advice), for a caller that words that in its own terms.
    pub fn finding(&self) -> String {
        match self {
            Self::Io { path, source } => format!("{}: {source}", path.display()),
            Self::Output(source) => format!("cannot write the output: {source}"),
            Self::Input { file, line: Some(line), finding, .. } => format!("{file}, line {line}: {finding}"),
            Self::Input { file, line: None, finding, .. } => format!("{file}: {finding}"),
            Self::InvalidArgument(text) | Self::TooLarge(text) | Self::NothingMatches(text) => text.clone(),
            Self::UnknownNode { name, near, first } if near.is_empty() && !first.is_empty() => {
                format!("there is no node {name:?}, nor any like it; the graph's nodes start with {first:?}")
            }
            Self::UnknownNode { name, near, .. } => format!("there is no node {name:?}{}", suggestion(near)),
            Self::UnknownLabels { name, known } if known.is_empty() => {
                format!("the graph keeps nothing named {name:?}, and nothing else of the kind")
            }
            Self::UnknownLabels { name, known } => format!("the graph keeps nothing named {name:?}; it has {known:?}"),
            Self::UnknownCluster { name, cluster, known } => {
                format!("the kept result {name:?} has no group {cluster}; it has {}", in_runs(known))
            }
            Self::NoStrengths => "the graph keeps no strengths for its groups to go by".to_owned(),
            Self::StoreExists(path) => format!("{} is a store already, whose graph `add` extends", path.display()),
            Self::NotAStore(path) => format!("{} is not a snndb store and was left as it is", path.display()),
            Self::TooNew { path, found, supported } => format!(
                "{} was written by a newer snndb (format {found}, this one reads up to {supported}); upgrade snndb",
                path.display()
            ),
            Self::Corrupt { path, detail, remedy } => format!("{} is corrupt: {detail}; {remedy}", path.display()),
            Self::NeedsRepair { path, detail, sql } => {
                format!("{} cannot be used as it is: {detail}; to mend it, run this in sqlite3: {sql}", path.display())
            }
            Self::Interrupted(path) => format!(
                "a write to {} was cut off; that is undone when a user who may write the file and its folder opens it",
                path.display()
            ),
            Self::Locked(path) => {
                format!("{} is locked by another process; try again when it has finished", path.display())
            }
            Self::ReadOnly(path) => {
                format!("{} cannot be changed: the file or its folder is read-only", path.display())
            }
            Self::Disk { path, detail } => format!(
                "{}: {detail}; the unfinished change was undone. \
                 Check the free space on its disk and in the temporary folder",
                path.display()
            ),
            Self::NeedsCompute(path) => format!("{} has no up-to-date weights until `compute` runs", path.display()),
            Self::Sql(text) => format!("SQL error: {text}"),
            Self::PartlyCommitted(cause) => {
                format!("{}. What the script had committed until then stays in the store", cause.finding())
            }
            Self::Mismatch(text) => format!("check failed: {text}"),
        }
    }

    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |source| Error::Io { path: path.to_owned(), source }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&with_advice(&self.finding(), &self.advice()))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io { source, .. } | Self::Output(source) => Some(source),
            _ => None,
        }
    }
}

impl From<io::Error> for Error {
    fn from(source: io::Error) -> Self {
        Self::Output(source)
    }
}

fn suggestion(near: &[String]) -> String {
    if near.is_empty() {
        return String::new();
    }
    let quoted: Vec<String> = near.iter().map(|name| format!("{name:?}")).collect();
    format!("; did you mean {}?", quoted.join(", "))
}

/// Rising numbers, as in "1 to 4, 7 and 3 more".
fn in_runs(numbers: &[u32]) -> String {
    const SHOWN: usize = 8;
    let runs: Vec<&[u32]> = numbers.chunk_by(|a, b| a + 1 == *b).collect();
    let spell = |run: &&[u32]| match run {
        [first, .., last] => format!("{first} to {last}"),
        _ => run[0].to_string(),
    };
    let shown = runs.iter().take(SHOWN).map(spell).collect::<Vec<_>>().join(", ");
    match runs.iter().skip(SHOWN).map(|run| run.len()).sum::<usize>() {
        _ if numbers.is_empty() => "none".to_owned(),
        0 => shown,
        others => format!("{shown} and {others} more"),
    }
}

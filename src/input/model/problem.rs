//! What is wrong with a file, or worth saying about it, before the file's name is added.

use std::fmt;

use crate::base::{Advice, Choice, Error, ProblemKind, Remark, Result, Setting, with_advice};

#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub line: Option<u64>,
    /// Names no option: those go into the advice.
    pub finding: String,
    pub advice: Vec<Advice>,
}

pub type Parsed<T> = Result<T, Problem>;

/// The result of one line, whose problem `skip_bad_lines` may forgive. It gets its line number from the caller.
pub type LineResult<T> = Result<T, Problem>;

impl Problem {
    pub fn new(kind: ProblemKind, finding: impl Into<String>) -> Self {
        Self { kind, line: None, finding: finding.into(), advice: Vec::new() }
    }

    pub fn malformed(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::Malformed, finding)
    }

    pub fn ambiguous(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::Ambiguous, finding)
    }

    pub fn past_limit(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::PastLimit, finding)
    }

    pub fn unsupported(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::Unsupported, finding)
    }

    pub fn unused(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::Unused, finding)
    }

    pub fn usage(finding: impl Into<String>) -> Self {
        Self::new(ProblemKind::Usage, finding)
    }

    pub fn at(mut self, line: u64) -> Self {
        self.line = Some(line);
        self
    }

    /// Adds one way to settle it. `purpose` opens a sentence that ends by naming the options.
    pub fn advise(mut self, purpose: impl Into<String>, choices: impl IntoIterator<Item = Choice>) -> Self {
        self.advice.push(Advice::new(purpose, choices));
        self
    }

    pub fn advises(&self, setting: Setting) -> bool {
        self.advice.iter().flat_map(|advice| &advice.choices).any(|choice| choice.setting == setting)
    }

    pub fn into_error(self, file: &str) -> Error {
        let Self { kind, line, finding, advice } = self;
        Error::Input { file: file.to_owned(), line, message: with_advice(&finding, &advice), kind, finding, advice }
    }

    /// The finding of a remark names its line itself.
    pub fn into_remark(self, file: Option<&str>, is_warning: bool) -> Remark {
        let Self { kind, line, mut finding, advice } = self;
        if let Some(file) = file {
            finding = format!("{file}: {finding}");
        }
        Remark { is_warning, kind, file: file.map(str::to_owned), line, finding, advice }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.finding)
    }
}

// So that one can travel through a `Read`, inside an `io::Error`.
impl std::error::Error for Problem {}

impl From<&str> for Problem {
    fn from(finding: &str) -> Self {
        Self::malformed(finding)
    }
}

/// The start of a piece of input, quoted and with control characters escaped.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The start of another crate's message, which may quote the input at any length.
pub fn shortened(message: &dyn std::fmt::Display) -> String {
    message.to_string().chars().take(200).collect()
}

/// The start of a list of pieces of input.
pub fn first_few<'a>(mut texts: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 6;
    let shown = texts.by_ref().take(SHOWN).map(excerpt).collect::<Vec<_>>().join(", ");
    if texts.next().is_some() { shown + " and more" } else { shown }
}

pub fn unexpected(found: &str, expected: &str) -> Problem {
    Problem::malformed(format!("found {}, expected {expected}", excerpt(found)))
}

//! The refusal of a table that could be read in several ways.

use super::table::Table;
use crate::base::{Choice, Setting};
use crate::input::model::{Problem, first_few};
use crate::input::plan::Reading;
use crate::input::words::brackets;

/// What is to be done about a reading that has something against it.
#[derive(Clone, Copy)]
pub enum Remedy {
    /// Take another.
    Other,
    /// Mend the file, in these words.
    Mend(&'static str),
    /// Remove the punctuation, or give the option that accounts for it.
    Punctuation,
    TwoMode,
}

/// A reading, and a sentence about it that follows "since".
pub type Reasoned = (Reading, &'static str);

/// Says what speaks against the obvious reading, if anything does, and offers the first two others.
pub fn refusal(table: &Table<'_>, objection: Option<(Reasoned, Remedy)>, offers: &[Reasoned]) -> Problem {
    let mut problem = Problem::ambiguous("it is not clear how to read this table");
    if let Some(row) = table.rows.first() {
        problem.finding += &format!(", whose first row is {}", first_few(row.cells.iter().map(String::as_str)));
        problem.line = Some(row.line);
    }
    if let Some(((reading, reason), _)) = objection {
        problem.finding += &format!(". It is hardly {}, since {reason}", reading.describe(table.names()));
    }
    for &(reading, reason) in offers.iter().take(2) {
        problem.finding += &format!(". It may be {}, since {reason}", reading.describe(table.names()));
        problem = table.advise(problem, reading);
    }
    match objection.map(|(_, remedy)| remedy) {
        Some(Remedy::Mend(words)) => Problem { finding: format!("{}; {words}", problem.finding), ..problem },
        Some(Remedy::TwoMode) => problem.advise("to keep them apart", [Setting::TwoMode.to(true)]),
        Some(Remedy::Punctuation)
            if table.column(table.first_pair[1]).cells.iter().any(|cell| brackets::is_list(cell)) =>
        {
            problem.advise("if the targets are lists", [Setting::Split.to(',')])
        }
        Some(Remedy::Punctuation) => Problem { finding: format!("{}; remove it", problem.finding), ..problem }
            .advise("if it separates the fields", [Setting::Delimiter.any()]),
        _ if offers.is_empty() => problem.advise("to choose the columns yourself", any_ends()),
        _ => problem,
    }
}

/// The options that settle which columns are the ends.
pub fn any_ends() -> [Choice; 2] {
    [Setting::Source.any(), Setting::Target.any()]
}

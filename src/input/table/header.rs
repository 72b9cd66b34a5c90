//! Finds the title rows and the header above the data.

use super::dialect::Dialect;
use super::evidence::{Row, is_number, usual_width};
use super::guess::Rule;
use super::header_signs::{SIGNS_ANYWHERE, SIGNS_AT_THE_TOP, SIGNS_IN_WORDS, Sign, recurs};
use super::names;
use crate::input::ReadOptions;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::text::Origin;

/// A header is looked for this many rows down.
pub(super) const MOST_TITLES: usize = 20;

#[derive(Clone, Default)]
pub(super) struct Heading {
    /// How many rows at the top are titles.
    pub titles: usize,
    pub names: Option<Vec<String>>,
    /// Whether the names are the row after the titles, rather than a comment's.
    pub takes_a_row: bool,
    /// Whether only the words of that row say so, which could also be those of a link.
    pub rests_on_words: bool,
    /// The line of the names.
    pub line: Option<u64>,
}

impl Heading {
    pub fn at(rows: &[Row], index: usize) -> Self {
        Self {
            titles: index,
            names: Some(rows[index].cells.clone()),
            takes_a_row: true,
            rests_on_words: false,
            line: Some(rows[index].line),
        }
    }
}

pub(super) fn find(rows: &[Row], dialect: &Dialect, options: &ReadOptions) -> Parsed<Heading> {
    if options.header == Some(false) || rows.is_empty() {
        return Ok(Heading::default());
    }
    if dialect.origin == Origin::NamedColumns {
        return Ok(Heading::at(rows, 0));
    }
    let given = [&options.source, &options.target, &options.weight].into_iter().flatten();
    let wanted: Vec<&String> = given.filter(|name| name.parse::<usize>().is_err()).collect();
    let has_wanted = |cells: &[String]| {
        !wanted.is_empty() && wanted.iter().all(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    let shows =
        |signs: &[Rule<Sign>], index: usize| signs.iter().any(|sign| (sign.test)(&rows[index], &rows[index + 1..]));

    for index in 0..rows.len().min(MOST_TITLES) {
        // Rows above a true header are titles, whose words are not nodes.
        let is_data = |above: &Row| above.filled().count() > 1 && recurs(above, &rows[index..]);
        if (has_wanted(&rows[index].cells) || shows(SIGNS_ANYWHERE, index)) && !rows[..index].iter().any(is_data) {
            return Ok(Heading::at(rows, index));
        }
    }

    let titles = count_titles(rows);
    // SNAP and STRING name their columns in the last comment.
    if let Some(names) = dialect.preamble.last_comment_as_cells(dialect.separator, &dialect.comments) {
        let is_known = has_wanted(&names) || names::names_a_pair(&names) || names::twin_pairs(&names).contains(&[0, 1]);
        if is_known && fits_the_rows(&names, rows) {
            let line = dialect.preamble.comments.last().map(|&(line, _)| line);
            return Ok(Heading { titles, names: Some(names), line, ..Heading::default() });
        }
    }
    // A lone number is a node with an empty list, so the header that was promised is the row above it.
    let is_a_lone_number = matches!(&rows[titles].cells[..], [cell] if is_number(cell));
    if options.header == Some(true) && titles > 0 && is_a_lone_number {
        return Ok(Heading::at(rows, titles - 1));
    }
    if options.header == Some(true) || shows(SIGNS_AT_THE_TOP, titles) {
        return Ok(Heading::at(rows, titles));
    }
    if shows(SIGNS_IN_WORDS, titles) {
        return Ok(Heading { rests_on_words: true, ..Heading::at(rows, titles) });
    }
    // A weight can also be named inside networkx's attribute dicts.
    if wanted.iter().any(|&name| Some(name) != options.weight.as_ref()) {
        let (name, row) = (excerpt(wanted[0]), excerpt(&rows[titles].cells.join(" | ")));
        let finding = format!("no header has a column {name}: this row is {row}; give a column's name or its number");
        return Err(Problem::usage(finding).at(rows[titles].line));
    }
    Ok(Heading { titles, ..Heading::default() })
}

/// A comment such as "from a to" is prose, unless it has as many words as there are columns.
fn fits_the_rows(comment: &[String], rows: &[Row]) -> bool {
    let ends = names::directed_pairs(comment).first().copied().unwrap_or([0, 1]);
    let (words, columns) = (comment.len(), usual_width(rows));
    words == columns || ((2..columns).contains(&words) && ends.iter().all(|&end| end < 2))
}

/// A title is words that do not recur, alone on their row or in more cells than the rows below. The last row is none.
fn count_titles(rows: &[Row]) -> usize {
    let width = usual_width(rows);
    let is_title = |&index: &usize| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let filled = row.filled().count();
        let stands_out = filled == 1 || filled > width;
        let starts_with_a_number = row.filled().next().is_some_and(is_number);
        let is_above_links = below.iter().any(|other| other.filled().count() > 1);
        stands_out && !starts_with_a_number && is_above_links && !recurs(row, below)
    };
    (0..rows.len().min(MOST_TITLES)).take_while(is_title).count()
}

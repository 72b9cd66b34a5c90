//! Finds the title rows and the header above the data.

use hashbrown::HashSet;

use super::evidence::{Column, Row, is_decimal, is_missing_value, is_number, usual_width};
use super::names;
use super::names::normal;
use crate::input::ReadOptions;
use crate::input::problem::{Parsed, Problem, excerpt};

/// A header is looked for this many rows down.
const MOST_TITLES: usize = 20;

#[derive(Default)]
pub(super) struct Heading {
    /// How many rows at the top are titles.
    pub titles: usize,
    pub names: Option<Vec<String>>,
    /// Whether the names are the row after the titles, rather than a comment's.
    pub takes_a_row: bool,
}

impl Heading {
    fn at(rows: &[Row], index: usize) -> Self {
        Self { titles: index, names: Some(rows[index].cells.clone()), takes_a_row: true }
    }
}

/// `comment` is the last comment before the rows, split like them: SNAP and STRING name columns there.
pub(super) fn find(rows: &[Row], comment: Option<Vec<String>>, options: &ReadOptions) -> Parsed<Heading> {
    if options.header == Some(false) {
        return Ok(Heading::default());
    }
    let wanted: Vec<&String> = [&options.source, &options.target, &options.weight]
        .into_iter()
        .flatten()
        .filter(|name| name.parse::<usize>().is_err())
        .collect();
    let has_wanted = |cells: &[String]| {
        !wanted.is_empty() && wanted.iter().all(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    let is_header = |&index: &usize| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let has_names = has_wanted(&row.cells)
            || names::names_both_ends(&row.cells)
            || has_plain_pair(row, below)
            || (index == 0 && has_matching_pair(row, below));
        // Rows above a true header are titles, whose words are not nodes.
        has_names && !rows[..index].iter().any(|above| above.filled().count() > 1 && recurs(above, &rows[index..]))
    };
    if let Some(index) = (0..rows.len().min(MOST_TITLES)).find(is_header) {
        return Ok(Heading::at(rows, index));
    }

    let titles = count_titles(rows);
    let is_known = |cells: &Vec<String>| has_wanted(cells) || names::names_a_pair(cells);
    if let Some(names) = comment
        .filter(|cells| is_known(cells) && (2..=usual_width(rows)).contains(&cells.len()) && !is_prose(cells, rows))
    {
        return Ok(Heading { titles, names: Some(names), takes_a_row: false });
    }
    match rows[titles..].split_first() {
        Some((first, below)) if options.header == Some(true) || differs_in_kind(first, below) => {
            Ok(Heading::at(rows, titles))
        }
        // A weight can also be named inside networkx's attribute dicts.
        Some((first, _)) if wanted.iter().any(|&name| Some(name) != options.weight.as_ref()) => {
            Err(Problem::usage(format!(
                "no header has a column {}: this row is {}; give a column's name or its number",
                excerpt(wanted[0]),
                excerpt(&first.cells.join(" | "))
            ))
            .at(first.line))
        }
        _ => Ok(Heading { titles, ..Heading::default() }),
    }
}

/// A comment such as "from a to" has as many words as there are columns only by chance.
fn is_prose(cells: &[String], rows: &[Row]) -> bool {
    let ends = names::directed_pairs(cells).first().copied().unwrap_or([0, 1]);
    cells.len() < usual_width(rows) && ends.iter().any(|&end| end > 1)
}

/// Whether one of the row's first two cells, or a later word in it, stands in a later, different row.
fn recurs(row: &Row, below: &[Row]) -> bool {
    let words: HashSet<&str> = row
        .filled()
        .enumerate()
        .filter(|&(column, cell)| column < 2 || !is_number(cell))
        .map(|(_, cell)| cell)
        .collect();
    below
        .iter()
        .filter(|other| other.cells != row.cells)
        .any(|other| other.cells.iter().any(|cell| words.contains(cell.as_str())))
}

/// `node1, node2` is a header over `ash, elm`, and a link over `node3, node4`.
fn has_plain_pair(row: &Row, below: &[Row]) -> bool {
    let Some((ends, stem)) = names::plain_ends(&row.cells) else { return false };
    let pair = ends.map(|end| row.cell(end));
    let is_alike = |cell: &str| match (stem, pair[0].len()) {
        ("", 1) => cell.len() == 1 && !is_number(cell),
        ("", _) => pair.contains(&cell),
        _ => normal(cell).strip_prefix(stem).is_some_and(|rest| rest.len() == 1 || is_number(rest)),
    };
    let data: Vec<&Row> = below.iter().filter(|other| other.cells != row.cells).collect();
    !data.is_empty() && !data.iter().any(|other| ends.iter().any(|&end| is_alike(other.cell(end))))
}

/// `to_address, from_address` is a header, and `source1, target1` is not.
fn has_matching_pair(row: &Row, below: &[Row]) -> bool {
    let has_digits = row.cells.concat().contains(|character: char| character.is_ascii_digit());
    !has_digits && names::matching_ends(&row.cells).is_some() && !recurs(row, below)
}

/// A title is words that do not recur, alone on their row or in more cells than the rows below.
fn count_titles(rows: &[Row]) -> usize {
    let width = usual_width(rows);
    let is_title = |&index: &usize| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let filled = row.filled().count();
        let stands_out = filled == 1 || filled > width;
        stands_out
            && !row.filled().next().is_some_and(is_number)
            && !recurs(row, below)
            && below.iter().any(|other| other.filled().count() > 1)
    };
    (0..rows.len().min(MOST_TITLES)).take_while(is_title).count()
}

/// Words over a column of numbers are a header, as are the names that pandas makes up.
fn differs_in_kind(first: &Row, below: &[Row]) -> bool {
    let columns = || (0..first.cells.len().min(64)).map(|column| (first.cell(column), Column::new(below, column)));
    let is_unnamed = first.cell(0).is_empty()
        && first.filled().count() >= 2
        && Column::new(below, 0).cells.len() == below.len()
        && !below.is_empty();
    let is_over_words = (0..2).all(|column| Column::new(below, column).all(|cell| !is_number(cell)));
    let is_over_weights =
        first.cells.len() == 3 && below.len() > 1 && !recurs(first, below) && Column::new(below, 2).all(is_decimal);
    let is_numbered =
        first.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number)) && (is_over_words || is_over_weights);
    let names_one_end =
        first.filled().any(|cell| names::lone_end(cell).is_some()) && names::weight_column(&first.cells).is_some();
    let is_words = !first.filled().any(is_number) && !recurs(first, below);
    let over_numbers = |skip| {
        columns()
            .skip(skip)
            .any(|(cell, column)| !cell.is_empty() && !is_missing_value(cell) && column.mostly(is_number))
    };
    let ends_over_numbers = columns().take(2).all(|(_, column)| column.mostly(is_number));
    // In a small graph of mixed names, one end alone can be a number by chance.
    is_unnamed
        || is_numbered
        || (is_words
            && (names_one_end || ends_over_numbers || over_numbers(2) || (below.len() >= 5 && over_numbers(0))))
}

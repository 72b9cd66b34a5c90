//! Finds the title rows and the header above the data.

use hashbrown::HashSet;

use super::dialect::Dialect;
use super::evidence::{Column, Row, is_decimal, is_missing_value, is_number, usual_width};
use super::guess::{MOST_COLUMNS, Rule};
use super::names;
use super::names::normal;
use crate::input::ReadOptions;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::text::Origin;

/// A header is looked for this many rows down.
pub(super) const MOST_TITLES: usize = 20;

/// Whether a row is a header, given the rows below it.
type Sign = fn(&Row, &[Row]) -> bool;

/// These are sure enough to show a header under rows of titles.
pub(super) const SIGNS_ANYWHERE: &[Rule<Sign>] = &[
    Rule {
        name: "both-ends",
        sentence: "it has known names for a source and a target",
        example: "from,to\nash,elm",
        test: |row, _| names::names_both_ends(&row.cells),
    },
    Rule {
        name: "known-pair",
        sentence: "it has a pair such as `node1` and `node2`, and the rows below do not look the same",
        example: "gene_a,gene_b\nash,elm",
        test: has_plain_pair,
    },
    Rule {
        name: "cytoscape",
        sentence: "it has Cytoscape's `shared name`",
        example: "interaction,shared name\npp,ash (pp) elm",
        test: |row, _| row.cells.iter().any(|cell| cell == "shared name"),
    },
];

/// These hold for the first row after the titles.
pub(super) const SIGNS_AT_THE_TOP: &[Rule<Sign>] = &[
    Rule {
        name: "matching-ends",
        sentence: "two of its names differ only by `from` and `to` or the like, and none recurs",
        example: "from_address,to_address\nash,elm",
        test: has_matching_pair,
    },
    Rule {
        name: "empty-corner",
        sentence: "its first cell is empty over a full column, as pandas and R leave it",
        example: ",5,9\nash,1,2",
        test: |row, below| {
            let is_full = !below.is_empty() && Column::new(below, 0).cells.len() == below.len();
            row.cell(0).is_empty() && row.filled().count() >= 2 && is_full
        },
    },
    Rule {
        name: "column-numbers",
        sentence: "it counts from 0, over words or over decimal weights",
        example: "0,1\nash,elm",
        test: numbers_the_columns,
    },
    Rule {
        name: "quoted-numbers",
        sentence: "it counts from 1 in quotes over rows with none, as R writes a matrix",
        example: "\"1\",\"2\"\n4,5",
        test: |row, below| {
            let counts = row.cells.iter().zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
            counts && row.starts_quoted && !below.is_empty() && !below.iter().any(|other| other.starts_quoted)
        },
    },
    Rule {
        name: "end-and-weight",
        sentence: "it is words that do not recur, and names one end and a weight",
        example: "source,partner,weight\nash,elm,high",
        test: |row, below| {
            let names_an_end = row.filled().any(|cell| names::lone_end(cell).is_some());
            let names_a_weight = names::weight_column(&row.cells, &ReadOptions::default()).is_some();
            names_an_end && names_a_weight && is_new_words(row, below)
        },
    },
    Rule {
        name: "node-and-list",
        sentence: "it is words that do not recur, such as `node` and then `neighbors` or `n1, n2, n3`",
        example: "node,neighbors\nash,elm",
        test: |row, below| {
            (names::name_a_node_and_its_list(&row.cells) || numbers_its_choices(row, below)) && is_new_words(row, below)
        },
    },
    Rule {
        name: "words-over-numbers",
        sentence: "it is words that do not recur, over a column of numbers",
        example: "buyer,seller\n1,2",
        test: |row, below| is_new_words(row, below) && stands_over_numbers(row, below),
    },
];

#[derive(Clone, Default)]
pub(super) struct Heading {
    /// How many rows at the top are titles.
    pub titles: usize,
    pub names: Option<Vec<String>>,
    /// Whether the names are the row after the titles, rather than a comment's.
    pub takes_a_row: bool,
    /// The line of the names.
    pub line: Option<u64>,
}

impl Heading {
    pub fn at(rows: &[Row], index: usize) -> Self {
        Self { titles: index, names: Some(rows[index].cells.clone()), takes_a_row: true, line: Some(rows[index].line) }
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
            return Ok(Heading { titles, names: Some(names), takes_a_row: false, line });
        }
    }
    if options.header == Some(true) || shows(SIGNS_AT_THE_TOP, titles) {
        return Ok(Heading::at(rows, titles));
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

fn is_new_words(row: &Row, below: &[Row]) -> bool {
    !row.filled().any(is_number) && !recurs(row, below)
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

/// As `Student, Friend 1, Friend 2`, over names that are not made that way.
fn numbers_its_choices(row: &Row, below: &[Row]) -> bool {
    let Some(stem) = row.cell(1).strip_suffix('1').filter(|stem| !stem.is_empty()) else { return false };
    let counts = row.cells[1..].iter().zip(1..).all(|(cell, number)| *cell == format!("{stem}{number}"));
    let is_alike = |other: &Row| other.filled().any(|cell| cell.starts_with(stem));
    row.cells.len() > 2 && counts && !below.is_empty() && !below.iter().any(is_alike)
}

/// pandas calls unnamed columns 0, 1 and 2.
fn numbers_the_columns(row: &Row, below: &[Row]) -> bool {
    let counts = row.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
    let is_over_words = (0..2).all(|column| Column::new(below, column).is_words());
    let is_over_weights = row.cells.len() == 3 && below.len() > 1 && Column::new(below, 2).all(is_decimal);
    counts && (is_over_words || (is_over_weights && !recurs(row, below)))
}

fn stands_over_numbers(row: &Row, below: &[Row]) -> bool {
    /// In a smaller graph of mixed names, one end alone can be all numbers by chance.
    const ROWS_FOR_ONE_END: usize = 5;
    let holds_numbers = |column: usize| Column::new(below, column).mostly(is_number);
    let is_named = |column: usize| !row.cell(column).is_empty() && !is_missing_value(row.cell(column));
    let width = row.cells.len().min(2 * MOST_COLUMNS);
    let first_that_tells = if below.len() >= ROWS_FOR_ONE_END { 0 } else { 2 };
    (0..width.min(2)).all(holds_numbers)
        || (first_that_tells..width).any(|column| is_named(column) && holds_numbers(column))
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

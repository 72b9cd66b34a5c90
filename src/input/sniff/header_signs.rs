//! The signs by which a row is known to be a header.

use hashbrown::HashSet;

use super::rows::{Column, MOST_COLUMNS, Row, SOME_ROWS};
use crate::input::model::{ReadOptions, is_date, is_decimal, is_missing_value, is_number};
use crate::input::words::names::{self, normal};
use crate::input::words::nouns;

/// Whether it has names that tools give to the ends. That is sure enough to show a header under rows of titles.
pub fn has_known_names(row: &Row, below: &[Row]) -> bool {
    let is_cytoscapes = row.cells.iter().any(|cell| cell == "shared name");
    names::names_both_ends(&row.cells) || has_plain_pair(row, below) || is_cytoscapes
}

/// Whether it is what pandas and R write over columns that have no names.
pub fn is_made_up(row: &Row, below: &[Row]) -> bool {
    let is_over_row_names = !below.is_empty() && Column::new(below, 0).cells.len() == below.len();
    // A series with two levels in its index has just the name 0.
    let has_an_empty_corner = row.cell(0).is_empty() && (row.filled().count() >= 2 || row.cells == ["", "", "0"]);
    let has_levels = [row.cell(0), row.cell(1)] == ["level_0", "level_1"];
    (has_an_empty_corner && is_over_row_names)
        || has_levels
        || counts_from_0(row, below)
        || counts_in_quotes(row, below)
}

/// Whether it is words that do not recur, and that stand over numbers or say what the columns are for.
pub fn describes_the_columns(row: &Row, below: &[Row]) -> bool {
    let names_an_end = row.filled().any(|cell| names::lone_end(cell).is_some());
    let names_a_weight = names::weight_column(&row.cells, &ReadOptions::default()).is_some();
    let names_a_list = names::name_a_node_and_its_list(&row.cells) || numbers_its_choices(row, below);
    let is_telling = (names_an_end && names_a_weight) || names_a_list || stands_over_numbers(row, below);
    (is_telling && is_new_words(row, below)) || has_matching_pair(row, below)
}

/// Whether it is words that do not recur, and that are of another sort than the names below. A link may be so too.
pub fn stands_apart(row: &Row, below: &[Row]) -> bool {
    /// Over one or two rows, any link is as likely not to recur.
    const FEWEST_ROWS: usize = 3;
    let is_unlike = starts_with_two_nouns(row, below) || has_twins(row, below) || is_spelled_otherwise(row, below);
    below.len() >= FEWEST_ROWS && is_unlike && is_new_words(row, below)
}

/// Whether one of the row's first two cells, or a later word in it, stands in a later, different row.
pub fn recurs(row: &Row, below: &[Row]) -> bool {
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
    !has_digits && !names::matching_pairs(&row.cells).is_empty() && !recurs(row, below)
}

/// As `Student, Friend 1, Friend 2`, over names that are not made that way.
fn numbers_its_choices(row: &Row, below: &[Row]) -> bool {
    let Some(stem) = row.cell(1).strip_suffix('1').filter(|stem| !stem.is_empty()) else { return false };
    let counts = row.cells[1..].iter().zip(1..).all(|(cell, number)| *cell == format!("{stem}{number}"));
    let is_alike = |other: &Row| other.filled().any(|cell| cell.starts_with(stem));
    row.cells.len() > 2 && counts && !below.is_empty() && !below.iter().any(is_alike)
}

/// In a graph of words, or of the tables of a database, the rows below have such nouns too.
fn starts_with_two_nouns(row: &Row, below: &[Row]) -> bool {
    const NAMES_PER_NOUN: usize = 20;
    let is_over_other_names = |column: usize| {
        let names = Column::new(below, column).distinct;
        names.iter().filter(|name| nouns::is_a_thing(name)).count() * NAMES_PER_NOUN < names.len()
    };
    (0..2).all(|column| nouns::is_a_thing(row.cell(column))) && (0..2).all(is_over_other_names)
}

/// `school_a, school_b` is a header over `ash, elm`, and a link over `school_c, school_d` or `town_a, town_b`.
fn has_twins(row: &Row, below: &[Row]) -> bool {
    let is_a_header = |&ends: &[usize; 2]| {
        let [first, second] = ends.map(|end| names::words(row.cell(end)));
        let stem: Vec<&String> = first.iter().filter(|word| second.contains(word)).collect();
        let is_alike = |cell: &str| {
            let words = names::words(cell);
            stem.iter().all(|word| words.contains(word)) || names::has_a_twin_word(&words)
        };
        // `tsc1`, `mes-1` and `Terminal 1` are names.
        let is_spelled_as_a_column = |name: &str| name.contains('_') && !name.contains(char::is_uppercase);
        is_spelled_as_a_column(row.cell(ends[0]))
            && !below.iter().any(|other| ends.iter().any(|&end| is_alike(other.cell(end))))
    };
    names::twin_pairs(&row.cells).iter().any(is_a_header)
}

/// As `page,link` over URLs, or `hero,villain` over `Ann Lee`.
fn is_spelled_otherwise(row: &Row, below: &[Row]) -> bool {
    let is_mark = |character: char| character.is_numeric() || character.is_uppercase() || character == '.';
    let is_plain = |name: &str| name.starts_with(char::is_lowercase) && !name.contains(is_mark);
    let is_plain_over_marked =
        |column: usize| is_plain(row.cell(column)) && below.iter().all(|other| other.cell(column).contains(is_mark));
    below.len() >= SOME_ROWS && (0..2).all(is_plain_over_marked)
}

/// pandas calls unnamed columns 0, 1 and 2.
fn counts_from_0(row: &Row, below: &[Row]) -> bool {
    let counts = row.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
    let is_over_words = (0..2).all(|column| Column::new(below, column).is_words());
    let is_over_weights = row.cells.len() == 3 && below.len() > 1 && Column::new(below, 2).all(is_decimal);
    counts && (is_over_words || (is_over_weights && !recurs(row, below)))
}

/// R quotes the numbers of a matrix's columns, over rows with no quotes or with one cell more.
fn counts_in_quotes(row: &Row, below: &[Row]) -> bool {
    let counts = row.cells.iter().zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
    let is_unlike = |other: &Row| !other.starts_quoted || other.cells.len() == row.cells.len() + 1;
    counts && row.starts_quoted && !below.is_empty() && below.iter().all(is_unlike)
}

fn stands_over_numbers(row: &Row, below: &[Row]) -> bool {
    /// In a smaller graph of mixed names, one end alone can be all numbers by chance.
    const ROWS_FOR_ONE_END: usize = 5;
    let holds_numbers = |column: usize| {
        let calls_it_a_time = names::names_a_quantity(row.cell(column));
        Column::new(below, column).mostly(|cell| is_number(cell) || (calls_it_a_time && is_date(cell)))
    };
    let is_named = |column: usize| !row.cell(column).is_empty() && !is_missing_value(row.cell(column));
    let width = row.cells.len().min(2 * MOST_COLUMNS);
    let first_that_tells = if below.len() >= ROWS_FOR_ONE_END { 0 } else { 2 };
    (0..width.min(2)).all(holds_numbers)
        || (first_that_tells..width).any(|column| is_named(column) && holds_numbers(column))
}

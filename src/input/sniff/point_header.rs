//! Whether the first row of a table of points names its columns, which may be named by numbers.

use super::point_columns::{holds_numbers, is_gap, spelling_of};
use super::rows::{Column, Row};
use crate::input::model::{is_decimal, is_number, truth_value};
use crate::input::plan::Spelling;
use crate::input::words::vectors;
use crate::points::Layout;

#[derive(Clone, Copy, PartialEq)]
pub enum FirstRow {
    Point,
    Header,
    /// Numbers that are more likely names, such as years or wavelengths.
    LikelyHeader,
}

/// Unlike a link, a point may have one cell, and a row with gaps is the shorter one, so a tie goes to the larger.
pub fn commonest_width(rows: &[Row]) -> Option<usize> {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}

pub fn judge(first: &Row, below: &[Row]) -> FirstRow {
    let columns: Vec<Column<'_>> = (0..first.cells.len()).map(|column| Column::new(below, column)).collect();
    let holds_values = |column: &Column<'_>| holds_numbers(column) || spelling_of(column) != Spelling::Number;
    let numeric: Vec<usize> = (0..columns.len()).filter(|&column| holds_values(&columns[column])).collect();
    let is_a_value = |cell: &str| is_number(cell) || truth_value(cell).is_some() || vectors::length(cell).is_some();
    let is_word = |cell: &str| !cell.is_empty() && !is_a_value(cell) && !is_gap(cell);
    let words = numeric.iter().filter(|&&column| is_word(first.cell(column))).count();
    let is_one_short = commonest_width(below) == Some(first.cells.len() + 1);
    let may_name_rows = columns[0].is_words() || (columns[0].is_integers() && columns[0].never_repeats());
    let has_empty_corner = first.cell(0).is_empty() && may_name_rows;
    let has_the_shape = (words > 0 && words * 2 >= numeric.len()) || is_one_short || has_empty_corner;
    // With fractions in it, a row of that shape is more often a point with a flaw.
    if words * 2 > numeric.len() || (has_the_shape && !first.filled().any(is_decimal)) {
        return FirstRow::Header;
    }
    let named_by_numbers: Vec<usize> = numeric.into_iter().filter(|&column| is_number(first.cell(column))).collect();
    judge_numbers(first, below, &named_by_numbers, has_the_shape || words > 0)
}

/// A batch may be a single row, or a header alone.
pub fn judge_in_a_batch(first: &Row, below: &[Row], imported: &Layout) -> FirstRow {
    let is_named = |&column: &usize| {
        let name = imported.header.get(column).filter(|name| !name.is_empty());
        name.is_some_and(|name| first.filled().any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    let has_numbers = first.filled().any(is_number);
    let has_the_header = first.cells == imported.header || (!has_numbers && imported.coordinates.iter().all(is_named));
    match judge(first, below) {
        _ if has_the_header => FirstRow::Header,
        // The import would have had such numbers too.
        FirstRow::LikelyHeader => FirstRow::Point,
        other => other,
    }
}

/// By the numbers at `places`. `has_other_signs` says that the rest of the row is unlike a point.
fn judge_numbers(first: &Row, below: &[Row], places: &[usize], has_other_signs: bool) -> FirstRow {
    const FEWEST_ROWS_FOR_A_RANGE: usize = 10;
    let numbers_of = |row: &Row| -> Vec<f64> { places.iter().filter_map(|&place| number_in(row, place)).collect() };
    let is_alone_in = |pattern: fn(&[f64]) -> bool| {
        pattern(&numbers_of(first)) && below.iter().filter(|row| pattern(&numbers_of(row))).count() * 10 <= below.len()
    };
    let is_whole_over_fractions =
        |&place: &usize| !is_decimal(first.cell(place)) && below.iter().any(|row| is_decimal(row.cell(place)));
    let is_outside_its_column = |&place: &usize| {
        let (own, others) =
            (number_in(first, place), || below.iter().filter_map(|row| number_in(row, place)).map(Some));
        below.len() >= FEWEST_ROWS_FOR_A_RANGE
            && (others().all(|other| other < own) || others().all(|other| other > own))
    };
    let are_whole = places.iter().all(is_whole_over_fractions);
    let are_outside = places.iter().all(is_outside_its_column);

    // Two or three small numbers in a row come about by chance.
    let is_beyond_chance = places.len() > 3 || has_other_signs;
    let is_a_series = is_alone_in(counts_from_zero) || is_alone_in(steps_evenly);
    if is_beyond_chance && is_alone_in(counts_from_zero) {
        FirstRow::Header
    } else if (is_a_series && (is_beyond_chance || are_whole || are_outside))
        || (are_whole && are_outside && keeps_one_way(&numbers_of(first)))
        || (places.len() >= 8 && is_alone_in(keeps_one_way))
    {
        FirstRow::LikelyHeader
    } else {
        FirstRow::Point
    }
}

fn number_in(row: &Row, place: usize) -> Option<f64> {
    row.cell(place).replacen(',', ".", 1).parse().ok()
}

/// As pandas calls columns that have no names.
fn counts_from_zero(numbers: &[f64]) -> bool {
    numbers.len() > 1 && numbers.iter().zip(0..).all(|(&number, place)| number == f64::from(place))
}

fn steps_evenly(numbers: &[f64]) -> bool {
    let [first, second, _, ..] = numbers else { return false };
    let step = second - first;
    numbers.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < step.abs() * 1e-6)
}

fn keeps_one_way(numbers: &[f64]) -> bool {
    numbers.len() > 1 && (numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b))
}

//! Whether the first row of a table of points names its columns, which may be named by numbers.

use super::evidence::{Column, Row, is_decimal, is_number};
use super::point_columns::{holds_numbers, is_gap};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FirstRow {
    Point,
    Header,
    /// Numbers that are more likely names, such as years or wavelengths.
    LikelyHeader,
}

pub(super) fn commonest_width(rows: &[Row]) -> Option<usize> {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}

pub(super) fn judge(first: &Row, below: &[Row]) -> FirstRow {
    let columns: Vec<Column<'_>> = (0..first.cells.len()).map(|column| Column::new(below, column)).collect();
    let numeric: Vec<usize> = (0..columns.len()).filter(|&column| holds_numbers(&columns[column])).collect();
    let is_word = |cell: &str| !cell.is_empty() && !is_number(cell) && !is_gap(cell);
    let words = numeric.iter().filter(|&&column| is_word(first.cell(column))).count();
    let is_one_short = commonest_width(below) == Some(first.cells.len() + 1);
    let has_empty_corner = first.cell(0).is_empty() && (columns[0].counts_rows() || columns[0].is_words());
    if (words > 0 && words * 2 >= numeric.len()) || is_one_short || has_empty_corner {
        return FirstRow::Header;
    }

    let named_by_numbers: Vec<usize> = numeric.into_iter().filter(|&column| is_number(first.cell(column))).collect();
    let numbers_of = |row: &Row| -> Vec<f64> {
        named_by_numbers.iter().filter_map(|&column| row.cell(column).replacen(',', ".", 1).parse().ok()).collect()
    };
    let is_alone_in = |pattern: fn(&[f64]) -> bool| {
        pattern(&numbers_of(first)) && below.iter().filter(|row| pattern(&numbers_of(row))).count() * 10 <= below.len()
    };
    let is_whole_over_fractions = named_by_numbers.iter().all(|&column| !is_decimal(first.cell(column)))
        && named_by_numbers.iter().all(|&column| columns[column].cells.iter().any(|cell| is_decimal(cell)));
    let is_outside_its_columns = || {
        let is_outside = |(&column, name): (&usize, f64)| {
            let values = || columns[column].cells.iter().filter_map(|cell| cell.parse::<f64>().ok());
            values().all(|value| value < name) || values().all(|value| value > name)
        };
        below.len() >= 10 && named_by_numbers.iter().zip(numbers_of(first)).all(is_outside)
    };
    // Two or three small numbers in a row come about by chance.
    let is_beyond_chance = named_by_numbers.len() > 3 || words > 0;
    let is_unlike_a_point = is_beyond_chance || is_whole_over_fractions || is_outside_its_columns();
    let is_a_series = is_alone_in(counts_from_zero) || is_alone_in(rises_evenly);
    if is_beyond_chance && is_alone_in(counts_from_zero) {
        FirstRow::Header
    } else if (is_unlike_a_point && is_a_series) || is_alone_in(rises_for_long) {
        FirstRow::LikelyHeader
    } else {
        FirstRow::Point
    }
}

/// As pandas calls columns that have no names.
fn counts_from_zero(numbers: &[f64]) -> bool {
    numbers.len() > 1 && numbers.iter().zip(0..).all(|(&number, place)| number == f64::from(place))
}

fn rises_evenly(numbers: &[f64]) -> bool {
    let [first, second, _, ..] = numbers else { return false };
    let step = second - first;
    step > 0.0 && numbers.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < step * 1e-6)
}

fn rises_for_long(numbers: &[f64]) -> bool {
    numbers.len() >= 8 && numbers.windows(2).all(|pair| pair[0] < pair[1])
}

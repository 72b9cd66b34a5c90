//! Several numbers in one cell, as an embedding is kept in a table.

use super::brackets::BRACKETS;
use crate::input::model::is_number;

/// The items of a list as JSON, Python, NumPy, R or PostgreSQL spell it, with or without brackets. Inner lists run on.
pub fn items(cell: &str) -> impl Iterator<Item = &str> {
    let is_between = |character: char| ",;'\"\\[]".contains(character) || character.is_whitespace();
    let items = inside_a_list(cell).unwrap_or(cell).split(is_between).filter(|item| !item.is_empty());
    // NumPy 2 prints an item of a list as np.float32(0.5).
    items.map(|item| item.split_once('(').map_or(item, |(_, inner)| inner.trim_end_matches(')')))
}

fn inside_a_list(cell: &str) -> Option<&str> {
    if cell.starts_with("array(") || cell.starts_with("tensor(") {
        return inside_a_list(list_within(cell)?);
    }
    // R writes c(1, 2).
    let list = if cell.starts_with("c(") { &cell[1..] } else { cell };
    BRACKETS.iter().find_map(|&[open, close]| list.strip_prefix(open)?.strip_suffix(close))
}

/// The part from the first square bracket to the last, as in a JSON object that holds a list.
pub fn list_within(cell: &str) -> Option<&str> {
    cell.get(cell.find('[')?..=cell.rfind(']')?)
}

/// How many items it has, if it starts as a list of numbers. A later item that is none is an error of its row.
pub fn length(cell: &str) -> Option<usize> {
    let starts_with_numbers = items(cell).take(2).filter(|item| is_number(item)).count() == 2;
    // With no brackets, whole numbers are more often ids or a telephone number, and a pair is a decimal comma.
    let is_a_list = || {
        inside_a_list(cell).is_some() || (cell.contains('.') && items(cell).all(is_number) && items(cell).count() > 2)
    };
    (starts_with_numbers && is_a_list()).then(|| items(cell).count())
}

/// `None` unless all its items are numbers.
pub fn numbers_in_cell(cell: &str) -> Option<Vec<f64>> {
    items(cell).map(|item| item.parse().ok()).collect()
}

//! What the cells of a matrix say, and how the names on its two axes go together.

use hashbrown::HashSet;

use super::names;
use crate::input::model::{is_missing_value, is_number, parse_weight};

/// 0 for a cell that makes no link, and `None` for one that is no number.
pub fn value_of(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "-" | "." | "FALSE" | "False" | "false" => Some(0.0),
        "1" | "TRUE" | "True" | "true" => Some(1.0),
        _ if is_missing_value(cell) => Some(0.0),
        _ => parse_weight(cell).ok().map(|value| if value.is_infinite() { 0.0 } else { value }),
    }
}

pub fn first_not_among<'a>(names: &'a [String], others: &[String]) -> Option<&'a String> {
    let others: HashSet<&String> = others.iter().collect();
    names.iter().find(|name| !others.contains(name))
}

/// Whether `made_up` only stands in for `names`: R's `V1, V2` or its `X7` for `7`, or the numbers of pandas and R.
pub fn stand_for(made_up: &[String], names: &[String]) -> bool {
    // R puts dots for other signs, and an X before a digit.
    let is_mended = |(mended, name): (&String, &String)| {
        let mended = mended.strip_prefix('X').filter(|_| !name.starts_with(char::is_alphabetic)).unwrap_or(mended);
        mended.contains('.') && names::words(mended) == names::words(name) || mended == name
    };
    // The same names in another order were not made up.
    let are_the_same = first_not_among(made_up, names).is_none();
    (names::are_counted(made_up) && !are_the_same) || made_up.iter().zip(names).all(is_mended)
}

/// As in a table that counts links by source and target, where some nodes are only the one or the other. If one axis
/// is the start of the other, the file is cut short or has totals. Numbers may meet by chance.
pub fn are_from_one_set(rows: &[String], columns: &[String]) -> bool {
    let words: HashSet<&String> = columns.iter().filter(|name| !is_number(name)).collect();
    let on_both = rows.iter().filter(|name| words.contains(name)).count();
    let differ_only_at_the_end = rows.iter().zip(columns).rev().skip(1).all(|(row, column)| row == column);
    let are_the_same = on_both == rows.len().max(columns.len());
    on_both * 2 > rows.len().min(columns.len()) && !are_the_same && !differ_only_at_the_end && !stand_for(columns, rows)
}

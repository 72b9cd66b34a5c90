//! Signs of another reading that are too weak to refuse a file for. Its first two columns are read, with a warning.

use super::table::Table;
use super::{list_shapes, matrix_shapes, other_ends, point_shapes, row_numbers, row_shapes};
use crate::input::model::Problem;
use crate::input::plan::{Ends, Reading};
use crate::input::words::brackets::SEPARATORS;
use crate::input::words::names;

/// Gives the other reading, if the sign is there.
type Sign = fn(&Table<'_>) -> Option<Reading>;

/// The first that holds is told.
const SIGNS: &[(Sign, &str)] = &[
    (
        |table| named_by_a_stray_header(table).map(Reading::Columns),
        "its header is one name short or has another separator",
    ),
    (
        |table| {
            matrix_shapes::may_be_a_small_matrix(table)
                .then_some(Reading::Matrix { has_two_modes: matrix_shapes::is_oblong(table) })
        },
        "it is like numbers, in a square or beside the names of its rows",
    ),
    (
        |table| point_shapes::may_hold_points(table).then_some(Reading::Points),
        "it starts with eight or more columns of numbers, and nothing marks the first two as ids",
    ),
    (
        |table| {
            (row_shapes::has_two_short_rows(table) || row_shapes::has_two_rows_of_ends(table))
                .then_some(Reading::TwoRows)
        },
        "it has two rows with the same kind of names",
    ),
    (
        |table| list_shapes::may_list_two_neighbors(table).then_some(Reading::Lists),
        "it has three columns and no header, and the last two hold only names from the first",
    ),
    (|table| other_ends::ids_and_parents(table).map(Reading::Columns), "a later column refers to the ids of the rows"),
    (
        |table| other_ends::pair_of_nodes(table).map(Reading::Columns),
        "one of the first two seems to hold times, measures or the ids of the links",
    ),
    (
        |table| other_ends::more_varied_pair(table).map(Reading::Columns),
        "one of the first two has few values, and those two are alike",
    ),
];

/// For a table whose links run between `ends`.
pub fn second_thought(table: &Table<'_>, ends: Ends) -> Option<Problem> {
    if !table.leaves_shape_open(ends) {
        return None;
    }
    // The signs of other columns speak against the first two.
    let is_another =
        |other: &Reading| !matches!(*other, Reading::Columns(pair) if pair == ends || ends != table.first_pair);
    let (other, since) = SIGNS.iter().find_map(|(sign, since)| Some((sign(table).filter(is_another)?, since)))?;
    let [taken, possible] = [Reading::Columns(ends), other].map(|reading| reading.describe(table.names()));
    Some(
        table
            .advise(Problem::ambiguous(format!("it was read as {taken}, and may be {possible}, since {since}")), other),
    )
}

/// The ends by a header that is one name short, or that has another separator and so was skipped as a title.
fn named_by_a_stray_header(table: &Table<'_>) -> Option<Ends> {
    if row_numbers::may_have_shifted_names(table) {
        return Some([1, 2]);
    }
    let title = table.all_rows[..table.heading.titles].last().filter(|_| !table.has_header())?;
    let words: Vec<&str> =
        title.cell(0).split(|mark| mark == ' ' || SEPARATORS.contains(&mark)).filter(|word| !word.is_empty()).collect();
    let ends = names::directed_pairs(&words).first().copied().or(names::plain_ends(&words).map(|(ends, _)| ends))?;
    (words.len() == table.width && ends != table.first_pair).then_some(ends)
}

//! Evidence that two columns such as `from` and `to` hold the bounds of a period, and not the ends of a link.

use super::pairs::{gives_different_links, has_one_value_for_each, shares_names};
use super::rows::{Row, SOME_ROWS};
use super::table::Table;
use crate::input::model::{is_date, is_number};
use crate::input::plan::Ends;
use crate::input::words::names;

pub fn holds_a_period(table: &Table<'_>, ends: Ends) -> bool {
    // With nothing else in the table, the times are the nodes.
    let has_other_columns = table.usable.len() > 2;
    is_named_from_or_start(table, ends) && has_other_columns && (are_times(table, ends) || are_ranges(table, ends))
}

pub fn is_named_from_or_start(table: &Table<'_>, ends: Ends) -> bool {
    ["from", "start"].contains(&names::normal(table.name(ends[0])).as_str())
}

/// For names such as `started_at` and `ended_at`. Under `from_bus` and `to_bus`, 2001 is an id.
pub fn are_plainly_times(table: &Table<'_>, ends: Ends) -> bool {
    const WORDS_OF_TIME: &str = "started valid effective active period at on ts";
    let speaks_of_time = names::words(table.name(ends[0])).iter().any(|word| names::is_among(WORDS_OF_TIME, word));
    are_times(table, ends) && (speaks_of_time || !table.column(ends[0]).mostly(is_number))
}

fn are_times(table: &Table<'_>, ends: Ends) -> bool {
    const ROWS_PER_EXCEPTION: usize = 3;
    let [starts, stops] = ends.map(|end| table.column(end));
    // The end of a period that still runs is often a word, such as "present".
    let hold_times = starts.mostly(is_time) && stops.mostly(|cell| is_time(cell) || !is_number(cell));
    // Ids in the same range run backwards half of the time.
    let run_forwards = count_backwards(table, ends) * ROWS_PER_EXCEPTION <= table.rows.len();
    hold_times && run_forwards
}

/// As days or depths, after two columns of names that form a graph. Ids for those names would go with them.
fn are_ranges(table: &Table<'_>, ends: Ends) -> bool {
    let first_pair = table.first_pair;
    let starts_with_names = first_pair.iter().all(|&end| table.column(end).is_words());
    let follows_a_graph =
        starts_with_names && shares_names(table, first_pair) && gives_different_links(table, first_pair);
    let are_numbers = ends.iter().all(|&end| table.column(end).mostly(is_number));
    let always_run_forwards = table.rows.len() >= SOME_ROWS && count_backwards(table, ends) == 0;
    follows_a_graph && are_numbers && always_run_forwards && !has_one_value_for_each(table, first_pair[0], ends[0])
}

fn count_backwards(table: &Table<'_>, ends: Ends) -> usize {
    let number = |row: &Row, end: usize| row.cell(ends[end]).parse::<f64>().ok();
    table.rows.iter().filter(|row| number(row, 1).is_some() && number(row, 0) > number(row, 1)).count()
}

/// As `1995`, `Jan 2020`, `2020-Q1`, `09:30`, a date, or seconds since 1970.
fn is_time(cell: &str) -> bool {
    const YEARS: std::ops::RangeInclusive<f64> = 1800.0..=2100.0;
    /// From 1998 to 2039.
    const SECONDS: std::ops::RangeInclusive<f64> = 9e8..=2.2e9;
    const PARTS_OF_A_YEAR: &str = "jan feb mar apr may jun jul aug sep oct nov dec q1 q2 q3 q4";
    if let Ok(number) = cell.parse::<f64>() {
        return YEARS.contains(&number) || SECONDS.contains(&number);
    }
    let words: Vec<String> = cell.split([' ', '-', '/', ',']).map(str::to_lowercase).collect();
    let is_year = |word: &String| word.parse().is_ok_and(|year| YEARS.contains(&year));
    let is_part = |word: &String| word.len() <= 2 || PARTS_OF_A_YEAR.split(' ').any(|part| word.starts_with(part));
    let is_in_a_year = words.iter().any(is_year) && words.iter().all(|word| is_year(word) || is_part(word));
    let is_clock = cell.contains(':') && cell.split(':').all(|part| part.len() <= 2 && is_number(part));
    // `1.2.3` is a version.
    let is_a_date = is_date(cell) && (cell.contains(['-', '/']) || cell.split(['.', ' ']).any(|part| part.len() == 4));
    is_in_a_year || is_clock || is_a_date
}

//! Whether the first column numbers or names the rows, rather than holding the sources. Sources can count up too.

use super::chance;
use super::rows::{Column, SOME_ROWS};
use super::table::{Numbering, Table};
use crate::graph::is_plain_integer;
use crate::input::model::is_number;
use crate::input::words::{names, nouns};

/// Of the first usable column.
pub fn in_first_column(table: &Table<'_>) -> Numbering {
    let [first, second, third, ..] = table.usable[..] else { return Numbering::None };
    if is_plainly_so(table, [first, second, third]) {
        Numbering::Sure
    } else {
        by_its_numbers(table, [first, second, third])
    }
}

/// Whether its name says so, or it counts beside two columns that have nothing to do with it.
fn is_plainly_so(table: &Table<'_>, places: [usize; 3]) -> bool {
    let [first, second, third] = places.map(|column| table.column(column));
    let [name, second_name, third_name] = places.map(|column| table.name(column));
    // Two unnamed columns are the two levels of an index, and so the ends.
    if table.has_header() && name.is_empty() && !second_name.is_empty() {
        return first.never_repeats() || !first.is_words();
    } else if !name.is_empty() && names::is_row_number(name) {
        return first.all(is_plain_integer);
    }
    let others_meet_without_it = second.shared_with(third) > 0 && first.shared_with(second) == 0;
    let counts_apart = first.counts_rows() && ((second.is_words() && third.is_words()) || others_meet_without_it);
    // As `id,parent_id,size`.
    let refers_to_rows = names::normal(second_name) == "parentid" && !nouns::is_a_thing(third_name);
    let others_are_ends =
        table.twin_pairs.contains(&[places[1], places[2]]) || (second.largely_equals(third) && !refers_to_rows);
    is_unique(first, third) && (counts_apart || (names::normal(name) == "id" && others_are_ends))
}

/// For integers that never repeat, before two columns that could be the ends.
fn by_its_numbers(table: &Table<'_>, places: [usize; 3]) -> Numbering {
    const ANOTHER_SCALE: u64 = 20;
    let [first, second, third] = places.map(|column| table.column(column));
    if !is_unique(first, third) || !third.is_integers() {
        return Numbering::None;
    }
    let (has_enough_rows, is_varied) = (table.rows.len() >= SOME_ROWS, third.distinct.len() * 2 > table.rows.len());
    // Times are many integers too, but far larger than the ids.
    let has_sorted_links = second.is_sorted_with_repeats() && is_varied && third.is_of_scale(first, ANOTHER_SCALE);
    let counts_sorted_links = has_enough_rows && first.counts_rows() && second.is_integers() && has_sorted_links;
    let has_like_ends = third.is_of_scale(second, 2) && (second.shared_with(third) > 0 || is_varied);
    let ends_match = has_like_ends && second.largely_equals(third);
    // In a ring or a path the sources count up too, and nearly all of them are targets.
    let is_a_chain = first.shared_with(second) + 1 >= table.rows.len();
    let is_telling = has_enough_rows && !is_a_chain && (ends_match || (has_like_ends && first.ascends()));
    if is_telling || (counts_sorted_links && !chance::is_a_forest(table, [places[0], places[1]])) {
        Numbering::Possible
    } else if counts_sorted_links || (ends_match && (first.counts_rows() || !is_a_chain)) {
        Numbering::Faint
    } else {
        Numbering::None
    }
}

/// Integers that never repeat, before a third column that is not always the same.
fn is_unique(first: &Column<'_>, third: &Column<'_>) -> bool {
    first.all(is_plain_integer) && first.never_repeats() && third.distinct.len() > 1
}

/// A table on its side has the numbers of its columns there, before two columns of ids. Sources that count up would
/// come before targets and a few weights.
pub fn was_a_header(table: &Table<'_>) -> bool {
    const MORE_THAN_A_SCALE_OF_WEIGHTS: usize = 10;
    let [first, second, third, ..] = table.usable[..] else { return false };
    let [first, second, third] = [first, second, third].map(|column| table.column(column));
    let has_sorted_sources = second.is_sorted_with_repeats() && second.shared_with(third) > 0;
    let are_varied = third.distinct.len() > MORE_THAN_A_SCALE_OF_WEIGHTS;
    let holds_ids = third.is_integers() && (are_varied || second.largely_equals(third) || has_sorted_sources);
    let is_made_up_by_r = first.is_words() && names::are_counted(&first.cells) && first.shared_with(second) == 0;
    table.options.transpose && (is_made_up_by_r || (first.counts_rows() && holds_ids))
}

/// R's `write.table` gives its column of row names no name, so its header is one cell short. So is a header that
/// leaves the last column out.
pub fn under_short_header(table: &Table<'_>) -> Numbering {
    if !has_an_unnamed_column(table) || table.column(0).distinct.len() < table.rows.len() {
        return Numbering::None;
    }
    let [first, second, third] = [0, 1, 2].map(|column| table.column(column));

    // R quotes its row names. Without quotes, the columns have to tell.
    let is_quoted_number = first.is_integers() && table.rows.iter().all(|row| row.starts_quoted);
    let fits_shifted = could_be_shifted_ends(second, third);
    let fits_only_shifted = is_alike(second, third) && !is_alike(first, second);
    let counts_beside_links = fits_shifted && first.counts_rows() && second.shared_with(third) > 0;
    if is_quoted_number || fits_only_shifted || counts_beside_links {
        return Numbering::Sure;
    }
    let shifted_is_no_worse = fits_shifted && second.shared_with(third) >= first.shared_with(second);
    let counts_apart = first.counts_rows() && first.shared_with(second) == 0 && !third.all(is_number);
    if shifted_is_no_worse || counts_apart { Numbering::UnderShortHeader } else { Numbering::None }
}

/// Row numbers skip once rows are filtered, and start again once tables are joined. The children of a sorted tree rise in
/// the same way.
pub fn may_have_shifted_names(table: &Table<'_>) -> bool {
    let [first, second, third] = [0, 1, 2].map(|column| table.column(column));
    // Sorted sources have not come far in the first rows.
    let are_of_one_range = !table.is_whole || third.is_of_scale(second, 2);
    let numbers: Vec<Option<i64>> = first.cells.iter().map(|cell| cell.parse().ok()).collect();
    let falls = numbers.windows(2).filter(|pair| pair[0] >= pair[1]).count();
    let mostly_rises = falls * SOME_ROWS < numbers.len() && numbers.len() >= SOME_ROWS;
    let could_be_ends = could_be_shifted_ends(second, third) && are_of_one_range;
    has_an_unnamed_column(table) && first.is_integers() && could_be_ends && mostly_rises
}

fn has_an_unnamed_column(table: &Table<'_>) -> bool {
    let last = table.names().len();
    // A separator at the end of each line adds a cell too, which is never filled or quoted.
    let has_a_last_column = table.rows.iter().all(|row| row.cells.len() > last)
        && table.rows.iter().any(|row| !row.cell(last).is_empty() || row.ends_quoted);
    table.has_a_short_header() && has_a_last_column
}

fn could_be_shifted_ends(second: &Column<'_>, third: &Column<'_>) -> bool {
    is_alike(second, third) && third.distinct.len() > 1
}

fn is_alike(a: &Column<'_>, b: &Column<'_>) -> bool {
    a.is_integers() == b.is_integers() && a.all(is_number) == b.all(is_number)
}

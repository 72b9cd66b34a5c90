//! Whether the first column numbers or names the rows, rather than holding the sources. Sources can count up too.

use super::Table;
use crate::graph::is_plain_integer;
use crate::input::table::evidence::{Column, is_number, usual_width};
use crate::input::table::names;

/// So many rows without a repeat in the first column are more than chance.
const ROWS_BEYOND_CHANCE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::input::table) enum Numbering {
    None,
    /// It may, in a table too small to tell.
    Faint,
    /// It may as well as not.
    Possible,
    /// The same, and the header lacks a name.
    UnderShortHeader,
    Sure,
}

/// Looks at the first three usable columns.
pub(super) fn in_first_column(table: &Table<'_>) -> Numbering {
    let [place, second, third, ..] = table.usable[..] else { return Numbering::None };
    let others_are_twins = table.twin_pairs.contains(&[second, third]);
    let [first, second, third] = [place, second, third].map(|column| table.column(column));
    if let Some(name) = table.names().get(place)
        && (name.is_empty() || (names::is_row_number(name) && first.all(is_plain_integer)))
    {
        return Numbering::Sure;
    }
    if !first.all(is_plain_integer) || !first.never_repeats() || third.distinct.len() == 1 {
        return Numbering::None;
    }

    let (others_meet, others_match) = (second.shared_with(third) > 0, second.largely_equals(third));
    let stands_apart = (second.is_words() && third.is_words()) || (others_meet && first.shared_with(second) == 0);
    let is_called_id = names::normal(table.name(place)) == "id";
    if (first.counts_rows() && stands_apart) || (is_called_id && (others_match || others_are_twins)) {
        return Numbering::Sure;
    }

    let rows = table.rows.len();
    let third_is_varied = others_meet || third.distinct.len() * 2 > rows;
    if !(third.is_integers() && third.is_of_scale(second, 2) && third_is_varied) {
        return Numbering::None;
    }
    // In a ring or a path the sources count up too, and nearly all of them are targets.
    let is_chain = first.shared_with(second) + 1 >= rows;
    if rows >= ROWS_BEYOND_CHANCE && !is_chain && (others_match || first.ascends()) {
        Numbering::Possible
    } else if others_match && (first.counts_rows() || !is_chain) {
        Numbering::Faint
    } else {
        Numbering::None
    }
}

/// R's `write.table` gives its column of row names no name, so its header is one cell short. So is a header that
/// leaves the last column out.
pub(super) fn under_short_header(table: &Table<'_>) -> Numbering {
    let (rows, named) = (table.rows, table.names().len());
    let [first, second, third] = [0, 1, 2].map(|column| table.column(column));
    let is_one_short = table.heading.takes_a_row && named + 1 == usual_width(rows);
    if !is_one_short || first.distinct.len() < rows.len() || rows.iter().any(|row| row.cell(named).is_empty()) {
        return Numbering::None;
    }

    // R quotes its row names. Without quotes, the columns have to tell.
    let is_quoted_number = first.is_integers() && rows.iter().all(|row| row.starts_quoted);
    let is_alike =
        |a: &Column<'_>, b: &Column<'_>| a.is_integers() == b.is_integers() && a.all(is_number) == b.all(is_number);
    let fits_shifted = is_alike(second, third) && third.distinct.len() > 1;
    let fits_only_shifted = is_alike(second, third) && !is_alike(first, second);
    let counts_beside_links = fits_shifted && first.counts_rows() && second.shared_with(third) > 0;
    if is_quoted_number || fits_only_shifted || counts_beside_links {
        return Numbering::Sure;
    }
    let shifted_is_no_worse = fits_shifted && second.shared_with(third) >= first.shared_with(second);
    let counts_apart = first.counts_rows() && first.shared_with(second) == 0 && !third.all(is_number);
    if shifted_is_no_worse || counts_apart { Numbering::UnderShortHeader } else { Numbering::None }
}

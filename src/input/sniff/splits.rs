//! Evidence that the separator has cut names apart, or has left something stuck to them.

use hashbrown::HashSet;

use super::rows::Column;
use super::table::Table;
use crate::input::model::is_number;
use crate::input::plan::{Ends, Separator};
use crate::input::words::brackets;

/// As in `(1, 2)`.
pub fn match_without_punctuation(table: &Table<'_>, ends: Ends) -> bool {
    fn bare(name: &str) -> &str {
        name.trim_matches(['(', ')', '[', ']', '{', '}', ',', ';', ':', '\''])
    }
    let columns = ends.map(|end| table.column(end));
    let [sources, targets] = columns.map(|column| column.distinct.iter().copied().map(bare).collect::<HashSet<_>>());
    let is_marked = columns.iter().any(|column| column.mostly(|name| bare(name) != name));
    is_marked
        && !columns[1].all(brackets::is_list)
        && table.options.split.is_none()
        && table.shared(ends) == 0
        && !sources.is_disjoint(&targets)
}

pub fn are_cut_in_two(table: &Table<'_>, ends: Ends) -> bool {
    have_open_brackets(table, ends) || are_cut_at_spaces(table, ends) || are_cut_at_commas(table)
}

/// As in `(0, 1) (1, 1)`, which networkx writes for a grid.
fn have_open_brackets(table: &Table<'_>, ends: Ends) -> bool {
    let is_cut = |name: &str| {
        [['(', ')'], ['[', ']']].iter().any(|&[open, close]| name.matches(open).count() != name.matches(close).count())
    };
    [ends[0], ends[1], table.first_pair[0]].iter().any(|&end| table.column(end).mostly(is_cut))
}

/// As in `Ann Lee Bo Kim`.
fn are_cut_at_spaces(table: &Table<'_>, ends: Ends) -> bool {
    if table.dialect.separator != Separator::Blanks || table.has_header() || table.first_pair != [0, 1] {
        return false;
    }
    // networkx puts its dict of attributes third, unless a name has a space in it.
    let has_late_dict = table.rows.iter().any(|row| row.cells.iter().skip(3).any(|cell| cell.starts_with('{')));
    let is_in_first_two = |word: &&str| (0..2).any(|column| table.column(column).distinct.contains(word));
    let holds_pieces =
        |column: &Column<'_>| column.distinct.iter().filter(|word| !is_number(word)).any(is_in_first_two);
    // In `ash likes elm` the third column is an end, and nothing follows it. In `1 work 2 work` it is no piece.
    let last_piece = if ends == [0, 1] { 2 } else { 3 };
    has_late_dict || (2..=last_piece).all(|column| holds_pieces(table.column(column)))
}

/// As in `Lee, Ann Ray, Bob`, whose middle field is the end of one name and the start of the next.
fn are_cut_at_commas(table: &Table<'_>) -> bool {
    if table.dialect.separator != Separator::Byte(b',') || table.has_header() || table.width != 3 {
        return false;
    }
    let [first, middle, last] = [0, 1, 2].map(|column| table.column(column));
    let last_starts: HashSet<&str> = last.cells.iter().copied().map(first_word).collect();
    let ends_in_a_surname = |cell: &&str| cell.rsplit_once(' ').is_some_and(|(_, word)| first.distinct.contains(word));
    let starts_with_a_given_name = |cell: &&str| last_starts.contains(first_word(cell));
    let has_glued_dict = last.mostly(|cell| cell.contains(" {"));
    let has_both_halves =
        middle.cells.iter().any(ends_in_a_surname) && middle.cells.iter().any(starts_with_a_given_name);
    middle.mostly(|cell| cell.contains(' ')) && table.shared([0, 1]) == 0 && (has_glued_dict || has_both_halves)
}

fn first_word(cell: &str) -> &str {
    cell.split(' ').next().unwrap_or_default()
}

/// networkx's multi-line lists have `0 2` for a node and its degree, and then `1 {}` for each neighbour.
pub fn have_a_dict_as_target(table: &Table<'_>, _: Ends) -> bool {
    !table.has_header() && table.column(1).cells.iter().any(|cell| *cell == "{}" || cell.starts_with("{'"))
}

//! Evidence that a table holds points, and no links.

use super::rows::{Column, MANY_ROWS, MOST_COLUMNS};
use super::table::Table;
use super::{chance, list_shapes, matrix_shapes, pairs};
use crate::input::model::{is_number, whole_number};
use crate::input::words::names;

const FEWEST_ROWS: usize = 5;

pub fn holds_points(table: &Table<'_>) -> bool {
    let columns = columns_of_numbers(table);
    let may_be_links = || could_be_links(table) && (!are_alike(&columns) || table.starts_with_names_of_nodes());
    let are_features = has_many_columns(&columns) && !may_be_links();
    let shows_points = starts_with_fractions(&columns) || are_features || has_names_of_coordinates(table);
    columns.len() >= 2 && shows_points && leaves_room_for_points(table)
}

/// Many unlike columns of numbers may as well be links with their attributes. Paired measures share values as ids do,
/// so it takes more to end the doubt: names such as `caller` and `callee`, or a graph that chance would not give.
/// Among columns that are all alike, neither is enough.
pub fn may_hold_points(table: &Table<'_>) -> bool {
    let columns = columns_of_numbers(table);
    if !has_many_columns(&columns) || !leaves_room_for_points(table) {
        return false;
    }
    let shows_links = table.starts_with_names_of_nodes() || chance::are_surely_links(table, table.first_pair);
    are_alike(&columns) || !shows_links
}

fn leaves_room_for_points(table: &Table<'_>) -> bool {
    let names_a_pair = table.names_a_pair() && !has_names_of_coordinates(table);
    let is_another_shape = matrix_shapes::has_names_on_both_axes(table)
        || matrix_shapes::has_cells_of_a_matrix(table)
        || list_shapes::reading_of_neighbors(table).is_some()
        || list_shapes::has_ragged_rows(table);
    table.rows.len() >= FEWEST_ROWS && !names_a_pair && !is_another_shape
}

/// Whether the first two columns hold ids, and most of their rows are different links.
fn could_be_links(table: &Table<'_>) -> bool {
    let are_ids = table.first_pair.iter().all(|&end| table.column(end).is_integers());
    are_ids && pairs::gives_different_links(table, table.first_pair)
}

/// Whether all but a last column of classes are integers, and about as large as the first.
fn are_alike(columns: &[&Column<'_>]) -> bool {
    // The ids of a smaller graph are as small as any scores.
    columns[0].cells.len() >= MANY_ROWS
        && columns[..columns.len() - 1].iter().all(|column| column.is_integers() && column.is_of_scale(columns[0], 2))
}

/// The run of columns of numbers that the table starts with, perhaps after the names of its rows.
fn columns_of_numbers<'a>(table: &'a Table<'_>) -> Vec<&'a Column<'a>> {
    let mut columns = table.usable.iter().take(MOST_COLUMNS).map(|&column| table.column(column)).peekable();
    columns.next_if(|first| first.is_words() && first.never_repeats());
    columns.take_while(|column| column.mostly(is_number)).collect()
}

/// Names such as `2.1` are fractions too, but nearly all of them are at both ends.
fn starts_with_fractions(columns: &[&Column<'_>]) -> bool {
    const ONE_IN: usize = 4;
    let [first, second, ..] = columns else { return false };
    let has_fractions = |column: &Column<'_>| {
        column.cells.iter().filter(|cell| cell.contains(['.', ',']) && whole_number(cell).is_none()).count() * ONE_IN
            >= column.cells.len()
    };
    let distinct = first.distinct.len().max(second.distinct.len());
    let are_the_same_names = (distinct - first.shared_with(second)) * ONE_IN <= distinct && columns.len() <= 3;
    has_fractions(first) && has_fractions(second) && !are_the_same_names
}

/// Ids before a row of features run far higher than those do.
fn has_many_columns(columns: &[&Column<'_>]) -> bool {
    const FEWEST_COLUMNS: usize = 8;
    const ANOTHER_SCALE: usize = 4;
    let mut variety: Vec<usize> = columns.iter().map(|column| column.distinct.len()).collect();
    if variety.len() < FEWEST_COLUMNS {
        return false;
    }
    let of_first_two = variety[0].max(variety[1]);
    variety.sort_unstable();
    let usual = variety[variety.len() / 2];
    let later_are_fractions =
        starts_with_fractions(&columns[2..]) && columns[..2].iter().all(|column| column.is_integers());
    of_first_two <= ANOTHER_SCALE * usual && !later_are_fractions
}

/// As `x, y, z`, the corners of a box, or `PC_1, PC_2`.
fn has_names_of_coordinates(table: &Table<'_>) -> bool {
    const STEMS: [&str; 8] = ["pc", "dim", "f", "feature", "umap", "tsne", "component", "pixel"];
    let names: Vec<String> = table.usable.iter().take(3).map(|&column| names::normal(table.name(column))).collect();
    let is_numbered = |name: &String| STEMS.iter().any(|stem| name.strip_prefix(stem).is_some_and(is_number));
    names == ["x", "y", "z"]
        || names == ["x1", "y1", "x2"]
        || names.windows(2).any(|pair| pair.iter().all(is_numbered)) && table.column(table.usable[1]).mostly(is_number)
}

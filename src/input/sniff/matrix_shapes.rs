//! Evidence that a table is a matrix.

use hashbrown::HashSet;

use super::matrix_frame::{Frame, is_one_or_zero};
use super::rows::MOST_COLUMNS;
use super::table::Table;
use super::{list_shapes, pairs, row_shapes};
use crate::input::model::{is_decimal, is_number};
use crate::input::words::matrices::{are_from_one_set, value_of};

/// A smaller square could as well be a few links with weights.
const SMALLEST_MATRIX: usize = 3;
/// Few lists of links have so many columns, and nothing but numbers in them.
const SMALLEST_BLOCK: usize = 5;

pub fn has_names_on_both_axes(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    let Some(columns) = &frame.column_names else { return false };
    let columns: HashSet<&str> = columns.iter().map(String::as_str).collect();
    let rows = frame.row_names();
    // A row may be missing, or hold totals. The reader then says so.
    let rows_with_a_column = rows.distinct.intersection(&columns).count();
    let are_the_same =
        frame.has_row_names && rows_with_a_column >= SMALLEST_MATRIX.max(rows.cells.len().saturating_sub(1));
    let is_square = !table.is_whole || rows_with_a_column + 1 >= columns.len();
    let is_mostly_numbers = frame.cells().filter(|cell| value_of(cell).is_none()).count() * 3 < frame.cells().count();
    // Numbers on both axes may be the first link and the first sources, unless the corner shows otherwise.
    let has_plain_corner = !frame.corner.is_some_and(is_number);
    are_the_same && is_square && has_plain_corner && is_mostly_numbers
}

fn is_square(table: &Table<'_>, frame: &Frame<'_>) -> bool {
    frame.rows.len() == frame.width || (!table.is_whole && frame.rows.len() < frame.width)
}

pub fn is_oblong(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    // A square whose rows have one set of names and whose columns have another has two modes as well.
    let has_one_set_of_names = frame.names().is_some_and(|(rows, columns)| are_from_one_set(&rows, columns));
    (!is_square(table, &frame) || frame.has_two_sets_of_names()) && !has_one_set_of_names
}

pub fn is_like_a_matrix(table: &Table<'_>) -> bool {
    has_cells_of_a_matrix(table) || is_a_block_of_numbers(table)
}

/// Ones and zeros, or a square of numbers with a plain diagonal or mostly zeros.
pub fn has_cells_of_a_matrix(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    let (height, width) = (frame.rows.len(), frame.width);
    let cells = || (0..height).flat_map(|row| (0..width.min(MOST_COLUMNS)).map(move |column| (row, column)));
    let has_empty_corner = frame.corner == Some("") && frame.row_names().is_words();
    let fewest_columns = if has_empty_corner { 2 } else { SMALLEST_MATRIX };
    if height < SMALLEST_MATRIX || width < fewest_columns {
        return false;
    }
    if !frame.holds_numbers() {
        return false;
    }
    if frame.cells().all(|cell| is_one_or_zero(cell) || value_of(cell).is_none()) {
        return true;
    }
    if !is_square(table, &frame) {
        return false;
    }
    let value = |row: usize, column: usize| value_of(frame.cell(row, column));
    let has_plain_diagonal = [0.0, 1.0].iter().any(|&plain| (0..height).all(|row| value(row, row) == Some(plain)));
    let is_mostly_zeros =
        cells().filter(|&(row, column)| value(row, column) == Some(0.0)).count() * 2 > cells().count();
    if height == SMALLEST_MATRIX {
        has_plain_diagonal && (is_symmetric(&frame) || is_mostly_zeros)
    } else {
        has_plain_diagonal || is_mostly_zeros
    }
}

/// Such as counts of trips, or of genes in cells, in which nothing need be 0.
fn is_a_block_of_numbers(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    let is_full = frame.rows.iter().all(|row| row.filled().count() == frame.width + frame.margin);
    let is_a_telling_square =
        is_square(table, &frame) && frame.rows.len() >= SMALLEST_BLOCK && !may_be_a_few_links(table, &frame);
    let has_the_shape = is_a_telling_square || has_names_on_its_axes(&frame);
    let names_its_links = table.names_a_pair() || row_shapes::names_its_two_rows(table);
    frame.width >= SMALLEST_BLOCK
        && has_the_shape
        && is_full
        && frame.holds_numbers()
        && !names_its_links
        && list_shapes::reading_of_neighbors(table).is_none()
}

fn has_names_on_its_axes(frame: &Frame<'_>) -> bool {
    frame.has_row_names && frame.column_names.is_some() && frame.row_names().is_words()
}

/// As far as the first rows and columns show.
fn is_symmetric(frame: &Frame<'_>) -> bool {
    let value = |row: usize, column: usize| value_of(frame.cell(row, column));
    let size = frame.rows.len().min(frame.width);
    (0..size).all(|row| (0..size.min(MOST_COLUMNS)).all(|column| value(row, column) == value(column, row)))
}

/// Whether all cells are numbers, and no column is of another scale than the first, as times or years would be.
fn has_like_columns(table: &Table<'_>, frame: &Frame<'_>) -> bool {
    const ANOTHER_SCALE: u64 = 20;
    let first = frame.margin;
    let is_alike = |column| table.column(column).is_of_scale(table.column(first), ANOTHER_SCALE);
    frame.cells().all(is_number) && (first..first + frame.width).all(is_alike)
}

/// A short list of links is square by chance. Its ends are integers, and they are sorted, or unlike its attributes, or
/// form a graph.
fn may_be_a_few_links(table: &Table<'_>, frame: &Frame<'_>) -> bool {
    const MOST_LINKS_OF_INTEGERS: usize = 8;
    let starts_with_ids = table.column(0).is_integers() && table.column(1).is_integers();
    if !starts_with_ids || frame.width > MOST_COLUMNS {
        return false;
    }
    let has_fractions = (2..frame.width).any(|column| table.column(column).is_measure());
    let has_sorted_sources = table.column(0).is_sorted_with_repeats();
    let shows_links = has_sorted_sources || !has_like_columns(table, frame) || starts_with_a_graph(table, frame);
    has_fractions || (frame.width <= MOST_LINKS_OF_INTEGERS && shows_links)
}

fn starts_with_a_graph(table: &Table<'_>, frame: &Frame<'_>) -> bool {
    let has_no_heading_of_a_matrix = frame.rows.len() == table.rows.len();
    has_no_heading_of_a_matrix
        && pairs::gives_a_graph(table, [0, 1])
        && !is_symmetric(frame)
        && !peaks_on_its_diagonal(frame)
}

/// As a confusion matrix does.
fn peaks_on_its_diagonal(frame: &Frame<'_>) -> bool {
    let value = |row: usize, column: usize| value_of(frame.cell(row, column));
    (0..frame.rows.len()).all(|row| (0..frame.width).all(|column| value(row, column) <= value(row, row)))
}

/// Numbers in a square or beside names, too few to refuse the file for.
pub fn may_be_a_small_matrix(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    let is_a_square = table.is_whole && is_square(table, &frame) && table.row_numbers.is_empty();
    let is_a_telling_square = match frame.width {
        _ if !is_a_square => false,
        ..SMALLEST_MATRIX => false,
        // Three rows of three are as often a triangle with its weights.
        SMALLEST_MATRIX => is_symmetric(&frame),
        width if width < SMALLEST_BLOCK => has_like_columns(table, &frame),
        _ => !starts_with_two_ends(table, &frame),
    };
    let has_the_same_names = frame.names().is_some_and(|(rows, columns)| rows == columns);
    let is_a_block =
        frame.rows.len() >= SMALLEST_MATRIX && has_names_on_its_axes(&frame) && has_like_columns(table, &frame);
    frame.width >= 2 && frame.cells().all(is_number) && (is_a_telling_square || has_the_same_names || is_a_block)
}

/// Two columns of integers before one of nothing but fractions, or with names of nodes before columns of another scale.
fn starts_with_two_ends(table: &Table<'_>, frame: &Frame<'_>) -> bool {
    let starts_with_ids = (0..2).all(|column| table.column(column).is_integers()) && !frame.has_row_names;
    let has_fractions = (2..frame.width).any(|column| table.column(column).all(is_decimal));
    starts_with_ids && (has_fractions || (table.starts_with_names_of_nodes() && !has_like_columns(table, frame)))
}

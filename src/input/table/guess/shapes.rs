//! Evidence that a table has no link on each row, but another shape.

use hashbrown::HashSet;

use super::{MOST_COLUMNS, Reading, Table};
use crate::graph::is_plain_integer;
use crate::input::table::evidence::{Column, Row, is_decimal, is_number, whole_number};
use crate::input::table::matrix_frame::Frame;
use crate::input::table::{ends, lists, matrix, names, nearest};

/// A smaller square could as well be a few links with weights.
const SMALLEST_MATRIX: usize = 3;

/// Cytoscape calls it `name` or `shared name`. Where other columns hold the ends too, those are the plainer choice.
pub(super) fn column_of_interactions(table: &Table<'_>) -> Option<usize> {
    let holds_interactions = |&column: &usize| {
        let is_called_name = ["sharedname", "name"].contains(&names::normal(table.name(column)).as_str());
        let is_only_place = |row: &Row| {
            let pair = ends::in_interaction(row.cell(column), "");
            pair.is_none_or(|pair| !pair.iter().all(|&end| row.cells.iter().any(|cell| cell == end)))
        };
        is_called_name && table.column(column).mostly(ends::has_a_relation) && table.rows.iter().any(is_only_place)
    };
    (0..table.names().len().min(names::MOST_NAMES)).find(holds_interactions)
}

pub(super) fn has_names_on_both_axes(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    let Some(columns) = &frame.column_names else { return false };
    let columns: HashSet<&str> = columns.iter().map(String::as_str).collect();
    let rows = Column::new(frame.rows, 0);
    let are_the_same = frame.has_row_names && rows.never_repeats() && rows.all(|name| columns.contains(name));
    let is_square = !table.is_whole || rows.cells.len() == columns.len();
    // Numbers on both axes may be the first link and the first sources, unless the corner shows otherwise.
    let has_plain_corner = !frame.corner.is_some_and(is_number);
    columns.len() >= SMALLEST_MATRIX && are_the_same && is_square && has_plain_corner && frame.holds_numbers()
}

/// Ones and zeros, or a square of numbers with a plain diagonal that is symmetric or largely empty.
pub(super) fn has_cells_of_a_matrix(table: &Table<'_>) -> bool {
    // With or without a first row of column numbers, and a first column of labels.
    [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().any(|[top, left]| {
        let rows = table.rows.get(top..).unwrap_or_default();
        let (height, width) = (rows.len(), table.width - left);
        let value = |row: usize, column: usize| matrix::value_of(rows[row].cell(left + column));
        let cells = || (0..height).flat_map(|row| (0..width.min(MOST_COLUMNS)).map(move |column| (row, column)));
        let is_filled = |(row, column): (usize, usize)| !rows[row].cell(left + column).is_empty();
        if height.min(width) < SMALLEST_MATRIX {
            return false;
        }
        if cells().all(|cell| is_filled(cell) && matches!(value(cell.0, cell.1), Some(0.0 | 1.0))) {
            return true;
        }
        let is_square = height == width || (!table.is_whole && height < width);
        if !is_square || !cells().all(|(row, column)| value(row, column).is_some()) {
            return false;
        }
        let has_plain_diagonal = [0.0, 1.0].iter().any(|&plain| (0..height).all(|row| value(row, row) == Some(plain)));
        let is_symmetric = cells().all(|(row, column)| column >= height || value(row, column) == value(column, row));
        let zeros = cells().filter(|&(row, column)| value(row, column) == Some(0.0)).count();
        let is_large = height > SMALLEST_MATRIX;
        (has_plain_diagonal && (is_symmetric || is_large)) || (is_large && zeros * 2 > cells().count())
    })
}

pub(super) fn is_oblong(table: &Table<'_>) -> bool {
    let frame = Frame::of(table);
    frame.rows.len() > frame.width || (table.is_whole && frame.rows.len() < frame.width)
}

/// As PyTorch Geometric's `edge_index`, perhaps under the numbers of its columns or over a row of weights.
pub(super) fn has_two_long_rows(table: &Table<'_>) -> bool {
    const FEWEST_LINKS: usize = 5;
    const MOST_ROWS: usize = 4;
    let rows = table.all_rows;
    let length = rows.first().map_or(0, |row| row.cells.len());
    if rows.len() > MOST_ROWS || length < FEWEST_LINKS || rows.iter().any(|row| row.cells.len() != length) {
        return false;
    }
    if !table.named_pairs.is_empty() {
        return false;
    }
    let are_ends = |pair: &[Row]| {
        // The first cell may name the row.
        let [sources, targets] = [&pair[0], &pair[1]].map(|row| row.cells[1..].iter().collect::<HashSet<_>>());
        let numbers = sources.iter().chain(&targets).filter(|cell| whole_number(cell).is_some()).count();
        let is_one_kind = numbers == 0 || numbers == sources.len() + targets.len();
        // Two links with many attributes share values too, but in the same places.
        let same_places = pair[0].cells.iter().zip(&pair[1].cells).filter(|(a, b)| a == b).count();
        let has_repeats = sources.len() + 1 < length && same_places * 2 < length;
        is_one_kind && (has_repeats || sources.intersection(&targets).count() > same_places + 1)
    };
    rows.windows(2).any(are_ends)
}

fn lengths(table: &Table<'_>) -> HashSet<usize> {
    table.rows.iter().map(|row| row.filled().count()).collect()
}

/// Whether the header, if there is one, leaves room for any number of targets.
fn has_no_other_columns(table: &Table<'_>) -> bool {
    table.names().len() <= 2 || names::are_serial(table.names())
}

/// Links may leave out a weight and a time, so three lengths count only where no source repeats.
pub(super) fn has_ragged_rows(table: &Table<'_>) -> bool {
    const ROWS_BEYOND_CHANCE: usize = 8;
    let has_a_row_a_node = table.column(0).never_repeats() && table.rows.len() >= ROWS_BEYOND_CHANCE;
    let fewest_lengths = if has_a_row_a_node { 3 } else { 4 };
    let heads: HashSet<&str> = table.rows.iter().map(|row| lists::head_of(row.cell(0))).collect();
    let lists_nodes = table.column(2).distinct.iter().any(|cell| heads.contains(cell));
    let has_decimals = table.rows.iter().any(|row| row.filled().any(is_decimal));
    has_no_other_columns(table) && lengths(table).len() >= fewest_lengths && lists_nodes && !has_decimals
}

pub(super) fn has_a_row_for_each_node(table: &Table<'_>) -> bool {
    const FEWEST_LENGTHS: usize = 4;
    let heads: HashSet<&str> = table.rows.iter().map(|row| lists::head_of(row.cell(0))).collect();
    let targets: HashSet<&str> = table.rows.iter().flat_map(|row| row.filled().skip(1)).collect();
    let targets_have_rows = !table.is_whole || targets.intersection(&heads).count() * 2 > targets.len();
    // Neighbours that alternate with their weights make every length odd.
    let lengths = lengths(table);
    let has_even_lengths = lengths.iter().any(|length| length % 2 == 0);
    let has_gaps =
        table.rows.iter().any(|row| row.cells.iter().skip_while(|cell| !cell.is_empty()).any(|cell| !cell.is_empty()));
    let is_plain = has_even_lengths && !has_gaps && table.rows.iter().all(|row| has_no_repeat(&row.cells[1..]));
    has_ragged_rows(table)
        && lengths.len() >= FEWEST_LENGTHS
        && heads.len() == table.rows.len()
        && targets_have_rows
        && is_plain
}

pub(super) fn counts_its_targets(table: &Table<'_>) -> bool {
    table.rows.iter().all(|row| row.cell(1).parse() == Ok(row.filled().count().saturating_sub(2)))
}

fn has_no_repeat(cells: &[String]) -> bool {
    let mut seen = HashSet::new();
    cells.iter().filter(|cell| !nearest::is_padding(cell)).all(|cell| seen.insert(cell))
}

/// Rows of one length, each with different nodes of the same kind in all its cells.
pub(super) fn table_of_neighbors(table: &Table<'_>) -> Option<Reading> {
    const FEWEST_ROWS: usize = 5;
    let is_even = table.rows.iter().all(|row| row.cells.len() == table.width && has_no_repeat(&row.cells[1..]));
    if table.width < 3 || table.rows.len() < FEWEST_ROWS || !is_even || !has_no_other_columns(table) {
        return None;
    }
    if table.column(1).is_words() {
        let all_hold_sources = (1..table.width.min(MOST_COLUMNS)).all(|column| table.shared([0, column]) > 0);
        return (table.width > 3 && table.column(0).never_repeats() && all_hold_sources).then_some(Reading::Lists);
    }

    let skipped = usize::from(nearest::has_row_names(table));
    let mut lists: Vec<Vec<i64>> = Vec::new();
    for row in table.rows {
        let cells = row.cells[skipped..].iter().filter(|cell| !nearest::is_padding(cell));
        lists.push(cells.map(|cell| whole_number(cell).filter(|&number| number >= 0)).collect::<Option<_>>()?);
    }
    let (smallest, largest) = (*lists.iter().flatten().min()?, *lists.iter().flatten().max()?);
    let names_every_row = !table.is_whole || largest <= lists.len() as i64;
    if !names_every_row || !(has_many_like_columns(&lists, table) || rows_answer_each_other(&lists)) {
        return None;
    }
    // The first column is the node itself if it counts in the same way as the others.
    let first = table.column(0);
    let is_in_step =
        if first.cells.first() == Some(&"0") { largest != lists.len() as i64 || !table.is_whole } else { smallest > 0 };
    let starts_with_the_node = first.counts_rows() && is_in_step && table.column(1).all(is_plain_integer);
    Some(if starts_with_the_node { Reading::Lists } else { Reading::Nearest })
}

/// A weight and a time seldom both run over the same range as the ids.
fn has_many_like_columns(lists: &[Vec<i64>], table: &Table<'_>) -> bool {
    // Where the whole file is seen, its numbers are known to end with its rows.
    let fewest_columns = if table.is_whole { 4 } else { 5 };
    let width = lists.iter().map(Vec::len).max().unwrap_or(0);
    let largest_in = |column: usize| lists.iter().filter_map(|list| list.get(column)).max().copied().unwrap_or(0);
    let largest: Vec<i64> = (1..width).map(largest_in).collect();
    let scale = largest.iter().copied().max().unwrap_or(0).max(lists.len() as i64);
    width >= fewest_columns && largest.iter().all(|&own| own * 2 >= scale)
}

/// A point is often among the nearest of its own nearest.
fn rows_answer_each_other(lists: &[Vec<i64>]) -> bool {
    const FEWEST_ANSWERS: usize = 8;
    const AT_LEAST_ONE_IN: usize = 3;
    let points = lists.iter().flatten().max().map_or(1, |&largest| largest as usize + 1);
    [0, 1].into_iter().any(|first_number| {
        let (mut calls, mut answers) = (0, 0);
        for (list, own) in lists.iter().zip(first_number..) {
            for &other in list.iter().filter(|&&other| other != own) {
                if let Some(theirs) = usize::try_from(other - first_number).ok().and_then(|row| lists.get(row)) {
                    calls += 1;
                    answers += usize::from(theirs.contains(&own));
                }
            }
        }
        let by_chance = calls * lists[0].len() / points;
        answers >= FEWEST_ANSWERS.max(2 * by_chance) && answers * AT_LEAST_ONE_IN >= calls
    })
}

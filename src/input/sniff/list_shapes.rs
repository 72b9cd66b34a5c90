//! Evidence that each row of a table lists a node's neighbours.

use hashbrown::{HashMap, HashSet};

use super::distances::Paired;
use super::notation::notation_of;
use super::rows::{Column, MOST_COLUMNS, Row, SOME_ROWS};
use super::table::Table;
use crate::graph::is_plain_integer;
use crate::input::cells::List;
use crate::input::check::reciprocity::{are_often_returned, rows_list_each_other};
use crate::input::model::{is_decimal, is_number, is_padding, whole_number};
use crate::input::plan::Reading;
use crate::input::words::names;

/// For a table of nearest neighbours.
const FEWEST_ROWS: usize = 5;
/// In a column of neighbours. A weight or a class takes fewer values.
const ROWS_PER_NAME: usize = 3;

/// The rows as the reader of lists would take them.
fn lists_of<'a>(table: &Table<'a>) -> Vec<List<'a>> {
    let notation = notation_of(table);
    table.rows.iter().map(|row| notation.list(row.cells.iter().map(String::as_str))).collect()
}

fn lengths(lists: &[List<'_>]) -> HashSet<usize> {
    lists.iter().map(|list| list.targets.len()).collect()
}

fn nodes<'a>(lists: &[List<'a>]) -> HashSet<&'a str> {
    lists.iter().map(|list| list.node).collect()
}

/// Whether the header, if there is one, leaves room for any number of targets.
fn has_no_other_columns(table: &Table<'_>) -> bool {
    table.names().len() <= 2 || names::are_serial(table.names())
}

/// Links may leave out a weight and a time, so three lengths count only where no source repeats.
pub fn has_ragged_rows(table: &Table<'_>) -> bool {
    let lists = lists_of(table);
    let nodes = nodes(&lists);
    let fewest_lengths = match nodes.len() == lists.len() {
        true if table.is_listing() => 2,
        true if lists.len() >= SOME_ROWS => 3,
        _ => 4,
    };
    let has_nodes_beyond_the_second =
        lists.iter().filter_map(|list| list.targets.get(1)).any(|name| nodes.contains(name));
    let has_decimals = lists.iter().flat_map(|list| &list.targets).any(|name| is_decimal(name));
    // An edge list of two columns whose targets are lists is another matter.
    let has_lists_in_cells = table.rows.iter().all(|row| row.cells.len() <= 2) && !table.is_listing();
    let is_ragged = lengths(&lists).len() >= fewest_lengths && !has_lists_in_cells;
    has_no_other_columns(table) && is_ragged && has_nodes_beyond_the_second && !has_decimals
}

/// A mark, a count, a weight or a header would be a name that has no row, or is there twice.
pub fn has_a_row_for_each_node(table: &Table<'_>) -> bool {
    const FEWEST_LENGTHS: usize = 4;
    let lists = lists_of(table);
    let (nodes, lengths) = (nodes(&lists), lengths(&lists));
    if !has_ragged_rows(table) || lengths.len() < FEWEST_LENGTHS || nodes.len() < lists.len() {
        return false;
    }
    let has_gap = |row: &Row| row.cells.iter().skip_while(|cell| !cell.is_empty()).any(|cell| !cell.is_empty());
    // Neighbours that alternate with their weights make every length even.
    let may_have_weights = lengths.iter().all(|length| length % 2 == 0);
    if may_have_weights || table.rows.iter().any(has_gap) || lists.iter().any(|list| has_a_repeat(&list.targets)) {
        return false;
    }
    let mut without_a_row: Vec<&str> = lists.iter().flat_map(|list| list.targets.clone()).collect();
    without_a_row.retain(|name| !nodes.contains(name));
    if table.is_whole {
        return without_a_row.is_empty();
    }
    // The rows of most targets are still to come, so only a name that is in most lists stands out.
    without_a_row.sort_unstable();
    without_a_row.chunk_by(|a, b| a == b).all(|uses| uses.len() * 2 < lists.len())
}

pub fn counts_its_targets(table: &Table<'_>) -> bool {
    table.rows.iter().all(|row| row.cell(1).parse() == Ok(row.filled().count().saturating_sub(2)))
}

fn has_a_repeat(cells: &[impl AsRef<str>]) -> bool {
    let mut seen = HashSet::new();
    !cells.iter().map(AsRef::as_ref).filter(|cell| !is_padding(cell)).all(|cell| seen.insert(cell))
}

/// How a table of neighbours, with their distances or without, would be read.
pub fn reading_of_neighbors(table: &Table<'_>) -> Option<Reading> {
    let ragged = || has_ragged_lists_by_place(table).then_some(Reading::Nearest);
    neighbors_with_distances(table).or_else(|| table_of_neighbors(table)).or_else(ragged)
}

/// Row i lists the neighbours of node i, and does not start with that node.
fn has_ragged_lists_by_place(table: &Table<'_>) -> bool {
    if table.has_header() || table.is_listing() || table.column(0).never_repeats() || !has_ragged_rows(table) {
        return false;
    }
    let lists: Option<Vec<Vec<u32>>> = table.all_rows.iter().map(|row| row_numbers_in(&row.cells)).collect();
    lists.is_some_and(|lists| rows_list_each_other(&lists))
}

/// Rows of one length, each with different nodes of the same kind in all its cells.
fn table_of_neighbors(table: &Table<'_>) -> Option<Reading> {
    /// Fewer are a link, with or without a row name.
    const FEWEST_CELLS: usize = 3;
    let rows = table.rows_under_column_numbers();
    let skipped = usize::from(table.has_row_names());
    if table.width < FEWEST_CELLS || !is_even_and_distinct(table, rows) || !has_no_other_columns(table) {
        return None;
    }
    if lists_neighbors_by_name(table, rows) {
        return (!is_a_bare_triple(table)).then_some(Reading::Lists);
    }
    let first = Column::new(rows, 0);
    // Two cells after a row's name are as a rule a link.
    let has_only_two = table.width < FEWEST_CELLS + skipped;
    if table.column(1).is_words() {
        let all_hold_sources = (1..table.width.min(MOST_COLUMNS)).all(|column| table.shared([0, column]) > 0);
        return (first.never_repeats() && all_hold_sources && !has_only_two).then_some(Reading::Lists);
    }

    let lists: Vec<Vec<u32>> = rows.iter().map(|row| row_numbers_in(&row.cells[skipped..])).collect::<Option<_>>()?;
    if has_only_two {
        return (first.is_words() && rows_list_each_other(&lists)).then_some(Reading::Nearest);
    }
    let largest = *lists.iter().flatten().max()?;
    let names_only_rows = !table.is_whole || largest <= lists.len() as u32;
    if !names_only_rows || !(has_many_like_columns(&lists, table) || rows_list_each_other(&lists)) {
        return None;
    }
    Some(if starts_with_its_node(table, rows, &lists) { Reading::Lists } else { Reading::Nearest })
}

/// With no header to speak for them, two neighbours look just like a link and a third node.
pub fn may_list_two_neighbors(table: &Table<'_>) -> bool {
    is_a_bare_triple(table) && is_even_and_distinct(table, table.rows) && lists_neighbors_by_name(table, table.rows)
}

fn is_a_bare_triple(table: &Table<'_>) -> bool {
    table.width == 3 && !table.has_header()
}

fn is_even_and_distinct(table: &Table<'_>, rows: &[Row]) -> bool {
    rows.len() >= FEWEST_ROWS && rows.iter().all(|row| row.cells.len() == table.width && !has_a_repeat(&row.cells[1..]))
}

/// A first column with each row's own number, in any order, is the node itself if it counts as the `lists` do.
fn starts_with_its_node(table: &Table<'_>, rows: &[Row], lists: &[Vec<u32>]) -> bool {
    let first = Column::new(rows, 0);
    if !first.never_repeats() || !first.all(is_plain_integer) {
        return false;
    }
    if table.has_row_names() {
        let lists_only_by_place = rows_list_each_other(lists) && !names_list_each_other(rows);
        let lacks_their_names = table.is_whole && table.shared([0, 1]) * 2 <= table.column(1).distinct.len();
        if lists_only_by_place || lacks_their_names {
            return false;
        }
    }
    let mut numbers = lists.iter().flatten();
    match first.distinct.contains("0") {
        true => !table.is_whole || numbers.all(|&number| (number as usize) < lists.len()),
        false => numbers.all(|&number| number > 0),
    }
}

/// Whether each row has a name of its own, by which other rows list it in every column. Small numbers meet by chance,
/// so those rows have to list each other. Names that only count the rows are judged as places are.
fn lists_neighbors_by_name(table: &Table<'_>, rows: &[Row]) -> bool {
    let first = Column::new(rows, 0);
    let holds_their_names = |column: usize| {
        let column = Column::new(rows, column);
        let are_rows =
            if table.is_whole { column.distinct.is_subset(&first.distinct) } else { first.shared_with(&column) > 0 };
        are_rows && column.distinct.len() * ROWS_PER_NAME >= rows.len()
    };
    let are_far_apart = table.is_whole && first.largest_integer() > (rows.len() * rows.len()) as u64;
    let is_beyond_chance =
        || first.is_words() || (first.is_integers() && (are_far_apart || names_list_each_other(rows)));
    let all_hold_names = || (1..table.width.min(MOST_COLUMNS)).all(holds_their_names);
    first.never_repeats() && !first.counts_rows() && all_hold_names() && is_beyond_chance()
}

/// Half of a matrix, whose rows grow or shrink by one cell. A list has no target twice.
pub fn is_a_triangle(table: &Table<'_>) -> bool {
    let lengths: Vec<usize> = table.rows.iter().map(|row| row.filled().count()).collect();
    let grows_or_shrinks =
        [[1, 0], [0, 1]].iter().any(|[up, down]| lengths.windows(2).all(|pair| pair[0] + up == pair[1] + down));
    let holds_numbers = table.rows.iter().all(|row| row.filled().skip(1).all(is_number));
    grows_or_shrinks && holds_numbers && table.rows.iter().any(|row| has_a_repeat(&row.cells[1..]))
}

/// A weight and a time seldom both run over the same range as the ids.
fn has_many_like_columns(lists: &[Vec<u32>], table: &Table<'_>) -> bool {
    // Where the whole file is seen, its numbers are known to end with its rows.
    let fewest_columns = if table.is_whole { 4 } else { 5 };
    let width = lists.iter().map(Vec::len).max().unwrap_or(0);
    let largest_in = |column: usize| lists.iter().filter_map(|list| list.get(column)).max().copied().unwrap_or(0);
    let largest: Vec<u32> = (1..width).map(largest_in).collect();
    let scale = largest.iter().copied().max().unwrap_or(0).max(lists.len() as u32);
    width >= fewest_columns && largest.iter().all(|&own| own >= scale.div_ceil(2))
}

/// Rows of neighbours that each come with a distance. They are lists where the neighbours are the rows' own names.
pub fn neighbors_with_distances(table: &Table<'_>) -> Option<Reading> {
    /// Two pairs of such columns may be the ends of a link and the bounds of its weight.
    const PAIRS_BEYOND_CHANCE: usize = 3;
    let Paired { start, columns, is_named } = Paired::of(table)?;
    let rows = table.rows_under_column_numbers();
    let neighbors: Vec<Vec<&str>> =
        rows.iter().map(|row| columns.iter().map(|&[neighbor, _]| row.cell(neighbor)).collect()).collect();
    if rows.len() < FEWEST_ROWS || neighbors.iter().any(|cells| has_a_repeat(cells)) {
        return None;
    }
    let is_telling = is_named || columns.len() >= PAIRS_BEYOND_CHANCE;
    let [first, its_distance] = columns[0].map(|column| Column::new(rows, column));
    if let Some(own) = start.checked_sub(1).map(|column| Column::new(rows, column))
        && own.is_words() == first.is_words()
        && !own.counts_rows()
    {
        let second = Column::new(rows, columns[1][0]);
        let are_the_same_nodes =
            is_named || (own.shared_with(&first) > 0 && holds_nodes_too(&second, [&own, &first], table));
        return (own.never_repeats() && are_the_same_nodes && (is_telling || own.is_words())).then_some(Reading::Lists);
    }

    let lists: Vec<Vec<u32>> = neighbors.iter().map(|cells| row_numbers_in(cells)).collect::<Option<_>>()?;
    let names_only_rows = !table.is_whole || lists.iter().flatten().all(|&number| number as usize <= rows.len());
    // A point that is its own nearest is always equally near. Otherwise the first column holds sources.
    let starts_with_sources = first.counts_rows() && its_distance.distinct.len() * 2 > rows.len();
    let is_a_table = names_only_rows && !starts_with_sources && (is_telling || rows_list_each_other(&lists));
    is_a_table.then_some(Reading::Nearest)
}

/// Whether a column is like the `others`, which hold nodes, and unlike a link's age, class or flag.
fn holds_nodes_too(column: &Column<'_>, others: [&Column<'_>; 2], table: &Table<'_>) -> bool {
    let has_met_them = others.iter().any(|other| other.shared_with(column) > 0);
    let may_meet_them_later = !table.is_whole && column.distinct.len() * ROWS_PER_NAME >= column.cells.len();
    column.is_words() == others[0].is_words() && (has_met_them || may_meet_them_later)
}

/// `None` if a cell is neither the number of a row nor padding.
fn row_numbers_in(cells: &[impl AsRef<str>]) -> Option<Vec<u32>> {
    let filled = cells.iter().map(AsRef::as_ref).filter(|cell| !is_padding(cell));
    filled.map(|cell| u32::try_from(whole_number(cell)?).ok()).collect()
}

/// Whether rows that start with a name list each other by those.
fn names_list_each_other(rows: &[Row]) -> bool {
    let places: HashMap<&str, u32> = rows.iter().map(|row| row.cell(0)).zip(0..).collect();
    // pandas writes 7.0 in a column that has gaps.
    let place_of = |name: &String| places.get(name.strip_suffix(".0").unwrap_or(name)).copied();
    let list_of = |row: &Row| row.cells[1..].iter().filter_map(place_of).collect();
    are_often_returned(&rows.iter().map(list_of).collect::<Vec<Vec<u32>>>(), 0)
}

//! Evidence that a table has its links in one column, or in two rows.

use hashbrown::HashSet;

use super::rows::Row;
use super::table::Table;
use crate::input::model::whole_number;
use crate::input::words::{brackets, names};

/// Of a table on its side: the two ends, and perhaps the numbers of the columns and the weights.
const MOST_ROWS: usize = 4;
/// With fewer, it could as well be a few links with their attributes.
const CELLS_PER_ROW: usize = 3;

/// Cytoscape calls it `name` or `shared name`. Where other columns hold the ends too, those are the plainer choice.
pub fn column_of_interactions(table: &Table<'_>) -> Option<usize> {
    let holds_interactions = |&column: &usize| {
        let is_called_name = ["sharedname", "name"].contains(&names::normal(table.name(column)).as_str());
        let is_only_place = |row: &Row| {
            let pair = brackets::in_interaction(row.cell(column), "");
            pair.is_none_or(|pair| !pair.iter().all(|&end| row.cells.iter().any(|cell| cell == end)))
        };
        is_called_name && table.column(column).mostly(brackets::has_a_relation) && table.rows.iter().any(is_only_place)
    };
    (0..table.names().len().min(names::MOST_NAMES)).find(holds_interactions)
}

/// As PyTorch Geometric's `edge_index`, perhaps under the numbers of its columns or over a row of weights.
pub fn has_two_long_rows(table: &Table<'_>) -> bool {
    let is_open = !table.is_listing() && !table.options.transpose;
    is_open && table.width >= CELLS_PER_ROW * table.all_rows.len() && has_two_rows_of_ends(table)
}

/// The same, though the rows may be long only if a made-up header is not counted among them.
pub fn has_two_rows_of_ends(table: &Table<'_>) -> bool {
    let has_made_up_names =
        table.has_header() && names::are_counted(&table.names()[usize::from(table.name(0).is_empty())..]);
    let rows = if has_made_up_names { table.rows } else { table.all_rows };
    let length = rows.first().map_or(0, |row| row.cells.len());
    if rows.len() > MOST_ROWS
        || length < CELLS_PER_ROW * rows.len().max(2)
        || rows.iter().any(|row| row.cells.len() != length)
    {
        return false;
    }
    if !table.named_pairs.is_empty() && !has_made_up_names {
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

/// Whether its rows are called `source` and `target` or the like.
pub fn names_its_two_rows(table: &Table<'_>) -> bool {
    table.rows.len() <= MOST_ROWS && names::names_both_ends(&table.column(0).cells)
}

/// An `edge_index` that is too short to rule out two links with their weights.
pub fn has_two_short_rows(table: &Table<'_>) -> bool {
    let [sources, targets] = table.all_rows else { return false };
    let numbers = |row: &Row| row.cells.iter().map(|cell| whole_number(cell)).collect::<Option<HashSet<_>>>();
    let (Some(source_ids), Some(target_ids)) = (numbers(sources), numbers(targets)) else { return false };
    // Attributes are often the same in both rows, and a link's ends never are.
    let has_no_self_link = sources.cells.iter().zip(&targets.cells).all(|(source, target)| source != target);
    let meet_twice = source_ids.intersection(&target_ids).count() >= 2;
    sources.cells.len() == targets.cells.len() && sources.cells.len() > 2 && has_no_self_link && meet_twice
}

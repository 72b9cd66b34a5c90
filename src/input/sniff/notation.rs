//! How the lists of an adjacency list are written.

use super::rows::Row;
use super::table::Table;
use crate::input::model::{is_decimal, is_number};
use crate::input::plan::Notation;
use crate::input::words::brackets;

pub fn notation_of(table: &Table<'_>) -> Notation {
    let split = table.options.split;
    Notation {
        has_numbered_nodes: table.column(0).all(|node| node.parse::<u64>().is_ok()),
        has_lists: has_lists(table, split.unwrap_or(',')),
        has_printed_cells: has_printed_cells(table),
        weight_mark: weight_mark(table),
        is_listing: table.is_listing(),
        split,
    }
}

/// Some cell surely is a list, or else each row could have one and no node is in brackets.
fn has_lists(table: &Table<'_>, mark: char) -> bool {
    let has_a_sure_list = |row: &Row| row.filled().skip(1).any(|cell| brackets::is_surely_a_list(cell, mark));
    let could_have_a_list = |row: &Row| {
        !brackets::is_list(row.cell(0)) && row.filled().count() <= 2 && row.filled().skip(1).all(brackets::is_list)
    };
    table.rows.iter().any(has_a_sure_list) || table.rows.iter().all(could_have_a_list)
}

/// The mark that ends every target before a number, where only the part before it is ever a node.
fn weight_mark(table: &Table<'_>) -> Option<char> {
    let (nodes, are_words) = (&table.column(0).distinct, table.column(0).is_words());
    let cells = || table.rows.iter().flat_map(|row| row.filled().skip(1));
    // One cell on each row may be a list of two.
    if table.options.split.is_some() || table.column(2).cells.is_empty() {
        return None;
    }
    [',', ':'].into_iter().find(|&mark| {
        // After a word, `:80` is as often a port or a version.
        let is_a_weight = |text: &str| if mark == ':' && are_words { is_decimal(text) } else { is_number(text) };
        let targets: Option<Vec<(&str, &str)>> =
            cells().map(|cell| cell.rsplit_once(mark).filter(|(_, weight)| is_a_weight(weight))).collect();
        let meet_the_nodes = targets.is_some_and(|targets| targets.iter().any(|(target, _)| nodes.contains(target)));
        meet_the_nodes && !cells().any(|cell| nodes.contains(cell))
    })
}

/// Nodes may be tuples themselves, as in a grid.
fn has_printed_cells(table: &Table<'_>) -> bool {
    let [nodes, cells, later_cells] = [0, 1, 2].map(|column| table.column(column));
    let has_several = |cell: &&str| !brackets::is_dict(cell) && cell.contains(',');
    let are_lists = cells.all(brackets::is_list) && cells.cells.iter().any(has_several);
    are_lists && later_cells.cells.is_empty() && !nodes.cells.iter().any(|node| brackets::is_list(node))
}

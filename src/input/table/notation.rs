//! Takes the names out of the cells of an adjacency list, which may have brackets, weights and padding.

use super::evidence::{Row, is_decimal, is_number};
use super::guess::Table;
use super::{ends, nearest};
use crate::graph::is_plain_integer;

pub(super) struct List<'a> {
    pub node: &'a str,
    pub targets: Vec<&'a str>,
    /// One for each target, or none at all.
    pub weights: Vec<&'a str>,
}

/// How the lists of one file are written.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    /// Whether every node is a whole number from 0, so that `NA` and `-1` can only be padding, and `7.0` is 7.
    pub has_numbered_nodes: bool,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    has_lists: bool,
    /// Whether the targets of each row are one cell that Python printed, which may also be a set or a tuple.
    has_printed_cells: bool,
    /// What stands between each target and its weight, as in `b,3` or `b:0.5`.
    weight_mark: Option<char>,
    /// After a mark such as a colon, commas and quotes are punctuation.
    is_listing: bool,
    split: Option<char>,
}

impl Notation {
    pub fn of(table: &Table<'_>) -> Self {
        let split = table.options.split;
        let has_numbered_nodes = table.column(0).all(|node| node.parse::<u64>().is_ok());
        let has_lists = has_lists(table, split.unwrap_or(','));
        Self {
            has_numbered_nodes,
            has_lists,
            has_printed_cells: has_printed_cells(table),
            weight_mark: weight_mark(table),
            is_listing: table.is_listing,
            split,
        }
    }

    pub fn list<'a>(self, mut fields: impl Iterator<Item = &'a str>) -> List<'a> {
        let node = fields.next().unwrap_or_default();
        if let Some(mark) = self.weight_mark {
            let cells = fields.filter(|cell| !cell.is_empty());
            let (targets, weights) = cells.map(|cell| cell.rsplit_once(mark).unwrap_or((cell, ""))).unzip();
            return List { node, targets, weights };
        }
        let mut targets = Vec::new();
        for cell in fields {
            let is_a_list = ends::is_bracketed(cell) || (self.has_printed_cells && !ends::is_dict(cell));
            match self.split {
                Some(mark) => targets.extend(ends::names_in(cell, mark, self.has_lists)),
                None if is_a_list => targets.extend(ends::names_in(cell, ',', self.has_lists)),
                None if self.is_listing => targets.push(ends::unquoted(cell.trim_end_matches(','))),
                None => targets.push(cell),
            }
        }
        targets.retain(|name| !name.is_empty());
        if self.has_numbered_nodes {
            while targets.pop_if(|name| nearest::is_padding(name)).is_some() {}
            for name in &mut targets {
                *name = name.strip_suffix(".0").filter(|whole| is_plain_integer(whole)).unwrap_or(name);
            }
        }
        List { node, targets, weights: Vec::new() }
    }
}

/// Some cell surely is a list, or else each row could have one and no node is in brackets.
fn has_lists(table: &Table<'_>, mark: char) -> bool {
    let has_a_sure_list = |row: &Row| row.filled().skip(1).any(|cell| ends::is_surely_a_list(cell, mark));
    let could_have_a_list =
        |row: &Row| !ends::is_list(row.cell(0)) && row.filled().count() <= 2 && row.filled().skip(1).all(ends::is_list);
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
    let has_several = |cell: &&str| !ends::is_dict(cell) && cell.contains(',');
    let are_lists = cells.all(ends::is_list) && cells.cells.iter().any(has_several);
    are_lists && later_cells.cells.is_empty() && !nodes.cells.iter().any(|node| ends::is_list(node))
}

//! Adjacency lists: each row is a node, and then its targets.

use super::dialect::Dialect;
use super::distances::Paired;
use super::doubts::{Doubt, Doubts};
use super::evidence::{Row, is_decimal, is_missing_value, is_number};
use super::guess::{Reading, Table};
use super::header::Heading;
use super::preamble::Konect;
use super::records::Fields;
use super::{ends, nearest};
use crate::base::Setting;
use crate::graph::is_plain_integer;
use crate::input::problem::{Parsed, Problem, unexpected};
use crate::input::sink::{SIDES, Sink, Tally};
use crate::input::text::Text;

pub(super) struct List<'a> {
    pub node: &'a str,
    pub targets: Vec<&'a str>,
    /// One for each target, or none at all.
    weights: Vec<&'a str>,
}

/// How the lists of one file are written.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    /// Whether every node is a whole number from 0, so that `NA` and `-1` can only be padding, and `7.0` is 7.
    has_numbered_nodes: bool,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    has_lists: bool,
    /// Whether the targets of each row are one cell that Python printed, which may also be a set or a tuple.
    has_printed_cells: bool,
    /// What stands between each target and its weight, as in `b,3` or `b:0.5`.
    weight_mark: Option<char>,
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
    let nodes = &table.column(0).distinct;
    let cells = || table.rows.iter().flat_map(|row| row.filled().skip(1));
    // One cell on each row may be a list of two.
    if table.options.split.is_some() || table.column(2).cells.is_empty() {
        return None;
    }
    [',', ':'].into_iter().find(|&mark| {
        let targets: Option<Vec<(&str, &str)>> =
            cells().map(|cell| cell.rsplit_once(mark).filter(|(_, weight)| is_number(weight))).collect();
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

pub(super) fn read(table: &Table<'_>, dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    // A lone node or a long row looks like a title, so rows are skipped only above a header.
    let found = if is_even(table) { table.heading_or_column_numbers() } else { table.heading.clone() };
    let heading = if found.takes_a_row { found } else { Heading::default() };
    let first_line = table.report_heading(&heading, &mut sink.tally);
    let (notation, is_symmetric) = (Notation::of(table), dialect.preamble.konect == Some(Konect::Symmetric));
    let paired = with_distances(table)?;
    let mut doubts = Doubts::default();
    let mut first_row = None;
    let mut rows = 0;

    dialect.for_each_long_row(text, first_line, sink, |line, row, sink| {
        let fields = row?;
        if fields.are_empty() {
            return Ok(());
        }
        let List { node, targets, weights } = match &paired {
            Some((own_column, paired)) => list_with_distances(fields, *own_column, paired),
            None => notation.list(fields.iter()),
        };
        if let Some(dict) = targets.iter().find(|name| **name == "{}" || ends::is_dict(name)) {
            return Err(unexpected(dict, "a target; an adjacency list has no attributes"));
        }
        if rows == 0 {
            first_row = targets.first().map(|&target| (line, [node, target].map(str::to_owned), targets.len()));
        }
        rows += 1;
        if let Some(piece) = [node].iter().chain(&targets).find(|name| ends::leaves_a_bracket_open(name)) {
            doubts.add(Doubt::OpenBracket, line, piece);
        }
        let source = sink.key_on_side(SIDES[0], node)?;
        sink.builder.add_node(source);
        for (place, name) in targets.into_iter().enumerate() {
            if is_missing_value(name) {
                doubts.add(Doubt::MissingValue, line, name);
            } else if !is_decimal(node) && is_decimal(name) {
                doubts.add(Doubt::DecimalAsNode, line, name);
            } else if is_decimal(node) && !is_decimal(name) {
                doubts.add(Doubt::DecimalAsNode, line, node);
            } else if notation.has_numbered_nodes
                && is_plain_integer(node)
                && !is_plain_integer(name)
                && !sink.options.two_mode
            {
                doubts.add(Doubt::WordAmongNumbers, line, name);
            }
            if sink.keeps(
                weights.get(place).copied(),
                if paired.is_some() { "the distances" } else { "the numbers after the targets" },
            )? {
                let target = sink.key_on_side(SIDES[1], name)?;
                sink.link(source, target, is_symmetric);
            }
        }
        Ok(())
    })?;
    // A distance of 0 is that of a point to itself, or to an equal one.
    sink.tally.zero_weights = 0;
    doubts.report(0, sink);
    if let Some((line, pair, length)) = first_row.filter(|_| !heading.takes_a_row && sink.options.header.is_none()) {
        doubt_first_row(line, pair, length == 1, rows, &mut sink.tally);
    }
    Ok(())
}

/// The column of the nodes and those of their neighbours, where the table has distances.
fn with_distances(table: &Table<'_>) -> Parsed<Option<(usize, Paired)>> {
    let Some(paired) = Paired::of(table).filter(|_| is_even(table)) else { return Ok(None) };
    let Some(own_column) = paired.own_column(table) else {
        let problem = Problem::ambiguous("its rows hold neighbours and their distances, and no node of their own");
        return Err(Problem {
            advice: Reading::Nearest.advice(table),
            line: table.rows.first().map(|row| row.line),
            ..problem
        });
    };
    Ok(Some((own_column, paired)))
}

fn list_with_distances<'a>(fields: &'a Fields, own_column: usize, paired: &Paired) -> List<'a> {
    let cells = paired.columns.iter().map(|&[neighbor, distance]| (fields.get(neighbor), fields.get(distance)));
    let (targets, weights) = cells.filter(|(neighbor, _)| !nearest::is_padding(neighbor)).unzip();
    List { node: fields.get(own_column), targets, weights }
}

fn is_even(table: &Table<'_>) -> bool {
    table.rows.iter().all(|row| row.cells.len() == table.width)
}

/// It may be a header, or the counts of nodes and edges.
fn doubt_first_row(line: u64, pair: [String; 2], is_a_pair: bool, rows: u64, tally: &mut Tally) {
    if pair.iter().all(|name| !is_number(name)) {
        tally.possible_header = Some((line, pair));
    } else if let (true, [Ok(nodes), Ok(edges)]) = (is_a_pair, pair.map(|number| number.parse::<u64>())) {
        let links = tally.links.saturating_sub(1);
        if nodes > 2 && nodes + 1 >= rows && [edges, edges.saturating_mul(2)].contains(&links) {
            let finding = format!("line {line} was read as a list, but may give the numbers of nodes and edges");
            tally.warnings.push(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(true)]));
        }
    }
}

//! Adjacency lists: each row is a node, and then its targets.

use super::dialect::Dialect;
use super::distances::Paired;
use super::doubts::{Doubt, Doubts};
use super::evidence::{Row, is_decimal, is_missing_value, is_number};
use super::guess::Table;
use super::header::Heading;
use super::preamble::Konect;
use super::records::Fields;
use super::{ends, nearest};
use crate::base::Setting;
use crate::graph::is_plain_integer;
use crate::input::problem::{Parsed, Problem, unexpected};
use crate::input::sink::{SIDES, Sink, Tally};
use crate::input::text::{Text, trim};

pub(super) struct List<'a> {
    pub node: &'a str,
    pub targets: Vec<&'a str>,
}

/// How the lists of one file are written.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    /// As `a: b, c` or `a: [b, c]`.
    pub has_colons: bool,
    /// Whether every node is a whole number from 0, so that `NA` and `-1` can only be padding, and `7.0` is 7.
    has_numbered_nodes: bool,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    has_lists: bool,
    split: Option<char>,
}

/// The node in a first field such as `a:`, `a: b` or `7:8`, and what follows it there.
fn split_at_colon(field: &str) -> Option<(&str, &str)> {
    let between_numbers =
        || field.split_once(':').filter(|(node, target)| is_plain_integer(node) && is_plain_integer(target));
    let (node, rest) =
        field.strip_suffix(':').map(|node| (node, "")).or_else(|| field.split_once(": ")).or_else(between_numbers)?;
    Some((trim(node), trim(rest)))
}

/// Whether the separator has cut one list in brackets into these pieces, and left its punctuation on them.
fn is_a_cut_list(pieces: &[&str]) -> bool {
    let [first, .., last] = pieces else { return false };
    let stays_open = first.starts_with("['") || first.matches('[').count() > first.matches(']').count();
    first.starts_with('[') && stays_open && last.ends_with(']')
}

impl Notation {
    pub fn of(table: &Table<'_>) -> Self {
        let first = table.column(0);
        let has_colons = first.all(|field| split_at_colon(field).is_some());
        let notation = Self { has_colons, has_numbered_nodes: false, has_lists: false, split: table.options.split };
        let is_numbered = |field: &str| notation.list([field].into_iter()).node.parse::<u64>().is_ok();
        Self { has_numbered_nodes: first.all(is_numbered), has_lists: notation.finds_lists_in(table.rows), ..notation }
    }

    /// Some row surely has a list, or else each could have one and no node is in brackets.
    fn finds_lists_in(self, rows: &[Row]) -> bool {
        let mut could_all_be_lists = true;
        for row in rows {
            let (node, cells, _) = self.node_and_cells(row.cells.iter().map(String::as_str));
            let is_surely_a_list = |cell: &&str| ends::is_surely_a_list(cell, self.split.unwrap_or(','));
            if is_a_cut_list(&cells) || cells.iter().any(is_surely_a_list) {
                return true;
            }
            could_all_be_lists &=
                !ends::is_list(node) && cells.len() <= 1 && cells.iter().all(|cell| ends::is_list(cell));
        }
        could_all_be_lists
    }

    /// Also whether a colon or an arrow stands between them, after which commas and quotes are punctuation.
    fn node_and_cells<'a>(self, mut fields: impl Iterator<Item = &'a str>) -> (&'a str, Vec<&'a str>, bool) {
        let first = fields.next().unwrap_or_default();
        let (node, rest) = split_at_colon(first).filter(|_| self.has_colons).unwrap_or((first, ""));
        let mut cells = [rest].into_iter().chain(fields).filter(|cell| !cell.is_empty()).peekable();
        let has_mark = cells.next_if(|cell| [":", "->"].contains(cell)).is_some() || self.has_colons;
        (node, cells.map(|cell| if has_mark { cell.trim_matches(',') } else { cell }).collect(), has_mark)
    }

    pub fn list<'a>(self, fields: impl Iterator<Item = &'a str>) -> List<'a> {
        let (node, mut cells, has_mark) = self.node_and_cells(fields);
        let is_cut = has_mark && is_a_cut_list(&cells);
        if let (true, [first, .., last]) = (is_cut, &mut cells[..]) {
            (*first, *last) = (&first[1..], &last[..last.len() - 1]);
        }
        let mut targets = Vec::new();
        for cell in cells {
            match self.split {
                Some(mark) => targets.extend(ends::names_in(cell, mark, self.has_lists)),
                None if ends::is_bracketed(cell) && !is_cut => {
                    targets.extend(ends::names_in(cell, ',', self.has_lists))
                }
                None if has_mark => targets.push(ends::unquoted(cell)),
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
        List { node, targets }
    }
}

pub(super) fn read(table: &Table<'_>, dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    // A lone node or a long row looks like a title, so rows are skipped only above a header.
    let found = if is_even(table) { table.heading_or_column_numbers() } else { table.heading.clone() };
    let heading = if found.takes_a_row { found } else { Heading::default() };
    let first_line = table.report_heading(&heading, &mut sink.tally);
    let (notation, is_symmetric) = (Notation::of(table), dialect.preamble.konect == Some(Konect::Symmetric));
    let paired = Paired::of(table).filter(|paired| paired.start > 0 && is_even(table));
    let mut doubts = Doubts::default();
    let mut first_row = None;
    let mut rows = 0;

    dialect.for_each_long_row(text, first_line, sink, |line, row, sink| {
        let fields = row?;
        if fields.are_empty() {
            return Ok(());
        }
        let (List { node, targets }, distances) = match &paired {
            Some(paired) => list_with_distances(fields, paired),
            None => (notation.list(fields.iter()), Vec::new()),
        };
        if let Some(dict) = targets
            .iter()
            .find(|name| **name == "{}" || name.starts_with("{'") || (name.starts_with('{') && name.contains(": ")))
        {
            return Err(unexpected(dict, "a target; an adjacency list has no attributes"));
        }
        if rows == 0 {
            first_row = targets.first().map(|&target| (line, [node, target].map(str::to_owned), targets.len()));
        }
        rows += 1;
        let source = sink.key_on_side(SIDES[0], node)?;
        sink.builder.add_node(source);
        for (place, name) in targets.into_iter().enumerate() {
            if is_missing_value(name) {
                doubts.add(Doubt::MissingValue, line, name);
            } else if !is_decimal(node) && is_decimal(name) {
                doubts.add(Doubt::DecimalAsTarget, line, name);
            } else if notation.has_numbered_nodes && !is_plain_integer(name) && !sink.options.two_mode {
                doubts.add(Doubt::WordAmongNumbers, line, name);
            }
            if sink.keeps(distances.get(place).copied(), "the distances")? {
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

fn list_with_distances<'a>(fields: &'a Fields, paired: &Paired) -> (List<'a>, Vec<&'a str>) {
    let cells = paired.columns.iter().map(|&[neighbor, distance]| (fields.get(neighbor), fields.get(distance)));
    let (targets, distances) = cells.filter(|(neighbor, _)| !nearest::is_padding(neighbor)).unzip();
    (List { node: fields.get(paired.start - 1), targets }, distances)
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

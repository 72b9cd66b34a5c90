//! Adjacency lists: each row is a node, and then its targets.

use super::dialect::Dialect;
use super::distances::Paired;
use super::doubts::{Doubt, Doubts};
use super::evidence::{Row, is_decimal, is_missing_value, is_number};
use super::guess::{Reading, Table};
use super::header::Heading;
use super::listing::SEPARATORS;
use super::notation::{List, Notation};
use super::preamble::Konect;
use super::records::Fields;
use super::{ends, nearest};
use crate::base::Setting;
use crate::graph::is_plain_integer;
use crate::input::problem::{Parsed, Problem, excerpt, unexpected};
use crate::input::sink::{SIDES, Sink, Tally};
use crate::input::text::Text;

pub(super) fn read(table: &Table<'_>, dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    // A lone node or a long row looks like a title, so rows are skipped only above a header.
    let found = if is_even(table) { table.heading_or_column_numbers() } else { table.heading.clone() };
    let heading = if found.takes_a_row { found } else { Heading::default() };
    let first_line = table.report_heading(&heading, &mut sink.tally);
    let (notation, is_symmetric) = (Notation::of(table), dialect.preamble.konect == Some(Konect::Symmetric));
    let paired = with_distances(table)?;
    let weights_label = if paired.is_some() { "the distances" } else { "the numbers after the targets" };
    let are_numbers_expected = notation.has_numbered_nodes && !sink.options.two_mode;
    sink.tally.may_have_two_modes = true;
    let mut doubts = Doubts::default();
    if let Some((line, name)) = colon_in_every_row(table) {
        doubts.add(Doubt::Punctuation, line, name);
    }
    let is_header_open = !heading.takes_a_row && sink.options.header.is_none();
    sink.tally.warnings.extend(doubt_lone_word(table).filter(|_| is_header_open && are_numbers_expected));
    let stray_separators = separators_in_no_node(table);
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
        if let Some(piece) = [node].iter().chain(&targets).find(|name| has_punctuation(name)) {
            doubts.add(Doubt::Punctuation, line, piece);
        }
        let source = sink.key_on_side(SIDES[0], node)?;
        sink.builder.add_node(source);
        let is_a_decimal = is_decimal(node);
        let expects_numbers = are_numbers_expected && is_plain_integer(node);
        for (place, name) in targets.into_iter().enumerate() {
            if is_missing_value(name) {
                doubts.add(Doubt::MissingValue, line, name);
            } else if is_a_decimal != is_decimal(name) {
                doubts.add(Doubt::DecimalAsNode, line, if is_a_decimal { node } else { name });
            } else if expects_numbers && !is_plain_integer(name) {
                doubts.add(Doubt::WordAmongNumbers, line, name);
            } else if !expects_numbers && let Some((first_word, _)) = name.split_once(stray_separators.as_slice()) {
                doubts.watch(Doubt::SeveralNames, line, name, first_word);
            }
            if sink.keeps(weights.get(place).copied(), weights_label)? {
                let target = sink.key_on_side(SIDES[1], name)?;
                sink.link(source, target, is_symmetric);
            }
        }
        Ok(())
    })?;
    // A distance of 0 is that of a point to itself, or to an equal one.
    sink.tally.zero_weights = 0;
    doubts.report(0, sink);
    if let Some((line, pair, length)) = first_row.filter(|_| is_header_open) {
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

/// In a target, these may stand between several names.
fn separators_in_no_node(table: &Table<'_>) -> Vec<char> {
    let is_in_no_node = |&separator: &char| table.column(0).all(|node| !node.contains(separator));
    SEPARATORS.into_iter().chain([' ']).filter(is_in_no_node).collect()
}

/// What a notation that was not recognised leaves on or among the names.
fn has_punctuation(name: &str) -> bool {
    name == "->" || name.ends_with([':', ',']) || ends::leaves_a_bracket_open(name)
}

/// The first such name, with its line, where it was not clear enough that the colons end the nodes.
fn colon_in_every_row<'a>(table: &Table<'a>) -> Option<(u64, &'a str)> {
    let name_with_a_colon = |row: &'a Row| Some((row.line, row.filled().find(|cell| cell.contains(": "))?));
    let is_in_every_row = !table.is_listing && table.rows.iter().all(|row| name_with_a_colon(row).is_some());
    table.rows.first().filter(|_| is_in_every_row).and_then(name_with_a_colon)
}

fn is_even(table: &Table<'_>) -> bool {
    table.rows.iter().all(|row| row.cells.len() == table.width)
}

/// A header in one cell reads as a node with an empty list.
fn doubt_lone_word(table: &Table<'_>) -> Option<Problem> {
    let Row { line, cells, .. } = table.all_rows[..table.heading.titles].first()?;
    let finding = format!("line {line}: {} was read as a node, though the others are numbered", excerpt(&cells[0]));
    Some(Problem::ambiguous(finding).at(*line).advise("if it is a header", [Setting::Header.to(true)]))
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

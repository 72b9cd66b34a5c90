//! Adjacency lists: each row is a node, and then its targets.

use super::long_rows::LongRows;
use crate::base::Setting;
use crate::graph::is_plain_integer;
use crate::input::bytes::Text;
use crate::input::cells::{Fields, List};
use crate::input::check::doubts::{Doubt, Doubts};
use crate::input::model::{
    Parsed, Problem, SIDES, Sink, Tally, is_decimal, is_missing_value, is_number, is_padding, unexpected,
};
use crate::input::plan::{Distances, Konect, Lists, Plan, Shape};
use crate::input::words::brackets;

pub fn read(plan: &Plan<Shape>, lists: &Lists, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let Lists { notation, with_distances, stray_separators } = lists;
    let is_symmetric = plan.preamble.konect == Some(Konect::Symmetric);
    let weights_label = if with_distances.is_some() { "the distances" } else { "the numbers after the targets" };
    let are_numbers_expected = notation.has_numbered_nodes && !sink.options.two_mode;
    let is_header_open = !plan.heading.takes_a_row && sink.options.header.is_none();
    let mut doubts = Doubts::default();
    let mut first_row = None;
    let mut rows = 0;

    LongRows::of(plan).for_each(text, sink, |line, row, sink| {
        let fields = row?;
        if fields.are_empty() {
            return Ok(());
        }
        let List { node, targets, weights } = match with_distances {
            Some((own_column, paired)) => list_with_distances(fields, *own_column, paired),
            None => notation.list(fields.iter()),
        };
        if let Some(dict) = targets.iter().find(|name| **name == "{}" || brackets::is_dict(name)) {
            return Err(unexpected(dict, "a target; an adjacency list has no attributes"));
        }
        if rows == 0 {
            first_row = targets.first().map(|&target| (line, [node, target].map(str::to_owned), targets.len()));
        }
        rows += 1;
        if let Some(piece) = [node].iter().chain(&targets).find(|name| has_punctuation(name)) {
            doubts.add(Doubt::PUNCTUATION, line, piece);
        }
        let source = sink.key_on_side(SIDES[0], node)?;
        sink.builder.add_node(source);
        let is_a_decimal = is_decimal(node);
        let expects_numbers = are_numbers_expected && is_plain_integer(node);
        for (place, name) in targets.into_iter().enumerate() {
            if is_missing_value(name) {
                doubts.add(Doubt::MISSING_VALUE, line, name);
            } else if is_a_decimal != is_decimal(name) {
                doubts.add(Doubt::DECIMAL_AS_NODE, line, if is_a_decimal { node } else { name });
            } else if expects_numbers && !is_plain_integer(name) {
                doubts.add(Doubt::WORD_AMONG_NUMBERS, line, name);
            } else if !expects_numbers && let Some((first_word, _)) = name.split_once(stray_separators.as_slice()) {
                doubts.watch(Doubt::SEVERAL_NAMES, line, name, first_word);
            }
            if let Some(strength) = sink.admit(weights.get(place).copied(), weights_label)? {
                let target = sink.key_on_side(SIDES[1], name)?;
                sink.link(source, target, is_symmetric, strength);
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

fn list_with_distances<'a>(fields: &'a Fields, own_column: usize, paired: &Distances) -> List<'a> {
    let cells = paired.iter().map(|&[neighbor, distance]| (fields.get(neighbor), fields.get(distance)));
    let (targets, weights) = cells.filter(|(neighbor, _)| !is_padding(neighbor)).unzip();
    List { node: fields.get(own_column), targets, weights }
}

/// What a notation that was not recognised leaves on or among the names.
fn has_punctuation(name: &str) -> bool {
    name == "->" || name.ends_with([':', ',']) || brackets::leaves_a_bracket_open(name)
}

/// It may be a header, or the counts of nodes and edges.
fn doubt_first_row(line: u64, pair: [String; 2], is_a_pair: bool, rows: u64, tally: &mut Tally) {
    if pair.iter().all(|name| !is_number(name)) {
        tally.leads.possible_header = Some((line, pair));
    } else if let (true, [Ok(nodes), Ok(edges)]) = (is_a_pair, pair.map(|number| number.parse::<u64>())) {
        let links = tally.links.saturating_sub(1);
        if nodes > 2 && nodes + 1 >= rows && [edges, edges.saturating_mul(2)].contains(&links) {
            let finding = format!("line {line} was read as a list, but may give the numbers of nodes and edges");
            tally.warnings.push(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(true)]));
        }
    }
}

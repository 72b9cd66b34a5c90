//! Adjacency lists: each row is a node, and then its targets.

use super::dialect::Dialect;
use super::doubts::{Doubt, Doubts};
use super::ends;
use super::evidence::{is_decimal, is_missing_value};
use super::guess::Table;
use super::header::Heading;
use crate::input::problem::{Parsed, Problem, unexpected};
use crate::input::sink::{SIDES, Sink};
use crate::input::text::{Text, trim};

/// The node in the first field of `a: b c` or `a: b, c`, and the target that may follow it there.
fn split_head(field: &str) -> Option<(&str, &str)> {
    field
        .strip_suffix(':')
        .map(|head| (head, ""))
        .or_else(|| field.split_once(": "))
        .map(|(head, rest)| (trim(head), trim(rest)))
}

pub(super) fn head_of(field: &str) -> &str {
    split_head(field).map_or(field, |(head, _)| head)
}

pub(super) fn read(table: &Table<'_>, dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    // A lone node or a long row looks like a title, so rows are skipped only above a header.
    let no_heading = Heading::default();
    let heading = if table.heading.takes_a_row { table.heading } else { &no_heading };
    let first_line = table.report_heading(heading, &mut sink.tally);
    let has_colons = table.column(0).all(|field| split_head(field).is_some());
    let (mut doubts, mut has_skipped_missing) = (Doubts::default(), false);

    dialect.for_each_long_row(text, first_line, sink, |line, fields, sink| {
        if fields.are_empty() {
            return Ok(());
        }
        let (head, first_target) = split_head(fields.get(0)).filter(|_| has_colons).unwrap_or((fields.get(0), ""));
        let cells = [first_target].into_iter().chain(fields.iter().skip(1)).filter(|cell| !cell.is_empty());
        let mut names: Vec<&str> = match sink.options.split {
            Some(mark) => cells.flat_map(|cell| ends::in_list(cell, mark)).collect(),
            None => cells.collect(),
        };
        if let Some(dict) = names.iter().find(|name| **name == "{}" || name.starts_with("{'")) {
            return Err(unexpected(dict, "a target; an adjacency list has no attributes"));
        }
        // R pads short rows with NA. Among integers it is no name.
        while head.parse::<i64>().is_ok() && names.pop_if(|name| is_missing_value(name)).is_some() {
            has_skipped_missing = true;
        }
        let source = sink.key_on_side(SIDES[0], head)?;
        sink.builder.add_node(source);
        for name in names {
            if is_missing_value(name) {
                doubts.add(Doubt::MissingValue, line, name);
            } else if !is_decimal(head) && is_decimal(name) {
                doubts.add(Doubt::DecimalAsTarget, line, name);
            }
            sink.keeps(None, "")?;
            let target = sink.key_on_side(SIDES[1], name)?;
            sink.link(source, target, false);
        }
        Ok(())
    })?;
    doubts.report(0, sink);
    if has_skipped_missing {
        sink.tally.notes.push(Problem::unused("missing values at the ends of rows were taken for padding"));
    }
    Ok(())
}

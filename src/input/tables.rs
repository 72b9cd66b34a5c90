//! Takes a table through the stages: its first lines give a plan, and all its rows are then read by that.

use super::bytes::Text;
use super::model::{Parsed, Problem, Sink, limits};
use super::plan::{Dialect, Preamble, Reading, Shape};
use super::read::collector::Collector;
use super::read::long_rows::LongRows;
use super::read::{attributes, edge_list, lists, matrix, nearest, points, transpose};
use super::sniff::attributes::Clues;
use super::sniff::{dialects, plans, point_plan};
use crate::base::Setting;
use crate::graph::Attributes;

/// Returns what to call it. `given` is how it is to be read, if a format says so.
pub fn read_links(given: Option<Reading>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<&'static str> {
    upright(given, text, sink, |top, text, sink| {
        let plan = plans::for_links(&text.sample()?, top, given, sink.options, &mut sink.tally)?;
        sink.tally.details.extend(plan.words(sink.options));
        plan.record(&mut sink.tally.selection);
        match &plan.shape {
            Shape::Links(links) => edge_list::read(&plan, links, text, sink)?,
            Shape::Lists(shape) => lists::read(&plan, shape, text, sink)?,
            Shape::Nearest(shape) => nearest::read(&plan, shape, text, sink)?,
            Shape::Matrix(shape) => matrix::read(&plan, shape, text, sink)?,
        }
        Ok(plan.shape.format().1)
    })
}

pub fn read_points(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    upright(Some(Reading::Points), text, sink, |top, text, sink| {
        let plan = point_plan::for_points(&text.sample()?, top, text.index(), sink.options, &mut sink.tally)?;
        sink.tally.details.extend(plan.words());
        sink.tally.selection.has_header = Some(plan.heading.takes_a_row);
        points::read(plan, text, sink)
    })
}

pub fn read_attributes(clues: &Clues<'_>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Attributes> {
    let comments = dialects::comments_above_attributes(text.origin, sink.options);
    let preamble = Preamble::read(text, &comments, limits::ROW_BYTES, sink.options)?;
    let sample = text.sample()?;
    let separator = dialects::separator_of(&sample, &comments, &preamble, false, sink.options);
    let plan = clues.plan(&sample, (Dialect::plain(text.origin, separator, &comments), preamble), &mut sink.tally)?;
    sink.tally.details.extend(plan.dialect.words().into_iter().chain(plan.words()));
    let (attributes, has_mostly_repeats) = attributes::read(plan, clues.is_node, text, sink)?;
    if has_mostly_repeats && clues.node.is_none() {
        let finding = "most rows repeat an earlier one, so the first column may hold classes and not nodes";
        sink.tally
            .warnings
            .push(Problem::ambiguous(finding).advise("to name the column of the nodes", [Setting::Node.any()]));
    }
    Ok(attributes)
}

/// Calls `read` on the table, which is first turned on its side if the options ask for that.
fn upright<T>(
    given: Option<Reading>,
    text: &mut Text<'_>,
    sink: &mut Sink<'_>,
    read: impl FnOnce((Dialect, Preamble), &mut Text<'_>, &mut Sink<'_>) -> Parsed<T>,
) -> Parsed<T> {
    let (dialect, preamble) = read_the_top(given, text, sink)?;
    if !sink.options.transpose {
        return read((dialect, preamble), text, sink);
    }
    let rows = LongRows { dialect: &dialect, preamble: &preamble, first_line: 0 };
    let mut turned = transpose::rows_as_columns(&rows, text, sink)?;
    read(read_the_top(given, &mut turned, sink)?, &mut turned, sink).map_err(transpose::explain_line)
}

/// Moves past the comments at the top, and settles the dialect on the lines below them.
fn read_the_top(given: Option<Reading>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<(Dialect, Preamble)> {
    let options = sink.options;
    let row_bytes = if given.is_some() || options.transpose { limits::LIST_LINE_BYTES } else { limits::ROW_BYTES };
    let comments = dialects::comments_in(&text.sample()?, options);
    let preamble = Preamble::read(text, &comments, row_bytes, options)?;
    let dialect = dialects::choose(&text.sample()?, comments, &preamble, given == Some(Reading::Lists), options);
    sink.tally.details.extend(dialect.words());
    Ok((dialect, preamble))
}

//! Files with a point on each row: any table, JSON, ARFF, or a NumPy array.

mod arff;
mod collector;
mod columns;
mod json;
mod npy;

pub(super) use arff::matches as is_arff;
pub(super) use collector::Collector;
pub(super) use columns::{ColumnKind, Columns};

use super::container::{Bytes, Sheet, Unwrapped};
use super::problem::{Parsed, Problem};
use super::sink::{Sink, Tally};
use super::source::Opener;
use super::{FileReport, Input, Opened, ReadOptions, Selection, formats, spreadsheet_damage, table};
use crate::base::{Error, Progress, Result, Setting};
use crate::graph::GraphBuilder;
use crate::points::{self, Metric, PointOptions, Points};
use crate::system::Kernel;

pub(super) fn read(
    file: Opened<'_>,
    options: &ReadOptions,
    linking: &PointOptions,
    progress: &Progress,
) -> Result<Input> {
    let Opened { name, path, bytes } = file;
    let opener = Opener::new(options, Sheet::OfNodes)?;
    let parsed = progress.phase("read", || parse(opener, bytes, options));
    let (collected, mut tally, mut words) = parsed.map_err(|problem| problem.into_error(&name))?;
    let collected = collected.finish().map_err(|problem| problem.into_error(&name))?;
    words.insert(0, collected.summary);
    tally.notes.extend(collected.note);
    let warning = swamping(&collected.points, &collected.titles, linking);
    tally.warnings.extend(warning.map(|warning| warning.advise("to leave it out", [Setting::Columns.any()])));

    let mut input = link_with_account(collected.points, linking, progress)?;
    tally.warnings.extend(tally.altered_cells.among_names(&input.graph));
    tally.warnings.extend(spreadsheet_damage::rounded_ids(&input.graph));
    let report = &mut input.files[0];
    report.reading = format!("{}, {}", words.join(", "), describe(linking));
    (report.name, report.path) = (name.clone(), path);
    report.selection =
        Selection { points: report.selection.points.take(), transpose: options.transpose, ..tally.selection.clone() };
    (input.attributes, input.bad_lines) = (collected.attributes, tally.bad_lines);
    tally.into_remarks(&name).into_iter().for_each(|remark| input.add_remark(remark));
    Ok(input)
}

/// For points that come from no file.
pub(super) fn link(points: Points, options: &PointOptions, progress: &Progress) -> Result<Input> {
    if options.columns.is_some() {
        let rule = "columns are chosen in a file; give points in memory just the coordinates that count";
        return Err(Error::InvalidArgument(rule.into()));
    }
    let titles: Vec<String> = (0..points.dimensions).map(|column| format!("column {column} (from 0)")).collect();
    // Linking refuses an empty set, which has no spread to measure.
    let warning = if points.count() == 0 { None } else { swamping(&points, &titles, options) };
    let mut input = link_with_account(points, options, progress)?;
    if let Some(warning) = warning {
        input.add_remark(warning.into_remark(None, true));
    }
    Ok(input)
}

/// With an account as of a file, so that a store of it records k and the metric.
fn link_with_account(points: Points, options: &PointOptions, progress: &Progress) -> Result<Input> {
    let (graph, recall) = points::link(points, options, progress)?;
    let selection = Selection { points: Some(options.clone().kernel(Kernel::Auto)), ..Selection::default() };
    let links = graph.node_count() as u64 * u64::from(options.k);
    let report = FileReport { name: "points".into(), path: None, reading: describe(options), links, selection };
    Ok(Input { recall, files: vec![report], ..Input::from(graph) })
}

fn describe(options: &PointOptions) -> String {
    let standardized = if options.standardize { "standardized, " } else { "" };
    let approximately = if options.approximate { "approximately " } else { "" };
    format!("{standardized}each linked to {approximately}its {} nearest by {} distance", options.k, options.metric)
}

/// The rows, the account of them, and how they were read in words.
fn parse(opener: Opener<'_>, bytes: Bytes<'_>, options: &ReadOptions) -> Parsed<(Collector, Tally, Vec<String>)> {
    // No link is read, but the sink also keeps the account of bad lines and remarks.
    let mut no_graph = GraphBuilder::default();
    let mut sink = Sink::new(&mut no_graph, options);
    let mut source = match opener.unwrap(bytes)? {
        Unwrapped::Bytes(content) if content.is_numpy_array() => {
            formats::require_container(None, options)?;
            let collected = npy::read(content, &mut sink)?;
            sink.tally.warn_of_bad_lines();
            return Ok((collected, sink.tally, vec!["NumPy array".into()]));
        }
        other => opener.decode(other)?,
    };
    formats::require_container(source.wrapping.table, options)?;
    let sample = source.text.sample()?;
    let collected = if arff::matches(&sample) {
        arff::read(&mut source.text, &mut sink)?
    } else if formats::is_json(&sample, false) {
        json::read(&mut source.text, &mut sink)?
    } else {
        table::read_points(&mut source.text, &mut sink)?
    };
    let mut tally = sink.tally;
    let words = source.close(&mut tally);
    Ok((collected, tally, words))
}

fn swamping(points: &Points, titles: &[String], options: &PointOptions) -> Option<Problem> {
    if options.standardize {
        return None;
    }
    let (column, factor) = points::swamping_column(points)?;
    let decided = if options.metric == Metric::Cosine { "angles" } else { "distances" };
    let finding = format!(
        "{} varies {factor:.0} times as much as any other, and so all but decides the {decided}",
        titles[column]
    );
    Some(Problem::ambiguous(finding).advise("to give each column the same weight", [Setting::Standardize.to(true)]))
}

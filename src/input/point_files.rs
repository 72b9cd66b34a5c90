//! Files with a point on each row: any table, JSON, ARFF, word vectors, Matrix Market, or a NumPy array.

use std::path::Path;
use std::sync::Arc;

use super::bytes::{Opened, Raw, Text, Unwrapped, Wrapping, take_off};
use super::cells::{Opener, require_format_to_fit};
use super::check::{self, spreadsheet_damage};
use super::formats::{arff, json, json_points, matrix_market, matrix_market_points, npy, word_vectors};
use super::model::{FileReport, Input, Parsed, Problem, Purpose, ReadOptions, Selection, Sink, Tally};
use super::plan::Origin;
use super::read::collector::{Collected, Collector};
use super::tables;
use crate::base::{Error, Progress, Remark, Result, Setting};
use crate::graph::{Attributes, Graph, GraphBuilder, Names, require_name};
use crate::points::{self, Layout, Linked, Metric, PointOptions, Points};
use crate::system::Kernel;

/// New points for a store, with an account of the file that they came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointBatch {
    /// As they were given.
    pub points: Points,
    /// The file's other columns.
    pub attributes: Attributes,
    /// `None` for points that came from no file.
    pub file: Option<FileReport>,
    /// Notes and warnings. Show them.
    pub remarks: Vec<Remark>,
}

impl From<Points> for PointBatch {
    fn from(points: Points) -> Self {
        Self { points, attributes: Attributes::default(), file: None, remarks: Vec::new() }
    }
}

impl PointBatch {
    pub(crate) fn read(path: &Path, options: &ReadOptions, imported: &Layout, progress: &Progress) -> Result<Self> {
        let mut options = options.clone();
        options.points.get_or_insert_default();
        options.inherited.points = Some(imported.clone());
        let Opened { name, path, raw } = Opened::of_path(path, progress)?;
        let opener = Opener::new(&options, Purpose::Points)?;
        let parsed = progress.phase("read", || parse(opener, raw, &options));
        let (collector, mut tally, mut words) = parsed.map_err(|problem| problem.into_error(&name))?;
        let Collected { points, attributes, summary, note, .. } = collector.finish();
        words.insert(0, summary);
        tally.notes.extend(note);
        let selection = Selection { transpose: options.transpose, ..tally.selection.clone() };
        let remarks = tally.into_remarks(&name);
        let file = FileReport { name, path, reading: words.join(", "), links: 0, selection };
        Ok(Self { points, attributes, file: Some(file), remarks })
    }
}

pub fn read(file: Opened<'_>, options: &ReadOptions, linking: &PointOptions, progress: &Progress) -> Result<Input> {
    let Opened { name, path, raw } = file;
    let opener = Opener::new(options, Purpose::Points)?;
    let parsed = progress.phase("read", || parse(opener, raw, options));
    let (collector, mut tally, mut words) = parsed.map_err(|problem| problem.into_error(&name))?;
    let collected = collector.finish();
    if collected.points.count() == 0 {
        return Err(
            Problem::malformed("found no points, expected the coordinates of one on each row").into_error(&name)
        );
    }
    words.insert(0, collected.summary);
    tally.notes.extend(collected.note);
    let mut points = collected.points;
    if linking.metric == Metric::Precomputed && points.are_numbered && !options.ignore_labels {
        points = points.named_by_its_columns();
    }
    let title_of = |dimension: usize| collected.columns.title(points.layout.coordinates[dimension]);
    if let Some(warning) = check::points::of_coordinates(&points, title_of, linking) {
        let is_about_a_column = warning.advises(Setting::Standardize);
        tally.warnings.push(if is_about_a_column {
            warning.advise("to leave it out", [Setting::Columns.any()])
        } else {
            warning
        });
    }

    let mut input = link_with_account(points, linking, progress)?;
    tally.warnings.extend(spreadsheet_damage::among_names(&tally.altered_cells, &input.graph));
    tally.warnings.extend(spreadsheet_damage::rounded_ids(&input.graph));
    let report = &mut input.files[0];
    report.reading = format!("{}, {}", words.join(", "), describe(linking));
    (report.name, report.path) = (name.clone(), path);
    report.selection =
        Selection { points: report.selection.points.take(), transpose: options.transpose, ..tally.selection.clone() };
    (input.attributes, input.bad_lines) = (collected.attributes, tally.bad_lines);
    input.skipped_rows = tally.skipped_rows;
    tally.into_remarks(&name).into_iter().for_each(|remark| input.add_remark(remark));
    Ok(input)
}

/// For points that come from no file.
pub fn link(points: Points, options: &PointOptions, progress: &Progress) -> Result<Input> {
    if options.columns.is_some() || options.node.is_some() {
        let rule = "columns are chosen in a file; give points in memory just the coordinates that count";
        return Err(Error::InvalidArgument(rule.into()));
    }
    let warning = check::points::of_coordinates(&points, |column| format!("column {column} (from 0)"), options);
    let mut input = link_with_account(points, options, progress)?;
    if let Some(warning) = warning {
        input.add_remark(warning.into_remark(None, true));
    }
    Ok(input)
}

/// For lists of rows and their distances, each under the name of its point.
pub fn of_lists<S: AsRef<str>>(named_lists: impl IntoIterator<Item = (S, Vec<(usize, f64)>)>) -> Result<Input> {
    let (mut names, mut lists) = (Names::default(), Vec::new());
    for (name, list) in named_lists {
        require_name(name.as_ref())?;
        names.push(name.as_ref());
        lists.push(list);
    }
    let (graph, k) = points::of_lists(&names, lists)?;
    Ok(with_account(graph, &PointOptions::default().k(k as u32).metric(Metric::Precomputed)))
}

fn link_with_account(points: Points, options: &PointOptions, progress: &Progress) -> Result<Input> {
    let Linked { graph, coordinates, recall } = points::link(points, options, progress)?;
    Ok(Input { recall, coordinates: coordinates.map(Arc::new), ..with_account(graph, options) })
}

/// With an account as of a file, so that a store of it records k and the metric.
fn with_account(graph: Graph, options: &PointOptions) -> Input {
    let selection = Selection { points: Some(options.clone().kernel(Kernel::Auto)), ..Selection::default() };
    let links = graph.node_count() as u64 * u64::from(options.k);
    let report = FileReport { name: "points".into(), path: None, reading: describe(options), links, selection };
    let mut input = Input { files: vec![report], ..Input::from(graph) };
    for warning in check::points::of_links(&input.graph, options.k) {
        input.add_remark(warning.into_remark(None, true));
    }
    input
}

fn describe(options: &PointOptions) -> String {
    let standardized = if options.standardize { "standardized, " } else { "" };
    let approximately = if options.approximate { "approximately " } else { "" };
    format!("{standardized}each linked to {approximately}its {} nearest by {} distance", options.k, options.metric)
}

/// The rows, the account of them, and how they were read in words.
fn parse(opener: Opener<'_>, raw: Raw<'_>, options: &ReadOptions) -> Parsed<(Collector, Tally, Vec<String>)> {
    // No link is read, but the sink also keeps the account of bad lines and remarks.
    let (mut no_graph, mut wrapping) = (GraphBuilder::default(), Wrapping::default());
    let mut sink = Sink::new(&mut no_graph, options);
    let mut source = match take_off(raw, &mut wrapping)? {
        Unwrapped::Text(content) if content.is_numpy_array() => {
            require_format_to_fit(None, options)?;
            let collected = npy::read(content, &mut sink)?;
            sink.tally.warn_of_bad_lines();
            return Ok((collected, sink.tally, vec!["NumPy array".into()]));
        }
        other => opener.open_unwrapped(other, wrapping, &mut sink.tally)?,
    };
    let sample = source.text.sample()?;
    let collected = if arff::matches(&sample) {
        arff::read(&mut source.text, &mut sink)?
    } else if matrix_market::matches(&sample, false) && sample.origin == Origin::File {
        matrix_market_points::read(&mut source.text, &mut sink)?
    } else if let Some(shape) = word_vectors::shape_of(&sample, options) {
        word_vectors::read(shape, &mut source.text, &mut sink)?
    } else if json::matches(&sample, false) && sample.origin == Origin::File {
        read_json(&mut source.text, &mut sink)?
    } else {
        tables::read_points(&mut source.text, &mut sink)?
    };
    let mut tally = sink.tally;
    let words = source.close(&mut tally);
    Ok((collected, tally, words))
}

fn read_json(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let (mut table, lines) = json_points::as_a_table(text)?;
    sink.tally.details.push("JSON".into());
    let in_the_json = |mut problem: Problem| {
        problem.line = problem.line.and_then(|line| lines.get(line as usize - 1).copied());
        problem
    };
    let collected = tables::read_points(&mut table, sink).map_err(in_the_json);
    sink.tally.first_bad_line = sink.tally.first_bad_line.take().map(in_the_json);
    collected
}

//! Links and points that come as arrays in memory, as from a data frame, and not as a file.

use super::check::{graph, strengths};
use super::model::{FileReport, Input, ONE_ROW, Parsed, Problem, ReadOptions, SIDES, Selection, Sink, excerpt};
use super::plan::ColumnKind;
use super::sniff::plans;
use super::sniff::point_columns::{self};
use super::words::nouns::are_two_nouns;
use super::words::{names, weights};
use crate::base::stop::checkpoint;
use crate::base::{Remark, Result, Setting};
use crate::graph::{GraphBuilder, Key, MAX_NODES, is_plain_integer};
use crate::points::Layout;

/// One end of every link.
#[derive(Debug)]
pub struct NameColumn {
    /// For each link a place in `names`, or without those the node's own number, below 2^31.
    pub codes: Vec<u32>,
    /// Each is a node, whether or not a link has it.
    pub names: Option<Vec<String>>,
    /// What the column is called.
    pub title: Option<String>,
}

/// A number for every link.
#[derive(Debug)]
pub struct WeightColumn {
    /// As many as there are links.
    pub values: Vec<f64>,
    /// What the column or the attribute is called.
    pub title: Option<String>,
}

/// The sources and the targets.
#[derive(Debug)]
pub struct LinkColumns {
    /// Stands for a file's name, as "the data frame".
    pub origin: String,
    /// Of one length.
    pub ends: [NameColumn; 2],
    /// The input weight of each link, if the strengths need those.
    pub weights: Option<WeightColumn>,
}

impl LinkColumns {
    /// Of the options, `undirected`, `two_mode`, `strength` and `abs_weight` apply.
    ///
    /// # Errors
    /// For a name that no node may have, a weight that is not finite, and a graph that is too large.
    pub fn read(self, options: &ReadOptions) -> Result<Input> {
        let Self { origin, ends, weights } = self;
        let titles = ends[0].title.clone().zip(ends[1].title.clone()).filter(|(source, target)| source != target);
        let sides = titles.as_ref().map_or(SIDES, |(source, target)| [source, target]);
        let are_numbers = ends.iter().flat_map(|end| end.names.iter().flatten()).all(|name| is_plain_integer(name));

        let padded =
            ends.iter().flat_map(|end| end.names.iter().flatten()).find(|name| name.trim_matches(' ') != *name);
        let about_blanks = padded.map(|name| {
            Problem::ambiguous(format!(
                "{} has spaces around it, which stay part of the name, though a file's are trimmed; if they are not \
                 meant, strip them",
                excerpt(name)
            ))
        });

        let mut builder = GraphBuilder::with_strengths(options.strength);
        let mut sink = Sink::new(&mut builder, options);
        let [sources, targets] = ends;
        let sources = sources.into_keys(sides[0], &mut sink).map_err(|problem| problem.into_error(&origin))?;
        let targets = targets.into_keys(sides[1], &mut sink).map_err(|problem| problem.into_error(&origin))?;
        sink.builder.make_room(sources.len(), options.undirected);
        for (row, (source, target)) in sources.into_iter().zip(targets).enumerate() {
            let weight = weights.as_ref().map_or(ONE_ROW, |weights| weights.values[row]);
            let strength = sink.strength_of(weight).map_err(|mut problem| {
                problem.finding = format!("row {row}: {}", problem.finding);
                problem.into_error(&origin)
            })?;
            sink.link(source, target, false, strength);
        }

        let mut tally = sink.tally;
        if titles.is_some() {
            tally.selection.name_ends(sides);
            let are_two_nouns = are_numbers && !options.two_mode && are_two_nouns(sides[0], sides[1]);
            tally.leads.two_nouns = are_two_nouns.then(|| sides.map(str::to_owned));
        }
        let mut input = Input { self_links: tally.self_links, ..Input::from(builder.finish()?) };
        for warning in graph::of_graph(&input, &[&tally]).into_iter().chain(about_blanks) {
            input.add_remark(warning.into_remark(None, true));
        }
        if let Some(note) = strengths::note(&input, &[&tally], true) {
            input.add_remark(note.into_remark(None, false));
        }
        let ReadOptions { two_mode, undirected, strength, abs_weight, .. } = *options;
        let weight = Vec::from_iter(weights.and_then(|weights| weights.title));
        let selection =
            Selection { two_mode, undirected, is_two_way: undirected, strength, weight, abs_weight, ..tally.selection };
        let reading = "arrays in memory".to_owned();
        input.files.push(FileReport { name: origin, path: None, reading, links: tally.links, selection });
        Ok(input)
    }
}

impl NameColumn {
    fn into_keys(self, side: &str, sink: &mut Sink<'_>) -> Parsed<Vec<Key>> {
        let known = self.names.as_ref().map_or(MAX_NODES + 1, Vec::len);
        if self.codes.iter().max().is_some_and(|&largest| largest as usize >= known) {
            return Err(Problem::malformed(format!("{side} refers to a node beyond the {known} that there are")));
        }
        let Some(names) = self.names else {
            if sink.options.two_mode {
                return self.codes.iter().map(|code| sink.key_on_side(side, &code.to_string())).collect();
            }
            return Ok(self.codes.into_iter().map(Key::integer).collect());
        };
        let mut keys = Vec::with_capacity(names.len());
        for (code, name) in (0..).zip(&names) {
            checkpoint();
            let key = sink.key_on_side(side, name).map_err(|mut problem| {
                if let Some(row) = self.codes.iter().position(|&other| other == code) {
                    problem.finding = format!("row {row} of {side}: {}", problem.finding);
                }
                problem
            })?;
            sink.builder.add_node(key);
            keys.push(key);
        }
        Ok(self.codes.into_iter().map(|code| keys[code as usize]).collect())
    }
}

/// Chooses a frame's two ends by the rules for tables, from its header and its first rows as CSV. Gives their places,
/// and a warning if they are in doubt.
///
/// # Errors
/// If the rules take no two columns.
pub fn guess_columns(origin: &str, csv: String) -> Result<([usize; 2], Option<Remark>)> {
    // A frame cannot be told to be a matrix or the like. Its owner can reshape it.
    let for_a_frame = |mut problem: Problem| {
        problem.line = None;
        problem.advice.retain(|advice| advice.choices.iter().any(|choice| choice.setting == Setting::Source));
        if problem.advice.is_empty() {
            problem = problem.advise("if each row is a link", [Setting::Source.any(), Setting::Target.any()]);
        }
        problem
    };
    match plans::ends_among_names(csv, &ReadOptions::default()) {
        Ok((ends, doubt)) => Ok((ends, doubt.map(|doubt| for_a_frame(doubt).into_remark(Some(origin), true)))),
        Err(problem) => Err(for_a_frame(problem).into_error(origin)),
    }
}

/// The place of the label that is surest to be that of the weights, by the rules for tables. `imported` is what the
/// weights behind a store's strengths were called, and then no other will do.
pub fn guess_weight_column(labels: &[String], imported: Option<String>, abs_weight: bool) -> Option<usize> {
    let mut options = ReadOptions::default().abs_weight(abs_weight);
    options.inherited.weight_name = imported;
    let may_be_taken =
        |&place: &usize| options.inherited.weight_name.is_none() || weights::is_as_imported(&labels[place], &options);
    names::weight_column(labels, &options).filter(may_be_taken)
}

/// The columns of a frame of points.
#[derive(Debug)]
pub struct PointColumns {
    /// The place of the one that names the points.
    pub names: Option<usize>,
    /// The places of the coordinates.
    pub coordinates: Vec<usize>,
    /// About those that may be no coordinates after all.
    pub warnings: Vec<Remark>,
}

/// Chooses them by the rules for a file of points, from the frame's labels and its first rows as text. New points
/// take the columns that were `imported`.
///
/// # Errors
/// If no column holds numbers.
pub fn guess_point_columns(
    origin: &str,
    labels: Vec<String>,
    rows: Vec<Vec<String>>,
    may_have_names: bool,
    imported: Option<&Layout>,
) -> Result<PointColumns> {
    let (columns, doubts) = point_columns::of_a_frame(labels, rows, may_have_names, imported)
        .map_err(|problem| problem.into_error(origin))?;
    let names = columns.of_kind(ColumnKind::Name).next();
    let coordinates = columns.of_kind(ColumnKind::Coordinate).collect();
    let warnings = doubts.into_iter().map(|doubt| doubt.into_remark(Some(origin), true)).collect();
    Ok(PointColumns { names, coordinates, warnings })
}

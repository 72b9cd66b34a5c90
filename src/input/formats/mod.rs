//! The formats, one a file. Each has a test for its content and a reader, listed in [`FORMATS`].

mod declared_attributes;
mod dimacs;
mod foreign;
mod gexf;
mod gml;
mod gml_tokens;
mod graphml;
mod json;
mod json_records;
mod json_values;
mod matrix_market;
mod metis;
mod pajek;
mod sif;
mod xml_events;

pub(super) use json::matches as is_json;
pub(super) use json_values::Cursor;

use super::problem::{Parsed, Problem};
use super::sink::Sink;
use super::text::{Origin, Sample, Text, trim};
use super::{InputFormat, ReadOptions, point_files, table};
use crate::base::Setting;

struct FormatReader {
    id: InputFormat,
    title: &'static str,
    /// Whether the content shows this format. The flag tells whether the file's name suggests it.
    matches: fn(&Sample, bool) -> bool,
    extensions: &'static [&'static str],
    read: Read,
}

type Read = fn(&mut Text<'_>, &mut Sink<'_>) -> Parsed<()>;

impl FormatReader {
    const fn new(id: InputFormat, title: &'static str, matches: fn(&Sample, bool) -> bool, read: Read) -> Self {
        Self { id, title, matches, extensions: &[], read }
    }

    const fn named(mut self, extensions: &'static [&'static str]) -> Self {
        self.extensions = extensions;
        self
    }
}

/// Formats with a signature come first. The table, which takes anything, is what is left.
const FORMATS: &[FormatReader] = &[
    FormatReader::new(InputFormat::GraphMl, "GraphML", graphml::matches, graphml::read),
    FormatReader::new(InputFormat::Gexf, "GEXF", gexf::matches, gexf::read),
    FormatReader::new(InputFormat::Json, "JSON", json::matches, json::read),
    FormatReader::new(InputFormat::Pajek, "Pajek", pajek::matches, pajek::read),
    FormatReader::new(InputFormat::Gml, "GML", gml::matches, gml::read),
    FormatReader::new(InputFormat::Dimacs, "DIMACS", dimacs::matches, dimacs::read),
    FormatReader::new(InputFormat::MatrixMarket, "Matrix Market", matrix_market::matches, matrix_market::read)
        .named(&["mtx"]),
    FormatReader::new(InputFormat::AdjacencyList, "table", |_, is_named_so| is_named_so, table::read_lists)
        .named(&["adjlist"]),
    FormatReader::new(InputFormat::Metis, "METIS", metis::matches, metis::read).named(&["graph", "metis"]),
    FormatReader::new(InputFormat::Sif, "SIF", sif::matches, sif::read).named(&["sif"]),
    FormatReader::new(InputFormat::NearestNeighbors, "table", |_, _| false, table::read_nearest),
    FormatReader::new(InputFormat::Matrix, "table", |_, _| false, table::read_matrix),
];

const TABLE: FormatReader = FormatReader::new(InputFormat::EdgeList, "table", |_, _| true, table::read);

/// Reads a text in the format that the options or its `sample` call for, and returns what to call that.
pub(super) fn read(text: &mut Text<'_>, sample: &Sample, file_name: &str, sink: &mut Sink<'_>) -> Parsed<&'static str> {
    let format = choose(sample, file_name, sink.options)?;
    require_options_to_fit(format, sink.options)?;
    if sink.options.names_columns() && !table::reads(format.id) && format.id != InputFormat::Json {
        sink.tally.notes.push(Problem::unused(format!("{} has no columns to choose", format.title)));
    }
    let has_one_weight =
        matches!(format.id, InputFormat::Pajek | InputFormat::MatrixMarket | InputFormat::Metis | InputFormat::Dimacs);
    if sink.options.weight.is_some() && has_one_weight {
        let finding = format!("{} has no weights to choose among, so its edges' own values were taken", format.title);
        sink.tally.notes.push(Problem::unused(finding));
    }
    (format.read)(text, sink)?;
    Ok(sink.tally.title.unwrap_or(format.title))
}

/// Fails unless a binary table, or the lack of one, fits the format that the options give.
pub(super) fn require_container(found: Option<InputFormat>, options: &ReadOptions) -> Parsed<()> {
    let Some(given) = options.format else { return Ok(()) };
    let is_binary = matches!(given, InputFormat::Parquet | InputFormat::Xlsx);
    let finding = match found {
        Some(found) if found != given && (is_binary || !table::reads(given)) => {
            format!("it is {found}, and not {given}")
        }
        None if is_binary => format!("it is not {given}, by its first bytes"),
        _ => return Ok(()),
    };
    Err(Problem::usage(finding + "; leave the format to be told by content"))
}

fn choose(sample: &Sample, file_name: &str, options: &ReadOptions) -> Parsed<&'static FormatReader> {
    if let Some(given) = options.format {
        return Ok(FORMATS.iter().find(|format| format.id == given).unwrap_or(&TABLE));
    }
    if sample.origin != Origin::File {
        return Ok(&TABLE);
    }
    if point_files::is_arff(sample) {
        return Err(Problem::ambiguous("it is ARFF, which holds points and no links")
            .advise("to link them", [Setting::Points.to(true)]));
    }
    let name = file_name.to_ascii_lowercase();
    let is_compression = |part: &&str| ["gz", "zst", "bz2", "xz"].contains(part);
    let extension = name.rsplit('.').find(|part| !is_compression(part)).filter(|_| name.contains('.')).unwrap_or("");
    let is_chosen = |format: &&FormatReader| {
        // These have no signature, so the options of an edge list outweigh a guess at them.
        let is_outweighed = match format.id {
            InputFormat::Metis | InputFormat::Sif => options.implies_table(),
            InputFormat::AdjacencyList => options.names_columns(),
            _ => false,
        };
        !is_outweighed && (format.matches)(sample, format.extensions.contains(&extension))
    };
    let format = FORMATS.iter().find(is_chosen).unwrap_or(&TABLE);
    match foreign::kind(sample, extension) {
        Some(kind) if !matches!(format.id, InputFormat::GraphMl | InputFormat::Gexf) => {
            let finding = format!("it looks like {kind}, which snndb does not read; save the graph as CSV or GraphML");
            Err(Problem::unsupported(finding)
                .advise("if it is an edge list after all", [Setting::Format.to(InputFormat::EdgeList)]))
        }
        _ => Ok(format),
    }
}

/// Passing over one of these would give another graph than the one that was asked for.
fn require_options_to_fit(format: &FormatReader, options: &ReadOptions) -> Parsed<()> {
    let (setting, lack) = if table::reads(format.id) {
        return Ok(());
    } else if options.transpose {
        (Setting::Transpose, "no rows to read as columns")
    } else if options.split.is_some() {
        (Setting::Split, "no cells to split")
    } else if options.two_mode && !matches!(format.id, InputFormat::MatrixMarket | InputFormat::Json) {
        (Setting::TwoMode, "one set of ids for all its nodes")
    } else {
        return Ok(());
    };
    Err(Problem::usage(format!("it is {}, which has {lack}", format.title))
        .advise("for such a file", [setting.to(false)]))
}

/// The sample's lines, trimmed, without the empty ones and those that start with one of `comments`.
fn significant_lines<'a>(sample: &'a Sample, comments: &'a [&str]) -> impl Iterator<Item = &'a str> {
    sample.lines().map(trim).filter(|line| !line.is_empty() && !comments.iter().any(|mark| line.starts_with(mark)))
}

/// All the words of a line as whole numbers.
fn numbers<'a>(words: impl Iterator<Item = &'a str>) -> Option<Vec<u64>> {
    words.map(|word| word.parse().ok()).collect()
}

fn second_graph(line: u64) -> Problem {
    Problem::unsupported("a second graph starts here, and a store holds one; save each in its own file").at(line)
}

//! Tells the format of a text. Each has a test for its content and a reader, listed in [`FORMATS`].

use super::foreign::{self};
use super::{arff, dimacs, gexf, gml, graphml, json, matrix_market, metis, pajek, sif};
use crate::base::Setting;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{InputFormat, Parsed, Problem, ReadOptions, Sink};
use crate::input::plan::Origin;

pub struct FormatReader {
    pub id: InputFormat,
    pub title: &'static str,
    /// Whether the content shows this format. The flag tells whether the file's name suggests it.
    matches: fn(&Sample, bool) -> bool,
    extensions: &'static [&'static str],
    /// A table has none, since it goes by a plan.
    pub read: Option<Read>,
}

pub type Read = fn(&mut Text<'_>, &mut Sink<'_>) -> Parsed<()>;

impl FormatReader {
    const fn new(id: InputFormat, title: &'static str, matches: fn(&Sample, bool) -> bool, read: Read) -> Self {
        Self { id, title, matches, extensions: &[], read: Some(read) }
    }

    const fn table(id: InputFormat, matches: fn(&Sample, bool) -> bool) -> Self {
        Self { id, title: "table", matches, extensions: &[], read: None }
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
    FormatReader::table(InputFormat::AdjacencyList, |_, is_named_so| is_named_so).named(&["adjlist"]),
    FormatReader::new(InputFormat::Metis, "METIS", metis::matches, metis::read).named(&["graph", "metis"]),
    FormatReader::new(InputFormat::Sif, "SIF", sif::matches, sif::read).named(&["sif"]),
    FormatReader::table(InputFormat::NearestNeighbors, |_, _| false),
    FormatReader::table(InputFormat::Matrix, |_, _| false),
];

const TABLE: FormatReader = FormatReader::table(InputFormat::EdgeList, |_, _| true);

/// Fails on an option that the format cannot follow, and notes one that it has no use for.
pub fn weigh_options(format: &FormatReader, sink: &mut Sink<'_>) -> Parsed<()> {
    require_options_to_fit(format, sink.options)?;
    if sink.options.names_columns() && !format.id.is_a_table() && format.id != InputFormat::Json {
        sink.tally.notes.push(Problem::unused(format!("{} has no columns to choose", format.title)));
    }
    let has_one_weight =
        matches!(format.id, InputFormat::Pajek | InputFormat::MatrixMarket | InputFormat::Metis | InputFormat::Dimacs);
    if sink.options.weight.is_some() && has_one_weight {
        let finding = format!("{} has no weights to choose among, so its edges' own values were taken", format.title);
        sink.tally.notes.push(Problem::unused(finding));
    }
    Ok(())
}

pub fn choose(sample: &Sample, file_name: &str, options: &ReadOptions) -> Parsed<&'static FormatReader> {
    if let Some(given) = options.format {
        return Ok(FORMATS.iter().find(|format| format.id == given).unwrap_or(&TABLE));
    }
    if sample.origin != Origin::File {
        return Ok(&TABLE);
    }
    if arff::matches(sample) {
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
    let (setting, lack) = if format.id.is_a_table() {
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

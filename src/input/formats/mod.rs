//! The formats, one a file. Each has a test for its content and a reader, listed in [`FORMATS`].

mod dimacs;
mod gml;
mod gml_tokens;
mod graphml;
mod matrix_market;
mod metis;
mod pajek;
mod sif;
mod xml_events;

use super::problem::{Parsed, Problem};
use super::sink::Sink;
use super::text::{Sample, Text, trim};
use super::{InputFormat, ReadOptions, table};
use crate::base::Setting;

pub(super) struct FormatReader {
    id: InputFormat,
    pub title: &'static str,
    /// Whether the content shows this format. The flag tells whether the file's name suggests it.
    matches: fn(&Sample, bool) -> bool,
    extensions: &'static [&'static str],
    pub read: fn(&mut Text<'_>, &mut Sink<'_>) -> Parsed<()>,
}

/// Formats with a signature come first, and the edge list, which takes anything, last.
const FORMATS: &[FormatReader] = &[
    FormatReader {
        id: InputFormat::GraphMl,
        title: "GraphML",
        matches: graphml::matches,
        extensions: &[],
        read: graphml::read,
    },
    FormatReader {
        id: InputFormat::Pajek,
        title: "Pajek",
        matches: pajek::matches,
        extensions: &[],
        read: pajek::read,
    },
    FormatReader { id: InputFormat::Gml, title: "GML", matches: gml::matches, extensions: &[], read: gml::read },
    FormatReader {
        id: InputFormat::Dimacs,
        title: "DIMACS",
        matches: dimacs::matches,
        extensions: &[],
        read: dimacs::read,
    },
    FormatReader {
        id: InputFormat::MatrixMarket,
        title: "Matrix Market",
        matches: matrix_market::matches,
        extensions: &["mtx"],
        read: matrix_market::read,
    },
    FormatReader {
        id: InputFormat::Metis,
        title: "METIS",
        matches: metis::matches,
        extensions: &["graph", "metis"],
        read: metis::read,
    },
    FormatReader { id: InputFormat::Sif, title: "SIF", matches: sif::matches, extensions: &["sif"], read: sif::read },
    EDGE_LIST,
];

const EDGE_LIST: FormatReader = FormatReader {
    id: InputFormat::EdgeList,
    title: "edge list",
    matches: |_, _| true,
    extensions: &[],
    read: table::read,
};

pub(super) fn choose(sample: &Sample, file_name: &str, options: &ReadOptions) -> Parsed<&'static FormatReader> {
    let name = file_name.to_ascii_lowercase();
    let extension = name.rsplit('.').find(|part| !["gz", "zst", "bz2"].contains(part)).filter(|_| name.contains('.'));
    let is_chosen = |format: &&FormatReader| match options.format {
        Some(given) => format.id == given,
        // These two have no signature, so an edge list's options outweigh a guess at them.
        None if options.implies_table() && matches!(format.id, InputFormat::Metis | InputFormat::Sif) => false,
        None => (format.matches)(sample, extension.is_some_and(|extension| format.extensions.contains(&extension))),
    };
    let format = FORMATS.iter().find(is_chosen).unwrap_or(&EDGE_LIST);
    let by_name = extension
        .filter(|extension| ["lgl", "tgf", "adjlist"].contains(extension))
        .map(|_| "an adjacency list, LGL or TGF");
    match foreign_kind(sample).or(by_name) {
        Some(kind) if options.format.is_none() && format.id != InputFormat::GraphMl => {
            let finding = format!("it looks like {kind}, which snndb does not read; save the graph as CSV or GraphML");
            Err(Problem::unsupported(finding)
                .advise("if it is an edge list after all", [Setting::Format.to(InputFormat::EdgeList)]))
        }
        _ => Ok(format),
    }
}

/// Text formats that would otherwise be taken for an edge list of odd names.
fn foreign_kind(sample: &Sample) -> Option<&'static str> {
    let first = significant_lines(sample, &["#", "//"]).next()?.to_ascii_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start));
    let squeezed: String = sample.text.chars().filter(|character| !character.is_whitespace()).take(3).collect();
    if starts(&["<!doctype html", "<html"]) {
        Some("a web page (HTML), as a failed download leaves")
    } else if starts(&["<?xml", "<gexf"]) {
        Some("XML other than GraphML, such as GEXF")
    } else if ["{\"", "[{", "[\""].iter().any(|start| squeezed.starts_with(start))
        || squeezed.strip_prefix("[[").is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    {
        Some("JSON")
    } else if starts(&["digraph", "graph", "strict "])
        && (first.contains('{') || first == "digraph")
        && !first.contains('[')
        && !first.contains("{'")
    {
        Some("Graphviz DOT")
    } else if starts(&["version https://git-lfs"]) {
        Some("a Git LFS pointer rather than the data")
    } else if starts(&["nodedef>", "dl n=", "dl n =", "*node data"]) {
        Some("GDF, UCINET DL or VNA")
    } else {
        None
    }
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

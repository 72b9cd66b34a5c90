//! Takes files through their readers into one graph, and keeps the account.

use std::io::Read;
use std::path::PathBuf;

use encoding_rs::Encoding;

use super::decode::{self, Decoder};
use super::problem::{Parsed, Problem, excerpt};
use super::sink::{Sink, Tally};
use super::text::Text;
use super::{FileReport, Input, ReadOptions, Selection, container, formats};
use crate::graph::{GraphBuilder, is_plain_integer};
use crate::{Error, Graph, Result};

pub(super) struct GraphReader<'a> {
    options: &'a ReadOptions,
    encoding: Option<&'static Encoding>,
    builder: GraphBuilder,
    files: Vec<(FileReport, Tally)>,
}

impl<'a> GraphReader<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        let invalid = |message: &str| Err(Error::InvalidArgument(message.into()));
        if options.delimiter.is_some_and(|delimiter| {
            !delimiter.is_ascii() || delimiter.is_ascii_digit() || "\"\r\n\0".contains(delimiter)
        }) {
            return invalid("the delimiter must be one ASCII character, and no digit, quote or line end");
        }
        if options.min_weight.is_some_and(f64::is_nan) {
            return invalid("--min-weight must be a number");
        }
        let encoding = options.encoding.as_deref().map(decode::encoding_named).transpose()?;
        Ok(Self { options, encoding, builder: GraphBuilder::default(), files: Vec::new() })
    }

    pub fn add(&mut self, name: &str, path: Option<PathBuf>, bytes: Box<dyn Read + '_>) -> Result<()> {
        let (reading, tally) = self.read(name, bytes).map_err(|problem| in_file(name, problem))?;
        let links = tally.links + tally.weak_links + tally.outside_links;
        let selection = self.selection(&tally);
        self.files.push((FileReport { name: name.to_owned(), path, reading, links, selection }, tally));
        Ok(())
    }

    fn selection(&self, tally: &Tally) -> Selection {
        let mut selection = tally.selection.clone();
        selection.min_weight = self.options.min_weight;
        selection.undirected = self.options.undirected;
        selection.is_two_way = self.options.undirected
            || (tally.two_way_links > 0 && tally.two_way_links + tally.self_links == tally.links);
        if selection.min_weight.is_some() {
            let given = self.options.weight.as_deref();
            if selection.weight.is_empty() || given.is_some() {
                selection.weight.push(given.unwrap_or("weight").to_owned());
            }
        }
        selection
    }

    /// A filter that keeps all or none was most likely meant for another scale, as 0.7 is for 0 to 1000.
    fn idle_filter(&self, tally: &Tally) -> Option<String> {
        let (wanted, (least, greatest)) = self.options.min_weight.zip(tally.weight_range)?;
        let dropped = if wanted <= least {
            "nothing"
        } else if wanted > greatest {
            "everything"
        } else {
            return None;
        };
        Some(format!("--min-weight {wanted} dropped {dropped}, since the weights run from {least} to {greatest}"))
    }

    fn read(&mut self, name: &str, bytes: Box<dyn Read + '_>) -> Parsed<(String, Tally)> {
        let content = container::open(bytes)?;
        let layers = content.layers.clone();
        let mut text = Text::new(Decoder::new(content, self.encoding)?);
        let format = formats::choose(&text.sample()?, name, self.options)?;
        let mut sink = Sink::new(&mut self.builder, self.options);
        (format.read)(&mut text, &mut sink)?;

        let mut tally = sink.tally;
        if text.decoder().is_some_and(Decoder::guessed_windows_1252) {
            tally
                .notes
                .push("it is not UTF-8, and was read as Windows-1252; if names look wrong, pass --encoding".into());
        }
        if let Some((line, _)) = tally.possible_counts.filter(|&(_, edges)| edges == tally.links.saturating_sub(1)) {
            tally.warnings.push(format!(
                "line {line} was read as an edge, but may give the numbers of nodes and edges; if so, pass --header"
            ));
        }
        if let Some(Problem { line: Some(line), message }) = &tally.first_bad_line {
            tally
                .warnings
                .push(format!("skipped {} bad line(s); the first is line {line}: {message}", tally.bad_lines));
        }
        tally.warnings.extend(self.idle_filter(&tally));
        let words = [format.title].into_iter().chain(layers).chain(text.decoder().map(Decoder::encoding));
        Ok((words.chain(tally.details.iter().map(String::as_str)).collect::<Vec<_>>().join(", "), tally))
    }

    pub fn finish(self) -> Result<Input> {
        let total = |count: fn(&Tally) -> u64| self.files.iter().map(|(_, tally)| count(tally)).sum::<u64>();
        let [links, two_way, self_links] =
            [total(|tally| tally.links), total(|tally| tally.two_way_links), total(|tally| tally.self_links)];
        let [weak_links, outside_links, bad_lines] =
            [total(|tally| tally.weak_links), total(|tally| tally.outside_links), total(|tally| tally.bad_lines)];
        if links == 0 {
            let names: Vec<&str> = self.files.iter().map(|(file, _)| file.name.as_str()).collect();
            return Err(in_file(&names.join(", "), Problem::in_file(self.why_no_edges(weak_links + outside_links))));
        }
        let graph = self.builder.finish()?;
        let listed = links - self_links;
        // Where each row stands for both links, a repeat is a row too.
        let repeats = if two_way == listed {
            listed - graph.edge_count() as u64
        } else {
            listed + two_way - graph.link_count() as u64
        };
        let mut input = Input { self_links, repeats, weak_links, outside_links, bad_lines, ..graph.into() };

        if let Some(weight) = self.files.iter().find_map(|(_, tally)| tally.ignored_weight.as_ref()) {
            input.notes.push(format!("input weights ({weight}) are ignored, since SNN counts neighbours; --min-weight X keeps only the strong edges"));
        }
        for (file, tally) in self.files {
            let header = tally.possible_header.and_then(|(line, pair)| stray_header(&input.graph, line, &pair));
            let named = |remark| format!("{}: {remark}", file.name);
            input.notes.extend(tally.notes.into_iter().map(named));
            input.warnings.extend(tally.warnings.into_iter().chain(header).map(named));
            if file.links == 0 {
                input.warnings.push(named("it has no edges".into()));
            }
            input.files.push(file);
        }
        input.warnings.extend(twice_spelled_number(&input.graph));
        Ok(input)
    }

    fn why_no_edges(&self, filtered: u64) -> String {
        let (file, tally) = match self.files.first() {
            Some(first) if filtered == 0 => first,
            Some(_) => {
                let filters = self.files.iter().filter_map(|(_, tally)| self.idle_filter(tally));
                let ranges: String = filters.map(|filter| format!("; {filter}")).collect();
                return format!("no edges are left: --min-weight or --strict-ids dropped all {filtered}{ranges}");
            }
            None => return "no edges, since no file was given".into(),
        };
        let remarks: String = tally.warnings.iter().map(|warning| format!("; {warning}")).collect();
        format!("found no edges (read as {}), expected a source and a target on each row{remarks}", file.reading)
    }
}

fn in_file(name: &str, Problem { line, message }: Problem) -> Error {
    Error::Input { file: name.to_owned(), line, message }
}

/// A header of unknown names over named nodes reads as an edge that touches no other.
fn stray_header(graph: &Graph, line: u64, pair: &[String; 2]) -> Option<String> {
    let is_leaf = |name: &String| graph.names.search(name).is_some_and(|id| graph.crs.degree(id) == 1);
    (graph.edge_count() > 1 && pair.iter().all(is_leaf)).then(|| {
        format!(
            "line {line} was read as an edge, but {} and {} are in no other; if it is a header, pass --header",
            excerpt(&pair[0]),
            excerpt(&pair[1])
        )
    })
}

/// pandas writes a column of integers as 1.0, 2.0, ... once it has held a missing value.
fn twice_spelled_number(graph: &Graph) -> Option<String> {
    let mut wholes = graph.names.iter().filter_map(|name| name.strip_suffix(".0"));
    let whole = wholes.find(|whole| is_plain_integer(whole) && graph.names.search(whole).is_some())?;
    Some(format!(
        "\"{whole}\" and \"{whole}.0\" are two nodes, since names are text; if they are one, write all ids the same way"
    ))
}

//! Takes files through their readers into one graph, and keeps the account.

use std::io::Read;
use std::path::PathBuf;

use super::problem::{Parsed, Problem, excerpt};
use super::sink::{Sink, Tally};
use super::source::Opener;
use super::{FileReport, Input, ReadOptions, Selection, formats};
use crate::base::{Result, Setting};
use crate::graph::{Graph, GraphBuilder, is_plain_integer};

pub(super) struct GraphReader<'a> {
    options: &'a ReadOptions,
    opener: Opener,
    builder: GraphBuilder,
    files: Vec<(FileReport, Tally)>,
}

impl<'a> GraphReader<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        Ok(Self { options, opener: Opener::new(options)?, builder: GraphBuilder::default(), files: Vec::new() })
    }

    pub fn add(&mut self, name: &str, path: Option<PathBuf>, bytes: Box<dyn Read + '_>) -> Result<()> {
        let (reading, tally) = self.read(name, bytes).map_err(|problem| problem.into_error(name))?;
        let links = tally.links + tally.weak_links + tally.outside_links;
        let selection = self.selection(&tally);
        self.files.push((FileReport { name: name.to_owned(), path, reading, links, selection }, tally));
        Ok(())
    }

    fn selection(&self, tally: &Tally) -> Selection {
        let mut selection = tally.selection.clone();
        selection.min_weight = self.options.min_weight;
        selection.comment.clone_from(&self.options.comment);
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
    fn idle_filter(&self, tally: &Tally) -> Option<Problem> {
        let (wanted, (least, greatest)) = self.options.min_weight.zip(tally.weight_range)?;
        let dropped = if wanted <= least {
            "nothing"
        } else if wanted > greatest {
            "everything"
        } else {
            return None;
        };
        let finding =
            format!("the least weight {wanted} dropped {dropped}, since the weights run from {least} to {greatest}");
        Some(Problem::unused(finding).advise("to filter on that scale", [Setting::MinWeight.any()]))
    }

    fn read(&mut self, name: &str, bytes: Box<dyn Read + '_>) -> Parsed<(String, Tally)> {
        let mut source = self.opener.open(bytes)?;
        let format = formats::choose(&source.text.sample()?, name, self.options)?;
        let mut sink = Sink::new(&mut self.builder, self.options);
        (format.read)(&mut source.text, &mut sink)?;

        let mut tally = sink.tally;
        if let Some((line, edges)) = tally.possible_counts
            && edges == tally.links.saturating_sub(1)
        {
            let finding = format!("line {line} was read as an edge, but may give the numbers of nodes and edges");
            tally.warnings.push(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(true)]));
        }
        let mut words = source.close(&mut tally);
        words.insert(0, format.title.to_owned());
        tally.warnings.extend(self.idle_filter(&tally));
        Ok((words.join(", "), tally))
    }

    pub fn finish(mut self) -> Result<Input> {
        let links = self.total(|tally| tally.links);
        if links == 0 {
            let names: Vec<String> = self.files.iter().map(|(file, _)| file.name.clone()).collect();
            return Err(self.why_no_edges().into_error(&names.join(", ")));
        }
        let mut input = Input::from(std::mem::take(&mut self.builder).finish()?);
        input.self_links = self.total(|tally| tally.self_links);
        input.weak_links = self.total(|tally| tally.weak_links);
        input.outside_links = self.total(|tally| tally.outside_links);
        input.bad_lines = self.total(|tally| tally.bad_lines);

        let listed = links - input.self_links;
        let two_way = self.total(|tally| tally.two_way_links);
        // Where each row stands for both links, a repeat is a row too.
        input.repeats = if two_way == listed {
            listed - input.graph.edge_count() as u64
        } else {
            listed + two_way - input.graph.link_count() as u64
        };
        self.add_what_each_file_gave(&mut input);
        Ok(input)
    }

    fn total(&self, count: fn(&Tally) -> u64) -> u64 {
        self.files.iter().map(|(_, tally)| count(tally)).sum()
    }

    fn add_what_each_file_gave(self, input: &mut Input) {
        if let Some(weight) = self.files.iter().find_map(|(_, tally)| tally.ignored_weight.as_ref()) {
            let note = Problem::unused(format!("input weights ({weight}) are ignored, since SNN counts neighbours"));
            input.add_remark(
                note.advise("to keep only the strong edges", [Setting::MinWeight.any()]).into_remark(None, false),
            );
        }
        for (file, mut tally) in self.files {
            if let Some((line, pair)) = &tally.possible_header {
                tally.warnings.extend(stray_header(&input.graph, *line, pair));
            }
            if file.links == 0 {
                tally.warnings.push(Problem::unused("it has no edges"));
            }
            for (node, key, value) in tally.attributes.iter() {
                input.attributes.insert(node, key, value);
            }
            for remark in tally.into_remarks(&file.name) {
                input.add_remark(remark);
            }
            input.files.push(file);
        }
        if let Some(warning) = twice_spelled_number(&input.graph) {
            input.add_remark(warning.into_remark(None, true));
        }
    }

    /// The first file's warnings are part of it, since they often hold the reason.
    fn why_no_edges(self) -> Problem {
        let filtered = self.total(|tally| tally.weak_links + tally.outside_links);
        let Some((file, tally)) = self.files.into_iter().next() else {
            return Problem::usage("no edges, since no file was given");
        };
        let mut problem = if filtered > 0 {
            Problem::usage(format!("no edges are left: the filter by weight or by id dropped all {filtered}"))
        } else {
            let reading = file.reading;
            Problem::malformed(format!(
                "found no edges (read as {reading}), expected a source and a target on each row"
            ))
        };
        for warning in tally.warnings {
            problem.finding += &format!("; {}", warning.finding);
            problem.advice.extend(warning.advice);
        }
        if tally.outside_links > 0 {
            problem = problem.advise("to keep any id", [Setting::StrictIds.to(false)]);
        }
        problem
    }
}

/// A header of unknown names over named nodes reads as an edge that touches no other.
fn stray_header(graph: &Graph, line: u64, pair: &[String; 2]) -> Option<Problem> {
    let is_leaf = |name: &String| graph.names.search(name).is_some_and(|id| graph.crs.degree(id) == 1);
    if graph.edge_count() <= 1 || !pair.iter().all(is_leaf) {
        return None;
    }
    let finding =
        format!("line {line} was read as an edge, but {} and {} are in no other", excerpt(&pair[0]), excerpt(&pair[1]));
    Some(Problem::ambiguous(finding).at(line).advise("if it is a header", [Setting::Header.to(true)]))
}

/// pandas writes a column of integers as 1.0, 2.0, ... once it has held a missing value.
fn twice_spelled_number(graph: &Graph) -> Option<Problem> {
    let mut wholes = graph.names.iter().filter_map(|name| name.strip_suffix(".0"));
    let whole = wholes.find(|whole| is_plain_integer(whole) && graph.names.search(whole).is_some())?;
    Some(Problem::ambiguous(format!(
        "\"{whole}\" and \"{whole}.0\" are two nodes, since names are text; if they are one, write all ids the same way"
    )))
}

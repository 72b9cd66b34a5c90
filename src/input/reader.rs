//! Takes files through their readers into one graph, and keeps the account.

use super::container::{Bytes, Sheet};
use super::problem::{Parsed, Problem};
use super::sink::{Sink, Tally};
use super::source::Opener;
use super::trial::Trial;
use super::{FileReport, Input, Opened, ReadOptions, Selection, formats, suspicions};
use crate::base::{Result, Setting};
use crate::graph::GraphBuilder;

pub(super) struct GraphReader<'a> {
    options: &'a ReadOptions,
    opener: Opener<'a>,
    builder: GraphBuilder,
    files: Vec<(FileReport, Tally)>,
    /// One for each file.
    trials: Vec<Trial<'a>>,
}

impl<'a> GraphReader<'a> {
    pub fn new(options: &'a ReadOptions) -> Result<Self> {
        let opener = Opener::new(options, Sheet::OfLinks)?;
        Ok(Self { options, opener, builder: GraphBuilder::default(), files: Vec::new(), trials: Vec::new() })
    }

    pub fn add(&mut self, Opened { name, path, bytes }: Opened<'_>) -> Result<()> {
        let (reading, tally) = self.read(&name, bytes).map_err(|problem| problem.into_error(&name))?;
        let (links, selection) = (tally.listed_links(), self.selection(&tally));
        self.files.push((FileReport { name, path, reading, links, selection }, tally));
        Ok(())
    }

    fn selection(&self, tally: &Tally) -> Selection {
        let options = self.options;
        let is_two_way_by_format = tally.two_way_links > 0 && tally.two_way_links + tally.self_links == tally.links;
        let mut selection = Selection {
            min_weight: options.min_weight,
            max_weight: options.max_weight,
            abs_weight: options.abs_weight,
            two_mode: options.two_mode,
            transpose: options.transpose,
            split: options.split,
            comment: options.comment.clone(),
            undirected: options.undirected,
            is_two_way: options.undirected || is_two_way_by_format,
            ..tally.selection.clone()
        };
        if options.filters_by_weight() {
            let given = options.weight.as_deref();
            if selection.weight.is_empty() || given.is_some() {
                selection.weight.push(given.unwrap_or("weight").to_owned());
            }
        }
        selection
    }

    fn read(&mut self, name: &str, bytes: Bytes<'_>) -> Parsed<(String, Tally)> {
        let mut source = self.opener.open(bytes)?;
        let sample = source.text.sample()?;
        let file_name = source.wrapping.member.clone().unwrap_or_else(|| name.to_owned());
        let trial = Trial { sample, file_name, options: self.options };
        formats::require_container(source.wrapping.table, self.options)?;

        let mut sink = Sink::new(&mut self.builder, self.options);
        let read = formats::read(&mut source.text, &trial.sample, &trial.file_name, &mut sink);
        let title = read.map_err(|problem| trial.keep_sound_advice(problem))?;
        let mut tally = sink.tally;
        self.trials.push(trial);
        let mut words = source.close(&mut tally);
        words.insert(0, title.to_owned());
        Ok((words.join(", "), tally))
    }

    pub fn finish(mut self) -> Result<Input> {
        for (_, tally) in &mut self.files {
            let warnings = suspicions::of_file(tally, self.options);
            tally.warnings.extend(warnings);
        }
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
        let tallies: Vec<&Tally> = self.files.iter().map(|(_, tally)| tally).collect();
        let of_graph = suspicions::of_graph(input, &tallies);
        for ((file, mut tally), trial) in self.files.into_iter().zip(&self.trials) {
            if let Some((line, pair)) = &tally.possible_header {
                tally.warnings.extend(suspicions::stray_header(&input.graph, *line, pair));
            }
            tally.warnings.extend(tally.altered_cells.among_names(&input.graph));
            if file.links == 0 {
                tally.warnings.push(Problem::unused("it has no edges"));
            }
            for (node, key, value) in tally.attributes.iter() {
                input.attributes.insert(node, key, value);
            }
            tally.warnings = tally.warnings.into_iter().map(|warning| trial.keep_sound_advice(warning)).collect();
            for remark in tally.into_remarks(&file.name) {
                input.add_remark(remark);
            }
            input.files.push(file);
        }
        for warning in of_graph {
            let warning = self.trials.iter().fold(warning, |warning, trial| trial.keep_sound_advice(warning));
            input.add_remark(warning.into_remark(None, true));
        }
        if let Some(note) = suspicions::floats_as_names(&input.graph) {
            input.add_remark(note.into_remark(None, false));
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

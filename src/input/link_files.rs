//! Takes files through their readers into one graph, and keeps the account.

use super::attempt::Attempt;
use super::bytes::{Opened, Raw};
use super::cells::Opener;
use super::check::{counts, graph, node_names, spreadsheet_damage, strengths};
use super::model::{FileReport, Input, Parsed, Problem, Purpose, ReadOptions, Selection, Sink, Tally};
use super::sniff::batches;
use crate::base::{Result, Setting};
use crate::graph::GraphBuilder;

pub struct GraphReader<'a> {
    options: &'a ReadOptions,
    /// For a batch, how the files of its store were read.
    imported: Option<&'a [Selection]>,
    opener: Opener<'a>,
    builder: GraphBuilder,
    files: Vec<(FileReport, Tally)>,
    /// One for each file.
    attempts: Vec<Attempt>,
}

impl<'a> GraphReader<'a> {
    pub fn new(options: &'a ReadOptions, imported: Option<&'a [Selection]>) -> Result<Self> {
        let opener = Opener::new(options, Purpose::Links)?;
        Ok(Self {
            options,
            imported,
            opener,
            builder: GraphBuilder::with_strengths(options.strength),
            files: Vec::new(),
            attempts: Vec::new(),
        })
    }

    pub fn add(&mut self, Opened { name, path, raw }: Opened<'_>) -> Result<()> {
        let (reading, tally, attempt) = self.read(&name, raw).map_err(|problem| problem.into_error(&name))?;
        let (links, selection) = (tally.listed_links(), selection_of(&tally, &attempt.options));
        self.files.push((FileReport { name, path, reading, links, selection }, tally));
        self.attempts.push(attempt);
        Ok(())
    }

    fn read(&mut self, name: &str, raw: Raw<'_>) -> Parsed<(String, Tally, Attempt)> {
        let mut tally = Tally::default();
        let mut source = self.opener.open(raw, &mut tally)?;
        let file_name = source.wrapping.member.clone().unwrap_or_else(|| name.to_owned());
        let mut attempt = Attempt { sample: source.text.sample()?, file_name, options: self.options.clone() };
        let has_inherited = attempt.inherit(self.imported.unwrap_or_default());

        let mut sink = Sink::new(&mut self.builder, &attempt.options);
        sink.tally = tally;
        let title = attempt.read(&mut source.text, &mut sink).map_err(|problem| attempt.keep_sound_advice(problem))?;
        let mut tally = sink.tally;
        if !has_inherited && !self.options.names_columns() {
            let doubt = |imported| batches::doubt_of_other_ends(imported, &tally.selection);
            tally.warnings.extend(self.imported.unwrap_or_default().iter().find_map(doubt));
        }
        let mut words = source.close(&mut tally);
        words.insert(0, title.to_owned());
        words.extend(has_inherited.then(|| "like the store's import".to_owned()));
        Ok((words.join(", "), tally, attempt))
    }

    pub fn finish(mut self) -> Result<Input> {
        for (_, tally) in &mut self.files {
            let warnings = counts::of_file(tally, self.options);
            tally.warnings.extend(warnings);
        }
        let links = self.total(|tally| tally.links);
        // A nightly batch may have nothing in it.
        let may_be_empty = self.imported.is_some() && self.total(|tally| tally.bad_lines) == 0;
        if links == 0 && !may_be_empty {
            let names: Vec<String> = self.files.iter().map(|(file, _)| file.name.clone()).collect();
            return Err(self.why_no_edges().into_error(&names.join(", ")));
        }
        let mut input = Input::from(std::mem::take(&mut self.builder).finish()?);
        input.self_links = self.total(|tally| tally.self_links);
        input.weak_links = self.total(|tally| tally.weak_links);
        input.outside_links = self.total(|tally| tally.outside_links);
        input.skipped_rows = self.total(|tally| tally.skipped_rows);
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
        let tallies: Vec<&Tally> = self.files.iter().map(|(_, tally)| tally).collect();
        if let Some(note) = strengths::note(input, &tallies, self.imported.is_none()) {
            input.add_remark(note.into_remark(None, false));
        }
        let of_graph = graph::of_graph(input, &tallies);
        for ((file, mut tally), attempt) in self.files.into_iter().zip(&self.attempts) {
            tally.warnings.extend(node_names::of_leads(&input.graph, &tally.leads));
            tally.warnings.extend(spreadsheet_damage::among_names(&tally.altered_cells, &input.graph));
            if file.links == 0 {
                let remarks = if self.imported.is_some() { &mut tally.notes } else { &mut tally.warnings };
                remarks.push(Problem::unused("it has no edges"));
            }
            for (node, key, value) in tally.attributes.iter() {
                input.attributes.insert(node, key, value);
            }
            tally.warnings = tally.warnings.into_iter().map(|warning| attempt.keep_sound_advice(warning)).collect();
            for remark in tally.into_remarks(&file.name) {
                input.add_remark(remark);
            }
            input.files.push(file);
        }
        for warning in of_graph {
            let warning = self.attempts.iter().fold(warning, |warning, attempt| attempt.keep_sound_advice(warning));
            input.add_remark(warning.into_remark(None, true));
        }
        if let Some(note) = node_names::floats_as_names(&input.graph) {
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

fn selection_of(tally: &Tally, options: &ReadOptions) -> Selection {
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
        strength: options.strength,
        is_two_way: options.undirected || is_two_way_by_format,
        ..tally.selection.clone()
    };
    if options.needs_weights() {
        let given = options.weight.as_deref();
        if selection.weight.is_empty() || given.is_some() {
            selection.weight.push(given.unwrap_or("weight").to_owned());
        }
    }
    selection
}

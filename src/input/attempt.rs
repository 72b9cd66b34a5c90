//! Reads the links of one file. Each piece of advice is first tried on its first lines, so that no message suggests what
//! would fail.

use super::bytes::{Sample, Text};
use super::formats::choice;
use super::model::{Parsed, Problem, ReadOptions, Selection, Sink, Tally, is_number};
use super::plan::{Origin, Reading};
use super::sniff::batches;
use super::tables;
use crate::base::{Advice, ProblemKind, Setting};
use crate::graph::GraphBuilder;

pub struct Attempt {
    pub sample: Sample,
    pub file_name: String,
    pub options: ReadOptions,
}

impl Attempt {
    /// If the file is a table like one of those that were `imported`, it takes over that one's plan. Returns whether so.
    pub fn inherit(&mut self, imported: &[Selection]) -> bool {
        let is_a_table =
            || choice::choose(&self.sample, &self.file_name, &self.options).is_ok_and(|format| format.read.is_none());
        let like = |imported| batches::options_like(imported, &self.sample, &self.options);
        let Some(options) = imported.iter().filter(|_| is_a_table()).find_map(like) else { return false };
        self.options = options;
        true
    }

    /// Reads the text in the format that the sink's options or the sample call for, and returns what to call that.
    pub fn read(&self, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<&'static str> {
        let format = choice::choose(&self.sample, &self.file_name, sink.options)?;
        choice::weigh_options(format, sink)?;
        match format.read {
            Some(read) => read(text, sink).map(|()| format.title),
            None => tables::read_links(Reading::of_format(format.id, sink.options), text, sink),
        }
    }

    pub fn keep_sound_advice(&self, mut problem: Problem) -> Problem {
        if problem.advises(Setting::SkipBadLines) && self.has_mostly_bad_lines() {
            problem.advice.retain(|advice| !offers_skipping(advice));
            problem.finding += "; most lines are bad, so check the format of the file";
        }
        // Skipping the rows with no target would leave each list as one name.
        if problem.advises(Setting::Split) {
            problem.advice.retain(|advice| !offers_skipping(advice));
        }
        // What is past a limit is past the sample too.
        if problem.kind != ProblemKind::PastLimit {
            problem.advice.retain(|advice| self.following(advice).is_none_or(|options| self.gives_a_graph(options)));
        }
        problem
    }

    /// `None` for advice that leaves a value to the user, needs more than the sample has, or is not about how the file is laid out.
    fn following(&self, advice: &Advice) -> Option<ReadOptions> {
        let mut options = self.options.clone();
        for choice in &advice.choices {
            let value = choice.value.as_deref()?;
            options = match choice.setting {
                Setting::Source if self.lacks_column(value) => return None,
                Setting::Format => options.format(value.parse().ok()?),
                Setting::Source => options.source(value),
                Setting::Target => options.target(value),
                Setting::Header => options.header(value.parse().ok()?),
                Setting::TwoMode => options.two_mode(value.parse().ok()?),
                Setting::Transpose => options.transpose(value.parse().ok()?),
                Setting::Split => options.split(value.parse().ok()?),
                _ => return None,
            };
        }
        Some(options)
    }

    /// An index that pandas did not store is in the sample only once it is asked for.
    fn lacks_column(&self, name: &str) -> bool {
        self.sample.origin == Origin::NamedColumns && !is_number(name) && !self.sample.text.contains(name)
    }

    fn has_mostly_bad_lines(&self) -> bool {
        let (tally, _) = self.read_sample(self.options.clone());
        tally.bad_lines > tally.listed_links()
    }

    fn gives_a_graph(&self, options: ReadOptions) -> bool {
        const LINKS_PER_BAD_LINE: u64 = 10;
        let (tally, is_read) = self.read_sample(options);
        let has_few_bad_lines = tally.bad_lines * LINKS_PER_BAD_LINE <= tally.listed_links();
        // Of two nearest neighbours, one may be the point itself.
        let joins_different_nodes = tally.listed_links() > 0 && tally.self_links * 2 <= tally.listed_links();
        // The start of a file cannot agree with a count of the whole.
        let is_consistent = !tally.is_inconsistent || !self.sample.is_whole;
        is_read && has_few_bad_lines && joins_different_nodes && is_consistent
    }

    /// What the sample gives, and whether it was read to its end.
    fn read_sample(&self, options: ReadOptions) -> (Tally, bool) {
        let (options, mut builder) = (options.skip_bad_lines(true), GraphBuilder::default());
        let mut sink = Sink::new(&mut builder, &options);
        let is_read = self.read(&mut self.sample.replay(), &mut sink).is_ok();
        (sink.tally, is_read)
    }
}

fn offers_skipping(advice: &Advice) -> bool {
    advice.choices.iter().any(|choice| choice.setting == Setting::SkipBadLines)
}

//! Tries each piece of advice on the first lines of the file, so that no message suggests what would fail.

use super::problem::Problem;
use super::sink::{Sink, Tally};
use super::text::Sample;
use super::{ReadOptions, formats};
use crate::base::{Advice, ProblemKind, Setting};
use crate::graph::GraphBuilder;

pub(super) struct Trial<'a> {
    pub sample: Sample,
    pub file_name: String,
    pub options: &'a ReadOptions,
}

impl Trial<'_> {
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

    /// `None` for advice that leaves a value to the user, or is not about how the file is laid out.
    fn following(&self, advice: &Advice) -> Option<ReadOptions> {
        let mut options = self.options.clone();
        for choice in &advice.choices {
            let value = choice.value.as_deref()?;
            options = match choice.setting {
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

    fn has_mostly_bad_lines(&self) -> bool {
        let (tally, _) = self.read(self.options.clone());
        tally.bad_lines > tally.listed_links()
    }

    fn gives_a_graph(&self, options: ReadOptions) -> bool {
        const LINKS_PER_BAD_LINE: u64 = 10;
        let (tally, is_read) = self.read(options);
        let has_few_bad_lines = tally.bad_lines * LINKS_PER_BAD_LINE <= tally.listed_links();
        // Of two nearest neighbours, one may be the point itself.
        let joins_different_nodes = tally.listed_links() > 0 && tally.self_links * 2 <= tally.listed_links();
        // The start of a file cannot agree with a count of the whole.
        let is_consistent = !tally.is_inconsistent || !self.sample.is_whole;
        is_read && has_few_bad_lines && joins_different_nodes && is_consistent
    }

    /// What the sample gives, and whether it was read to its end.
    fn read(&self, options: ReadOptions) -> (Tally, bool) {
        let (options, mut builder) = (options.skip_bad_lines(true), GraphBuilder::default());
        let mut sink = Sink::new(&mut builder, &options);
        let is_read = formats::read(&mut self.sample.replay(), &self.sample, &self.file_name, &mut sink).is_ok();
        (sink.tally, is_read)
    }
}

fn offers_skipping(advice: &Advice) -> bool {
    advice.choices.iter().any(|choice| choice.setting == Setting::SkipBadLines)
}

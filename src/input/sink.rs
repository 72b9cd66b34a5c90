//! Where every format's reader delivers: links, declared nodes, bad lines and remarks.

use super::problem::{LineResult, Parsed, Problem, excerpt, unexpected};
use super::spreadsheet_damage::AlteredCells;
use super::weights::required_weight;
use super::{ReadOptions, Selection, limits, weights};
use crate::base::{Remark, Setting};
use crate::graph::{Attributes, GraphBuilder, Key, MAX_NODES};
use crate::system::memory;

/// What the two sides of a two-mode graph are called where the file gives them no names.
pub(super) const SIDES: [&str; 2] = ["source", "target"];

const LINKS_PER_MEMORY_CHECK: u64 = 1 << 22;

/// What was seen in one file.
#[derive(Default)]
pub(super) struct Tally {
    /// Links as listed, self-links included.
    pub links: u64,
    pub two_way_links: u64,
    pub self_links: u64,
    pub weak_links: u64,
    pub outside_links: u64,
    pub bad_lines: u64,
    pub first_bad_line: Option<Problem>,
    /// The input weight that was there and not used.
    pub ignored_weight: Option<String>,
    /// How many of the ignored weights are exactly 0.
    pub zero_weights: u64,
    /// Whether the file as a whole disagreed with its header, and was read all the same.
    pub is_inconsistent: bool,
    /// What to call the file, where its reader knows better than the list of formats.
    pub title: Option<&'static str>,
    /// The least and the greatest weight that the filter saw.
    pub weight_range: Option<(f64, f64)>,
    pub attributes: Attributes,
    pub altered_cells: AlteredCells,
    /// What the format's reader knows of it.
    pub selection: Selection,
    /// Decisions beyond the format, such as the separator.
    pub details: Vec<String>,
    pub notes: Vec<Problem>,
    pub warnings: Vec<Problem>,
    /// A first row that was read as a link but may be a header, with its line.
    pub possible_header: Option<(u64, [String; 2])>,
    /// The names of two columns of numbers that seem to speak of two kinds of thing.
    pub two_nouns: Option<[String; 2]>,
    /// Whether its sources and its targets may be two kinds of thing that nothing has told apart yet.
    pub may_have_two_modes: bool,
    /// Whether two of several columns were taken for the ends only because they come first.
    pub has_ends_by_place: bool,
    /// A first row that may give the numbers of nodes and edges: its line, and the second number.
    pub possible_counts: Option<(u64, u64)>,
}

impl Tally {
    /// The links that were listed, whether or not a filter dropped them.
    pub fn listed_links(&self) -> u64 {
        self.links + self.weak_links + self.outside_links
    }

    pub fn warn_of_bad_lines(&mut self) {
        let Some(mut first) = self.first_bad_line.take() else { return };
        let line = first.line.map(|line| format!(" line {line}")).unwrap_or_default();
        first.finding = format!("skipped {} bad line(s); the first is{line}: {}", self.bad_lines, first.finding);
        self.warnings.push(first);
    }

    /// The notes, and then the warnings.
    pub fn into_remarks(self, file: &str) -> Vec<Remark> {
        let notes = self.notes.into_iter().map(|note| note.into_remark(Some(file), false));
        let warnings = self.warnings.into_iter().map(|warning| warning.into_remark(Some(file), true));
        notes.chain(warnings).collect()
    }
}

pub(super) struct Sink<'a> {
    pub builder: &'a mut GraphBuilder,
    pub options: &'a ReadOptions,
    pub tally: Tally,
    next_memory_check: u64,
}

impl<'a> Sink<'a> {
    pub fn new(builder: &'a mut GraphBuilder, options: &'a ReadOptions) -> Self {
        Self { builder, options, tally: Tally::default(), next_memory_check: LINKS_PER_MEMORY_CHECK }
    }

    pub fn key(&mut self, name: &str) -> LineResult<Key> {
        check_name(name)?;
        Ok(self.builder.key(name))
    }

    /// The same for a name on one side of a two-mode graph. Under that option, `side` goes in front of it.
    pub fn key_on_side(&mut self, side: &str, name: &str) -> LineResult<Key> {
        check_name(name)?;
        Ok(if self.options.two_mode { self.builder.key(&format!("{side}:{name}")) } else { self.builder.key(name) })
    }

    #[inline]
    pub fn link(&mut self, source: Key, target: Key, is_symmetric: bool) {
        let two_way = is_symmetric || self.options.undirected;
        self.tally.links += 1;
        self.tally.self_links += u64::from(source == target);
        self.tally.two_way_links += u64::from(two_way && source != target);
        self.builder.add_link(source, target, two_way);
    }

    /// Whether a link of this input weight is kept. `label` names the weight for the user.
    pub fn keeps(&mut self, weight: Option<&str>, label: &str) -> LineResult<bool> {
        if !self.options.filters_by_weight() {
            self.tally.zero_weights += u64::from(weight.is_some_and(|weight| weights::is_zero(weight.as_bytes())));
            if weight.is_some() && self.tally.ignored_weight.is_none() {
                self.tally.ignored_weight = Some(label.to_owned());
            }
            return Ok(true);
        }
        let is_kept = self.passes_filter(required_weight(weight)?);
        self.tally.weak_links += u64::from(!is_kept);
        Ok(is_kept)
    }

    /// Notes the weight's size, and leaves it to the caller to count what is dropped.
    pub fn passes_filter(&mut self, weight: f64) -> bool {
        let weight = if self.options.abs_weight { weight.abs() } else { weight };
        let (least, greatest) = self.tally.weight_range.unwrap_or((weight, weight));
        self.tally.weight_range = Some((least.min(weight), greatest.max(weight)));
        self.options.min_weight.is_none_or(|wanted| weight >= wanted)
            && self.options.max_weight.is_none_or(|wanted| weight <= wanted)
    }

    /// Ends a line: fails on its fault, or counts it.
    #[inline]
    pub fn end_line(&mut self, line: u64, result: LineResult<()>) -> Parsed<()> {
        if let Err(problem) = result {
            if !self.options.skip_bad_lines {
                return Err(problem
                    .at(line)
                    .advise("mend the line, or to skip such lines", [Setting::SkipBadLines.to(true)]));
            }
            self.tally.bad_lines += 1;
            self.tally.first_bad_line.get_or_insert(problem.at(line));
        }
        if self.tally.links >= self.next_memory_check {
            self.next_memory_check += LINKS_PER_MEMORY_CHECK;
            self.builder.require_room().map_err(|error| Problem::past_limit(error.to_string()).at(line))?;
        }
        Ok(())
    }

    /// Fails because the file as a whole disagrees with its header on `line`, or warns if told to go on.
    pub fn inconsistent(&mut self, line: u64, message: &str) -> Parsed<()> {
        if !self.options.skip_bad_lines {
            let purpose = "get the whole file, or to read it as it is";
            return Err(Problem::malformed(message).at(line).advise(purpose, [Setting::SkipBadLines.to(true)]));
        }
        self.tally.is_inconsistent = true;
        self.tally.warnings.push(Problem::malformed(format!("line {line}: {message}")).at(line));
        Ok(())
    }

    /// Adds the nodes `first..first + count` that the file declared on `line`. Call it after the links.
    pub fn declare_numbered(&mut self, first: u32, count: u64, line: u64) -> Parsed<()> {
        check_declared(count, self.tally.links.saturating_mul(2), line)?;
        for id in first..first + count as u32 {
            self.builder.add_node(Key::integer(id));
        }
        Ok(())
    }
}

pub(super) fn check_name(name: &str) -> LineResult<()> {
    match name.len() {
        0 => Err("found an empty name, expected a node".into()),
        // No text file has one, but an escape can spell it, and a binary table or a frame can hold it.
        1..=limits::NAME_BYTES if name.contains('\0') => Err(unexpected(name, "a name without a NUL")),
        1..=limits::NAME_BYTES => Ok(()),
        length => Err(Problem::past_limit(format!(
            "the name {} has {length} bytes, and the limit is {}",
            excerpt(name),
            limits::NAME_BYTES
        ))),
    }
}

/// Checks a declared number of nodes before anything is sized by it. `named` is how many the file lists.
pub(super) fn check_declared(count: u64, named: u64, line: u64) -> Parsed<()> {
    if count > MAX_NODES as u64 || count > named.saturating_add(limits::UNLISTED_NODES) {
        let limit = format!("{} more than it lists, and {MAX_NODES} in all", limits::UNLISTED_NODES);
        return Err(Problem::past_limit(format!(
            "the file declares {count} nodes, and the limit is {limit}; correct the count"
        ))
        .at(line));
    }
    memory::require_room(count, 0)
        .map_err(|error| Problem::past_limit(format!("the file declares {count} nodes, so {error}")).at(line))
}

/// A node's number in a format that counts from 1 to `count`, where `count` has been checked.
pub(super) fn numbered_node(word: Option<&str>, count: u64) -> LineResult<u32> {
    let expected = || format!("a node number from 1 to {count}");
    let word = word.ok_or_else(|| Problem::malformed(format!("found the end of the line, expected {}", expected())))?;
    word.parse().ok().filter(|&id: &u32| (1..=count).contains(&id.into())).ok_or_else(|| unexpected(word, &expected()))
}

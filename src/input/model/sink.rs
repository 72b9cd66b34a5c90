//! Where every format's reader delivers: links, declared nodes, bad lines and remarks.

use super::limits;
use super::options::ReadOptions;
use super::problem::{LineResult, Parsed, Problem, excerpt, unexpected};
use super::tally::Tally;
use super::values::{is_zero, required_weight};
use crate::base::Setting;
use crate::graph::{GraphBuilder, Key, MAX_NODES, Strength, StrengthRule};
use crate::system::memory;

/// What the two sides of a two-mode graph are called where the file gives them no names.
pub const SIDES: [&str; 2] = ["source", "target"];

/// The strength of a row where rows are counted. Where no strengths are kept, any would do.
pub const ONE_ROW: f64 = 1.0;

const LINKS_PER_MEMORY_CHECK: u64 = 1 << 22;

pub struct Sink<'a> {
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

    /// `strength` is that of this one row.
    #[inline]
    pub fn link(&mut self, source: Key, target: Key, is_symmetric: bool, strength: f64) {
        let two_way = is_symmetric || self.options.undirected;
        self.tally.links += 1;
        self.tally.self_links += u64::from(source == target);
        self.tally.two_way_links += u64::from(two_way && source != target);
        self.builder.add_link(source, target, two_way);
        self.builder.add_strength(source, target, Strength::of(strength));
    }

    /// The strength of a row with this input weight, or `None` if a bound drops it. `label` names the weight for the user.
    pub fn admit(&mut self, weight: Option<&str>, label: &str) -> LineResult<Option<f64>> {
        if !self.options.filters_by_weight() {
            self.tally.zero_weights += u64::from(weight.is_some_and(|weight| is_zero(weight.as_bytes())));
        }
        if !self.options.needs_weights() {
            if weight.is_some() && self.tally.ignored_weight.is_none() {
                self.tally.ignored_weight = Some(label.to_owned());
            }
            return Ok(Some(ONE_ROW));
        }
        let weight = required_weight(weight)?;
        if !self.passes_filter(weight) {
            self.tally.weak_links += 1;
            return Ok(None);
        }
        self.strength_of(weight).map(Some)
    }

    /// That of a row which is kept.
    pub fn strength_of(&self, weight: f64) -> LineResult<f64> {
        if !self.options.strength.is_some_and(StrengthRule::needs_weights) {
            return Ok(ONE_ROW);
        }
        if !weight.is_finite() {
            return Err(unexpected(&weight.to_string(), "a finite number as the weight"));
        }
        Ok(self.options.as_used(weight))
    }

    /// Notes the weight's size, and leaves it to the caller to count what is dropped.
    pub fn passes_filter(&mut self, weight: f64) -> bool {
        if !self.options.filters_by_weight() {
            return true;
        }
        let weight = self.options.as_used(weight);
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

pub fn check_name(name: &str) -> LineResult<()> {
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
pub fn check_declared(count: u64, named: u64, line: u64) -> Parsed<()> {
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
pub fn numbered_node(word: Option<&str>, count: u64) -> LineResult<u32> {
    let expected = || format!("a node number from 1 to {count}");
    let word = word.ok_or_else(|| Problem::malformed(format!("found the end of the line, expected {}", expected())))?;
    word.parse().ok().filter(|&id: &u32| (1..=count).contains(&id.into())).ok_or_else(|| unexpected(word, &expected()))
}

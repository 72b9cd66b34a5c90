//! The comments above an edge list, some of which say something about it.

use super::records::{Comments, Records, Separator};
use crate::base::{ProblemKind, Setting};
use crate::graph::{Mark, is_plain_integer};
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Sample, Text, trim};
use crate::input::{InputFormat, ReadOptions};

/// `#` and `%` start comments, unless the sample shows names that start with them.
pub(super) fn comments(sample: &Sample, options: &ReadOptions) -> Comments {
    if let Some(comments) = settled_comments(sample.origin, options) {
        return comments;
    }
    let starts_a_name = |mark: char| {
        let is_name = |word: &str| {
            word.trim_start_matches('"').strip_prefix(mark).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
        };
        sample.lines().map(trim).filter(|line| !line.starts_with(['#', '%']) || is_name(line)).any(|line| {
            let second = if line.contains([',', ';', '\t']) {
                line.split([',', ';', '\t']).nth(1)
            } else {
                line.split_whitespace().nth(1)
            };
            second.is_some_and(|second| is_name(trim(second)))
        })
    };
    Comments {
        marks: vec!['#', '%'],
        shared_marks: ['#', '%'].into_iter().filter(|&mark| starts_a_name(mark)).collect(),
    }
}

/// In a table of attributes, a `#` in the second column is a colour and says nothing about names.
pub(super) fn comments_above_attributes(origin: Origin, options: &ReadOptions) -> Comments {
    settled_comments(origin, options).unwrap_or(Comments { marks: vec!['#', '%'], shared_marks: Vec::new() })
}

fn settled_comments(origin: Origin, options: &ReadOptions) -> Option<Comments> {
    let marks = options.comment.as_deref().or((origin != Origin::File).then_some(""))?;
    Some(Comments { marks: marks.chars().collect(), shared_marks: Vec::new() })
}

#[derive(Default)]
pub(super) struct Preamble {
    pub comments: Vec<(u64, String)>,
    pub comment_count: u64,
    pub declared: Option<Declared>,
    /// From Excel's `sep=;` line.
    pub separator: Option<Separator>,
    pub konect: Option<Konect>,
    pub says_undirected: bool,
}

/// What KONECT's first line says. Its rows may leave out their weight and time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Konect {
    Symmetric,
    Directed,
}

impl Preamble {
    /// Only the comments nearest the data can be a header, or data themselves.
    const COMMENTS_KEPT: usize = 100;

    /// Reads up to the first line that is neither empty nor a comment.
    pub fn read(text: &mut Text<'_>, comments: &Comments, row_bytes: usize, sink: &Sink<'_>) -> Parsed<Self> {
        let mut preamble = Self::default();
        if text.origin == Origin::NamedColumns {
            return Ok(preamble);
        }
        while let Some(end) = text.line_end(0, row_bytes).map_err(|problem| advise_on_length(problem, sink))? {
            let (number, line) = (text.line(), &text.unread()[..end.content]);
            if let Some(&[separator]) = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
                preamble.separator = Some(Separator::Byte(separator));
            } else if comments.is_comment(line) {
                preamble.add_comment(number, trim(line), sink)?;
            } else if !trim(line).is_empty() {
                break;
            }
            text.consume(end.whole, 1);
        }
        Ok(preamble)
    }

    /// The last comment, split like a row, since it may name the columns.
    pub fn last_comment_as_cells(&self, separator: Separator, comments: &Comments) -> Option<Vec<String>> {
        let (_, text) = self.comments.last()?;
        Records::new(separator, comments).cells_of(text.trim_start_matches(comments.marks.as_slice()))
    }

    fn add_comment(&mut self, number: u64, line: &str, sink: &Sink<'_>) -> Parsed<()> {
        self.comment_count += 1;
        if self.comments.len() == Self::COMMENTS_KEPT {
            self.comments.remove(0);
        }
        self.comments.push((number, line.to_owned()));
        self.says_undirected |= line.to_ascii_lowercase().contains("undirected");
        // The ids that such a header declares would be a third kind of node.
        if self.declared.is_none() && !sink.options.two_mode {
            self.declared = Declared::parse(line, number, sink.builder.mark());
        }
        match line
            .strip_prefix('%')
            .filter(|_| number == 1)
            .map(|rest| rest.split_whitespace().collect::<Vec<_>>())
            .as_deref()
        {
            Some(["sym", ..]) => self.konect = Some(Konect::Symmetric),
            Some(["asym", ..]) => self.konect = Some(Konect::Directed),
            Some(["bip", ..]) if sink.options.format.is_none() && !sink.options.two_mode => {
                let finding =
                    "this KONECT graph is bipartite and numbers both sides from 1, so different nodes share ids";
                return Err(Problem::ambiguous(finding)
                    .at(number)
                    .advise("to keep them apart", [Setting::TwoMode.to(true)]));
            }
            Some(["bip", ..]) => self.konect = Some(Konect::Directed),
            _ => {}
        }
        Ok(())
    }
}

/// A first row beyond the limit is no link.
fn advise_on_length(problem: Problem, sink: &Sink<'_>) -> Problem {
    if problem.kind != ProblemKind::PastLimit || sink.options.transpose || sink.options.format.is_some() {
        return problem;
    }
    problem
        .advise("if it holds all the sources", [Setting::Transpose.to(true)])
        .advise("if it holds a node and its targets", [Setting::Format.to(InputFormat::AdjacencyList)])
}

/// A `# Nodes: N Edges: M` header, and how the rows measure up to it.
pub(super) struct Declared {
    line: u64,
    nodes: u64,
    edges: Option<u64>,
    start: Mark,
    has_outside_id: bool,
    has_negative_id: bool,
}

impl Declared {
    fn parse(comment: &str, line: u64, start: Mark) -> Option<Self> {
        let comment = comment.trim_start_matches(['#', '%', ' ', '\t']).to_ascii_lowercase();
        let count = |text: &str| {
            let word = text
                .split(|character: char| character.is_whitespace() || character == ';')
                .find(|word| !word.is_empty())?
                .replace(',', "");
            (!word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()))
                .then(|| word.parse().unwrap_or(u64::MAX))
        };
        let nodes = count(comment.strip_prefix("nodes:")?)?;
        let edges = comment.split_once("edges:").and_then(|(_, rest)| count(rest));
        Some(Self { line, nodes, edges, start, has_outside_id: false, has_negative_id: false })
    }

    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// Whether the name is an id from 0 to N-1.
    pub fn admits(&mut self, name: &str) -> bool {
        let is_inside = is_plain_integer(name) && name.parse().is_ok_and(|id: u64| id < self.nodes);
        self.has_outside_id |= !is_inside;
        self.has_negative_id |= name.starts_with('-') && is_plain_integer(name);
        is_inside
    }

    pub fn note_largest(&mut self, id: u32) {
        self.has_outside_id |= u64::from(id) >= self.nodes;
    }

    pub fn finish(self, sink: &mut Sink<'_>) -> Parsed<()> {
        let (nodes, tally) = (self.nodes, &mut sink.tally);
        let rows = tally.listed_links() + tally.bad_lines;
        if let Some(edges) = self.edges.filter(|&edges| edges != rows) {
            tally.warnings.push(Problem::malformed(format!(
                "the header declares {edges} edges and the file has {rows} rows; it may be cut short"
            )));
        }
        if sink.options.strict_ids || !self.has_outside_id {
            return sink.declare_numbered(0, nodes, self.line);
        }
        sink.tally.selection.kept_outside_ids = true;
        let distinct = sink.builder.distinct_nodes_since(self.start) as u64;
        let finding = match self.has_negative_id {
            true => "a negative id".to_owned(),
            false if distinct > nodes => format!("{distinct} distinct ids"),
            false => return Ok(()),
        };
        let warning = Problem::ambiguous(format!(
            "the header declares {nodes} nodes and the file has {finding}; all edges were kept"
        ));
        let purpose = format!("to drop those with an id outside 0..{}", nodes.saturating_sub(1));
        sink.tally.warnings.push(warning.advise(purpose, [Setting::StrictIds.to(true)]));
        Ok(())
    }
}

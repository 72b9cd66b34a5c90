//! The comments above an edge list, some of which say something about it.

use super::records::Records;
use crate::base::{ProblemKind, Setting};
use crate::input::bytes::Text;
use crate::input::model::{InputFormat, Parsed, Problem, ReadOptions, trim};
use crate::input::plan::{Comments, Counts, Dialect, Konect, Origin, Preamble, Separator};

impl Preamble {
    /// Only the comments nearest the data can be a header, or data themselves.
    const COMMENTS_KEPT: usize = 100;

    /// Reads up to the first line that is neither empty nor a comment.
    pub fn read(text: &mut Text<'_>, comments: &Comments, row_bytes: usize, options: &ReadOptions) -> Parsed<Self> {
        let mut preamble = Self::default();
        if text.origin == Origin::NamedColumns {
            return Ok(preamble);
        }
        while let Some(end) = text.line_end(0, row_bytes).map_err(|problem| advise_on_length(problem, options))? {
            let (number, line) = (text.line(), &text.unread()[..end.content]);
            if let Some(&[separator]) = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
                preamble.separator = Some(Separator::Byte(separator));
            } else if comments.is_comment(line) {
                preamble.add_comment(number, trim(line), options)?;
            } else if !trim(line).is_empty() {
                break;
            }
            text.consume(end.whole, 1);
        }
        Ok(preamble)
    }

    /// The last comment, split like a row, since it may name the columns.
    pub fn last_comment_as_cells(&self, dialect: &Dialect) -> Option<Vec<String>> {
        let (_, text) = self.comments.last()?;
        let mut records = Records::new(&Dialect { listing: None, ..dialect.clone() });
        records.cells_of(text.trim_start_matches(dialect.comments.marks.as_slice()))
    }

    fn add_comment(&mut self, number: u64, line: &str, options: &ReadOptions) -> Parsed<()> {
        self.comment_count += 1;
        if self.comments.len() == Self::COMMENTS_KEPT {
            self.comments.remove(0);
        }
        self.comments.push((number, line.to_owned()));
        self.says_undirected |= line.to_ascii_lowercase().contains("undirected");
        // The ids that such a header declares would be a third kind of node.
        if self.counts.is_none() && !options.two_mode {
            self.counts = counts_in(line, number);
        }
        let first_line = line.strip_prefix('%').filter(|_| number == 1);
        match first_line.and_then(|words| words.split_whitespace().next()) {
            Some("sym") => self.konect = Some(Konect::Symmetric),
            Some("asym") => self.konect = Some(Konect::Directed),
            Some("bip") if options.format.is_none() && !options.two_mode => {
                let finding =
                    "this KONECT graph is bipartite and numbers both sides from 1, so different nodes share ids";
                return Err(Problem::ambiguous(finding)
                    .at(number)
                    .advise("to keep them apart", [Setting::TwoMode.to(true)]));
            }
            Some("bip") => self.konect = Some(Konect::Directed),
            _ => {}
        }
        Ok(())
    }
}

/// A first row beyond the limit is no link.
fn advise_on_length(problem: Problem, options: &ReadOptions) -> Problem {
    if problem.kind != ProblemKind::PastLimit || options.transpose || options.format.is_some() {
        return problem;
    }
    problem
        .advise("if it holds all the sources", [Setting::Transpose.to(true)])
        .advise("if it holds a node and its targets", [Setting::Format.to(InputFormat::AdjacencyList)])
}

fn counts_in(comment: &str, line: u64) -> Option<Counts> {
    let comment = comment.trim_start_matches(['#', '%', ' ', '\t']).to_ascii_lowercase();
    let count = |text: &str| {
        let word = text
            .split(|character: char| character.is_whitespace() || character == ';')
            .find(|word| !word.is_empty())?
            .replace(',', "");
        (!word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())).then(|| word.parse().unwrap_or(u64::MAX))
    };
    let nodes = count(comment.strip_prefix("nodes:")?)?;
    let edges = comment.split_once("edges:").and_then(|(_, rest)| count(rest));
    Some(Counts { line, nodes, edges })
}

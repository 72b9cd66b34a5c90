//! Warnings about single lines, one of each kind.

use crate::base::Setting;
use crate::input::problem::{Problem, excerpt};
use crate::input::sink::Sink;

/// A line that was read, though perhaps not as its author meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    CommentLikeData,
    LateHeading,
    RepeatedHeader,
    LinkLikeHeader,
    HeaderWithANode,
    HeaderLikeALink,
    ShortRow,
    ShortFirstRow,
    WordAmongNumbers,
    MissingValue,
    LineBreakInName,
    DecimalAsNode,
    Punctuation,
    SeveralNames,
}

struct Finding {
    kind: Doubt,
    count: u64,
    first_line: u64,
    example: String,
}

impl Finding {
    fn describe(&self) -> Problem {
        let finding = match self.kind {
            Doubt::CommentLikeData => "was skipped as a comment but looks like data",
            Doubt::RepeatedHeader => "repeats the header and was skipped",
            Doubt::LinkLikeHeader => "was read as a link, though it may repeat the header",
            Doubt::HeaderWithANode => "was read as the name of a column, though it is a node too",
            Doubt::HeaderLikeALink => "was read as a header, though the links are plain words too",
            Doubt::Punctuation => "was read as a node, though its punctuation suggests that the line was split wrongly",
            Doubt::SeveralNames => "was read as one node, though it starts with another; use one separator throughout",
            Doubt::LateHeading => "seems to start the links, but the rows above it were read as links too",
            Doubt::ShortRow => "has fewer fields than the other rows; it may be cut short",
            Doubt::ShortFirstRow => "has fewer fields than the other rows, and was read as a link",
            Doubt::WordAmongNumbers => "was read as a node, though the other names are plain integers",
            Doubt::MissingValue => "was read as a node, though it may stand for a missing value",
            Doubt::DecimalAsNode => "was read as a node, though it may be a weight",
            Doubt::LineBreakInName => "was read as one name with a line break in it; check its quotes",
        };
        let more = if self.count > 1 { format!(" ({} such in all)", self.count) } else { String::new() };
        let line = self.first_line;
        let problem = Problem::ambiguous(format!("line {line}: {} {finding}{more}", self.example)).at(line);
        match self.kind {
            Doubt::CommentLikeData => problem.advise("to read such lines", [Setting::Comment.to("")]),
            Doubt::HeaderWithANode | Doubt::HeaderLikeALink => problem
                .advise("if it is an edge", [Setting::Header.to(false)])
                .advise("if it is not", [Setting::Header.to(true)]),
            Doubt::ShortFirstRow => problem.advise("if it is a header or gives sizes", [Setting::Header.to(true)]),
            _ => problem,
        }
    }
}

/// A doubt that holds only if its word turns out to be a node.
struct Suspect {
    kind: Doubt,
    line: u64,
    example: String,
    word: String,
}

#[derive(Default)]
pub(super) struct Doubts {
    findings: Vec<Finding>,
    suspects: Vec<Suspect>,
}

impl Doubts {
    pub fn add(&mut self, kind: Doubt, line: u64, example: &str) {
        match self.findings.iter_mut().find(|finding| finding.kind == kind) {
            Some(finding) => finding.count += 1,
            None => self.findings.push(Finding { kind, count: 1, first_line: line, example: excerpt(example) }),
        }
    }

    /// Adds the doubt if the file turns out to have a node called `word`.
    pub fn watch(&mut self, kind: Doubt, line: u64, example: &str, word: &str) {
        /// A file with more such lines than this has shown what they are like.
        const MOST_WATCHED: usize = 10_000;
        if self.suspects.len() < MOST_WATCHED {
            self.suspects.push(Suspect { kind, line, example: example.to_owned(), word: word.to_owned() });
        }
    }

    /// For a file that was read to its end, with so many comment lines.
    pub fn report(mut self, comment_count: u64, sink: &mut Sink<'_>) {
        let suspects = std::mem::take(&mut self.suspects);
        let words: Vec<&str> = suspects.iter().map(|suspect| suspect.word.as_str()).collect();
        for (suspect, key) in suspects.iter().zip(sink.builder.known_keys(&words)) {
            if key.is_some() {
                self.add(suspect.kind, suspect.line, &suspect.example);
            }
        }

        let tally = &mut sink.tally;
        if comment_count > 0 {
            tally.details.push(format!("{comment_count} comment line{}", if comment_count == 1 { "" } else { "s" }));
        }
        tally.selection.skipped_comments_like_data |=
            self.findings.iter().any(|found| found.kind == Doubt::CommentLikeData);
        tally.warnings.extend(self.findings.iter().map(Finding::describe));
    }
}

//! Warnings about single lines, one of each kind.

use crate::base::Setting;
use crate::input::model::{Problem, Sink, excerpt};

/// A line that was read or skipped, though perhaps not as its author meant.
#[derive(Clone, Copy, PartialEq)]
pub struct Doubt(&'static str);

impl Doubt {
    pub const COMMENT_LIKE_DATA: Self = Self("was skipped as a comment but looks like data");
    pub const REPEATED_HEADER: Self = Self("repeats the header and was skipped");
    pub const NO_ENDS: Self = Self("has neither a source nor a target, and was skipped");
    pub const LINK_LIKE_HEADER: Self = Self("was read as a link, though it may repeat the header");
    pub const HEADER_WITH_A_NODE: Self = Self("was read as the name of a column, though it is a node too");
    pub const HEADER_LIKE_A_LINK: Self = Self("was read as a header, though the links are plain words too");
    pub const PUNCTUATION: Self =
        Self("was read as a node, though its punctuation suggests that the line was split wrongly");
    pub const SEVERAL_NAMES: Self =
        Self("was read as one node, though it starts with another; use one separator throughout");
    pub const LATE_HEADING: Self = Self("seems to start the links, but the rows above it were read as links too");
    pub const SHORT_ROW: Self = Self("has fewer fields than the other rows; it may be cut short");
    pub const SHORT_FIRST_ROW: Self = Self("has fewer fields than the other rows, and was read as a link");
    pub const WORD_AMONG_NUMBERS: Self = Self("was read as a node, though the other names are plain integers");
    pub const MISSING_VALUE: Self = Self("was read as a node, though it may stand for a missing value");
    pub const DECIMAL_AS_NODE: Self = Self("was read as a node, though it may be a weight");
    pub const LINE_BREAK_IN_NAME: Self = Self("was read as one name with a line break in it; check its quotes");

    /// The warning, by the first of `count` such lines.
    pub fn at(self, line: u64, example: &str, count: u64) -> Problem {
        let more = if count > 1 { format!(" ({count} such in all)") } else { String::new() };
        let problem = Problem::ambiguous(format!("line {line}: {} {}{more}", excerpt(example), self.0)).at(line);
        match self {
            Self::COMMENT_LIKE_DATA => problem.advise("to read such lines", [Setting::Comment.to("")]),
            Self::HEADER_WITH_A_NODE | Self::HEADER_LIKE_A_LINK => problem
                .advise("if it is an edge", [Setting::Header.to(false)])
                .advise("if it is not", [Setting::Header.to(true)]),
            Self::SHORT_FIRST_ROW => problem.advise("if it is a header or gives sizes", [Setting::Header.to(true)]),
            _ => problem,
        }
    }
}

struct Finding {
    kind: Doubt,
    count: u64,
    first_line: u64,
    example: String,
}

/// A doubt that holds only if its word turns out to be a node.
struct Suspect {
    kind: Doubt,
    line: u64,
    example: String,
    word: String,
}

#[derive(Default)]
pub struct Doubts {
    findings: Vec<Finding>,
    suspects: Vec<Suspect>,
}

impl Doubts {
    pub fn add(&mut self, kind: Doubt, line: u64, example: &str) {
        match self.findings.iter_mut().find(|finding| finding.kind == kind) {
            Some(finding) => finding.count += 1,
            None => self.findings.push(Finding { kind, count: 1, first_line: line, example: example.to_owned() }),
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
        for Finding { kind, count, first_line, example } in self.findings {
            if [Doubt::COMMENT_LIKE_DATA, Doubt::REPEATED_HEADER, Doubt::NO_ENDS].contains(&kind) {
                tally.skipped_rows += count;
            }
            tally.selection.skipped_comments_like_data |= kind == Doubt::COMMENT_LIKE_DATA;
            tally.warnings.push(kind.at(first_line, &example, count));
        }
    }
}

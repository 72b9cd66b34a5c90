//! Watches the lines that are skipped as comments, since names may start with `#` or `%` too.

use super::doubts::{Doubt, Doubts};
use crate::input::sink::Sink;

/// Whether the line's first character is a part of a word, as in `#tag` and `%_a`. A ruler has no word, and prose
/// has a blank or a second mark before it.
pub(crate) fn starts_with_a_marked_name(line: &str) -> bool {
    let mut characters = line.chars();
    let (mark, rest) = (characters.next(), characters.as_str());
    let first_word = rest.split(|character: char| character.is_whitespace() || ",;|".contains(character)).next();
    let is_a_shebang = rest.starts_with("!/");
    rest.chars().next() != mark && !is_a_shebang && first_word.is_some_and(|word| word.contains(char::is_alphanumeric))
}

/// Comments that are data after all if one of their words turns out to be a node.
#[derive(Default)]
pub(super) struct Skipped(Vec<Suspect>);

struct Suspect {
    line: u64,
    comment: String,
    word: String,
}

impl Skipped {
    /// A file with more comments than this has shown what they are like.
    const MOST_WATCHED: usize = 10_000;

    pub fn watch(&mut self, line: u64, comment: &str, word: &str) {
        if self.0.len() < Self::MOST_WATCHED {
            self.0.push(Suspect { line, comment: comment.to_owned(), word: word.to_owned() });
        }
    }

    /// For a file that was read to its end.
    pub fn add_doubts(&self, doubts: &mut Doubts, sink: &Sink<'_>) {
        let words: Vec<&str> = self.0.iter().map(|suspect| suspect.word.as_str()).collect();
        for (suspect, key) in self.0.iter().zip(sink.builder.known_keys(&words)) {
            if key.is_some() {
                doubts.add(Doubt::CommentLikeData, suspect.line, &suspect.comment);
            }
        }
    }
}

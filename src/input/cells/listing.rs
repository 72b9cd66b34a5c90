//! Cuts a line at the mark that ends its node's name.

use crate::input::model::trim;
use crate::input::plan::{ListMark, Listing};
use crate::input::words::{brackets, names};

impl ListMark {
    /// The node, and the text of its targets.
    pub fn cut(self, line: &str) -> Option<(&str, &str)> {
        // As after each entry of a dict.
        let line = trim(line).trim_end_matches(',');
        let (start, end) = match self {
            Self::BeforeBlank(text) => {
                let places = || line.match_indices(text).map(|(start, _)| (start, start + text.len()));
                let ends_a_word =
                    |&(_, end): &(usize, usize)| line[end..].chars().next().is_none_or(char::is_whitespace);
                // A title may have the mark in it too.
                let opens_a_list = |&(_, end): &(usize, usize)| line[end..].trim_start().starts_with(['[', '{']);
                let before_list = places().filter(ends_a_word).find(opens_a_list);
                before_list.or_else(|| places().find(ends_a_word))?
            }
            Self::Tight(text) => {
                let start = line.find(text).filter(|_| line.matches(text).count() == 1)?;
                (start, start + text.len())
            }
            Self::Bracket => {
                let start = [" [", " {", " set()"].iter().filter_map(|opening| line.find(opening)).min()?;
                brackets::is_list(&line[start + 1..]).then_some((start, start))?
            }
        };
        let node = brackets::unquoted(trim(&line[..start]).trim_end_matches(','));
        // The colon in `a b {'weight': 1}` is the dict's.
        (!node.is_empty() && !brackets::leaves_a_bracket_open(node)).then(|| (node, trim(&line[end..])))
    }
}

/// The lines that need no mark are a lone node, and a header such as `node neighbours`.
pub fn without_a_mark(line: &str) -> Option<(&str, Vec<&str>)> {
    let words: Vec<&str> = trim(line).split([' ', '\t', ';', ',', '|']).filter(|word| !word.is_empty()).collect();
    let cells: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    let (node, rest) = words.split_first()?;
    (rest.is_empty() || names::name_a_node_and_its_list(&cells)).then(|| (*node, rest.to_vec()))
}

pub enum Targets<'a> {
    /// Those of a list in brackets.
    Names(Vec<&'a str>),
    /// To be split like any row.
    Fields(&'a str),
}

impl Listing {
    /// `None` for a line that lacks the mark.
    pub fn cut(self, line: &str) -> Option<(&str, Targets<'_>)> {
        let Some((node, text)) = self.mark.cut(line) else {
            return without_a_mark(line).map(|(node, names)| (node, Targets::Names(names)));
        };
        let targets = if text.is_empty() {
            Targets::Names(Vec::new())
        } else if brackets::is_dict(text) {
            Targets::Names(vec![text])
        } else if self.has_lists && brackets::is_list(text) {
            Targets::Names(self.names_in(text).collect())
        } else {
            Targets::Fields(text)
        };
        Some((node, targets))
    }

    /// What every line should be.
    pub fn describe(self) -> String {
        match self.mark {
            ListMark::BeforeBlank(text) | ListMark::Tight(text) => format!("a node, {text:?} and its targets"),
            ListMark::Bracket => "a node and a list of its targets".into(),
        }
    }

    pub fn names_in(self, text: &str) -> impl Iterator<Item = &str> {
        brackets::names_in(text, self.separator.character(), self.has_lists).map(brackets::unquoted)
    }
}

//! Splits delimited text into rows of fields.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::listing::{Listing, Targets};
use crate::input::limits;
use crate::input::problem::{LineResult, Parsed, Problem, unexpected};
use crate::input::text::{Text, is_blank, trim};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
    /// `::`, as in MovieLens.
    Colons,
}

impl Separator {
    pub fn describe(self) -> String {
        match self {
            Self::Blanks => "blank-separated".into(),
            Self::Colons => "separated by \"::\"".into(),
            Self::Byte(b'\t') => "tab-separated".into(),
            Self::Byte(b',') => "comma-separated".into(),
            Self::Byte(b';') => "semicolon-separated".into(),
            Self::Byte(byte) => format!("separated by {:?}", char::from(byte)),
        }
    }

    /// The first, where it has two.
    pub fn character(self) -> char {
        match self {
            Self::Byte(byte) => byte.into(),
            Self::Blanks => ' ',
            Self::Colons => ':',
        }
    }

    pub fn text(self) -> String {
        if self == Self::Colons { "::".into() } else { self.character().into() }
    }

    /// Where the field at the start of `text` ends if it is not quoted.
    fn find(self, text: &str) -> usize {
        let place = match self {
            Self::Byte(separator) => text.bytes().position(|byte| byte == separator),
            Self::Blanks => text.bytes().position(|byte| matches!(byte, b' ' | b'\t')),
            Self::Colons => text.find("::"),
        };
        place.unwrap_or(text.len())
    }
}

/// Which lines are comments.
#[derive(Clone)]
pub(super) struct Comments {
    pub marks: Vec<char>,
    /// Marks that names start with too, as hashtags do. They start a comment only before a blank.
    pub shared_marks: Vec<char>,
}

impl Comments {
    pub fn is_comment(&self, line: &str) -> bool {
        let mut characters = line.trim_start_matches(|character| character != '\t' && is_blank(character)).chars();
        characters.next().is_some_and(|first| {
            self.marks.contains(&first)
                && (!self.shared_marks.contains(&first)
                    || characters.next().is_none_or(|next| next == ' ' || next == first))
        })
    }
}

/// Whether the line's first character is a part of a word, as in `#tag` and `%_a`. A ruler has no word, and prose
/// has a blank or a second mark before it.
pub(crate) fn starts_with_a_marked_name(line: &str) -> bool {
    let mut characters = line.chars();
    let (mark, rest) = (characters.next(), characters.as_str());
    let first_word = rest.split(|character: char| character.is_whitespace() || ",;|".contains(character)).next();
    let is_a_shebang = rest.starts_with("!/");
    rest.chars().next() != mark && !is_a_shebang && first_word.is_some_and(|word| word.contains(char::is_alphanumeric))
}

pub(super) enum Record {
    /// Its fields are in [`Records::fields`].
    Row,
    Comment(String),
    Malformed(Problem),
}

#[derive(Default)]
pub(super) struct Fields {
    text: String,
    ends: Vec<usize>,
    pub starts_quoted: bool,
    pub ends_quoted: bool,
}

impl Fields {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Empty past the end of the row.
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(Some(&0), |before| self.ends.get(before));
        start.zip(self.ends.get(index)).map_or("", |(&start, &end)| &self.text[start..end])
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn are_empty(&self) -> bool {
        self.text.is_empty()
    }

    fn push(&mut self, field: &str) {
        self.text.push_str(field);
        self.ends.push(self.text.len());
    }
}

enum Split {
    Whole,
    InsideQuotes,
}

/// The csv crate's parser undoes the quoting. It forgives a quote that never closes, and would take
/// the rest of the file for one name, so the rows are framed and checked here.
pub(super) struct Records {
    pub fields: Fields,
    separator: Separator,
    comments: Comments,
    unquoter: csv_core::Reader,
    unquoted: Vec<u8>,
    row_bytes: usize,
    /// Whether any field may be a node, and not just the first two.
    has_long_rows: bool,
    listing: Option<Listing>,
}

impl Records {
    pub fn new(separator: Separator, comments: &Comments) -> Self {
        let also_ends = if separator == Separator::Blanks { b'\t' } else { 0 };
        let delimiter = separator.character() as u8;
        let unquoter = ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(also_ends)).build();
        let (fields, comments) = (Fields::default(), comments.clone());
        Self {
            fields,
            separator,
            comments,
            unquoter,
            unquoted: Vec::new(),
            row_bytes: limits::ROW_BYTES,
            has_long_rows: false,
            listing: None,
        }
    }

    pub fn for_long_rows(separator: Separator, comments: &Comments) -> Self {
        Self { has_long_rows: true, ..Self::for_a_sample(separator, comments) }
    }

    /// Takes rows of any length that a sample can have.
    pub fn for_a_sample(separator: Separator, comments: &Comments) -> Self {
        Self { row_bytes: limits::LIST_LINE_BYTES, ..Self::new(separator, comments) }
    }

    pub fn with_listing(self, listing: Option<Listing>) -> Self {
        Self { listing, has_long_rows: self.has_long_rows || listing.is_some(), ..self }
    }

    /// The next record and its first line. A malformed one takes up that line alone.
    pub fn next(&mut self, text: &mut Text<'_>) -> Parsed<Option<(u64, Record)>> {
        let Some(first) = text.line_end(0, self.row_bytes)? else { return Ok(None) };
        let (line, mut end, mut lines) = (text.line(), first, 1);
        let record = loop {
            let row = &text.unread()[..end.content];
            if self.comments.is_comment(row) {
                break Record::Comment(trim(row).to_owned());
            }
            let fault = match self.split(row) {
                Ok(Split::Whole) => break Record::Row,
                Ok(Split::InsideQuotes) => match text.line_end(end.whole, limits::LIST_LINE_BYTES)? {
                    Some(next) if next.content <= limits::ROW_BYTES && lines < limits::LINES_IN_A_ROW => {
                        (end, lines) = (next, lines + 1);
                        continue;
                    }
                    _ => None,
                },
                Err(problem) if lines == 1 => Some(problem),
                Err(_) => None,
            };
            (end, lines) = (first, 1);
            break Record::Malformed(
                fault.unwrap_or_else(|| unexpected(&text.unread()[..end.content], "its quote to be closed")),
            );
        };
        text.consume(end.whole, lines);
        Ok(Some((line, record)))
    }

    /// Splits a single line, for looking at a comment.
    pub fn cells_of(&mut self, line: &str) -> Option<Vec<String>> {
        matches!(self.split(line), Ok(Split::Whole)).then(|| self.fields.iter().map(str::to_owned).collect())
    }

    fn split(&mut self, mut rest: &str) -> LineResult<Split> {
        self.fields.text.clear();
        self.fields.ends.clear();
        self.fields.starts_quoted = rest.starts_with('"');
        self.fields.ends_quoted = rest.ends_with('"');
        if let Some(listing) = self.listing.filter(|_| !trim(rest).is_empty()) {
            let (node, targets) = listing.cut(rest).ok_or_else(|| unexpected(rest, &listing.describe()))?;
            self.fields.push(node);
            match targets {
                Targets::Fields(text) => rest = text,
                Targets::Names(names) => {
                    names.into_iter().for_each(|name| self.fields.push(name));
                    return Ok(Split::Whole);
                }
            }
        }
        let separator = self.separator;
        loop {
            rest = rest.trim_start_matches(|character| {
                is_blank(character) && u8::try_from(character).map(Separator::Byte) != Ok(separator)
            });
            if separator == Separator::Blanks && (rest.is_empty() || self.is_remark(rest)) {
                return Ok(Split::Whole);
            }
            let end = if rest.starts_with('"') && !self.is_literal_quote(rest) {
                let Some(end) = self.push_quoted(rest)? else { return Ok(Split::InsideQuotes) };
                end
            } else {
                let end = if self.is_dict(rest) { rest.len() } else { separator.find(rest) };
                self.fields.push(trim(&rest[..end]));
                end
            };
            rest = match (&rest[end..], separator) {
                ("", _) => return Ok(Split::Whole),
                (after, Separator::Colons) => {
                    after.strip_prefix("::").ok_or_else(|| unexpected(after, "\"::\" after the closing quote"))?
                }
                (after, _) => &after[1..],
            };
        }
    }

    /// Where a node could stand, `#tag` is one.
    fn is_remark(&self, rest: &str) -> bool {
        match self.has_long_rows {
            true => !self.fields.are_empty() && rest.starts_with("# "),
            false => self.fields.len() >= 2 && rest.starts_with('#'),
        }
    }

    /// networkx writes an edge's attributes as a Python dict, separators and all. Where a node could stand, `{id}` is one.
    fn is_dict(&self, rest: &str) -> bool {
        let Some(inside) = rest.strip_prefix('{').filter(|_| self.fields.len() >= 2) else { return false };
        (!self.has_long_rows || inside.starts_with(['\'', '"']) || inside.contains(": ")) && trim(rest).ends_with('}')
    }

    /// Tab-separated files are often written with no quoting at all, as in `"Weird Al" Yankovic`.
    fn is_literal_quote(&self, text: &str) -> bool {
        let field = || trim(&text[..self.separator.find(text)]);
        self.separator == Separator::Byte(b'\t') && !field().ends_with('"') && field().matches('"').count() % 2 == 0
    }

    /// Returns where the field ends, or `None` if its quote is still open at the end of `text`.
    fn push_quoted(&mut self, text: &str) -> LineResult<Option<usize>> {
        self.unquoted.resize(self.unquoted.len().max(text.len() + 1), 0);
        self.unquoter.reset();
        let (result, read, written) = self.unquoter.read_field(text.as_bytes(), &mut self.unquoted);
        let end = read - usize::from(matches!(result, ReadFieldResult::Field { .. }));
        let (raw, value) = (&text[..end], String::from_utf8_lossy(&self.unquoted[..written]));
        // Well-formed, the field is its value with each quote doubled, in quotes, and perhaps blanks.
        let (doubled, has_closed) = (value.matches('"').count(), raw.trim_end_matches(is_blank).ends_with('"'));
        if raw.len() == written + doubled + 2 && has_closed && raw.matches('"').count() == 2 * doubled + 2 {
            let padding = raw.len() - raw.trim_end_matches(is_blank).len();
            self.fields.push(value[..written - padding].trim_matches([' ', '\u{A0}']));
            Ok(Some(end))
        } else if end == text.len() && raw.matches('"').count() % 2 == 1 && raw.len() == written + doubled + 1 {
            Ok(None)
        } else {
            Err(unexpected(
                raw,
                "a separator after the closing quote (a quote inside a quoted name is written twice; in R, pass qmethod = \"double\")",
            ))
        }
    }
}

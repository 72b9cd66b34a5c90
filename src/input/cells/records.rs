//! Splits delimited text into rows of fields.

use std::collections::VecDeque;

use super::listing::Targets;
use crate::input::bytes::Text;
use crate::input::model::{LineResult, Parsed, Problem, is_blank, limits, trim, trim_spaces, unexpected};
use crate::input::plan::{Dialect, Origin, Separator};

pub enum Record {
    /// Its fields are in [`Records::fields`].
    Row,
    Comment(String),
    Malformed(Problem),
}

#[derive(Default)]
pub struct Fields {
    record: csv::StringRecord,
    pub starts_quoted: bool,
    pub ends_quoted: bool,
}

impl Fields {
    pub fn len(&self) -> usize {
        self.record.len()
    }

    /// Empty past the end of the row.
    pub fn get(&self, index: usize) -> &str {
        self.record.get(index).unwrap_or_default()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.record.iter()
    }

    pub fn are_empty(&self) -> bool {
        self.record.as_byte_record().as_slice().is_empty()
    }

    fn push(&mut self, field: &str) {
        self.record.push_field(field);
    }
}

enum Split {
    Whole,
    InsideQuotes,
}

/// The csv crate splits the CSV that was written from cells. A text file is split here, since the crate knows no runs
/// of blanks, and forgives a quote that never closes by taking the rest of the file for one name.
pub struct Records {
    pub fields: Fields,
    dialect: Dialect,
    /// For cells. It is handed one row at a time.
    reader: Option<csv::Reader<VecDeque<u8>>>,
    row_bytes: usize,
    /// Whether any field may be a node, and not just the first two.
    has_long_rows: bool,
}

impl Records {
    pub fn new(dialect: &Dialect) -> Self {
        let for_cells = || csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(VecDeque::new());
        Self {
            fields: Fields::default(),
            dialect: dialect.clone(),
            reader: (dialect.origin != Origin::File).then(for_cells),
            row_bytes: limits::ROW_BYTES,
            has_long_rows: dialect.listing.is_some(),
        }
    }

    /// Takes rows of any length that a sample can have.
    pub fn for_a_sample(dialect: &Dialect) -> Self {
        Self { row_bytes: limits::LIST_LINE_BYTES, ..Self::new(dialect) }
    }

    pub fn for_long_rows(dialect: &Dialect) -> Self {
        Self { has_long_rows: true, ..Self::for_a_sample(dialect) }
    }

    /// The next record and its first line. A malformed one takes up that line alone.
    pub fn next(&mut self, text: &mut Text<'_>) -> Parsed<Option<(u64, Record)>> {
        let Some(first) = text.line_end(0, self.row_bytes)? else { return Ok(None) };
        let (line, mut end, mut lines) = (text.line(), first, 1);
        let record = loop {
            let row = &text.unread()[..end.content];
            if self.dialect.comments.is_comment(row) {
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

    fn split(&mut self, row: &str) -> LineResult<Split> {
        self.fields.record.clear();
        match &mut self.reader {
            None => return self.split_text(row),
            // The crate would pass over an empty line, and wait for the next.
            Some(_) if trim(row).is_empty() => self.fields.push(""),
            Some(reader) => {
                reader.get_mut().extend(row.as_bytes());
                reader.get_mut().push_back(b'\n');
                reader.read_record(&mut self.fields.record).map_err(|error| Problem::malformed(error.to_string()))?;
            }
        }
        Ok(Split::Whole)
    }

    fn split_text(&mut self, mut rest: &str) -> LineResult<Split> {
        self.fields.starts_quoted = rest.starts_with('"');
        self.fields.ends_quoted = rest.ends_with('"');
        if let Some(listing) = self.dialect.listing.filter(|_| !trim(rest).is_empty()) {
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
        let separator = self.dialect.separator;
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
                let end = separator.find(rest);
                let end = if self.is_cut_dict(rest, end) { rest.len() } else { end };
                self.fields.push(trim(&rest[..end]));
                end
            };
            if end == rest.len() {
                return Ok(Split::Whole);
            }
            rest = &rest[end + if separator == Separator::Colons { 2 } else { 1 }..];
        }
    }

    /// Where a node could stand, `#tag` is one.
    fn is_remark(&self, rest: &str) -> bool {
        let (fields_before, mark) = if self.has_long_rows { (1, "# ") } else { (2, "#") };
        self.fields.len() >= fields_before && rest.starts_with(mark) && self.dialect.has_remarks()
    }

    /// networkx ends a row with a Python dict, separators and all. A brace that closes within its field is just text.
    fn is_cut_dict(&self, rest: &str, end: usize) -> bool {
        let leaves_a_brace_open = || rest[..end].matches('{').count() > rest[..end].matches('}').count();
        rest.starts_with('{') && self.fields.len() >= 2 && leaves_a_brace_open() && trim(rest).ends_with('}')
    }

    /// Tab-separated files are often written with no quoting at all, as in `"Weird Al" Yankovic`.
    fn is_literal_quote(&self, text: &str) -> bool {
        let separator = self.dialect.separator;
        let field = || trim(&text[..separator.find(text)]);
        separator == Separator::Byte(b'\t') && !field().ends_with('"') && field().matches('"').count() % 2 == 0
    }

    /// Returns where the field ends, or `None` if its quote is still open at the end of `text`.
    fn push_quoted(&mut self, text: &str) -> LineResult<Option<usize>> {
        let mut closed = 0;
        // A doubled quote closes one stretch and opens the next.
        while text[closed..].starts_with('"') {
            let Some(length) = text[closed + 1..].find('"') else { return Ok(None) };
            closed += length + 2;
        }
        let end = closed + self.dialect.separator.find(&text[closed..]);
        if !trim(&text[closed..end]).is_empty() {
            return Err(unexpected(
                &text[..end],
                "a separator after the closing quote (a quote inside a quoted name is written twice; in R, pass qmethod = \"double\")",
            ));
        }
        match trim_spaces(&text[1..closed - 1]) {
            value if value.contains('"') => self.fields.push(&value.replace("\"\"", "\"")),
            value => self.fields.push(value),
        }
        Ok(Some(end))
    }
}

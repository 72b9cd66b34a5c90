//! Decoded text with its line numbers. LF, CRLF and a bare CR each end a line. Where the text spells out cells, a line
//! is a whole row, whatever its cells hold and however long they are.

use super::decode::Decoder;
use crate::input::model::{Parsed, Problem, limits, trim};
use crate::input::plan::{Origin, RowNumbers};

pub struct Text<'a> {
    supply: Option<Supply<'a>>,
    has_more: bool,
    buffer: String,
    /// Where the unread text starts in `buffer`.
    start: usize,
    /// The number of the line that the unread text starts on.
    line: u64,
    /// Whether the last byte read was a CR, so that an LF next ends no further line.
    after_cr: bool,
    pub origin: Origin,
}

/// A table that is stored column by column, and so need not be read whole.
pub trait StoredTable {
    /// The header and the first rows, with all columns. A cell that is too long for a name may be shortened.
    fn sample(&self) -> Sample;

    fn index(&self) -> FrameIndex;

    /// Has the cells of other columns than these be a stand-in. Call it before any row is read.
    fn read_only(&mut self, columns: &[usize]);

    /// Appends whole rows, the header first, and tells whether more may follow.
    fn append_rows(&mut self, csv: &mut String) -> Parsed<bool>;
}

/// What tells apart the rows of a table that was a data frame.
#[derive(Clone, Copy, Default)]
pub struct FrameIndex {
    /// How many of the first columns are its levels.
    pub columns: usize,
    /// Whether the first is a range, which the file does not store as a column.
    pub starts_with_a_range: bool,
    pub numbers: RowNumbers,
}

/// Where more text comes from.
enum Supply<'a> {
    Decoder(Box<Decoder<'a>>),
    #[cfg_attr(not(feature = "parquet"), expect(dead_code))]
    Table(Box<dyn StoredTable>),
}

impl Origin {
    /// The first CR or LF that ends a line. `is_quoted` says whether `bytes` start inside quotes, and follows them.
    #[inline]
    fn find_line_end(self, bytes: &[u8], is_quoted: &mut bool) -> Option<usize> {
        if self == Self::File {
            return memchr::memchr2(b'\n', b'\r', bytes);
        }
        for place in memchr::memchr3_iter(b'\n', b'\r', b'"', bytes) {
            if bytes[place] == b'"' {
                *is_quoted = !*is_quoted;
            } else if !*is_quoted {
                return Some(place);
            }
        }
        None
    }
}

/// The first lines of a text, for guessing.
#[derive(Clone)]
pub struct Sample {
    pub text: String,
    pub first_line: u64,
    /// Whether the text ends here.
    pub is_whole: bool,
    pub origin: Origin,
}

impl Sample {
    pub const MOST_LINES: usize = 2000;

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().flat_map(|line| line.split('\r'))
    }

    /// The sample as a text of its own, to try a reader on.
    pub fn replay(&self) -> Text<'static> {
        Text { line: self.first_line, ..Text::whole(self.text.clone(), self.origin) }
    }
}

/// Where a line ends in the unread text, without and with its line end.
#[derive(Clone, Copy)]
pub struct LineEnd {
    pub content: usize,
    pub whole: usize,
}

impl<'a> Text<'a> {
    pub fn new(decoder: Decoder<'a>) -> Self {
        let supply = Some(Supply::Decoder(Box::new(decoder)));
        Self { supply, has_more: true, ..Self::whole(String::new(), Origin::File) }
    }

    #[cfg(feature = "parquet")]
    pub fn of_table(table: impl StoredTable + 'static) -> Self {
        let supply = Some(Supply::Table(Box::new(table)));
        Self { supply, has_more: true, ..Self::whole(String::new(), Origin::NamedColumns) }
    }

    pub fn whole(buffer: String, origin: Origin) -> Self {
        Self { supply: None, has_more: false, buffer, start: 0, line: 1, after_cr: false, origin }
    }

    pub fn decoder(&self) -> Option<&Decoder<'a>> {
        if let Some(Supply::Decoder(decoder)) = &self.supply { Some(decoder) } else { None }
    }

    pub fn index(&self) -> FrameIndex {
        if let Some(Supply::Table(table)) = &self.supply { table.index() } else { FrameIndex::default() }
    }

    /// See [`StoredTable::read_only`]. Returns whether this is such a table.
    pub fn read_only(&mut self, columns: &[usize]) -> bool {
        let Some(Supply::Table(table)) = &mut self.supply else { return false };
        table.read_only(columns);
        true
    }

    pub fn line(&self) -> u64 {
        self.line
    }

    #[inline]
    pub fn unread(&self) -> &str {
        &self.buffer[self.start..]
    }

    /// The unread text, which after [`advance`](Self::advance) may start inside a character.
    pub fn unread_bytes(&self) -> &[u8] {
        &self.buffer.as_bytes()[self.start..]
    }

    /// Makes the unread text longer. Returns false at the end of the file.
    pub fn fill(&mut self) -> Parsed<bool> {
        let Some(supply) = self.supply.as_mut().filter(|_| self.has_more) else { return Ok(false) };
        self.buffer.drain(..self.start);
        self.start = 0;
        let appended = match supply {
            Supply::Decoder(decoder) => decoder.append_to(&mut self.buffer),
            Supply::Table(table) => table.append_rows(&mut self.buffer),
        };
        match appended {
            Ok(has_more) => self.has_more = has_more,
            Err(problem) => {
                self.advance(self.buffer.len());
                return Err(problem.at(self.line));
            }
        }
        Ok(true)
    }

    /// Moves past bytes that are known to be `lines` whole lines.
    #[inline]
    pub fn consume(&mut self, bytes: usize, lines: u64) {
        self.start += bytes;
        self.line += lines;
    }

    /// Moves past any bytes, counting the lines that end in them.
    pub fn advance(&mut self, bytes: usize) {
        for &byte in &self.buffer.as_bytes()[self.start..][..bytes] {
            self.line += u64::from(byte == b'\r' || (byte == b'\n' && !self.after_cr));
            self.after_cr = byte == b'\r';
        }
        self.start += bytes;
    }

    /// Finds the end of the line that starts `from` bytes into the unread text, reading more as needed.
    pub fn line_end(&mut self, from: usize, limit: usize) -> Parsed<Option<LineEnd>> {
        let (mut searched, mut is_quoted) = (from, false);
        loop {
            let unread = self.unread_bytes();
            let found = self.origin.find_line_end(&unread[searched..], &mut is_quoted).map(|place| searched + place);
            searched = found.unwrap_or(unread.len());
            if searched > limit && self.origin == Origin::File {
                let message = format!(
                    "the line is longer than the limit of {} MiB; check that the file is a graph and has line ends",
                    limit >> 20
                );
                return Err(Problem::past_limit(message).at(self.line));
            }
            // The byte after a CR decides whether it is half of a CRLF.
            if self.has_more && searched + 1 >= unread.len() {
                self.fill()?;
                continue;
            }
            let whole = searched + usize::from(found.is_some()) + usize::from(unread[searched..].starts_with(b"\r\n"));
            return Ok((whole > from).then_some(LineEnd { content: searched, whole }));
        }
    }

    /// The next line's number, and its text without the blanks around it.
    pub fn next_line(&mut self) -> Parsed<Option<(u64, &str)>> {
        let Some(end) = self.line_end(0, limits::LIST_LINE_BYTES)? else { return Ok(None) };
        let (number, start) = (self.line, self.start);
        self.consume(end.whole, 1);
        Ok(Some((number, trim(&self.buffer[start..start + end.content]))))
    }

    /// The lines ahead, without reading past them. Only a first line that is too long is cut.
    pub fn sample(&mut self) -> Parsed<Sample> {
        if let Some(Supply::Table(table)) = &self.supply {
            return Ok(table.sample());
        }
        while self.unread().len() <= limits::ROW_BYTES && self.fill()? {}
        let unread = self.unread();
        let (mut end, mut lines) = (0, 0);
        while lines < Sample::MOST_LINES
            && let Some(length) = self.origin.find_line_end(&unread.as_bytes()[end..], &mut false)
        {
            end += length + if unread[end + length..].starts_with("\r\n") { 2 } else { 1 };
            lines += 1;
        }
        if lines == 0 || (!self.has_more && lines < Sample::MOST_LINES) {
            end = unread.len();
        }
        Ok(Sample {
            text: unread[..end].to_owned(),
            first_line: self.line,
            is_whole: !self.has_more && end == unread.len(),
            origin: self.origin,
        })
    }
}

//! Decoded text with its line numbers. LF, CRLF and a bare CR each end a line.

use super::decode::Decoder;
use super::limits;
use super::problem::{Parsed, Problem};

pub(super) struct Text<'a> {
    decoder: Option<Decoder<'a>>,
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

/// Where a text comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// A text file, about which everything has to be guessed.
    File,
    /// Cells that snndb wrote out as CSV, so commas separate them and no line is a comment.
    Cells,
    /// The same, with the names of the columns on the first line.
    NamedColumns,
}

/// The first lines of a text, for guessing.
pub(super) struct Sample {
    pub text: String,
    pub first_line: u64,
    /// Whether the text ends here.
    pub is_whole: bool,
    pub origin: Origin,
}

impl Sample {
    const MOST_LINES: usize = 2000;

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
pub(super) struct LineEnd {
    pub content: usize,
    pub whole: usize,
}

impl<'a> Text<'a> {
    pub fn new(decoder: Decoder<'a>, origin: Origin) -> Self {
        Self { decoder: Some(decoder), has_more: true, ..Self::whole(String::new(), origin) }
    }

    pub fn whole(buffer: String, origin: Origin) -> Self {
        Self { decoder: None, has_more: false, buffer, start: 0, line: 1, after_cr: false, origin }
    }

    pub fn decoder(&self) -> Option<&Decoder<'a>> {
        self.decoder.as_ref()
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
        let Some(decoder) = self.decoder.as_mut().filter(|_| self.has_more) else { return Ok(false) };
        self.buffer.drain(..self.start);
        self.start = 0;
        match decoder.append_to(&mut self.buffer) {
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
        let mut searched = from;
        loop {
            let unread = self.unread_bytes();
            let found = memchr::memchr2(b'\n', b'\r', &unread[searched..]).map(|place| searched + place);
            searched = found.unwrap_or(unread.len());
            if searched > limit {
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
        while self.unread().len() <= limits::ROW_BYTES && self.fill()? {}
        let unread = self.unread();
        let is_half_an_end = |&place: &usize| unread[place..].starts_with("\r\n");
        let breaks = memchr::memchr2_iter(b'\n', b'\r', unread.as_bytes());
        let ends = breaks.filter(|place| !is_half_an_end(place)).take(Sample::MOST_LINES);
        let end = match ends.enumerate().last() {
            Some((index, end)) if self.has_more || index + 1 == Sample::MOST_LINES => end + 1,
            _ => unread.len(),
        };
        Ok(Sample {
            text: unread[..end].to_owned(),
            first_line: self.line,
            is_whole: !self.has_more && end == unread.len(),
            origin: self.origin,
        })
    }
}

/// Also drops the byte-order mark that joining files leaves in mid-text, and DOS's end-of-file mark.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{1A}')
}

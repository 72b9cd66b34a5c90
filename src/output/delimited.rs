//! Rows as CSV or TSV.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::escape::{escape_controls, is_formula, needs_extra_quotes};
use super::numbers::Numbers;
use crate::base::Value;

const BUFFER_BYTES: usize = 64 << 10;
/// The csv crate decides on a cell's quotes by its bytes alone. So a cell that needs them for another reason is given
/// this byte, which UTF-8 never has, and which is dropped on the way out.
const PLEASE_QUOTE: u8 = 0xFF;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub delimiter: u8,
    /// Whether text that a spreadsheet would run gets an apostrophe.
    pub guards_formulas: bool,
    pub escapes_controls: bool,
}

pub(super) struct Delimited<W: Write> {
    writer: csv::Writer<Unmarked<W>>,
    pub style: Style,
    /// How many cells were given an apostrophe.
    pub guarded: u64,
}

impl<W: Write> Delimited<W> {
    pub fn new(writer: W, style: Style) -> Self {
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(style.delimiter).comment(Some(PLEASE_QUOTE)).flexible(true).buffer_capacity(BUFFER_BYTES);
        Self { writer: builder.from_writer(Unmarked(Mutex::new(writer))), style, guarded: 0 }
    }

    pub fn row(&mut self, values: &[Value<'_>]) -> io::Result<()> {
        let mut numbers = Numbers::default();
        for &value in values {
            let is_text = matches!(value, Value::Text(_));
            let mut text = numbers.text_of(value);
            if is_text && self.style.guards_formulas && is_formula(&text) {
                text = format!("'{text}").into();
                self.guarded += 1;
            }
            if self.style.escapes_controls {
                text = escape_controls(&text).into_owned().into();
            }
            let written = if is_text && needs_extra_quotes(&text) {
                self.writer.write_field([text.as_bytes(), &[PLEASE_QUOTE]].concat())
            } else {
                self.writer.write_field(text.as_bytes())
            };
            written.map_err(as_io_error)?;
        }
        self.writer.write_record(None::<&[u8]>).map_err(as_io_error)
    }

    /// Adds the rows that another writer of the same style has written.
    pub fn append(&mut self, other: Delimited<Vec<u8>>) -> io::Result<()> {
        self.guarded += other.guarded;
        let text = other.writer.into_inner().map_err(csv::IntoInnerError::into_error)?.0;
        self.writer.flush()?;
        lock(&self.writer.get_ref().0).write_all(&lock(&text))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// The crate's own conversion would hide the kind, by which a closed pipe is known.
fn as_io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

/// Drops [`PLEASE_QUOTE`]. The mutex lets `append` write past the crate's writer, which lends out no more than a view.
struct Unmarked<W>(Mutex<W>);

impl<W: Write> Write for Unmarked<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (writer, mut start) = (&mut lock(&self.0), 0);
        for mark in memchr::memchr_iter(PLEASE_QUOTE, bytes) {
            writer.write_all(&bytes[start..mark])?;
            start = mark + 1;
        }
        writer.write_all(&bytes[start..])?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.0).flush()
    }
}

fn lock<W>(writer: &Mutex<W>) -> MutexGuard<'_, W> {
    writer.lock().unwrap_or_else(PoisonError::into_inner)
}

//! Streams rows in any of the tabular formats.

use std::fmt;
use std::io::{self, BufWriter, Write};

use rayon::prelude::*;

use super::delimited::{Delimited, Style};
use super::escape::{escape_controls, inert_json};
use super::numbers::Numbers;
use super::table::{AlignedTable, Cell};
use crate::base::{Result, Value, keyword_enum, setters};

const BUFFER_BYTES: usize = 64 << 10;

keyword_enum! {
    /// How rows are written.
    #[derive(Default)]
    Format {
        /// Comma-separated, with a header and RFC 4180 quoting. Lines end in LF.
        #[default]
        Csv = "csv",
        /// The same with tabs.
        Tsv = "tsv",
        /// An array with an object for each row.
        Json = "json",
        /// An object on each line.
        Jsonl = "jsonl",
        /// Aligned columns.
        Table = "table",
    }
}

/// How a [`RowWriter`] writes.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RowOptions {
    /// The format.
    pub format: Format,
    /// In CSV and TSV, leave out the apostrophe before text that a spreadsheet would run.
    pub raw: bool,
    /// The writer is a terminal, so control characters are escaped in CSV and TSV too.
    pub terminal: bool,
}

impl RowOptions {
    setters! {
        format: Format => format;
        raw: bool => raw;
        terminal: bool => terminal;
    }
}

/// Hands the row at a place to the function that it is given.
pub type RowAt<'a> = dyn Fn(usize, &mut dyn FnMut(&[Value<'_>]) -> Result<()>) -> Result<()> + Sync + 'a;

enum Target<W: Write> {
    Delimited(Box<Delimited<BufWriter<W>>>),
    Json { writer: BufWriter<W>, keys: Vec<String>, rows: u64 },
    Table(BufWriter<W>, AlignedTable),
}

/// Writes a [`header`](Self::header), then [`row`](Self::row)s, and must be [`finish`](Self::finish)ed.
/// A further header starts a further result.
///
/// ```
/// use snndb::output::{Format, RowOptions, RowWriter};
///
/// let mut text = Vec::new();
/// let mut rows = RowWriter::new(&mut text, &RowOptions::default().format(Format::Jsonl));
/// rows.header(&["node", "degree"])?;
/// rows.row(&["a".into(), 2.into()])?;
/// rows.finish()?;
/// assert_eq!(text, b"{\"node\":\"a\",\"degree\":2}\n");
/// # Ok::<(), snndb::Error>(())
/// ```
pub struct RowWriter<W: Write> {
    target: Target<W>,
    options: RowOptions,
    has_header: bool,
}

impl<W: Write> fmt::Debug for RowWriter<W> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("RowWriter").field("options", &self.options).finish_non_exhaustive()
    }
}

impl<W: Write> RowWriter<W> {
    /// Does its own buffering.
    pub fn new(writer: W, options: &RowOptions) -> Self {
        let target = match options.format {
            Format::Csv | Format::Tsv => {
                let delimiter = if options.format == Format::Csv { b',' } else { b'\t' };
                let style = Style { delimiter, guards_formulas: !options.raw, escapes_controls: options.terminal };
                Target::Delimited(Box::new(Delimited::new(BufWriter::with_capacity(BUFFER_BYTES, writer), style)))
            }
            Format::Json | Format::Jsonl => {
                Target::Json { writer: BufWriter::with_capacity(BUFFER_BYTES, writer), keys: Vec::new(), rows: 0 }
            }
            Format::Table => Target::Table(BufWriter::with_capacity(BUFFER_BYTES, writer), AlignedTable::default()),
        };
        Self { target, options: *options, has_header: false }
    }

    /// Names the columns of the rows that follow.
    ///
    /// # Errors
    /// [`Error::Output`](crate::Error::Output) if the writer fails.
    pub fn header(&mut self, columns: &[&str]) -> Result<()> {
        self.end_result()?;
        self.has_header = true;
        if let Target::Json { keys, .. } = &mut self.target {
            *keys = json_keys(columns);
            return Ok(());
        }
        self.row(&columns.iter().map(|&column| column.into()).collect::<Vec<Value<'_>>>())
    }

    /// Writes a row with a value for each column.
    ///
    /// # Errors
    /// [`Error::Output`](crate::Error::Output) if the writer fails, and
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) in JSON if there was no header to give the keys.
    pub fn row(&mut self, values: &[Value<'_>]) -> Result<()> {
        match &mut self.target {
            Target::Json { .. } if !self.has_header => {
                return Err(crate::base::Error::InvalidArgument(
                    "rows of JSON need a header first, for their keys".into(),
                ));
            }
            Target::Delimited(writer) => writer.row(values)?,
            Target::Json { writer, keys, rows } if self.options.format == Format::Json => {
                writer.write_all(if *rows == 0 { b"[\n" } else { b",\n" })?;
                write_object(writer, keys, values)?;
                *rows += 1;
            }
            Target::Json { writer, keys, .. } => {
                write_object(writer, keys, values)?;
                writer.write_all(b"\n")?;
            }
            Target::Table(writer, table) => {
                let mut numbers = Numbers::default();
                let cell = |&value| Cell {
                    text: escape_controls(&numbers.text_of(value)).into_owned(),
                    is_number: matches!(value, Value::Integer(_) | Value::Real(_) | Value::Null),
                };
                table.push(values.iter().map(cell).collect(), writer)?;
            }
        }
        Ok(())
    }

    /// Writes a row for each item, as [`row`](Self::row) would. CSV and TSV are formatted in parallel.
    ///
    /// ```
    /// let mut text = Vec::new();
    /// let mut rows = snndb::output::RowWriter::new(&mut text, &Default::default());
    /// rows.header(&["number", "square"])?;
    /// rows.rows(&[2u32, 3], |&number| [number.into(), (number * number).into()])?;
    /// rows.finish()?;
    /// assert_eq!(text, b"number,square\n2,4\n3,9\n");
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there.
    pub fn rows<'a, T: Sync, const COLUMNS: usize>(
        &mut self,
        items: &'a [T],
        row_of: impl Fn(&'a T) -> [Value<'a>; COLUMNS] + Sync,
    ) -> Result<()> {
        self.rows_at(items.len(), &|place, write| write(&row_of(&items[place])))
    }

    pub(crate) fn rows_at(&mut self, count: usize, row_at: &RowAt<'_>) -> Result<()> {
        const ROWS_PER_TASK: usize = 2048;
        let writer = match &mut self.target {
            Target::Delimited(writer) if count > ROWS_PER_TASK => writer,
            _ => return (0..count).try_for_each(|place| row_at(place, &mut |values| self.row(values))),
        };
        let style = writer.style;
        let format = |start: usize| {
            let mut piece = Delimited::new(Vec::with_capacity(2 * BUFFER_BYTES), style);
            for place in start..count.min(start + ROWS_PER_TASK) {
                row_at(place, &mut |values| Ok(piece.row(values)?))?;
            }
            Ok(piece)
        };
        for piece in (0..count).into_par_iter().step_by(ROWS_PER_TASK).map(format).collect::<Result<Vec<_>>>()? {
            writer.append(piece)?;
        }
        Ok(())
    }

    /// Writes what is held back and flushes. Returns how many cells were given an apostrophe.
    ///
    /// # Errors
    /// [`Error::Output`](crate::Error::Output) if the writer fails.
    pub fn finish(mut self) -> Result<u64> {
        self.end_result()?;
        match &mut self.target {
            Target::Delimited(writer) => Ok(writer.flush().map(|()| writer.guarded)?),
            Target::Json { writer, .. } | Target::Table(writer, _) => Ok(writer.flush().map(|()| 0)?),
        }
    }

    fn end_result(&mut self) -> io::Result<()> {
        match &mut self.target {
            Target::Json { writer, rows, .. } if self.has_header && self.options.format == Format::Json => {
                writer.write_all(if std::mem::take(rows) == 0 { b"[]\n" } else { b"\n]\n" })
            }
            Target::Table(writer, table) => std::mem::take(table).flush(writer),
            _ => Ok(()),
        }
    }
}

fn write_object(writer: &mut impl Write, keys: &[String], values: &[Value<'_>]) -> io::Result<()> {
    let mut numbers = Numbers::default();
    writer.write_all(b"{")?;
    for (index, (key, &value)) in keys.iter().zip(values).enumerate() {
        let text = match value {
            Value::Text(_) | Value::Blob(_) => json_string(&numbers.text_of(value)).into(),
            Value::Null => "null".into(),
            Value::Real(number) if !number.is_finite() => "null".into(),
            _ => numbers.text_of(value),
        };
        let comma = if index == 0 { "" } else { "," };
        for piece in [comma, key, ":", &text] {
            writer.write_all(piece.as_bytes())?;
        }
    }
    writer.write_all(b"}")
}

/// A repeated column name gets `:1`, `:2` and so on, or a parser would keep only one of its values.
fn json_keys(columns: &[&str]) -> Vec<String> {
    let mut taken = hashbrown::HashSet::new();
    let mut keys = Vec::new();
    for &column in columns {
        let mut key = column.to_owned();
        let mut repeats = 0;
        while !taken.insert(key.clone()) {
            repeats += 1;
            key = format!("{column}:{repeats}");
        }
        keys.push(json_string(&key));
    }
    keys
}

fn json_string(text: &str) -> String {
    inert_json(&text.into(), &[])
}

//! Streams rows in any of the tabular formats.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufWriter, Write};

use rayon::prelude::*;

use super::escape::{escape_controls, inert_json, is_formula, needs_quotes};
use super::table::{AlignedTable, Cell};
use crate::base::{Result, Value, keyword_enum};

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
    /// Sets [`format`](field@Self::format).
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = format;
        self
    }

    /// Sets [`raw`](field@Self::raw).
    #[must_use]
    pub fn raw(mut self, raw: bool) -> Self {
        self.raw = raw;
        self
    }

    /// Sets [`terminal`](field@Self::terminal).
    #[must_use]
    pub fn terminal(mut self, terminal: bool) -> Self {
        self.terminal = terminal;
        self
    }
}

enum Target<W: Write> {
    Delimited { writer: BufWriter<W>, delimiter: u8 },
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
    guarded: u64,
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
                Target::Delimited { writer: BufWriter::with_capacity(BUFFER_BYTES, writer), delimiter }
            }
            Format::Json | Format::Jsonl => {
                Target::Json { writer: BufWriter::with_capacity(BUFFER_BYTES, writer), keys: Vec::new(), rows: 0 }
            }
            Format::Table => Target::Table(BufWriter::with_capacity(BUFFER_BYTES, writer), AlignedTable::default()),
        };
        Self { target, options: *options, has_header: false, guarded: 0 }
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
            Target::Delimited { writer, delimiter } => {
                self.guarded += write_delimited(writer, *delimiter, values, &self.options)?;
            }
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
        const ROWS_PER_TASK: usize = 2048;
        let Target::Delimited { writer, delimiter } = &mut self.target else {
            return items.iter().try_for_each(|item| self.row(&row_of(item)));
        };
        let format = |items: &'a [T]| {
            let mut text = Vec::with_capacity(2 * BUFFER_BYTES);
            let mut guarded = 0;
            for item in items {
                guarded += write_delimited(&mut text, *delimiter, &row_of(item), &self.options)?;
            }
            Ok((text, guarded))
        };
        for (text, guarded) in items.par_chunks(ROWS_PER_TASK).map(format).collect::<io::Result<Vec<_>>>()? {
            writer.write_all(&text)?;
            self.guarded += guarded;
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
            Target::Delimited { writer, .. } | Target::Json { writer, .. } | Target::Table(writer, _) => {
                writer.flush()?
            }
        }
        Ok(self.guarded)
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

/// Returns how many cells were given an apostrophe.
fn write_delimited(
    writer: &mut impl Write,
    delimiter: u8,
    values: &[Value<'_>],
    options: &RowOptions,
) -> io::Result<u64> {
    let mut numbers = Numbers::default();
    let mut guarded = 0;
    for (index, &value) in values.iter().enumerate() {
        if index > 0 {
            writer.write_all(&[delimiter])?;
        }
        let is_text = matches!(value, Value::Text(_));
        let mut text = numbers.text_of(value);
        if is_text && !options.raw && is_formula(&text) {
            text = format!("'{text}").into();
            guarded += 1;
        }
        if options.terminal {
            text = escape_controls(&text).into_owned().into();
        }
        // A row of one empty cell would be an empty line, which readers skip.
        let is_lone_blank = values.len() == 1 && text.is_empty();
        if is_lone_blank || (is_text && needs_quotes(&text, delimiter)) {
            write!(writer, "\"{}\"", text.replace('"', "\"\""))?;
        } else {
            writer.write_all(text.as_bytes())?;
        }
    }
    writer.write_all(b"\n")?;
    Ok(guarded)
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
        write!(writer, "{comma}{key}:{text}")?;
    }
    writer.write_all(b"}")
}

#[derive(Default)]
struct Numbers {
    integer: itoa::Buffer,
    real: ryu::Buffer,
}

impl Numbers {
    /// A real gets the shortest digits that read back as the same number.
    #[inline]
    fn text_of<'a>(&'a mut self, value: Value<'a>) -> Cow<'a, str> {
        match value {
            Value::Null => "".into(),
            Value::Bool(true) => "true".into(),
            Value::Bool(false) => "false".into(),
            Value::Integer(number) => self.integer.format(number).into(),
            Value::Real(number) => self.real.format(number).into(),
            Value::Text(text) => text.into(),
            Value::Blob(bytes) => bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into(),
        }
    }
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

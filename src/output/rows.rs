//! Streams rows in any of the tabular formats.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use super::escape::{escape_controls, inert_json, is_formula, needs_quotes};
use super::table::{Cell, Table};
use crate::keyword::keyword_enum;
use crate::{Result, Value};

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

enum Sink<W: Write> {
    Delimited { writer: BufWriter<W>, delimiter: u8 },
    Json { writer: BufWriter<W>, keys: Vec<String>, rows: u64 },
    Table(BufWriter<W>, Table),
}

/// Writes a [`header`](Self::header), then [`row`](Self::row)s, and must be [`finish`](Self::finish)ed.
/// A further header starts a further result.
pub struct RowWriter<W: Write> {
    sink: Sink<W>,
    options: RowOptions,
    has_header: bool,
    guarded: u64,
}

impl<W: Write> RowWriter<W> {
    /// Does its own buffering.
    pub fn new(writer: W, options: &RowOptions) -> Self {
        let sink = match options.format {
            Format::Csv | Format::Tsv => {
                let delimiter = if options.format == Format::Csv { b',' } else { b'\t' };
                Sink::Delimited { writer: BufWriter::with_capacity(BUFFER_BYTES, writer), delimiter }
            }
            Format::Json | Format::Jsonl => {
                Sink::Json { writer: BufWriter::with_capacity(BUFFER_BYTES, writer), keys: Vec::new(), rows: 0 }
            }
            Format::Table => Sink::Table(BufWriter::with_capacity(BUFFER_BYTES, writer), Table::default()),
        };
        Self { sink, options: *options, has_header: false, guarded: 0 }
    }

    /// Names the columns of the rows that follow.
    pub fn header(&mut self, columns: &[&str]) -> Result<()> {
        self.end_result()?;
        self.has_header = true;
        if let Sink::Json { keys, .. } = &mut self.sink {
            *keys = json_keys(columns);
            return Ok(());
        }
        self.row(&columns.iter().map(|&column| column.into()).collect::<Vec<Value<'_>>>())
    }

    /// Writes a row with a value for each column.
    pub fn row(&mut self, values: &[Value<'_>]) -> Result<()> {
        let RowOptions { format, raw, terminal } = self.options;
        let mut numbers = Numbers::default();
        match &mut self.sink {
            Sink::Delimited { writer, delimiter } => {
                for (index, &value) in values.iter().enumerate() {
                    if index > 0 {
                        writer.write_all(&[*delimiter])?;
                    }
                    let mut text = numbers.text_of(value);
                    if matches!(value, Value::Text(text) if !raw && is_formula(text)) {
                        text = format!("'{text}").into();
                        self.guarded += 1;
                    }
                    let text = if terminal { escape_controls(&text) } else { Cow::from(&*text) };
                    // A row of one empty cell would be an empty line, which readers skip.
                    let is_lone_blank = values.len() == 1 && text.is_empty();
                    if is_lone_blank || (matches!(value, Value::Text(_)) && needs_quotes(&text, *delimiter)) {
                        write!(writer, "\"{}\"", text.replace('"', "\"\""))?;
                    } else {
                        writer.write_all(text.as_bytes())?;
                    }
                }
                writer.write_all(b"\n")?;
            }
            Sink::Json { writer, keys, rows } => {
                let opening: &[u8] = if format == Format::Jsonl {
                    b"{"
                } else if *rows == 0 {
                    b"[\n{"
                } else {
                    b",\n{"
                };
                writer.write_all(opening)?;
                for (index, (key, &value)) in keys.iter().zip(values).enumerate() {
                    let text = match value {
                        Value::Text(_) | Value::Blob(_) => json_string(&numbers.text_of(value)).into(),
                        Value::Null => "null".into(),
                        Value::Real(number) if !number.is_finite() => "null".into(),
                        _ => numbers.text_of(value),
                    };
                    write!(writer, "{}{key}:{text}", if index == 0 { "" } else { "," })?;
                }
                writer.write_all(if format == Format::Jsonl { b"}\n" } else { b"}" })?;
                *rows += 1;
            }
            Sink::Table(writer, table) => {
                let cell = |&value| Cell {
                    text: escape_controls(&numbers.text_of(value)).into_owned(),
                    is_number: matches!(value, Value::Integer(_) | Value::Real(_) | Value::Null),
                };
                table.push(values.iter().map(cell).collect(), writer)?;
            }
        }
        Ok(())
    }

    /// Writes what is held back and flushes. Returns how many cells were given an apostrophe.
    pub fn finish(mut self) -> Result<u64> {
        self.end_result()?;
        match &mut self.sink {
            Sink::Delimited { writer, .. } | Sink::Json { writer, .. } | Sink::Table(writer, _) => writer.flush()?,
        }
        Ok(self.guarded)
    }

    fn end_result(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Json { writer, rows, .. } if self.has_header && self.options.format == Format::Json => {
                writer.write_all(if std::mem::take(rows) == 0 { b"[]\n" } else { b"\n]\n" })
            }
            Sink::Table(writer, table) => std::mem::take(table).flush(writer),
            _ => Ok(()),
        }
    }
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
            Value::Bool(truth) => if truth { "true" } else { "false" }.into(),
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
    let key = |&column: &&str| {
        let mut spellings = [column.to_owned()].into_iter().chain((1..).map(|repeat| format!("{column}:{repeat}")));
        json_string(&spellings.find(|key| taken.insert(key.clone())).unwrap_or_default())
    };
    columns.iter().map(key).collect()
}

fn json_string(text: &str) -> String {
    inert_json(&text.into(), &[])
}

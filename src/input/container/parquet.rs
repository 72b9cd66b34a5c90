//! A Parquet file as a stream of CSV, with the names of its columns on the first line.

use std::fs::File;
use std::io::{self, Cursor, Read};

use parquet::file::metadata::FileMetaData;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::reader::RowIter;
use parquet::record::{Field, List};
use serde_json::Value as Json;

use super::{damaged, guarded};
use crate::input::cells;
use crate::input::problem::Parsed;

const KIND: &str = "Parquet";
const BYTES_AT_A_TIME: usize = 256 << 10;

pub(super) struct AsCsv {
    rows: RowIter<'static>,
    /// The places of the columns, in the order in which they are written out.
    order: Vec<usize>,
    /// By the file's own count.
    rows_left: i64,
    ready: Cursor<String>,
}

impl AsCsv {
    pub fn open(file: File) -> Parsed<Self> {
        guarded(KIND, || {
            let reader = SerializedFileReader::new(file).map_err(|error| damaged(KIND, &error))?;
            let facts = reader.metadata().file_metadata();
            let names: Vec<&str> = facts.schema().get_fields().iter().map(|column| column.name()).collect();
            let order = index_first(&names, facts);
            let mut header = String::new();
            for &column in &order {
                // pandas makes this name up for an index that has none.
                let is_unnamed = names[column].starts_with("__index_level_");
                cells::push_text(&mut header, if is_unnamed { "" } else { names[column] });
                header.push(',');
            }
            cells::end_row(&mut header);
            let rows_left = facts.num_rows();
            Ok(Self { rows: RowIter::from_file_into(Box::new(reader)), order, rows_left, ready: Cursor::new(header) })
        })
    }

    fn next_rows(&mut self) -> Parsed<String> {
        let mut csv = String::new();
        while csv.len() < BYTES_AT_A_TIME {
            let row = self.rows.next().transpose().map_err(|error| damaged(KIND, &error))?;
            if row.is_some() != (self.rows_left > 0) {
                return Err(damaged(KIND, &"it has another number of rows than it declares"));
            }
            let Some(row) = row else { break };
            self.rows_left -= 1;
            let fields: Vec<&Field> = row.get_column_iter().map(|(_, field)| field).collect();
            for &column in &self.order {
                match fields[column] {
                    Field::Str(text) => cells::push_text(&mut csv, text),
                    Field::Long(number) => csv.push_str(itoa::Buffer::new().format(*number)),
                    Field::Int(number) => csv.push_str(itoa::Buffer::new().format(*number)),
                    other => cells::push_text(&mut csv, &spelled(other)),
                }
                csv.push(',');
            }
            cells::end_row(&mut csv);
        }
        Ok(csv)
    }
}

impl Read for AsCsv {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            self.ready = Cursor::new(guarded(KIND, || self.next_rows()).map_err(io::Error::other)?);
        }
        self.ready.read(buffer)
    }
}

/// pandas stores its index after the other columns, and shows it before them.
fn index_first(names: &[&str], facts: &FileMetaData) -> Vec<usize> {
    let pandas = facts.key_value_metadata().into_iter().flatten().find(|entry| entry.key == "pandas");
    let pandas: Json = pandas.and_then(|entry| serde_json::from_str(entry.value.as_deref()?).ok()).unwrap_or_default();
    let is_index = |name: &str| pandas["index_columns"].as_array().is_some_and(|index| index.contains(&name.into()));
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&column| !is_index(names[column]) && !names[column].starts_with("__index_level_"));
    order
}

/// As Python prints one.
fn spelled_list(list: &List) -> String {
    let quoted = |element| match spelled(element) {
        text if text.contains('\'') => format!("\"{text}\""),
        text => format!("'{text}'"),
    };
    format!("[{}]", list.elements().iter().map(quoted).collect::<Vec<_>>().join(", "))
}

fn spelled(field: &Field) -> String {
    match field {
        Field::Null => String::new(),
        Field::Str(text) => text.clone(),
        Field::Double(number) => cells::spelled(*number),
        Field::Float(number) if number.fract() == 0.0 => cells::spelled((*number).into()),
        // Its own shortest digits, so that 0.7 is not 0.699999988.
        Field::Float(number) => format!("{number:?}"),
        Field::Float16(number) => spelled(&Field::Float(number.to_f32())),
        Field::Decimal(_) => {
            let text = field.to_string();
            let whole = text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
            whole.map_or(text.as_str(), |(whole, _)| whole).to_owned()
        }
        Field::Bytes(bytes) => match str::from_utf8(bytes.data()) {
            Ok(text) if !text.contains('\0') => text.to_owned(),
            _ => bytes.data().iter().map(|byte| format!("{byte:02x}")).collect(),
        },
        Field::ListInternal(list) => spelled_list(list),
        other => other.to_string(),
    }
}

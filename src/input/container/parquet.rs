//! A Parquet file as a stream of CSV, with the names of its columns on the first line.

use std::fs::File;
use std::io::{self, Cursor, Read};

use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use parquet::record::reader::RowIter;

use super::{damaged, guarded};
use crate::input::cells;
use crate::input::problem::Parsed;

const KIND: &str = "Parquet";
const BYTES_AT_A_TIME: usize = 256 << 10;

pub(super) struct AsCsv {
    rows: RowIter<'static>,
    /// By the file's own count.
    rows_left: i64,
    ready: Cursor<String>,
}

impl AsCsv {
    pub fn open(file: File) -> Parsed<Self> {
        guarded(KIND, || {
            let reader = SerializedFileReader::new(file).map_err(|error| damaged(KIND, &error))?;
            let facts = reader.metadata().file_metadata();
            let mut header = String::new();
            for column in facts.schema().get_fields() {
                cells::push_text(&mut header, column.name());
                header.push(',');
            }
            cells::end_row(&mut header);
            let rows_left = facts.num_rows();
            Ok(Self { rows: RowIter::from_file_into(Box::new(reader)), rows_left, ready: Cursor::new(header) })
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
            for (_, field) in row.get_column_iter() {
                match field {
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

fn spelled(field: &Field) -> String {
    match field {
        Field::Null => String::new(),
        Field::Str(text) => text.clone(),
        Field::Double(number) => cells::spelled(*number),
        Field::Float(number) if number.fract() == 0.0 => cells::spelled((*number).into()),
        // Its own shortest digits, so that 0.7 is not 0.699999988.
        Field::Float(number) => format!("{number:?}"),
        Field::Decimal(_) => field.to_string().trim_end_matches('.').to_owned(),
        Field::Bytes(bytes) => match str::from_utf8(bytes.data()) {
            Ok(text) if !text.contains('\0') => text.to_owned(),
            _ => bytes.data().iter().map(|byte| format!("{byte:02x}")).collect(),
        },
        Field::ListInternal(list) => list.elements().iter().map(spelled).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

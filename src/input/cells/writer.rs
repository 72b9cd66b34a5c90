//! Writes cells out as CSV, so that a table in any form goes through the one reader of tables.

use crate::input::model::trim_spaces;

/// Stands for a cell of a column that is not read. Both fast paths take it.
pub const LEFT_OUT: &str = "-";

const IN_MEMORY: &str = "writing to memory does not fail";

pub struct CellWriter {
    writer: csv::Writer<Vec<u8>>,
    row: csv::ByteRecord,
}

impl Default for CellWriter {
    fn default() -> Self {
        Self { writer: csv::WriterBuilder::new().flexible(true).from_writer(Vec::new()), row: csv::ByteRecord::new() }
    }
}

impl CellWriter {
    /// Spaces around a cell are dropped, as they are inside the quotes of a text file.
    #[inline]
    pub fn cell(&mut self, cell: &str) {
        self.row.push_field(trim_spaces(cell).as_bytes());
    }

    #[cfg(feature = "parquet")]
    pub fn integer(&mut self, number: impl itoa::Integer) {
        self.row.push_field(itoa::Buffer::new().format(number).as_bytes());
    }

    pub fn end_row(&mut self) {
        self.writer.write_byte_record(&self.row).expect(IN_MEMORY);
        self.row.clear();
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        cells.into_iter().for_each(|cell| self.cell(cell.as_ref()));
        self.end_row();
    }

    /// It lags by the few kilobytes that are still in a buffer.
    #[cfg(any(feature = "parquet", feature = "xlsx"))]
    pub fn bytes_so_far(&self) -> usize {
        self.writer.get_ref().len() + self.row.as_slice().len()
    }

    pub fn finish(self) -> String {
        String::from_utf8(self.writer.into_inner().expect(IN_MEMORY)).expect("all cells were text")
    }
}

/// A whole number gets no `.0`, since spreadsheets and data frames keep integer ids as floats.
#[cfg(any(feature = "parquet", feature = "xlsx"))]
pub fn spelled(number: f64) -> String {
    /// Beyond this, a float no longer holds every integer.
    const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS {
        (number as i64).to_string()
    } else {
        format!("{number:?}")
    }
}

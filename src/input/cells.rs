//! Writes cells out as CSV, so that a table in any form goes through the one reader of tables.

use super::problem::Parsed;
use super::text::{Sample, is_blank};

/// Stands for a cell of a column that is not read. Both fast paths take it.
pub(super) const LEFT_OUT: &str = "-";

/// A table that is stored column by column, and so need not be read whole.
pub(super) trait StoredTable {
    /// The header and the first rows, with all columns. A cell that is too long for a name may be shortened.
    fn sample(&self) -> Sample;

    fn index(&self) -> FrameIndex;

    /// Has the cells of other columns than these be [`LEFT_OUT`]. Call it before any row is read.
    fn read_only(&mut self, columns: &[usize]);

    /// Appends whole rows, the header first, and tells whether more may follow.
    fn append_rows(&mut self, csv: &mut String) -> Parsed<bool>;
}

/// What tells apart the rows of a table that was a data frame.
#[derive(Clone, Copy, Default)]
pub(super) struct FrameIndex {
    /// How many of the first columns are its levels.
    pub columns: usize,
    pub numbers: RowNumbers,
}

/// How rows that have no names are numbered.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RowNumbers {
    pub first: i64,
    pub step: i64,
}

impl Default for RowNumbers {
    fn default() -> Self {
        Self { first: 0, step: 1 }
    }
}

impl RowNumbers {
    /// The number of the row at a place from 0.
    pub fn of(self, place: u64) -> i128 {
        i128::from(self.first) + i128::from(self.step) * i128::from(place)
    }
}

/// Appends a cell. It is quoted only where it has to be, since that keeps its row on the fast paths.
pub(super) fn push_text(csv: &mut String, cell: &str) {
    let has_blank_edge = cell.starts_with(is_blank) || cell.ends_with(is_blank);
    if has_blank_edge || cell.starts_with('{') || cell.contains([',', '"', '\n', '\r', '\0']) {
        csv.push('"');
        csv.push_str(&cell.replace('"', "\"\""));
        csv.push('"');
    } else {
        csv.push_str(cell);
    }
}

/// Puts a line end in the place of the last comma.
pub(super) fn end_row(csv: &mut String) {
    csv.pop();
    csv.push('\n');
}

/// A whole number gets no `.0`, since spreadsheets and data frames keep integer ids as floats.
#[cfg(any(feature = "parquet", feature = "xlsx"))]
pub(super) fn spelled(number: f64) -> String {
    /// Beyond this, a float no longer holds every integer.
    const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS {
        (number as i64).to_string()
    } else {
        format!("{number:?}")
    }
}

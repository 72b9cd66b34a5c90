//! Writes cells out as CSV, so that a table in any form goes through the one reader of tables.

use super::text::is_blank;

/// Appends a cell. It is quoted only where it has to be, since that keeps its row on the fast paths.
pub(super) fn push_text(csv: &mut String, cell: &str) {
    let has_blank_edge = cell.starts_with(is_blank) || cell.ends_with(is_blank);
    if has_blank_edge || cell.starts_with('{') || cell.contains([',', '"', '\n', '\r']) {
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

//! Aligned columns for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// Widths come from this many rows. Later ones stream, and a wider cell only pushes its own row.
const ROWS_MEASURED: usize = 1000;
/// So that one long name does not pad every other row.
const WIDEST_COLUMN: usize = 60;

pub(super) struct Cell {
    pub text: String,
    pub is_number: bool,
}

#[derive(Default)]
pub(super) struct AlignedTable {
    /// The header and the first rows, until they are written.
    held: Vec<Vec<Cell>>,
    /// Known once the first rows have been measured.
    columns: Option<Vec<ColumnStyle>>,
}

struct ColumnStyle {
    width: usize,
    /// Numbers are aligned to the right.
    holds_only_numbers: bool,
}

impl ColumnStyle {
    /// `rows` starts with the header.
    fn measure(rows: &[Vec<Cell>], column: usize) -> Self {
        let cells: Vec<&Cell> = rows.iter().filter_map(|row| row.get(column)).collect();
        let widest = cells.iter().map(|cell| cell.text.width()).max().unwrap_or(0);
        let holds_only_numbers = rows.len() > 1 && cells[1..].iter().all(|cell| cell.is_number);
        Self { width: widest.min(WIDEST_COLUMN), holds_only_numbers }
    }
}

impl AlignedTable {
    pub fn push(&mut self, row: Vec<Cell>, writer: &mut impl Write) -> io::Result<()> {
        self.held.push(row);
        if self.columns.is_some() || self.held.len() > ROWS_MEASURED {
            self.flush(writer)?;
        }
        Ok(())
    }

    pub fn flush(&mut self, writer: &mut impl Write) -> io::Result<()> {
        let Some(header) = self.held.first() else { return Ok(()) };
        let measure_all = || (0..header.len()).map(|column| ColumnStyle::measure(&self.held, column)).collect();
        let columns = self.columns.get_or_insert_with(measure_all);
        for row in self.held.drain(..) {
            let mut line = String::new();
            for (cell, style) in row.iter().zip(columns.iter()) {
                let padding = " ".repeat(style.width.saturating_sub(cell.text.width()));
                if style.holds_only_numbers {
                    line.extend([&padding, &cell.text, "  "]);
                } else {
                    line.extend([&cell.text, &padding, "  "]);
                }
            }
            writeln!(writer, "{}", line.trim_end_matches(' '))?;
        }
        Ok(())
    }
}

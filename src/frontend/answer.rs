//! What every question gives. The command prints it, and Python turns it into a frame.

use std::io::Write;

use super::voice::Level;
use crate::base::{Result, Value};
use crate::community::Shifts;
use crate::output::{RowAt, RowWriter};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Names of nodes, which Python has as integers if all are.
    Node,
    Text,
    Integer,
    Real,
    Truth,
    /// Each cell has a type of its own.
    Any,
}

#[allow(missing_debug_implementations, reason = "its rows are a function")]
pub struct Answer<'a> {
    pub columns: Vec<(&'static str, Kind)>,
    /// Figures of the whole, which Python has in the frame's `attrs`.
    pub figures: Vec<(&'static str, Value<'static>)>,
    /// Lists of groups, which Python has there too.
    pub shifts: Option<Shifts>,
    /// What is to be said after the rows, where a terminal still shows it.
    pub remarks: Vec<(Level, String)>,
    rows: Box<Producer<'a>>,
}

type Producer<'a> = dyn FnOnce(&mut Rows<'_>) -> Result<()> + 'a;
type Consumer<'a> = dyn FnMut(usize, &RowAt<'_>) -> Result<()> + 'a;

impl<'a> Answer<'a> {
    /// `rows` runs only once they are wanted, so it can stream them from a store.
    pub(super) fn new(columns: &[(&'static str, Kind)], rows: impl FnOnce(&mut Rows<'_>) -> Result<()> + 'a) -> Self {
        Self { columns: columns.to_vec(), figures: Vec::new(), shifts: None, remarks: Vec::new(), rows: Box::new(rows) }
    }

    pub(super) fn with_figure(mut self, name: &'static str, value: impl Into<Value<'static>>) -> Self {
        self.figures.push((name, value.into()));
        self
    }

    pub(super) fn remark(&mut self, level: Level, message: impl Into<String>) {
        self.remarks.push((level, message.into()));
    }

    /// Unless `is_kept`, the last column is left out.
    pub(super) fn with_last_column_if(self, is_kept: bool) -> Self {
        if is_kept {
            return self;
        }
        let (mut columns, all_rows) = (self.columns, self.rows);
        columns.pop();
        let width = columns.len();
        let rows = move |rows: &mut Rows<'_>| {
            all_rows(&mut Rows(&mut |count, row_at| {
                (rows.0)(count, &|place, take| row_at(place, &mut |values| take(&values[..width])))
            }))
        };
        Self { columns, rows: Box::new(rows), ..self }
    }

    pub fn write_to<W: Write>(self, writer: &mut RowWriter<W>) -> Result<()> {
        writer.header(&self.columns.iter().map(|&(name, _)| name).collect::<Vec<_>>())?;
        (self.rows)(&mut Rows(&mut |count, row_at| writer.rows_at(count, row_at)))
    }

    pub fn for_each_row(self, mut visit: impl FnMut(&[Value<'_>]) -> Result<()>) -> Result<()> {
        (self.rows)(&mut Rows(&mut |count, row_at| (0..count).try_for_each(|place| row_at(place, &mut visit))))
    }
}

/// Where a question puts its rows.
pub(super) struct Rows<'a>(&'a mut Consumer<'a>);

impl Rows<'_> {
    pub fn one(&mut self, values: &[Value<'_>]) -> Result<()> {
        (self.0)(1, &|_, take| take(values))
    }

    /// A row for each item. Many at a time can be written in parallel.
    pub fn each<'b, T: Sync, const COLUMNS: usize>(
        &mut self,
        items: &'b [T],
        row_of: impl Fn(&'b T) -> [Value<'b>; COLUMNS] + Sync,
    ) -> Result<()> {
        (self.0)(items.len(), &|place, take| take(&row_of(&items[place])))
    }
}

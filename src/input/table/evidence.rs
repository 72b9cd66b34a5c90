//! What the first rows of a table show about its columns.

use hashbrown::HashSet;

use super::records::{Comments, Record, Records, Separator};
use crate::graph::is_plain_integer;
use crate::input::text::Sample;

/// Fewer rows are often in order, all different or all spelled alike by chance.
pub(super) const SOME_ROWS: usize = 8;
/// Fewer rows often share a range of numbers by chance.
pub(super) const MANY_ROWS: usize = 20;

pub(super) struct Row {
    pub line: u64,
    pub cells: Vec<String>,
    pub starts_quoted: bool,
    pub ends_quoted: bool,
}

impl Row {
    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// The sample's well-formed rows that are not empty, and the number of malformed ones.
pub(super) fn rows(sample: &Sample, separator: Separator, comments: &Comments) -> (Vec<Row>, usize) {
    rows_by(Records::for_a_sample(separator, comments), sample)
}

pub(super) fn rows_by(mut records: Records, sample: &Sample) -> (Vec<Row>, usize) {
    let (mut text, mut rows) = (sample.replay(), Vec::new());
    let mut malformed = 0;
    while let Ok(Some((line, record))) = records.next(&mut text) {
        malformed += usize::from(matches!(record, Record::Malformed(_)));
        if matches!(record, Record::Row) && !records.fields.are_empty() {
            rows.push(Row {
                line,
                cells: records.fields.iter().map(str::to_owned).collect(),
                starts_quoted: records.fields.starts_quoted,
                ends_quoted: records.fields.ends_quoted,
            });
        }
    }
    (rows, malformed)
}

/// The commonest number of cells above one; the smaller in a tie.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(2, |run| run[0])
}

/// Whether a header of so many `names` is one short of rows of this `width`, as R writes it over row names. Rows that
/// end in a separator are one cell longer too.
pub(super) fn lacks_the_corner(names: usize, rows: &[Row], width: usize) -> bool {
    names + 1 == width && !Column::new(rows, width - 1).cells.is_empty()
}

pub(crate) fn is_number(cell: &str) -> bool {
    let starts_like_one = cell.trim_start_matches(['-', '+', '.']).starts_with(|first: char| first.is_ascii_digit());
    starts_like_one && (cell.parse::<f64>().is_ok() || cell.replacen(',', ".", 1).parse::<f64>().is_ok())
}

pub(crate) fn is_decimal(cell: &str) -> bool {
    cell.contains(['.', ',']) && is_number(cell)
}

pub(super) fn is_missing_value(cell: &str) -> bool {
    let is_excel_error = matches!(cell, "#N/A" | "#REF!" | "#VALUE!" | "#DIV/0!" | "#NAME?" | "#NUM!");
    is_excel_error || matches!(cell, "NA" | "N/A" | "NaN" | "nan" | "NULL" | "null" | "None" | "NONE" | "\\N" | "<NA>")
}

/// As 2024-01-31 or 31/01/2024, with or without a time.
pub(super) fn is_date(cell: &str) -> bool {
    let parts: Vec<&str> = cell.split([' ', 'T']).next().unwrap_or(cell).split(['-', '/', '.']).collect();
    parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

/// A whole number in any spelling, such as the `1.3e+01` that numpy writes.
pub(super) fn whole_number(cell: &str) -> Option<i64> {
    let from_float = || {
        let number = cell.parse::<f64>().ok().filter(|number| number.fract() == 0.0)?;
        (number.abs() <= u32::MAX.into()).then_some(number as i64)
    };
    cell.parse().ok().or_else(from_float)
}

/// The filled cells of one column.
#[derive(Default)]
pub(super) struct Column<'a> {
    pub cells: Vec<&'a str>,
    pub distinct: HashSet<&'a str>,
}

impl<'a> Column<'a> {
    pub fn new(rows: &'a [Row], column: usize) -> Self {
        Self::of(rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect())
    }

    pub fn of(cells: Vec<&'a str>) -> Self {
        Self { distinct: cells.iter().copied().collect(), cells }
    }

    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(|cell| test(cell))
    }

    /// Nine in ten, so that one bad line does not change what a column is.
    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.cells.is_empty() && self.cells.iter().filter(|cell| !test(cell)).count() * 10 <= self.cells.len()
    }

    pub fn is_integers(&self) -> bool {
        self.mostly(is_plain_integer)
    }

    /// Whether it holds decimals or dates, which measure something rather than name it.
    pub fn is_measure(&self) -> bool {
        self.cells.iter().any(|cell| is_decimal(cell)) || self.all(is_date)
    }

    pub fn is_words(&self) -> bool {
        self.all(|cell| !is_number(cell))
    }

    pub fn never_repeats(&self) -> bool {
        self.distinct.len() == self.cells.len()
    }

    /// How many different values the two share. Sources and targets of one graph nearly always do.
    pub fn shared_with(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    /// Whether at least half the values of each are the other's too.
    pub fn largely_equals(&self, other: &Self) -> bool {
        !self.cells.is_empty() && self.shared_with(other) * 2 >= self.distinct.len().max(other.distinct.len())
    }

    pub fn largest_integer(&self) -> u64 {
        self.cells.iter().filter_map(|cell| cell.parse().ok()).max().unwrap_or(0)
    }

    /// Whether the largest integers of the two are within a factor of each other.
    pub fn is_of_scale(&self, other: &Self, factor: u64) -> bool {
        let [a, b] = [self, other].map(Self::largest_integer);
        a.max(b) / factor <= a.min(b)
    }

    /// Whether its integers start near 0, as ids do and times do not.
    pub fn has_a_small_integer(&self) -> bool {
        const SHARE: u64 = 20;
        let integers = || self.cells.iter().filter_map(|cell| cell.parse::<u64>().ok());
        integers().min() <= integers().max().map(|largest| largest / SHARE)
    }

    pub fn ascends(&self) -> bool {
        self.cells.iter().map(|cell| cell.parse::<i64>().ok()).is_sorted()
    }

    /// Whether it runs 0, 1, 2, ... or 1, 2, 3, ...
    pub fn counts_rows(&self) -> bool {
        [0u64, 1].into_iter().any(|first| {
            self.cells.len() > 1 && self.cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number))
        })
    }
}

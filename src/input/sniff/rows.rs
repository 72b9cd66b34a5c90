//! What the first rows of a table show about its columns.

use hashbrown::HashSet;

use crate::graph::is_plain_integer;
use crate::input::bytes::Sample;
use crate::input::cells::{Record, Records};
use crate::input::model::{is_date, is_decimal, is_number};
use crate::input::plan::Dialect;

/// Fewer rows are often in order, all different or all spelled alike by chance.
pub const SOME_ROWS: usize = 8;
/// Fewer rows often share a range of numbers by chance.
pub const MANY_ROWS: usize = 20;
/// No guess from the data alone looks further to the right.
pub const MOST_COLUMNS: usize = 32;
/// A header is looked for this many rows down.
pub const MOST_TITLES: usize = 20;

pub struct Row {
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
pub fn rows_of(sample: &Sample, dialect: &Dialect) -> (Vec<Row>, usize) {
    let (mut text, mut records) = (sample.replay(), Records::for_a_sample(dialect));
    let (mut rows, mut malformed) = (Vec::new(), 0);
    while let Ok(Some((line, record))) = records.next(&mut text) {
        let fields = &records.fields;
        malformed += usize::from(matches!(record, Record::Malformed(_)));
        if matches!(record, Record::Row) && !fields.are_empty() {
            let cells = fields.iter().map(str::to_owned).collect();
            rows.push(Row { line, cells, starts_quoted: fields.starts_quoted, ends_quoted: fields.ends_quoted });
        }
    }
    (rows, malformed)
}

pub fn are_even(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.cells.len() == rows[0].cells.len())
}

/// The commonest number of cells above one; the smaller in a tie.
pub fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(2, |run| run[0])
}

/// Whether a header of so many `names` is one short of rows of this `width`, as R writes it over row names. Rows that
/// end in a separator are one cell longer too.
pub fn lacks_the_corner(names: usize, rows: &[Row], width: usize) -> bool {
    names + 1 == width && !Column::new(rows, width - 1).cells.is_empty()
}

/// The filled cells of one column.
#[derive(Default)]
pub struct Column<'a> {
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

    /// As the sources of sorted links are.
    pub fn is_sorted_with_repeats(&self) -> bool {
        self.ascends() && !self.never_repeats()
    }

    /// Whether it runs 0, 1, 2, ... or 1, 2, 3, ...
    pub fn counts_rows(&self) -> bool {
        [0u64, 1].into_iter().any(|first| {
            self.cells.len() > 1 && self.cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number))
        })
    }
}

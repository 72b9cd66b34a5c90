//! A Parquet file as CSV, with the names of its columns on the first line.
//!
//! Its first rows are read once with all their columns, as a sample. The reader then says which columns it needs, and
//! no other is decoded.

mod footer;
mod pandas;
mod rows;
mod spelling;

use std::fs::File;
use std::sync::Arc;

use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;

use self::footer::KIND;
use self::pandas::RangeIndex;
use self::rows::Rows;
use super::guarded;
use crate::input::cells::{self, FrameIndex, LEFT_OUT, RowNumbers, StoredTable};
use crate::input::problem::{Parsed, Problem};
use crate::input::text::{Origin, Sample};
use crate::input::{InputFormat, ReadOptions, limits};

const BYTES_AT_A_TIME: usize = 1 << 20;
/// Long cells are shortened in the sample, but decoding them still takes time.
const MOST_BYTES_DECODED_FOR_A_SAMPLE: usize = 64 << 20;

/// Where the cells of one column of the CSV come from.
#[derive(Clone, Copy)]
enum Column {
    /// By its place in the file.
    Stored(usize),
    /// An index that pandas wrote as a range.
    Counted(RowNumbers),
}

pub(super) struct ParquetTable {
    file: Arc<SerializedFileReader<File>>,
    header: String,
    columns: Vec<Column>,
    /// For each column of the file, whether it is decoded.
    is_needed: Vec<bool>,
    index: FrameIndex,
    sample: Sample,
    /// `None` until the header has been given.
    rows: Option<Rows>,
}

impl ParquetTable {
    /// Also returns a warning, if a column's number in the options may not mean what its user thinks.
    pub fn open(file: File, options: &ReadOptions) -> Parsed<(Self, Option<Problem>)> {
        guarded(KIND, || {
            let file = Arc::new(footer::open(file)?);
            let facts = file.metadata().file_metadata();
            let names: Vec<&str> = facts.schema().get_fields().iter().map(|column| column.name()).collect();
            let index = pandas::Index::of(facts);
            let mut places: Vec<usize> = (0..names.len()).collect();
            places.sort_by_key(|&place| !index.has_column(names[place]));

            let range = index.range.as_ref().filter(|range| is_a_column(range, options));
            let mut titles: Vec<&str> = range.iter().map(|range| range.name.as_str()).collect();
            titles.extend(places.iter().map(|&place| pandas::shown_name(names[place])));
            let mut columns: Vec<Column> = range.iter().map(|range| Column::Counted(range.numbers)).collect();
            columns.extend(places.into_iter().map(Column::Stored));

            let mut table = Self {
                file: Arc::clone(&file),
                header: header_line(&titles),
                columns,
                is_needed: vec![true; names.len()],
                index: FrameIndex {
                    columns: range.iter().count() + names.iter().filter(|name| index.has_column(name)).count(),
                    numbers: index.range.as_ref().map(|range| range.numbers).unwrap_or_default(),
                },
                sample: Sample { text: String::new(), first_line: 1, is_whole: false, origin: Origin::NamedColumns },
                rows: None,
            };
            table.take_sample()?;
            let warning = range.filter(|_| options.numbers_a_column()).map(RangeIndex::warning_about_numbers);
            Ok((table, warning))
        })
    }

    /// A list that is past the limit refuses the file only if its column turns out to be needed.
    fn take_sample(&mut self) -> Parsed<()> {
        let fields = self.file.metadata().file_metadata().schema().get_fields();
        let is_flat: Vec<bool> = fields.iter().map(|field| rows::is_flat(field)).collect();
        let (text, is_whole) = self.first_rows(&self.is_needed).or_else(|_| self.first_rows(&is_flat))?;
        self.sample = Sample { text, is_whole, ..self.sample };
        Ok(())
    }

    /// With the header, and whether they are all the rows.
    fn first_rows(&self, is_needed: &[bool]) -> Parsed<(String, bool)> {
        const ROWS_IN_A_BATCH: usize = 16;
        let mut rows = Rows::new(Arc::clone(&self.file), is_needed, ROWS_IN_A_BATCH)?;
        let mut csv = self.header.clone();
        let mut decoded_bytes = 0;
        for _ in 1..Sample::MOST_LINES {
            let Some((number, fields)) = rows.next()? else { break };
            push_row(&mut csv, &self.columns, number, &fields, |csv, field| {
                let text = spelling::spelled(field);
                decoded_bytes += text.len();
                cells::push_text(csv, &spelling::shortened(text));
            });
            if csv.len() > limits::ROW_BYTES || decoded_bytes > MOST_BYTES_DECODED_FOR_A_SAMPLE {
                break;
            }
        }
        Ok((csv, rows.is_at_the_end()))
    }

    fn append_next_rows(&mut self, csv: &mut String) -> Parsed<bool> {
        const ROWS_IN_A_BATCH: usize = 256;
        let rows = match &mut self.rows {
            Some(rows) => rows,
            None => {
                csv.push_str(&self.header);
                self.rows.insert(Rows::new(Arc::clone(&self.file), &self.is_needed, ROWS_IN_A_BATCH)?)
            }
        };
        let enough = csv.len() + BYTES_AT_A_TIME;
        while csv.len() < enough {
            let Some((number, fields)) = rows.next()? else { return Ok(false) };
            push_row(csv, &self.columns, number, &fields, spelling::push_cell);
        }
        Ok(true)
    }
}

impl StoredTable for ParquetTable {
    fn sample(&self) -> Sample {
        self.sample.clone()
    }

    fn index(&self) -> FrameIndex {
        self.index
    }

    fn read_only(&mut self, columns: &[usize]) {
        self.is_needed.fill(false);
        for &column in columns {
            if let Some(&Column::Stored(place)) = self.columns.get(column) {
                self.is_needed[place] = true;
            }
        }
    }

    fn append_rows(&mut self, csv: &mut String) -> Parsed<bool> {
        guarded(KIND, || self.append_next_rows(csv))
    }
}

/// A range with no name is mostly what a filter left of the rows. It is a column only where rows need names.
fn is_a_column(range: &RangeIndex, options: &ReadOptions) -> bool {
    let rows_need_names = match options.format {
        Some(InputFormat::NearestNeighbors) => true,
        Some(InputFormat::Matrix) => options.two_mode,
        _ => false,
    };
    !range.name.is_empty() || (rows_need_names && range.numbers != RowNumbers::default())
}

fn header_line(titles: &[&str]) -> String {
    let mut line = String::new();
    for title in titles {
        cells::push_text(&mut line, &title.replace('\0', " "));
        line.push(',');
    }
    cells::end_row(&mut line);
    line
}

/// `fields` has `None` for each column of the file that is not decoded. A row whose other fields are null is empty.
fn push_row(
    csv: &mut String,
    columns: &[Column],
    number: u64,
    fields: &[Option<Field>],
    mut push_cell: impl FnMut(&mut String, &Field),
) {
    let mut decoded = fields.iter().flatten().peekable();
    let is_empty = decoded.peek().is_some() && decoded.all(spelling::is_empty);
    for column in columns {
        match *column {
            Column::Counted(numbers) => csv.push_str(itoa::Buffer::new().format(numbers.of(number))),
            Column::Stored(_) if is_empty => {}
            Column::Stored(place) => match &fields[place] {
                Some(field) => push_cell(csv, field),
                None => csv.push_str(LEFT_OUT),
            },
        }
        csv.push(',');
    }
    cells::end_row(csv);
}

//! A table of Parquet as CSV, with the names of its columns on the first line.
//!
//! Its first rows are read once with all their columns, as a sample. The reader then says which columns it needs, and
//! no other is decoded.

use std::fs::File;

use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;

use super::footer::{self, KIND};
use super::pandas;
use super::rows::{self, Rows};
use super::spelling::{self};
use crate::input::bytes::{FrameIndex, Part, Sample, StoredTable, guarded, read_failure};
use crate::input::cells::writer::{CellWriter, LEFT_OUT};
use crate::input::model::{Parsed, Problem, Purpose, ReadOptions, Tally, first_few, limits};
use crate::input::plan::{Origin, RowNumbers};

/// Few enough that the allocator reuses their room, and does not ask the system for it anew.
const BYTES_AT_A_TIME: usize = 32 << 10;
/// Long cells are shortened in the sample, but decoding them still takes time.
const MOST_BYTES_DECODED_FOR_A_SAMPLE: usize = 64 << 20;

/// Where the cells of one column of the CSV come from.
#[derive(Clone, Copy)]
enum Column {
    /// By its place in the file.
    Stored(usize),
    /// An index that pandas wrote as a range.
    Counted(RowNumbers),
    /// By its place among the folders above a part.
    Partition(usize),
}

pub struct ParquetTable {
    parts: Vec<Part>,
    /// Those of the stored columns and of the partition, which every part must have.
    names: Vec<String>,
    titles: Vec<String>,
    columns: Vec<Column>,
    /// For each stored column, whether it is decoded.
    is_needed: Vec<bool>,
    /// Whether the sample shows a long cell whole, as the length of a point's vector needs.
    keeps_long_cells: bool,
    index: FrameIndex,
    sample: Sample,
    position: Position,
}

/// How far the parts have been read.
#[derive(Default)]
struct Position {
    part: usize,
    /// Those of that part, once it is open.
    rows: Option<Rows>,
    rows_read: u64,
}

impl ParquetTable {
    pub fn open(parts: Vec<Part>, options: &ReadOptions, purpose: Purpose<'_>, tally: &mut Tally) -> Parsed<Self> {
        guarded(KIND, || {
            let (file, names) = open_part(&parts[0])?;
            let facts = file.metadata().file_metadata();
            let fields = facts.schema().get_fields();
            let stored: Vec<&str> = fields.iter().map(|column| column.name()).collect();
            let index = pandas::Index::of(facts);
            // Each part would count its own rows.
            let range = index.range.as_ref().filter(|_| parts.len() == 1);
            let counted = range.filter(|range| range.is_a_column(&stored, options, purpose));
            if counted.is_none() && purpose == Purpose::Links {
                tally.warnings.extend(range.and_then(|range| range.doubt(&stored, options)));
            }

            let mut places: Vec<usize> = (0..stored.len()).collect();
            places.sort_by_key(|&place| !index.has_column(stored[place]));
            let mut columns =
                Vec::from_iter(counted.map(|range| (range.name.as_str(), Column::Counted(range.numbers))));
            columns.extend(places.into_iter().map(|place| (pandas::shown_name(stored[place]), Column::Stored(place))));
            columns
                .extend(names[stored.len()..].iter().zip(0..).map(|(key, at)| (key.as_str(), Column::Partition(at))));
            let mut table = Self {
                titles: columns.iter().map(|(title, _)| title.replace('\0', " ")).collect(),
                columns: columns.iter().map(|&(_, column)| column).collect(),
                is_needed: vec![true; stored.len()],
                keeps_long_cells: purpose == Purpose::Points,
                index: FrameIndex {
                    columns: counted.iter().count() + stored.iter().filter(|name| index.has_column(name)).count(),
                    starts_with_a_range: counted.is_some(),
                    numbers: range.map(|range| range.numbers).unwrap_or_default(),
                },
                sample: Sample { text: String::new(), first_line: 1, is_whole: false, origin: Origin::NamedColumns },
                position: Position::default(),
                parts,
                names,
            };
            // A list that is past the limit refuses the file only if its column turns out to be needed.
            let is_flat: Vec<bool> = fields.iter().map(|field| rows::is_flat(field)).collect();
            table.sample = table.first_rows(&table.is_needed).or_else(|_| table.first_rows(&is_flat))?;
            Ok(table)
        })
    }

    fn first_rows(&self, is_needed: &[bool]) -> Parsed<Sample> {
        let (mut csv, mut position, mut decoded_bytes) = (CellWriter::default(), Position::default(), 0);
        csv.row(&self.titles);
        while self.advance(&mut position, is_needed, true)? {
            let is_full = csv.bytes_so_far() > limits::ROW_BYTES || decoded_bytes > MOST_BYTES_DECODED_FOR_A_SAMPLE;
            if is_full || position.rows_read == Sample::MOST_LINES as u64 {
                return Ok(Sample { text: csv.finish(), ..self.sample });
            }
            self.push_row(&mut csv, &position, |csv, field| {
                let text = spelling::spelled(field);
                decoded_bytes += text.len();
                csv.cell(&if self.keeps_long_cells { text } else { spelling::cut_short(text) });
            });
        }
        Ok(Sample { text: csv.finish(), is_whole: true, ..self.sample })
    }

    /// Goes on to the next row of any part, and returns whether there was one.
    #[inline]
    fn advance(&self, at: &mut Position, is_needed: &[bool], is_a_sample: bool) -> Parsed<bool> {
        while let Some(part) = self.parts.get(at.part) {
            let rows = match &mut at.rows {
                Some(rows) => rows,
                None => at.rows.insert(Rows::new(self.open_later_part(part)?, is_needed, is_a_sample)?),
            };
            if rows.advance().map_err(|problem| in_part(problem, part))? {
                at.rows_read += 1;
                return Ok(true);
            }
            (at.part, at.rows) = (at.part + 1, None);
        }
        Ok(false)
    }

    fn open_later_part(&self, part: &Part) -> Parsed<SerializedFileReader<File>> {
        let (file, names) = open_part(part)?;
        if names != self.names {
            let [found, expected] = [&names, &self.names].map(|names| first_few(names.iter().map(String::as_str)));
            let finding =
                format!("found the columns {found}, expected {expected} as in the first part; name each file");
            return Err(in_part(Problem::malformed(finding), part));
        }
        Ok(file)
    }

    /// Writes the row at the position. One whose decoded fields are all null is empty.
    fn push_row(&self, csv: &mut CellWriter, position: &Position, mut push_cell: impl FnMut(&mut CellWriter, &Field)) {
        let Some(rows) = &position.rows else { return };
        for column in &self.columns {
            match *column {
                Column::Counted(numbers) => csv.integer(numbers.of(position.rows_read - 1)),
                Column::Partition(place) => csv.cell(&partition_of(&self.parts[position.part])[place].1),
                Column::Stored(place) => match rows.field(place) {
                    Some(field) => push_cell(csv, field),
                    None => csv.cell(if rows.is_empty() { "" } else { LEFT_OUT }),
                },
            }
        }
        csv.end_row();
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

    fn append_rows(&mut self, text: &mut String) -> Parsed<bool> {
        let (mut csv, mut position) = (CellWriter::default(), std::mem::take(&mut self.position));
        if position.rows_read == 0 {
            csv.row(&self.titles);
        }
        let has_more = guarded(KIND, || {
            while self.advance(&mut position, &self.is_needed, false)? {
                self.push_row(&mut csv, &position, spelling::push_cell);
                if csv.bytes_so_far() >= BYTES_AT_A_TIME {
                    return Ok(true);
                }
            }
            Ok(false)
        });
        self.position = position;
        text.push_str(&csv.finish());
        has_more
    }
}

/// With the names of its columns, the stored ones first.
fn open_part(part: &Part) -> Parsed<(SerializedFileReader<File>, Vec<String>)> {
    let file = match part {
        Part::Whole(file) => file.try_clone(),
        Part::InFolder { path, .. } => File::open(path),
    };
    let file = file.map_err(|error| read_failure(&[], &error)).and_then(footer::open);
    let file = file.map_err(|problem| in_part(problem, part))?;
    let stored = file.metadata().file_metadata().schema().get_fields().iter().map(|column| column.name().to_owned());
    let names = stored.chain(partition_of(part).iter().map(|(key, _)| key.clone())).collect();
    Ok((file, names))
}

fn partition_of(part: &Part) -> &[(String, String)] {
    if let Part::InFolder { partition, .. } = part { partition } else { &[] }
}

fn in_part(mut problem: Problem, part: &Part) -> Problem {
    if let Part::InFolder { path, .. } = part {
        problem.finding = format!("in {}: {}", path.display(), problem.finding);
    }
    problem
}

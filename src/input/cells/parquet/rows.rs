//! Decodes some columns of a Parquet file, row by row.

use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use parquet::basic::Repetition;
use parquet::bloom_filter::Sbbf;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::RowGroupMetaData;
use parquet::file::reader::{FileReader, RowGroupReader, SerializedFileReader};
use parquet::record::Field;
use parquet::record::reader::{ReaderIter, RowIter, TreeBuilder};
use parquet::schema::types::{SchemaDescPtr, SchemaDescriptor, Type};

use super::flat::{self, Fields};
use super::footer::problem_of;
use super::spelling;
use crate::input::model::{Parsed, Problem, limits};

/// Whether each row has at most one value in this column.
pub fn is_flat(field: &Type) -> bool {
    field.is_primitive() && field.get_basic_info().repetition() != Repetition::REPEATED
}

pub struct Rows {
    file: SerializedFileReader<File>,
    /// For each column of the file that is needed, its place in `row`.
    places: Vec<Option<usize>>,
    row: Vec<Field>,
    needed_columns: SchemaDescPtr,
    builder: TreeBuilder,
    next_group: usize,
    group: Group,
    rows_read: u64,
    /// See [`BoundedPages`]. It counts for one row.
    free_values: Arc<AtomicUsize>,
    values_per_byte: usize,
}

/// What is left of a group of rows.
enum Group {
    Flat { columns: Vec<Fields>, rows_left: i64 },
    Records(ReaderIter),
}

impl Rows {
    /// `is_needed` has an entry for each column of the file. A sample is read in small steps, and gives up on any very
    /// long list, which may never be needed.
    pub fn new(file: SerializedFileReader<File>, is_needed: &[bool], is_a_sample: bool) -> Parsed<Self> {
        let (batch, values_per_byte) = if is_a_sample { (16, 0) } else { (256, 8) };
        let all = file.metadata().file_metadata().schema();
        let fields = all.get_fields().iter().zip(is_needed).filter(|(_, is_needed)| **is_needed);
        let fields = fields.map(|(field, _)| Arc::clone(field)).collect();
        let needed = Type::group_type_builder(all.name()).with_fields(fields).build().map_err(problem_of)?;
        let mut places = 0..;
        Ok(Self {
            file,
            places: is_needed.iter().map(|&is_needed| if is_needed { places.next() } else { None }).collect(),
            row: Vec::new(),
            needed_columns: Arc::new(SchemaDescriptor::new(Arc::new(needed))),
            builder: TreeBuilder::new().with_batch_size(batch),
            next_group: 0,
            group: Group::Flat { columns: Vec::new(), rows_left: 0 },
            rows_read: 0,
            free_values: Arc::default(),
            values_per_byte,
        })
    }

    /// By the file's own count.
    fn is_at_the_end(&self) -> bool {
        i128::from(self.rows_read) >= self.file.metadata().file_metadata().num_rows().into()
    }

    /// Decodes the next row, and returns whether there was one.
    #[inline]
    pub fn advance(&mut self) -> Parsed<bool> {
        self.free_values.store(0, Relaxed);
        let has_a_row = self.next_row().map_err(|error| self.explain(&error))?;
        if has_a_row == self.is_at_the_end() {
            return Err(problem_of("it has another number of rows than it declares"));
        }
        self.rows_read += u64::from(has_a_row);
        Ok(has_a_row)
    }

    /// In the row that was decoded last. `None` if that column of the file is not needed.
    pub fn field(&self, column: usize) -> Option<&Field> {
        self.places[column].map(|place| &self.row[place])
    }

    /// Whether that row has fields, and nothing in them.
    pub fn is_empty(&self) -> bool {
        !self.row.is_empty() && self.row.iter().all(spelling::is_empty)
    }

    fn next_row(&mut self) -> Result<bool> {
        self.row.clear();
        loop {
            match &mut self.group {
                Group::Flat { rows_left: ..=0, .. } => {}
                Group::Flat { columns, rows_left } => {
                    *rows_left -= 1;
                    for next_field in columns {
                        self.row.push(next_field()?);
                    }
                    return Ok(true);
                }
                Group::Records(records) => {
                    if let Some(record) = records.next() {
                        self.row.extend(record?.into_columns().into_iter().map(|(_, field)| field));
                        return Ok(true);
                    }
                }
            }
            if self.next_group == self.file.num_row_groups() {
                return Ok(false);
            }
            let group = BoundedGroup {
                group: self.file.get_row_group(self.next_group)?,
                free: &self.free_values,
                values_per_byte: self.values_per_byte,
            };
            self.group = match flat::fields_of(&group, |column| self.places[column].is_some())? {
                Some(columns) if columns.len() == self.needed_columns.root_schema().get_fields().len() => {
                    Group::Flat { columns, rows_left: group.metadata().num_rows() }
                }
                _ => Group::Records(self.builder.as_iter(Arc::clone(&self.needed_columns), &group)?),
            };
            self.next_group += 1;
        }
    }

    fn explain(&self, error: &ParquetError) -> Problem {
        if self.free_values.load(Relaxed) <= limits::LIST_VALUES {
            return problem_of(error);
        }
        Problem::past_limit(format!(
            "a list repeats its values more often than the limit of {} times; save the table without that column",
            limits::LIST_VALUES
        ))
    }
}

/// A group of rows whose columns of lists are read through [`BoundedPages`].
struct BoundedGroup<'a> {
    group: Box<dyn RowGroupReader + 'a>,
    free: &'a Arc<AtomicUsize>,
    values_per_byte: usize,
}

impl RowGroupReader for BoundedGroup<'_> {
    fn metadata(&self) -> &RowGroupMetaData {
        self.group.metadata()
    }

    fn num_columns(&self) -> usize {
        self.group.num_columns()
    }

    fn get_column_page_reader(&self, column: usize) -> Result<Box<dyn PageReader>> {
        let pages = self.group.get_column_page_reader(column)?;
        let has_lists = self.metadata().column(column).column_descr().max_rep_level() > 0;
        let (free_values, values_per_byte) = (Arc::clone(self.free), self.values_per_byte);
        Ok(if has_lists { Box::new(BoundedPages { pages, free_values, values_per_byte }) } else { pages })
    }

    fn get_column_bloom_filter(&self, column: usize) -> Option<&Sbbf> {
        self.group.get_column_bloom_filter(column)
    }

    fn get_row_iter(&self, projection: Option<Type>) -> Result<RowIter<'_>> {
        RowIter::from_row_group(projection, self)
    }
}

/// A few bytes can say that a null comes a billion times, and a list is decoded whole. So these pages count the
/// values that they have not even a bit for, and fail before there are too many of those to hold.
struct BoundedPages {
    pages: Box<dyn PageReader>,
    values_per_byte: usize,
    free_values: Arc<AtomicUsize>,
}

impl PageReader for BoundedPages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let Some(page) = self.pages.get_next_page()? else { return Ok(None) };
        let free = (page.num_values() as usize).saturating_sub(self.values_per_byte * page.buffer().len());
        if self.free_values.fetch_add(free, Relaxed) + free > limits::LIST_VALUES {
            return Err(ParquetError::General("a list is too long".into()));
        }
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.pages.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.pages.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.pages.at_record_boundary()
    }
}

impl Iterator for BoundedPages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}

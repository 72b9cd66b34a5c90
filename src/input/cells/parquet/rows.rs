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
use parquet::record::reader::{ReaderIter, RowIter, TreeBuilder};
use parquet::record::{Field, Row};
use parquet::schema::types::{SchemaDescPtr, SchemaDescriptor, Type};

use super::footer::problem_of;
use crate::input::model::{Parsed, Problem, limits};

/// Whether each row has at most one value in this column.
pub fn is_flat(field: &Type) -> bool {
    field.is_primitive() && field.get_basic_info().repetition() != Repetition::REPEATED
}

pub struct Rows {
    file: SerializedFileReader<File>,
    is_needed: Vec<bool>,
    needed_columns: SchemaDescPtr,
    builder: TreeBuilder,
    next_group: usize,
    group: Option<ReaderIter>,
    rows_read: u64,
    /// See [`BoundedPages`]. It counts for one row.
    free_values: Arc<AtomicUsize>,
    values_per_byte: usize,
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
        Ok(Self {
            file,
            is_needed: is_needed.to_vec(),
            needed_columns: Arc::new(SchemaDescriptor::new(Arc::new(needed))),
            builder: TreeBuilder::new().with_batch_size(batch),
            next_group: 0,
            group: None,
            rows_read: 0,
            free_values: Arc::default(),
            values_per_byte,
        })
    }

    /// By the file's own count.
    fn is_at_the_end(&self) -> bool {
        i128::from(self.rows_read) >= self.file.metadata().file_metadata().num_rows().into()
    }

    /// A field for each column of the file that is needed.
    pub fn next(&mut self) -> Parsed<Option<Vec<Option<Field>>>> {
        self.free_values.store(0, Relaxed);
        let row = self.next_row().map_err(|error| self.explain(&error))?;
        if row.is_some() == self.is_at_the_end() {
            return Err(problem_of("it has another number of rows than it declares"));
        }
        let Some(row) = row else { return Ok(None) };
        let mut decoded = row.into_columns().into_iter().map(|(_, field)| field);
        let fields = self.is_needed.iter().map(|&is_needed| if is_needed { decoded.next() } else { None }).collect();
        self.rows_read += 1;
        Ok(Some(fields))
    }

    fn next_row(&mut self) -> Result<Option<Row>> {
        loop {
            if let Some(row) = self.group.as_mut().and_then(Iterator::next) {
                return row.map(Some);
            }
            if self.next_group == self.file.num_row_groups() {
                return Ok(None);
            }
            let group = BoundedGroup {
                group: self.file.get_row_group(self.next_group)?,
                free: &self.free_values,
                values_per_byte: self.values_per_byte,
            };
            self.group = Some(self.builder.as_iter(Arc::clone(&self.needed_columns), &group)?);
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

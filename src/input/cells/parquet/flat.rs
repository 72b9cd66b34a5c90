//! Decodes columns that have one value in each row. The crate's reader of records is slow at that.

use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::{ParquetError, Result};
use parquet::file::reader::RowGroupReader;
use parquet::record::Field;
use parquet::schema::types::ColumnDescPtr;

const ROWS_AT_A_TIME: usize = 256;

/// Gives the field of the next row.
pub type Fields = Box<dyn FnMut() -> Result<Field>>;

/// `None` unless each needed column of the file is flat, and of a type that ends and weights usually have.
pub fn fields_of(group: &dyn RowGroupReader, is_needed: impl Fn(usize) -> bool) -> Result<Option<Vec<Fields>>> {
    let schema = group.metadata().schema_descr();
    let mut all = Vec::new();
    for leaf in (0..schema.num_columns()).filter(|&leaf| is_needed(schema.get_column_root_idx(leaf))) {
        let column = schema.column(leaf);
        if column.path().parts().len() > 1 || column.max_rep_level() > 0 {
            return Ok(None);
        }
        all.push(match group.get_column_reader(leaf)? {
            ColumnReader::Int32ColumnReader(reader) => {
                decode(reader, column, |column, value| Ok(Field::convert_int32(column, value)))
            }
            ColumnReader::Int64ColumnReader(reader) => {
                decode(reader, column, |column, value| Ok(Field::convert_int64(column, value)))
            }
            ColumnReader::DoubleColumnReader(reader) => decode(reader, column, |_, value| Ok(Field::Double(value))),
            ColumnReader::ByteArrayColumnReader(reader) => decode(reader, column, Field::convert_byte_array),
            _ => return Ok(None),
        });
    }
    Ok(Some(all))
}

fn decode<T: DataType>(
    mut reader: ColumnReaderImpl<T>,
    column: ColumnDescPtr,
    convert: impl Fn(&ColumnDescPtr, T::T) -> Result<Field> + 'static,
) -> Fields {
    // Each row has a level, and only one at the highest level has a value. Both are taken from the back.
    let (mut levels, mut values) = (Vec::new(), Vec::new());
    Box::new(move || {
        if levels.is_empty() {
            let (rows, ..) = reader.read_records(ROWS_AT_A_TIME, Some(&mut levels), None, &mut values)?;
            // A column that allows no null stores no levels.
            levels.resize(rows, 0);
            levels.reverse();
            values.reverse();
        }
        let too_short = || ParquetError::EOF("a column has too few values".into());
        if levels.pop().ok_or_else(too_short)? < column.max_def_level() {
            return Ok(Field::Null);
        }
        convert(&column, values.pop().ok_or_else(too_short)?)
    })
}

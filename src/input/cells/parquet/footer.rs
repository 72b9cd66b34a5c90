//! Opens a Parquet file, once its schema is known to be one that the parquet crate can build.
//!
//! That crate builds the schema by recursion, and gives each column a copy of all the names above it. So the flat list
//! of elements is measured first. The numbers of the fields are those of `parquet.thrift` in Parquet's specification.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;

use parquet::basic::ConvertedType;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::file::serialized_reader::ReadOptionsBuilder;
use parquet::schema::types::{SchemaDescriptor, Type, TypePtr};
use thrift::protocol::{TCompactInputProtocol, TInputProtocol, TType};

use crate::base::Result;
use crate::input::bytes::damaged;
use crate::input::model::{Parsed, Problem, limits};

pub const KIND: &str = "Parquet";
const SCHEMA_FIELD: i16 = 2;
const NAME_FIELD: i16 = 4;
const CHILD_COUNT_FIELD: i16 = 5;
/// The names on the way to each column, added up over all columns.
const MOST_BYTES_OF_PATHS: usize = 256 << 20;

pub fn problem_of(error: impl Display) -> Problem {
    damaged(KIND, &error)
}

pub fn open(file: File) -> Parsed<SerializedFileReader<File>> {
    let elements = schema_elements(&mut TCompactInputProtocol::new(footer_of(&file).map_err(problem_of)?));
    require_modest_schema(&elements.map_err(problem_of)?)?;

    let reader = SerializedFileReader::new(file.try_clone().map_err(problem_of)?).map_err(problem_of)?;
    let schema = reader.metadata().file_metadata().schema_descr();
    if schema.columns().iter().all(|column| column.converted_type() != ConvertedType::INTERVAL) {
        return Ok(reader);
    }
    let schema = SchemaDescriptor::new(with_intervals_as_bytes(&schema.root_schema_ptr()).map_err(problem_of)?);
    let options = ReadOptionsBuilder::new().with_parquet_schema(Arc::new(schema)).build();
    SerializedFileReader::new_with_options(file, options).map_err(problem_of)
}

/// A file ends with its footer, the footer's length, and its signature.
fn footer_of(mut file: &File) -> io::Result<impl Read> {
    let mut tail = [[0; 4]; 2];
    file.seek(SeekFrom::End(-8))?;
    file.read_exact(tail.as_flattened_mut())?;
    let [length, signature] = tail;
    if &signature != b"PAR1" {
        return Err(io::Error::other("it does not end with a footer"));
    }
    let length = u32::from_le_bytes(length);
    file.seek(SeekFrom::End(-8 - i64::from(length)))?;
    Ok(BufReader::new(file.take(length.into())))
}

/// A group or a column.
#[derive(Default)]
struct Element {
    name_bytes: usize,
    children: i32,
}

/// Depth first, from the root.
fn schema_elements(footer: &mut dyn TInputProtocol) -> thrift::Result<Vec<Element>> {
    footer.read_struct_begin()?;
    loop {
        let field = footer.read_field_begin()?;
        if field.id == Some(SCHEMA_FIELD) {
            let count = footer.read_list_begin()?.size;
            return (0..count).map(|_| read_element(footer)).collect();
        }
        footer.skip(field.field_type)?;
    }
}

fn read_element(footer: &mut dyn TInputProtocol) -> thrift::Result<Element> {
    let mut element = Element::default();
    footer.read_struct_begin()?;
    loop {
        let field = footer.read_field_begin()?;
        match field.id {
            _ if field.field_type == TType::Stop => break,
            Some(NAME_FIELD) => element.name_bytes = footer.read_bytes()?.len(),
            Some(CHILD_COUNT_FIELD) => element.children = footer.read_i32()?,
            _ => footer.skip(field.field_type)?,
        }
    }
    footer.read_struct_end()?;
    Ok(element)
}

fn require_modest_schema(elements: &[Element]) -> Parsed<()> {
    // For each group that is open, the children still to come and the bytes of its path.
    let mut open: Vec<(i32, usize)> = Vec::new();
    let mut bytes_of_paths = 0;
    for element in elements {
        while open.pop_if(|(children, _)| *children == 0).is_some() {}
        let mut path_bytes = size_of::<String>() + element.name_bytes;
        if let Some((children, bytes_above)) = open.last_mut() {
            *children -= 1;
            path_bytes += *bytes_above;
        }
        if element.children > 0 {
            open.push((element.children, path_bytes));
        } else {
            bytes_of_paths += path_bytes;
        }
        let excess = if open.len() > limits::NESTING {
            format!("its columns are nested deeper than the limit of {} levels", limits::NESTING)
        } else if bytes_of_paths > MOST_BYTES_OF_PATHS {
            format!("the full names of its columns are longer than the limit of {} MiB", MOST_BYTES_OF_PATHS >> 20)
        } else {
            continue;
        };
        return Err(Problem::past_limit(excess + "; save just the columns that the graph needs"));
    }
    Ok(())
}

/// The parquet crate panics on a value of the type INTERVAL, and reads the same bytes if they have no type.
fn with_intervals_as_bytes(field: &TypePtr) -> parquet::errors::Result<TypePtr> {
    let info = field.get_basic_info();
    match &**field {
        Type::GroupType { fields, .. } => {
            let fields = fields.iter().map(with_intervals_as_bytes).collect::<Result<_, _>>()?;
            Ok(Arc::new(Type::GroupType { basic_info: info.clone(), fields }))
        }
        Type::PrimitiveType { physical_type, type_length, .. } if info.converted_type() == ConvertedType::INTERVAL => {
            let bytes = Type::primitive_type_builder(info.name(), *physical_type);
            bytes.with_length(*type_length).with_repetition(info.repetition()).build().map(Arc::new)
        }
        Type::PrimitiveType { .. } => Ok(Arc::clone(field)),
    }
}

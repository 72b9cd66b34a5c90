//! Writes small zip archives, workbooks and Parquet files.

use std::io::{Cursor, Write};
use std::sync::Arc;

use parquet::data_type::{ByteArrayType, DataType, DoubleType, FixedLenByteArrayType, Int32Type, Int64Type};
use parquet::file::metadata::KeyValue;
use parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

pub fn zip_with(method: CompressionMethod, members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    zip_with(CompressionMethod::Deflated, members)
}

/// The parts of a workbook. Each sheet is a name, and rows with `|` between their cells. A name in brackets is that of a
/// hidden sheet, and a cell such as `@45352` is a date, by its day from 1900.
pub fn workbook_parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let schemas = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut related, mut parts) = (String::new(), String::new(), Vec::new());
    for (number, (name, rows)) in (1..).zip(sheets) {
        let (name, state) = (name.trim_matches(['(', ')']), if name.starts_with('(') { "hidden" } else { "visible" });
        listed += &format!("<sheet name='{name}' state='{state}' sheetId='{number}' r:id='r{number}'/>");
        related +=
            &format!("<Relationship Id='r{number}' Type='{schemas}/worksheet' Target='worksheets/{number}.xml'/>");
        parts.push((format!("xl/worksheets/{number}.xml"), sheet(rows)));
    }
    let root = format!("<Relationship Id='r' Type='{schemas}/officeDocument' Target='xl/workbook.xml'/>");
    parts.push(("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")));
    parts.push((
        "xl/workbook.xml".into(),
        format!("<workbook xmlns:r='{schemas}'><sheets>{listed}</sheets></workbook>"),
    ));
    let styles = "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></styleSheet>";
    parts.push(("xl/styles.xml".into(), styles.into()));
    parts.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{related}</Relationships>")));
    parts
}

pub fn zip_of_parts(parts: &[(String, impl AsRef<[u8]>)]) -> Vec<u8> {
    zip(&parts.iter().map(|(name, content)| (name.as_str(), content.as_ref())).collect::<Vec<_>>())
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip_of_parts(&workbook_parts(sheets))
}

fn sheet(rows: &str) -> String {
    let mut xml = String::new();
    for (row, line) in (1..).zip(rows.lines()) {
        xml += &format!("<row r='{row}'>");
        for (column, cell) in ('A'..).zip(line.split('|')).filter(|(_, cell)| !cell.is_empty()) {
            xml += &match cell.parse::<f64>() {
                Ok(_) => format!("<c r='{column}{row}'><v>{cell}</v></c>"),
                Err(_) if cell.starts_with('@') => format!("<c r='{column}{row}' s='1'><v>{}</v></c>", &cell[1..]),
                Err(_) => format!("<c r='{column}{row}' t='inlineStr'><is><t>{cell}</t></is></c>"),
            };
        }
        xml += "</row>";
    }
    format!("<worksheet><sheetData>{xml}</sheetData></worksheet>")
}

pub enum Values<'a> {
    Integers(Vec<Option<i64>>),
    Reals(Vec<Option<f64>>),
    Texts(Vec<Option<&'a str>>),
    Blobs(Vec<Option<Vec<u8>>>),
    /// Days from 1970.
    Dates(Vec<Option<i32>>),
    /// Microseconds from 1970.
    Times(Vec<Option<i64>>),
    /// So many.
    Intervals(usize),
    /// For each row, how many nulls its list has.
    ListsOfNulls(Vec<usize>),
}

pub fn parquet(columns: &[(&str, Values<'_>)]) -> Vec<u8> {
    parquet_from_pandas(columns, "")
}

/// `index` is the entry for it in pandas' metadata.
pub fn parquet_from_pandas(columns: &[(&str, Values<'_>)], index: &str) -> Vec<u8> {
    let field = |(name, values): &(&str, Values<'_>)| match values {
        Values::Integers(_) => format!("optional int64 {name};"),
        Values::Reals(_) => format!("optional double {name};"),
        Values::Texts(_) => format!("optional binary {name} (UTF8);"),
        Values::Blobs(_) => format!("optional binary {name};"),
        Values::Dates(_) => format!("optional int32 {name} (DATE);"),
        Values::Times(_) => format!("optional int64 {name} (TIMESTAMP_MICROS);"),
        Values::Intervals(_) => format!("optional fixed_len_byte_array(12) {name} (INTERVAL);"),
        Values::ListsOfNulls(_) => {
            format!("required group {name} (LIST) {{ repeated group list {{ optional int32 element; }} }}")
        }
    };
    let schema = format!("message table {{ {} }}", columns.iter().map(field).collect::<String>());
    let schema = Arc::new(parquet::schema::parser::parse_message_type(&schema).unwrap());
    let mut file = SerializedFileWriter::new(Vec::new(), schema, Arc::default()).unwrap();
    let mut group = file.next_row_group().unwrap();
    for (_, values) in columns {
        match values {
            Values::Integers(values) | Values::Times(values) => write_column::<Int64Type>(&mut group, values),
            Values::Reals(values) => write_column::<DoubleType>(&mut group, values),
            Values::Texts(values) => {
                let values: Vec<_> = values.iter().map(|text| text.map(Into::into)).collect();
                write_column::<ByteArrayType>(&mut group, &values);
            }
            Values::Blobs(values) => {
                let values: Vec<_> = values.iter().map(|bytes| bytes.clone().map(Into::into)).collect();
                write_column::<ByteArrayType>(&mut group, &values);
            }
            Values::Dates(values) => write_column::<Int32Type>(&mut group, values),
            Values::Intervals(count) => {
                write_column::<FixedLenByteArrayType>(&mut group, &vec![Some(vec![1; 12].into()); *count]);
            }
            Values::ListsOfNulls(lengths) => {
                // The first value of a list has the repetition level 0, and a null the definition level 1.
                let mut repetitions = Vec::new();
                for &length in lengths {
                    repetitions.push(0);
                    repetitions.resize(repetitions.len() + length - 1, 1);
                }
                let definitions = vec![1; repetitions.len()];
                let mut column = group.next_column().unwrap().unwrap();
                column.typed::<Int32Type>().write_batch(&[], Some(&definitions), Some(&repetitions)).unwrap();
                column.close().unwrap();
            }
        }
    }
    group.close().unwrap();
    if !index.is_empty() {
        file.append_key_value_metadata(KeyValue::new("pandas".into(), format!("{{\"index_columns\": [{index}]}}")));
    }
    file.into_inner().unwrap()
}

fn write_column<T: DataType>(group: &mut SerializedRowGroupWriter<'_, Vec<u8>>, values: &[Option<T::T>]) {
    let levels: Vec<i16> = values.iter().map(|value| value.is_some().into()).collect();
    let present: Vec<T::T> = values.iter().flatten().cloned().collect();
    let mut column = group.next_column().unwrap().unwrap();
    column.typed::<T>().write_batch(&present, Some(&levels), None).unwrap();
    column.close().unwrap();
}

/// A file of no rows, whose one column lies inside so many groups. The parquet crate could not build that schema.
pub fn nested_parquet(depth: usize) -> Vec<u8> {
    // In Thrift's compact form: the version, and a list of elements, whose length has seven bits a byte.
    let mut footer = b"\x15\x02\x19\xFC".to_vec();
    let elements = depth + 1;
    footer.extend([elements as u8 | 0x80, (elements >> 7) as u8 | 0x80, (elements >> 14) as u8]);
    // A required group "g" of one child, and a required integer "x".
    footer.extend(b"\x35\x00\x18\x01g\x15\x02\x00".repeat(depth));
    footer.extend(b"\x15\x02\x25\x00\x18\x01x\x00");
    // No rows, and no groups of them.
    footer.extend(b"\x16\x00\x19\x0C\x00");
    [&b"PAR1"[..], &footer, &(footer.len() as u32).to_le_bytes(), b"PAR1"].concat()
}

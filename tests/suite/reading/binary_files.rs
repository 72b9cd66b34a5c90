//! Writes small zip archives, workbooks and Parquet files.

use std::io::{Cursor, Write};
use std::sync::Arc;

use parquet::data_type::{ByteArrayType, DataType, DoubleType, Int64Type};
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

/// The parts of a workbook. Each sheet is a name, and rows with `|` between their cells.
pub fn workbook_parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let schemas = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut related, mut parts) = (String::new(), String::new(), Vec::new());
    for (number, (name, rows)) in (1..).zip(sheets) {
        listed += &format!("<sheet name='{name}' sheetId='{number}' r:id='r{number}'/>");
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
}

pub fn parquet(columns: &[(&str, Values<'_>)]) -> Vec<u8> {
    let field = |(name, values): &(&str, Values<'_>)| match values {
        Values::Integers(_) => format!("optional int64 {name};"),
        Values::Reals(_) => format!("optional double {name};"),
        Values::Texts(_) => format!("optional binary {name} (UTF8);"),
    };
    let schema = format!("message table {{ {} }}", columns.iter().map(field).collect::<String>());
    let schema = Arc::new(parquet::schema::parser::parse_message_type(&schema).unwrap());
    let mut file = SerializedFileWriter::new(Vec::new(), schema, Arc::default()).unwrap();
    let mut group = file.next_row_group().unwrap();
    for (_, values) in columns {
        match values {
            Values::Integers(values) => write_column::<Int64Type>(&mut group, values),
            Values::Reals(values) => write_column::<DoubleType>(&mut group, values),
            Values::Texts(values) => {
                let values: Vec<_> = values.iter().map(|text| text.map(Into::into)).collect();
                write_column::<ByteArrayType>(&mut group, &values);
            }
        }
    }
    group.close().unwrap();
    file.into_inner().unwrap()
}

fn write_column<T: DataType>(group: &mut SerializedRowGroupWriter<'_, Vec<u8>>, values: &[Option<T::T>]) {
    let levels: Vec<i16> = values.iter().map(|value| value.is_some().into()).collect();
    let present: Vec<T::T> = values.iter().flatten().cloned().collect();
    let mut column = group.next_column().unwrap().unwrap();
    column.typed::<T>().write_batch(&present, Some(&levels), None).unwrap();
    column.close().unwrap();
}

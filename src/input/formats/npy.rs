//! NumPy's `.npy`: a header that is a Python dict, and then the values of one array.

use std::io::{BufReader, Read};

use crate::base::Setting;
use crate::input::bytes::{Content, read_failure};
use crate::input::model::{Parsed, Problem, Sink, excerpt};
use crate::input::read::collector::Collector;
use crate::input::sniff::point_batches::columns_of_an_array;

const LONGEST_HEADER: usize = 1 << 16;
const MOST_COLUMNS: usize = 1 << 20;

struct Header {
    /// Turns a value's bytes, the least significant first and with zeros after them, into a number.
    decode: fn([u8; 8]) -> f64,
    bytes: usize,
    is_big_endian: bool,
    /// Whether the values come column after column.
    is_by_columns: bool,
    rows: usize,
    columns: usize,
}

pub fn read(content: Content<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let mut file = File { bytes: BufReader::with_capacity(1 << 20, content.bytes), layers: content.layers };
    let mut header = Header::parse(&file.header_text()?)?;
    if sink.options.transpose {
        (header.rows, header.columns, header.is_by_columns) = (header.columns, header.rows, !header.is_by_columns);
    }
    let Header { rows, columns, bytes, .. } = header;
    if !(1..=MOST_COLUMNS).contains(&columns) {
        return Err(Problem::past_limit(format!(
            "its points have {columns} dimensions, and may have 1 to {MOST_COLUMNS}"
        )));
    }
    let mut collector = Collector::new(columns_of_an_array(columns, sink.options)?);

    // Nothing is sized by the header, which may be false.
    let whole =
        if header.is_by_columns { file.take(rows.saturating_mul(columns).saturating_mul(bytes))? } else { Vec::new() };
    for row in 0..rows {
        let own = if header.is_by_columns { Vec::new() } else { file.take(columns * bytes)? };
        let value = |column: usize| match header.is_by_columns {
            true => header.value_at(&whole, column * rows + row),
            false => header.value_at(&own, column),
        };
        match collector.push(|column| Some(value(column)), |column| value(column).to_string().into()) {
            Ok(()) => {}
            Err(problem) if sink.options.skip_bad_lines => {
                sink.tally.bad_lines += 1;
                sink.tally.first_bad_line.get_or_insert(problem);
            }
            Err(problem) => return Err(problem.advise("to skip such rows", [Setting::SkipBadLines.to(true)])),
        }
    }
    // Reading to the end also checks a compressed file's sum.
    if !file.take_up_to(1)?.is_empty() {
        return Err(Problem::malformed("more follows the array; save one array in a file"));
    }
    Ok(collector)
}

struct File<'a> {
    bytes: BufReader<Box<dyn Read + 'a>>,
    layers: Vec<&'static str>,
}

impl File<'_> {
    fn take_up_to(&mut self, count: usize) -> Parsed<Vec<u8>> {
        let mut taken = Vec::with_capacity(count.min(LONGEST_HEADER));
        let read = self.bytes.by_ref().take(count as u64).read_to_end(&mut taken);
        read.map_err(|error| read_failure(&self.layers, &error))?;
        Ok(taken)
    }

    fn take(&mut self, count: usize) -> Parsed<Vec<u8>> {
        let taken = self.take_up_to(count)?;
        if taken.len() < count {
            Err("the array ends before its header says, so the file is cut short".into())
        } else {
            Ok(taken)
        }
    }

    fn header_text(&mut self) -> Parsed<String> {
        let major_version = self.take(8)?[6];
        let length = self.take(if major_version == 1 { 2 } else { 4 })?;
        let length = length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
        if length > LONGEST_HEADER {
            return Err("the array's header is damaged".into());
        }
        Ok(String::from_utf8_lossy(&self.take(length)?).replace(' ', ""))
    }
}

impl Header {
    fn parse(text: &str) -> Parsed<Self> {
        let between = |start: &str, end: char| Some(text.split_once(start)?.1.split_once(end)?.0);
        let kind = between("'descr':'", '\'').unwrap_or("records");
        let (bytes, decode): (usize, fn([u8; 8]) -> f64) = match kind.trim_start_matches(['<', '>', '|', '=']) {
            "f8" => (8, f64::from_le_bytes),
            "f4" => (4, |bytes| f32::from_bits(u64::from_le_bytes(bytes) as u32).into()),
            "f2" => (2, |bytes| half::f16::from_le_bytes([bytes[0], bytes[1]]).to_f64()),
            "i8" => (8, |bytes| i64::from_le_bytes(bytes) as f64),
            "i4" => (4, |bytes| (i64::from_le_bytes(bytes) as i32).into()),
            "i2" => (2, |bytes| (i64::from_le_bytes(bytes) as i16).into()),
            "i1" => (1, |bytes| (bytes[0] as i8).into()),
            unsigned @ ("u8" | "u4" | "u2" | "u1" | "b1") => {
                (usize::from(unsigned.as_bytes()[1] - b'0'), |bytes| u64::from_le_bytes(bytes) as f64)
            }
            _ => {
                let finding = format!(
                    "the array holds {}, expected integers or floats of up to 64 bits; convert it with astype(float)",
                    excerpt(kind)
                );
                return Err(Problem::unsupported(finding));
            }
        };
        let shape = between("'shape':(", ')').ok_or("the array's header is damaged")?;
        let sizes: Option<Vec<usize>> =
            shape.split_terminator(',').map(|size| size.trim_end_matches('L').parse().ok()).collect();
        let (rows, columns) = match sizes.as_deref() {
            Some(&[rows]) => (rows, 1),
            Some(&[rows, columns]) => (rows, columns),
            _ => {
                return Err(Problem::unsupported(format!(
                    "the array's shape is {}, expected rows and columns; reshape it",
                    excerpt(shape)
                )));
            }
        };
        let is_by_columns = text.contains("'fortran_order':True");
        Ok(Self { decode, bytes, is_big_endian: kind.starts_with('>'), is_by_columns, rows, columns })
    }

    #[inline]
    fn value_at(&self, values: &[u8], index: usize) -> f64 {
        let mut bytes = [0; 8];
        bytes[..self.bytes].copy_from_slice(&values[index * self.bytes..][..self.bytes]);
        if self.is_big_endian {
            bytes[..self.bytes].reverse();
        }
        (self.decode)(bytes)
    }
}

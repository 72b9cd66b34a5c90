//! Rows as the bytes of a page's cells. See "Record Format" in SQLite's "Database File Format".

use rusqlite::types::ValueRef;

use super::page_format::{NULL, REAL};

/// A number is written as this many bytes, of which the next value overwrites those that it does not need.
pub(super) const SPARE_BYTES: usize = 8;

/// Writes into a buffer that has room for the cell and for the [`SPARE_BYTES`].
pub(super) struct CellWriter<'a> {
    bytes: &'a mut [u8],
    pub end: usize,
}

impl<'a> CellWriter<'a> {
    #[inline]
    pub fn new(bytes: &'a mut [u8], end: usize) -> Self {
        Self { bytes, end }
    }

    /// The record's length, the key if it is a row of a table with one, and then the record: a header with each
    /// column's type, and the values.
    #[inline(always)]
    pub fn push_row<const COLUMNS: usize>(&mut self, key: Option<u64>, row: [ValueRef<'_>; COLUMNS]) {
        let values = row.map(Value::of);
        let header_bytes = 1 + values.iter().map(|value| varint_bytes(value.kind)).sum::<usize>();
        let value_bytes: usize = values.iter().map(|value| value.length).sum();
        self.push_varint((header_bytes + value_bytes) as u64);
        if let Some(key) = key {
            self.push_varint(key);
        }
        self.push_varint(header_bytes as u64);
        for value in &values {
            self.push_varint(value.kind);
        }
        for value in &values {
            match value.content {
                Content::LowestBytes(bits) => self.push_lowest_bytes(bits, value.length),
                Content::Bytes(bytes) => {
                    self.bytes[self.end..][..bytes.len()].copy_from_slice(bytes);
                    self.end += bytes.len();
                }
            }
        }
    }

    /// Seven bits a byte, highest first, with the top bit set on all but the last. A ninth byte holds eight.
    #[inline(always)]
    pub fn push_varint(&mut self, value: u64) {
        if value < 0x80 {
            self.bytes[self.end] = value as u8;
            self.end += 1;
        } else if value >> 56 == 0 {
            self.push_lowest_bytes(in_groups_of_seven(value) | 0x8080_8080_8080_8000, varint_bytes(value));
        } else {
            self.push_lowest_bytes(in_groups_of_seven(value >> 8) | 0x8080_8080_8080_8080, 8);
            self.push_lowest_bytes(value, 1);
        }
    }

    #[inline(always)]
    fn push_lowest_bytes(&mut self, bits: u64, length: usize) {
        let in_front = bits.wrapping_shl(64 - 8 * length as u32);
        self.bytes[self.end..][..SPARE_BYTES].copy_from_slice(&in_front.to_be_bytes());
        self.end += length;
    }
}

/// For a value of up to 56 bits.
#[inline(always)]
fn varint_bytes(value: u64) -> usize {
    (value | 1).ilog2() as usize / 7 + 1
}

/// Spreads 56 bits over eight bytes.
#[inline(always)]
fn in_groups_of_seven(value: u64) -> u64 {
    let mut spread = 0;
    for group in 0..8 {
        spread |= (value >> (7 * group) & 0x7F) << (8 * group);
    }
    spread
}

struct Value<'a> {
    /// Its type in the record's header.
    kind: u64,
    length: usize,
    content: Content<'a>,
}

#[derive(Clone, Copy)]
enum Content<'a> {
    LowestBytes(u64),
    Bytes(&'a [u8]),
}

impl<'a> Value<'a> {
    #[inline(always)]
    fn of(value: ValueRef<'a>) -> Self {
        let of_bytes = |first_kind: u64, bytes: &'a [u8]| Self {
            kind: first_kind + 2 * bytes.len() as u64,
            length: bytes.len(),
            content: Content::Bytes(bytes),
        };
        match value {
            ValueRef::Null => Self::number(NULL, 0, 0),
            ValueRef::Integer(whole) => Self::integer(whole),
            // A column of reals reads these back as reals.
            ValueRef::Real(real) if f64::from((real as i32).max(0)) == real => Self::integer(real as i64),
            ValueRef::Real(real) => Self::number(REAL, 8, real.to_bits()),
            ValueRef::Blob(bytes) => of_bytes(12, bytes),
            ValueRef::Text(bytes) => of_bytes(13, bytes),
        }
    }

    #[inline(always)]
    fn integer(value: i64) -> Self {
        let (kind, length) = match value {
            0 => (8, 0),
            1 => (9, 0),
            2..0x80 => (1, 1),
            0x80..0x8000 => (2, 2),
            0x8000..0x80_0000 => (3, 3),
            0x80_0000..0x8000_0000 => (4, 4),
            _ => (6, 8),
        };
        Self::number(kind, length, value.cast_unsigned())
    }

    #[inline(always)]
    fn number(kind: u8, length: usize, bits: u64) -> Self {
        Self { kind: kind.into(), length, content: Content::LowestBytes(bits) }
    }
}

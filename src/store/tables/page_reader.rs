//! Reads the table of edges from its pages, several times as fast as SQLite hands out rows.
//!
//! The layout is that of "Database File Format" in SQLite's documentation, under "B-tree Pages" and "Record Format".
//! This knows only the plain case. At anything else, be it damage or a name that spills onto another page, it gives
//! up, and leaves the rest of the table to SQLite.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::adjacency::StoredRow;
use super::page_format::{INTERIOR, LEAF, NULL, REAL};
use crate::graph::Strength;
use crate::store::connection::raw_file::RawFile;
use crate::store::fault::StoreResult;

/// SQLite's own limit.
const DEEPEST: usize = 20;
/// A record up to this long lies whole in its cell, on a page of any size.
const LONGEST_RECORD: u64 = 127;
/// The header of an edge's record: its own length, and a type for each of the three columns.
const HEADER_BYTES: u8 = 4;
/// The same with a type for the strength. A record may leave out a last column that is NULL.
const HEADER_BYTES_WITH_STRENGTH: u8 = 5;

/// The table holds something that only SQLite can read or judge.
pub(super) struct Unusual;

pub(super) struct PageReader<'db> {
    file: RawFile<'db>,
    page: Vec<u8>,
    /// The pages to come with their depths, the next one last.
    pending: Vec<(u32, usize)>,
    last_key: i64,
}

impl<'db> PageReader<'db> {
    /// `None` unless the file is up to date, and the table has the columns that it was made with.
    pub fn open(db: &'db Connection) -> StoreResult<Option<Self>> {
        let Some(file) = RawFile::of(db)? else { return Ok(None) };
        let (root, is_plain, page_bytes): (Option<u32>, Option<bool>, u32) = db.query_row(
            "SELECT (SELECT rootpage FROM sqlite_schema WHERE name = 'snn_adjacency' AND type = 'table'),
                (SELECT group_concat(name || pk) IN ('slot1,snn0,name0', 'slot1,snn0,name0,strength0')
                    FROM pragma_table_info('snn_adjacency'))
                    AND (SELECT encoding = 'UTF-8' FROM pragma_encoding),
                (SELECT page_size FROM pragma_page_size)",
            [],
            |row| row.try_into(),
        )?;
        let Some(root) = root.filter(|_| is_plain == Some(true)) else { return Ok(None) };
        Ok(Some(Self { file, page: vec![0; page_bytes as usize], pending: vec![(root, 0)], last_key: -1 }))
    }

    /// The rows of the next page that has any, by rising slot. None is negative. Empty at the end of the table.
    pub fn next_rows(&mut self) -> Result<Vec<StoredRow<'_>>, Unusual> {
        if !self.read_next_leaf().ok_or(Unusual)? {
            return Ok(Vec::new());
        }
        let cells = cell_starts(&self.page, 8).ok_or(Unusual)?;
        let mut rows = Vec::with_capacity(cells.len());
        for start in cells {
            let row = self.page.get(start..).and_then(row_in).ok_or(Unusual)?;
            // This also ends a walk among pages that point to each other in a circle.
            if row.key <= self.last_key {
                return Err(Unusual);
            }
            self.last_key = row.key;
            rows.push(row);
        }
        if rows.is_empty() { Err(Unusual) } else { Ok(rows) }
    }

    /// Whether there was one.
    fn read_next_leaf(&mut self) -> Option<bool> {
        while let Some((number, depth)) = self.pending.pop() {
            let offset = u64::from(number.checked_sub(1)?) * self.page.len() as u64;
            if depth > DEEPEST || !self.file.read(offset, &mut self.page) {
                return None;
            }
            match self.page[0] {
                LEAF => return Some(true),
                INTERIOR => {}
                _ => return None,
            }
            // The last child stands in the header, and each other at the start of a cell.
            for start in [8].into_iter().chain(cell_starts(&self.page, 12)?.rev()) {
                let child = u32::from_be_bytes(*self.page.get(start..)?.first_chunk()?);
                self.pending.push((child, depth + 1));
            }
        }
        Some(false)
    }
}

fn cell_starts(page: &[u8], header_bytes: usize) -> Option<impl DoubleEndedIterator<Item = usize> + ExactSizeIterator> {
    let count = usize::from(u16::from_be_bytes([page[3], page[4]]));
    let pointers = page.get(header_bytes..header_bytes + 2 * count)?;
    Some(pointers.as_chunks().0.iter().map(|&pointer| u16::from_be_bytes(pointer).into()))
}

/// A cell has the record's length, the key, and the record: a header with each column's type, and then the values.
#[inline]
fn row_in(cell: &[u8]) -> Option<StoredRow<'_>> {
    let (length, rest) = varint(cell).filter(|&(length, _)| length <= LONGEST_RECORD)?;
    let (key, rest) = varint(rest)?;
    let (weight_type, name_type, strength_type, values) = match *rest.get(..length as usize)? {
        [HEADER_BYTES, NULL, weight, name, ref values @ ..] => (weight, name, NULL, values),
        [HEADER_BYTES_WITH_STRENGTH, NULL, weight, name, strength, ref values @ ..] => (weight, name, strength, values),
        _ => return None,
    };
    let (weight, values) = integer(weight_type, values)?;
    let (name, values) = match name_type {
        NULL => (ValueRef::Null, values),
        13..0x80 if name_type % 2 == 1 => {
            let (name, rest) = values.split_at_checked(usize::from(name_type - 13) / 2)?;
            (ValueRef::Text(name), rest)
        }
        _ => return None,
    };
    let strength = match (strength_type, values) {
        (NULL, []) => Strength::NONE,
        (REAL, bytes) => Strength::of(f64::from_be_bytes(bytes.try_into().ok()?)),
        _ => Strength::of(integer(strength_type, values).filter(|(_, rest)| rest.is_empty())?.0.into()),
    };
    Some(StoredRow { key: key.cast_signed(), weight: weight.try_into().ok()?, name, strength })
}

/// One of up to four bytes, and what follows it.
#[inline]
fn integer(kind: u8, values: &[u8]) -> Option<(i32, &[u8])> {
    Some(match (kind, values) {
        (8, rest) => (0, rest),
        (9, rest) => (1, rest),
        (1, [byte, rest @ ..]) => (byte.cast_signed().into(), rest),
        (2, [high, low, rest @ ..]) => (i16::from_be_bytes([*high, *low]).into(), rest),
        (3, [high, middle, low, rest @ ..]) => (i32::from_be_bytes([*high, *middle, *low, 0]) >> 8, rest),
        (4, [a, b, c, d, rest @ ..]) => (i32::from_be_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    })
}

/// Seven bits a byte, highest first, with the top bit set on all but the last. A ninth byte holds eight.
#[inline]
fn varint(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let mut value = 0;
    for (index, &byte) in bytes.iter().enumerate().take(8) {
        value = value << 7 | u64::from(byte & 0x7F);
        if byte < 0x80 {
            return Some((value, &bytes[index + 1..]));
        }
    }
    Some((value << 8 | u64::from(*bytes.get(8)?), &bytes[9..]))
}

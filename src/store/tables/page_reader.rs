//! Reads the table of edges from its pages, several times as fast as SQLite hands out rows.
//!
//! The layout is that of "Database File Format" in SQLite's documentation, under "B-tree Pages" and "Record Format".
//! This knows only the plain case. At anything else, be it damage or a name that spills onto another page, it gives
//! up, and leaves the rest of the table to SQLite.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::adjacency::StoredRow;
use super::page_format::{HEADER_BYTES, INTERIOR, LEAF, NULL};
use crate::store::connection::raw_file::RawFile;
use crate::store::fault::StoreResult;

/// SQLite's own limit.
const DEEPEST: usize = 20;
/// A record up to this long lies whole in its cell, on a page of any size.
const LONGEST_RECORD: u64 = 127;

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
                (SELECT group_concat(name || pk) = 'slot1,snn0,name0' FROM pragma_table_info('snn_adjacency'))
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
    let [HEADER_BYTES, NULL, weight_type, name_type, ref values @ ..] = *rest.get(..length as usize)? else {
        return None;
    };
    let (weight, name) = match (weight_type, values) {
        (8, name) => (0, name),
        (9, name) => (1, name),
        (1, [byte, name @ ..]) => (i32::from(byte.cast_signed()), name),
        (2, [high, low, name @ ..]) => (i16::from_be_bytes([*high, *low]).into(), name),
        (3, [high, middle, low, name @ ..]) => (i32::from_be_bytes([*high, *middle, *low, 0]) >> 8, name),
        _ => return None,
    };
    let name = match name_type {
        NULL if name.is_empty() => ValueRef::Null,
        13..0x80 if usize::from(name_type) == 13 + 2 * name.len() => ValueRef::Text(name),
        _ => return None,
    };
    Some(StoredRow { key: key.cast_signed(), weight: weight.try_into().ok()?, name })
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

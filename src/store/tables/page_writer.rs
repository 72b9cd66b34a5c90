//! Writes the table of edges into a new store page by page, without SQLite.
//!
//! For each row that it inserts under a given key, SQLite searches the table from its root, even if the keys come
//! in order. That makes 23 million rows take several times as long as their bytes do. A table whose rows come in
//! order is simple to lay out, though: full leaves one after another, and then each level above them. The layout is
//! that of "Database File Format" in SQLite's documentation, under "B-tree Pages" and "Record Format".
//!
//! This is only for a file that no connection has open and nobody else can see. All other writes go through SQLite.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

use super::adjacency::EdgeRow;
use super::page_format::{HEADER_BYTES, HEADER_BYTES_WITH_STRENGTH, INTERIOR, LEAF, NULL, REAL};

/// Larger pages load faster, and make scattered reads and updates slower.
pub(crate) const PAGE_BYTES: usize = 8192;
/// SQLite locks bytes at 1 GiB, and keeps nothing in the page that holds them.
const LOCK_PAGE: u32 = (1 << 30) / PAGE_BYTES as u32 + 1;
/// Where the file's header has its number of pages.
const PAGE_COUNT_OFFSET: u64 = 28;
/// An entry of an interior page takes up to 15 bytes: its pointer, a page number and a key.
const MOST_CHILDREN: usize = (PAGE_BYTES - 12) / 15;

/// A page that has been written, and the largest key in it or below it.
#[derive(Clone, Copy)]
struct Child {
    page: u32,
    last_key: u64,
}

/// Takes rows by rising key, none of them negative, and must be [`finish`](Self::finish)ed.
pub(crate) struct TableWriter {
    file: BufWriter<File>,
    page_count: u32,
    root: u32,
    leaf: Page,
    last_key: u64,
    leaves: Vec<Child>,
}

impl TableWriter {
    /// `root` is the page of the table, which must have no index. Fails unless the table is empty, and the file is laid
    /// out as this writer takes for granted.
    pub fn open(path: &Path, root: u32) -> io::Result<Self> {
        let mut file = File::options().read(true).write(true).open(path)?;
        require_expected_layout(&mut file, root)?;
        let page_count = (file.seek(SeekFrom::End(0))? / PAGE_BYTES as u64) as u32;
        let file = BufWriter::with_capacity(1 << 20, file);
        Ok(Self { file, page_count, root, leaf: Page::leaf(), last_key: 0, leaves: Vec::new() })
    }

    #[inline]
    pub fn push(&mut self, row: EdgeRow<'_>) -> io::Result<()> {
        let cell = Cell::of_row(&row);
        if !self.leaf.has_room_for(&cell) {
            self.end_leaf()?;
        }
        self.leaf.add(&cell);
        self.last_key = row.key as u64;
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<File> {
        let mut root = if self.leaves.is_empty() { self.leaf.clone() } else { self.write_interior_levels()? };
        self.file.seek(SeekFrom::Start(u64::from(self.root - 1) * PAGE_BYTES as u64))?;
        self.file.write_all(root.finish())?;
        self.file.seek(SeekFrom::Start(PAGE_COUNT_OFFSET))?;
        self.file.write_all(&self.page_count.to_be_bytes())?;
        self.file.into_inner().map_err(io::IntoInnerError::into_error)
    }

    fn end_leaf(&mut self) -> io::Result<()> {
        let leaf = std::mem::replace(&mut self.leaf, Page::leaf());
        let page = self.append(leaf)?;
        self.leaves.push(Child { page, last_key: self.last_key });
        Ok(())
    }

    /// Returns the root, which has its place already.
    fn write_interior_levels(&mut self) -> io::Result<Page> {
        self.end_leaf()?;
        let mut level = std::mem::take(&mut self.leaves);
        while level.len() > MOST_CHILDREN {
            // Spread evenly, since a page must not be left with a single child.
            let parents = level.len().div_ceil(MOST_CHILDREN);
            let mut above = Vec::new();
            for parent in 0..parents {
                let children = &level[parent * level.len() / parents..(parent + 1) * level.len() / parents];
                let page = self.append(Page::interior(children))?;
                above.push(Child { page, last_key: children[children.len() - 1].last_key });
            }
            level = above;
        }
        Ok(Page::interior(&level))
    }

    /// Returns the page's number, which counts from 1.
    fn append(&mut self, mut page: Page) -> io::Result<u32> {
        if self.page_count + 1 == LOCK_PAGE {
            self.file.write_all(&[0; PAGE_BYTES])?;
            self.page_count += 1;
        }
        self.file.write_all(page.finish())?;
        self.page_count += 1;
        Ok(self.page_count)
    }
}

/// SQLite can be built with other defaults, under which the pages written here would make a corrupt file.
fn require_expected_layout(file: &mut File, root: u32) -> io::Result<()> {
    let root_start = u64::from(root.saturating_sub(1)) * PAGE_BYTES as u64;
    let expected: [(u64, &[u8], &str); 7] = [
        (16, &(PAGE_BYTES as u16).to_be_bytes(), "another size of page"),
        (18, &[1, 1], "a write-ahead log"),
        (20, &[0], "reserved bytes in each page"),
        (44, &4u32.to_be_bytes(), "an older format of records"),
        (52, &0u32.to_be_bytes(), "auto-vacuum"),
        (56, &1u32.to_be_bytes(), "another encoding than UTF-8"),
        (root_start, &[LEAF, 0, 0, 0, 0], "no empty table for the edges"),
    ];
    for (offset, bytes, flaw) in expected {
        let mut found = vec![0; bytes.len()];
        file.seek(SeekFrom::Start(offset))?;
        file.read_exact(&mut found)?;
        if found != bytes {
            return Err(io::Error::other(format!(
                "SQLite made a file with {flaw}; build snndb with SQLite's defaults"
            )));
        }
    }
    Ok(())
}

/// A header, then a pointer to each cell; the cells themselves fill it from the end.
#[derive(Clone)]
struct Page {
    bytes: Vec<u8>,
    cells: u16,
    pointers_end: usize,
    cells_start: usize,
}

impl Page {
    fn new(kind: u8, header_bytes: usize) -> Self {
        let mut bytes = vec![0; PAGE_BYTES];
        bytes[0] = kind;
        Self { bytes, cells: 0, pointers_end: header_bytes, cells_start: PAGE_BYTES }
    }

    fn leaf() -> Self {
        Self::new(LEAF, 8)
    }

    /// The last child stands in the header, and needs no key.
    fn interior(children: &[Child]) -> Self {
        let mut page = Self::new(INTERIOR, 12);
        let (others, last) = children.split_at(children.len() - 1);
        page.bytes[8..12].copy_from_slice(&last[0].page.to_be_bytes());
        for child in others {
            let mut cell = Cell::default();
            cell.push_bytes(&child.page.to_be_bytes());
            cell.push_varint(child.last_key);
            page.add(&cell);
        }
        page
    }

    fn has_room_for(&self, cell: &Cell) -> bool {
        self.pointers_end + 2 + cell.length <= self.cells_start
    }

    fn add(&mut self, cell: &Cell) {
        self.cells_start -= cell.length;
        self.bytes[self.cells_start..][..cell.length].copy_from_slice(&cell.bytes[..cell.length]);
        self.bytes[self.pointers_end..][..2].copy_from_slice(&(self.cells_start as u16).to_be_bytes());
        self.pointers_end += 2;
        self.cells += 1;
    }

    fn finish(&mut self) -> &[u8] {
        self.bytes[3..5].copy_from_slice(&self.cells.to_be_bytes());
        self.bytes[5..7].copy_from_slice(&(self.cells_start as u16).to_be_bytes());
        &self.bytes
    }
}

/// A value of a record: its type, and so many of its lowest bytes.
struct Number {
    kind: u8,
    length: usize,
    bits: u64,
}

impl Number {
    #[inline]
    fn integer(value: u32) -> Self {
        let (kind, length) = match value {
            0 => (8, 0),
            1 => (9, 0),
            2..0x80 => (1, 1),
            0x80..0x8000 => (2, 2),
            0x8000..0x80_0000 => (3, 3),
            0x80_0000..0x8000_0000 => (4, 4),
            _ => (5, 6),
        };
        Self { kind, length, bits: value.into() }
    }

    #[inline]
    fn real(value: f64) -> Self {
        let whole = value as u32;
        if f64::from(whole) == value {
            Self::integer(whole)
        } else {
            Self { kind: REAL, length: 8, bits: value.to_bits() }
        }
    }
}

/// One entry of a page. A copied name is short, so a cell never spills onto another page.
struct Cell {
    bytes: [u8; 48],
    length: usize,
}

impl Default for Cell {
    fn default() -> Self {
        Self { bytes: [0; 48], length: 0 }
    }
}

impl Cell {
    /// The record's length, the key, and the record: a header with each column's type, and then the values.
    #[inline]
    fn of_row(row: &EdgeRow<'_>) -> Self {
        let weight = Number::integer(row.weight);
        let name = row.name.unwrap_or_default();
        let name_type = if row.name.is_some() { 13 + 2 * name.len() as u8 } else { NULL };
        let strength = row.strength.get().map(Number::real);
        let header_bytes = if strength.is_some() { HEADER_BYTES_WITH_STRENGTH } else { HEADER_BYTES };
        let value_bytes = weight.length + name.len() + strength.as_ref().map_or(0, |strength| strength.length);

        let mut cell = Self::default();
        cell.push_bytes(&[header_bytes + value_bytes as u8]);
        cell.push_varint(row.key as u64);
        // The column that is the key is stored as NULL.
        cell.push_bytes(&[header_bytes, NULL, weight.kind, name_type]);
        if let Some(strength) = &strength {
            cell.push_bytes(&[strength.kind]);
        }
        cell.push_number(&weight);
        cell.push_bytes(name);
        if let Some(strength) = &strength {
            cell.push_number(strength);
        }
        cell
    }

    #[inline]
    fn push_number(&mut self, number: &Number) {
        self.push_bytes(&number.bits.to_be_bytes()[8 - number.length..]);
    }

    #[inline]
    fn push_bytes(&mut self, bytes: &[u8]) {
        self.bytes[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }

    /// Seven bits a byte, highest first, with the top bit set on all but the last. A ninth byte holds eight.
    #[inline]
    fn push_varint(&mut self, value: u64) {
        if value >> 56 != 0 {
            for group in (0..8).rev() {
                self.push_bytes(&[(value >> (8 + 7 * group)) as u8 | 0x80]);
            }
            self.push_bytes(&[value as u8]);
            return;
        }
        for group in (1..=value.max(1).ilog2() / 7).rev() {
            self.push_bytes(&[(value >> (7 * group)) as u8 | 0x80]);
        }
        self.push_bytes(&[value as u8 & 0x7F]);
    }
}

#[cfg(test)]
mod tests {
    use rusqlite::Connection;

    use super::*;

    type Expected = (i64, u32, Option<String>, Option<f64>);

    /// Has SQLite check and read a table that was written here, in a file that had `pages_before` pages.
    fn assert_reads_back(rows: &[Expected], pages_before: Option<u32>) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("table.db");
        let schema = "CREATE TABLE t (slot INTEGER PRIMARY KEY, snn INTEGER, name TEXT, strength REAL)";
        Connection::open(&path).unwrap().execute_batch(&format!("PRAGMA page_size = {PAGE_BYTES}; {schema}")).unwrap();
        if let Some(pages) = pages_before {
            File::options().write(true).open(&path).unwrap().set_len(u64::from(pages) * PAGE_BYTES as u64).unwrap();
        }
        let mut writer = TableWriter::open(&path, 2).unwrap();
        for (slot, weight, name, strength) in rows {
            let name = name.as_deref().map(str::as_bytes);
            writer.push(EdgeRow { key: *slot, weight: *weight, name, strength: (*strength).into() }).unwrap();
        }
        writer.finish().unwrap();

        let db = Connection::open(&path).unwrap();
        // The check of one table passes over the unused pages before it.
        let check = if pages_before.is_some() { "PRAGMA integrity_check(t)" } else { "PRAGMA integrity_check" };
        assert_eq!(db.query_row(check, [], |row| row.get::<_, String>(0)).unwrap(), "ok");
        let mut query = db.prepare("SELECT * FROM t").unwrap();
        let found: Vec<Expected> = query.query_map([], |row| row.try_into()).unwrap().map(Result::unwrap).collect();
        assert!(found == rows, "{} rows", rows.len());
    }

    /// With keys, weights, names and strengths of every length.
    fn rows(count: usize) -> Vec<Expected> {
        let mut rng = fastrand::Rng::with_seed(count as u64);
        let mut slots: Vec<i64> = (0..count).map(|_| rng.i64(0..) >> rng.u32(..63)).collect();
        slots.sort_unstable();
        slots.dedup();
        let mut row = |slot| {
            let (weight, name) = (rng.u32(..) >> rng.u32(..32), rng.bool().then(|| "é".repeat(rng.usize(1..=8))));
            let strength = (rng.i64(..) >> rng.u32(..64)) as f64 / f64::from(rng.u8(1..=2));
            (slot, weight, name, rng.bool().then_some(strength))
        };
        slots.into_iter().map(&mut row).collect()
    }

    #[test]
    fn tables_of_one_two_and_three_levels_read_back() {
        for count in [0, 1, 300, 500, 5000, 400_000] {
            assert_reads_back(&rows(count), None);
        }
    }

    #[test]
    fn a_file_of_another_layout_is_refused_and_not_changed() {
        let table = "CREATE TABLE t (slot INTEGER PRIMARY KEY, snn INTEGER, name TEXT)";
        let cases = [
            (format!("PRAGMA page_size = 4096; {table}"), None, "size of page"),
            (format!("PRAGMA journal_mode = WAL; {table}"), None, "write-ahead log"),
            (table.to_owned(), Some((20, 8)), "reserved bytes"),
            (table.to_owned(), Some((47, 1)), "format of records"),
            (format!("PRAGMA auto_vacuum = FULL; {table}"), None, "auto-vacuum"),
            (format!("PRAGMA encoding = 'UTF-16le'; {table}"), None, "encoding"),
            (format!("{table}; INSERT INTO t VALUES (1, 1, NULL)"), None, "no empty table"),
        ];
        for (statements, changed_byte, flaw) in cases {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("table.db");
            let statements = format!("PRAGMA page_size = {PAGE_BYTES}; {statements}");
            Connection::open(&path).unwrap().execute_batch(&statements).unwrap();
            let mut bytes = std::fs::read(&path).unwrap();
            if let Some((offset, value)) = changed_byte {
                bytes[offset] = value;
                std::fs::write(&path, &bytes).unwrap();
            }
            let error = TableWriter::open(&path, 2).err().expect(flaw);
            assert!(error.to_string().contains(flaw), "{error}");
            assert!(std::fs::read(&path).unwrap() == bytes);
        }
    }

    #[test]
    fn the_page_that_sqlite_locks_is_skipped() {
        assert_reads_back(&rows(5000), Some(LOCK_PAGE - 3));
    }
}

//! Writes the large tables and indexes of a new store page by page, without SQLite.
//!
//! For each row that it inserts under a given key, SQLite searches the table from its root, even if the keys come
//! in order. That makes 23 million rows take several times as long as their bytes do. A tree whose rows come in
//! order is simple to lay out, though: full leaves one after another, and then each level above them. The layout is
//! that of "Database File Format" in SQLite's documentation, under "B-tree Pages".
//!
//! This is only for a file that no connection has open and nobody else can see. All other writes go through SQLite.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::page_cells::{CellWriter, SPARE_BYTES};
use super::page_format::{INDEX_INTERIOR, INDEX_LEAF, INTERIOR, LEAF};
use crate::base::stop::checkpoint;

/// Larger pages load faster, and make scattered reads and updates slower.
pub(crate) const PAGE_BYTES: usize = 8192;
/// A row with no more text than this lies whole in its cell, and seven such cells fit a page.
pub(super) const LONGEST_TEXT: usize = 1000;
/// SQLite locks bytes at 1 GiB, and keeps nothing in the page that holds them.
const LOCK_PAGE: u32 = (1 << 30) / PAGE_BYTES as u32 + 1;
/// Where the file's header has its number of pages.
const PAGE_COUNT_OFFSET: u64 = 28;
const LEAF_HEADER_BYTES: usize = 8;
const INTERIOR_HEADER_BYTES: usize = 12;
const POINTER_BYTES: usize = 2;

/// The page that a table or an index starts at.
pub(crate) fn root_of(db: &Connection, name: &str) -> rusqlite::Result<u32> {
    db.query_row("SELECT rootpage FROM sqlite_schema WHERE name = ?", [name], |row| row.get(0))
}

/// Takes one tree after another, and must be [`finish`](Self::finish)ed.
pub(super) struct PageFile {
    file: BufWriter<File>,
    page_count: u32,
}

/// A page that has been written.
struct Child {
    page: u32,
    /// What stands between it and the next in the page above: its last key in a table, and a row of its own in an index.
    divider: Vec<u8>,
}

impl PageFile {
    /// Fails unless the file is laid out as this writer takes for granted. SQLite can be built with other defaults,
    /// under which the pages written here would make a corrupt file.
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::options().read(true).write(true).open(path)?;
        let page_count = (file.metadata()?.len() / PAGE_BYTES as u64) as u32;
        let mut file = Self { file: BufWriter::with_capacity(1 << 20, file), page_count };
        file.require(16, &(PAGE_BYTES as u16).to_be_bytes(), "another size of page")?;
        file.require(18, &[1, 1], "a write-ahead log")?;
        file.require(20, &[0], "reserved bytes in each page")?;
        file.require(44, &4u32.to_be_bytes(), "an older format of records")?;
        file.require(52, &0u32.to_be_bytes(), "auto-vacuum")?;
        file.require(56, &1u32.to_be_bytes(), "another encoding than UTF-8")?;
        Ok(file)
    }

    /// For an empty table with an integer for its key. Its indexes have to be written too.
    pub fn table(&mut self, root: u32) -> io::Result<TableWriter<'_>> {
        self.start_tree(root, LEAF)?;
        Ok(TableWriter { file: self, root, cells: Cells::default(), last_key: 0, leaves: Vec::new() })
    }

    /// Fills an empty index, or a table `WITHOUT ROWID` whose key is its first columns. The rows must be in its order.
    pub fn write_index<'a, const COLUMNS: usize>(
        &mut self,
        root: u32,
        mut rows: impl Iterator<Item = [ValueRef<'a>; COLUMNS]>,
    ) -> io::Result<()> {
        self.start_tree(root, INDEX_LEAF)?;
        let (mut cells, mut leaves) = (Cells::default(), Vec::new());
        while let Some(row) = rows.next() {
            cells.push_row(None, row);
            if cells.overflow_a_leaf() {
                // A divider needs a row after it. If there is no more, the row before is the divider.
                let next = rows.next();
                let divider = cells.len() - if next.is_some() { 1 } else { 2 };
                let page = self.append(&cells.page(INDEX_LEAF, divider, None))?;
                leaves.push(Child { page, divider: cells.get(divider).to_vec() });
                cells.remove_first(divider + 1);
                if let Some(next) = next {
                    cells.push_row(None, next);
                }
            }
        }
        self.finish_tree(root, leaves, cells.page(INDEX_LEAF, cells.len(), None), INDEX_INTERIOR)
    }

    /// Returns the file, to be synced.
    pub fn finish(mut self) -> io::Result<File> {
        self.file.seek(SeekFrom::Start(PAGE_COUNT_OFFSET))?;
        self.file.write_all(&self.page_count.to_be_bytes())?;
        self.file.into_inner().map_err(io::IntoInnerError::into_error)
    }

    fn require(&mut self, offset: u64, expected: &[u8], flaw: &str) -> io::Result<()> {
        let mut found = vec![0; expected.len()];
        self.file.seek(SeekFrom::Start(offset))?;
        self.file.get_mut().read_exact(&mut found)?;
        if found != expected {
            return Err(io::Error::other(format!(
                "SQLite made a file with {flaw}; build snndb with SQLite's defaults"
            )));
        }
        Ok(())
    }

    fn start_tree(&mut self, root: u32, leaf_kind: u8) -> io::Result<()> {
        self.require(start_of(root), &[leaf_kind, 0, 0, 0, 0], "no empty table or index where one was expected")?;
        self.file.seek(SeekFrom::End(0)).map(drop)
    }

    /// Writes the last leaf, and the levels above the leaves.
    fn finish_tree(&mut self, root: u32, mut level: Vec<Child>, last_leaf: Vec<u8>, kind: u8) -> io::Result<()> {
        let mut root_page = last_leaf;
        if !level.is_empty() {
            level.push(Child { page: self.append(&root_page)?, divider: Vec::new() });
            let longest_divider = level.iter().map(|child| child.divider.len()).max().unwrap_or(0);
            let most_children =
                (PAGE_BYTES - INTERIOR_HEADER_BYTES) / (POINTER_BYTES + size_of::<u32>() + longest_divider);
            while level.len() > most_children {
                level = self.write_level_above(&level, most_children, kind)?;
            }
            root_page = interior_page(kind, &level);
        }
        self.file.seek(SeekFrom::Start(start_of(root)))?;
        self.file.write_all(&root_page)
    }

    fn write_level_above(&mut self, level: &[Child], most_children: usize, kind: u8) -> io::Result<Vec<Child>> {
        // Spread evenly, since a page must not be left with a single child.
        let parents = level.len().div_ceil(most_children);
        let mut above = Vec::new();
        for parent in 0..parents {
            let children = &level[parent * level.len() / parents..(parent + 1) * level.len() / parents];
            let page = self.append(&interior_page(kind, children))?;
            above.push(Child { page, divider: children[children.len() - 1].divider.clone() });
        }
        Ok(above)
    }

    /// Returns the page's number, which counts from 1.
    fn append(&mut self, page: &[u8]) -> io::Result<u32> {
        checkpoint();
        if self.page_count + 1 == LOCK_PAGE {
            self.file.write_all(&[0; PAGE_BYTES])?;
            self.page_count += 1;
        }
        self.file.write_all(page)?;
        self.page_count += 1;
        Ok(self.page_count)
    }
}

fn start_of(page: u32) -> u64 {
    u64::from(page.saturating_sub(1)) * PAGE_BYTES as u64
}

/// Takes rows by rising key, and must be [`finish`](Self::finish)ed.
pub(super) struct TableWriter<'a> {
    file: &'a mut PageFile,
    root: u32,
    cells: Cells,
    last_key: u64,
    leaves: Vec<Child>,
}

impl TableWriter<'_> {
    #[inline(always)]
    pub fn push<const COLUMNS: usize>(&mut self, key: u64, row: [ValueRef<'_>; COLUMNS]) -> io::Result<()> {
        self.cells.push_row(Some(key), row);
        if self.cells.overflow_a_leaf() {
            self.write_all_but_the_last_row()?;
        }
        self.last_key = key;
        Ok(())
    }

    pub fn finish(self) -> io::Result<()> {
        self.file.finish_tree(self.root, self.leaves, self.cells.page(LEAF, self.cells.len(), None), INTERIOR)
    }

    fn write_all_but_the_last_row(&mut self) -> io::Result<()> {
        let count = self.cells.len() - 1;
        let page = self.file.append(&self.cells.page(LEAF, count, None))?;
        self.cells.remove_first(count);
        let mut key = [0; 2 * SPARE_BYTES];
        let mut writer = CellWriter::new(&mut key, 0);
        writer.push_varint(self.last_key);
        let length = writer.end;
        self.leaves.push(Child { page, divider: key[..length].to_vec() });
        Ok(())
    }
}

/// The last child stands in the header, and its divider belongs to the level above.
fn interior_page(kind: u8, children: &[Child]) -> Vec<u8> {
    let (others, last) = children.split_at(children.len() - 1);
    let mut cells = Cells::default();
    for child in others {
        cells.push(&[&child.page.to_be_bytes()[..], &child.divider].concat());
    }
    cells.page(kind, cells.len(), Some(last[0].page))
}

/// The cells of the next page, one after another, and perhaps one too many.
struct Cells {
    bytes: Vec<u8>,
    /// Where each starts, and then where the last ends.
    bounds: Vec<usize>,
}

impl Default for Cells {
    fn default() -> Self {
        Self { bytes: vec![0; 2 * PAGE_BYTES], bounds: vec![0] }
    }
}

impl Cells {
    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    fn end(&self) -> usize {
        self.bounds[self.len()]
    }

    fn place_of(&self, cell: usize) -> Range<usize> {
        self.bounds[cell]..self.bounds[cell + 1]
    }

    fn get(&self, cell: usize) -> &[u8] {
        &self.bytes[self.place_of(cell)]
    }

    fn push(&mut self, cell: &[u8]) {
        self.bounds.push(self.end() + cell.len());
        let place = self.place_of(self.len() - 1);
        self.bytes[place].copy_from_slice(cell);
    }

    #[inline(always)]
    fn push_row<const COLUMNS: usize>(&mut self, key: Option<u64>, row: [ValueRef<'_>; COLUMNS]) {
        let end = self.end();
        let mut writer = CellWriter::new(&mut self.bytes, end);
        writer.push_row(key, row);
        self.bounds.push(writer.end);
    }

    #[inline]
    fn overflow_a_leaf(&self) -> bool {
        LEAF_HEADER_BYTES + POINTER_BYTES * self.len() + self.end() > PAGE_BYTES
    }

    fn remove_first(&mut self, count: usize) {
        let (start, end) = (self.bounds[count], self.end());
        self.bytes.copy_within(start..end, 0);
        self.bounds.drain(..count);
        for bound in &mut self.bounds {
            *bound -= start;
        }
    }

    /// With the first `count` cells. A page has a header, then a pointer to each cell, and the cells at its end.
    fn page(&self, kind: u8, count: usize, last_child: Option<u32>) -> Vec<u8> {
        let first_cell = PAGE_BYTES - self.bounds[count];
        let mut page = Vec::with_capacity(PAGE_BYTES);
        page.extend([kind, 0, 0]);
        page.extend((count as u16).to_be_bytes());
        page.extend((first_cell as u16).to_be_bytes());
        page.push(0);
        page.extend(last_child.into_iter().flat_map(u32::to_be_bytes));
        page.extend(self.bounds[..count].iter().flat_map(|start| ((first_cell + start) as u16).to_be_bytes()));
        page.resize(first_cell, 0);
        page.extend_from_slice(&self.bytes[..self.bounds[count]]);
        page
    }
}

#[cfg(test)]
mod tests {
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
        let mut file = PageFile::open(&path).unwrap();
        let mut table = file.table(2).unwrap();
        for (slot, weight, name, strength) in rows {
            let (weight, strength) =
                (ValueRef::Integer((*weight).into()), strength.map_or(ValueRef::Null, ValueRef::Real));
            table.push(*slot as u64, [ValueRef::Null, weight, name.as_deref().into(), strength]).unwrap();
        }
        table.finish().unwrap();
        file.finish().unwrap();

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
    fn an_index_reads_back_wherever_its_last_page_ends() {
        let folder = tempfile::tempdir().unwrap();
        for (count, padding) in (0..140).map(|count| (count, LONGEST_TEXT - 6)).chain([(3000, 500), (90_000, 0)]) {
            let path = folder.path().join(format!("{count}.db"));
            let schema = "CREATE TABLE t (name TEXT PRIMARY KEY, number INTEGER) WITHOUT ROWID";
            let settings = format!("PRAGMA synchronous = OFF; PRAGMA page_size = {PAGE_BYTES}");
            Connection::open(&path).unwrap().execute_batch(&format!("{settings}; {schema}")).unwrap();
            let row = |row: i64| (format!("{row:06}{}", "x".repeat(padding >> (row % 7 / 6))), (row - 9) * row * row);
            let rows: Vec<(String, i64)> = (0..count).map(row).collect();
            let mut file = PageFile::open(&path).unwrap();
            file.write_index(2, rows.iter().map(|(name, number)| [name.as_str().into(), ValueRef::Integer(*number)]))
                .unwrap();
            file.finish().unwrap();

            let db = Connection::open(&path).unwrap();
            assert_eq!(db.query_row("PRAGMA integrity_check", [], |row| row.get::<_, String>(0)).unwrap(), "ok");
            let mut query = db.prepare("SELECT * FROM t").unwrap();
            let found = query.query_map([], |row| <(String, i64)>::try_from(row)).unwrap().map(Result::unwrap);
            assert!(found.eq(rows), "{count} rows");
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
            let error = PageFile::open(&path).and_then(|mut file| file.table(2).map(drop)).expect_err(flaw);
            assert!(error.to_string().contains(flaw), "{error}");
            assert!(std::fs::read(&path).unwrap() == bytes);
        }
    }

    #[test]
    fn the_page_that_sqlite_locks_is_skipped() {
        assert_reads_back(&rows(5000), Some(LOCK_PAGE - 3));
    }
}

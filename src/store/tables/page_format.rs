//! What `page_reader` and `page_writer` both know of SQLite's file format.

/// The first byte of a table's page that lists other pages.
pub(super) const INTERIOR: u8 = 0x05;
/// The first byte of one that holds rows.
pub(super) const LEAF: u8 = 0x0D;
/// The same two of an index, and of a table `WITHOUT ROWID`.
pub(super) const INDEX_INTERIOR: u8 = 0x02;
pub(super) const INDEX_LEAF: u8 = 0x0A;

/// The type of a column with no value.
pub(super) const NULL: u8 = 0;
/// The type of a 64-bit float. A column of reals has whole numbers as integers, where those are shorter.
pub(super) const REAL: u8 = 7;

//! Reads the bytes of a store through SQLite's own handle on the file.
//!
//! A handle of ours would not do: closing it would drop every lock that the process holds on the file.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use rusqlite::{Connection, ffi};

use crate::store::fault::StoreResult;

/// A file that holds just what the connection sees, for as long as that changes nothing.
pub(crate) struct RawFile<'db> {
    file: NonNull<ffi::sqlite3_file>,
    connection: PhantomData<&'db Connection>,
}

impl<'db> RawFile<'db> {
    /// For a connection in a transaction, whose lock keeps other writers out. Gives `None` if some pages may be
    /// elsewhere: in a write-ahead log, or only in the cache, as after a change and in a temporary store.
    pub fn of(db: &'db Connection) -> StoreResult<Option<Self>> {
        let mode: String = db.pragma_query_value(Some("main"), "journal_mode", |row| row.get(0))?;
        let is_temporary = db.path() == Some("");
        // In this mode SQLite opens its journal before it changes the first page.
        let is_unchanged = mode == "delete" && open_file(db, ffi::SQLITE_FCNTL_JOURNAL_POINTER).is_none();
        if db.is_autocommit() || is_temporary || !is_unchanged {
            return Ok(None);
        }
        Ok(open_file(db, ffi::SQLITE_FCNTL_FILE_POINTER).map(|file| Self { file, connection: PhantomData }))
    }

    /// Whether `buffer` could be filled.
    pub fn read(&self, offset: u64, buffer: &mut [u8]) -> bool {
        let (Ok(length), Ok(offset)) = (c_int::try_from(buffer.len()), i64::try_from(offset)) else { return false };
        let file = self.file.as_ptr();
        // SAFETY: the main file stays open as long as the connection, which is borrowed and used by this thread alone.
        // `xRead` writes at most `length` bytes.
        unsafe {
            let Some(read) = (*(*file).pMethods).xRead else { return false };
            read(file, buffer.as_mut_ptr().cast(), length, offset) == ffi::SQLITE_OK
        }
    }
}

/// The main database's file or its journal, if that is open.
fn open_file(db: &Connection, which: c_int) -> Option<NonNull<ffi::sqlite3_file>> {
    let mut file: *mut ffi::sqlite3_file = ptr::null_mut();
    // SAFETY: both operations store one pointer to a `sqlite3_file` that the connection owns.
    unsafe {
        ffi::sqlite3_file_control(db.handle(), c"main".as_ptr(), which, (&raw mut file).cast());
        NonNull::new(file).filter(|file| !file.as_ref().pMethods.is_null())
    }
}

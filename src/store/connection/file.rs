//! What must hold of a file, and of those beside it, before SQLite may have it.
//!
//! On opening `NAME`, SQLite plays back and deletes `NAME-journal` and `NAME-wal`. That is right for a
//! store, and destroys data for any other file.

use std::fmt::Write;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, OpenFlags};

use crate::base::{Error, Result};
use crate::store::schema::migrate;
use crate::system::staged;

const SQLITE_SIGNATURE: &[u8] = b"SQLite format 3\0";
/// SQLite's limit on a full path, and most file systems' on a name, less the room that `-journal` needs.
const LONGEST_PATH: usize = 512 - "-journal".len();
const LONGEST_NAME: usize = 255 - "-journal".len();

/// Fails unless the header shows a store that this release can open. Touches no file.
pub(crate) fn require_store(path: &Path) -> Result<()> {
    if !path.metadata().map_err(Error::io(path))?.is_file() {
        return Err(Error::NotAStore(path.to_owned()));
    }
    match peek(path) {
        Ok(header) => migrate::require_known_format(&header, path).map_err(|fault| fault.into_error(path))?,
        Err(error) => {
            // SQLite gives no reason. The system does, and a graph file may lie where no store can.
            let start = first_bytes(path, SQLITE_SIGNATURE.len()).map_err(Error::io(path))?;
            if start != SQLITE_SIGNATURE {
                return Err(Error::NotAStore(path.to_owned()));
            }
            require_short_path(path, path)?;
            return Err(Error::io(path)(io::Error::other(error.to_string())));
        }
    }
    // The journals lie beside the file itself, not beside a link to it.
    journals(&path.canonicalize().map_err(Error::io(path))?)?;
    Ok(())
}

/// Whether SQLite takes the file for a database with something in it. Touches no file, and drops no lock.
pub(crate) fn opens_as_a_database(path: &Path) -> bool {
    const SMALLEST_PAGE: u64 = 512;
    path.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() >= SMALLEST_PAGE)
        && peek(path).and_then(|header| header.execute_batch("PRAGMA application_id")).is_ok()
}

/// Fails if attaching the database of this name, which may be a `file:` URI, could destroy another file.
pub(crate) fn require_safe_to_attach(name: &str) -> Result<()> {
    let path = path_in_uri(name).unwrap_or_else(|| name.into());
    if path.as_os_str().is_empty() {
        return Ok(());
    }
    if path.is_file() {
        let header = peek(&path).and_then(|header| header.execute_batch("PRAGMA application_id"));
        if header.is_err_and(|error| error.sqlite_error_code() == Some(ErrorCode::NotADatabase)) {
            return Err(Error::Sql(format!("{} is not a SQLite database, so it cannot be attached", path.display())));
        }
    }
    journals(&staged::resolve(&path))?;
    Ok(())
}

/// The `/a b` of `file:///a%20b?mode=ro`.
fn path_in_uri(name: &str) -> Option<PathBuf> {
    let mut path = name.strip_prefix("file:")?.split(['?', '#']).next()?;
    if let Some(with_host) = path.strip_prefix("//") {
        path = &with_host[with_host.find('/')?..];
    }
    let mut pieces = path.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?);
        bytes.extend(&piece.as_bytes()[2..]);
    }
    // As in `file:///C:/graph.db`.
    if cfg!(windows) && matches!(bytes[..], [b'/', _, b':', ..]) {
        bytes.remove(0);
    }
    String::from_utf8(bytes).ok().map(PathBuf::from)
}

/// A connection for reading the header. Being immutable, it takes no lock and looks at no other file.
///
/// A plain read would not do: closing any handle on a file drops all locks that the process holds on
/// it, unless the handle is SQLite's own.
fn peek(path: &Path) -> rusqlite::Result<Connection> {
    let mut uri = String::from("file:");
    for byte in Path::new(".").join(path).as_os_str().as_encoded_bytes() {
        _ = write!(uri, "%{byte:02X}");
    }
    uri.push_str("?immutable=1");
    let db = Connection::open_with_flags(uri, OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI)?;
    // In the middle of another process's write, the file can be shorter than its header says.
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_WRITABLE_SCHEMA, true)?;
    Ok(db)
}

/// Fails if `path` is too long for SQLite to keep a database there. The error names `shown_as`.
pub(crate) fn require_short_path(path: &Path, shown_as: &Path) -> Result<()> {
    let full = staged::resolve(path);
    let name_bytes = full.file_name().unwrap_or_default().len();
    let cause = if full.as_os_str().len() > LONGEST_PATH {
        "its full path is too long for SQLite, which takes about 500 bytes; use a folder with a shorter path".into()
    } else if name_bytes > LONGEST_NAME {
        format!("its name is too long to leave room for SQLite's journal; use one of up to {LONGEST_NAME} bytes")
    } else {
        return Ok(());
    };
    Err(Error::io(shown_as)(io::Error::new(io::ErrorKind::InvalidFilename, cause)))
}

/// The journals beside `path`. Fails if another kind of file has such a name, since SQLite would delete it.
pub(crate) fn journals(path: &Path) -> Result<Vec<PathBuf>> {
    // An empty journal, one that is not yet synced, a rollback journal, and a write-ahead log.
    const STARTS: [&[u8]; 4] = [b"", b"\0\0\0", b"\xD9\xD5\x05", b"\x37\x7F\x06"];
    let mut journals = Vec::new();
    for suffix in ["-journal", "-wal"] {
        let mut journal = path.to_owned();
        journal.as_mut_os_string().push(suffix);
        match first_bytes(&journal, 3) {
            Ok(start) if STARTS.contains(&start.as_slice()) => journals.push(journal),
            Err(_) if !journal.is_dir() => {}
            _ => {
                let cause = "SQLite needs this name for a database's journal; rename the file or the database";
                return Err(Error::io(dunce::simplified(&journal))(io::Error::other(cause)));
            }
        }
    }
    Ok(journals)
}

fn first_bytes(path: &Path, count: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(count as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

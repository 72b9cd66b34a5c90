//! Binary files that are not read, named by their first bytes.

use std::path::Path;

use crate::base::Error;
use crate::input::model::{Parsed, Problem};

pub const SAVE_AS_CSV: &str = "save its edge table as CSV";
pub const UNPACK: &str = "unpack it and import the file inside";
const DATABASE: &str = "a SQLite database";
const USE_THE_DATABASE: &str =
    "if it is a snndb store, give it as the store and not as a graph file; otherwise save its edge table as CSV";

/// Offset, signature, what the file is, and what to do with it.
const BINARY_KINDS: &[(usize, &[u8], &str, &str)] = &[
    (0, b"PK\x05\x06", "an empty zip archive", "download it again"),
    (0, b"\xD0\xCF\x11\xE0", "an Excel workbook (xls) or another Office file", SAVE_AS_CSV),
    (0, b"ARROW1\0", "an Arrow (Feather) file", SAVE_AS_CSV),
    (0, b"SQLite format 3\0", DATABASE, USE_THE_DATABASE),
    (0, b"\x04\x22\x4D\x18", "compressed with lz4", "unpack it, or pipe it in from lz4 -dc"),
    (0, b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1A\x07", "a RAR archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (0, b"%PDF-", "a PDF document", SAVE_AS_CSV),
    (0, b"\x89PNG", "a PNG image", "import an edge list"),
    (0, b"\x89HDF", "an HDF5 file", SAVE_AS_CSV),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", "write the matrix in Matrix Market format"),
    (0, b"X\n\0\0\0", "an R data file", SAVE_AS_CSV),
    (0, b"RDX3\nX", "an R data file", SAVE_AS_CSV),
    (0, b"\x80\x04", "a Python pickle", SAVE_AS_CSV),
    (0, b"\x80\x05", "a Python pickle", SAVE_AS_CSV),
];

pub fn refuse(head: &[u8]) -> Parsed<()> {
    for &(offset, signature, kind, remedy) in BINARY_KINDS {
        if head.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(not_read(kind, remedy));
        }
    }
    Ok(())
}

pub fn refusal_of_a_database(path: &Path) -> Error {
    not_read(DATABASE, USE_THE_DATABASE).into_error(&path.to_string_lossy())
}

pub fn not_read(kind: &str, remedy: &str) -> Problem {
    Problem::unsupported(format!("it is {kind}, which snndb does not read; {remedy}"))
}

//! Undoes compression, and turns away binary files, both by their first bytes.

use std::io::{self, Cursor, Read};

use super::limits;
use super::problem::{Parsed, Problem};
use crate::base::ProblemKind;

const HEAD_BYTES: u64 = 4096;

const SAVE_AS_CSV: &str = "save its edge table as CSV";
const UNPACK: &str = "unpack it and import the file inside";

/// Offset, signature, what the file is, and what to do with it.
const BINARY_KINDS: &[(usize, &[u8], &str, &str)] = &[
    (0, b"PK\x03\x04", "a zip archive", UNPACK),
    (0, b"PK\x05\x06", "an empty zip archive", "download it again"),
    (0, b"\xD0\xCF\x11\xE0", "an Excel workbook (xls) or another Office file", SAVE_AS_CSV),
    (0, b"PAR1\x15", "a Parquet file", SAVE_AS_CSV),
    (0, b"PAR1\0", "a Parquet file", SAVE_AS_CSV),
    (0, b"ARROW1\0", "an Arrow (Feather) file", SAVE_AS_CSV),
    (
        0,
        b"SQLite format 3\0",
        "a SQLite database",
        "if it is a snndb store, give it as the store and not as a graph file; otherwise save its edge table as CSV",
    ),
    (0, b"\xFD7zXZ\0", "compressed with xz", "unpack it, or pipe it in from xz -dc"),
    (0, b"\x04\x22\x4D\x18", "compressed with lz4", "unpack it, or pipe it in from lz4 -dc"),
    (0, b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1A\x07", "a RAR archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (0, b"%PDF-", "a PDF document", SAVE_AS_CSV),
    (0, b"\x89PNG", "a PNG image", "import an edge list"),
    (0, b"\x89HDF", "an HDF5 file", SAVE_AS_CSV),
    (0, b"\x93NUMPY", "a NumPy array", "write it as text with numpy.savetxt(..., fmt='%d')"),
    (0, b"MATLAB 5.0 MAT", "a MATLAB file", "write the matrix in Matrix Market format"),
    (0, b"X\n\0\0\0", "an R data file", SAVE_AS_CSV),
    (0, b"RDX3\nX", "an R data file", SAVE_AS_CSV),
    (0, b"\x80\x04", "a Python pickle", SAVE_AS_CSV),
    (0, b"\x80\x05", "a Python pickle", SAVE_AS_CSV),
];

/// A file's content after decompression.
pub(super) struct Content<'a> {
    /// Yields `head` too.
    pub bytes: Box<dyn Read + 'a>,
    pub head: Vec<u8>,
    /// The compressions that were undone, outermost first.
    pub layers: Vec<&'static str>,
}

pub(super) fn open<'a>(mut bytes: Box<dyn Read + 'a>) -> Parsed<Content<'a>> {
    let mut layers = Vec::new();
    while layers.len() <= limits::LAYERS {
        let mut head = Vec::new();
        bytes.by_ref().take(HEAD_BYTES).read_to_end(&mut head).map_err(|error| read_failure(&layers, &error))?;
        let whole = Cursor::new(head.clone()).chain(bytes);
        let (layer, inner): (_, Box<dyn Read>) = match head[..] {
            [0x1F, 0x8B, ..] => ("gzip", Box::new(flate2::read::MultiGzDecoder::new(whole))),
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => {
                ("zstd", Box::new(zstd::Decoder::new(whole).map_err(|error| Problem::malformed(error.to_string()))?))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..] | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => {
                ("bzip2", Box::new(bzip2::read::MultiBzDecoder::new(whole)))
            }
            _ => {
                refuse_binary(&head)?;
                return Ok(Content { bytes: Box::new(whole), head, layers });
            }
        };
        layers.push(layer);
        bytes = inner;
    }
    Err(Problem::past_limit(format!("it is compressed more than {} times over; {UNPACK}", limits::LAYERS)))
}

pub(super) fn read_failure(layers: &[&str], error: &io::Error) -> Problem {
    match layers.last() {
        Some(layer) if error.raw_os_error().is_none() => Problem::malformed(format!(
            "the {layer} data is cut short or damaged ({error}); copy or download the file again"
        )),
        _ => Problem::new(ProblemKind::System, error.to_string()),
    }
}

fn refuse_binary(head: &[u8]) -> Parsed<()> {
    let contains = |mark: &[u8]| memchr::memmem::find(head, mark).is_some();
    let known = BINARY_KINDS
        .iter()
        .find(|(offset, signature, ..)| head.get(*offset..).is_some_and(|rest| rest.starts_with(signature)));
    let (kind, remedy) = match known {
        None => return Ok(()),
        Some(_)
            if head.starts_with(b"PK")
                && (contains(b"xl/") || contains(b"[Content_Types].xml") || contains(b"docProps/")) =>
        {
            ("an Excel workbook (xlsx) or another zipped Office file", SAVE_AS_CSV)
        }
        Some(_) if head.starts_with(b"PK") && contains(b"opendocument") => ("an OpenDocument file", SAVE_AS_CSV),
        Some(&(_, _, kind, remedy)) => (kind, remedy),
    };
    Err(Problem::unsupported(format!("it is {kind}, which snndb does not read; {remedy}")))
}

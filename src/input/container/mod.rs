//! Takes off what is around a file's text: compression, a zip archive, or the binary form of a table. Each is told
//! by its first bytes.

mod archive;
mod binary;
mod compression;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "xlsx")]
mod workbook;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};

use archive::Archive;
pub(crate) use binary::refusal_of_a_database;
use compression::Compression;

use super::problem::{Parsed, Problem, shortened};
use super::spreadsheet_damage::AlteredCells;
use super::text::Text;
use super::{InputFormat, ReadOptions, limits};
use crate::base::ProblemKind;

const HEAD_BYTES: u64 = 4096;

/// The bytes of a file.
pub(super) struct Bytes<'a> {
    pub stream: Box<dyn Read + 'a>,
    /// The same bytes, if they lie in a file that can be read in any order.
    pub file: Option<File>,
}

/// A terminal reports the end once for each Ctrl-D, and waits for more if it is asked again.
struct EndsOnce<R>(Option<R>);

impl<R: Read> Read for EndsOnce<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(stream) = &mut self.0 else { return Ok(0) };
        let bytes = stream.read(buffer)?;
        if bytes == 0 && !buffer.is_empty() {
            self.0 = None;
        }
        Ok(bytes)
    }
}

impl<'a> Bytes<'a> {
    pub fn of_stream(stream: impl Read + 'a) -> Self {
        Self { stream: Box::new(EndsOnce(Some(stream))), file: None }
    }

    /// `wrap` may watch the reading.
    pub fn of_file<R: Read + 'a>(file: File, wrap: impl FnOnce(File) -> R) -> io::Result<Self> {
        let second_handle = if file.metadata()?.is_file() { Some(file.try_clone()?) } else { None };
        Ok(Self { stream: Box::new(wrap(file)), file: second_handle })
    }

    /// Archives and Parquet files have their index at the end, so a stream of one is kept in a temporary file.
    fn into_file(self, layers: &[&str]) -> Parsed<File> {
        /// Only a stream that was compressed can be far larger than what the user holds.
        const MOST_UNCOMPRESSED: u64 = 4 << 30;
        match self.file {
            Some(file) => Ok(file),
            None => spool(self.stream, if layers.is_empty() { u64::MAX } else { MOST_UNCOMPRESSED }, layers),
        }
    }
}

/// Which sheet of a workbook is wanted.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "xlsx"), expect(dead_code))]
pub(super) enum Sheet<'a> {
    Named(&'a str),
    OfLinks,
    OfNodes,
}

/// What was around a text.
#[derive(Clone, Default)]
pub(super) struct Wrapping {
    /// The compressions and archives, outermost first.
    pub layers: Vec<&'static str>,
    /// The name of the file that was taken from an archive.
    pub member: Option<String>,
    /// The binary format whose cells the text spells out.
    pub table: Option<InputFormat>,
    pub sheet: Option<String>,
    /// Doubts about the cells, which their text no longer shows.
    pub warnings: Vec<Problem>,
    pub notes: Vec<Problem>,
    pub altered_cells: AlteredCells,
}

/// What is inside.
pub(super) enum Unwrapped<'a> {
    Bytes(Content<'a>),
    /// The cells of a binary table.
    #[cfg_attr(not(any(feature = "parquet", feature = "xlsx")), expect(dead_code))]
    Cells(Text<'static>, Wrapping),
}

/// A file's text, not yet decoded.
pub(super) struct Content<'a> {
    /// Yields `head` too.
    pub bytes: Box<dyn Read + 'a>,
    pub head: Vec<u8>,
    pub wrapping: Wrapping,
}

impl Content<'_> {
    pub fn is_numpy_array(&self) -> bool {
        self.head.starts_with(b"\x93NUMPY")
    }
}

pub(super) fn open<'a>(mut bytes: Bytes<'a>, sheet: Sheet<'_>, options: &ReadOptions) -> Parsed<Unwrapped<'a>> {
    let mut wrapping = Wrapping::default();
    while wrapping.layers.len() <= limits::LAYERS {
        let mut head = Vec::new();
        let read = bytes.stream.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
        read.map_err(|error| read_failure(&wrapping.layers, &error))?;
        bytes.stream = Box::new(Cursor::new(head.clone()).chain(bytes.stream));

        if let Some(compression) = Compression::of(&head) {
            wrapping.layers.push(compression.name());
            bytes = Bytes::of_stream(compression.undo(bytes.stream));
        } else if head.starts_with(b"PK\x03\x04") {
            let mut archive = Archive::open(bytes.into_file(&wrapping.layers)?)?;
            if archive.is_workbook() {
                return open_workbook(archive, sheet, wrapping);
            }
            let (name, file) = archive.unpack_the_graph()?;
            wrapping.layers.push("zip");
            wrapping.member = Some(name);
            bytes = Bytes::of_file(file, |file| file).map_err(|error| read_failure(&[], &error))?;
        } else if head.starts_with(b"PAR1\x15") || head.starts_with(b"PAR1\0") {
            return open_parquet(bytes.into_file(&wrapping.layers)?, options, wrapping);
        } else {
            binary::refuse(&head)?;
            return Ok(Unwrapped::Bytes(Content { bytes: bytes.stream, head, wrapping }));
        }
    }
    let finding = format!("it is compressed more than {} times over; {}", limits::LAYERS, binary::UNPACK);
    Err(Problem::past_limit(finding))
}

#[cfg(feature = "xlsx")]
fn open_workbook(archive: Archive, sheet: Sheet<'_>, mut wrapping: Wrapping) -> Parsed<Unwrapped<'static>> {
    wrapping.table = Some(InputFormat::Xlsx);
    let csv = workbook::sheet_as_csv(archive, sheet, &mut wrapping)?;
    Ok(Unwrapped::Cells(Text::whole(csv, super::text::Origin::Cells), wrapping))
}

#[cfg(not(feature = "xlsx"))]
fn open_workbook(_: Archive, _: Sheet<'_>, _: Wrapping) -> Parsed<Unwrapped<'static>> {
    Err(left_out("an Excel workbook", "xlsx"))
}

#[cfg(feature = "parquet")]
fn open_parquet(file: File, options: &ReadOptions, mut wrapping: Wrapping) -> Parsed<Unwrapped<'static>> {
    let (table, warning) = parquet::ParquetTable::open(file, options)?;
    wrapping.table = Some(InputFormat::Parquet);
    wrapping.warnings.extend(warning);
    Ok(Unwrapped::Cells(Text::of_table(table), wrapping))
}

#[cfg(not(feature = "parquet"))]
fn open_parquet(_: File, _: &ReadOptions, _: Wrapping) -> Parsed<Unwrapped<'static>> {
    Err(left_out("a Parquet file", "parquet"))
}

#[cfg(not(all(feature = "parquet", feature = "xlsx")))]
fn left_out(kind: &str, feature: &str) -> Problem {
    Problem::unsupported(format!("it is {kind}, and this build lacks the feature {feature}; {}", binary::SAVE_AS_CSV))
}

/// Copies a stream to a temporary file that has no name, and so vanishes with the process.
fn spool(stream: impl Read, most_bytes: u64, layers: &[&str]) -> Parsed<File> {
    let cannot_keep = |error: io::Error| {
        let finding = format!("cannot unpack it in the temporary folder ({error}); set TMPDIR to a folder with room");
        Problem::new(ProblemKind::System, finding)
    };
    let mut file = tempfile::tempfile().map_err(cannot_keep)?;
    let copied = io::copy(&mut stream.take(most_bytes.saturating_add(1)), &mut file).map_err(|error| {
        if error.kind() == io::ErrorKind::StorageFull { cannot_keep(error) } else { read_failure(layers, &error) }
    })?;
    if copied > most_bytes {
        return Err(too_large_unpacked(most_bytes));
    }
    file.rewind().map_err(cannot_keep)?;
    Ok(file)
}

fn too_large_unpacked(most_bytes: u64) -> Problem {
    Problem::past_limit(format!(
        "unpacked, it is larger than the limit of {} MiB; if that is expected, unpack it or save it as CSV yourself",
        most_bytes >> 20
    ))
}

pub(super) fn read_failure(layers: &[&str], error: &io::Error) -> Problem {
    if let Some(problem) = error.get_ref().and_then(|inner| inner.downcast_ref::<Problem>()) {
        return problem.clone();
    }
    match layers.last() {
        Some(layer) if error.raw_os_error().is_none() => damaged(layer, error),
        _ => Problem::new(ProblemKind::System, error.to_string()),
    }
}

fn damaged(kind: &str, cause: &dyn std::fmt::Display) -> Problem {
    let cause = shortened(cause);
    Problem::malformed(format!("the {kind} data is cut short or damaged ({cause}); copy or download the file again"))
}

/// Runs another crate's parser, which may panic on damage that it did not foresee.
#[cfg(any(feature = "parquet", feature = "xlsx"))]
fn guarded<T>(kind: &str, parse: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse));
    outcome.unwrap_or_else(|_| Err(damaged(kind, &"its parts contradict each other")))
}

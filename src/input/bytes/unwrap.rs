//! Takes off what is around a file's text: compression, and a zip archive. Each is told by its first bytes,
//! as is a table in binary form.

use std::fs::File;
use std::io::{self, Cursor, Read};

use super::archive::Archive;
use super::binary;
use super::compression::Compression;
use super::faults::{read_failure, spool};
use super::parts::{self, Part};
use crate::input::model::{Parsed, Problem, limits};

const HEAD_BYTES: u64 = 4096;

/// The bytes of a file.
pub struct Bytes<'a> {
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

/// What was around a text.
#[derive(Clone, Default)]
pub struct Wrapping {
    /// The compressions and archives, outermost first.
    pub layers: Vec<&'static str>,
    /// The name of the file that was taken from an archive.
    pub member: Option<String>,
}

/// What is inside.
#[cfg_attr(not(all(feature = "parquet", feature = "xlsx")), expect(dead_code))]
pub enum Unwrapped<'a> {
    Text(Content<'a>),
    Workbook(Archive),
    Parquet(Vec<Part>),
}

/// A file's text, not yet decoded.
pub struct Content<'a> {
    /// Yields `head` too.
    pub bytes: Box<dyn Read + 'a>,
    pub head: Vec<u8>,
    pub layers: Vec<&'static str>,
}

impl Content<'_> {
    pub fn is_numpy_array(&self) -> bool {
        self.head.starts_with(b"\x93NUMPY")
    }
}

/// What a path holds.
pub enum Raw<'a> {
    File(Bytes<'a>),
    Folder(std::path::PathBuf),
}

/// Tells `wrapping` what was taken off.
pub fn take_off<'a>(raw: Raw<'a>, wrapping: &mut Wrapping) -> Parsed<Unwrapped<'a>> {
    let mut bytes = match raw {
        Raw::File(bytes) => bytes,
        Raw::Folder(folder) => match parts::in_folder(&folder)? {
            parts if parts.is_empty() => Bytes::of_stream(Box::new(std::io::empty())),
            parts => return Ok(Unwrapped::Parquet(parts)),
        },
    };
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
                return Ok(Unwrapped::Workbook(archive));
            }
            let (name, file) = archive.unpack_the_graph()?;
            wrapping.layers.push("zip");
            wrapping.member = Some(name);
            bytes = Bytes::of_file(file, |file| file).map_err(|error| read_failure(&[], &error))?;
        } else if parts::is_parquet(&head) {
            return Ok(Unwrapped::Parquet(vec![Part::Whole(bytes.into_file(&wrapping.layers)?)]));
        } else {
            binary::refuse(&head)?;
            return Ok(Unwrapped::Text(Content { bytes: bytes.stream, head, layers: wrapping.layers.clone() }));
        }
    }
    let finding = format!("it is compressed more than {} times over; {}", limits::LAYERS, binary::UNPACK);
    Err(Problem::past_limit(finding))
}

//! Opens a path, and reports how much of it has been read.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::unwrap::{Bytes, Raw};
use crate::base::{Error, Event, Progress, Result};

/// A file that is ready to be read.
pub struct Opened<'a> {
    /// As it was given.
    pub name: String,
    pub path: Option<PathBuf>,
    pub raw: Raw<'a>,
}

impl<'a> Opened<'a> {
    pub fn of_stream(name: &str, stream: impl Read + 'a) -> Self {
        Self { name: name.to_owned(), path: None, raw: Raw::File(Bytes::of_stream(stream)) }
    }

    /// The path `-` is standard input.
    pub fn of_path(path: &Path, progress: &'a Progress) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::of_stream("standard input", io::stdin().lock()));
        }
        let raw = if path.is_dir() {
            Raw::Folder(path.to_owned())
        } else {
            let file = File::open(path).map_err(Error::io(path))?;
            let size = file.metadata().map_err(Error::io(path))?.len();
            Raw::File(Bytes::of_file(file, |file| Metered { file, size, done: 0, progress }).map_err(Error::io(path))?)
        };
        Ok(Self { name: path.to_string_lossy().into_owned(), path: dunce::canonicalize(path).ok(), raw })
    }
}

/// A file that reports how much of it has been read.
struct Metered<'a> {
    file: File,
    size: u64,
    done: u64,
    progress: &'a Progress,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.file.read(buffer)?;
        self.done += bytes as u64;
        if self.size > 0 {
            self.progress.emit(Event::Advanced("read", (self.done as f64 / self.size as f64).min(1.0)));
        }
        Ok(bytes)
    }
}

//! From files to a graph: bytes, decompression, decoding, a format's reader, named links.

mod annotations;
mod cells;
mod container;
mod decode;
mod formats;
pub(crate) mod frames;
mod labels;
mod limits;
mod numbers;
mod options;
mod point_files;
mod problem;
mod reader;
mod selection;
mod sink;
mod source;
mod spreadsheet_damage;
mod suspicions;
mod table;
mod text;
mod trial;
mod weights;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use annotations::{AnnotateOptions, Annotations};
use container::Bytes;
pub(crate) use container::refusal_of_a_database;
pub use options::{InputFormat, ReadOptions};
use reader::GraphReader;
pub use selection::Selection;

use crate::base::{Error, Event, Progress, Remark, Result};
use crate::graph::{Attributes, Graph};
use crate::points::{PointOptions, Points};

/// A graph, with an account of how its files were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// What was kept.
    pub graph: Graph,
    /// What GML, GraphML, GEXF and JSON files say of their nodes, and the other columns of a table of points.
    pub attributes: Attributes,
    /// One report for each file.
    pub files: Vec<FileReport>,
    /// Links dropped for joining a node to itself.
    pub self_links: u64,
    /// Links dropped for having been listed before.
    pub repeats: u64,
    /// Links dropped by [`ReadOptions::min_weight()`] or [`ReadOptions::max_weight()`].
    pub weak_links: u64,
    /// Links dropped by [`ReadOptions::strict_ids()`], and those to rows that a table of nearest neighbours lacks.
    pub outside_links: u64,
    /// Lines dropped by [`ReadOptions::skip_bad_lines()`].
    pub bad_lines: u64,
    /// For an approximate search among points, the share of the true neighbours that it found, in a sample.
    pub recall: Option<f64>,
    /// Decisions that the user should know of, and signs that a file may not have been read as its author
    /// meant. Show them.
    pub remarks: Vec<Remark>,
    /// The messages of the remarks that are no warnings.
    pub notes: Vec<String>,
    /// The messages of the remarks that are warnings.
    pub warnings: Vec<String>,
}

/// How one file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct FileReport {
    /// Its name, as it was given.
    pub name: String,
    /// Its full path, if it has one.
    pub path: Option<PathBuf>,
    /// Its format, compression, encoding, separator, header and columns, in words.
    pub reading: String,
    /// The links it listed, those that were dropped included.
    pub links: u64,
    /// Which graph was taken from it.
    pub selection: Selection,
}

impl From<Graph> for Input {
    fn from(graph: Graph) -> Self {
        Self {
            graph,
            attributes: Attributes::default(),
            files: Vec::new(),
            self_links: 0,
            repeats: 0,
            weak_links: 0,
            outside_links: 0,
            bad_lines: 0,
            recall: None,
            remarks: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl Input {
    /// Reads files into one graph. The path `-` is standard input.
    ///
    /// ```
    /// use snndb::{Input, Progress, ReadOptions};
    ///
    /// let input = Input::read(&["examples/ingredients.csv"], &ReadOptions::default(), &Progress::default())?;
    /// assert_eq!(input.graph.edge_count(), 79);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Io`] if a file cannot be opened, and those of [`from_reader`](Self::from_reader).
    pub fn read(paths: &[impl AsRef<Path>], options: &ReadOptions, progress: &Progress) -> Result<Self> {
        if let Some(linking) = &options.points {
            let [path] = paths else { return Err(Error::InvalidArgument("points are read from one file".into())) };
            return point_files::read(open(path.as_ref(), progress)?, options, linking, progress);
        }
        let mut reader = GraphReader::new(options)?;
        progress.phase("read", || paths.iter().try_for_each(|path| reader.add(open(path.as_ref(), progress)?)))?;
        progress.phase("build", || reader.finish())
    }

    /// Reads one file's content from any source. `name` appears in messages, and its extension is a hint.
    ///
    /// ```
    /// use snndb::{Input, ReadOptions};
    ///
    /// let options = ReadOptions::default().source("to").target("from");
    /// let input = Input::from_reader("mail.csv", "from,to\nann,bo\n".as_bytes(), &options)?;
    /// assert_eq!(input.graph.links().collect::<Vec<_>>(), [(1, 0)]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if the content is malformed, ambiguous or has no edges, [`Error::InvalidArgument`] for
    /// an option that is never valid, and [`Error::TooLarge`].
    pub fn from_reader(name: &str, content: impl Read, options: &ReadOptions) -> Result<Self> {
        let file = Opened { name: name.to_owned(), path: None, bytes: Bytes::of_stream(content) };
        if let Some(linking) = &options.points {
            return point_files::read(file, options, linking, &Progress::default());
        }
        let mut reader = GraphReader::new(options)?;
        reader.add(file)?;
        reader.finish()
    }

    /// Links each point to its nearest others, by distance and then by name order.
    ///
    /// ```
    /// use snndb::{Input, PointOptions, Points, Progress};
    ///
    /// let points = Points::new(vec![0.0, 1.0, 5.0], 1)?;
    /// let input = Input::from_points(points, &PointOptions::default().k(1), &Progress::default())?;
    /// assert_eq!(input.graph.links().collect::<Vec<_>>(), [(0, 1), (1, 0), (2, 1)]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless k is from 1 to one less than the number of points, for two points of one name,
    /// and under [`Metric::Cosine`](crate::Metric::Cosine) for a point of zeros; and [`Error::TooLarge`].
    pub fn from_points(points: Points, options: &PointOptions, progress: &Progress) -> Result<Self> {
        point_files::link(points, options, progress)
    }

    fn add_remark(&mut self, remark: Remark) {
        if remark.is_warning {
            self.warnings.push(remark.to_string());
        } else {
            self.notes.push(remark.to_string());
        }
        self.remarks.push(remark);
    }
}

/// A file that is ready to be read.
struct Opened<'a> {
    /// As it was given.
    name: String,
    path: Option<PathBuf>,
    bytes: Bytes<'a>,
}

fn open<'a>(path: &Path, progress: &'a Progress) -> Result<Opened<'a>> {
    if path == Path::new("-") {
        return Ok(Opened { name: "standard input".into(), path: None, bytes: Bytes::of_stream(io::stdin().lock()) });
    }
    let file = File::open(path).map_err(Error::io(path))?;
    let size = file.metadata().map_err(Error::io(path))?.len();
    let bytes = Bytes::of_file(file, |file| Metered { file, size, done: 0, progress }).map_err(Error::io(path))?;
    Ok(Opened { name: path.to_string_lossy().into_owned(), path: path.canonicalize().ok(), bytes })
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

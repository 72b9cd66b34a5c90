//! The ways to read a graph.

use std::io::Read;
use std::path::Path;

use super::bytes::Opened;
use super::link_files::GraphReader;
use super::model::{Input, ReadOptions, Selection};
use super::point_files;
use crate::base::{Error, Progress, Result};
use crate::points::{PointOptions, Points};

impl Input {
    /// Reads files into one graph. The path `-` is standard input, and a folder is one table in parts of Parquet.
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
        Self::read_after(None, paths, options, progress)
    }

    /// For a batch, `imported` is how the files of its store were read.
    pub(crate) fn read_after(
        imported: Option<&[Selection]>,
        paths: &[impl AsRef<Path>],
        options: &ReadOptions,
        progress: &Progress,
    ) -> Result<Self> {
        if let Some(linking) = &options.points {
            let [path] = paths else { return Err(Error::InvalidArgument("points are read from one file".into())) };
            return point_files::read(Opened::of_path(path.as_ref(), progress)?, options, linking, progress);
        }
        let mut reader = GraphReader::new(options, imported)?;
        progress.phase("read", || {
            paths.iter().try_for_each(|path| reader.add(Opened::of_path(path.as_ref(), progress)?))
        })?;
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
        let file = Opened::of_stream(name, content);
        if let Some(linking) = &options.points {
            return point_files::read(file, options, linking, &Progress::default());
        }
        let mut reader = GraphReader::new(options, None)?;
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

    /// Takes nearest neighbours that were found elsewhere: for each point its name, and the places of its neighbours
    /// among the points, from 0, with their distances. A list may have the point itself too. A store of such points
    /// takes no new ones.
    ///
    /// ```
    /// let lists = [("a", vec![(0, 0.0), (1, 1.0)]), ("b", vec![(1, 0.0), (0, 1.0)]), ("c", vec![(2, 0.0), (1, 4.0)])];
    /// let input = snndb::Input::from_neighbors(lists)?;
    /// assert_eq!(input.graph.links().collect::<Vec<_>>(), [(0, 1), (1, 0), (2, 1)]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a list with no other point, a place that no point has, a distance that is negative
    /// or not finite, and two points of one name.
    pub fn from_neighbors<S: AsRef<str>>(lists: impl IntoIterator<Item = (S, Vec<(usize, f64)>)>) -> Result<Self> {
        point_files::of_lists(lists)
    }
}

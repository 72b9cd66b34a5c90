//! Points with their names.

use super::layout::Layout;
use crate::base::{Error, Result};
use crate::graph::{MAX_NODES, Names, require_name};

/// Squares of larger values could overflow when they are added up.
pub(crate) const LARGEST_VALUE: f64 = 1e150;

/// Points in any number of dimensions. [`Input::from_points`](crate::Input::from_points) links them.
#[derive(Clone, Debug)]
pub struct Points {
    pub(crate) values: Vec<f64>,
    pub(crate) dimensions: usize,
    /// One for each row.
    pub(crate) names: Names,
    /// Whether the names only count the rows from 0.
    pub(crate) are_numbered: bool,
    pub(crate) layout: Layout,
}

impl Points {
    /// Takes the coordinates of one point after another, and names the points by their numbers from 0.
    ///
    /// ```
    /// let points = snndb::Points::new(vec![0.0, 0.0, 3.0, 4.0], 2)?.named(["origin", "corner"])?;
    /// assert_eq!(points.count(), 2);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the values fill whole rows and each is a finite number up to 1e150 in size,
    /// and [`Error::TooLarge`].
    pub fn new(values: Vec<f64>, dimensions: usize) -> Result<Self> {
        if dimensions == 0 || !values.len().is_multiple_of(dimensions) {
            return Err(Error::InvalidArgument(format!("{} values are no whole rows of {dimensions}", values.len())));
        }
        if let Some(place) = values.iter().position(|value| value.is_nan() || value.abs() > LARGEST_VALUE) {
            let (row, column, value) = (place / dimensions, place % dimensions, values[place]);
            return Err(Error::InvalidArgument(format!(
                "row {row}, column {column} (both from 0) is {value:e}, and must be a finite number up to {LARGEST_VALUE:e}"
            )));
        }
        let count = values.len() / dimensions;
        if count > MAX_NODES {
            return Err(Error::TooLarge(format!("there are {count} points, and the limit is {MAX_NODES}")));
        }
        let mut names = Names::default();
        (0..count).for_each(|row| names.push(itoa::Buffer::new().format(row)));
        Ok(Self { are_numbered: true, ..Self::of(values, dimensions, names) })
    }

    /// For values and names that are known to be sound.
    pub(crate) fn of(values: Vec<f64>, dimensions: usize, names: Names) -> Self {
        Self { values, dimensions, names, are_numbered: false, layout: Layout::plain(dimensions) }
    }

    /// Gives each point a name. That they differ is checked when the points are linked.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another number of names than of points, and for one that is empty or holds a NUL.
    pub fn named<S: AsRef<str>>(mut self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        let count = self.count();
        (self.names, self.are_numbered) = (Names::default(), false);
        for name in names {
            let name = name.as_ref();
            require_name(name)?;
            self.names.push(name);
        }
        if self.names.len() != count {
            return Err(Error::InvalidArgument(format!("there are {count} points and {} names", self.names.len())));
        }
        Ok(self)
    }

    /// For a table of distances whose rows have no names: those of its columns, if each has one of its own.
    pub(crate) fn named_by_its_columns(mut self) -> Self {
        if let Some(titles) = self.layout.titles().filter(|titles| titles.len() == self.count()) {
            self.names = Names::default();
            titles.into_iter().for_each(|title| self.names.push(title));
            self.are_numbered = false;
        }
        self
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.values.len() / self.dimensions
    }

    /// Puts the `others` after these. They have as many dimensions.
    pub(crate) fn append(&mut self, others: &Self) {
        self.values.extend_from_slice(&others.values);
        others.names.iter().for_each(|name| self.names.push(name));
    }

    #[inline]
    pub(crate) fn row(&self, row: u32) -> &[f64] {
        &self.values[row as usize * self.dimensions..][..self.dimensions]
    }
}

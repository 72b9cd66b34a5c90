//! Where in its table the coordinates and the name of a point stood.

use crate::base::{Error, Result};

/// Columns count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// Empty if the table had none.
    pub header: Vec<String>,
    /// The number of columns.
    pub width: usize,
    /// The column of each dimension. That of a vector comes once for each of its items.
    pub coordinates: Vec<usize>,
    /// The column that names the points.
    pub names: Option<usize>,
    /// The same columns in the order in which the user listed them. Empty if they were guessed.
    pub chosen: Vec<usize>,
}

impl Layout {
    /// For a table of nothing but coordinates.
    pub(crate) fn plain(dimensions: usize) -> Self {
        Self { width: dimensions, coordinates: (0..dimensions).collect(), ..Self::default() }
    }

    /// The column that has this name, in any letter case.
    pub(crate) fn column_called(&self, name: &str) -> Option<usize> {
        let exactly = self.header.iter().position(|own| own == name);
        exactly.or_else(|| self.header.iter().position(|own| own.to_lowercase() == name.to_lowercase()))
    }

    /// The name of each dimension, if each has one of its own. pandas' 0, 1, 2 only count the columns.
    pub(super) fn titles(&self) -> Option<Vec<&str>> {
        let mut titles = Vec::new();
        for &column in &self.coordinates {
            let title = self.header.get(column).filter(|title| !title.is_empty())?;
            if self.column_called(title) != Some(column) {
                return None;
            }
            titles.push(title.as_str());
        }
        let only_count = titles.iter().zip(0..).all(|(title, place): (_, usize)| title.parse() == Ok(place));
        (!only_count).then_some(titles)
    }

    /// For each of these dimensions, the one of `batch` that it is: by name, else by column, else in order.
    pub(super) fn order_of(&self, batch: &Self) -> Result<Vec<usize>> {
        let (expected, found) = (self.coordinates.len(), batch.coordinates.len());
        if found != expected {
            let columns = self.with_each_column_once();
            let titles = columns.titles().map(|titles| format!(" ({})", first_few(&titles))).unwrap_or_default();
            return Err(Error::InvalidArgument(format!(
                "the new points have {found} coordinate(s), and the others have {expected}{titles}; give them the same \
                 columns, or list the columns to take"
            )));
        }
        let [own, theirs] = [self, batch].map(|layout| layout.coordinates.chunk_by(|a, b| a == b).collect::<Vec<_>>());
        if own.len() != theirs.len() {
            // One has a vector where the other has a column for each item.
            return Ok((0..expected).collect());
        }
        let mut order = Vec::new();
        for (place, dimensions) in
            self.with_each_column_once().order_of_columns(&batch.with_each_column_once())?.into_iter().zip(own)
        {
            if theirs[place].len() != dimensions.len() {
                return Err(Error::InvalidArgument(
                    "the vectors of the new points have other lengths than those of the others".into(),
                ));
            }
            let first: usize = theirs[..place].iter().map(|earlier| earlier.len()).sum();
            order.extend(first..first + dimensions.len());
        }
        Ok(order)
    }

    fn with_each_column_once(&self) -> Self {
        let mut layout = self.clone();
        layout.coordinates.dedup();
        layout
    }

    /// The same for layouts with as many columns, and one dimension in each.
    fn order_of_columns(&self, batch: &Self) -> Result<Vec<usize>> {
        let dimension_at = |column: usize| batch.coordinates.iter().position(|&other| other == column);
        let was_chosen = !batch.chosen.is_empty();
        // The first that was listed for the batch is the first that was for the import, and so on.
        let as_listed = |(dimension, column): (usize, &usize)| {
            let place = self.chosen.iter().position(|listed| listed == column).unwrap_or(dimension);
            batch.chosen.get(place).and_then(|&listed| dimension_at(listed)).unwrap_or(dimension)
        };
        let in_order = || self.coordinates.iter().enumerate().map(as_listed).collect();
        let (Some(titles), Some(others)) = (self.titles(), batch.titles()) else {
            let by_column: Option<Vec<usize>> = self.coordinates.iter().map(|&column| dimension_at(column)).collect();
            return Ok(by_column.filter(|_| !was_chosen).unwrap_or_else(in_order));
        };
        match titles.iter().map(|title| dimension_at(batch.column_called(title)?)).collect() {
            Some(by_name) => Ok(by_name),
            None if was_chosen => Ok(in_order()),
            None => Err(Error::InvalidArgument(format!(
                "the coordinates of the new points are called {}, and those of the others {}; rename them, or list their \
                 columns in the order of those",
                first_few(&others),
                first_few(&titles)
            ))),
        }
    }
}

fn first_few(titles: &[&str]) -> String {
    const SHOWN: usize = 5;
    let quoted: Vec<String> = titles.iter().take(SHOWN).map(|title| format!("{title:?}")).collect();
    quoted.join(", ") + if titles.len() > SHOWN { " and more" } else { "" }
}

//! Gathers the rows of a file of points.

use crate::base::Setting;
use crate::graph::{Attributes, Interner};
use crate::input::model::{LineResult, Problem, check_name, excerpt, first_few, parse_weight, truth_value, unexpected};
use crate::input::plan::{ColumnKind, Columns, RowNumbers, Spelling};
use crate::input::words::{numbers, vectors};
use crate::points::{LARGEST_VALUE, Points};

pub struct Collector {
    columns: Columns,
    coordinates: Vec<usize>,
    name_column: Option<usize>,
    empty_columns: Vec<usize>,
    /// Each attribute's column and key.
    keys: Vec<(usize, String)>,
    values: Vec<f64>,
    names: Interner,
    attributes: Attributes,
    /// Skipped ones included, so that a point keeps the number of its row.
    rows: u64,
}

pub struct Collected {
    pub points: Points,
    pub attributes: Attributes,
    /// By which to name a dimension.
    pub columns: Columns,
    /// The coordinates in words, with their names if they have any.
    pub summary: String,
    pub note: Option<Problem>,
}

impl Collector {
    pub fn new(columns: Columns) -> Self {
        let name_column = columns.of_kind(ColumnKind::Name).next();
        Self {
            coordinates: columns.of_kind(ColumnKind::Coordinate).collect(),
            name_column,
            empty_columns: columns.of_kind(ColumnKind::Empty).collect(),
            keys: columns.of_kind(ColumnKind::Attribute).map(|column| (column, columns.key(column))).collect(),
            columns,
            values: Vec::new(),
            names: Interner::default(),
            attributes: Attributes::default(),
            rows: 0,
        }
    }

    pub fn width(&self) -> usize {
        self.columns.kinds.len()
    }

    pub fn has_names(&self) -> bool {
        self.name_column.is_some()
    }

    /// Counts a row that could not even be split.
    pub fn skip_row(&mut self) {
        self.rows += 1;
    }

    pub fn push_text<'a>(&mut self, cell: impl Fn(usize) -> &'a str) -> LineResult<()> {
        let has_decimal_commas = self.columns.has_decimal_commas;
        let with_comma = |text: &str| match has_decimal_commas {
            true => text.replacen(',', ".", 1).parse().ok(),
            false => parse_weight(text).ok(),
        };
        let number = |column| cell(column).parse().ok().or_else(|| with_comma(cell(column)));
        self.push(number, |column| cell(column).into())
    }

    /// `number` gives a cell's value if it has one, and `text` its spelling.
    pub fn push<'a>(
        &mut self,
        number: impl Fn(usize) -> Option<f64>,
        text: impl Fn(usize) -> std::borrow::Cow<'a, str>,
    ) -> LineResult<()> {
        let (row, start, points) = (self.rows, self.values.len(), self.names.names().len());
        self.rows += 1;
        let name = self.name_column.map_or_else(|| self.columns.row_numbers.of(row).to_string().into(), &text);
        check_name(&name)?;
        if let Some(&column) = self.empty_columns.iter().find(|&&column| !text(column).is_empty()) {
            let expected = format!("nothing in {}, as in the first rows", self.columns.title(column));
            return Err(unexpected(&text(column), &expected));
        }
        for &column in &self.coordinates {
            let values = &mut self.values;
            let mut push =
                |value: Option<f64>| value.filter(|value| value.abs() <= LARGEST_VALUE).map(|value| values.push(value));
            let fault = match self.columns.spellings[column] {
                Spelling::Number => push(number(column)).is_none().then(|| "a finite number".to_owned()),
                Spelling::Truth => push(truth_value(&text(column))).is_none().then(|| "true or false".to_owned()),
                Spelling::Vector(length) => {
                    let pushed = vectors::items(&text(column))
                        .try_fold(0, |count, item| push(item.parse().ok()).map(|()| count + 1));
                    (pushed != Some(length)).then(|| match text(column).contains("...") {
                        true => "the whole list, and not NumPy's abbreviation with three dots,".to_owned(),
                        false => format!("a list of {length} finite numbers"),
                    })
                }
            };
            if let Some(expected) = fault {
                self.values.truncate(start);
                let (title, point) = (self.columns.title(column), excerpt(&name));
                return Err(unexpected(
                    &text(column),
                    &format!("{expected} in {title}, in the row of the point {point}"),
                ));
            }
        }
        if (self.names.intern(&name) as usize) < points {
            self.values.truncate(start);
            let problem = Problem::malformed(format!("an earlier point is named {} too", excerpt(&name)));
            return Err(problem.advise("to go by row numbers", [Setting::IgnoreLabels.to(true)]));
        }
        for (column, key) in &self.keys {
            let cell = text(*column);
            // Among words, `NA` may be Namibia.
            if !["", "?", "NaN", "nan"].contains(&&*cell) {
                self.attributes.insert(&name, key, numbers::among_words(&cell));
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Collected {
        let layout = self.columns.layout();
        let dimensions = layout.coordinates.len();
        let note = (!self.keys.is_empty()).then(|| {
            let keys = first_few(self.keys.iter().map(|(_, key)| key.as_str()));
            let note = Problem::unused(format!("{} column(s) were not taken as coordinates: {keys}", self.keys.len()));
            let has_a_vector = dimensions > self.coordinates.len();
            if has_a_vector { note.advise("to take others than the vector", [Setting::Columns.any()]) } else { note }
        });
        let mut summary = format!("points in {dimensions} dimension(s)");
        if self.coordinates.iter().all(|&column| self.columns.name(column).is_some()) {
            summary +=
                &format!(" ({})", first_few(self.coordinates.iter().filter_map(|&column| self.columns.name(column))));
        }
        let points = Points {
            are_numbered: self.name_column.is_none() && self.columns.row_numbers == RowNumbers::default(),
            layout,
            ..Points::of(self.values, dimensions, self.names.into_names())
        };
        Collected { points, attributes: self.attributes, columns: self.columns, summary, note }
    }
}

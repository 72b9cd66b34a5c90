//! The first rows of a table, with what every rule wants to know of them.

use super::rows::{Column, MOST_COLUMNS, Row, usual_width};
use crate::input::model::{InputFormat, Parsed, Problem, ReadOptions};
use crate::input::plan::{Dialect, Heading, Reading};
use crate::input::words::{names, nouns};

pub struct Table<'a> {
    /// With an empty name in front where R left that of its row names out.
    pub heading: Heading,
    /// The titles and the header too.
    pub all_rows: &'a [Row],
    /// The data.
    pub rows: &'a [Row],
    pub width: usize,
    pub dialect: &'a Dialect,
    /// Whether the file ends with these rows.
    pub is_whole: bool,
    pub options: &'a ReadOptions,
    /// The pairs of columns whose names say that they are the ends, the surest first.
    pub named_pairs: Vec<[usize; 2]>,
    pub twin_pairs: Vec<[usize; 2]>,
    /// The columns that are not empty, the weights or surely the row numbers.
    pub usable: Vec<usize>,
    /// The first two of those.
    pub first_pair: [usize; 2],
    /// The columns that surely number or name the rows.
    pub row_numbers: Vec<usize>,
    pub numbering: Numbering,
    columns: Vec<Column<'a>>,
    no_column: Column<'a>,
}

/// Whether the first usable column numbers the rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Numbering {
    None,
    /// It may, in a table too small to tell.
    Faint,
    /// It may as well as not.
    Possible,
    /// The same, and the header lacks a name, so it is not known which columns the others belong to.
    UnderShortHeader,
    Sure,
}

impl<'a> Table<'a> {
    /// Nothing is known of its columns until it is surveyed.
    pub fn new(
        all_rows: &'a [Row],
        heading: Heading,
        dialect: &'a Dialect,
        is_whole: bool,
        options: &'a ReadOptions,
    ) -> Self {
        let rows = &all_rows[heading.rows()..];
        let width = usual_width(rows).max(heading.names.len());
        // Ragged rows reach beyond the usual width.
        let columns = (0..width.clamp(MOST_COLUMNS, names::MOST_NAMES)).map(|index| Column::new(rows, index)).collect();
        Self {
            heading,
            all_rows,
            rows,
            width,
            dialect,
            is_whole,
            options,
            named_pairs: Vec::new(),
            twin_pairs: Vec::new(),
            usable: Vec::new(),
            first_pair: [0, 1],
            row_numbers: Vec::new(),
            numbering: Numbering::None,
            columns,
            no_column: Column::default(),
        }
    }

    pub fn has_header(&self) -> bool {
        self.heading.line.is_some()
    }

    /// Whether a mark such as a colon stood after the first cell of each row.
    pub fn is_listing(&self) -> bool {
        self.dialect.listing.is_some()
    }

    pub fn is_even(&self) -> bool {
        self.rows.iter().all(|row| row.cells.len() == self.width)
    }

    pub fn has_given_ends(&self) -> bool {
        (self.options.source.is_some() && self.options.target.is_some()) || self.options.inherited.ends.is_some()
    }

    /// `V1` and `V2` are no pair where `V3` and more follow.
    pub fn names_a_pair(&self) -> bool {
        !self.named_pairs.is_empty() && !names::are_serial(self.names())
    }

    /// Whether the first two names are like `user_id,friend_id`, `team1,team2` or `init_node,term_node`. Records start
    /// like `patient,site`, and a matrix like `team1,team2,team3`.
    pub fn starts_with_names_of_nodes(&self) -> bool {
        let [source, target] = self.first_pair.map(|end| self.name(end));
        let are_things = nouns::is_a_thing(source) && nouns::is_a_thing(target);
        let are_tied = nouns::is_role(source) || nouns::is_role(target) || self.twin_pairs.contains(&self.first_pair);
        let are_called_nodes = [source, target].iter().all(|name| names::normal(name).contains("node"));
        let start_a_series = self.usable.get(2).is_some_and(|&third| names::have_one_stem(target, self.name(third)));
        ((are_things && are_tied) || are_called_nodes) && !start_a_series
    }

    /// Whether the ends were taken for coming first, and neither the header nor the options named them.
    pub fn is_by_place(&self, ends: [usize; 2]) -> bool {
        ends == self.first_pair && self.named_pairs.is_empty() && !self.has_given_ends()
    }

    /// Whether the rows have one cell more than the header, so that its names may belong to the next columns.
    pub fn has_a_short_header(&self) -> bool {
        self.heading.takes_a_row && self.names().len() + 1 == usual_width(self.rows)
    }

    /// Whether nothing but its looks says that the table has a link on each row, between these ends.
    pub fn leaves_shape_open(&self, ends: [usize; 2]) -> bool {
        let options = self.options;
        let is_told = options.format.is_some() || options.names_columns() || self.has_given_ends();
        // R calls any columns `V1`, `V2` and so on, or `X1`, `X2`.
        let has_made_up_names = matches!(ends.map(|end| self.name(end)), ["V1", "V2"] | ["X1", "X2"]);
        let may_have_shifted_names = ends == self.first_pair && self.has_a_short_header();
        let is_unnamed = self.is_by_place(ends) || has_made_up_names || may_have_shifted_names;
        is_unnamed && !is_told && !options.two_mode && !options.transpose
    }

    /// Empty where there is no header.
    pub fn names(&self) -> &[String] {
        &self.heading.names
    }

    pub fn name(&self, column: usize) -> &str {
        self.names().get(column).map_or("", String::as_str)
    }

    pub fn column(&self, index: usize) -> &Column<'a> {
        self.columns.get(index).unwrap_or(&self.no_column)
    }

    /// How many different values the two columns share.
    pub fn shared(&self, [first, second]: [usize; 2]) -> usize {
        self.column(first).shared_with(self.column(second))
    }

    /// The column that an option names, or numbers from 1.
    pub fn resolve(&self, given: &str) -> Parsed<usize> {
        names::find_column(self.names(), self.width, given)
    }

    /// Adds the options that ask for another reading.
    pub fn advise(&self, mut problem: Problem, reading: Reading) -> Problem {
        problem.advice.extend(reading.advice(self.dialect.origin, self.names()));
        problem
    }

    /// By the header, as pandas and R write it, or because the first column holds words.
    pub fn has_row_names(&self) -> bool {
        let is_one_short = self.heading.takes_a_row && self.names().len() + 1 == self.width;
        is_one_short || (self.has_header() && names::is_row_number(self.name(0))) || self.column(0).is_words()
    }

    /// For a table of numbers, in which a first row of `0, 1, 2, ...` may be the header that pandas makes up.
    pub fn heading_or_column_numbers(&self) -> Heading {
        const ROWS_PER_EXCEPTION: usize = 10;
        let counts_columns = |row: &Row| row.cells.iter().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
        let may_be_a_link = self.width <= 2 && self.options.format != Some(InputFormat::NearestNeighbors);
        let is_open = !self.has_header() && self.options.header.is_none() && !may_be_a_link;
        // Row 0 may list itself and then rows 1 and 2. In that case the other rows start with themselves too.
        let others = self.rows.iter().zip(0..).filter(|(row, number)| row.cell(0).parse() != Ok(*number)).count();
        let rows_start_with_themselves = others * ROWS_PER_EXCEPTION <= self.rows.len();
        if is_open && self.rows.first().is_some_and(counts_columns) && !rows_start_with_themselves {
            return Heading::at(self.all_rows, self.heading.titles);
        }
        self.heading.clone()
    }

    /// The rows below that heading.
    pub fn rows_under_column_numbers(&self) -> &'a [Row] {
        &self.all_rows[self.heading_or_column_numbers().rows()..]
    }
}

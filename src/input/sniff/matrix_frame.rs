//! What is around the cells of a matrix: names of columns, names of rows, both or neither.

use hashbrown::HashSet;

use super::rows::{Column, MOST_COLUMNS, Row, lacks_the_corner, usual_width};
use super::table::Table;
use crate::input::model::{is_decimal, is_number, whole_number};
use crate::input::plan::{Heading, Origin};
use crate::input::words::matrices::{first_not_among, stand_for, value_of};
use crate::input::words::names;

pub struct Frame<'a> {
    pub heading: Heading,
    pub column_names: Option<Vec<String>>,
    /// The cell above the row names.
    pub corner: Option<&'a str>,
    pub has_row_names: bool,
    /// How many columns come before the cells: none, the names, or row numbers and then the names.
    pub margin: usize,
    pub rows: &'a [Row],
    /// The number of columns of cells.
    pub width: usize,
}

impl<'a> Frame<'a> {
    pub fn of(table: &Table<'a>) -> Self {
        let titles = table.heading.titles + usize::from(starts_with_its_size(table));
        let header = table.all_rows.get(titles).filter(|_| has_a_header(table, &table.all_rows[titles..]));
        let heading = match header {
            Some(_) => Heading::at(table.all_rows, titles),
            None => Heading::bare(table.all_rows, titles),
        };
        let rows = &table.all_rows[titles + usize::from(header.is_some())..];
        let fields = usual_width(rows);
        let last_is_empty = Column::new(rows, fields - 1).cells.is_empty();

        let lacks_the_corner = header.is_some_and(|header| lacks_the_corner(header.cells.len(), rows, fields));
        let starts_with_names = lacks_the_corner || starts_with_names(table, header, rows);
        let has_row_numbers = !lacks_the_corner && header.is_some_and(|header| has_names_after_numbers(header, rows));
        let margin = if has_row_numbers { 2 } else { usize::from(starts_with_names) };
        let has_row_names = margin > 0;
        let corner = header.filter(|_| has_row_names && !lacks_the_corner).map(|header| header.cell(margin - 1));

        // Lines may end in a separator.
        let mut column_names = header.map(|header| header.cells[if corner.is_some() { margin } else { 0 }..].to_vec());
        if let Some(names) = &mut column_names {
            names.pop_if(|name| name.is_empty());
        }
        let cells = fields - margin;
        let unnamed_width = if last_is_empty && cells == rows.len() + 1 { cells - 1 } else { cells };
        let width = column_names.as_ref().map_or(unnamed_width, Vec::len);
        Self { heading, column_names, corner, has_row_names, margin, rows, width }
    }

    pub fn cell(&self, row: usize, column: usize) -> &'a str {
        self.rows[row].cell(column + self.margin)
    }

    /// The names of the rows, or their first cells where they have none.
    pub fn row_names(&self) -> Column<'a> {
        Column::new(self.rows, self.margin.saturating_sub(1))
    }

    /// Those of the first rows, and those of the columns.
    pub fn names(&self) -> Option<(Vec<String>, &[String])> {
        let columns = self.column_names.as_deref().filter(|_| self.has_row_names)?;
        Some((self.rows.iter().map(|row| row.cell(self.margin - 1).to_owned()).collect(), columns))
    }

    pub fn has_two_sets_of_names(&self) -> bool {
        let Some((rows, columns)) = self.names() else { return false };
        let rows_are_made_up = self.may_have_made_up_rows() && stand_for(&rows, columns);
        !stand_for(columns, &rows) && !rows_are_made_up && first_not_among(&rows, columns).is_some()
    }

    /// Row names under a name of their own were not made up, even if they count from 1.
    pub fn may_have_made_up_rows(&self) -> bool {
        self.corner.is_none_or(names::is_row_number)
    }

    /// The cells of the first columns.
    pub fn cells(&self) -> impl Iterator<Item = &'a str> {
        let columns = 0..self.width.min(MOST_COLUMNS);
        (0..self.rows.len()).flat_map(move |row| columns.clone().map(move |column| self.cell(row, column)))
    }

    /// A few bad cells make a bad matrix, and not an edge list.
    pub fn holds_numbers(&self) -> bool {
        const CELLS_PER_EXCEPTION: usize = 9;
        let bad_cells = self.cells().filter(|cell| value_of(cell).is_none()).count();
        bad_cells < self.rows.len() && bad_cells * CELLS_PER_EXCEPTION <= self.cells().count()
    }
}

pub fn is_one_or_zero(cell: &str) -> bool {
    !cell.is_empty() && matches!(value_of(cell), Some(0.0 | 1.0))
}

/// Whether all cells after the first of each row are.
pub fn are_ones_and_zeros(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.cells.iter().skip(1).take(MOST_COLUMNS).all(|cell| is_one_or_zero(cell)))
}

/// As in PHYLIP, and in many exercises.
fn starts_with_its_size(table: &Table<'_>) -> bool {
    let [first, second, ..] = &table.all_rows[table.heading.titles..] else { return false };
    let fits = |size: usize| [size, size.saturating_add(1)].contains(&second.cells.len());
    first.filled().count() == 1 && first.cell(0).parse().is_ok_and(fits) && first.cells.len() < second.cells.len()
}

pub fn are_distinct(cells: &[String]) -> bool {
    cells.iter().collect::<HashSet<_>>().len() == cells.len()
}

fn has_a_header(table: &Table<'_>, rows: &[Row]) -> bool {
    let Some((first, below)) = rows.split_first() else { return false };
    if let Some(given) = table.options.header {
        return given;
    }
    let names = &first.cells[1..];
    if table.dialect.origin == Origin::NamedColumns || names.iter().any(|cell| value_of(cell).is_none()) {
        return true;
    }
    // The rest is about names that are numbers.
    let has_fractions =
        is_number(first.cell(0)) && names.iter().any(|name| whole_number(name).is_none() && is_decimal(name));
    let may_have_row_names = Column::new(below, 0).never_repeats() && !has_fractions;
    let repeats_row_names = below.len() > 2 && names.iter().zip(below).all(|(name, row)| name == row.cell(0));
    // An empty first cell may also be just the first of the diagonal.
    let has_empty_corner = first.cell(0).is_empty() && table.heading.takes_a_row && are_distinct(names);
    let is_a_row_too_many = match table.is_whole {
        true => below.len() == first.cells.len() && are_distinct(&first.cells),
        false => table.heading_or_column_numbers().takes_a_row,
    };
    let names_stand_out =
        below.len() > 2 && are_distinct(names) && are_ones_and_zeros(below) && !are_ones_and_zeros(&rows[..1]);
    let has_a_named_corner = value_of(first.cell(0)).is_none() && Column::new(below, 0).is_integers();
    let has_row_names_too = may_have_row_names && (repeats_row_names || has_empty_corner || has_a_named_corner);
    is_a_row_too_many || names_stand_out || has_row_names_too
}

/// pandas adds its index to a matrix that it has read without `index_col`.
fn has_names_after_numbers(header: &Row, rows: &[Row]) -> bool {
    let is_a_column_too = |(row, name): (&Row, &String)| row.cell(1) == name && !is_number(name);
    let has_names = header.cells.len() > 2 && rows.iter().zip(&header.cells[2..]).all(is_a_column_too);
    names::is_row_number(header.cell(0)) && Column::new(rows, 0).counts_rows() && has_names
}

fn starts_with_names(table: &Table<'_>, header: Option<&Row>, rows: &[Row]) -> bool {
    if header.is_some_and(|header| header.cell(0).is_empty()) {
        return true;
    }
    let first = Column::new(rows, 0);
    let holds_words = first.cells.iter().any(|cell| value_of(cell).is_none());
    let starts_like_the_header = header.is_some_and(|header| first.cells.first() == Some(&header.cell(1)));
    let is_a_column_too_many = table.is_whole && usual_width(rows) == rows.len() + 1;
    let stands_out = rows.len() > 2 && are_ones_and_zeros(rows);
    let has_a_named_corner = header.is_some_and(|header| !is_number(header.cell(0)) && is_number(header.cell(1)));
    first.never_repeats()
        && (holds_words || stands_out || has_a_named_corner || starts_like_the_header || is_a_column_too_many)
}

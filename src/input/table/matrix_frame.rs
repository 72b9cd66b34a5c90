//! What is around the cells of a matrix: names of columns, names of rows, both or neither.

use hashbrown::HashSet;

use super::evidence::{Column, Row, usual_width};
use super::guess::{MOST_COLUMNS, Table};
use super::header::Heading;
use super::matrix::value_of;
use crate::input::text::Origin;

pub(super) struct Frame<'a> {
    pub heading: Heading,
    pub column_names: Option<Vec<String>>,
    /// The cell above the row names.
    pub corner: Option<&'a str>,
    pub has_row_names: bool,
    pub rows: &'a [Row],
    /// The number of columns of cells.
    pub width: usize,
}

impl<'a> Frame<'a> {
    pub fn of(table: &Table<'a>) -> Self {
        let titles = table.heading.titles;
        let header = table.all_rows.get(titles).filter(|_| has_a_header(table));
        let heading = match header {
            Some(_) => Heading::at(table.all_rows, titles),
            None => Heading { titles, ..Heading::default() },
        };
        let rows = &table.all_rows[titles + usize::from(header.is_some())..];
        let fields = usual_width(rows);
        let last_is_empty = Column::new(rows, fields - 1).cells.is_empty();

        // R's `write.table` leaves the corner out.
        let lacks_the_corner = header.is_some_and(|header| header.cells.len() + 1 == fields) && !last_is_empty;
        let has_row_names = lacks_the_corner || starts_with_names(table, header, rows);
        let corner = header.filter(|_| has_row_names && !lacks_the_corner).map(|header| header.cell(0));

        // Lines may end in a separator.
        let mut column_names = header.map(|header| header.cells[usize::from(corner.is_some())..].to_vec());
        if let Some(names) = &mut column_names {
            names.pop_if(|name| name.is_empty());
        }
        let cells = fields - usize::from(has_row_names);
        let unnamed_width = if last_is_empty && cells == rows.len() + 1 { cells - 1 } else { cells };
        let width = column_names.as_ref().map_or(unnamed_width, Vec::len);
        Self { heading, column_names, corner, has_row_names, rows, width }
    }

    pub fn holds_numbers(&self) -> bool {
        let is_numbers = |row: &Row| row.cells.iter().skip(1).take(MOST_COLUMNS).all(|cell| value_of(cell).is_some());
        self.rows.iter().all(is_numbers)
    }
}

fn are_distinct(cells: &[String]) -> bool {
    cells.iter().collect::<HashSet<_>>().len() == cells.len()
}

fn has_a_header(table: &Table<'_>) -> bool {
    let Some((first, below)) = table.all_rows[table.heading.titles..].split_first() else { return false };
    if let Some(given) = table.options.header {
        return given;
    }
    let names = &first.cells[1..];
    if table.origin == Origin::NamedColumns || names.iter().any(|cell| value_of(cell).is_none()) {
        return true;
    }
    // The rest is about names that are numbers.
    let may_have_row_names = Column::new(below, 0).never_repeats();
    let repeats_row_names = below.len() > 2 && names.iter().zip(below).all(|(name, row)| name == row.cell(0));
    // An empty first cell may also be just the first of the diagonal.
    let has_empty_corner = first.cell(0).is_empty() && table.heading.takes_a_row && are_distinct(names);
    let is_a_row_too_many = match table.is_whole {
        true => below.len() == first.cells.len() && are_distinct(&first.cells),
        false => table.heading_or_column_numbers().takes_a_row,
    };
    is_a_row_too_many || (may_have_row_names && (repeats_row_names || has_empty_corner))
}

fn starts_with_names(table: &Table<'_>, header: Option<&Row>, rows: &[Row]) -> bool {
    if header.is_some_and(|header| header.cell(0).is_empty()) {
        return true;
    }
    let first = Column::new(rows, 0);
    let holds_words = first.cells.iter().any(|cell| value_of(cell).is_none());
    let starts_like_the_header = header.is_some_and(|header| first.cells.first() == Some(&header.cell(1)));
    let is_a_column_too_many = table.is_whole && usual_width(rows) == rows.len() + 1;
    first.never_repeats() && (holds_words || starts_like_the_header || is_a_column_too_many)
}

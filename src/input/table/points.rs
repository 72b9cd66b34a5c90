//! Tables with a point on each row.

use super::dialect::Dialect;
use super::evidence::{Column, Row, is_decimal, is_missing_value, is_number};
use super::names;
use crate::base::Setting;
use crate::input::point_files::{Collector, ColumnKind, Columns};
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::{Sink, Tally};
use crate::input::text::{Origin, Text};

pub(super) fn read(dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let rows = dialect.rows_of(&text.sample()?);
    let rows = without_titles(&rows, &mut sink.tally);
    let Some((first, below)) = rows.split_first() else {
        return Err(Problem::malformed("found no points, expected the coordinates of one on each row"));
    };
    let is_header =
        sink.options.header.unwrap_or_else(|| dialect.origin == Origin::NamedColumns || is_header(first, below));
    let data = if is_header { below } else { rows };
    let width = commonest_width(data).unwrap_or(first.cells.len());
    let mut header = if is_header { first.cells.clone() } else { header_in_comment(dialect, width) };
    // R gives its column of row names no name. Rows that end in a separator are one cell longer too.
    if is_header && header.len() + 1 == width && !Column::new(data, width - 1).cells.is_empty() {
        header.insert(0, String::new());
    }
    sink.tally.details.push(if is_header { format!("header on line {}", first.line) } else { "no header row".into() });
    sink.tally.selection.has_header = Some(is_header);

    let kinds = (0..width).map(|column| kind_of(column, &header, data)).collect();
    let list = sink.options.points.as_ref().and_then(|points| points.columns.as_deref());
    if let Some(column) = data.first().and_then(|row| row.cells.iter().position(|cell| is_list_of_numbers(cell)))
        && list.is_none()
    {
        let finding = format!(
            "column {} holds lists of numbers, expected a column for each coordinate; spread it out, or save it as a NumPy array",
            column + 1
        );
        return Err(Problem::unsupported(finding).advise("to take other columns", [Setting::Columns.any()]));
    }
    let columns = Columns::new(header, kinds, list)?;
    if columns.kinds[0] == ColumnKind::Name {
        sink.tally.details.push("names in column 1".into());
    }
    let mut collector = Collector::new(columns);
    dialect.for_each_long_row(text, first.line + u64::from(is_header), sink, |_, fields, _| {
        if fields.are_empty() {
            return Ok(());
        }
        if fields.len() < width || fields.iter().skip(width).any(|cell| !cell.is_empty()) {
            collector.skip_row();
            return Err(Problem::malformed(format!(
                "found {} fields, expected {width} as in the other rows",
                fields.len()
            )));
        }
        collector.push_text(|column| fields.get(column))
    })?;
    Ok(collector)
}

fn commonest_width(rows: &[Row]) -> Option<usize> {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map(|run| run[0])
}

/// A title is one cell of words above rows of three or more.
fn without_titles<'a>(rows: &'a [Row], tally: &mut Tally) -> &'a [Row] {
    let is_wide = commonest_width(rows).is_some_and(|width| width > 2);
    let is_title = |row: &&Row| is_wide && row.filled().count() == 1 && !row.filled().any(is_number);
    let titles = rows.iter().take_while(is_title).count();
    if titles > 0 {
        let note = Problem::unused(format!("skipped {titles} title row(s) from line {}", rows[0].line));
        tally.notes.push(note.at(rows[0].line));
    }
    &rows[titles..]
}

/// As a data frame keeps an embedding.
fn is_list_of_numbers(cell: &str) -> bool {
    let Some(items) = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else { return false };
    let numbers = items.split([',', ' ']).filter(|item| !item.is_empty()).take_while(|item| is_number(item));
    numbers.count() >= 2
}

fn is_gap(cell: &str) -> bool {
    cell == "?" || is_missing_value(cell) || cell.parse::<f64>().is_ok_and(|value| !value.is_finite())
}

/// Most cells decide, so that a bad one is reported and does not turn its column into an attribute.
fn holds_numbers(column: &Column<'_>) -> bool {
    let values = || column.cells.iter().filter(|cell| !is_gap(cell));
    !column.cells.is_empty() && values().filter(|cell| is_number(cell)).count() * 2 >= values().count()
}

fn is_header(first: &Row, below: &[Row]) -> bool {
    let columns: Vec<Column<'_>> = (0..first.cells.len()).map(|column| Column::new(below, column)).collect();
    let over_numbers = || first.cells.iter().zip(&columns).filter(|(_, column)| holds_numbers(column));
    let words = over_numbers().filter(|(cell, _)| !cell.is_empty() && !is_number(cell) && !is_gap(cell)).count();
    let is_one_short = commonest_width(below) == Some(first.cells.len() + 1);
    // pandas calls unnamed columns 0, 1 and 2, with an empty corner above its index.
    let counts_columns = first.filled().zip(0..).all(|(cell, number)| cell.parse() == Ok(number));
    let is_no_point =
        first.cell(0).is_empty() || first.cells.len() > 3 || below.iter().any(|row| row.filled().any(is_decimal));
    (words > 0 && words * 2 >= over_numbers().count()) || is_one_short || (counts_columns && is_no_point)
}

/// As `numpy.savetxt` writes one.
fn header_in_comment(dialect: &Dialect, width: usize) -> Vec<String> {
    let cells = dialect.preamble.last_comment_as_cells(dialect.separator, &dialect.comments);
    cells.filter(|cells| cells.len() == width && !cells.iter().any(|cell| is_number(cell))).unwrap_or_default()
}

fn kind_of(index: usize, header: &[String], data: &[Row]) -> ColumnKind {
    /// Numbers under these names are no coordinates.
    const CLASSES: [&str; 7] = ["class", "label", "labels", "cluster", "target", "species", "group"];
    let (column, name) = (Column::new(data, index), header.get(index));
    let is_called = |words: &[&str]| name.is_some_and(|name| words.contains(&names::normal(name).as_str()));
    // `X` is R's name for row names, and everyone else's for a coordinate.
    let is_called_rows = name.is_some_and(|name| names::is_row_number(name) && (name != "X" || column.counts_rows()));
    let is_unique = column.never_repeats() && column.cells.len() == data.len();
    let is_first_and_unnamed = index == 0 && name.is_some_and(String::is_empty);
    if is_first_and_unnamed
        || (index == 0 && is_unique && (is_called_rows || is_called(&["id"]) || !holds_numbers(&column)))
    {
        ColumnKind::Name
    } else if column.cells.is_empty() && name.is_none_or(String::is_empty) {
        ColumnKind::Empty
    } else if (holds_numbers(&column) || column.cells.is_empty()) && !is_called(&CLASSES) {
        ColumnKind::Coordinate
    } else {
        ColumnKind::Attribute
    }
}

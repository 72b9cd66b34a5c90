//! Tables with a point on each row.

use super::dialect::Dialect;
use super::evidence::{Row, is_number, lacks_the_corner};
use super::point_columns;
use super::point_header::{self, FirstRow, commonest_width};
use crate::base::Setting;
use crate::input::point_files::{Collector, ColumnKind, Columns};
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::{Sink, Tally};
use crate::input::text::{Origin, Text};

pub(super) fn read(dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let all_rows = dialect.rows_of(&text.sample()?);
    let rows = without_titles(&all_rows, &mut sink.tally);
    let Some((first, below)) = rows.split_first() else {
        return Err(Problem::malformed("found no points, expected the coordinates of one on each row"));
    };
    let is_header = is_header(first, below, dialect, sink);
    let data = if is_header { below } else { rows };
    let width = commonest_width(data).unwrap_or(first.cells.len());
    let mut header = if is_header { first.cells.clone() } else { header_in_comment(dialect, width) };
    if is_header && lacks_the_corner(header.len(), data, width) {
        header.insert(0, String::new());
    }

    let mut collector = Collector::new(choose_columns(header, data, width, text.index().columns, sink)?);
    collector.has_decimal_commas = point_columns::has_decimal_commas(data);
    if !sink.options.ignore_labels {
        collector.row_numbers = text.index().numbers;
    }
    // Where points go by their rows, one of empty cells lacks its values, unless no point follows it.
    let (mut gaps, mut gaps_before_a_point) = (Vec::new(), 0);
    // With no header or title above it, an empty row at the top is the first point's.
    let starts_at_the_top = !is_header && rows.len() == all_rows.len();
    let first_line = if starts_at_the_top { 0 } else { first.line + u64::from(is_header) };
    dialect.for_each_long_row(text, first_line, sink, |line, row, _| {
        let fields = row.inspect_err(|_| collector.skip_row())?;
        if fields.are_empty() {
            if (fields.len() > 1 || fields.starts_quoted) && !collector.has_names() {
                collector.skip_row();
                gaps.push(line);
            }
            return Ok(());
        }
        gaps_before_a_point = gaps.len();
        if fields.len() < width || fields.iter().skip(width).any(|cell| !cell.is_empty()) {
            collector.skip_row();
            let finding = format!("found {} fields, expected {width} as in the other rows", fields.len());
            return Err(Problem::malformed(finding));
        }
        collector.push_text(|column| fields.get(column))
    })?;
    for &line in &gaps[..gaps_before_a_point] {
        sink.end_line(line, Err("found only empty cells, expected the coordinates of a point".into()))?;
    }
    Ok(collector)
}

fn is_header(first: &Row, below: &[Row], dialect: &Dialect, sink: &mut Sink<'_>) -> bool {
    let first_row = match sink.options.header.or((dialect.origin == Origin::NamedColumns).then_some(true)) {
        Some(true) => FirstRow::Header,
        Some(false) => FirstRow::Point,
        None => point_header::judge(first, below),
    };
    if first_row == FirstRow::LikelyHeader {
        let note = Problem::ambiguous(format!(
            "line {} was read as a header, since its numbers are unlike those of the other rows",
            first.line
        ));
        sink.tally.notes.push(note.at(first.line).advise("if it is a point", [Setting::Header.to(false)]));
    }
    let is_header = first_row != FirstRow::Point;
    sink.tally.details.push(if is_header { format!("header on line {}", first.line) } else { "no header row".into() });
    sink.tally.selection.has_header = Some(is_header);
    is_header
}

fn choose_columns(
    header: Vec<String>,
    data: &[Row],
    width: usize,
    index_columns: usize,
    sink: &mut Sink<'_>,
) -> Parsed<Columns> {
    let list = sink.options.point_columns();
    let of_lists =
        data.first().and_then(|row| row.cells.iter().position(|cell| point_columns::is_list_of_numbers(cell)));
    if let (Some(column), None) = (of_lists, list) {
        let finding = format!(
            "column {} holds lists of numbers, expected a column for each coordinate; spread it out, or save it as a \
             NumPy array",
            column + 1
        );
        return Err(Problem::unsupported(finding).advise("to take other columns", [Setting::Columns.any()]));
    }
    let kinds = point_columns::kinds(&header, data, width, index_columns, !sink.options.ignore_labels);
    let columns = Columns::new(header, kinds, list)?;
    if list.is_none() {
        sink.tally.warnings.extend(point_columns::doubts(&columns, data));
    }
    if let Some(column) = columns.of_kind(ColumnKind::Name).next() {
        sink.tally.details.push(format!("names in column {}", column + 1));
    }
    Ok(columns)
}

/// Above rows of three or more cells, a title is one cell of words, or word2vec's numbers of rows and dimensions.
fn without_titles<'a>(rows: &'a [Row], tally: &mut Tally) -> &'a [Row] {
    let width = commonest_width(rows).unwrap_or(0);
    let is_words = |row: &Row| row.filled().count() == 1 && !row.filled().any(is_number);
    let is_counts = |row: &Row| row.cells.len() == 2 && is_number(row.cell(0)) && row.cell(1).parse() == Ok(width - 1);
    let titles = rows.iter().take_while(|row| width > 2 && (is_words(row) || is_counts(row))).count();
    if titles > 0 {
        let note = Problem::unused(format!("skipped {titles} title row(s) from line {}", rows[0].line));
        tally.notes.push(note.at(rows[0].line));
    }
    &rows[titles..]
}

/// As `numpy.savetxt` writes one.
fn header_in_comment(dialect: &Dialect, width: usize) -> Vec<String> {
    let cells = dialect.preamble.last_comment_as_cells(dialect.separator, &dialect.comments);
    cells.filter(|cells| cells.len() == width && !cells.iter().any(|cell| is_number(cell))).unwrap_or_default()
}

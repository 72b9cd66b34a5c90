//! The plan for a table with a point on each row.

use super::point_columns::{self, has_decimal_commas};
use super::point_header::{self, FirstRow, commonest_width};
use super::rows::{Row, lacks_the_corner, rows_of};
use crate::base::Setting;
use crate::input::bytes::{FrameIndex, Sample};
use crate::input::model::{Parsed, Problem, ReadOptions, Tally, is_number};
use crate::input::plan::{ColumnKind, Columns, Dialect, Heading, Origin, Plan, Preamble};

/// `index` is what a data frame has left of its own.
pub fn for_points(
    sample: &Sample,
    (dialect, preamble): (Dialect, Preamble),
    index: FrameIndex,
    options: &ReadOptions,
    tally: &mut Tally,
) -> Parsed<Plan<Columns>> {
    let (rows, malformed) = rows_of(sample, &dialect);
    if let (true, Some(imported)) = (rows.is_empty() && malformed == 0, &options.inherited.points) {
        // A night may bring no points.
        let columns = Columns::new(Vec::new(), vec![ColumnKind::Coordinate; imported.coordinates.len()], None)?;
        return Ok(Plan { dialect, preamble, heading: Heading::default(), shape: columns });
    }
    let mut heading = find_heading(&rows, dialect.origin, options, tally)?;
    let data = &rows[heading.rows()..];
    let width = commonest_width(data).unwrap_or(heading.names.len());
    if !heading.takes_a_row {
        // As `numpy.savetxt` writes one.
        let is_a_header = |cells: &Vec<String>| cells.len() == width && !cells.iter().any(|cell| is_number(cell));
        heading.names = preamble.last_comment_as_cells(&dialect).filter(is_a_header).unwrap_or_default();
    } else if lacks_the_corner(heading.names.len(), data, width) {
        heading.names.insert(0, String::new());
    }

    let (mut columns, doubts) = point_columns::choose(heading.names.clone(), data, width, index.columns, options)?;
    tally.warnings.extend(doubts);
    columns.has_decimal_commas = has_decimal_commas(data);
    if !options.ignore_labels {
        columns.row_numbers = index.numbers;
    }
    Ok(Plan { dialect, preamble, heading, shape: columns })
}

fn find_heading(rows: &[Row], origin: Origin, options: &ReadOptions, tally: &mut Tally) -> Parsed<Heading> {
    // Above rows of three or more cells, a title is one cell of words, or word2vec's numbers of rows and dimensions.
    let width = commonest_width(rows).unwrap_or(0);
    let is_words = |row: &Row| row.filled().count() == 1 && !row.filled().any(is_number);
    let is_counts = |row: &Row| row.cells.len() == 2 && is_number(row.cell(0)) && row.cell(1).parse() == Ok(width - 1);
    let titles = rows.iter().take_while(|row| width > 2 && (is_words(row) || is_counts(row))).count();
    let Some((first, below)) = rows[titles..].split_first() else {
        return Err(Problem::malformed("found no points, expected the coordinates of one on each row"));
    };
    if titles > 0 {
        let note = tally.skip_titles(titles, rows[0].line, &rows[0].filled().collect::<Vec<_>>().join(" "));
        tally.notes.push(note);
    }
    let first_row = match options.header.or((origin == Origin::NamedColumns).then_some(true)) {
        Some(true) => FirstRow::Header,
        Some(false) => FirstRow::Point,
        None => match &options.inherited.points {
            Some(imported) => point_header::judge_in_a_batch(first, below, imported),
            None => point_header::judge(first, below),
        },
    };
    if first_row == FirstRow::LikelyHeader {
        let line = first.line;
        let finding = format!("line {line} was read as a header, since its numbers are unlike those of the other rows");
        tally.notes.push(Problem::ambiguous(finding).at(line).advise("if it is a point", [Setting::Header.to(false)]));
    }
    Ok(match first_row {
        // With nothing above it, an empty row at the top is the first point's.
        FirstRow::Point if titles == 0 => Heading::default(),
        FirstRow::Point => Heading { first_data_line: first.line, ..Heading::bare(rows, titles) },
        _ => Heading::at(rows, titles),
    })
}

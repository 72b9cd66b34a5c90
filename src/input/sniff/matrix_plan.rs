//! The plan for a matrix, and what its first rows leave in doubt.

use super::matrix_frame::{Frame, are_distinct, are_ones_and_zeros};
use super::table::Table;
use crate::base::Setting;
use crate::input::model::{Problem, Tally, is_decimal};
use crate::input::plan::{Heading, Matrix, Preamble, Separator, Shape};
use crate::input::words::matrices::value_of;
use crate::input::words::names;

const MOST_WORDS_OF_A_TITLE: usize = 12;

pub fn plan(table: &Table<'_>, preamble: &Preamble, tally: &mut Tally) -> (Heading, Shape) {
    let frame = Frame::of(table);
    let mut heading = Heading { names: frame.column_names.clone().unwrap_or_default(), ..frame.heading.clone() };
    if let Some((line, names)) = names_in_a_comment(table, &frame, preamble) {
        (heading.line, heading.names) = (Some(line), names);
    }
    tally.warnings.extend(doubt_names(&frame, &heading).filter(|_| table.options.header.is_none()));
    let matrix = Matrix {
        margin: frame.margin,
        width: frame.width,
        may_have_made_up_rows: frame.may_have_made_up_rows(),
        first_row_line: frame.rows.first().map_or(1, |row| row.line),
    };
    (heading, Shape::Matrix(matrix))
}

/// `numpy.savetxt` writes its header as a comment.
fn names_in_a_comment(table: &Table<'_>, frame: &Frame<'_>, preamble: &Preamble) -> Option<(u64, Vec<String>)> {
    let (line, comment) = preamble.comments.last().filter(|_| table.options.header != Some(false))?;
    let names = preamble.last_comment_as_cells(table.dialect)?;
    let fit = names.len() == frame.width
        && are_distinct(&names)
        && !names.iter().any(|name| name.is_empty() || is_decimal(name));
    let has_no_names = frame.column_names.is_none() && !frame.has_row_names;
    (fit && has_no_names && !may_be_prose(comment, &names, table.dialect.separator)).then_some((*line, names))
}

fn doubt_names(frame: &Frame<'_>, heading: &Heading) -> Option<Problem> {
    let line = heading.line?;
    // Any symmetric matrix has the same numbers in its first row and column.
    let corner = frame.corner.and_then(|corner| corner.parse::<f64>().ok());
    let is_like_the_diagonal =
        || (0..frame.rows.len().min(frame.width)).all(|row| value_of(frame.cell(row, row)) == corner);
    let is_short_comment = !heading.takes_a_row && heading.names.len() <= MOST_WORDS_OF_A_TITLE;
    let finding = if corner.is_some() && is_like_the_diagonal() && !are_ones_and_zeros(frame.rows) {
        format!("line {line} and the first column were read as names, but may be cells of a symmetric matrix")
    } else if is_short_comment && heading.names.iter().any(|name| describes_a_graph(name)) {
        format!("the comment on line {line} was read as the names of the nodes, but may describe the matrix")
    } else {
        return None;
    };
    Some(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(false)]))
}

fn may_be_prose(comment: &str, cells: &[String], separator: Separator) -> bool {
    const COMMON_WORDS: [&str; 6] = ["the", "of", "and", "for", "is", "matrix"];
    if separator != Separator::Blanks {
        return comment.contains(&format!("{} ", separator.character()));
    }
    cells.len() <= MOST_WORDS_OF_A_TITLE || cells.iter().any(|word| COMMON_WORDS.contains(&word.as_str()))
}

/// As `undirected` or `n=34`, and unlike an address that ends in `?id=34`.
fn describes_a_graph(cell: &str) -> bool {
    const WORDS: &str = "directed undirected weighted unweighted binary symmetric adjacency matrix graph nodes edges";
    let is_a_setting = cell.split_once('=').is_some_and(|(key, _)| key.trim().chars().all(char::is_alphabetic));
    is_a_setting || names::words(cell).iter().any(|word| names::is_among(WORDS, word))
}

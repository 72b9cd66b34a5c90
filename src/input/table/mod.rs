//! Tables: delimited text, or the cells of a sheet. From the first rows, `dialect` settles how lines split into
//! fields, `header` finds the names of the columns, and `guess` chooses a reading. One file then reads every row:
//! `edge_list`, `lists`, `nearest` or `matrix`. The two `attribute_` files read a table with a node on each row instead.

mod attribute_header;
mod attribute_rows;
mod dialect;
mod distances;
mod doubts;
mod edge_list;
mod ends;
mod evidence;
mod guess;
mod header;
mod header_signs;
mod integers;
mod layout;
mod listing;
mod lists;
mod matrix;
mod matrix_frame;
mod merged_ids;
mod named_columns;
mod names;
mod nearest;
mod notation;
mod nouns;
mod point_columns;
mod point_header;
mod points;
mod preamble;
mod reciprocity;
mod records;
mod rows;
mod separator;
mod texts;
mod transpose;

pub(super) use attribute_rows::read_attributes;
use dialect::Dialect;
pub(super) use evidence::{is_decimal, is_number};
use guess::{Reading, Table};
use listing::Listing;
pub(super) use named_columns::guess_ends;
pub(super) use names::{find_column, names_a_pair, names_both_ends};
pub use nouns::are_two_nouns;
pub(super) use point_columns::of_a_frame as guess_point_columns;
pub(super) use records::starts_with_a_marked_name;

use super::point_files::Collector;
use super::problem::{Parsed, Problem};
use super::sink::Sink;
use super::text::{Sample, Text};
use super::{InputFormat, ReadOptions};

/// Reads a table in whichever way the options and its first rows call for.
pub(super) fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    read_as(None, text, sink)
}

pub(super) fn read_lists(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    read_as(Some(Reading::Lists), text, sink)
}

pub(super) fn read_nearest(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    read_as(Some(Reading::Nearest), text, sink)
}

pub(super) fn read_matrix(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    read_as(Some(Reading::Matrix), text, sink)
}

pub(super) fn read_points(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    upright(Some(Reading::Points), text, sink, |dialect, text, sink| points::read(&dialect, text, sink))
}

fn read_as(given: Option<Reading>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    upright(given, text, sink, |dialect, text, sink| read_rows(given, dialect, text, sink))
}

/// Calls `read` on the table, which is first turned on its side if the options ask for that.
fn upright<T>(
    given: Option<Reading>,
    text: &mut Text<'_>,
    sink: &mut Sink<'_>,
    read: impl FnOnce(Dialect, &mut Text<'_>, &mut Sink<'_>) -> Parsed<T>,
) -> Parsed<T> {
    let dialect = Dialect::read(text, given, sink)?;
    if !sink.options.transpose {
        return read(dialect, text, sink);
    }
    let mut turned = transpose::rows_as_columns(text, &dialect, sink)?;
    let dialect = Dialect::read(&mut turned, given, sink)?;
    read(dialect, &mut turned, sink).map_err(transpose::explain_line)
}

fn read_rows(given: Option<Reading>, dialect: Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let sample = text.sample()?;
    let rows = dialect.rows_of(&sample);
    let heading = header::find(&rows, &dialect, sink.options)?;
    let table = Table::new(&rows, &heading, &dialect, sample.is_whole, sink.options);
    let reading = given.map_or_else(|| guess::choose(&table), Ok)?;
    require_options_to_fit(&table, reading)?;
    sink.tally.title = Some(reading.title());
    match reading {
        Reading::Lists => lists::read(&table, &dialect, text, sink),
        Reading::Nearest => nearest::read(&table, &dialect, text, sink),
        Reading::Matrix => matrix::read(&table, &dialect, text, sink),
        _ => edge_list::read(&table, reading, dialect, text, sink),
    }
}

fn require_options_to_fit(table: &Table<'_>, reading: Reading) -> Parsed<()> {
    let options = table.options;
    let has_columns = matches!(reading, Reading::Columns(_) | Reading::Interactions(_));
    let lack = if options.split.is_some() && !matches!(reading, Reading::Columns(_) | Reading::Lists) {
        "no cell of targets to split"
    } else if has_columns {
        return Ok(());
    } else if options.source.is_some() || options.target.is_some() || options.weight.is_some() {
        "no column of sources, targets or weights to choose"
    } else if options.strict_ids {
        "no ids to hold to a declared range"
    } else {
        return Ok(());
    };
    Err(Problem::usage(format!("it is read as {}, which has {lack}", table.describe(reading))))
}

/// Whether its lines are like `a -> b, c`, of which SIF would keep the comma.
pub(super) fn has_punctuated_lists(sample: &Sample) -> bool {
    let options = ReadOptions::default();
    let listing = Listing::find(sample, &preamble::comments(sample, &options), false, &options);
    listing.is_some_and(|listing| listing.is_punctuated(sample))
}

/// Whether the format is one of those that this module reads.
pub(super) fn reads(format: InputFormat) -> bool {
    use InputFormat::{AdjacencyList, EdgeList, Matrix, NearestNeighbors, Parquet, Xlsx};
    matches!(format, EdgeList | AdjacencyList | NearestNeighbors | Matrix | Parquet | Xlsx)
}

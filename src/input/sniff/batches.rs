//! A batch for a store is read by the plan of the store's import, if it is a file of the same make.
//!
//! It is so if it has the import's header or the names of its ends, or has no header and the same separator and kinds
//! of column. Any other file is guessed afresh.

use super::dialects;
use super::header_signs::{describes_the_columns, has_known_names, is_made_up, stands_apart};
use super::rows::{Column, MOST_COLUMNS, MOST_TITLES, Row, are_even, rows_of, usual_width};
use super::separator::CANDIDATES;
use super::table::Table;
use crate::input::bytes::Sample;
use crate::input::model::{Inherited, InputFormat, KeptPlan, Problem, ReadOptions, Selection, is_number};
use crate::input::plan::{Dialect, Ends, Heading, Origin, Preamble, Reading, Separator, Shape};
use crate::input::words::names;

pub fn to_keep(table: &Table<'_>, heading: &Heading, shape: &Shape) -> KeptPlan {
    KeptPlan {
        format: shape.format().0,
        separator: table.dialect.separator.text(),
        header: heading.names.iter().take(names::MOST_NAMES).cloned().collect(),
        kinds: kinds_of(table.rows, table.width),
    }
}

fn kinds_of(rows: &[Row], width: usize) -> String {
    let kind_of = |column: Column<'_>| match column {
        _ if column.cells.is_empty() => '-',
        _ if column.is_integers() => 'i',
        _ if column.mostly(is_number) => 'n',
        _ => 'w',
    };
    (0..width.min(MOST_COLUMNS)).map(|column| kind_of(Column::new(rows, column))).collect()
}

/// The options that read the sample as `imported` was read. What the `given` ones say stands.
pub fn options_like(imported: &Selection, sample: &Sample, given: &ReadOptions) -> Option<ReadOptions> {
    if given.transpose || imported.transpose {
        return None;
    }
    let mut options = given.clone();
    options.comment = options.comment.or_else(|| imported.comment.clone());
    let comments = dialects::comments_in(sample, &options);
    let guessed = dialects::separator_of(sample, &comments, &Preamble::default(), false, given);
    let is_open = sample.origin == Origin::File && given.delimiter.is_none() && !given.double_colons;
    let kept = imported.plan.as_ref().and_then(|plan| Separator::spelled(&plan.separator));
    let (separator, inherited) = kept.filter(|_| is_open).into_iter().chain([guessed]).find_map(|separator| {
        let (rows, _) = rows_of(sample, &Dialect::plain(sample.origin, separator, &comments));
        // Nearly any rows can be split at a blank or a comma, so with no header the sample has to bear it out.
        let is_borne_out = Some(separator) == kept && (separator == guessed || !CANDIDATES.contains(&separator));
        let without_a_header =
            || by_place(imported, &rows, given).filter(|_| is_borne_out && sample.origin != Origin::NamedColumns);
        Some((separator, by_header(imported, &rows, given).or_else(without_a_header)?))
    })?;

    if is_open && separator != guessed {
        options.double_colons = separator == Separator::Colons;
        options.delimiter = (!options.double_colons).then(|| separator.character());
    }
    options.inherited.header_line = inherited.header_line;
    let format = imported.plan.as_ref().map_or(InputFormat::EdgeList, |plan| plan.format);
    if !given.names_columns() && given.format.is_none_or(|given| given == format) {
        options.inherited.ends = inherited.ends;
        options.format = given.format.or(Some(format).filter(|&format| format != InputFormat::EdgeList));
        options.split = options.split.or(imported.split);
    }
    Some(options)
}

/// For a batch that was guessed afresh, and whose rows might as well be those of the import without their header.
pub fn doubt_of_other_ends(imported: &Selection, batch: &Selection) -> Option<Problem> {
    let (then, now) = (imported.plan.as_ref()?, batch.plan.as_ref()?);
    let ends = ends_by_number(imported).filter(|&ends| Some(ends) != ends_by_number(batch))?;
    (now.header.is_empty() && now.kinds == then.kinds && now.format == then.format).then(|| {
        let reading = Reading::Columns(ends);
        let finding = format!("it has no header, and the store's import had {}", reading.describe(&then.header));
        let mut problem = Problem::ambiguous(finding);
        problem.advice.extend(reading.advice(Origin::File, &[]));
        problem
    })
}

/// The columns may have changed places, and others may have come or gone.
fn by_header(imported: &Selection, rows: &[Row], given: &ReadOptions) -> Option<Inherited> {
    for (index, row) in rows.iter().enumerate().take(MOST_TITLES).filter(|_| given.header != Some(false)) {
        let header_line = Some(row.line);
        let is_the_same = |plan: &KeptPlan| has_the_same_columns(plan, row, &rows[index + 1..]);
        let place_of = |name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        if imported.plan.as_ref().is_some_and(is_the_same) {
            return Some(Inherited { header_line, ends: ends_by_number(imported), ..Inherited::default() });
        } else if let Some([Some(source), Some(target)]) = imported.end_names().map(|names| names.map(place_of))
            && usual_width(rows) == row.cells.len()
        {
            return Some(Inherited {
                header_line,
                ends: Some([source, target]).filter(|_| source != target),
                ..Inherited::default()
            });
        } else if row.filled().count() > 1 {
            // What is above a header is skipped, and this may be a link.
            return None;
        }
    }
    None
}

/// R's header lacks the name of the first column, so the same names may stand over rows with an index or without.
fn has_the_same_columns(plan: &KeptPlan, header: &Row, below: &[Row]) -> bool {
    let has_the_names =
        plan.header == header.cells || plan.header.split_first() == Some((&String::new(), &header.cells));
    let was_wider = plan.header.len().max(plan.kinds.len()) > header.cells.len();
    let is_wider = usual_width(below) > header.cells.len();
    has_the_names && (is_wider == was_wider || below.is_empty() || plan.format != InputFormat::EdgeList)
}

fn by_place(imported: &Selection, rows: &[Row], given: &ReadOptions) -> Option<Inherited> {
    let plan = imported.plan.as_ref()?;
    let (first, below) = rows.split_first()?;
    let is_a_header = has_known_names(first, below)
        || is_made_up(first, below)
        || describes_the_columns(first, below)
        || stands_apart(first, below);
    let kinds = kinds_of(rows, rows.iter().map(|row| row.cells.len()).max()?);
    // A few rows may happen to leave a column empty, or to have no fraction in it.
    let is_alike = |(now, then): (char, char)| now == then || now == '-' || then == '-' || (now, then) == ('i', 'n');
    let fits = match plan.format {
        // Whatever dropped the header may have changed the columns too.
        InputFormat::EdgeList if !plan.header.is_empty() && !tell_the_ends(&kinds, ends_by_number(imported)?) => false,
        InputFormat::EdgeList => {
            are_even(rows) && kinds.len() == plan.kinds.len() && kinds.chars().zip(plan.kinds.chars()).all(is_alike)
        }
        InputFormat::AdjacencyList => kinds.chars().all(|kind| kind == '-' || plan.kinds.starts_with(kind)),
        _ => false,
    };
    (fits && !is_a_header && given.header != Some(true))
        .then(|| Inherited { ends: ends_by_number(imported), ..Inherited::default() })
}

/// Whether there are other columns, and none is of the kind of an end.
fn tell_the_ends(kinds: &str, ends: Ends) -> bool {
    let kinds = kinds.as_bytes();
    let is_like_an_end = |column: usize| ends.iter().any(|&end| kinds.get(end) == Some(&kinds[column]));
    kinds.len() > 2 && !(0..kinds.len()).filter(|column| !ends.contains(column)).any(is_like_an_end)
}

fn ends_by_number(imported: &Selection) -> Option<Ends> {
    imported.end_columns().filter(|[source, target]| source != target)
}

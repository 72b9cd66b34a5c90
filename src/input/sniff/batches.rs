//! A batch for a store is read by the plan of the store's import, if it is a file of the same make.
//!
//! It is so if it has the import's header, or has none and the same separator and kinds of column. Any other file is
//! guessed afresh.

use super::dialects;
use super::header_signs::{describes_the_columns, has_known_names, is_made_up, stands_apart};
use super::rows::{Column, MOST_COLUMNS, MOST_TITLES, Row, are_even, rows_of, usual_width};
use super::table::Table;
use crate::input::bytes::Sample;
use crate::input::model::{Inherited, InputFormat, KeptPlan, ReadOptions, Selection, is_number};
use crate::input::plan::{Dialect, Ends, Heading, Origin, Preamble, Separator, Shape};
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
        let without_a_header = || {
            by_place(imported, &rows, given)
                .filter(|_| Some(separator) == kept && sample.origin != Origin::NamedColumns)
        };
        Some((separator, by_header(imported, &rows, given).or_else(without_a_header)?))
    })?;

    if is_open && separator != guessed {
        options.double_colons = separator == Separator::Colons;
        options.delimiter = (!options.double_colons).then(|| separator.character());
    }
    options.header = options.header.or(inherited.header_line.is_none().then_some(false));
    options.inherited.header_line = inherited.header_line;
    if !given.names_columns() && given.format.is_none() {
        options.inherited.ends = inherited.ends;
        options.format =
            imported.plan.as_ref().map(|plan| plan.format).filter(|&format| format != InputFormat::EdgeList);
        options.split = options.split.or(imported.split);
    }
    Some(options)
}

/// The columns may have changed places, and others may have come or gone.
fn by_header(imported: &Selection, rows: &[Row], given: &ReadOptions) -> Option<Inherited> {
    for row in rows.iter().take(MOST_TITLES).filter(|_| given.header != Some(false)) {
        let header_line = Some(row.line);
        // R's header lacks the name of the first column.
        let is_the_same = |plan: &KeptPlan| {
            plan.header == row.cells || plan.header.split_first() == Some((&String::new(), &row.cells))
        };
        let place_of = |name: &str| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        if imported.plan.as_ref().is_some_and(is_the_same) {
            return Some(Inherited { header_line, ends: ends_by_number(imported) });
        } else if let Some([Some(source), Some(target)]) = imported.end_names().map(|names| names.map(place_of))
            && usual_width(rows) == row.cells.len()
        {
            return Some(Inherited { header_line, ends: Some([source, target]).filter(|_| source != target) });
        } else if row.filled().count() > 1 {
            // What is above a header is skipped, and this may be a link.
            return None;
        }
    }
    None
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
        // Two columns with no header say nothing of the order that a header had.
        InputFormat::EdgeList if kinds.len() == 2 && !plan.header.is_empty() => false,
        InputFormat::EdgeList => {
            are_even(rows) && kinds.len() == plan.kinds.len() && kinds.chars().zip(plan.kinds.chars()).all(is_alike)
        }
        InputFormat::AdjacencyList => kinds.chars().all(|kind| kind == '-' || plan.kinds.starts_with(kind)),
        _ => false,
    };
    (fits && !is_a_header && given.header != Some(true))
        .then(|| Inherited { header_line: None, ends: ends_by_number(imported) })
}

fn ends_by_number(imported: &Selection) -> Option<Ends> {
    let place_of = |spellings: &[String]| spellings.first()?.parse::<usize>().ok()?.checked_sub(1);
    Some([place_of(&imported.source)?, place_of(&imported.target)?]).filter(|[source, target]| source != target)
}

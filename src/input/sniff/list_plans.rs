//! The plans for adjacency lists and for tables of nearest neighbours, and what their first rows leave in doubt.

use super::distances::Paired;
use super::notation::notation_of;
use super::rows::Row;
use super::table::Table;
use crate::base::Setting;
use crate::input::check::doubts::Doubt;
use crate::input::model::{Parsed, Problem, Tally, excerpt};
use crate::input::plan::{Distances, Heading, Lists, Nearest, Reading, Shape};
use crate::input::words::brackets::SEPARATORS;

pub fn lists(table: &Table<'_>, tally: &mut Tally) -> Parsed<(Heading, Shape)> {
    // A lone node or a long row looks like a title, so rows are skipped only above a header.
    let found = if table.is_even() { table.heading_or_column_numbers() } else { table.heading.clone() };
    let heading = if found.takes_a_row { found } else { Heading::default() };
    let is_in_no_node = |&separator: &char| table.column(0).all(|node| !node.contains(separator));
    let lists = Lists {
        notation: notation_of(table),
        with_distances: with_distances(table)?,
        stray_separators: SEPARATORS.into_iter().chain([' ']).filter(is_in_no_node).collect(),
    };
    tally.leads.may_have_two_modes = true;
    tally.warnings.extend(doubt_colons(table));
    if !heading.takes_a_row
        && table.options.header.is_none()
        && lists.notation.has_numbered_nodes
        && !table.options.two_mode
    {
        tally.warnings.extend(doubt_lone_word(table));
    }
    Ok((heading, Shape::Lists(lists)))
}

fn with_distances(table: &Table<'_>) -> Parsed<Option<(usize, Distances)>> {
    let Some(paired) = Paired::of(table).filter(|_| table.is_even()) else { return Ok(None) };
    let Some(own_column) = paired.own_column(table) else {
        let problem = Problem::ambiguous("its rows hold neighbours and their distances, and no node of their own");
        return Err(Problem {
            line: table.rows.first().map(|row| row.line),
            ..table.advise(problem, Reading::Nearest)
        });
    };
    Ok(Some((own_column, paired.columns)))
}

/// Where every row has a colon, and it was not clear enough that the colons end the nodes.
fn doubt_colons(table: &Table<'_>) -> Option<Problem> {
    let has_a_colon = |cell: &&str| cell.contains(": ");
    let is_in_every_row =
        !table.is_listing() && table.rows.iter().all(|row| row.filled().any(|cell| has_a_colon(&cell)));
    let first = table.rows.first().filter(|_| is_in_every_row)?;
    Some(Doubt::PUNCTUATION.at(first.line, first.filled().find(has_a_colon)?, 1))
}

/// A header in one cell reads as a node with an empty list.
fn doubt_lone_word(table: &Table<'_>) -> Option<Problem> {
    let Row { line, cells, .. } = table.all_rows[..table.heading.titles].first()?;
    let finding = format!("line {line}: {} was read as a node, though the others are numbered", excerpt(&cells[0]));
    Some(Problem::ambiguous(finding).at(*line).advise("if it is a header", [Setting::Header.to(true)]))
}

pub fn nearest(table: &Table<'_>) -> Parsed<(Heading, Shape)> {
    if table.options.two_mode {
        return Err(Problem::usage(
            "the targets of a table of nearest neighbours are its own rows, so it has one mode",
        ));
    }
    let paired = Paired::of(table);
    let has_row_names = paired.as_ref().map_or_else(|| table.has_row_names(), |paired| paired.start > 0);
    let nearest = Nearest { has_row_names, distances: paired.map(|paired| paired.columns) };
    Ok((table.heading_or_column_numbers(), Shape::Nearest(nearest)))
}

//! Chooses how a table is to be read. The first of the [`SHAPES`] that holds decides, and with none it is an edge list.

use super::ends::{self, COME_FIRST};
use super::pairs::gives_a_graph;
use super::refusal::{Remedy, any_ends, refusal};
use super::table::Table;
use super::{list_shapes, matrix_shapes, point_shapes, row_shapes};
use crate::input::model::{InputFormat, Parsed, Problem};
use crate::input::plan::Reading;
use crate::input::words::names::{self};

struct ShapeRule {
    /// Gives the reading, if the table has this shape.
    find: fn(&Table<'_>) -> Option<Reading>,
    since: &'static str,
    verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Take,
    /// The shape is likely, and the user has to confirm it.
    Ask,
    /// It cannot be read as it is.
    Mend(&'static str),
}

const SHAPES: &[ShapeRule] = &[
    ShapeRule {
        // The row of a node that touches all others has their names too.
        find: |table| {
            let is_a_matrix = matrix_shapes::has_names_on_both_axes(table) && !list_shapes::has_ragged_rows(table);
            is_a_matrix.then(|| as_a_matrix(table))
        },
        since: "its rows and its columns have the same names",
        verdict: Verdict::Take,
    },
    ShapeRule {
        find: |table| as_lists(table).filter(|_| list_shapes::counts_its_targets(table)),
        since: "the second cell of each row counts the cells after it",
        verdict: Verdict::Mend("save it with one edge on each line"),
    },
    ShapeRule {
        find: |table| as_lists(table).filter(|_| list_shapes::is_a_triangle(table)),
        since: "its rows of numbers grow or shrink by one, as in half of a matrix",
        verdict: Verdict::Mend("save the whole square"),
    },
    ShapeRule {
        find: |table| as_lists(table).filter(|_| list_shapes::has_a_row_for_each_node(table)),
        since: "each of its ragged rows starts with another node, and all its targets have rows too",
        verdict: Verdict::Take,
    },
    ShapeRule {
        find: |table| matrix_shapes::is_like_a_matrix(table).then(|| as_a_matrix(table)),
        since: "its cells are ones and zeros, or numbers in a square or beside the names of its rows",
        verdict: Verdict::Ask,
    },
    ShapeRule {
        find: |table| point_shapes::holds_points(table).then_some(Reading::Points),
        since: "it starts with two columns of fractions, or has many columns of numbers that are alike or give no links, or names such as `PC1` and `PC2`",
        verdict: Verdict::Ask,
    },
    ShapeRule {
        find: |table| row_shapes::has_two_long_rows(table).then_some(Reading::TwoRows),
        since: "it has only a few long rows, two of which hold the same kind of names",
        verdict: Verdict::Ask,
    },
    ShapeRule { find: as_lists, since: "each row has a node, and then a list of others", verdict: Verdict::Ask },
    ShapeRule {
        find: |table| {
            list_shapes::reading_of_neighbors(table)
                .filter(|&reading| reading == Reading::Nearest && !table.is_listing())
        },
        since: "its cells are numbers of rows, in many like columns, beside their distances, or in rows that list each other",
        verdict: Verdict::Ask,
    },
];

fn as_a_matrix(table: &Table<'_>) -> Reading {
    Reading::Matrix { has_two_modes: matrix_shapes::is_oblong(table) }
}

fn as_lists(table: &Table<'_>) -> Option<Reading> {
    let are_lists = match list_shapes::reading_of_neighbors(table) {
        Some(reading) => reading == Reading::Lists,
        None => list_shapes::has_ragged_rows(table),
    };
    (are_lists || table.is_listing()).then_some(Reading::Lists)
}

/// What the options say, and a guess at what they leave open.
pub fn choose(table: &Table<'_>) -> Parsed<Reading> {
    let options = table.options;
    let resolve = |given: &Option<String>| given.as_deref().map(|given| table.resolve(given)).transpose();
    // The guessed column for the other end, or else the one that is left of the guessed pair.
    let partner = |given: usize, end: usize| {
        ends::choose(table).map(|guessed| if guessed[end] == given { guessed[1 - end] } else { guessed[end] })
    };
    let ends = match (resolve(&options.source)?, resolve(&options.target)?, options.inherited.ends) {
        (None, None, None) => return guess(table),
        (None, None, Some(ends)) => ends,
        (Some(source), None, _) => [source, partner(source, 1)?],
        (None, Some(target), _) => [partner(target, 0)?, target],
        (Some(source), Some(target), _) => [source, target],
    };
    if ends[0] == ends[1] {
        return Err(Problem::usage("the source and the target are the same column").advise("to choose two", any_ends()));
    }
    Ok(Reading::Columns(ends))
}

fn guess(table: &Table<'_>) -> Parsed<Reading> {
    let (options, names_both_ends) = (table.options, names::names_both_ends(table.names()));
    let has_two_columns = options.asks_for_two_columns();
    if let Some(column) = row_shapes::column_of_interactions(table).filter(|_| !names_both_ends && !has_two_columns) {
        return Ok(Reading::Interactions(column));
    }
    let rules = match (
        names_both_ends && !table.is_listing(),
        has_two_columns || options.format == Some(InputFormat::EdgeList),
    ) {
        (_, true) => &[],
        // `source` and `target` may be two of the nodes of a matrix.
        (true, false) => &SHAPES[..1],
        (false, false) => SHAPES,
    };
    let mut holding = rules.iter().filter_map(|rule| Some((((rule.find)(table)?, rule.since), rule.verdict)));
    match holding.next() {
        None => ends::choose(table).map(Reading::Columns),
        Some(((reading, _), Verdict::Take)) => Ok(reading),
        Some((shape, Verdict::Mend(words))) => {
            let others = holding.map(|(other, _)| other).filter(|other| other.0 != shape.0);
            Err(refusal(table, Some((shape, Remedy::Mend(words))), &Vec::from_iter(others)))
        }
        Some((shape, Verdict::Ask)) => {
            let mut offers = vec![shape];
            offers.extend(holding.map(|(other, _)| other));
            offers.extend(may_be_links_after_all(table).then_some((Reading::Columns(table.first_pair), COME_FIRST)));
            Err(refusal(table, None, &offers))
        }
    }
}

/// Links with their attributes can take another shape by chance in a few rows, and look like points in any number.
fn may_be_links_after_all(table: &Table<'_>) -> bool {
    /// Fewer links are hardly a graph, and more seldom take a shape by chance.
    const ROWS: std::ops::RangeInclusive<usize> = 5..=12;
    let is_surely_the_shape = names::are_serial(table.names())
        || list_shapes::neighbors_with_distances(table).is_some()
        || matrix_shapes::has_cells_of_a_matrix(table);
    let is_short = table.is_whole && ROWS.contains(&table.rows.len());
    let has_links = table.is_even() && !table.is_listing() && gives_a_graph(table, table.first_pair);
    has_links && (is_short || point_shapes::holds_points(table)) && !is_surely_the_shape
}

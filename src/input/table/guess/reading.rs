//! The ways to read a table, and which of them its first rows allow.

use super::{Table, list_shapes, matrix_shapes, point_shapes, rivals, shapes};
use crate::base::{Advice, Setting};
use crate::input::InputFormat;
use crate::input::table::names;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input::table) enum Reading {
    /// A link on each row, from one column to another.
    Columns([usize; 2]),
    /// A link on each row, as `A (pp) B` in one column.
    Interactions(usize),
    /// The sources in one row, and the targets in the next.
    TwoRows,
    /// A node and its targets on each row.
    Lists,
    /// On row i, the targets of node i by row number.
    Nearest,
    Matrix,
    /// No links at all, but a point on each row.
    Points,
}

impl Reading {
    pub(super) fn allowed_by(table: &Table<'_>) -> Vec<Self> {
        let mut readings: Vec<Self> = rivals::worth_weighing(table).into_iter().map(Self::Columns).collect();
        let options = table.options;
        if options.asks_for_two_columns() {
            return readings;
        }
        // Names of both ends show an edge list, unless they are two nodes of a matrix.
        let is_open = !names::names_both_ends(table.names());
        readings.extend(shapes::column_of_interactions(table).filter(|_| is_open).map(Self::Interactions));
        if options.format == Some(InputFormat::EdgeList) {
            return readings;
        }
        let has_cells = || matrix_shapes::has_cells_of_a_matrix(table) || matrix_shapes::is_a_block_of_numbers(table);
        if matrix_shapes::has_names_on_both_axes(table) || (is_open && has_cells()) {
            readings.push(Self::Matrix);
        }
        if table.is_listing {
            readings.push(Self::Lists);
            readings.extend(point_shapes::holds_points(table).then_some(Self::Points));
        } else if is_open {
            readings.extend(point_shapes::holds_points(table).then_some(Self::Points));
            readings.extend((shapes::has_two_long_rows(table) && !options.transpose).then_some(Self::TwoRows));
            let is_ragged = list_shapes::has_ragged_rows(table);
            let with_distances = list_shapes::neighbors_with_distances(table);
            let of_neighbors = with_distances.or_else(|| list_shapes::table_of_neighbors(table));
            readings.extend(of_neighbors.or(is_ragged.then_some(Self::Lists)));
        }
        readings
    }

    pub fn ends(self) -> Option<[usize; 2]> {
        if let Self::Columns(ends) = self { Some(ends) } else { None }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Columns(_) | Self::Interactions(_) | Self::TwoRows => "edge list",
            Self::Lists => "adjacency list",
            Self::Nearest => "nearest neighbours",
            Self::Matrix => "adjacency matrix",
            Self::Points => "points",
        }
    }

    /// The options that ask for this reading.
    pub fn advice(self, table: &Table<'_>) -> Vec<Advice> {
        let format = |format: InputFormat| Setting::Format.to(format);
        match self {
            Self::Columns([source, target]) => {
                let (source, target) = (source + 1, target + 1);
                let choices = [Setting::Source.to(source), Setting::Target.to(target)];
                vec![Advice::new(format!("for columns {source} and {target}"), choices)]
            }
            Self::Interactions(_) => Vec::new(),
            Self::Points => vec![Advice::new("to link each to its nearest", [Setting::Points.to(true)])],
            Self::TwoRows => vec![Advice::new("to read rows as columns", [Setting::Transpose.to(true)])],
            Self::Lists => {
                vec![Advice::new("for a node and its targets on each row", [format(InputFormat::AdjacencyList)])]
            }
            Self::Nearest => vec![Advice::new("for targets by row number", [format(InputFormat::NearestNeighbors)])],
            Self::Matrix if matrix_shapes::is_oblong(table) => {
                let choices = [format(InputFormat::Matrix), Setting::TwoMode.to(true)];
                vec![Advice::new("for rows and columns that are two kinds of node", choices)]
            }
            Self::Matrix => vec![Advice::new("to link rows to columns", [format(InputFormat::Matrix)])],
        }
    }
}

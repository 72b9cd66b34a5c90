//! The ways to read a table, and which of them its first rows allow.

use super::{Table, list_shapes, matrix_shapes, rivals, shapes};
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
    /// The readings that the options and the header leave open. The rules then weigh them.
    pub(super) fn allowed_by(table: &Table<'_>) -> Vec<Self> {
        let mut readings: Vec<Self> = rivals::worth_weighing(table).into_iter().map(Self::Columns).collect();
        if !table.options.asks_for_two_columns() {
            let shapes = [Self::Matrix, Self::Points, Self::TwoRows, Self::Lists, Self::Nearest];
            let others = shapes::column_of_interactions(table).map(Self::Interactions).into_iter().chain(shapes);
            readings.extend(others.filter(|reading| reading.is_left_open(table)));
        }
        readings
    }

    fn is_left_open(self, table: &Table<'_>) -> bool {
        let names_both_ends = names::names_both_ends(table.names());
        let is_plain = !names_both_ends && !table.is_listing;
        let lists_rows_by_number = || list_shapes::reading_of_neighbors(table) == Some(Self::Nearest);
        match self {
            Self::Columns(_) => true,
            Self::Interactions(_) => !names_both_ends,
            _ if table.options.format == Some(InputFormat::EdgeList) => false,
            // `source` and `target` may be two of its nodes.
            Self::Matrix => !names_both_ends || matrix_shapes::has_names_on_both_axes(table),
            Self::Points => is_plain || table.is_listing,
            Self::TwoRows => is_plain && !table.options.transpose,
            Self::Lists => table.is_listing || (is_plain && !lists_rows_by_number()),
            Self::Nearest => is_plain && lists_rows_by_number(),
        }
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

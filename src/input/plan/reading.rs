//! The part of a plan that options can state. Advice is such a reading, put as the options that ask for it.

use super::dialect::Origin;
use super::shapes::Ends;
use crate::base::{Advice, Setting};
use crate::input::model::{InputFormat, ReadOptions};
use crate::input::words::names;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// A link on each row, from one column to another.
    Columns(Ends),
    /// A link on each row, as `A (pp) B` in one column.
    Interactions(usize),
    /// The sources in one row, and the targets in the next.
    TwoRows,
    /// A node and its targets on each row.
    Lists,
    /// On row i, the targets of node i by row number.
    Nearest,
    Matrix {
        has_two_modes: bool,
    },
    /// No links at all, but a point on each row.
    Points,
}

impl Reading {
    /// The one that a format names.
    pub fn of_format(format: InputFormat, options: &ReadOptions) -> Option<Self> {
        match format {
            InputFormat::AdjacencyList => Some(Self::Lists),
            InputFormat::NearestNeighbors => Some(Self::Nearest),
            InputFormat::Matrix => Some(Self::Matrix { has_two_modes: options.two_mode }),
            _ => None,
        }
    }

    pub fn describe(self, header: &[String]) -> String {
        let column = |column| names::describe_column(header, column);
        match self {
            Self::Columns([source, target]) => format!("links from {} to {}", column(source), column(target)),
            Self::Interactions(place) => format!("links spelled out in {}", column(place)),
            Self::TwoRows => "a row of sources over a row of targets".into(),
            Self::Lists => "an adjacency list".into(),
            Self::Nearest => "a table of nearest neighbours".into(),
            Self::Matrix { .. } => "an adjacency matrix".into(),
            Self::Points => "a table of points".into(),
        }
    }

    /// Columns go by number, unless the file is of a kind that knows them by name. No option asks for interactions.
    pub fn advice(self, origin: Origin, header: &[String]) -> Option<Advice> {
        let format = |format: InputFormat| Setting::Format.to(format);
        Some(match self {
            Self::Columns(ends) => {
                let names = if origin == Origin::NamedColumns { header } else { &[] };
                let is_usable = |name: &&String| !name.is_empty() && name.parse::<usize>().is_err();
                let spelled = |end: usize| names.get(end).filter(is_usable).cloned().unwrap_or((end + 1).to_string());
                let choices = [Setting::Source.to(spelled(ends[0])), Setting::Target.to(spelled(ends[1]))];
                Advice::new(format!("for columns {} and {}", ends[0] + 1, ends[1] + 1), choices)
            }
            Self::Interactions(_) => return None,
            Self::TwoRows => Advice::new("to read rows as columns", [Setting::Transpose.to(true)]),
            Self::Lists => Advice::new("for a node and its targets on each row", [format(InputFormat::AdjacencyList)]),
            Self::Nearest => Advice::new("for targets by row number", [format(InputFormat::NearestNeighbors)]),
            Self::Matrix { has_two_modes: false } => {
                Advice::new("to link rows to columns", [format(InputFormat::Matrix)])
            }
            Self::Matrix { has_two_modes: true } => {
                let choices = [format(InputFormat::Matrix), Setting::TwoMode.to(true)];
                Advice::new("for rows and columns that are two kinds of node", choices)
            }
            Self::Points => Advice::new("to link each to its nearest", [Setting::Points.to(true)]),
        })
    }
}

//! The plan of a table, and the same in words.

use super::dialect::{Dialect, Separator};
use super::shapes::Shape;
use crate::input::model::{ReadOptions, Selection};
use crate::input::words::names;

/// All that was decided about a table. `S` is the plan of its rows: a [`Shape`] for links, or that of points or of
/// attributes.
pub struct Plan<S> {
    pub dialect: Dialect,
    pub preamble: Preamble,
    pub heading: Heading,
    pub shape: S,
}

/// The comments above the rows, and what some of them say.
#[derive(Clone, Default)]
pub struct Preamble {
    /// The last ones, with their lines.
    pub comments: Vec<(u64, String)>,
    pub comment_count: u64,
    pub counts: Option<Counts>,
    /// From Excel's `sep=;` line.
    pub separator: Option<Separator>,
    pub konect: Option<Konect>,
    pub says_undirected: bool,
}

/// A comment `# Nodes: N Edges: M`.
#[derive(Clone, Copy)]
pub struct Counts {
    pub line: u64,
    pub nodes: u64,
    pub edges: Option<u64>,
}

/// What KONECT's first line says. Its rows may leave out their weight and time.
#[derive(Clone, Copy, PartialEq)]
pub enum Konect {
    Symmetric,
    Directed,
}

/// The titles and the header above the data.
#[derive(Clone, Default)]
pub struct Heading {
    /// How many rows at the top are titles.
    pub titles: usize,
    /// Empty where there is no header.
    pub names: Vec<String>,
    /// The line of the names.
    pub line: Option<u64>,
    /// Whether the names are the row after the titles, rather than a comment's.
    pub takes_a_row: bool,
    /// Whether only the words of that row say so, which could also be those of a link.
    pub rests_on_words: bool,
    /// Rows that start before this line are titles or the header.
    pub first_data_line: u64,
}

impl Heading {
    /// How many rows come before the data.
    pub fn rows(&self) -> usize {
        self.titles + usize::from(self.takes_a_row)
    }

    pub fn words(&self) -> String {
        self.line.map_or("no header".into(), |line| format!("header on line {line}"))
    }
}

impl Plan<Shape> {
    /// Notes in `selection` which header and which columns it takes.
    pub fn record(&self, selection: &mut Selection) {
        let Heading { line, takes_a_row, names, .. } = &self.heading;
        // A header in a comment takes no row from the data, so no option decides on it, except in a matrix.
        let is_decided = *takes_a_row || line.is_none() || matches!(self.shape, Shape::Matrix(_));
        selection.has_header = is_decided.then_some(line.is_some());
        if let Shape::Links(links) = &self.shape {
            let spellings =
                |column: usize| [(column + 1).to_string()].into_iter().chain(names.get(column).cloned()).collect();
            [selection.source, selection.target] = links.ends.map(spellings);
            selection.weight = links.weight.map(spellings).unwrap_or_default();
        }
    }

    /// What follows the dialect in the account of a file.
    pub fn words(&self, options: &ReadOptions) -> Vec<String> {
        let mut words = vec![self.heading.words()];
        let Shape::Links(links) = &self.shape else { return words };
        let describe = |column| names::describe_column(&self.heading.names, column);
        words.extend(links.row_numbers.iter().map(|column| format!("row numbers in column {}", column + 1)));
        words.push(match links.ends {
            [source, target] if source == target => format!("both ends in {}", describe(source)),
            [source, target] => format!("source {}, target {}", describe(source), describe(target)),
        });
        let weight = links.weight.filter(|_| options.needs_weights());
        words.extend(weight.map(|column| format!("weight {}", describe(column))));
        words
    }
}

/// The shape of a table of attributes.
pub struct NodeColumn(pub usize);

impl Plan<NodeColumn> {
    /// What follows the dialect in the account of a file.
    pub fn words(&self) -> [String; 2] {
        let is_a_comment = self.heading.line.is_some() && !self.heading.takes_a_row;
        let header = if is_a_comment { "header in a comment".into() } else { self.heading.words() };
        [header, format!("nodes in column {}", self.shape.0 + 1)]
    }
}

//! The plans for the rows of a table of links.

use hashbrown::HashSet;

use crate::input::model::InputFormat;

pub enum Shape {
    Links(Links),
    Lists(Lists),
    Nearest(Nearest),
    Matrix(Matrix),
}

impl Shape {
    /// The format that asks for it, and what to call it.
    pub fn format(&self) -> (InputFormat, &'static str) {
        match self {
            Self::Links(_) => (InputFormat::EdgeList, "edge list"),
            Self::Lists(_) => (InputFormat::AdjacencyList, "adjacency list"),
            Self::Nearest(_) => (InputFormat::NearestNeighbors, "nearest neighbours"),
            Self::Matrix(_) => (InputFormat::Matrix, "adjacency matrix"),
        }
    }
}

/// The columns of the source and of the target.
pub type Ends = [usize; 2];

/// A link on each row.
pub struct Links {
    /// The same column twice, where one cell spells out the link.
    pub ends: Ends,
    /// The column that says which of the brackets in such a cell hold the relation.
    pub relation: Option<usize>,
    pub weight: Option<usize>,
    /// The columns that were passed over for numbering the rows.
    pub row_numbers: Vec<usize>,
    /// Two more columns with ids of the same nodes, which show where a name stands for several.
    pub ids: Option<Ends>,
    /// Whether the cells that are split are lists in brackets.
    pub has_lists: bool,
    /// Whether nothing but its looks says that the table has a link on each row.
    pub is_by_looks: bool,
    pub usual: UsualRow,
}

/// What the first rows were like. A later one that differs is doubted or refused.
pub struct UsualRow {
    pub width: usize,
    pub has_integer_ends: bool,
    /// The columns after the first two that hold nothing but numbers.
    pub later_numbers: Vec<usize>,
    /// Whether 0 is as good a value of the weight as any other.
    pub has_codes_as_weights: bool,
    /// Whether blanks separate fields and words follow the ends, so that they may be parts of names.
    pub may_split_names: bool,
    /// The ends of the rows that have the usual width.
    pub known_names: HashSet<String>,
    pub sources_repeat: bool,
    /// What seems to stand between several targets in a cell that is not being split.
    pub list_mark: Option<char>,
    /// The line of the first row, if no header was found and so that row may be one.
    pub possible_header_line: Option<u64>,
}

/// A node and its targets on each row.
pub struct Lists {
    pub notation: Notation,
    /// Where the targets have distances: the column of the node, and where those are.
    pub with_distances: Option<(usize, Distances)>,
    /// No node has these in its name, so in a target they may stand between several names.
    pub stray_separators: Vec<char>,
}

/// A neighbour's column and that of its distance, the nearest first.
pub type Distances = Vec<[usize; 2]>;

/// How the lists of one file are written.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Whether every node is a whole number from 0, so that `NA` and `-1` can only be padding, and `7.0` is 7.
    pub has_numbered_nodes: bool,
    /// Whether targets are in brackets. If not, `[deleted]` is a name, and no list of one.
    pub has_lists: bool,
    /// Whether the targets of each row are one cell that Python printed, which may also be a set or a tuple.
    pub has_printed_cells: bool,
    /// What stands between each target and its weight, as in `b,3` or `b:0.5`.
    pub weight_mark: Option<char>,
    /// After a mark such as a colon, commas and quotes are punctuation.
    pub is_listing: bool,
    pub split: Option<char>,
}

/// On row i, the targets of node i by row number.
pub struct Nearest {
    pub has_row_names: bool,
    pub distances: Option<Distances>,
}

/// A row and a column for each node. The heading has the names of the columns.
pub struct Matrix {
    /// How many columns come before the cells: none, the names of the rows, or their numbers and then their names.
    pub margin: usize,
    /// The number of columns of cells.
    pub width: usize,
    /// Whether names of rows that only count may have been made up. Under a name of their own they were not.
    pub may_have_made_up_rows: bool,
    pub first_row_line: u64,
}

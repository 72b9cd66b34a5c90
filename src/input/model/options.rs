//! What a caller can settle about how files are read. Whatever is left open is guessed.

use crate::base::{Error, Result, keyword_enum, setters};
use crate::graph::StrengthRule;
use crate::points::{Layout, Metric, PointOptions};

keyword_enum! {
    /// The file formats that can be read.
    InputFormat {
        /// Delimited text with a link on each row: CSV, TSV, or fields between blanks.
        EdgeList = "edgelist",
        /// Matrix Market coordinate format.
        MatrixMarket = "mtx",
        /// Pajek's `.net`.
        Pajek = "pajek",
        /// METIS adjacency lists.
        Metis = "metis",
        /// DIMACS edges or arcs.
        Dimacs = "dimacs",
        /// Cytoscape's simple interaction format.
        Sif = "sif",
        /// The Graph Modelling Language.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// A table in which each row is a node and then its targets.
        AdjacencyList = "adjlist",
        /// A table in which row i lists the targets of node i, by row number.
        NearestNeighbors = "knn",
        /// A square table in which a cell that is not zero, empty or infinite links its row to its column.
        Matrix = "matrix",
        /// Nodes and links in JSON, as networkx, d3 and Cytoscape write them.
        Json = "json",
        /// Gephi's GEXF.
        Gexf = "gexf",
        /// A table in Parquet.
        Parquet = "parquet",
        /// A table in a sheet of an Excel workbook.
        Xlsx = "xlsx",
    }
}

/// How to read graph files. The default guesses everything.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of every file.
    pub format: Option<InputFormat>,
    /// The ASCII character between fields. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// A label of the WHATWG Encoding Standard, such as `utf-8`, `latin1` or `shift_jis`.
    pub encoding: Option<String>,
    /// Whether an edge list has a header row.
    pub header: Option<bool>,
    /// The column of the sources: its name, or its number from 1.
    pub source: Option<String>,
    /// The column of the targets.
    pub target: Option<String>,
    /// The column or attribute that `min_weight`, `max_weight` and `strength` look at.
    pub weight: Option<String>,
    /// Keep only the links whose input weight is at least this.
    pub min_weight: Option<f64>,
    /// The characters that start a comment line in an edge list; empty for none.
    pub comment: Option<String>,
    /// Give each listed link its reverse too.
    pub undirected: bool,
    /// Count malformed lines and go on, rather than fail at the first.
    pub skip_bad_lines: bool,
    /// Under a `# Nodes: N` header, drop each link with an id outside 0..N-1.
    pub strict_ids: bool,
    /// Name nodes by their ids even where the file has labels.
    pub ignore_labels: bool,
    /// Keep only the links whose input weight is at most this.
    pub max_weight: Option<f64>,
    /// Drop the sign of each weight before it is compared with `min_weight` and `max_weight`, or goes into a strength.
    pub abs_weight: bool,
    /// Keep the names of sources and of targets apart, by putting their column's name in front, as in `userId:1`.
    pub two_mode: bool,
    /// Read a table's rows as its columns.
    pub transpose: bool,
    /// The character between several targets in one cell.
    pub split: Option<char>,
    /// The sheet of a workbook, by name.
    pub sheet: Option<String>,
    /// Fields are separated by `::`. It excludes `delimiter`.
    pub double_colons: bool,
    /// The file holds a point on each row, and these options link them.
    pub points: Option<PointOptions>,
    /// Keep a number for each edge, made by this rule from its rows. Those that a bound on the weight drops do not count.
    pub strength: Option<StrengthRule>,
    /// Set for one file of a batch, from the plan of the import that it is added to.
    pub(crate) inherited: Inherited,
}

/// What a file takes over from an import's plan, beyond what the public options can say.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Inherited {
    pub header_line: Option<u64>,
    pub ends: Option<[usize; 2]>,
    pub points: Option<Layout>,
    /// Where the weights behind a store's strengths were: the column, for a file with no header, and its name.
    pub weight_column: Option<usize>,
    pub weight_name: Option<String>,
}

/// What a file is read for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose<'a> {
    Links,
    Points,
    /// With the column of the nodes, if that is given.
    Attributes(Option<&'a str>),
}

impl InputFormat {
    /// Whether it has rows of cells, and so goes by a plan.
    pub(crate) fn is_a_table(self) -> bool {
        use InputFormat::{AdjacencyList, EdgeList, Matrix, NearestNeighbors, Parquet, Xlsx};
        matches!(self, EdgeList | AdjacencyList | NearestNeighbors | Matrix | Parquet | Xlsx)
    }
}

impl ReadOptions {
    setters! {
        format: InputFormat => Some(format);
        delimiter: char => Some(delimiter);
        encoding: impl Into<String> => Some(encoding.into());
        header: bool => Some(header);
        source: impl Into<String> => Some(source.into());
        target: impl Into<String> => Some(target.into());
        weight: impl Into<String> => Some(weight.into());
        min_weight: f64 => Some(min_weight);
        comment: impl Into<String> => Some(comment.into());
        undirected: bool => undirected;
        skip_bad_lines: bool => skip_bad_lines;
        strict_ids: bool => strict_ids;
        ignore_labels: bool => ignore_labels;
        max_weight: f64 => Some(max_weight);
        abs_weight: bool => abs_weight;
        two_mode: bool => two_mode;
        transpose: bool => transpose;
        split: char => Some(split);
        sheet: impl Into<String> => Some(sheet.into());
        double_colons: bool => double_colons;
        points: PointOptions => Some(points);
        strength: StrengthRule => Some(strength);
    }

    /// The list of the columns that hold coordinates, if one was given.
    pub(crate) fn point_columns(&self) -> Option<&str> {
        self.points.as_ref()?.columns.as_deref()
    }

    /// Whether the points come as a table of the distances between them.
    pub(crate) fn has_distances(&self) -> bool {
        self.points.as_ref().is_some_and(|linking| linking.metric == Metric::Precomputed)
    }

    /// Where the store's import had its columns, for new points of which no others were chosen.
    pub(crate) fn imported_layout(&self) -> Option<&Layout> {
        self.inherited.points.as_ref().filter(|_| self.point_columns().is_none())
    }

    /// Whether an option is set that only links have a use for.
    fn implies_links(&self) -> bool {
        let is_link_format =
            self.format.is_some_and(|format| !matches!(format, InputFormat::Parquet | InputFormat::Xlsx));
        let reshapes = self.two_mode || self.split.is_some() || self.undirected || self.strict_ids;
        let is_about_weights = self.filters_by_weight() || self.weight.is_some() || self.strength.is_some();
        is_link_format || reshapes || self.names_columns() || is_about_weights
    }

    /// Whether all that is set says how a table is spelled, and not what to take from it.
    pub(crate) fn are_all_about_spelling(&self) -> bool {
        let Self { delimiter, double_colons, encoding, header, comment, sheet, skip_bad_lines, .. } = self.clone();
        *self == Self { delimiter, double_colons, encoding, header, comment, sheet, skip_bad_lines, ..Self::default() }
    }

    /// Whether an option speaks of a column of sources or of targets.
    pub(crate) fn asks_for_two_columns(&self) -> bool {
        self.names_columns() || self.split.is_some() || self.inherited.ends.is_some()
    }

    /// Whether an option is set that only a table has a use for.
    pub(crate) fn implies_table(&self) -> bool {
        let names_separator = self.delimiter.is_some() || self.double_colons;
        let reshapes = self.two_mode || self.transpose || self.split.is_some();
        self.names_columns() || names_separator || reshapes || self.header.is_some()
    }

    pub(crate) fn names_columns(&self) -> bool {
        self.source.is_some() || self.target.is_some()
    }

    pub(crate) fn filters_by_weight(&self) -> bool {
        self.min_weight.is_some() || self.max_weight.is_some()
    }

    /// Whether each link must have an input weight.
    pub(crate) fn needs_weights(&self) -> bool {
        self.filters_by_weight() || self.strength.is_some_and(StrengthRule::needs_weights)
    }

    /// An input weight as bounds and strengths see it.
    #[inline]
    pub(crate) fn as_used(&self, weight: f64) -> f64 {
        if self.abs_weight { weight.abs() } else { weight }
    }

    /// Fails on values that suit no file.
    pub(crate) fn check(&self) -> Result<()> {
        let is_unfit =
            |delimiter: char| !delimiter.is_ascii() || delimiter.is_ascii_digit() || "\"\r\n\0".contains(delimiter);
        let rule = if self.delimiter.is_some_and(is_unfit) {
            "the delimiter must be one ASCII character, and no digit, quote or line end"
        } else if self.delimiter.is_some() && self.double_colons {
            "fields are separated either by the delimiter or by double colons"
        } else if self.abs_weight && !self.needs_weights() {
            "dropping the signs of weights has no effect without a least or a greatest weight, or strengths by max or sum"
        } else if self.two_mode && self.strict_ids {
            "the ids of a two-mode graph are of two kinds, and cannot be held to one declared range"
        } else if self.min_weight.is_some_and(f64::is_nan) {
            "the least weight must be a number"
        } else if self.max_weight.is_some_and(f64::is_nan) {
            "the greatest weight must be a number"
        } else if self.min_weight.zip(self.max_weight).is_some_and(|(least, greatest)| least > greatest) {
            "the least weight must not be above the greatest"
        } else if self.points.is_some() && self.implies_links() {
            "points have no sources, targets or weights, so the options for reading links do not go with them"
        } else {
            return Ok(());
        };
        Err(Error::InvalidArgument(rule.into()))
    }
}

//! What a caller can settle about how files are read. Whatever is left open is guessed.

use crate::base::keyword_enum;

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
    /// The column or attribute that `min_weight` looks at.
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
}

impl ReadOptions {
    /// Sets [`format`](field@Self::format).
    #[must_use]
    pub fn format(mut self, format: InputFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets [`delimiter`](field@Self::delimiter).
    #[must_use]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// Sets [`encoding`](field@Self::encoding).
    #[must_use]
    pub fn encoding(mut self, encoding: impl Into<String>) -> Self {
        self.encoding = Some(encoding.into());
        self
    }

    /// Sets [`header`](field@Self::header).
    #[must_use]
    pub fn header(mut self, header: bool) -> Self {
        self.header = Some(header);
        self
    }

    /// Sets [`source`](field@Self::source).
    #[must_use]
    pub fn source(mut self, source: impl Into<String>) -> Self {
        self.source = Some(source.into());
        self
    }

    /// Sets [`target`](field@Self::target).
    #[must_use]
    pub fn target(mut self, target: impl Into<String>) -> Self {
        self.target = Some(target.into());
        self
    }

    /// Sets [`weight`](field@Self::weight).
    #[must_use]
    pub fn weight(mut self, weight: impl Into<String>) -> Self {
        self.weight = Some(weight.into());
        self
    }

    /// Sets [`min_weight`](field@Self::min_weight).
    #[must_use]
    pub fn min_weight(mut self, min_weight: f64) -> Self {
        self.min_weight = Some(min_weight);
        self
    }

    /// Sets [`comment`](field@Self::comment).
    #[must_use]
    pub fn comment(mut self, comment: impl Into<String>) -> Self {
        self.comment = Some(comment.into());
        self
    }

    /// Sets [`undirected`](field@Self::undirected).
    #[must_use]
    pub fn undirected(mut self, undirected: bool) -> Self {
        self.undirected = undirected;
        self
    }

    /// Sets [`skip_bad_lines`](field@Self::skip_bad_lines).
    #[must_use]
    pub fn skip_bad_lines(mut self, skip_bad_lines: bool) -> Self {
        self.skip_bad_lines = skip_bad_lines;
        self
    }

    /// Sets [`strict_ids`](field@Self::strict_ids).
    #[must_use]
    pub fn strict_ids(mut self, strict_ids: bool) -> Self {
        self.strict_ids = strict_ids;
        self
    }

    /// Sets [`ignore_labels`](field@Self::ignore_labels).
    #[must_use]
    pub fn ignore_labels(mut self, ignore_labels: bool) -> Self {
        self.ignore_labels = ignore_labels;
        self
    }

    /// Whether an option is set that only an edge list has a use for.
    pub(super) fn implies_table(&self) -> bool {
        self.delimiter.is_some() || self.header.is_some() || self.source.is_some() || self.target.is_some()
    }
}

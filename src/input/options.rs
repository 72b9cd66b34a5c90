//! What a caller can settle about how files are read. Whatever is left open is guessed.

use crate::keyword::keyword_enum;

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
    /// Whether an option is set that only an edge list has a use for.
    pub(super) fn implies_table(&self) -> bool {
        self.delimiter.is_some() || self.header.is_some() || self.source.is_some() || self.target.is_some()
    }
}

//! What reading gives: the graph, and an account of how its files were read.

use std::path::PathBuf;
use std::sync::Arc;

use super::selection::Selection;
use crate::base::Remark;
use crate::graph::{Attributes, Graph};
use crate::points::Coordinates;

/// A graph, with an account of how its files were read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// What was kept.
    pub graph: Graph,
    /// What GML, GraphML, GEXF and JSON files say of their nodes, and the other columns of a table of points.
    pub attributes: Attributes,
    /// One report for each file.
    pub files: Vec<FileReport>,
    /// Links dropped for joining a node to itself.
    pub self_links: u64,
    /// Links dropped for having been listed before.
    pub repeats: u64,
    /// Links dropped by [`min_weight`](crate::ReadOptions::min_weight()) or [`max_weight`](crate::ReadOptions::max_weight()).
    pub weak_links: u64,
    /// Links dropped by [`strict_ids`](crate::ReadOptions::strict_ids()), and those to rows that a table of nearest neighbours lacks.
    pub outside_links: u64,
    /// Lines dropped by [`skip_bad_lines`](crate::ReadOptions::skip_bad_lines()).
    pub bad_lines: u64,
    /// Rows that were passed over, each kind with a remark: titles, repeated headers, and comments that look like data.
    pub skipped_rows: u64,
    /// For an approximate search among points, the share of the true neighbours that it found, in a sample.
    pub recall: Option<f64>,
    /// Decisions that the user should know of, and signs that a file may not have been read as its author
    /// meant. Show them.
    pub remarks: Vec<Remark>,
    /// The messages of the remarks that are no warnings.
    pub notes: Vec<String>,
    /// The messages of the remarks that are warnings.
    pub warnings: Vec<String>,
    /// For a graph of points.
    pub(crate) coordinates: Option<Arc<Coordinates>>,
}

/// How one file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct FileReport {
    /// Its name, as it was given.
    pub name: String,
    /// Its full path, if it has one.
    pub path: Option<PathBuf>,
    /// Its format, compression, encoding, separator, header and columns, in words.
    pub reading: String,
    /// The links it listed, those that were dropped included.
    pub links: u64,
    /// Which graph was taken from it.
    pub selection: Selection,
}

impl From<Graph> for Input {
    fn from(graph: Graph) -> Self {
        Self {
            graph,
            attributes: Attributes::default(),
            files: Vec::new(),
            self_links: 0,
            repeats: 0,
            weak_links: 0,
            outside_links: 0,
            bad_lines: 0,
            skipped_rows: 0,
            recall: None,
            remarks: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
            coordinates: None,
        }
    }
}

impl Input {
    pub(crate) fn add_remark(&mut self, remark: Remark) {
        if remark.is_warning {
            self.warnings.push(remark.to_string());
        } else {
            self.notes.push(remark.to_string());
        }
        self.remarks.push(remark);
    }
}

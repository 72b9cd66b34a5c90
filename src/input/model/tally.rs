//! The account of one file, which grows as it is read.

use super::problem::{Problem, excerpt};
use super::selection::Selection;
use crate::base::Remark;
use crate::graph::Attributes;

/// What was seen in one file.
#[derive(Default)]
pub struct Tally {
    /// Links as listed, self-links included.
    pub links: u64,
    pub two_way_links: u64,
    pub self_links: u64,
    pub weak_links: u64,
    pub outside_links: u64,
    pub bad_lines: u64,
    pub skipped_rows: u64,
    pub first_bad_line: Option<Problem>,
    /// The input weight that was there and not used.
    pub ignored_weight: Option<String>,
    /// How many of the ignored weights are exactly 0.
    pub zero_weights: u64,
    /// Whether the file as a whole disagreed with its header, and was read all the same.
    pub is_inconsistent: bool,
    /// The least and the greatest weight that the filter saw.
    pub weight_range: Option<(f64, f64)>,
    pub attributes: Attributes,
    pub altered_cells: AlteredCells,
    /// What the format's reader knows of it.
    pub selection: Selection,
    /// Decisions beyond the format, such as the separator.
    pub details: Vec<String>,
    pub notes: Vec<Problem>,
    pub warnings: Vec<Problem>,
    pub leads: Leads,
}

/// What the first rows of a file left in doubt, for the checks to settle on the whole graph.
#[derive(Default)]
pub struct Leads {
    /// A first row that was read as a link but may be a header, with its line.
    pub possible_header: Option<(u64, [String; 2])>,
    /// A header that may be a link: its line, its two ends, and whether only its words made it a header.
    pub possible_link: Option<(u64, [String; 2], bool)>,
    /// The names of two columns of numbers that seem to speak of two kinds of thing.
    pub two_nouns: Option<[String; 2]>,
    /// Whether its sources and its targets may be two kinds of thing that nothing has told apart yet.
    pub may_have_two_modes: bool,
    /// Whether each target was one cell of a table, and so may be a list that was not taken apart.
    pub may_have_lists: bool,
    /// A first row that may give the numbers of nodes and edges: its line, and the second number.
    pub possible_counts: Option<(u64, u64)>,
}

impl Tally {
    /// The links that were listed, whether or not a filter dropped them.
    pub fn listed_links(&self) -> u64 {
        self.links + self.weak_links + self.outside_links
    }

    pub fn warn_of_bad_lines(&mut self) {
        let Some(mut first) = self.first_bad_line.take() else { return };
        let line = first.line.map(|line| format!(" line {line}")).unwrap_or_default();
        first.finding = format!("skipped {} bad line(s); the first is{line}: {}", self.bad_lines, first.finding);
        self.warnings.push(first);
    }

    /// Counts titles, and gives what there is to say of them. `first` is the text of the one on `line`.
    pub fn skip_titles(&mut self, count: usize, line: u64, first: &str) -> Problem {
        self.skipped_rows += count as u64;
        Problem::unused(format!("skipped {count} title row(s) from line {line}, {}", excerpt(first))).at(line)
    }

    /// The notes, and then the warnings.
    pub fn into_remarks(self, file: &str) -> Vec<Remark> {
        let notes = self.notes.into_iter().map(|note| note.into_remark(Some(file), false));
        let warnings = self.warnings.into_iter().map(|warning| warning.into_remark(Some(file), true));
        notes.chain(warnings).collect()
    }
}

/// What a cell of a sheet may have been made into.
#[derive(Clone, Copy, PartialEq)]
pub enum Alteration {
    Date,
    /// A number of more digits than a spreadsheet keeps.
    Rounded,
}

/// The cells that may no longer hold what was typed: by their text, the alteration and a line that has it.
pub type AlteredCells = hashbrown::HashMap<String, (Alteration, u64)>;

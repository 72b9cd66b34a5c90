//! The plan for a table of attributes: its header, and its column of nodes.

use super::rows::{Column, Row, lacks_the_corner, rows_of, usual_width};
use crate::base::Setting;
use crate::input::bytes::{FrameIndex, Sample};
use crate::input::model::{Parsed, Problem, ReadOptions, Tally, excerpt, is_number};
use crate::input::plan::{Dialect, Heading, NodeColumn, Plan, Preamble, Separator};
use crate::input::words::names::find_column;

/// What the first rows are looked at with.
pub struct Clues<'a> {
    pub node: Option<&'a str>,
    /// The name of the one other column.
    pub key: Option<&'a str>,
    pub options: &'a ReadOptions,
    pub is_node: &'a dyn Fn(&str) -> bool,
    pub index: FrameIndex,
}

impl Clues<'_> {
    /// The shape of the plan is the column of the nodes, and its heading has a name or an empty one for each column.
    pub fn plan(
        &self,
        sample: &Sample,
        (dialect, preamble): (Dialect, Preamble),
        tally: &mut Tally,
    ) -> Parsed<Plan<NodeColumn>> {
        let (rows, _) = rows_of(sample, &dialect);
        if dialect.separator == Separator::Blanks && self.are_bare_labels(&rows) {
            return Err(with_another_separator(
                "found values and no nodes for them, expected a node and its attributes on each row; put each node's \
                 name in front of its value, or for points with no names the number of the row from 0, as by \
                 awk '{print NR - 1 \"\\t\" $0}'",
            ));
        }
        let mut heading = self.find_heading(&rows, preamble.last_comment_as_cells(&dialect), tally)?;
        let (line, below) = (rows[heading.titles].line, &rows[heading.titles + 1..]);
        let names = &mut heading.names;
        let node_column = match self.node {
            Some(given) => find_column(names, names.len(), given)?,
            // A range that pandas did not store names the nodes only if the first stored column does not.
            None => usize::from(self.index.starts_with_a_range && self.holds_nodes(below, 1)),
        };
        if let Some(key) = self.key {
            if names.len() != 2 {
                let finding =
                    format!("a key names one column, and there are {}; give the file a header", names.len() - 1);
                return Err(Problem::usage(finding).at(line));
            }
            key.clone_into(&mut names[1 - node_column]);
        }
        require_distinct(names, node_column).map_err(|problem| problem.at(line))?;
        if let Some(problem) = self.doubt_first_column(names, below).filter(|_| self.node.is_none() && node_column == 0)
        {
            return Err(problem.at(line));
        }
        Ok(Plan { dialect, preamble, heading, shape: NodeColumn(node_column) })
    }

    /// STRING and SNAP name their columns in the last `comment`.
    fn find_heading(&self, rows: &[Row], comment: Option<Vec<String>>, tally: &mut Tally) -> Parsed<Heading> {
        let width = usual_width(rows.get(1..).filter(|below| !below.is_empty()).unwrap_or(rows));
        let is_title =
            |row: &&Row| row.filled().count() == 1 && !row.cell(0).is_empty() && !(self.is_node)(row.cell(0));
        let mut titles = rows.iter().take_while(is_title).count();
        // R's header over row names and one column is a single word too.
        if titles > 0 && width == 2 && rows[titles - 1].starts_quoted && self.key.is_none() {
            titles -= 1;
        }
        let Some((first, below)) = rows[titles..].split_first() else {
            return Err(with_another_separator("found no row with a node and an attribute"));
        };
        if titles > 0 {
            let note = tally.skip_titles(titles, rows[0].line, rows[0].cell(0));
            tally.notes.push(note);
        }
        let has_a_header_row = match self.options.header {
            Some(given) => given,
            None if self.key.is_some() && !has_words_over_numbers(first, below) => false,
            None => !self.looks_like_data(first, below, width),
        };
        let mut heading = if has_a_header_row {
            Heading::at(rows, titles)
        } else if self.key.is_some() {
            let last_in_use = (0..width).rfind(|&column| !Column::new(rows, column).cells.is_empty()).unwrap_or(0);
            Heading { names: vec![String::new(); last_in_use.max(1) + 1], ..Heading::bare(rows, titles) }
        } else if let Some(names) = comment.filter(|names| names.len() == width && !is_prose(names)) {
            Heading { names, line: Some(first.line - 1), ..Heading::bare(rows, titles) }
        } else {
            return Err(Problem::ambiguous("the first row looks like data, so the attributes have no names")
                .at(first.line)
                .advise("to name the one column beside the nodes", [Setting::Key.any()])
                .advise("if it is a header after all", [Setting::Header.to(true)]));
        };
        if lacks_the_corner(heading.names.len(), below, width) {
            heading.names.insert(0, String::new());
        }
        Ok(heading)
    }

    /// One column, in which blanks may have cut some values in two. A title is one cell too, but only at the top.
    fn are_bare_labels(&self, rows: &[Row]) -> bool {
        let is_one_cell = |row: &Row| row.cells.len() == 1;
        let mut below_titles = rows.iter().skip_while(|row| is_one_cell(row)).peekable();
        let has_lone_values = below_titles.peek().is_none() || below_titles.any(is_one_cell);
        let has_a_node = |row: &Row| !is_one_cell(row) && row.filled().any(self.is_node);
        !rows.is_empty() && has_lone_values && !rows.iter().any(has_a_node)
    }

    fn looks_like_data(&self, first: &Row, below: &[Row], width: usize) -> bool {
        let node_column = match self.node {
            Some(name) if first.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)) && !is_number(name) => {
                return false;
            }
            Some(number) => number.parse::<usize>().map_or(0, |number| number.saturating_sub(1)),
            None => 0,
        };
        if (self.is_node)(first.cell(node_column)) || first.cells.iter().all(|cell| is_number(cell)) {
            return true;
        }
        // A name that the graph lacks, beside a value that others have too.
        let value_column = usize::from(node_column == 0);
        let is_usual_value = Column::new(below, value_column).distinct.contains(first.cell(value_column));
        width == 2 && !first.cell(node_column).is_empty() && is_usual_value
    }

    /// Whether the column's first cells all differ, and most of them are nodes.
    fn holds_nodes(&self, rows: &[Row], column: usize) -> bool {
        let rows = &rows[..rows.len().min(ROWS_TRIED)];
        Column::new(rows, column).distinct.len() == rows.len() && self.count_nodes(rows, column) * 2 > rows.len()
    }

    fn count_nodes(&self, rows: &[Row], column: usize) -> usize {
        rows.iter().filter(|row| (self.is_node)(row.cell(column))).count()
    }

    /// Row numbers match a graph's integer ids by chance, so the share of matches alone cannot tell.
    fn doubt_first_column(&self, names: &[String], rows: &[Row]) -> Option<Problem> {
        let rows = &rows[..rows.len().min(ROWS_TRIED)];
        let is_row_numbers = names[0].is_empty() && Column::new(rows, 0).counts_rows();
        let is_weak = is_row_numbers || self.count_nodes(rows, 0) * 2 < rows.len();
        let better = (1..names.len().min(ROWS_TRIED)).find(|&column| is_weak && self.holds_nodes(rows, column))?;
        let finding = format!("column {} looks more like the nodes than column 1 does", better + 1);
        // The stored columns are numbered without a range.
        let spelled = |column: usize| {
            if self.index.starts_with_a_range { names[column].clone() } else { (column + 1).to_string() }
        };
        Some(
            Problem::ambiguous(finding)
                .advise("if it holds them", [Setting::Node.to(spelled(better))])
                .advise("if the first does", [Setting::Node.to(spelled(0))]),
        )
    }
}

/// Each try may be a query of the store.
const ROWS_TRIED: usize = 50;

fn with_another_separator(finding: &str) -> Problem {
    Problem::malformed(finding).advise("if its fields are separated by another character", [Setting::Delimiter.any()])
}

/// A key is meant for a file with no header, so only this plain sign makes its first row one.
fn has_words_over_numbers(first: &Row, below: &[Row]) -> bool {
    let is_all_numbers = |column| Column::new(below, column).all(is_number);
    !below.is_empty() && !first.filled().any(is_number) && (0..first.cells.len()).any(is_all_numbers)
}

/// A remark such as "Created: 2024" has as many words as there are columns only by chance.
fn is_prose(cells: &[String]) -> bool {
    cells.iter().any(|cell| cell.ends_with([':', '.']) || is_number(cell))
}

fn require_distinct(names: &[String], node_column: usize) -> Parsed<()> {
    let mut seen = hashbrown::HashSet::new();
    for (column, name) in names.iter().enumerate() {
        if column != node_column && !name.is_empty() && !seen.insert(name) {
            return Err(Problem::malformed(format!("two columns are named {}; rename one", excerpt(name))));
        }
    }
    Ok(())
}

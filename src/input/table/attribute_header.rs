//! Finds the header of a table of attributes, and its column of nodes.

use super::evidence::{Column, Row, is_number, lacks_the_corner, usual_width};
use super::names::find_column;
use super::records::Separator;
use crate::base::Setting;
use crate::input::AnnotateOptions;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::sink::Tally;

pub(super) struct AttributeHeader {
    /// A name for each column. It is empty where the header leaves one out.
    pub names: Vec<String>,
    pub node_column: usize,
    /// Rows that start before this line are titles or the header.
    pub first_data_line: u64,
}

/// What the first rows are looked at with.
pub(super) struct Clues<'a> {
    pub rows: &'a [Row],
    pub separator: Separator,
    /// The last comment above them, split like a row. STRING and SNAP name their columns there.
    pub comment: Option<Vec<String>>,
    pub options: &'a AnnotateOptions,
    pub is_node: &'a dyn Fn(&str) -> bool,
}

impl AttributeHeader {
    pub fn find(clues: &Clues<'_>, tally: &mut Tally) -> Parsed<Self> {
        if clues.are_bare_labels() {
            return Err(Problem::malformed(
                "found values and no nodes for them, expected a node and its attributes on each row; put each node's \
                 name in front of its value, or for points with no names the number of the row from 0, as by \
                 awk '{print NR - 1 \"\\t\" $0}'",
            )
            .advise("if its fields are separated by another character", [Setting::Delimiter.any()]));
        }
        let width = usual_width(clues.rows.get(1..).filter(|below| !below.is_empty()).unwrap_or(clues.rows));
        let is_title =
            |row: &&Row| row.filled().count() == 1 && !row.cell(0).is_empty() && !(clues.is_node)(row.cell(0));
        let mut titles = clues.rows.iter().take_while(is_title).count();
        // R's header over row names and one column is a single word too.
        if titles > 0 && width == 2 && clues.rows[titles - 1].starts_quoted && clues.options.key.is_none() {
            titles -= 1;
        }
        let Some((first, below)) = clues.rows[titles..].split_first() else {
            return Err(Problem::malformed("found no row with a node and an attribute")
                .advise("if its fields are separated by another character", [Setting::Delimiter.any()]));
        };
        if titles > 0 {
            let title = &clues.rows[0];
            let finding = format!("skipped {titles} title row(s) from line {}, {}", title.line, excerpt(title.cell(0)));
            tally.notes.push(Problem::unused(finding).at(title.line));
        }

        let has_header_row = match clues.options.reading.header {
            Some(given) => given,
            None if clues.options.key.is_some() && !has_words_over_numbers(first, below) => false,
            None => !clues.looks_like_data(first, below, width),
        };
        let mut names = if has_header_row {
            tally.details.push(format!("header on line {}", first.line));
            first.cells.clone()
        } else if clues.options.key.is_some() {
            tally.details.push("no header".into());
            let is_in_use = |&column: &usize| !Column::new(clues.rows, column).cells.is_empty();
            let last_in_use = (0..width).rfind(is_in_use).unwrap_or(0);
            vec![String::new(); last_in_use.max(1) + 1]
        } else if let Some(names) = clues.comment.clone().filter(|names| names.len() == width && !is_prose(names)) {
            tally.details.push("header in a comment".into());
            names
        } else {
            return Err(Problem::ambiguous("the first row looks like data, so the attributes have no names")
                .at(first.line)
                .advise("to name the one column beside the nodes", [Setting::Key.any()])
                .advise("if it is a header after all", [Setting::Header.to(true)]));
        };
        if lacks_the_corner(names.len(), below, width) {
            names.insert(0, String::new());
        }

        let node_column = node_column(&names, clues.options.node.as_deref())?;
        tally.details.push(format!("nodes in column {}", node_column + 1));
        if let Some(key) = &clues.options.key {
            if names.len() != 2 {
                let finding =
                    format!("a key names one column, and there are {}; give the file a header", names.len() - 1);
                return Err(Problem::usage(finding).at(first.line));
            }
            names[1 - node_column].clone_from(key);
        }
        require_distinct(&names, node_column).map_err(|problem| problem.at(first.line))?;
        if clues.options.node.is_none()
            && let Some(problem) = clues.doubt_first_column(&names, below)
        {
            return Err(problem.at(first.line));
        }
        Ok(Self { names, node_column, first_data_line: first.line + u64::from(has_header_row) })
    }
}

impl Clues<'_> {
    /// One column, in which blanks may have cut some values in two. A title is one cell too, but only at the top.
    fn are_bare_labels(&self) -> bool {
        let is_one_cell = |row: &Row| row.cells.len() == 1;
        let mut below_titles = self.rows.iter().skip_while(|row| is_one_cell(row)).peekable();
        let has_lone_values = below_titles.peek().is_none() || below_titles.any(is_one_cell);
        let has_a_node = |row: &Row| !is_one_cell(row) && row.filled().any(self.is_node);
        self.separator == Separator::Blanks
            && !self.rows.is_empty()
            && has_lone_values
            && !self.rows.iter().any(has_a_node)
    }

    fn looks_like_data(&self, first: &Row, below: &[Row], width: usize) -> bool {
        let node_column = match self.options.node.as_deref() {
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

    /// Row numbers match a graph's integer ids by chance, so the share of matches alone cannot tell.
    fn doubt_first_column(&self, names: &[String], rows: &[Row]) -> Option<Problem> {
        const ROWS_TRIED: usize = 50;
        let rows = &rows[..rows.len().min(ROWS_TRIED)];
        let matches = |column| rows.iter().filter(|row| (self.is_node)(row.cell(column))).count();
        let is_row_numbers = names[0].is_empty() && Column::new(rows, 0).counts_rows();
        let is_better = |&column: &usize| {
            let is_distinct = Column::new(rows, column).distinct.len() == rows.len();
            is_distinct && matches(column) * 2 > rows.len() && (is_row_numbers || matches(0) * 2 < rows.len())
        };
        let better = (1..names.len().min(ROWS_TRIED)).find(is_better)? + 1;
        let finding = format!("column {better} looks more like the nodes than column 1 does");
        Some(
            Problem::ambiguous(finding)
                .advise("if it holds them", [Setting::Node.to(better)])
                .advise("if the first does", [Setting::Node.to(1)]),
        )
    }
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

fn node_column(names: &[String], given: Option<&str>) -> Parsed<usize> {
    let Some(given) = given else { return Ok(0) };
    find_column(names, names.len(), given)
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

//! Reads the rows of a table of attributes.

use crate::base::{Setting, Value};
use crate::graph::{Attributes, Interner, Names};
use crate::input::bytes::Text;
use crate::input::cells::{Fields, Record, Records};
use crate::input::model::{
    LineResult, Parsed, Problem, Sink, check_name, excerpt, is_missing_value, is_number, parse_weight,
};
use crate::input::plan::{NodeColumn, Plan, Separator};
use crate::input::words::numbers;

/// Also tells whether most rows repeat an earlier one.
pub fn read(
    plan: Plan<NodeColumn>,
    is_node: &dyn Fn(&str) -> bool,
    text: &mut Text<'_>,
    sink: &mut Sink<'_>,
) -> Parsed<(Attributes, bool)> {
    let Plan { dialect, preamble, heading, shape: NodeColumn(node_column) } = plan;
    let mut records = Records::new(&dialect);
    let mut table = Cells {
        columns: vec![Names::default(); heading.names.len()],
        keys: heading.names,
        node_column,
        separator: dialect.separator,
        nodes: Interner::default(),
        repeats: 0,
    };
    let mut skipped_node = None;
    for (line, comment) in &preamble.comments {
        if skipped_node.is_none() && table.node_in_comment(comment, &mut records, is_node) {
            skipped_node = Some(*line);
        }
    }
    while let Some((line, record)) = records.next(text)? {
        let result = match record {
            Record::Row if line < heading.first_data_line || records.fields.are_empty() => Ok(()),
            Record::Row => table.push(&records.fields),
            Record::Malformed(problem) => Err(problem),
            Record::Comment(comment) => {
                if skipped_node.is_none() && table.node_in_comment(&comment, &mut records, is_node) {
                    skipped_node = Some(line);
                }
                Ok(())
            }
        };
        sink.end_line(line, result)?;
    }
    if let Some(line) = skipped_node {
        let warning = Problem::ambiguous(format!("line {line} was skipped as a comment, but names a node")).at(line);
        sink.tally.warnings.push(warning.advise("to read such lines", [Setting::Comment.to("")]));
    }
    let has_mostly_repeats = table.repeats > table.nodes.names().len();
    Ok((table.into_attributes(sink), has_mostly_repeats))
}

/// The cells as text, since what a column holds is known only at its end.
struct Cells {
    keys: Vec<String>,
    node_column: usize,
    separator: Separator,
    /// Row i is that of node i.
    nodes: Interner,
    columns: Vec<Names>,
    /// Rows that were the same as an earlier one.
    repeats: usize,
}

impl Cells {
    fn node_in_comment(&self, comment: &str, records: &mut Records, is_node: &dyn Fn(&str) -> bool) -> bool {
        let cells = records.cells_of(comment).unwrap_or_default();
        cells.len() == self.columns.len() && is_node(&cells[self.node_column])
    }

    fn push(&mut self, fields: &Fields) -> LineResult<()> {
        let width = self.columns.len();
        let has_extra = fields.iter().skip(width).any(|cell| !cell.is_empty());
        // Spreadsheets leave out empty cells at the end. Between blanks, any of them could be the missing one.
        let is_unclear = self.separator == Separator::Blanks && fields.len() < width && width > 2;
        if has_extra || is_unclear {
            let count = fields.len();
            let finding = format!("found {count} fields, expected {width}; quote a value that holds the separator");
            return Err(Problem::malformed(finding));
        }
        if fields.iter().eq(&self.keys) {
            return Ok(());
        }
        let name = fields.get(self.node_column);
        check_name(name)?;

        let rows_before = self.nodes.names().len();
        let row = self.nodes.intern(name);
        if row as usize == rows_before {
            for (index, column) in self.columns.iter_mut().enumerate() {
                column.push(fields.get(index));
            }
        } else if self.columns.iter().enumerate().any(|(index, column)| column.get(row) != fields.get(index)) {
            return Err(Problem::ambiguous(format!("the node {} has an earlier row with other values", excerpt(name))));
        } else {
            self.repeats += 1;
        }
        Ok(())
    }

    fn into_attributes(self, sink: &mut Sink<'_>) -> Attributes {
        let mut attributes = Attributes::default();
        for node in self.nodes.names().iter() {
            attributes.insert(node, "", Value::Null);
        }
        for (index, (key, cells)) in self.keys.iter().zip(&self.columns).enumerate() {
            if index == self.node_column || cells.iter().all(str::is_empty) {
                continue;
            }
            if key.is_empty() {
                sink.tally.notes.push(Problem::unused(format!("column {} has no name, and was left out", index + 1)));
                continue;
            }
            let is_numeric = self.is_numeric(key, cells, sink);
            for (node, cell) in self.nodes.names().iter().zip(cells.iter()) {
                if is_numeric && !is_gap(cell) {
                    attributes.insert(node, key, self.number_in(cell).unwrap_or(cell.into()));
                } else if !is_numeric && !cell.is_empty() {
                    attributes.insert(node, key, numbers::among_words(cell));
                }
            }
        }
        attributes
    }

    /// Semicolons separate the fields where the comma is the decimal mark. Elsewhere `3,10` may be a list.
    fn number_in(&self, cell: &str) -> Option<Value<'static>> {
        if self.separator == Separator::Byte(b';') && cell.contains(',') {
            return parse_weight(cell).ok().filter(|number| number.is_finite()).map(Value::Real);
        }
        numbers::among_numbers(cell)
    }

    /// Whether a column holds numbers and no word. Warns of text that will not compare as the user expects.
    fn is_numeric(&self, key: &str, cells: &Names, sink: &mut Sink<'_>) -> bool {
        let values = || cells.iter().filter(|cell| !is_gap(cell));
        let others: Vec<&str> = values().filter(|cell| self.number_in(cell).is_none()).collect();
        // These are codes such as 007, and infinities. Neither shows that the rest are anything but numbers.
        let is_no_word = |cell: &&str| cell.parse::<f64>().is_ok();
        let is_numeric = others.len() < values().count() && others.iter().all(is_no_word);

        let is_mostly_numbers = others.len() * 3 < values().count();
        let has_decimal_commas = others.iter().all(|cell| cell.contains(',') && is_number(cell));
        // A code is text on purpose.
        let surprise = others.iter().find(|cell| !cell.bytes().all(|byte| byte.is_ascii_digit()));
        if let Some(word) = surprise.filter(|_| is_numeric || is_mostly_numbers || has_decimal_commas) {
            let finding = format!(
                "{} under {} was kept as text, which SQL sorts above every number ({} such in all)",
                excerpt(word),
                excerpt(key),
                others.len()
            );
            sink.tally.warnings.push(Problem::ambiguous(finding));
        }
        is_numeric
    }
}

/// Among numbers, `NA` is a missing value. Among words it may be Namibia.
fn is_gap(cell: &str) -> bool {
    cell.is_empty() || is_missing_value(cell)
}

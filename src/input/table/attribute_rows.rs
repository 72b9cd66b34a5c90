//! Reads the rows of a table of attributes.

use super::attribute_header::{AttributeHeader, Clues};
use super::evidence::{is_missing_value, is_number};
use super::preamble::Preamble;
use super::records::{Fields, Record, Records, Separator};
use super::{evidence, preamble, separator};
use crate::base::{Setting, Value};
use crate::graph::{Attributes, Interner, Names};
use crate::input::problem::{LineResult, Parsed, Problem, excerpt};
use crate::input::sink::{Sink, check_name};
use crate::input::text::{Origin, Text};
use crate::input::weights::parse_weight;
use crate::input::{AnnotateOptions, limits, numbers};

pub(crate) fn read_attributes(
    text: &mut Text<'_>,
    options: &AnnotateOptions,
    is_node: &dyn Fn(&str) -> bool,
    sink: &mut Sink<'_>,
) -> Parsed<Attributes> {
    let comments = preamble::comments_above_attributes(text.origin, sink.options);
    let preamble = Preamble::read(text, &comments, limits::ROW_BYTES, sink)?;
    let sample = text.sample()?;
    let separator = separator::choose(&sample, &preamble, &comments, sink.options);
    if text.origin == Origin::File {
        sink.tally.details.push(separator.describe());
    }

    let mut records = Records::new(separator, &comments);
    let (rows, _) = evidence::rows(&sample, separator, &comments);
    let comment = preamble.last_comment_as_cells(separator, &comments);
    let header = AttributeHeader::find(&Clues { rows: &rows, separator, comment, options, is_node }, &mut sink.tally)?;

    let mut table = Cells {
        columns: vec![Names::default(); header.names.len()],
        header,
        separator,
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
            Record::Row if line < table.header.first_data_line || records.fields.are_empty() => Ok(()),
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
    if options.node.is_none() && table.repeats > table.nodes.names().len() {
        let finding = "most rows repeat an earlier one, so the first column may hold classes and not nodes";
        sink.tally
            .warnings
            .push(Problem::ambiguous(finding).advise("to name the column of the nodes", [Setting::Node.any()]));
    }
    Ok(table.into_attributes(sink))
}

/// The cells as text, since what a column holds is known only at its end.
struct Cells {
    header: AttributeHeader,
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
        cells.len() == self.columns.len() && is_node(&cells[self.header.node_column])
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
        if fields.iter().eq(&self.header.names) {
            return Ok(());
        }
        let name = fields.get(self.header.node_column);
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
        for (index, (key, cells)) in self.header.names.iter().zip(&self.columns).enumerate() {
            if index == self.header.node_column || cells.iter().all(str::is_empty) {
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

//! How a table's lines are split into rows, and which lines are none.

use super::doubts::{Doubt, Doubts};
use super::evidence::Row;
use super::preamble::Preamble;
use super::records::{Comments, Fields, Record, Records, Separator};
use super::{evidence, preamble, separator};
use crate::input::problem::{LineResult, Parsed};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Sample, Text};

pub(super) struct Dialect {
    pub separator: Separator,
    pub comments: Comments,
    pub preamble: Preamble,
    pub origin: Origin,
}

impl Dialect {
    /// Moves past the comments at the top. `row_bytes` limits the first row.
    pub fn read(text: &mut Text<'_>, row_bytes: usize, sink: &mut Sink<'_>) -> Parsed<Self> {
        let comments = preamble::comments(&text.sample()?, sink.options);
        let preamble = Preamble::read(text, &comments, row_bytes, sink)?;
        let separator = separator::choose(&text.sample()?, &preamble, &comments, sink.options);
        if text.origin == Origin::File {
            sink.tally.details.push(separator.describe());
        }
        Ok(Self { separator, comments, preamble, origin: text.origin })
    }

    pub fn rows_of(&self, sample: &Sample) -> Vec<Row> {
        evidence::rows(sample, self.separator, &self.comments).0
    }

    /// For the layouts with many nodes on a row. Calls `visit` with each line from `first_line` on that is no comment:
    /// with its fields, or with why it has none, since even such a row takes a number.
    pub fn for_each_long_row(
        &self,
        text: &mut Text<'_>,
        first_line: u64,
        sink: &mut Sink<'_>,
        mut visit: impl FnMut(u64, LineResult<&Fields>, &mut Sink<'_>) -> LineResult<()>,
    ) -> Parsed<()> {
        let mut records = Records::for_long_rows(self.separator, &self.comments);
        let (mut comment_count, mut doubts) = (self.preamble.comment_count, Doubts::default());
        while let Some((line, record)) = records.next(text)? {
            let result = match record {
                Record::Row if line < first_line => Ok(()),
                Record::Row => visit(line, Ok(&records.fields), sink),
                Record::Malformed(problem) if line < first_line => Err(problem),
                Record::Malformed(problem) => visit(line, Err(problem), sink),
                Record::Comment(comment) => {
                    comment_count += 1;
                    if comment.chars().nth(1).is_some_and(char::is_alphanumeric) {
                        doubts.add(Doubt::CommentLikeData, line, &comment);
                    }
                    Ok(())
                }
            };
            sink.end_line(line, result)?;
        }
        doubts.report(comment_count, sink);
        Ok(())
    }
}

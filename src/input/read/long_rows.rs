//! The rows of a table that has many nodes or numbers on each.

use crate::input::bytes::Text;
use crate::input::cells::{Fields, Record, Records};
use crate::input::check::doubts::{Doubt, Doubts};
use crate::input::model::{LineResult, Parsed, Sink, is_number};
use crate::input::plan::{Dialect, Plan, Preamble, Shape};
use crate::input::words::names::starts_with_a_marked_name;

pub struct LongRows<'a> {
    pub dialect: &'a Dialect,
    pub preamble: &'a Preamble,
    pub first_line: u64,
}

impl<'a> LongRows<'a> {
    pub fn of(plan: &'a Plan<Shape>) -> Self {
        Self { dialect: &plan.dialect, preamble: &plan.preamble, first_line: plan.heading.first_data_line }
    }

    /// Calls `visit` with each line from `first_line` on that is no comment:
    /// with its fields, or with why it has none, since even such a row takes a number.
    pub fn for_each(
        &self,
        text: &mut Text<'_>,
        sink: &mut Sink<'_>,
        mut visit: impl FnMut(u64, LineResult<&Fields>, &mut Sink<'_>) -> LineResult<()>,
    ) -> Parsed<()> {
        let mut records = Records::for_long_rows(self.dialect);
        let (mut comment_count, mut doubts) = (self.preamble.comment_count, Doubts::default());
        self.doubt_first_comments(&mut records, &mut doubts);
        while let Some((line, record)) = records.next(text)? {
            let result = match record {
                Record::Row if line < self.first_line => Ok(()),
                Record::Row => visit(line, Ok(&records.fields), sink),
                Record::Malformed(problem) if line < self.first_line => Err(problem),
                Record::Malformed(problem) => visit(line, Err(problem), sink),
                Record::Comment(comment) => {
                    comment_count += 1;
                    if starts_with_a_marked_name(&comment) {
                        doubts.add(Doubt::COMMENT_LIKE_DATA, line, &comment);
                    } else if let Some([first, ..]) = records.cells_of(&comment).as_deref() {
                        doubts.watch(Doubt::COMMENT_LIKE_DATA, line, &comment, first);
                    }
                    Ok(())
                }
            };
            sink.end_line(line, result)?;
        }
        doubts.report(comment_count, sink);
        Ok(())
    }

    /// Above the data, `#name` may also start a header, a setting, or the command line that networkx writes over other
    /// comments. So it has to stand right above the rows, and be followed by a node or by a row of numbers.
    fn doubt_first_comments(&self, records: &mut Records, doubts: &mut Doubts) {
        let comments = &self.preamble.comments;
        let last_prose = comments.iter().rposition(|(_, comment)| !starts_with_a_marked_name(comment));
        for (place, (line, comment)) in comments.iter().enumerate() {
            let cells = records.cells_of(comment).unwrap_or_default();
            let Some((first, later)) = cells.split_first() else { continue };
            let is_below_the_prose = last_prose.is_none_or(|prose| place > prose);
            if is_below_the_prose && later.len() > 1 && later.iter().all(|cell| is_number(cell)) {
                doubts.add(Doubt::COMMENT_LIKE_DATA, *line, comment);
            } else {
                let first_target = later.first().filter(|cell| is_below_the_prose && !is_number(cell));
                doubts.watch(Doubt::COMMENT_LIKE_DATA, *line, comment, first_target.unwrap_or(first));
            }
        }
    }
}

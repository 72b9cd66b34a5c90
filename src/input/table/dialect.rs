//! How a table's lines are split into rows, and which lines are none.

use super::doubts::{Doubt, Doubts};
use super::evidence::{Row, is_number};
use super::guess::Reading;
use super::listing::Listing;
use super::preamble::Preamble;
use super::records::{Comments, Fields, Record, Records, Separator, starts_with_a_marked_name};
use super::{evidence, preamble, separator};
use crate::input::limits;
use crate::input::problem::{LineResult, Parsed};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Sample, Text};

pub(super) struct Dialect {
    pub separator: Separator,
    /// Where a mark and not the separator ends the first field.
    pub listing: Option<Listing>,
    pub comments: Comments,
    pub preamble: Preamble,
    pub origin: Origin,
}

impl Dialect {
    /// Moves past the comments at the top. `given` is how the table is to be read, if that is known.
    pub fn read(text: &mut Text<'_>, given: Option<Reading>, sink: &mut Sink<'_>) -> Parsed<Self> {
        let has_long_rows = given.is_some() || sink.options.transpose;
        let row_bytes = if has_long_rows { limits::LIST_LINE_BYTES } else { limits::ROW_BYTES };
        let comments = preamble::comments(&text.sample()?, sink.options);
        let preamble = Preamble::read(text, &comments, row_bytes, sink)?;
        let sample = text.sample()?;
        let may_be_a_listing = preamble.separator.is_none() && sink.options.delimiter != Some(':');
        let find_listing = || Listing::find(&sample, &comments, given == Some(Reading::Lists), sink.options);
        let listing = may_be_a_listing.then(find_listing).flatten();
        let separator = match listing {
            Some(listing) => listing.separator,
            None if given == Some(Reading::Lists) => {
                separator::choose_for_lists(&sample, &preamble, &comments, sink.options)
            }
            None => separator::choose(&sample, &preamble, &comments, sink.options),
        };
        if text.origin == Origin::File {
            sink.tally.details.push(separator.describe());
        }
        Ok(Self { separator, listing, comments, preamble, origin: text.origin })
    }

    pub fn rows_of(&self, sample: &Sample) -> Vec<Row> {
        evidence::rows_by(Records::for_a_sample(self.separator, &self.comments).with_listing(self.listing), sample).0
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
        let mut records = Records::for_long_rows(self.separator, &self.comments).with_listing(self.listing);
        let (mut comment_count, mut doubts) = (self.preamble.comment_count, Doubts::default());
        self.doubt_first_comments(&mut records, &mut doubts);
        while let Some((line, record)) = records.next(text)? {
            let result = match record {
                Record::Row if line < first_line => Ok(()),
                Record::Row => visit(line, Ok(&records.fields), sink),
                Record::Malformed(problem) if line < first_line => Err(problem),
                Record::Malformed(problem) => visit(line, Err(problem), sink),
                Record::Comment(comment) => {
                    comment_count += 1;
                    if starts_with_a_marked_name(&comment) {
                        doubts.add(Doubt::CommentLikeData, line, &comment);
                    } else if let Some([first, ..]) = records.cells_of(&comment).as_deref() {
                        doubts.watch(Doubt::CommentLikeData, line, &comment, first);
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
                doubts.add(Doubt::CommentLikeData, *line, comment);
            } else {
                let first_target = later.first().filter(|cell| is_below_the_prose && !is_number(cell));
                doubts.watch(Doubt::CommentLikeData, *line, comment, first_target.unwrap_or(first));
            }
        }
    }
}

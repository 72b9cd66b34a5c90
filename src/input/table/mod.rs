//! Edge lists: delimited text with a link on each row. `layout` does the guessing, from a sample;
//! `rows` then reads every row. The two `attribute_` files read a table with a node on each row instead.

mod attribute_header;
mod attribute_rows;
mod columns;
mod doubts;
mod evidence;
mod header;
mod integers;
mod layout;
mod lookalikes;
mod names;
mod preamble;
mod records;
mod rows;
mod separator;
mod texts;

pub(super) use attribute_rows::read_attributes;
use doubts::{Doubt, Doubts};
pub(super) use evidence::{is_decimal, is_number};
use layout::Layout;
pub(super) use names::names_a_pair;
use preamble::Preamble;
use records::{Record, Records};
use rows::RowReader;

use super::problem::{Parsed, Problem};
use super::sink::Sink;
use super::text::Text;
use crate::base::Setting;

pub(super) fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let comments = preamble::comments(&text.sample()?, sink.options);
    let preamble = Preamble::read(text, &comments, sink)?;
    let layout = Layout::guess(&text.sample()?, &preamble, &comments, sink)?;
    let mut records = Records::new(layout.separator, &comments);
    let Preamble { comments: first_comments, mut comment_count, declared, konect, .. } = preamble;
    let mut reader = RowReader { layout, declared, konect, doubts: Doubts::default(), rows_to_wait: 0 };
    for (line, comment) in &first_comments {
        reader.doubt_comment(*line, comment, &mut records);
    }

    loop {
        reader.read_plain_rows(text, &comments, sink);
        let Some((line, record)) = records.next(text)? else { break };
        let result = match record {
            Record::Row if line < reader.layout.first_data_line || records.fields.are_empty() => Ok(()),
            Record::Row => reader.read_row(line, &records.fields, sink),
            Record::Malformed(problem) => Err(problem),
            Record::Comment(comment) => {
                comment_count += 1;
                reader.doubt_comment(line, &comment, &mut records);
                Ok(())
            }
        };
        sink.end_line(line, result)?;
    }

    if comment_count > 0 {
        sink.tally.details.push(format!("{comment_count} comment line{}", if comment_count == 1 { "" } else { "s" }));
    }
    sink.tally.selection.skipped_comments_like_data = reader.doubts.has(Doubt::CommentLikeData);
    sink.tally.warnings.extend(reader.doubts.warnings());
    match reader.declared {
        Some(declared) => declared.finish(sink)?,
        None if sink.options.strict_ids => {
            let warning = Problem::unused("no id was checked, since there is no \"# Nodes: N\" header");
            sink.tally.warnings.push(warning.advise("for such a file", [Setting::StrictIds.to(false)]));
        }
        None => {}
    }
    Ok(())
}

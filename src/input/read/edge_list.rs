//! Reads a table with a link on each row.

use super::link_rows::RowReader;
use crate::base::Setting;
use crate::input::bytes::Text;
use crate::input::cells::{LEFT_OUT, Record, Records};
use crate::input::check::doubts::Doubt;
use crate::input::check::merged_ids::MergedIds;
use crate::input::check::reciprocity;
use crate::input::model::{Parsed, Problem, Sink, whole_number};
use crate::input::plan::{Links, Plan, Shape};

pub fn read(plan: &Plan<Shape>, links: &Links, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let start = sink.builder.mark();
    let mut reader = RowReader::new(plan, links, start);
    let has_left_out_columns = leave_out_unused_columns(&mut reader.header, links, text);
    let (mut records, mut comment_count) = (Records::new(&plan.dialect), plan.preamble.comment_count);
    for (line, comment) in &plan.preamble.comments {
        reader.doubt_comment(*line, comment, &mut records, sink);
    }
    loop {
        reader.read_plain_rows(text, sink);
        let Some((line, record)) = records.next(text)? else { break };
        let mut result = Ok(());
        match record {
            Record::Row if line < plan.heading.first_data_line => {}
            // Nothing shows whether its other cells are empty too.
            Record::Row if records.fields.are_empty() && has_left_out_columns => {
                reader.doubts.add(Doubt::NO_ENDS, line, "")
            }
            Record::Row if records.fields.are_empty() => {}
            Record::Row => result = reader.read_row(line, &records.fields, sink),
            Record::Malformed(problem) => result = Err(problem),
            Record::Comment(comment) => {
                comment_count += 1;
                reader.doubt_comment(line, &comment, &mut records, sink);
            }
        }
        sink.end_line(line, result)?;
    }

    if links.usual.has_codes_as_weights {
        sink.tally.zero_weights = 0;
    }
    if links.is_by_looks && sink.tally.self_links == 0 {
        let numbered = sink.builder.numbered_links_since(start, |name| whole_number(name)?.try_into().ok());
        sink.tally.warnings.extend(numbered.and_then(|links| reciprocity::doubt_links(&links)));
    }
    reader.doubts.report(comment_count, sink);
    sink.tally.warnings.extend(reader.merged_ids.and_then(MergedIds::warning));
    if reader.declared.is_none() && sink.options.strict_ids {
        let warning = Problem::unused("no id was checked, since there is no \"# Nodes: N\" header");
        sink.tally.warnings.push(warning.advise("for such a file", [Setting::StrictIds.to(false)]));
    }
    reader.declared.map_or(Ok(()), |declared| declared.finish(sink))
}

/// Where the file is stored by columns, those that play no part are never decoded. Returns whether there are such.
fn leave_out_unused_columns(header: &mut [String], links: &Links, text: &mut Text<'_>) -> bool {
    let mut used = Vec::from(links.ends);
    used.extend(links.weight.into_iter().chain(links.relation).chain(links.ids.into_iter().flatten()));
    let unused: Vec<usize> = (0..header.len()).filter(|column| !used.contains(column)).collect();
    if !text.read_only(&used) {
        return false;
    }
    // A row that repeats the header is still known by the columns that are read.
    unused.iter().for_each(|&column| LEFT_OUT.clone_into(&mut header[column]));
    !unused.is_empty()
}

//! Reads a table with a link on each row.

use super::dialect::Dialect;
use super::doubts::{Doubt, Doubts};
use super::evidence::whole_number;
use super::guess::{self, Reading, Table};
use super::layout::Layout;
use super::merged_ids::MergedIds;
use super::preamble::Preamble;
use super::records::{Record, Records};
use super::rows::RowReader;
use super::{names, reciprocity};
use crate::base::Setting;
use crate::input::cells::LEFT_OUT;
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::Text;

pub(super) fn read(
    table: &Table<'_>,
    reading: Reading,
    dialect: Dialect,
    text: &mut Text<'_>,
    sink: &mut Sink<'_>,
) -> Parsed<()> {
    let Dialect { separator, comments, preamble, .. } = dialect;
    let Preamble { comments: first_comments, mut comment_count, declared, konect, says_undirected, .. } = preamble;
    sink.tally.selection.says_undirected = says_undirected;
    let mut layout = Layout::new(table, reading, &mut sink.tally)?;
    // KONECT says how many modes there are.
    let has_ratings = konect.is_none() && table.leaves_shape_open(layout.ends) && guess::has_ratings(table);
    sink.tally.may_have_two_modes = !has_ratings;
    sink.tally.warnings.extend(has_ratings.then(doubt_ratings));
    sink.tally.has_ends_by_place = table.is_by_place(layout.ends) && table.width > 2;
    // Whoever names the columns has seen the others.
    let merged_ids = reading.ends().filter(|_| !table.has_given_ends()).and_then(|ends| MergedIds::watch(table, ends));
    leave_out_unused_columns(&mut layout, merged_ids.as_ref(), text);
    let mut reader = RowReader {
        layout,
        declared,
        konect,
        merged_ids,
        doubts: Doubts::default(),
        has_heading: false,
        rows_to_wait: 0,
    };
    doubt_header_of_words(table, reader.layout.ends, &mut reader.doubts);
    let mut records = Records::new(separator, &comments);
    for (line, comment) in &first_comments {
        reader.doubt_comment(*line, comment, &mut records, sink);
    }

    let start = sink.builder.mark();
    loop {
        reader.read_plain_rows(text, &comments, sink);
        let Some((line, record)) = records.next(text)? else { break };
        let result = match record {
            Record::Row if line < reader.layout.first_data_line || records.fields.are_empty() => Ok(()),
            Record::Row => reader.read_row(line, &records.fields, sink),
            Record::Malformed(problem) => Err(problem),
            Record::Comment(comment) => {
                comment_count += 1;
                reader.doubt_comment(line, &comment, &mut records, sink);
                Ok(())
            }
        };
        sink.end_line(line, result)?;
    }

    // CAIDA tells peers from customers by 0 and -1.
    let holds_codes =
        |column: usize| names::is_code(table.name(column)) || table.column(column).distinct == ["0", "-1"].into();
    if reader.layout.weight_column().is_some_and(holds_codes) {
        sink.tally.zero_weights = 0;
    }
    if table.leaves_shape_open(reader.layout.ends) && sink.tally.self_links == 0 {
        let links = sink.builder.numbered_links_since(start, |name| whole_number(name)?.try_into().ok());
        sink.tally.warnings.extend(links.and_then(|links| reciprocity::doubt_links(&links)));
    }
    reader.doubts.report(comment_count, sink);
    sink.tally.warnings.extend(reader.merged_ids.and_then(MergedIds::warning));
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

/// Where the file is stored by columns, those that play no part are never decoded.
fn leave_out_unused_columns(layout: &mut Layout, merged_ids: Option<&MergedIds>, text: &mut Text<'_>) {
    let mut used = Vec::from(layout.ends);
    used.extend(layout.weight_column());
    used.extend(layout.relation.filter(|_| layout.ends[0] == layout.ends[1]));
    used.extend(merged_ids.into_iter().flat_map(|merged_ids| merged_ids.ids));
    if !text.read_only(&used) {
        return;
    }
    // A row that repeats the header is still known by the columns that are read.
    for (column, name) in layout.header.iter_mut().flatten().enumerate() {
        if !used.contains(&column) {
            *name = LEFT_OUT.to_owned();
        }
    }
}

/// `mother,father` may be the first link of a graph of words.
fn doubt_header_of_words(table: &Table<'_>, ends: [usize; 2], doubts: &mut Doubts) {
    let Some(line) = table.heading.line.filter(|_| table.heading.rests_on_words) else { return };
    let is_a_plain_word = |name: &str| name.chars().all(char::is_lowercase);
    let names = ends.map(|end| table.name(end));
    let has_plain_names = table.names().iter().all(|name| is_a_plain_word(name));
    if has_plain_names && ends.iter().all(|&end| table.column(end).mostly(is_a_plain_word)) {
        doubts.add(Doubt::HeaderLikeALink, line, &names.join(" "));
    }
    for name in names {
        doubts.watch(Doubt::HeaderWithANode, line, name, name);
    }
}

fn doubt_ratings() -> Problem {
    let finding = "its last columns are like ratings and their times, so the first two may be users and items; those with the \
        same number were read as one node";
    Problem::ambiguous(finding).advise("to keep them apart", [Setting::TwoMode.to(true)])
}

//! Turns a table on its side.

use super::long_rows::LongRows;
use crate::graph::Names;
use crate::input::bytes::Text;
use crate::input::cells::{CellWriter, Fields};
use crate::input::model::{Parsed, Problem, Sink, is_number};
use crate::input::plan::Origin;
use crate::input::words::names::are_counted;

/// The whole table is held in memory.
pub fn rows_as_columns(lines: &LongRows<'_>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Text<'static>> {
    let mut rows: Vec<Names> = Vec::new();
    lines.for_each(text, sink, |_, row, _| {
        let fields = row?;
        if fields.are_empty() {
            return Ok(());
        }
        let mut row = Names::default();
        // R leaves out the corner above its row names.
        if let [header] = &mut rows[..]
            && header.len() + 1 == fields.len()
            && starts_with_a_row_name(fields, header)
        {
            let names = std::mem::take(header);
            [""].into_iter().chain(names.iter()).for_each(|name| header.push(name));
        }
        if let Some(first) = rows.first().filter(|first| first.len() != fields.len()) {
            let finding = format!("found {} fields, expected {} as in the first row", fields.len(), first.len());
            return Err(Problem::malformed(finding));
        }
        fields.iter().for_each(|field| row.push(field));
        rows.push(row);
        Ok(())
    })?;

    let mut csv = CellWriter::default();
    for column in 0..rows.first().map_or(0, Names::len) as u32 {
        csv.row(rows.iter().map(|row| row.get(column)));
    }
    sink.tally.details.push("rows read as columns".into());
    Ok(Text::whole(csv.finish(), Origin::Cells))
}

fn starts_with_a_row_name(fields: &Fields, header: &Names) -> bool {
    let is_a_word_before_numbers = !is_number(fields.get(0)) && is_number(fields.get(1));
    let is_made_up_by_r = || header.get(0) == "V1" && are_counted(&header.iter().collect::<Vec<_>>());
    fields.starts_quoted || is_a_word_before_numbers || is_made_up_by_r()
}

pub fn explain_line(mut problem: Problem) -> Problem {
    if let Some(column) = problem.line.take() {
        problem.finding = format!("column {column}, read as a row: {}", problem.finding);
    }
    problem
}

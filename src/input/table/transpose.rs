//! Turns a table on its side.

use super::dialect::Dialect;
use super::evidence::is_number;
use super::names::are_counted;
use super::records::Fields;
use crate::graph::Names;
use crate::input::cells;
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Text};

/// The whole table is held in memory.
pub(super) fn rows_as_columns(text: &mut Text<'_>, dialect: &Dialect, sink: &mut Sink<'_>) -> Parsed<Text<'static>> {
    let mut rows: Vec<Names> = Vec::new();
    dialect.for_each_long_row(text, 0, sink, |_, row, _| {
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

    let mut csv = String::new();
    for column in 0..rows.first().map_or(0, Names::len) as u32 {
        for row in &rows {
            cells::push_text(&mut csv, row.get(column));
            csv.push(',');
        }
        cells::end_row(&mut csv);
    }
    sink.tally.details.push("rows read as columns".into());
    Ok(Text::whole(csv, Origin::Cells))
}

fn starts_with_a_row_name(fields: &Fields, header: &Names) -> bool {
    let is_a_word_before_numbers = !is_number(fields.get(0)) && is_number(fields.get(1));
    let is_made_up_by_r = || header.get(0) == "V1" && are_counted(&header.iter().collect::<Vec<_>>());
    fields.starts_quoted || is_a_word_before_numbers || is_made_up_by_r()
}

pub(super) fn explain_line(mut problem: Problem) -> Problem {
    if let Some(column) = problem.line.take() {
        problem.finding = format!("column {column}, read as a row: {}", problem.finding);
    }
    problem
}

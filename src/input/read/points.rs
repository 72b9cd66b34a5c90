//! Tables with a point on each row.

use super::collector::Collector;
use super::long_rows::LongRows;
use crate::input::bytes::Text;
use crate::input::model::{Parsed, Problem, Sink};
use crate::input::plan::{Columns, Plan};

pub fn read(plan: Plan<Columns>, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let mut collector = Collector::new(plan.shape);
    let width = collector.width();
    // Where points go by their rows, one of empty cells lacks its values, unless no point follows it.
    let (mut gaps, mut gaps_before_a_point) = (Vec::new(), 0);
    let rows = LongRows { dialect: &plan.dialect, preamble: &plan.preamble, first_line: plan.heading.first_data_line };
    rows.for_each(text, sink, |line, row, _| {
        let fields = row.inspect_err(|_| collector.skip_row())?;
        if fields.are_empty() {
            if (fields.len() > 1 || fields.starts_quoted) && !collector.has_names() {
                collector.skip_row();
                gaps.push(line);
            }
            return Ok(());
        }
        gaps_before_a_point = gaps.len();
        if fields.len() < width || fields.iter().skip(width).any(|cell| !cell.is_empty()) {
            collector.skip_row();
            let finding = format!("found {} fields, expected {width} as in the other rows", fields.len());
            return Err(Problem::malformed(finding));
        }
        collector.push_text(|column| fields.get(column))
    })?;
    for &line in &gaps[..gaps_before_a_point] {
        sink.end_line(line, Err("found only empty cells, expected the coordinates of a point".into()))?;
    }
    Ok(collector)
}

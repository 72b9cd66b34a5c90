//! Tables of nearest neighbours: row i lists the targets of node i, by row number.

use super::long_rows::LongRows;
use crate::base::Setting;
use crate::graph::{Interner, Key, MAX_NODES, Strength};
use crate::input::bytes::Text;
use crate::input::cells::Fields;
use crate::input::model::{
    InputFormat, LineResult, Parsed, Problem, Sink, check_name, excerpt, is_padding, unexpected, whole_number,
};
use crate::input::plan::{Nearest, Plan, Shape};

/// The rows are held until the end, which shows whether their numbers start at 0 or at 1.
#[derive(Default)]
struct Rows {
    names: Interner,
    /// Each row's line, and where its numbers end.
    ends: Vec<(u64, usize)>,
    numbers: Vec<u32>,
    /// For each of them, its strength if it passed the filter on weights. The others still show how rows are numbered.
    strengths: Vec<Strength>,
}

pub fn read(plan: &Plan<Shape>, nearest: &Nearest, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let is_named = nearest.has_row_names;
    let mut rows = Rows::default();
    LongRows::of(plan).for_each(text, sink, |line, row, sink| {
        if row.as_ref().is_ok_and(|fields| fields.are_empty() && fields.len() < 2) {
            return Ok(());
        }
        // A bad row keeps its place, since the later ones are known by theirs.
        let start = rows.numbers.len();
        let result = row.and_then(|fields| rows.push(fields, nearest, sink));
        if result.is_err() {
            rows.numbers.truncate(start);
            rows.strengths.truncate(start);
        }
        rows.ends.push((line, rows.numbers.len()));
        result
    })?;
    // A distance of 0 is that of a point to itself, or to an equal one.
    sink.tally.zero_weights = 0;
    if is_named && rows.names.names().len() < rows.ends.len() {
        return Err(Problem::malformed("a row has no name of its own, so the rows after it cannot be told"));
    }

    let numbers: Option<Vec<u64>> = rows.names.names().iter().map(|name| name.parse().ok()).collect();
    if numbers.is_some_and(|numbers| !numbers.is_sorted()) {
        let warning =
            Problem::ambiguous("its rows are named by numbers that are out of order, and targets were taken by place");
        let format = Setting::Format.to(InputFormat::AdjacencyList);
        sink.tally.warnings.push(warning.advise("if targets are those numbers", [format]));
    }
    let first_number = rows.first_number(sink);
    sink.tally.details.push(format!("rows numbered from {first_number}"));
    let count = rows.ends.len() as u32;
    let keys: Vec<Key> = match is_named {
        true => rows.names.names().iter().map(|name| sink.builder.key(name)).collect(),
        false => (first_number..first_number + count).map(Key::integer).collect(),
    };
    let mut start = 0;
    let mut first_outside = None;
    for (&source, &(line, end)) in keys.iter().zip(&rows.ends) {
        sink.builder.add_node(source);
        for (&number, strength) in rows.numbers[start..end].iter().zip(&rows.strengths[start..end]) {
            let Some(strength) = strength.get() else { continue };
            sink.end_line(line, Ok(()))?;
            match number.checked_sub(first_number).and_then(|row| keys.get(row as usize)) {
                Some(&target) => sink.link(source, target, false, strength),
                None => {
                    sink.tally.outside_links += 1;
                    first_outside.get_or_insert((line, number));
                }
            }
        }
        start = end;
    }
    let Some((line, number)) = first_outside else { return Ok(()) };
    let finding =
        format!("it lists row {number}, and there are {count} rows from {first_number}, so it may be cut short");
    sink.inconsistent(line, &finding)
}

impl Rows {
    fn push(&mut self, fields: &Fields, nearest: &Nearest, sink: &mut Sink<'_>) -> LineResult<()> {
        if nearest.has_row_names {
            let name = fields.get(0);
            check_name(name)?;
            if (self.names.intern(name) as usize) < self.ends.len() {
                return Err(Problem::malformed(format!("two rows are named {}", excerpt(name))));
            }
        }
        let Some(paired) = &nearest.distances else {
            return fields
                .iter()
                .skip(nearest.has_row_names.into())
                .try_for_each(|cell| self.push_neighbor(cell, None, sink));
        };
        for &[neighbor, distance] in paired {
            self.push_neighbor(fields.get(neighbor), Some(fields.get(distance)), sink)?;
        }
        Ok(())
    }

    fn push_neighbor(&mut self, cell: &str, distance: Option<&str>, sink: &mut Sink<'_>) -> LineResult<()> {
        if is_padding(cell) {
            return Ok(());
        }
        let number = whole_number(cell).filter(|number| (0..MAX_NODES as i64).contains(number));
        let number = number.ok_or_else(|| unexpected(cell, "the number of a row"))?;
        self.strengths.push(sink.admit(distance, "the distances")?.into());
        self.numbers.push(number as u32);
        Ok(())
    }

    /// numpy counts from 0 and R from 1. Nearly always the first or the last row is listed, which tells.
    fn first_number(&self, sink: &mut Sink<'_>) -> u32 {
        if self.numbers.contains(&0) {
            return 0;
        }
        if self.numbers.contains(&(self.ends.len() as u32)) {
            return 1;
        }
        // Neither is anyone's neighbour. Under the wrong count, far fewer links are returned.
        let [from_0, from_1] = [0, 1].map(|first_number| self.returned_links(first_number));
        let first_number = u32::from(from_1 > from_0);
        if from_0.max(from_1) <= 2 * from_0.min(from_1) {
            let finding =
                format!("nothing shows whether its rows are numbered from 0 or from 1; {first_number} was taken");
            sink.tally.warnings.push(Problem::ambiguous(finding));
        }
        first_number
    }

    fn row(&self, index: usize) -> &[u32] {
        let start = index.checked_sub(1).and_then(|before| self.ends.get(before)).map_or(0, |&(_, end)| end);
        self.ends.get(index).map_or(&[], |&(_, end)| &self.numbers[start..end])
    }

    fn returned_links(&self, first_number: u32) -> usize {
        let mut returned = 0;
        for index in 0..self.ends.len() {
            let own = index as u32 + first_number;
            let lists_own = |&&other: &&u32| self.row((other - first_number) as usize).contains(&own);
            returned += self.row(index).iter().filter(lists_own).count();
        }
        returned
    }
}

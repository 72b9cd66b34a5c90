//! The rules for tables, for records that come in another form and know their columns by name alone.

use super::dialect::Dialect;
use super::guess::{self, Table};
use super::header;
use crate::base::Setting;
use crate::graph::GraphBuilder;
use crate::input::ReadOptions;
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Text};

/// From the first records as CSV with a header, the columns of the two ends and any doubt about them.
pub(in crate::input) fn guess_ends(csv: String, options: &ReadOptions) -> Parsed<([usize; 2], Option<Problem>)> {
    let (mut text, mut no_graph) = (Text::whole(csv, Origin::NamedColumns), GraphBuilder::default());
    let dialect = Dialect::read(&mut text, None, &mut Sink::new(&mut no_graph, options))?;
    let sample = text.sample()?;
    let rows = dialect.rows_of(&sample);
    let heading = header::find(&rows, &dialect, options)?;
    let table = Table::new(&rows, &heading, &dialect, sample.is_whole, options);

    let reading = guess::choose(&table).map_err(|problem| advise_by_name(problem, &table))?;
    let Some(ends) = reading.ends() else {
        return Err(Problem::ambiguous(format!("it seems to be {}", table.describe(reading))));
    };
    Ok((ends, guess::second_thought(&table, ends).map(|doubt| advise_by_name(doubt, &table))))
}

fn advise_by_name(mut problem: Problem, table: &Table<'_>) -> Problem {
    for choice in problem.advice.iter_mut().flat_map(|advice| &mut advice.choices) {
        let number = choice.value.as_deref().and_then(|value| value.parse::<usize>().ok());
        if let (Setting::Source | Setting::Target, Some(number)) = (choice.setting, number) {
            choice.value = Some(table.name(number - 1).to_owned());
        }
    }
    problem
}

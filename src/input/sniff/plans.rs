//! From a sample and the options to the plan of a table of links.

use super::rows::rows_of;
use super::second_thoughts::second_thought;
use super::separator::COMMA;
use super::survey::survey;
use super::table::Table;
use super::{batches, header, links, list_plans, matrix_plan, shapes};
use crate::base::Setting;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{Parsed, Problem, ReadOptions, Tally};
use crate::input::plan::{Comments, Dialect, Ends, Origin, Plan, Preamble, Reading, Shape};

/// `given` is how the table is to be read, if a format says so. What the sample leaves in doubt goes into `tally`.
pub fn for_links(
    sample: &Sample,
    (dialect, preamble): (Dialect, Preamble),
    given: Option<Reading>,
    options: &ReadOptions,
    tally: &mut Tally,
) -> Parsed<Plan<Shape>> {
    let (rows, _) = rows_of(sample, &dialect);
    let heading = header::find(&rows, &dialect, &preamble, options)?;
    let table = survey(Table::new(&rows, heading, &dialect, sample.is_whole, options));
    let reading = given.map_or_else(|| shapes::choose(&table), Ok)?;
    require_options_to_fit(&table, reading)?;
    let (heading, shape) = match reading {
        Reading::Columns(ends) => (table.heading.clone(), Shape::Links(links::plan(&table, ends, &preamble, tally)?)),
        Reading::Interactions(column) => {
            (table.heading.clone(), Shape::Links(links::plan(&table, [column; 2], &preamble, tally)?))
        }
        Reading::Lists => list_plans::lists(&table, tally)?,
        Reading::Nearest => list_plans::nearest(&table)?,
        Reading::Matrix { .. } => matrix_plan::plan(&table, &preamble, tally),
        Reading::TwoRows | Reading::Points => unreachable!("these are only ever advised"),
    };
    header::tell_of(&heading, &rows, tally);
    tally.selection.plan = Some(batches::to_keep(&table, &heading, &shape)).filter(|_| !options.transpose);
    Ok(Plan { dialect: dialect.clone(), preamble, heading, shape })
}

fn require_options_to_fit(table: &Table<'_>, reading: Reading) -> Parsed<()> {
    let options = table.options;
    let has_columns = matches!(reading, Reading::Columns(_) | Reading::Interactions(_));
    let lack = if options.split.is_some() && !matches!(reading, Reading::Columns(_) | Reading::Lists) {
        "no cell of targets to split"
    } else if has_columns {
        return Ok(());
    } else if options.names_columns() || options.weight.is_some() {
        "no column of sources, targets or weights to choose"
    } else if options.strict_ids {
        "no ids to hold to a declared range"
    } else {
        return Ok(());
    };
    Err(Problem::usage(format!("it is read as {}, which has {lack}", reading.describe(table.names()))))
}

/// For records that come in another form and know their columns by name alone: from the first of them as CSV with a
/// header, the columns of the two ends and any doubt about those.
pub fn ends_among_names(csv: String, options: &ReadOptions) -> Parsed<(Ends, Option<Problem>)> {
    let sample = Text::whole(csv, Origin::NamedColumns).sample()?;
    let dialect = Dialect::plain(Origin::NamedColumns, COMMA, &Comments::default());
    let (rows, _) = rows_of(&sample, &dialect);
    let heading = header::find(&rows, &dialect, &Preamble::default(), options)?;
    let table = survey(Table::new(&rows, heading, &dialect, sample.is_whole, options));
    match shapes::choose(&table).map_err(|problem| advise_by_name(problem, &table))? {
        Reading::Columns(ends) => Ok((ends, second_thought(&table, ends).map(|doubt| advise_by_name(doubt, &table)))),
        other => Err(Problem::ambiguous(format!("it seems to be {}", other.describe(table.names())))),
    }
}

/// Here even a name that is a number is a name.
fn advise_by_name(mut problem: Problem, table: &Table<'_>) -> Problem {
    for choice in problem.advice.iter_mut().flat_map(|advice| &mut advice.choices) {
        let number = choice.value.as_deref().and_then(|value| value.parse::<usize>().ok());
        if let (Setting::Source | Setting::Target, Some(number)) = (choice.setting, number) {
            choice.value = Some(table.name(number - 1).to_owned());
        }
    }
    problem
}

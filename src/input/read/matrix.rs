//! Adjacency matrices: a cell that is not zero, empty or infinite links its row to its column.

use hashbrown::HashSet;

use super::long_rows::LongRows;
use crate::base::Setting;
use crate::graph::Key;
use crate::input::bytes::Text;
use crate::input::cells::Fields;
use crate::input::model::{InputFormat, LineResult, Parsed, Problem, SIDES, Sink, excerpt, unexpected};
use crate::input::plan::{Heading, Matrix, Plan, Shape};
use crate::input::words::matrices::{are_from_one_set, first_not_among, stand_for, value_of};

/// The links are held until the end, which shows whether the rows and the columns are the same nodes.
#[derive(Default)]
struct Cells {
    row_names: Vec<String>,
    /// By row and column, each with its strength.
    links: Vec<([u32; 2], f64)>,
    rows: usize,
}

pub fn read(plan: &Plan<Shape>, matrix: &Matrix, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut cells = Cells::default();
    LongRows::of(plan).for_each(text, sink, |_, row, sink| {
        let fields = row.inspect_err(|_| cells.rows += usize::from(matrix.margin == 0))?;
        // Where rows have no names, one with no link may be nothing but separators.
        let may_be_a_row = fields.len() > 1 && matrix.margin == 0 && cells.rows < matrix.width;
        if fields.are_empty() && !may_be_a_row {
            return Ok(());
        }
        let start = cells.links.len();
        cells.read_row(fields, matrix, sink).inspect_err(|_| cells.links.truncate(start))
    })?;

    let [sources, targets] = cells.nodes(matrix, &plan.heading, sink)?;
    for &node in sources.iter().chain(&targets) {
        sink.builder.add_node(node);
    }
    for &([row, column], strength) in &cells.links {
        sink.link(sources[row as usize], targets[column as usize], false, strength);
    }
    let diagonal = if sink.options.two_mode { 0 } else { matrix.width };
    let links = sink.tally.links - sink.tally.self_links;
    if links as usize + diagonal >= cells.rows * matrix.width && sink.tally.ignored_weight.is_some() && matrix.width > 3
    {
        let warning = Problem::ambiguous("no cell is 0, so every pair of nodes is linked")
            .advise("if the cells are similarities", [Setting::MinWeight.any()])
            .advise("if they are distances", [Setting::MaxWeight.any()]);
        sink.tally.warnings.push(warning);
    }
    Ok(())
}

impl Cells {
    fn read_row(&mut self, fields: &Fields, matrix: &Matrix, sink: &mut Sink<'_>) -> LineResult<()> {
        // A bad row keeps its place, since the later ones are known by theirs.
        let (row, skipped) = (self.rows, matrix.margin);
        self.rows += 1;
        if matrix.margin > 0 {
            self.row_names.push(fields.get(skipped - 1).to_owned());
        }
        let found = fields.len().saturating_sub(skipped);
        if found < matrix.width || fields.iter().skip(skipped + matrix.width).any(|cell| !cell.is_empty()) {
            return Err(Problem::malformed(format!(
                "found {found} cells, expected {} as in the other rows",
                matrix.width
            )));
        }
        for (column, cell) in fields.iter().skip(skipped).enumerate() {
            let value = value_of(cell)
                .ok_or_else(|| unexpected(cell, &format!("a number in column {}", column + skipped + 1)))?;
            // Ones and zeros only say where the links are.
            let weight = if value == 1.0 { sink.options.needs_weights().then_some("1") } else { Some(cell) };
            if value != 0.0
                && let Some(strength) = sink.admit(weight, "the matrix's values")?
            {
                self.links.push(([row as u32, column as u32], strength));
            }
        }
        Ok(())
    }

    /// The node of each row and of each column. Without names they are numbered from 0.
    fn nodes(&self, matrix: &Matrix, heading: &Heading, sink: &mut Sink<'_>) -> Parsed<[Vec<Key>; 2]> {
        let numbers = |count: usize| (0..count).map(|number| number.to_string()).collect::<Vec<_>>();
        let mut rows = if matrix.margin > 0 { self.row_names.clone() } else { numbers(self.rows) };
        let mut columns = if heading.line.is_some() { heading.names.clone() } else { numbers(matrix.width) };
        require_distinct(&rows, "rows")?;
        require_distinct(&columns, "columns")?;
        sink.tally.warnings.extend(doubt_totals(&rows, &columns));
        if !sink.options.two_mode {
            let line = matrix.first_row_line;
            if sink.options.format == Some(InputFormat::Matrix) && are_from_one_set(&rows, &columns) {
                sink.tally.warnings.push(tell_of_strangers(&rows, &columns).at(line));
            } else if self.rows != matrix.width {
                let finding =
                    format!("the matrix has {} rows and {} columns, and is not square", self.rows, matrix.width);
                sink.inconsistent(line, &finding).map_err(advise_two_modes)?;
            } else if matrix.margin == 0 {
                rows.clone_from(&columns);
            } else if heading.line.is_none() || stand_for(&columns, &rows) {
                columns.clone_from(&rows);
            } else if matrix.may_have_made_up_rows && stand_for(&rows, &columns) {
                rows.clone_from(&columns);
            } else if let Some(stranger) = first_not_among(&rows, &columns) {
                let finding = format!("the row {} has no column of the same name", excerpt(stranger));
                return Err(advise_two_modes(Problem::ambiguous(finding).at(line)));
            }
        }
        let mut keys =
            |side, names: &[String]| names.iter().map(|name| sink.key_on_side(side, name)).collect::<Parsed<_>>();
        Ok([keys(SIDES[0], &rows)?, keys(SIDES[1], &columns)?])
    }
}

fn tell_of_strangers(rows: &[String], columns: &[String]) -> Problem {
    let stranger = first_not_among(rows, columns).or_else(|| first_not_among(columns, rows));
    let finding = format!(
        "some names, such as {}, are on one axis only; rows and columns were matched by name",
        excerpt(stranger.map_or("", String::as_str))
    );
    advise_two_modes(Problem::ambiguous(finding))
}

/// pandas calls its margins `All`, and R `Sum`.
fn doubt_totals(rows: &[String], columns: &[String]) -> Option<Problem> {
    let is_for_totals =
        |name: &&String| ["All", "Sum", "Total", "Grand Total", "total", "TOTAL"].contains(&name.as_str());
    let name = [rows, columns].into_iter().filter_map(<[String]>::last).find(is_for_totals)?;
    Some(Problem::ambiguous(format!(
        "{} was read as a node; if it holds totals, save the matrix without them",
        excerpt(name)
    )))
}

fn advise_two_modes(mut problem: Problem) -> Problem {
    problem.advice.clear();
    problem.advise("if rows and columns are two kinds of node", [Setting::TwoMode.to(true)])
}

fn require_distinct(names: &[String], what: &str) -> Parsed<()> {
    let mut seen = HashSet::new();
    match names.iter().find(|name| !seen.insert(*name)) {
        Some(name) => Err(Problem::malformed(format!("two {what} are named {}; rename one", excerpt(name)))),
        None => Ok(()),
    }
}

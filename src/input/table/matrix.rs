//! Adjacency matrices: a cell that is not zero, empty or infinite links its row to its column.

use hashbrown::HashSet;

use super::dialect::Dialect;
use super::evidence::{is_missing_value, is_number};
use super::guess::Table;
use super::matrix_frame::Frame;
use super::names;
use super::records::Fields;
use crate::base::Setting;
use crate::graph::Key;
use crate::input::problem::{LineResult, Parsed, Problem, excerpt, unexpected};
use crate::input::sink::{SIDES, Sink};
use crate::input::text::Text;
use crate::input::weights::parse_weight;

/// 0 for a cell that makes no link, and `None` for one that is no number.
pub(super) fn value_of(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "-" | "." | "FALSE" | "False" | "false" => Some(0.0),
        "1" | "TRUE" | "True" | "true" => Some(1.0),
        _ if is_missing_value(cell) => Some(0.0),
        _ => parse_weight(cell).ok().map(|value| if value.is_infinite() { 0.0 } else { value }),
    }
}

/// The links are held until the end, which shows whether the rows and the columns are the same nodes.
#[derive(Default)]
struct Cells {
    row_names: Vec<String>,
    /// By row and column.
    links: Vec<[u32; 2]>,
    rows: usize,
}

pub(super) fn read(table: &Table<'_>, dialect: &Dialect, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let frame = Frame::of(table);
    let first_line = table.report_heading(&frame.heading, &mut sink.tally);
    let mut cells = Cells::default();
    dialect.for_each_long_row(text, first_line, sink, |_, fields, sink| {
        // Where rows have no names, one with no link may be nothing but separators.
        let may_be_a_row = fields.len() > 1 && !frame.has_row_names && cells.rows < frame.width;
        if fields.are_empty() && !may_be_a_row { Ok(()) } else { cells.read_row(fields, &frame, sink) }
    })?;

    let [sources, targets] = cells.nodes(&frame, sink)?;
    for &node in sources.iter().chain(&targets) {
        sink.builder.add_node(node);
    }
    for &[row, column] in &cells.links {
        sink.link(sources[row as usize], targets[column as usize], false);
    }
    let (pairs, links) = (cells.rows * frame.width.saturating_sub(1), sink.tally.links - sink.tally.self_links);
    if links >= pairs as u64 && sink.tally.ignored_weight.is_some() && frame.width > 3 {
        let warning = Problem::ambiguous("no cell is 0, so every pair of nodes is linked")
            .advise("if the cells are similarities", [Setting::MinWeight.any()])
            .advise("if they are distances", [Setting::MaxWeight.any()]);
        sink.tally.warnings.push(warning);
    }
    Ok(())
}

impl Cells {
    fn read_row(&mut self, fields: &Fields, frame: &Frame<'_>, sink: &mut Sink<'_>) -> LineResult<()> {
        // A bad row keeps its place, since the later ones are known by theirs.
        let (row, skipped) = (self.rows, usize::from(frame.has_row_names));
        self.rows += 1;
        if frame.has_row_names {
            self.row_names.push(fields.get(0).to_owned());
        }
        let found = fields.len() - skipped;
        if found < frame.width || fields.iter().skip(skipped + frame.width).any(|cell| !cell.is_empty()) {
            return Err(Problem::malformed(format!(
                "found {found} cells, expected {} as in the other rows",
                frame.width
            )));
        }
        for (column, cell) in fields.iter().skip(skipped).enumerate() {
            let value = value_of(cell)
                .ok_or_else(|| unexpected(cell, &format!("a number in column {}", column + skipped + 1)))?;
            // Ones and zeros only say where the links are.
            let weight = if value == 1.0 { sink.options.filters_by_weight().then_some("1") } else { Some(cell) };
            if value != 0.0 && sink.keeps(weight, "the matrix's values")? {
                self.links.push([row as u32, column as u32]);
            }
        }
        Ok(())
    }

    /// The node of each row and of each column. Without names they are numbered from 0.
    fn nodes(&self, frame: &Frame<'_>, sink: &mut Sink<'_>) -> Parsed<[Vec<Key>; 2]> {
        let numbers = |count: usize| (0..count).map(|number| number.to_string()).collect::<Vec<_>>();
        let mut rows = if frame.has_row_names { self.row_names.clone() } else { numbers(self.rows) };
        let mut columns = frame.column_names.clone().unwrap_or_else(|| numbers(frame.width));
        require_distinct(&rows, "rows")?;
        require_distinct(&columns, "columns")?;
        if !sink.options.two_mode {
            let line = frame.rows.first().map_or(1, |row| row.line);
            if self.rows != frame.width {
                let finding =
                    format!("the matrix has {} rows and {} columns, and is not square", self.rows, frame.width);
                sink.inconsistent(line, &finding).map_err(advise_two_modes)?;
            } else if !frame.has_row_names {
                rows.clone_from(&columns);
            } else if frame.column_names.is_none() || stand_for(&columns, &rows) {
                columns.clone_from(&rows);
            } else if stand_for(&rows, &columns) {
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

fn advise_two_modes(mut problem: Problem) -> Problem {
    problem.advice.clear();
    problem.advise("if rows and columns are two kinds of node", [Setting::TwoMode.to(true)])
}

fn first_not_among<'a>(names: &'a [String], others: &[String]) -> Option<&'a String> {
    let others: HashSet<&String> = others.iter().collect();
    names.iter().find(|name| !others.contains(name))
}

/// Whether `made_up` only stands in for `names`: R's `V1, V2` or its `X7` for `7`, or the numbers of pandas and R.
fn stand_for(made_up: &[String], names: &[String]) -> bool {
    let counts_from =
        |first: usize, stem: &str| made_up.iter().zip(first..).all(|(name, number)| *name == format!("{stem}{number}"));
    let is_counted = [(0, ""), (1, ""), (1, "V"), (1, "X")].into_iter().any(|(first, stem)| counts_from(first, stem));
    // R puts dots for other signs, and an X before a digit.
    let is_mended = |(mended, name): (&String, &String)| {
        let mended = mended.strip_prefix('X').filter(|_| !name.starts_with(char::is_alphabetic)).unwrap_or(mended);
        mended.contains('.') && names::words(mended) == names::words(name) || mended == name
    };
    // The same numbers in another order are names.
    let are_same_numbers = made_up.iter().all(|name| is_number(name)) && first_not_among(made_up, names).is_none();
    (is_counted && !are_same_numbers) || made_up.iter().zip(names).all(is_mended)
}

fn require_distinct(names: &[String], what: &str) -> Parsed<()> {
    let mut seen = HashSet::new();
    match names.iter().find(|name| !seen.insert(*name)) {
        Some(name) => Err(Problem::malformed(format!("two {what} are named {}; rename one", excerpt(name)))),
        None => Ok(()),
    }
}

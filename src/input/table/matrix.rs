//! Adjacency matrices: a cell that is not zero, empty or infinite links its row to its column.

use hashbrown::HashSet;

use super::dialect::Dialect;
use super::evidence::{is_missing_value, is_number};
use super::guess::Table;
use super::matrix_frame::{Frame, first_not_among, stand_for};
use super::records::Fields;
use crate::base::Setting;
use crate::graph::Key;
use crate::input::InputFormat;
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
    let mut frame = Frame::of(table);
    if sink.options.header != Some(false) {
        frame = frame.with_names_in_a_comment(dialect);
    }
    let first_line = table.report_heading(&frame.heading, &mut sink.tally);
    // Unlike in an edge list, the option decides on names in a comment too.
    sink.tally.selection.has_header = Some(frame.column_names.is_some());
    if sink.options.header.is_none() {
        sink.tally.warnings.extend(doubt_names(&frame));
    }
    let mut cells = Cells::default();
    dialect.for_each_long_row(text, first_line, sink, |_, row, sink| {
        let fields = row.inspect_err(|_| cells.rows += usize::from(!frame.has_row_names))?;
        // Where rows have no names, one with no link may be nothing but separators.
        let may_be_a_row = fields.len() > 1 && !frame.has_row_names && cells.rows < frame.width;
        if fields.are_empty() && !may_be_a_row {
            return Ok(());
        }
        let start = cells.links.len();
        cells.read_row(fields, &frame, sink).inspect_err(|_| cells.links.truncate(start))
    })?;

    let [sources, targets] = cells.nodes(&frame, sink)?;
    for &node in sources.iter().chain(&targets) {
        sink.builder.add_node(node);
    }
    for &[row, column] in &cells.links {
        sink.link(sources[row as usize], targets[column as usize], false);
    }
    let diagonal = if sink.options.two_mode { 0 } else { frame.width };
    let links = sink.tally.links - sink.tally.self_links;
    if links as usize + diagonal >= cells.rows * frame.width && sink.tally.ignored_weight.is_some() && frame.width > 3 {
        let warning = Problem::ambiguous("no cell is 0, so every pair of nodes is linked")
            .advise("if the cells are similarities", [Setting::MinWeight.any()])
            .advise("if they are distances", [Setting::MaxWeight.any()]);
        sink.tally.warnings.push(warning);
    }
    Ok(())
}

fn doubt_names(frame: &Frame<'_>) -> Option<Problem> {
    let line = frame.heading.line?;
    let finding = if frame.may_have_no_names() {
        format!("line {line} and the first column were read as names, but may be cells of a symmetric matrix")
    } else if frame.may_have_a_title_as_names() {
        format!("the comment on line {line} was read as the names of the nodes, but may describe the matrix")
    } else {
        return None;
    };
    Some(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(false)]))
}

impl Cells {
    fn read_row(&mut self, fields: &Fields, frame: &Frame<'_>, sink: &mut Sink<'_>) -> LineResult<()> {
        // A bad row keeps its place, since the later ones are known by theirs.
        let (row, skipped) = (self.rows, frame.margin);
        self.rows += 1;
        if frame.has_row_names {
            self.row_names.push(fields.get(skipped - 1).to_owned());
        }
        let found = fields.len().saturating_sub(skipped);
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
        sink.tally.warnings.extend(doubt_totals(&rows, &columns));
        if !sink.options.two_mode {
            let line = frame.rows.first().map_or(1, |row| row.line);
            if sink.options.format == Some(InputFormat::Matrix) && are_from_one_set(&rows, &columns) {
                sink.tally.warnings.push(tell_of_strangers(&rows, &columns).at(line));
            } else if self.rows != frame.width {
                let finding =
                    format!("the matrix has {} rows and {} columns, and is not square", self.rows, frame.width);
                sink.inconsistent(line, &finding).map_err(advise_two_modes)?;
            } else if !frame.has_row_names {
                rows.clone_from(&columns);
            } else if frame.column_names.is_none() || stand_for(&columns, &rows) {
                columns.clone_from(&rows);
            } else if frame.rows_stand_for(&rows, &columns) {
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

/// As in a table that counts links by source and target, where some nodes are only the one or the other. If one axis
/// is the start of the other, the file is cut short or has totals. Numbers may meet by chance.
pub(super) fn are_from_one_set(rows: &[String], columns: &[String]) -> bool {
    let words: HashSet<&String> = columns.iter().filter(|name| !is_number(name)).collect();
    let on_both = rows.iter().filter(|name| words.contains(name)).count();
    let differ_only_at_the_end = rows.iter().zip(columns).rev().skip(1).all(|(row, column)| row == column);
    let are_the_same = on_both == rows.len().max(columns.len());
    on_both * 2 > rows.len().min(columns.len()) && !are_the_same && !differ_only_at_the_end && !stand_for(columns, rows)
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

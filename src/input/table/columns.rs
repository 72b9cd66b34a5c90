//! Chooses the columns of the sources, the targets and the weights.

use super::evidence::{Column, Row, is_decimal, is_number};
use super::names;
use super::records::Separator;
use crate::base::{Choice, Setting};
use crate::graph::is_plain_integer;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::sink::Sink;

/// No guess looks further to the right.
pub(super) const MOST_COLUMNS: usize = 32;
/// So many rows that count up in the first column are more than chance.
const ROWS_BEYOND_CHANCE: usize = 8;
/// Two columns with so many values in common are more than a small scale of weights.
const VALUES_BEYOND_CHANCE: usize = 20;

/// The options that settle which columns are the ends.
pub(super) fn any_ends() -> [Choice; 2] {
    [Setting::Source.any(), Setting::Target.any()]
}

/// The same with two columns, by their numbers from 1.
pub(super) fn ends_at(source: usize, target: usize) -> [Choice; 2] {
    [Setting::Source.to(source), Setting::Target.to(target)]
}

/// The two readings of a first column that may number the rows.
pub(super) fn row_numbers_or_sources(problem: Problem) -> Problem {
    problem.advise("if it numbers or names the rows", ends_at(2, 3)).advise("if it holds the sources", ends_at(1, 2))
}

pub(super) struct Table<'a> {
    pub header: Option<&'a [String]>,
    pub rows: &'a [Row],
    pub width: usize,
    pub separator: Separator,
}

impl Table<'_> {
    pub fn ambiguous(&self, finding: &str) -> Problem {
        let mut problem = Problem::ambiguous(finding);
        problem.line = self.rows.first().map(|row| row.line);
        problem
    }

    /// A problem that only the user can settle, by naming the ends.
    pub fn unclear_ends(&self, finding: &str) -> Problem {
        self.ambiguous(finding).advise("to choose the columns yourself", any_ends())
    }

    pub fn column(&self, index: usize) -> Column<'_> {
        Column::new(self.rows, index)
    }

    fn is_called_id(&self, column: usize) -> bool {
        self.header.and_then(|header| header.get(column)).is_some_and(|name| names::normal(name) == "id")
    }

    fn resolve(&self, given: &str) -> Parsed<usize> {
        find_column(self.header.unwrap_or_default(), self.width, given)
    }

    pub fn ends(&self, sink: &mut Sink<'_>) -> Parsed<[usize; 2]> {
        let resolve = |given: &Option<String>| given.as_deref().map(|given| self.resolve(given)).transpose();
        let ends = match (resolve(&sink.options.source)?, resolve(&sink.options.target)?) {
            (Some(source), Some(target)) => [source, target],
            (None, None) => self.guess_ends(sink)?,
            (source, target) => {
                let [first, second] = self.guess_ends(sink)?;
                let other = |given, usual, spare| if usual == given { spare } else { usual };
                source.map_or_else(
                    || target.map_or([first, second], |target| [other(target, first, second), target]),
                    |source| [source, other(source, second, first)],
                )
            }
        };
        if ends[0] == ends[1] {
            Err(Problem::usage("the source and the target are the same column").advise("to choose two", any_ends()))
        } else {
            Ok(ends)
        }
    }

    /// Columns whose names say that they are the ends, if there are such.
    fn named_ends(&self) -> Parsed<Option<[usize; 2]>> {
        let header = self.header.unwrap_or_default();
        let pairs = names::directed_pairs(header)
            .into_iter()
            .chain(names::plain_ends(header).map(|(ends, _)| ends))
            .collect::<Vec<_>>();
        let Some(&best) = pairs.first() else {
            let are_one_kind = |ends: &[usize; 2]| {
                self.column(ends[0]).shared_with(&self.column(ends[1])) > 0 || ends[0].max(ends[1]) == 1
            };
            return Ok(names::matching_ends(header).filter(are_one_kind));
        };
        // `from` and `to` after another pair are as likely to be dates.
        let is_rival = |other: &&[usize; 2]| {
            other.iter().all(|&column| column < best[0].min(best[1])) && names::normal(&header[best[0]]) == "from"
        };
        if let Some(rival) = pairs.iter().find(is_rival) {
            return Err(self.unclear_ends(&format!(
                "the link could start at {} or at {}",
                excerpt(&header[rival[0]]),
                excerpt(&header[best[0]])
            )));
        }
        let [source_space, target_space] = best.map(|end| names::id_space(&header[end]));
        if source_space != target_space && self.column(best[0]).shared_with(&self.column(best[1])) > 0 {
            return Err(self.unclear_ends(
                "the two ends are in different id spaces and share ids, so different nodes would merge; \
                 give one side a prefix",
            ));
        }
        Ok(Some(best))
    }

    fn guess_ends(&self, sink: &mut Sink<'_>) -> Parsed<[usize; 2]> {
        let header = self.header.unwrap_or_default();
        if !names::names_both_ends(header) {
            self.refuse_matrix()?;
            self.refuse_adjacency_list()?;
        }
        let ends = self.named_ends()?.map_or_else(|| self.ends_by_place(sink), Ok)?;
        self.refuse_wrong_split(ends)?;
        Ok(ends)
    }

    fn ends_by_place(&self, sink: &mut Sink<'_>) -> Parsed<[usize; 2]> {
        let header = self.header.unwrap_or_default();
        let weight = names::weight_column(header).filter(|_| self.width > 2);
        let is_candidate = |&column: &usize| Some(column) != weight && !self.column(column).cells.is_empty();
        let mut candidates: Vec<usize> = (0..self.width.min(MOST_COLUMNS)).filter(is_candidate).collect();
        if candidates.len() > 2 && self.numbers_the_rows(&candidates, sink)? {
            sink.tally.details.push(format!("row numbers in column {}", candidates.remove(0) + 1));
        }
        let [first, second, ..] = candidates[..] else { return Ok([0, 1]) };
        let named = |end| header.iter().position(|name| names::lone_end(name) == Some(end));
        let is_no_node = |column: usize| {
            names::weight_column(header) == Some(column)
                || (self.is_called_id(column) && self.column(column).counts_rows())
        };
        let lacks_a_partner =
            |column: &usize| ![first, second].contains(column) || is_no_node(first) || is_no_node(second);
        if let Some(column) = [named(0), named(1)].into_iter().flatten().find(lacks_a_partner) {
            return Err(self
                .unclear_ends(&format!("the header names one end, {}, and not the other", excerpt(&header[column]))));
        }
        self.refuse_better_pair(&candidates)?;
        Ok(if named(0) == Some(second) || named(1) == Some(first) { [second, first] } else { [first, second] })
    }

    /// Whether the first of three or more columns numbers the rows. Sources can count up too.
    fn numbers_the_rows(&self, candidates: &[usize], sink: &mut Sink<'_>) -> Parsed<bool> {
        let [first, second, third] = [0, 1, 2].map(|index| self.column(candidates[index]));
        let name = self.header.and_then(|header| header.get(candidates[0]));
        if name.is_some_and(|name| name.is_empty() || (names::is_row_number(name) && first.all(is_plain_integer))) {
            return Ok(true);
        }
        if !first.all(is_plain_integer) || first.distinct.len() < first.cells.len() || third.distinct.len() == 1 {
            return Ok(false);
        }
        let are_words = [&second, &third].iter().all(|column| column.all(|cell| !is_number(cell)));
        let (others_meet, others_match) = (second.shared_with(&third) > 0, second.largely_equals(&third));
        if (first.counts_rows() && (are_words || (others_meet && first.shared_with(&second) == 0)))
            || (self.is_called_id(candidates[0]) && others_match)
        {
            return Ok(true);
        }
        let doubt = "no number in the first column repeats, so it may hold row numbers or sources";
        // In a ring or a path the sources count up too, and nearly all of them are targets.
        let is_chain = first.shared_with(&second) + 1 >= self.rows.len();
        let may_be_targets = third.is_integers()
            && third.is_of_scale(&second, 2)
            && (others_meet || third.distinct.len() * 2 > self.rows.len());
        if self.rows.len() >= ROWS_BEYOND_CHANCE && !is_chain && may_be_targets && (others_match || first.ascends()) {
            return Err(row_numbers_or_sources(self.ambiguous(doubt)));
        }
        if may_be_targets && others_match && (first.counts_rows() || !is_chain) {
            sink.tally
                .warnings
                .push(row_numbers_or_sources(Problem::ambiguous(format!("{doubt}; it was read as sources"))));
        }
        Ok(false)
    }

    /// Fails if the first two columns have next to no name in common while another two look like the graph.
    fn refuse_better_pair(&self, candidates: &[usize]) -> Parsed<()> {
        let columns: Vec<Column<'_>> = candidates.iter().map(|&column| self.column(column)).collect();
        if columns[0].shared_with(&columns[1]) * 10 > columns[0].distinct.len().min(columns[1].distinct.len()) {
            return Ok(());
        }
        let is_measure = |column: &Column<'_>| column.cells.iter().any(|cell| is_decimal(cell)) || column.all(is_date);
        let is_one_word =
            |column: &Column<'_>| column.cells.len() > 1 && column.distinct.len() == 1 && !column.all(is_number);
        let has_unfit_end = is_measure(&columns[0]) != is_measure(&columns[1]) || is_one_word(&columns[1]);
        let usable =
            || columns.iter().enumerate().filter(|(_, column)| !is_measure(column) && column.distinct.len() > 1);
        for ((a, first), (b, second)) in
            usable().flat_map(|one| usable().filter(move |other| other.0 > one.0.max(1)).map(move |other| (one, other)))
        {
            // Counts and ratings meet ids by chance, so for numbers a little overlap is no evidence.
            let is_evidence = if first.mostly(is_number) && !has_unfit_end {
                let is_beyond_chance = || {
                    first.distinct.len() >= VALUES_BEYOND_CHANCE
                        || !columns[1 - a].is_of_scale(first, 10)
                        || !columns[1 - a].is_integers()
                };
                a < 2 && first.largely_equals(second) && is_beyond_chance()
            } else {
                columns[0].shared_with(&columns[1]) == 0
            };
            if is_evidence && first.shared_with(second) >= if a < 2 { 1 } else { 3 } {
                let [first, second, a, b] = [0, 1, a, b].map(|index| candidates[index] + 1);
                let finding = format!(
                    "columns {first} and {second} have few or no names in common, while {a} and {b} have; \
                     if names have spaces, quote them"
                );
                let problem = self.ambiguous(&finding).advise("for the pair that has", ends_at(a, b));
                return Err(problem.advise("for the other", ends_at(first, second)));
            }
        }
        Ok(())
    }

    pub fn weight(&self, ends: [usize; 2], given: Option<&str>) -> Parsed<Option<usize>> {
        let others: Vec<usize> =
            (0..self.width.min(MOST_COLUMNS)).filter(|column| *column > ends[0].max(ends[1])).collect();
        if let Some(&dict) = others.first().filter(|&&column| self.column(column).all(|cell| cell.starts_with('{'))) {
            return Ok(Some(dict));
        }
        if let Some(given) = given {
            return self.resolve(given).map(Some);
        }
        let named = self.header.and_then(names::weight_column).filter(|column| !ends.contains(column));
        let next = others
            .first()
            .copied()
            .filter(|&column| (self.header.is_none() || others.len() == 1) && self.column(column).mostly(is_number));
        Ok(named.or(next))
    }
}

/// The column that an option names, or numbers from 1.
pub(super) fn find_column(names: &[String], width: usize, given: &str) -> Parsed<usize> {
    let by_name = || {
        names
            .iter()
            .position(|name| name == given)
            .or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(given)))
    };
    let by_number = given.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
    by_number.map(|number| number - 1).or_else(by_name).ok_or_else(|| {
        let listed = if names.is_empty() { String::new() } else { format!(", named {}", excerpt(&names.join(", "))) };
        Problem::usage(format!("there is no column {}: the columns are 1 to {}{listed}", excerpt(given), width))
    })
}

/// As 2024-01-31 or 31/01/2024, with or without a time.
fn is_date(cell: &str) -> bool {
    let parts: Vec<&str> = cell.split([' ', 'T']).next().unwrap_or(cell).split(['-', '/', '.']).collect();
    parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

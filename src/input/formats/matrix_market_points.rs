//! A Matrix Market file whose rows are points. An entry that is left out is 0.

use super::lines::whole_numbers;
use super::matrix_market::{Symmetry, banner, is_comment};
use crate::input::bytes::Text;
use crate::input::model::{LineResult, Parsed, Problem, Sink, limits, numbered_node, unexpected};
use crate::input::read::collector::Collector;
use crate::input::sniff::point_batches::columns_of_an_array;
use crate::points::LARGEST_VALUE;

/// What the banner and the size line say.
struct Shape {
    symmetry: Symmetry,
    /// Whether the values stand alone, column after column.
    is_an_array: bool,
    /// Whether entries have no values, and stand for 1.
    is_a_pattern: bool,
    rows: u64,
    columns: u64,
    entries: u64,
    line: u64,
}

/// A row and a column from 0, and the value there.
type Entry = ([u32; 2], f64);

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let shape = Shape::read(text)?;
    let mut entries = read_entries(&shape, text, sink)?;
    let [mut rows, mut columns] = [shape.rows, shape.columns].map(|size| size as usize);
    if sink.options.transpose {
        (rows, columns) = (columns, rows);
        entries.iter_mut().for_each(|(place, _)| place.reverse());
    }
    let off_the_diagonal = entries.iter().filter(|([row, column], _)| row != column).count();
    if sink.options.has_distances() && off_the_diagonal < rows * columns.saturating_sub(1) {
        return Err("it leaves out some pairs, which would lie at a distance of 0; give every distance".into());
    }
    // An entry that is listed twice is a sum, which must not depend on the order of the lines.
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));

    let mut collector = Collector::new(columns_of_an_array(columns, sink.options)?);
    let (mut entries, mut values) = (entries.into_iter().peekable(), vec![0.0; columns]);
    for row in 0..rows as u32 {
        values.fill(0.0);
        while let Some(([_, column], value)) = entries.next_if(|([own, _], _)| *own == row) {
            values[column as usize] += value;
        }
        collector.push(|column| Some(values[column]), |column| values[column].to_string().into())?;
    }
    sink.tally.details.push("Matrix Market".into());
    Ok(collector)
}

fn read_entries(shape: &Shape, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Vec<Entry>> {
    // An array that is symmetric has only its lower triangle.
    let first_row = |column: u32| match shape.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    let mut places = (0..shape.columns as u32)
        .flat_map(|column| (first_row(column)..shape.rows as u32).map(move |row| [row, column]));
    let (mut entries, mut listed) = (Vec::new(), 0);
    while let Some((number, line)) = text.next_line()? {
        if line.is_empty() || line.starts_with('%') {
            continue;
        }
        listed += 1;
        let entry = if shape.is_an_array { shape.value_at(places.next(), line) } else { shape.entry(line) };
        let keep = |([row, column], value): Entry| {
            entries.push(([row, column], value));
            if shape.symmetry != Symmetry::General && row != column {
                entries.push(([column, row], if shape.symmetry == Symmetry::Skew { -value } else { value }));
            }
        };
        sink.end_line(number, entry.map(keep))?;
    }
    let is_whole = if shape.is_an_array { places.next().is_none() } else { listed == shape.entries };
    if !is_whole {
        let finding =
            format!("the file has {listed} entries, which does not fit its size line, so it may be cut short");
        sink.inconsistent(shape.line, &finding)?;
    }
    Ok(entries)
}

impl Shape {
    fn read(text: &mut Text<'_>) -> Parsed<Self> {
        let mut words = None;
        loop {
            let (number, line) = text.next_line()?.ok_or("it has no size line and no points")?;
            words = words.or_else(|| banner(line));
            if !line.is_empty() && !is_comment(line) {
                return Self::of(&words.unwrap_or_default(), line, number).map_err(|problem| problem.at(number));
            }
        }
    }

    fn of(banner: &str, size_line: &str, line: u64) -> Parsed<Self> {
        let (symmetry, is_an_array) = (Symmetry::of(banner), banner.contains("array"));
        let (rows, columns, entries) = match (whole_numbers(size_line.split_whitespace()).as_deref(), is_an_array) {
            (Some(&[rows, columns]), true) => (rows, columns, 0),
            (Some(&[rows, columns, entries]), false) => (rows, columns, entries),
            _ => return Err(unexpected(size_line, "the size line: rows, columns, and unless it is an array, entries")),
        };
        if banner.contains("complex") || (symmetry != Symmetry::General && rows != columns) {
            return Err(Problem::unsupported("it is complex, or symmetric and not square; save a real matrix"));
        }
        let (most_values, most_of_one_side) = (limits::VALUES_OF_A_SPARSE_MATRIX, limits::UNLISTED_NODES);
        if rows.saturating_mul(columns) > most_values || rows.max(columns) > most_of_one_side {
            return Err(Problem::past_limit(format!(
                "its {rows} × {columns} values would all be held, zeros too, and the limit is {most_values}, with \
                 {most_of_one_side} to a side; reduce the columns first, as by principal components"
            )));
        }
        Ok(Self { symmetry, is_an_array, is_a_pattern: banner.contains("pattern"), rows, columns, entries, line })
    }

    fn entry(&self, line: &str) -> LineResult<Entry> {
        let mut words = line.split_whitespace();
        let place = [numbered_node(words.next(), self.rows)? - 1, numbered_node(words.next(), self.columns)? - 1];
        self.value_at(Some(place), if self.is_a_pattern { "1" } else { words.next().unwrap_or_default() })
    }

    fn value_at(&self, place: Option<[u32; 2]>, word: &str) -> LineResult<Entry> {
        let value = word.parse().ok().filter(|value: &f64| value.abs() <= LARGEST_VALUE);
        let place = place.ok_or_else(|| unexpected(word, "the end of the array"))?;
        Ok((place, value.ok_or_else(|| unexpected(word, "a finite number"))?))
    }
}

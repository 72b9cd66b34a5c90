//! The text of word2vec, fastText, GloVe and node2vec: perhaps a line with the numbers of points and dimensions, and
//! then on each line a token and its numbers. It has no quotes and no comments, so a token may be any mark.

use hashbrown::HashSet;

use super::lines::whole_numbers;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{Parsed, Problem, ReadOptions, Sink, is_decimal, is_number, limits, trim};
use crate::input::plan::{ColumnKind, Columns, Origin};
use crate::input::read::collector::Collector;

/// With fewer dimensions and no other sign, it is a table like any other.
const FEWEST_DIMENSIONS: usize = 4;

#[derive(Clone, Copy)]
pub struct Shape {
    /// As the first line declares it.
    count: Option<u64>,
    dimensions: usize,
}

pub fn shape_of(sample: &Sample, options: &ReadOptions) -> Option<Shape> {
    let is_a_table = options.transpose || options.header == Some(true) || options.comment.is_some();
    if sample.origin != Origin::File || is_a_table || options.delimiter.is_some_and(|given| given != ' ') {
        return None;
    }
    let lines: Vec<&str> = sample.lines().filter(|line| !trim(line).is_empty()).collect();
    let (first, others) = lines.split_first()?;
    if let Some(&[count, dimensions]) = whole_numbers(first.split_whitespace()).as_deref()
        && dimensions > 1
    {
        let dimensions = dimensions as usize;
        let fitting = others.iter().filter(|line| token_in(line, dimensions).is_some()).count();
        return (2 * fitting > others.len()).then_some(Shape { count: Some(count), dimensions });
    }
    let dimensions = first.split(' ').filter(|field| !field.is_empty()).count().checked_sub(1)?;
    let tokens: Vec<&str> = lines.iter().map(|line| token_in(line, dimensions)).collect::<Option<_>>()?;
    // A header of years has no fractions.
    let is_first_a_point = first.split(' ').skip(1).any(is_decimal);
    (is_first_a_point && are_words(&tokens, dimensions)).then_some(Shape { count: None, dimensions })
}

/// And not the first cells of a table, which may be numbers, classes, quoted names, or rows that were commented out.
fn are_words(tokens: &[&str], dimensions: usize) -> bool {
    let is_quoted = |token: &str| token.len() > 2 && token.starts_with('"') && token.ends_with('"');
    let words = tokens.iter().filter(|token| !is_number(token) && !is_quoted(token) && !token.contains(' ')).count();
    let has_a_mark = tokens.iter().any(|token| ["\"", "#", "%", ",", ";"].contains(token));
    let may_have_comments = tokens.iter().any(|token| token.starts_with(['#', '%']));
    let never_repeat = tokens.iter().collect::<HashSet<_>>().len() == tokens.len();
    2 * words > tokens.len() && never_repeat && (has_a_mark || (dimensions >= FEWEST_DIMENSIONS && !may_have_comments))
}

fn token_in(line: &str, dimensions: usize) -> Option<&str> {
    let cells = cells_of(line, dimensions)?;
    cells[1..].iter().all(|cell| is_number(cell)).then_some(cells[0])
}

/// The token, and then so many fields. A few of GloVe's tokens hold spaces, but none ends in a number after one.
fn cells_of(line: &str, dimensions: usize) -> Option<Vec<&str>> {
    let mut cells: Vec<&str> = line.trim_end_matches(' ').rsplitn(dimensions.saturating_add(1), ' ').collect();
    cells.reverse();
    let has_a_number_too_many = cells[0].rsplit_once(' ').is_some_and(|(_, last)| is_decimal(last) || last.is_empty());
    (cells.len() > dimensions && !has_a_number_too_many && !cells[0].starts_with(' ')).then_some(cells)
}

pub fn read(Shape { count, dimensions }: Shape, text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let mut kinds = vec![ColumnKind::Coordinate; dimensions + 1];
    kinds[0] = if sink.options.ignore_labels { ColumnKind::Attribute } else { ColumnKind::Name };
    let mut collector = Collector::new(Columns::new(Vec::new(), kinds, sink.options.points.as_ref())?);
    sink.tally.details.push("a token and its numbers on each line".into());
    let (mut has_counts_to_come, mut rows) = (count.is_some(), 0);
    // A token may be a blank other than a space, so no line is trimmed.
    while let Some(end) = text.line_end(0, limits::LIST_LINE_BYTES)? {
        let (number, line) = (text.line(), &text.unread()[..end.content]);
        let cells = cells_of(line, dimensions);
        let is_a_remark = count.is_none() && line.starts_with(['#', '%']) && token_in(line, dimensions).is_none();
        if !trim(line).is_empty() && !is_a_remark && !std::mem::take(&mut has_counts_to_come) {
            rows += 1;
            let result = match cells {
                Some(cells) => collector.push_text(|column| cells[column]),
                None => {
                    collector.skip_row();
                    let found = line.split_whitespace().count();
                    Err(Problem::malformed(format!("found {found} fields, expected a token and {dimensions} numbers")))
                }
            };
            sink.end_line(number, result)?;
        }
        text.consume(end.whole, 1);
    }
    if let Some(count) = count.filter(|&count| count != rows) {
        let finding = format!("its first line declares {count} points and it has {rows}, so it may be cut short");
        sink.tally.warnings.push(Problem::malformed(finding));
    }
    Ok(collector)
}

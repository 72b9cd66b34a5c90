//! Weka's ARFF: a line for each attribute, and then `@data`.

use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, trim, unexpected};
use crate::input::plan::{ColumnKind, Columns};
use crate::input::read::collector::Collector;
use crate::input::sniff::point_batches::take_as_imported;

pub fn matches(sample: &Sample) -> bool {
    let mut lines = sample.lines().map(trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    // A user called `@relation` has no attribute on the next line.
    ["@relation", "@attribute"].iter().all(|keyword| lines.next().is_some_and(|line| after(keyword, line).is_some()))
}

fn after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword).then_some(rest.trim_start())
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    if sink.options.transpose {
        return Err(Problem::usage("it is ARFF, whose rows are always its points"));
    }
    let (mut names, mut types): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
    loop {
        let (number, line) = text.next_line()?.ok_or("it ends before its @data line, so it is cut short")?;
        if after("@data", line).is_some() {
            break;
        }
        if let Some(declaration) = after("@attribute", line) {
            let (name, kind) = next_value(declaration, |character| character.is_whitespace() || character == '{')
                .map_err(|problem| problem.at(number))?;
            names.push(name);
            types.push(kind.trim().to_owned());
        }
    }
    let kind_of = |column: usize| {
        let is_numeric = ["numeric", "real", "integer"].iter().any(|numeric| after(numeric, &types[column]).is_some());
        // Weka takes the last attribute for the class.
        let is_class = column + 1 == types.len() || names[column].eq_ignore_ascii_case("class");
        if is_numeric || (lists_numbers(&types[column]) && !is_class) {
            ColumnKind::Coordinate
        } else {
            ColumnKind::Attribute
        }
    };
    let mut kinds: Vec<ColumnKind> = (0..types.len()).map(kind_of).collect();
    if let Some(imported) = sink.options.imported_layout() {
        take_as_imported(imported, &names, &mut kinds, false, |_| true);
    }
    sink.tally.details.push("ARFF".into());
    let mut collector = Collector::new(Columns::new(names, kinds, sink.options.points.as_ref())?);
    while let Some((number, line)) = text.next_line()? {
        if line.is_empty() || line.starts_with('%') {
            continue;
        }
        let result = match values_of(line, collector.width()) {
            Ok(values) => collector.push_text(|column| &values[column]),
            Err(problem) => {
                collector.skip_row();
                Err(problem)
            }
        };
        sink.end_line(number, result)?;
    }
    Ok(collector)
}

/// Grades are often declared as `{0,1,2,3}`.
fn lists_numbers(declared_type: &str) -> bool {
    let list = declared_type.strip_prefix('{').and_then(|rest| rest.split_once('}'));
    list.is_some_and(|(values, _)| values.split(',').all(|value| value.trim().parse::<f64>().is_ok_and(f64::is_finite)))
}

fn values_of(line: &str, width: usize) -> LineResult<Vec<String>> {
    if line.starts_with('{') {
        return Err(Problem::unsupported("found a sparse row, expected every value; save the file in dense form"));
    }
    let (mut values, mut rest) = (Vec::new(), line);
    while !rest.is_empty() && !rest.starts_with('%') {
        let (value, after) = next_value(rest, |character| character == ',' || character.is_whitespace())?;
        values.push(value);
        rest = after.trim_start();
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
    if values.len() != width {
        return Err(Problem::malformed(format!(
            "found {} values, expected one for each of {width} attributes",
            values.len()
        )));
    }
    Ok(values)
}

/// A word, or a string in either kind of quotes, and what follows it.
fn next_value(text: &str, ends_a_word: fn(char) -> bool) -> LineResult<(String, &str)> {
    let mut characters = text.char_indices();
    let Some((_, quote @ ('\'' | '"'))) = characters.next() else {
        let (word, rest) = text.split_at(text.find(ends_a_word).unwrap_or(text.len()));
        return Ok((word.to_owned(), rest));
    };
    let mut value = String::new();
    while let Some((place, character)) = characters.next() {
        match character {
            '\\' => value.extend(characters.next().map(|(_, escaped)| escaped)),
            _ if character == quote => return Ok((value, &text[place + 1..])),
            _ => value.push(character),
        }
    }
    Err(unexpected(text, "its quote to be closed"))
}

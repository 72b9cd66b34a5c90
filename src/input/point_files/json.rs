//! JSON with a point in each object or inner array: in one list, or one on each line.

use serde_json::Value;

use super::Collector;
use crate::input::formats::Cursor;
use crate::input::problem::{Parsed, Problem};
use crate::input::sink::Sink;
use crate::input::text::{Origin, Text};
use crate::input::{cells, table};

/// The points as CSV.
#[derive(Default)]
struct Rows {
    csv: String,
    /// Those of the first object, which name the columns.
    keys: Option<Vec<String>>,
    /// For each row, the line of the JSON that it came from.
    lines: Vec<u64>,
}

pub(super) fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<Collector> {
    let mut rows = Rows::default();
    let mut cursor = Cursor { text };
    while let Some(first_byte) = cursor.peek()? {
        match first_byte {
            b'[' => cursor.for_each_item(|cursor| rows.push(cursor.value()?))?,
            _ => rows.push(cursor.value()?)?,
        }
    }
    sink.tally.details.push("JSON".into());
    let origin = if rows.keys.is_some() { Origin::NamedColumns } else { Origin::Cells };
    let in_the_json = |mut problem: Problem| {
        problem.line = problem.line.and_then(|line| rows.lines.get(line as usize - 1).copied());
        problem
    };
    let collected = table::read_points(&mut Text::whole(rows.csv, origin), sink).map_err(in_the_json);
    sink.tally.first_bad_line = sink.tally.first_bad_line.take().map(in_the_json);
    collected
}

impl Rows {
    fn push(&mut self, (line, value): (u64, Value)) -> Parsed<()> {
        match value {
            Value::Array(values) if self.keys.is_none() => self.push_row(line, values),
            Value::Object(object) if object.values().all(Value::is_object) => {
                let finding =
                    "found an object of objects, expected one for each point; in pandas, pass orient='records'";
                return Err(Problem::unsupported(finding).at(line));
            }
            Value::Object(mut object) if self.keys.is_some() || self.lines.is_empty() => {
                let keys = self.keys.take().unwrap_or_else(|| {
                    self.push_row(line, object.keys().cloned().map(Value::String));
                    object.keys().cloned().collect()
                });
                self.push_row(line, keys.iter().map(|key| object.remove(key).unwrap_or_default()));
                self.keys = Some(keys);
                if let Some(key) = object.keys().next() {
                    return Err(
                        Problem::malformed(format!("found the key {key:?}, which the first point lacks")).at(line)
                    );
                }
            }
            _ => {
                return Err(
                    Problem::malformed("expected an object for every point, or an array for every point").at(line)
                );
            }
        }
        Ok(())
    }

    fn push_row(&mut self, line: u64, values: impl IntoIterator<Item = Value>) {
        let start = self.csv.len();
        for value in values {
            match value {
                // A row of empty cells would pass for a blank line.
                Value::Null => self.csv.push_str("NaN"),
                Value::String(text) => cells::push_text(&mut self.csv, &text),
                other => cells::push_text(&mut self.csv, &other.to_string()),
            }
            self.csv.push(',');
        }
        if self.csv.len() == start {
            self.csv.push_str("NaN,");
        }
        cells::end_row(&mut self.csv);
        self.lines.extend(self.csv[start..].lines().map(|_| line));
    }
}

//! JSON with a point in each object or inner array: in one list, or one on each line.

use serde_json::Value;

use super::json_values::Cursor;
use crate::input::bytes::Text;
use crate::input::cells::CellWriter;
use crate::input::model::{Parsed, Problem};
use crate::input::plan::Origin;

/// The points as CSV.
#[derive(Default)]
struct Rows {
    csv: CellWriter,
    /// Those of the first object, which name the columns.
    keys: Option<Vec<String>>,
    lines: Vec<u64>,
}

/// The points as a table, and for each of its rows the line of the JSON that it came from.
pub fn as_a_table(text: &mut Text<'_>) -> Parsed<(Text<'static>, Vec<u64>)> {
    let mut rows = Rows::default();
    let mut cursor = Cursor { text };
    while let Some(first_byte) = cursor.peek()? {
        match first_byte {
            b'[' => cursor.for_each_item(|cursor| rows.push(cursor.value()?))?,
            _ => rows.push(cursor.value()?)?,
        }
    }
    let origin = if rows.keys.is_some() { Origin::NamedColumns } else { Origin::Cells };
    Ok((Text::whole(rows.csv.finish(), origin), rows.lines))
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
        let mut values = values.into_iter();
        // A row of empty cells would pass for a blank line.
        self.csv.row([values.next().unwrap_or_default()].into_iter().chain(values).map(|value| match value {
            Value::Null => "NaN".to_owned(),
            Value::String(text) => text,
            other => other.to_string(),
        }));
        self.lines.push(line);
    }
}

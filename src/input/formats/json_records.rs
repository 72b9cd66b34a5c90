//! Holds a bare list of JSON records to the rules for tables, so that their values can overrule their keys.

use serde_json::{Map, Value as Json};

use super::json_values::{Cursor, json_text};
use crate::input::bytes::Sample;
use crate::input::cells::CellWriter;
use crate::input::model::{InputFormat, Parsed, ReadOptions};
use crate::input::sniff::plans;
use crate::input::words::names;

type Record = Map<String, Json>;

/// The keys of the source and of the target. `None` if the options name them, or the text is no plain list of links.
pub fn keys_of_ends(sample: &Sample, options: &ReadOptions) -> Parsed<Option<[String; 2]>> {
    let records = first_records(sample);
    let is_flat = |record: &Record| !record.values().any(|value| value.is_array() || value.is_object());
    let are_given = options.source.is_some() || options.target.is_some();
    let Some(first) = records.first().filter(|_| !are_given && records.iter().all(is_flat)) else { return Ok(None) };
    let keys: Vec<&String> =
        first.keys().filter(|key| records.iter().all(|record| record.contains_key(*key))).collect();
    // A list may also have its nodes before its links.
    let names_ends = names::names_a_pair(&keys) || keys.iter().any(|&key| key == "target");
    if !names_ends || keys.len() < 2 {
        return Ok(None);
    }

    let mut csv = CellWriter::default();
    csv.row(&keys);
    for record in &records {
        csv.row(keys.iter().map(|&key| if record[key].is_null() { String::new() } else { json_text(&record[key]) }));
    }
    // A refusal's own line is one of the CSV.
    let guess = plans::ends_among_names(csv.finish(), &options.clone().format(InputFormat::EdgeList));
    let (ends, _) = guess.map_err(|problem| problem.at(sample.first_line))?;
    Ok(Some(ends.map(|column| keys[column].clone())))
}

/// The keys of the first record that has two values or more that could name nodes.
pub fn keys_that_could_be_ends(sample: &Sample) -> Option<Vec<String>> {
    let keys_of = |record: Record| -> Vec<String> {
        record.into_iter().filter(|(_, value)| value.is_string() || value.is_number()).map(|(key, _)| key).collect()
    };
    first_records(sample).into_iter().map(keys_of).find(|keys| keys.len() >= 2)
}

/// Those of an array, or one on each line.
fn first_records(sample: &Sample) -> Vec<Record> {
    let mut cursor = Cursor { text: &mut sample.replay() };
    let mut records = Vec::new();
    let mut take_one = |cursor: &mut Cursor<'_, '_>| {
        let (_, Json::Object(record)) = cursor.value()? else { return Err("it is no record".into()) };
        records.push(record);
        Ok(())
    };
    // A sample may end anywhere, and a true fault is reported when the whole is read.
    if let Ok(Some(b'[')) = cursor.peek() {
        _ = cursor.for_each_item(take_one);
    } else {
        while take_one(&mut cursor).is_ok() {}
    }
    records
}

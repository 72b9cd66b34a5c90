//! The values of a Parquet file as text.

use std::borrow::Cow;
use std::fmt::Write;

use parquet::record::{Field, List};

use crate::input::cells::writer::{self, CellWriter};
use crate::input::model::limits;

/// About 260,000 years from 1970. The parquet crate panics on a later date, as databases write for "infinity".
const LAST_DAY: u64 = 95_000_000;
const MILLISECONDS_IN_A_DAY: u64 = 86_400_000;

#[inline]
pub fn push_cell(csv: &mut CellWriter, field: &Field) {
    match field {
        Field::Long(number) => csv.integer(*number),
        Field::Int(number) => csv.integer(*number),
        other => csv.cell(&spelled(other)),
    }
}

pub fn is_empty(field: &Field) -> bool {
    match field {
        Field::Str(text) => text.is_empty(),
        other => matches!(other, Field::Null),
    }
}

pub fn spelled(field: &Field) -> Cow<'_, str> {
    let text = match field {
        Field::Null => String::new(),
        Field::Str(text) => return text.into(),
        Field::Double(number) => writer::spelled(*number),
        Field::Float(number) => spelled_float(*number),
        Field::Float16(number) => spelled_float(number.to_f32()),
        Field::Decimal(_) => {
            let text = field.to_string();
            let whole = text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
            whole.map_or(text.as_str(), |(whole, _)| whole).to_owned()
        }
        Field::Bytes(bytes) => match str::from_utf8(bytes.data()) {
            Ok(text) if !text.contains('\0') => return text.into(),
            _ => in_hexadecimal(bytes.data()),
        },
        Field::ListInternal(list) => spelled_list(list),
        other => displayed(other),
    };
    text.into()
}

/// For a sample: a text that is too long for a name keeps only its two ends, which show whether it is a list.
pub fn cut_short(text: Cow<'_, str>) -> Cow<'_, str> {
    const BYTES_AT_EACH_END: usize = 100;
    if text.len() <= limits::NAME_BYTES {
        return text;
    }
    let start = &text[..text.floor_char_boundary(BYTES_AT_EACH_END)];
    let end = &text[text.floor_char_boundary(text.len() - BYTES_AT_EACH_END)..];
    [start, end].concat().into()
}

fn spelled_float(number: f32) -> String {
    // A fraction gets its own shortest digits, so that 0.7 is not 0.699999988.
    if number.fract() == 0.0 { writer::spelled(number.into()) } else { format!("{number:?}") }
}

fn in_hexadecimal(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(2 * bytes.len());
    for byte in bytes {
        _ = write!(text, "{byte:02x}");
    }
    text
}

/// As Python prints one.
fn spelled_list(list: &List) -> String {
    let quoted = |element| match spelled(element) {
        text if text.contains('\'') => format!("\"{text}\""),
        text => format!("'{text}'"),
    };
    enclosed('[', list.elements().iter().map(quoted), ']')
}

/// As the parquet crate displays it, but for a time beyond its calendar, which is the number that is stored.
fn displayed(field: &Field) -> String {
    match field {
        Field::Date(days) if u64::from(days.unsigned_abs()) > LAST_DAY => days.to_string(),
        Field::TimestampMillis(time) if time.unsigned_abs() / MILLISECONDS_IN_A_DAY > LAST_DAY => time.to_string(),
        Field::TimestampMicros(time) if time.unsigned_abs() / 1000 / MILLISECONDS_IN_A_DAY > LAST_DAY => {
            time.to_string()
        }
        Field::ListInternal(list) => enclosed('[', list.elements().iter().map(displayed), ']'),
        Field::Group(row) => {
            enclosed('{', row.get_column_iter().map(|(name, value)| format!("{name}: {}", displayed(value))), '}')
        }
        Field::MapInternal(map) => {
            let entry = |(key, value): &(Field, Field)| format!("{} -> {}", displayed(key), displayed(value));
            enclosed('{', map.entries().iter().map(entry), '}')
        }
        other => other.to_string(),
    }
}

fn enclosed(opening: char, items: impl Iterator<Item = String>, closing: char) -> String {
    let mut text = String::from(opening);
    for (place, item) in items.enumerate() {
        text.push_str(if place == 0 { "" } else { ", " });
        text.push_str(&item);
    }
    text.push(closing);
    text
}

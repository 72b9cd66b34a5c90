//! Keeps a user's text from acting as anything but text in a terminal or a spreadsheet.

use std::borrow::Cow;

fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Spells out control characters, and those that reverse the direction of text, as `\n` or `\u{1b}`.
pub fn escape_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\t' | '\n' | '\r' => escaped.extend(character.escape_default()),
            _ if is_control(character) => escaped.extend(character.escape_unicode()),
            _ => escaped.push(character),
        }
    }
    escaped.into()
}

/// JSON lets some control characters stand raw in a string. This writes them, and `also_escape`, as `\uXXXX`.
pub(super) fn inert_json(value: &serde_json::Value, also_escape: &[char]) -> String {
    let json = value.to_string();
    let needs_escape = |character| is_control(character) || also_escape.contains(&character);
    if !json.contains(needs_escape) {
        return json;
    }
    let mut escaped = String::new();
    for character in json.chars() {
        if needs_escape(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// Whether a spreadsheet would take the cell for a formula.
#[inline]
pub(super) fn is_formula(cell: &str) -> bool {
    match cell.as_bytes() {
        [b'=' | b'\t' | b'\r', ..] => true,
        [b'+' | b'-', b'0'..=b'9' | b'.', ..] => cell.parse::<f64>().is_err(),
        [b'+' | b'-', ..] | [b'@'] => true,
        [b'@', ..] => !cell[1..].chars().all(|character| character.is_alphanumeric() || character == '_'),
        _ => false,
    }
}

/// Whether a cell of CSV or TSV needs quotes that RFC 4180 does not ask for. Readers take a leading `#` or `%` for a
/// comment, and trim blanks.
#[inline]
pub(super) fn needs_extra_quotes(cell: &str) -> bool {
    let is_trimmed = |character: char| character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{1A}');
    cell.starts_with(['#', '%']) || cell.starts_with(is_trimmed) || cell.ends_with(is_trimmed)
}

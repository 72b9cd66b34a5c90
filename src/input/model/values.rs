//! What the text of one cell is: blank, a number, a date, a gap.

use super::problem::{LineResult, Problem, unexpected};
use crate::base::Setting;

/// Also drops the byte-order mark that joining files leaves in mid-text, and DOS's end-of-file mark.
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// For a name in quotes or in a cell of its own, whose other blanks are there on purpose.
pub fn trim_spaces(text: &str) -> &str {
    text.trim_matches([' ', '\u{A0}'])
}

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{1A}')
}

pub fn is_number(cell: &str) -> bool {
    let starts_like_one = cell.trim_start_matches(['-', '+', '.']).starts_with(|first: char| first.is_ascii_digit());
    starts_like_one && (cell.parse::<f64>().is_ok() || cell.replacen(',', ".", 1).parse::<f64>().is_ok())
}

pub fn is_decimal(cell: &str) -> bool {
    cell.contains(['.', ',']) && is_number(cell)
}

/// True or false in any letter case, as 1 or 0.
pub fn truth_value(cell: &str) -> Option<f64> {
    ["false", "true"].iter().position(|word| cell.eq_ignore_ascii_case(word)).map(|value| value as f64)
}

pub fn is_missing_value(cell: &str) -> bool {
    let is_excel_error = matches!(cell, "#N/A" | "#REF!" | "#VALUE!" | "#DIV/0!" | "#NAME?" | "#NUM!");
    is_excel_error || matches!(cell, "NA" | "N/A" | "NaN" | "nan" | "NULL" | "null" | "None" | "NONE" | "\\N" | "<NA>")
}

/// As 2024-01-31 or 31/01/2024, with or without a time.
pub fn is_date(cell: &str) -> bool {
    let parts: Vec<&str> = cell.split([' ', 'T']).next().unwrap_or(cell).split(['-', '/', '.']).collect();
    parts.len() == 3 && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

/// A whole number in any spelling, such as the `1.3e+01` that numpy writes.
pub fn whole_number(cell: &str) -> Option<i64> {
    let from_float = || {
        let number = cell.parse::<f64>().ok().filter(|number| number.fract() == 0.0)?;
        (number.abs() <= u32::MAX.into()).then_some(number as i64)
    };
    cell.parse().ok().or_else(from_float)
}

/// What fills a row that has fewer neighbours than the others. faiss and pynndescent write -1.
pub fn is_padding(cell: &str) -> bool {
    cell.is_empty() || is_missing_value(cell) || whole_number(cell) == Some(-1)
}

/// As `0`, `-0.0` or `0.00e+00`.
#[inline]
pub fn is_zero(text: &[u8]) -> bool {
    let end = text.iter().position(|byte| !matches!(byte, b'0' | b'.' | b',' | b'-' | b'+')).unwrap_or(text.len());
    text[..end].contains(&b'0') && matches!(text[end..], [] | [b'e' | b'E', b'+' | b'-' | b'0', ..])
}

pub fn required_weight(text: Option<&str>) -> LineResult<f64> {
    let missing = || {
        Problem::malformed("found no weight")
            .advise("if the weights have another name or column", [Setting::Weight.any()])
    };
    parse_weight(text.ok_or_else(missing)?)
}

/// One that gives no cause for an error or a second look.
#[inline]
pub fn plain_weight(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Takes a decimal comma too, unless it could as well be a thousands mark.
pub fn parse_weight(text: &str) -> LineResult<f64> {
    let is_unclear = |(whole, rest): (&str, &str)| rest.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0";
    if text.trim_start_matches('-').split_once(',').is_some_and(is_unclear) {
        return Err(Problem::ambiguous(format!(
            "the weight {text:?} may have a decimal comma or a thousands mark; write it with a decimal point and no other mark"
        )));
    }
    let number = text.parse().or_else(|_| text.replacen(',', ".", 1).parse());
    number.ok().filter(|number: &f64| !number.is_nan()).ok_or_else(|| unexpected(text, "a number as the weight"))
}

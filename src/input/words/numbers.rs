//! Decides which attributes are numbers. A number must lose nothing by it: `007` and a 30-digit id stay text.

use crate::base::Value;
use crate::graph::is_plain_integer;

/// A cell among words: a number only if it prints back as it is, so that `1.10` and `2310009E13` stay text.
pub fn among_words(cell: &str) -> Value<'_> {
    match among_numbers(cell) {
        Some(Value::Real(number)) if number.to_string() != cell && format!("{number:?}") != cell => cell.into(),
        Some(number) => number,
        None => cell.into(),
    }
}

/// A cell in any usual spelling of a number. `None` if it is none.
pub fn among_numbers(cell: &str) -> Option<Value<'static>> {
    let digits = cell.strip_prefix(['-', '+']).unwrap_or(cell);
    if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return if is_plain_integer(cell) { cell.parse().ok().map(Value::Integer) } else { None };
    }
    let has_leading_zero = matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..]);
    match cell.parse::<f64>() {
        Ok(number) if number.is_finite() && !has_leading_zero => Some(Value::Real(number)),
        _ => None,
    }
}

//! The fast path for the commonest rows: two plain integers, perhaps with more numbers after them.
//! It stops at the first line of any other shape, and leaves that to the general reader.

use crate::input::model::{ONE_ROW, is_zero, plain_weight};
use crate::input::plan::Separator;

/// Nine digits always fit a key.
const MOST_DIGITS: usize = 9;

/// Calls `link` for each such line at the start of `bytes`, with its weight if that is needed. Returns the bytes and the lines it took. It also stops
/// at an id from `limit` up, and at a row that is the same as the `header`.
#[inline]
pub fn read_lines(
    bytes: &[u8],
    shape: IntegerShape,
    limit: u64,
    header: Option<[u32; 2]>,
    mut link: impl FnMut([u32; 2], f64),
) -> (usize, u64) {
    let (mut taken, mut lines) = (0, 0);
    while let Some(([source, target], weight, end)) = line(bytes, taken, shape) {
        if u64::from(source.max(target)) >= limit || header == Some([source, target]) {
            break;
        }
        link([source, target], weight);
        (taken, lines) = (end, lines + 1);
    }
    (taken, lines)
}

#[derive(Clone, Copy)]
pub struct IntegerShape {
    pub separator: Separator,
    pub width: usize,
    pub weight: Option<usize>,
    pub needs_weights: bool,
}

#[inline]
fn line(bytes: &[u8], start: usize, shape: IntegerShape) -> Option<([u32; 2], f64, usize)> {
    let (source, at) = integer(bytes, start)?;
    let (target, mut at) = integer(bytes, after_separator(bytes, at, shape.separator)?)?;
    let mut weight = (!shape.needs_weights).then_some(ONE_ROW);
    for column in 2..shape.width {
        let field = after_separator(bytes, at, shape.separator)?;
        at = field
            + bytes[field..]
                .iter()
                .position(|byte| !matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E'))
                .filter(|&length| length > 0)?;
        // The general reader counts these.
        if shape.weight == Some(column) && is_zero(&bytes[field..at]) {
            return None;
        }
        if shape.weight == Some(column) && shape.needs_weights {
            weight = plain_weight(str::from_utf8(&bytes[field..at]).ok()?);
        }
    }
    match bytes[at..] {
        [b'\n', ..] => Some(([source, target], weight?, at + 1)),
        [b'\r', b'\n', ..] => Some(([source, target], weight?, at + 2)),
        _ => None,
    }
}

#[inline]
fn integer(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    let (mut value, mut at) = (0u32, start);
    while let digit @ b'0'..=b'9' = *bytes.get(at)? {
        value = value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
        at += 1;
    }
    let digits = at - start;
    (digits == 1 || ((2..=MOST_DIGITS).contains(&digits) && bytes[start] != b'0')).then_some((value, at))
}

#[inline]
fn after_separator(bytes: &[u8], at: usize, separator: Separator) -> Option<usize> {
    match separator {
        Separator::Byte(byte) => (bytes[at] == byte).then_some(at + 1),
        Separator::Colons => bytes[at..].starts_with(b"::").then_some(at + 2),
        Separator::Blanks => bytes[at..]
            .iter()
            .position(|byte| !matches!(byte, b' ' | b'\t'))
            .filter(|&blanks| blanks > 0)
            .map(|blanks| at + blanks),
    }
}

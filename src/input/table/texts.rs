//! The fast path for rows of text names in which nothing calls for a second look. It splits them, and finds the
//! names that are known already, in parallel. It stops at the first line of any other shape, and leaves that to the
//! general reader, so it never has an error or a warning to give.

use rayon::prelude::*;

use super::evidence::is_missing_value;
use super::layout::Layout;
use super::records::{Comments, Separator};
use crate::graph::{GraphBuilder, Key};
use crate::input::text::is_blank;
use crate::input::{limits, weights};

const BYTES_PER_TASK: usize = 16 << 10;

/// The plain rows at the start of one piece of text.
pub(super) struct PlainRows<'text> {
    /// Each row's source and target.
    pub names: Vec<&'text str>,
    /// The key of each name, unless it is new.
    pub keys: Vec<Option<Key>>,
    pub bytes: usize,
    /// Whether they make up the whole piece.
    is_whole: bool,
}

/// The plain rows at the start of `text`, in order.
pub(super) fn plain_rows<'text>(
    text: &'text str,
    layout: &Layout,
    comments: &Comments,
    builder: &GraphBuilder,
) -> Vec<PlainRows<'text>> {
    let read_piece = |piece: &'text str| {
        let mut names = Vec::with_capacity(piece.len() / 16);
        let mut bytes = 0;
        for end in memchr::memchr_iter(b'\n', piece.as_bytes()) {
            let Some(ends) = plain_ends(&piece[bytes..end], layout, comments) else { break };
            names.extend(ends);
            bytes = end + 1;
        }
        PlainRows { keys: builder.known_keys(&names), names, bytes, is_whole: bytes == piece.len() }
    };
    // What is read beyond an odd line is wasted, so the pieces are taken in growing waves.
    let pieces = pieces_of(text);
    let mut all: Vec<PlainRows<'_>> = Vec::new();
    while all.len() < pieces.len() {
        let wave = all.len()..pieces.len().min(8 * all.len() + 2);
        all.par_extend(pieces[wave].par_iter().copied().map(read_piece));
        if let Some(last) = all.iter().position(|rows| !rows.is_whole) {
            all.truncate(last + 1);
            break;
        }
    }
    all
}

/// Cuts after line ends.
fn pieces_of(mut text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let later = text.as_bytes().get(BYTES_PER_TASK..).and_then(|later| memchr::memchr(b'\n', later));
        let (piece, rest) = text.split_at(later.map_or(text.len(), |end| BYTES_PER_TASK + end + 1));
        pieces.push(piece);
        text = rest;
    }
    pieces
}

/// The source and the target, if the general reader would take them from this line without a doubt.
#[inline]
fn plain_ends<'line>(line: &'line str, layout: &Layout, comments: &Comments) -> Option<[&'line str; 2]> {
    let line = line.strip_suffix('\r').unwrap_or(line);
    if line.len() > limits::NAME_BYTES || comments.is_comment(line) {
        return None;
    }
    let separator = layout.separator.character() as u8;
    let other_blank = if layout.separator == Separator::Blanks { b'\t' } else { b'\r' };
    let mut ends = [""; 2];
    let mut rest = line;
    for column in 0..layout.width {
        let is_last = column + 1 == layout.width;
        let length = memchr::memchr3(separator, other_blank, b'\r', rest.as_bytes());
        let field = match length {
            None if is_last => rest,
            Some(length) if !is_last && rest.as_bytes()[length] == separator => {
                let field = &rest[..length];
                rest = &rest[length + 1..];
                field
            }
            _ => return None,
        };
        let value = plain_value(field)?;
        // After the ends, these may start a remark or a dict.
        if column >= 2 && field.starts_with(['#', '{']) {
            return None;
        }
        // The general reader counts these.
        if layout.weight_column() == Some(column) && weights::is_zero(value.as_bytes()) {
            return None;
        }
        for (end, _) in ends.iter_mut().zip(layout.ends).filter(|&(_, place)| place == column) {
            *end = value;
        }
    }
    let may_be_header =
        layout.header.as_ref().is_some_and(|header| header.get(layout.ends[0]).is_some_and(|name| name == ends[0]));
    let is_doubtful = |name: &str| name.is_empty() || is_missing_value(name);
    (!may_be_header && !ends.into_iter().any(is_doubtful)).then_some(ends)
}

/// A field without its quotes, if it has no other quote, no NUL and nothing to trim.
#[inline]
fn plain_value(field: &str) -> Option<&str> {
    let value = match field.strip_prefix('"') {
        Some(quoted) => quoted.strip_suffix('"').filter(|value| !value.contains(['"', '\0']))?,
        None => field,
    };
    (!value.is_empty() && !value.starts_with(is_blank) && !value.ends_with(is_blank)).then_some(value)
}

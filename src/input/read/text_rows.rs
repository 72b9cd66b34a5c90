//! The fast path for rows of text names in which nothing calls for a second look. It splits them, and finds the
//! names that are known already, in parallel. It stops at the first line of any other shape, and leaves that to the
//! general reader, so it never has an error or a warning to give.

use rayon::prelude::*;

use crate::graph::{GraphBuilder, Key};
use crate::input::model::{ONE_ROW, is_blank, is_missing_value, is_zero, limits, plain_weight};
use crate::input::plan::{Dialect, Links, Separator};

const BYTES_PER_TASK: usize = 16 << 10;

#[derive(Clone, Copy)]
pub struct RowShape<'a> {
    pub dialect: &'a Dialect,
    pub links: &'a Links,
    /// A row that has it may repeat the header.
    pub source_name: Option<&'a str>,
    pub needs_weights: bool,
}

/// The plain rows at the start of one piece of text.
pub struct PlainRows<'text> {
    /// Each row's source and target.
    pub names: Vec<&'text str>,
    /// The key of each name, unless it is new.
    pub keys: Vec<Option<Key>>,
    /// Each row's weight, if that is needed, and else [`ONE_ROW`].
    pub weights: Vec<f64>,
    pub bytes: usize,
    /// Whether they make up the whole piece.
    is_whole: bool,
}

/// The plain rows at the start of `text`, in order.
pub fn plain_rows<'text>(text: &'text str, shape: RowShape<'_>, builder: &GraphBuilder) -> Vec<PlainRows<'text>> {
    let read_piece = |piece: &'text str| {
        let mut names = Vec::with_capacity(piece.len() / 16);
        let mut weights = Vec::with_capacity(piece.len() / 32);
        let mut bytes = 0;
        let before_a_nul = &piece.as_bytes()[..memchr::memchr(0, piece.as_bytes()).unwrap_or(piece.len())];
        for end in memchr::memchr_iter(b'\n', before_a_nul) {
            let Some((ends, weight)) = plain_row(&piece[bytes..end], shape) else { break };
            names.extend(ends);
            weights.push(weight);
            bytes = end + 1;
        }
        PlainRows { keys: builder.known_keys(&names), names, weights, bytes, is_whole: bytes == piece.len() }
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

/// The source, the target and the weight, if the general reader would take them from this line without a doubt.
#[inline]
fn plain_row<'line>(
    line: &'line str,
    RowShape { dialect, links, source_name, needs_weights }: RowShape<'_>,
) -> Option<([&'line str; 2], f64)> {
    let line = line.strip_suffix('\r').unwrap_or(line);
    if line.len() > limits::NAME_BYTES || dialect.comments.is_comment(line) {
        return None;
    }
    let separator = dialect.separator.character() as u8;
    let other_blank = if dialect.separator == Separator::Blanks { b'\t' } else { b'\r' };
    let mut ends = [""; 2];
    let mut weight = (!needs_weights).then_some(ONE_ROW);
    let mut rest = line;
    for column in 0..links.usual.width {
        let is_last = column + 1 == links.usual.width;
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
        if column >= 2 && (field.starts_with('#') || (field.starts_with('{') && !field.ends_with('}'))) {
            return None;
        }
        // The general reader counts these.
        if links.weight == Some(column) && is_zero(value.as_bytes()) {
            return None;
        }
        if links.weight == Some(column) && needs_weights {
            weight = plain_weight(value);
        }
        for (end, _) in ends.iter_mut().zip(links.ends).filter(|&(_, place)| place == column) {
            *end = value;
        }
    }
    let may_be_header = source_name == Some(ends[0]);
    let is_doubtful = |name: &str| name.is_empty() || is_missing_value(name);
    (!may_be_header && !ends.into_iter().any(is_doubtful)).then_some((ends, weight?))
}

/// A field without its quotes, if it has no other quote and nothing to trim.
#[inline]
fn plain_value(field: &str) -> Option<&str> {
    let value = match field.strip_prefix('"') {
        Some(quoted) => quoted.strip_suffix('"').filter(|value| !value.contains('"'))?,
        None => field,
    };
    (!value.is_empty() && !value.starts_with(is_blank) && !value.ends_with(is_blank)).then_some(value)
}

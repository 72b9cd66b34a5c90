//! Settles which lines of a table are comments, and how the others split.

use super::separator::{self, COMMA};
use crate::input::bytes::Sample;
use crate::input::model::{ReadOptions, trim};
use crate::input::plan::{Comments, Dialect, Listing, Origin, Preamble, Separator};

/// `sample` starts below the `preamble`.
pub fn choose(
    sample: &Sample,
    comments: Comments,
    preamble: &Preamble,
    are_lists: bool,
    options: &ReadOptions,
) -> Dialect {
    let may_be_a_listing = preamble.separator.is_none() && options.delimiter != Some(':');
    let listing = may_be_a_listing.then(|| Listing::find(sample, &comments, are_lists, options)).flatten();
    let separator = match listing {
        Some(listing) => listing.separator,
        None => separator_of(sample, &comments, preamble, are_lists, options),
    };
    Dialect { origin: sample.origin, separator, comments, listing }
}

/// The one that the options or the file name, or else a guess.
pub fn separator_of(
    sample: &Sample,
    comments: &Comments,
    preamble: &Preamble,
    are_lists: bool,
    options: &ReadOptions,
) -> Separator {
    match options.delimiter {
        _ if sample.origin != Origin::File => COMMA,
        _ if options.double_colons => Separator::Colons,
        Some(' ') => Separator::Blanks,
        Some(delimiter) => Separator::Byte(delimiter as u8),
        None => preamble.separator.unwrap_or_else(|| separator::guess(sample, comments, are_lists)),
    }
}

/// `#` and `%` start comments, unless the sample shows names that start with them.
pub fn comments_in(sample: &Sample, options: &ReadOptions) -> Comments {
    if let Some(comments) = settled_comments(sample.origin, options) {
        return comments;
    }
    let starts_a_name = |mark: char| {
        let is_name = |word: &str| {
            word.trim_start_matches('"').strip_prefix(mark).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
        };
        sample.lines().map(trim).filter(|line| !line.starts_with(['#', '%']) || is_name(line)).any(|line| {
            let second = if line.contains([',', ';', '\t']) {
                line.split([',', ';', '\t']).nth(1)
            } else {
                line.split_whitespace().nth(1)
            };
            second.is_some_and(|second| is_name(trim(second)))
        })
    };
    Comments {
        marks: vec!['#', '%'],
        shared_marks: ['#', '%'].into_iter().filter(|&mark| starts_a_name(mark)).collect(),
    }
}

/// In a table of attributes, a `#` in the second column is a colour and says nothing about names.
pub fn comments_above_attributes(origin: Origin, options: &ReadOptions) -> Comments {
    settled_comments(origin, options).unwrap_or(Comments { marks: vec!['#', '%'], shared_marks: Vec::new() })
}

fn settled_comments(origin: Origin, options: &ReadOptions) -> Option<Comments> {
    let marks = options.comment.as_deref().or((origin != Origin::File).then_some(""))?;
    Some(Comments { marks: marks.chars().collect(), shared_marks: Vec::new() })
}

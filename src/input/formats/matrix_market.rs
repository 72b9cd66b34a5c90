//! Matrix Market coordinate files: each entry is a link from its row to its column.

use super::{numbers, significant_lines};
use crate::base::Setting;
use crate::graph::Key;
use crate::input::InputFormat;
use crate::input::problem::{LineResult, Parsed, Problem, unexpected};
use crate::input::sink::{Sink, check_declared, numbered_node, required_weight};
use crate::input::text::{Sample, Text};

pub(super) fn matches(sample: &Sample, is_named_so: bool) -> bool {
    let has_size_line = || {
        let mut lines = significant_lines(sample, &["%"]);
        let size = lines.next().and_then(|line| numbers(line.split_whitespace()));
        let has_pairs = lines.next().is_some_and(|line| line.split_whitespace().count() == 2);
        matches!(size.as_deref(), Some([rows, columns, _]) if rows == columns || has_pairs)
    };
    significant_lines(sample, &[]).next().and_then(banner).is_some() || (is_named_so && has_size_line())
}

/// The words of the banner. Network Repository writes it with one `%`, and some with a space.
fn banner(line: &str) -> Option<String> {
    Some(
        line.strip_prefix('%')?
            .trim_start_matches(['%', ' '])
            .to_ascii_lowercase()
            .strip_prefix("matrixmarket")?
            .to_owned(),
    )
}

/// What an entry says about its mirror image, which the file leaves out.
#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    /// Also a Hermitian matrix, whose real parts are.
    Symmetric,
    /// The mirror image has the opposite sign.
    Skew,
}

impl Symmetry {
    fn of(banner: &str) -> Self {
        if banner.contains("skew") {
            Self::Skew
        } else if banner.contains("symmetric") || banner.contains("hermitian") {
            Self::Symmetric
        } else {
            Self::General
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::General => "general",
            Self::Symmetric => "symmetric",
            Self::Skew => "skew-symmetric",
        }
    }
}

pub(super) fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let mut symmetry = Symmetry::General;
    let (size_line, size, declared) = loop {
        let (number, line) = text.next_line()?.ok_or_else(|| Problem::malformed("it has no size line and no edges"))?;
        if let Some(words) = banner(line) {
            if words.contains("array") || words.contains("vector") {
                return Err(Problem::unsupported("this is a dense array or a vector, and only coordinate matrices are read; save it as a sparse matrix").at(number));
            }
            symmetry = Symmetry::of(&words);
        } else if !line.is_empty() && !line.starts_with('%') {
            let (size, declared) = read_size(line).map_err(|problem| problem.at(number))?;
            break (number, size, declared);
        }
    };
    check_declared(size, declared.saturating_mul(2), size_line)?;
    sink.tally.details.push(symmetry.name().into());

    let mut entries = 0;
    while let Some((number, line)) = text.next_line()? {
        if !line.is_empty() && !line.starts_with('%') {
            entries += 1;
            let result = read_entry(line, size, symmetry, sink);
            sink.end_line(number, result)?;
        }
    }
    if entries != declared {
        sink.inconsistent(
            size_line,
            &format!("the size line declares {declared} entries and the file has {entries}, so it may be cut short"),
        )?;
    }
    sink.declare_numbered(1, size, size_line)
}

fn read_size(line: &str) -> LineResult<(u64, u64)> {
    match numbers(line.split_whitespace()).as_deref() {
        Some(&[rows, columns, entries]) if rows == columns => Ok((rows, entries)),
        Some(&[rows, columns, _]) => Err(Problem::unsupported(format!(
            "the matrix is {rows} × {columns}, not square, so its rows and columns are not the same nodes; \
             write it as an edge list with distinct names for the two sides"
        ))),
        _ => Err(unexpected(line, "the size line: rows, columns and entries")
            .advise("for a plain edge list", [Setting::Format.to(InputFormat::EdgeList)])),
    }
}

fn read_entry(line: &str, size: u64, symmetry: Symmetry, sink: &mut Sink<'_>) -> LineResult<()> {
    let mut words = line.split_whitespace();
    let row = Key::integer(numbered_node(words.next(), size)?);
    let column = Key::integer(numbered_node(words.next(), size)?);
    if symmetry == Symmetry::Skew && sink.options.min_weight.is_some() {
        let value = required_weight(words.next())?;
        match (sink.passes_filter(value), sink.passes_filter(-value)) {
            (true, has_mirror) => sink.link(row, column, has_mirror),
            (false, true) => sink.link(column, row, false),
            (false, false) => sink.tally.weak_links += 1,
        }
    } else if sink.keeps(words.next(), "the matrix's values")? {
        sink.link(row, column, symmetry != Symmetry::General);
    }
    Ok(())
}

//! Matrix Market coordinate files: each entry is a link from its row to its column.

use super::lines::{significant_lines, whole_numbers};
use crate::base::Setting;
use crate::graph::Key;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{
    InputFormat, LineResult, Parsed, Problem, SIDES, Sink, check_declared, numbered_node, required_weight, unexpected,
};

pub fn matches(sample: &Sample, is_named_so: bool) -> bool {
    let has_size_line = || {
        let mut lines = significant_lines(sample, &["%"]);
        let size = lines.next().and_then(|line| whole_numbers(line.split_whitespace()));
        let has_pairs = lines.next().is_some_and(|line| line.split_whitespace().count() == 2);
        matches!(size.as_deref(), Some([rows, columns, _]) if rows == columns || has_pairs)
    };
    let mut comments = significant_lines(sample, &[]).take_while(|line| is_comment(line));
    match comments.position(|line| banner(line).is_some()) {
        Some(0) => true,
        // An edge list may quote the banner of the file that it was made from.
        Some(_) => is_named_so || entries_fit_the_size_line(sample),
        None => is_named_so && has_size_line(),
    }
}

/// Above the size line.
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['%', '#'])
}

fn entries_fit_the_size_line(sample: &Sample) -> bool {
    let mut lines = significant_lines(sample, &["%", "#"]).map(str::split_whitespace);
    let Some(&[rows, columns, entries]) = lines.next().and_then(whole_numbers).as_deref() else { return false };
    lines.zip(1..).all(|(words, count)| match whole_numbers(words.take(2)).as_deref() {
        Some(&[row, column]) => count <= entries && (1..=rows).contains(&row) && (1..=columns).contains(&column),
        _ => false,
    })
}

/// The words of the banner. Network Repository writes it with one `%`, and some with a space. A comment may start
/// with the same name, and goes on otherwise.
pub(super) fn banner(line: &str) -> Option<String> {
    let name_and_words = line.strip_prefix('%')?.trim_start_matches(['%', ' ']).to_ascii_lowercase();
    let words = name_and_words.strip_prefix("matrixmarket")?;
    let is_banner =
        line.starts_with("%%") || matches!(words.split_whitespace().next(), None | Some("matrix" | "vector"));
    is_banner.then(|| words.to_owned())
}

/// What an entry says about its mirror image, which the file leaves out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    General,
    /// Also a Hermitian matrix, whose real parts are.
    Symmetric,
    /// The mirror image has the opposite sign.
    Skew,
}

impl Symmetry {
    pub fn of(banner: &str) -> Self {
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

/// What the lines above the entries say.
#[derive(Clone, Copy)]
struct Shape {
    symmetry: Symmetry,
    rows: u64,
    columns: u64,
    entries: u64,
    line: u64,
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let shape = read_shape(text)?;
    let Shape { rows, columns, line: size_line, .. } = shape;
    if rows != columns && !sink.options.two_mode {
        let finding =
            format!("the matrix is {rows} × {columns}, not square, so its rows and columns are not the same nodes");
        return Err(Problem::unsupported(finding)
            .at(size_line)
            .advise("to keep them apart", [Setting::TwoMode.to(true)]));
    }
    if sink.options.two_mode && shape.symmetry != Symmetry::General {
        let problem = Problem::usage("the matrix is symmetric, so its rows and columns are the same nodes");
        return Err(problem.advise("for such a file", [Setting::TwoMode.to(false)]));
    }
    let nodes = if sink.options.two_mode { rows.saturating_add(columns) } else { rows };
    check_declared(nodes, shape.entries.saturating_mul(2), size_line)?;
    sink.tally.details.push(shape.symmetry.name().into());

    let mut entries = 0;
    while let Some((number, line)) = text.next_line()? {
        if !line.is_empty() && !line.starts_with('%') {
            entries += 1;
            let result = read_entry(line, shape, sink);
            sink.end_line(number, result)?;
        }
    }
    // A sparse matrix stores a zero on purpose, as snndb's own exports do.
    sink.tally.zero_weights = 0;
    if entries != shape.entries {
        let declared = shape.entries;
        let finding =
            format!("the size line declares {declared} entries and the file has {entries}, so it may be cut short");
        sink.inconsistent(size_line, &finding)?;
    }
    if !sink.options.two_mode {
        return sink.declare_numbered(1, rows, size_line);
    }
    check_declared(nodes, entries * 2, size_line)?;
    for (side, count) in [rows, columns].into_iter().enumerate() {
        for number in 1..=count as u32 {
            let node = key(side, number, sink)?;
            sink.builder.add_node(node);
        }
    }
    Ok(())
}

/// Only the first banner counts. Any later one is a comment.
fn read_shape(text: &mut Text<'_>) -> Parsed<Shape> {
    let mut symmetry = None;
    loop {
        let (number, line) = text.next_line()?.ok_or_else(|| Problem::malformed("it has no size line and no edges"))?;
        if let Some(words) = banner(line).filter(|_| symmetry.is_none()) {
            if words.contains("array") || words.contains("vector") {
                let finding = "this is a dense array or a vector, and only coordinate matrices are read; save it as a sparse matrix";
                return Err(Problem::unsupported(finding).at(number));
            }
            symmetry = Some(Symmetry::of(&words));
        } else if !line.is_empty() && !is_comment(line) {
            let Some(&[rows, columns, entries]) = whole_numbers(line.split_whitespace()).as_deref() else {
                let problem = unexpected(line, "the size line: rows, columns and entries").at(number);
                return Err(problem.advise("for a plain edge list", [Setting::Format.to(InputFormat::EdgeList)]));
            };
            return Ok(Shape { symmetry: symmetry.unwrap_or(Symmetry::General), rows, columns, entries, line: number });
        }
    }
}

/// `side` is 0 for a row and 1 for a column.
fn key(side: usize, number: u32, sink: &mut Sink<'_>) -> LineResult<Key> {
    if sink.options.two_mode { sink.key_on_side(SIDES[side], &number.to_string()) } else { Ok(Key::integer(number)) }
}

fn read_entry(line: &str, shape: Shape, sink: &mut Sink<'_>) -> LineResult<()> {
    let mut words = line.split_whitespace();
    let row = key(0, numbered_node(words.next(), shape.rows)?, sink)?;
    let column = key(1, numbered_node(words.next(), shape.columns)?, sink)?;
    if shape.symmetry == Symmetry::Skew && sink.options.needs_weights() {
        let value = required_weight(words.next())?;
        match (sink.passes_filter(value), sink.passes_filter(-value)) {
            (true, has_mirror) => sink.link(row, column, has_mirror, sink.strength_of(value)?),
            (false, true) => sink.link(column, row, false, sink.strength_of(-value)?),
            (false, false) => sink.tally.weak_links += 1,
        }
    } else if let Some(strength) = sink.admit(words.next(), "the matrix's values")? {
        sink.link(row, column, shape.symmetry != Symmetry::General, strength);
    }
    Ok(())
}

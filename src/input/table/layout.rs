//! Settles how a table is to be read, from the options and from its first rows.

use super::columns::{Table, row_numbers_or_sources};
use super::evidence::{Column, Row, is_number, usual_width};
use super::header::Heading;
use super::preamble::Preamble;
use super::records::{Comments, Separator};
use super::{evidence, header, separator};
use crate::base::Setting;
use crate::input::problem::{Parsed, Problem, excerpt};
use crate::input::sink::Sink;
use crate::input::text::Sample;

pub(super) struct Layout {
    pub separator: Separator,
    pub header: Option<Vec<String>>,
    /// The line of a header that is written as a comment.
    pub header_comment: Option<u64>,
    /// Rows that start before this line are titles or the header.
    pub first_data_line: u64,
    pub ends: [usize; 2],
    /// The weight's column, and what to call it.
    pub weight: Option<(usize, String)>,
    pub width: usize,
    pub has_integer_ends: bool,
    /// Whether blanks separate fields and words follow the ends, so that they may be parts of names.
    pub may_split_names: bool,
}

impl Layout {
    pub fn guess(sample: &Sample, preamble: &Preamble, comments: &Comments, sink: &mut Sink<'_>) -> Parsed<Self> {
        let options = sink.options;
        let separator = separator::choose(sample, preamble, comments, options);
        sink.tally.details.push(separator.describe());
        let (rows, _) = evidence::rows(sample, separator, comments);
        let last_comment = preamble.comments.last();
        let comment_cells = preamble.last_comment_as_cells(separator, comments);

        let Heading { titles, mut names, takes_a_row } = header::find(&rows, comment_cells, options)?;
        let (above, data) = rows.split_at(titles + usize::from(takes_a_row));
        let header_line = if takes_a_row {
            above.last().map(|row| row.line)
        } else {
            names.as_ref().and(last_comment).map(|&(line, _)| line)
        };
        sink.tally.details.push(header_line.map_or("no header".into(), |line| format!("header on line {line}")));
        if let Some(first) = above[..titles].first() {
            let title = excerpt(&first.filled().collect::<Vec<_>>().join(" "));
            let note = Problem::unused(format!("skipped {titles} title row(s) from line {}, {title}", first.line));
            sink.tally.notes.push(note.at(first.line).advise("to read every row as data", [Setting::Header.to(false)]));
        }
        if let Some(names) = names.as_mut().filter(|names| takes_a_row && names.len() + 1 == usual_width(data)) {
            name_row_names(names, data, options.source.is_some() && options.target.is_some())?;
        }

        let width = usual_width(data).max(names.as_ref().map_or(0, Vec::len));
        let table = Table { header: names.as_deref(), rows: data, width, separator };
        let ends = table.ends(sink)?;
        let weight = table.weight(ends, options.weight.as_deref())?;
        if weight.is_none() && options.min_weight.is_some() && !data.is_empty() {
            return Err(Problem::usage("there is no column of weights to filter by")
                .advise("to name one", [Setting::MinWeight.any(), Setting::Weight.any()]));
        }
        let describe = |column: usize| match names.as_ref().and_then(|names| names.get(column)) {
            Some(name) => format!("column {} {}", column + 1, excerpt(name)),
            None => format!("column {}", column + 1),
        };
        sink.tally.details.push(format!("source {}, target {}", describe(ends[0]), describe(ends[1])));
        if options.header.is_none() {
            doubt_header(names.as_deref().zip(header_line), &table, ends, sample.is_whole, sink);
        }
        let is_undirected = |row: &Row| row.cells.iter().any(|cell| cell == "Undirected");
        let has_undirected_type = names.iter().flatten().any(|name| name == "Type") && data.iter().any(is_undirected);
        let spellings = |column: usize| {
            let name = names.as_ref().and_then(|names| names.get(column));
            [(column + 1).to_string()].into_iter().chain(name.cloned()).collect()
        };
        let selection = &mut sink.tally.selection;
        selection.says_undirected = preamble.says_undirected || has_undirected_type;
        // A header in a comment takes no row from the data, whatever the option says.
        selection.has_header = (takes_a_row || names.is_none()).then_some(takes_a_row);
        selection.source = spellings(ends[0]);
        selection.target = spellings(ends[1]);
        selection.weight = weight.map(spellings).unwrap_or_default();
        if has_undirected_type && !options.undirected {
            let note = Problem::unused("its Type column says Undirected, and links are kept as listed");
            let purpose = "to keep them both ways, which changes only the mutual links";
            sink.tally.notes.push(note.advise(purpose, [Setting::Undirected.to(true)]));
        }
        Ok(Self {
            separator,
            header_comment: header_line.filter(|_| !takes_a_row),
            first_data_line: above.last().map_or(0, |row| row.line + 1),
            ends,
            weight: weight.map(|column| (column, describe(column))),
            width,
            has_integer_ends: ends.iter().all(|&end| Column::new(data, end).is_integers()),
            may_split_names: separator == Separator::Blanks
                && Column::new(data, 2).cells.iter().any(|cell| !is_number(cell) && !cell.starts_with('{')),
            header: names,
        })
    }
}

/// Warns where the first row could as well have been read the other way.
fn doubt_header(
    header: Option<(&[String], u64)>,
    table: &Table<'_>,
    ends: [usize; 2],
    is_whole: bool,
    sink: &mut Sink<'_>,
) {
    let Some((first, below)) = table.rows.split_first() else { return };
    let cells_of = |rows| ends.into_iter().flat_map(move |end| Column::new(rows, end).cells);
    if let Some((names, line)) = header {
        let data = table.rows.iter().filter(|row| row.cells != names);
        if ends.iter().all(|&end| {
            data.clone().any(|row| ends.iter().any(|&other| names.get(end).is_some_and(|name| name == row.cell(other))))
        }) {
            let warning = Problem::ambiguous(format!("line {line} was read as a header, but its names are nodes too"));
            sink.tally.warnings.push(warning.at(line).advise("if it is an edge", [Setting::Header.to(false)]));
        }
        return;
    }
    let pair = ends.map(|end| first.cell(end).to_owned());
    if let [Ok(nodes), Ok(edges)] = pair.clone().map(|cell| cell.parse::<usize>()) {
        let fits = edges > 2 && cells_of(below).all(|id| id.parse().is_ok_and(|id: usize| id <= nodes));
        if fits && (edges == below.len() || !is_whole) {
            sink.tally.possible_counts = Some((first.line, edges as u64));
        }
    }
    // pandas calls unnamed columns 0 and 1.
    if pair.iter().all(|name| !is_number(name)) || (pair == ["0", "1"] && table.separator != Separator::Blanks) {
        sink.tally.possible_header = Some((first.line, pair));
    }
}

/// R's `write.table` gives its column of row names no name, so its header is one cell short. So is a
/// header that leaves the last column out.
fn name_row_names(names: &mut Vec<String>, data: &[Row], are_ends_given: bool) -> Parsed<()> {
    let [first, second, third] = [0, 1, 2].map(|column| Column::new(data, column));
    if first.distinct.len() < data.len() || data.iter().any(|row| row.cell(names.len()).is_empty()) {
        return Ok(());
    }
    // R quotes its row names. Without quotes, the columns have to tell.
    let is_quoted_number = first.is_integers() && data.iter().all(|row| row.starts_quoted);
    let is_alike =
        |a: &Column<'_>, b: &Column<'_>| a.is_integers() == b.is_integers() && a.all(is_number) == b.all(is_number);
    let (shifted, unshifted) = (is_alike(&second, &third) && third.distinct.len() > 1, is_alike(&first, &second));
    if is_quoted_number
        || (shifted && first.counts_rows() && second.shared_with(&third) > 0)
        || (is_alike(&second, &third) && !unshifted)
    {
        names.insert(0, String::new());
    } else if ((shifted && second.shared_with(&third) >= first.shared_with(&second))
        || (first.counts_rows() && first.shared_with(&second) == 0 && !third.all(is_number)))
        && !are_ends_given
    {
        let finding = "the rows have one field more than the header, so the first column may be R's row names";
        return Err(row_numbers_or_sources(Problem::ambiguous(finding).at(data[0].line)));
    }
    Ok(())
}

//! Finds the title rows and the header above the data.

use super::header_signs::{describes_the_columns, has_known_names, is_made_up, recurs, stands_apart};
use super::rows::{MOST_TITLES, Row, usual_width};
use crate::base::Setting;
use crate::input::model::{Parsed, Problem, ReadOptions, Tally, excerpt, is_number};
use crate::input::plan::{Dialect, Heading, Origin, Preamble};
use crate::input::words::names;

impl Heading {
    /// With its names in the row at `index`.
    pub fn at(rows: &[Row], index: usize) -> Self {
        let Row { line, ref cells, .. } = rows[index];
        Self {
            names: cells.clone(),
            line: Some(line),
            takes_a_row: true,
            first_data_line: line + 1,
            ..Self::bare(rows, index)
        }
    }

    /// With nothing but so many titles.
    pub fn bare(rows: &[Row], titles: usize) -> Self {
        Self { titles, first_data_line: rows[..titles].last().map_or(0, |row| row.line + 1), ..Self::default() }
    }
}

pub fn find(rows: &[Row], dialect: &Dialect, preamble: &Preamble, options: &ReadOptions) -> Parsed<Heading> {
    if let Some(index) = rows.iter().position(|row| Some(row.line) == options.inherited.header_line) {
        return Ok(Heading::at(rows, index));
    } else if options.header == Some(false) || rows.is_empty() {
        return Ok(Heading::default());
    } else if dialect.origin == Origin::NamedColumns {
        return Ok(Heading::at(rows, 0));
    }
    let given = [&options.source, &options.target, &options.weight].into_iter().flatten();
    let wanted: Vec<&String> = given.filter(|name| name.parse::<usize>().is_err()).collect();
    let has_wanted = |cells: &[String]| {
        !wanted.is_empty() && wanted.iter().all(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
    };
    for (index, row) in rows.iter().enumerate().take(MOST_TITLES) {
        // Rows above a true header are titles, whose words are not nodes.
        let is_data = |above: &Row| above.filled().count() > 1 && recurs(above, &rows[index..]);
        if (has_wanted(&row.cells) || has_known_names(row, &rows[index + 1..])) && !rows[..index].iter().any(is_data) {
            return Ok(Heading::at(rows, index));
        }
    }

    let titles = count_titles(rows);
    // SNAP and STRING name their columns in the last comment.
    if let Some(names) = preamble.last_comment_as_cells(dialect) {
        let is_known = has_wanted(&names) || names::names_a_pair(&names) || names::twin_pairs(&names).contains(&[0, 1]);
        if is_known && fits_the_rows(&names, rows) {
            let line = preamble.comments.last().map(|&(line, _)| line);
            return Ok(Heading { names, line, ..Heading::bare(rows, titles) });
        }
    }
    let (first, below) = (&rows[titles], &rows[titles + 1..]);
    // A lone number is a node with an empty list, so the header that was promised is the row above it.
    if options.header == Some(true) && titles > 0 && matches!(&first.cells[..], [cell] if is_number(cell)) {
        Ok(Heading::at(rows, titles - 1))
    } else if options.header == Some(true) || is_made_up(first, below) || describes_the_columns(first, below) {
        Ok(Heading::at(rows, titles))
    } else if stands_apart(first, below) {
        Ok(Heading { rests_on_words: true, ..Heading::at(rows, titles) })
    // A weight can also be named inside networkx's attribute dicts.
    } else if wanted.iter().any(|&name| Some(name) != options.weight.as_ref()) {
        let (name, row) = (excerpt(wanted[0]), excerpt(&first.cells.join(" | ")));
        let finding = format!("no header has a column {name}: this row is {row}; give a column's name or its number");
        Err(Problem::usage(finding).at(first.line))
    } else {
        Ok(Heading::bare(rows, titles))
    }
}

/// A comment such as "from a to" is prose, unless it has as many words as there are columns.
fn fits_the_rows(comment: &[String], rows: &[Row]) -> bool {
    let ends = names::directed_pairs(comment).first().copied().unwrap_or([0, 1]);
    let (words, columns) = (comment.len(), usual_width(rows));
    words == columns || ((2..columns).contains(&words) && ends.iter().all(|&end| end < 2))
}

/// A title is words that do not recur, alone on their row or in more cells than the rows below. The last row is none.
fn count_titles(rows: &[Row]) -> usize {
    let width = usual_width(rows);
    let is_title = |&index: &usize| {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let filled = row.filled().count();
        let stands_out = filled == 1 || filled > width;
        let starts_with_a_number = row.filled().next().is_some_and(is_number);
        let is_above_links = below.iter().any(|other| other.filled().count() > 1);
        stands_out && !starts_with_a_number && is_above_links && !recurs(row, below)
    };
    (0..rows.len().min(MOST_TITLES)).take_while(is_title).count()
}

/// Tells of the titles, and of a header that is in doubt.
pub fn tell_of(heading: &Heading, rows: &[Row], tally: &mut Tally) {
    let titles = &rows[..heading.titles];
    if let Some(first) = titles.first() {
        let remark = tally.skip_titles(titles.len(), first.line, &first.filled().collect::<Vec<_>>().join(" "));
        // Only names for both ends are sure enough to say that a full row above them is no link.
        let is_full = |row: &Row| row.filled().count() == heading.names.len();
        let may_be_links = titles.iter().any(is_full) && !names::names_both_ends(&heading.names);
        let remarks = if may_be_links { &mut tally.warnings } else { &mut tally.notes };
        remarks.push(remark.advise("to read every row as data", [Setting::Header.to(false)]));
    }
    if let Some(line) = heading.line.filter(|_| heading.rests_on_words) {
        let note = Problem::unused(format!("line {line} was taken for a header by its words alone")).at(line);
        tally.notes.push(note.advise("to read it as data", [Setting::Header.to(false)]));
    }
}

//! Guesses what stands between the fields.

use super::rows::{Column, MOST_TITLES, Row, are_even, rows_of};
use crate::input::bytes::Sample;
use crate::input::model::is_number;
use crate::input::plan::{Comments, Dialect, Origin, Separator};
use crate::input::words::names;

const TAB: Separator = Separator::Byte(b'\t');
pub const COMMA: Separator = Separator::Byte(b',');
/// The rarer a character is inside names, the earlier it comes, and of equal fits the first is taken.
pub const CANDIDATES: [Separator; 6] =
    [TAB, Separator::Byte(b';'), COMMA, Separator::Byte(b'|'), Separator::Blanks, Separator::Colons];

/// How well a separator fits. An earlier field outweighs all later ones.
#[derive(Default, PartialEq, PartialOrd)]
struct Fit {
    splits_most_rows: bool,
    has_a_known_header: bool,
    /// Whether the first two columns hold integers, or largely the same names.
    has_like_ends: bool,
    /// Whether all rows have the same number of fields, but for a header that is one short.
    is_even: bool,
}

/// In an adjacency list, most rows may be a lone node.
pub fn guess(sample: &Sample, comments: &Comments, are_lists: bool) -> Separator {
    let mut best = (Separator::Blanks, Fit::default());
    let mut by_tabs = Vec::new();
    for separator in CANDIDATES {
        let is_blanks = separator == Separator::Blanks;
        let occurs = sample.text.contains(&separator.text()) || (is_blanks && sample.text.contains('\t'));
        if !occurs {
            continue;
        }
        let (rows, malformed) = rows_of(sample, &Dialect::plain(Origin::File, separator, comments));
        let mut fit = fit_of(&rows, malformed, are_lists);
        if is_blanks && has_commas_before_weights(&rows) {
            return separator;
        } else if is_blanks && have_spaces_in_names(&by_tabs) {
            continue;
        } else if is_blanks {
            // Words recur in any prose, and names of two words make even rows too.
            fit.has_like_ends &= fit.is_even || !best.1.is_even;
            // Blanks mend rows that mix tabs and spaces. A title that they split is no short header.
            fit.is_even &= best.0 == TAB && are_even(&rows);
        }
        if fit > best.1 {
            best = (separator, fit);
        }
        if separator == TAB {
            by_tabs = rows;
        }
    }
    best.0
}

fn fit_of(rows: &[Row], malformed: usize, are_lists: bool) -> Fit {
    // A tab is never a part of a name, and neither is networkx's dict.
    let is_a_name = |cell: &str| !cell.contains('\t') && !cell.contains(" {'") && !cell.contains(" {\"");
    let is_split = |row: &&Row| row.cells.len() > 1 && is_a_name(row.cell(0)) && !row.cell(1).contains('\t');
    let split = rows.iter().filter(is_split).count();
    let has_like_ends = split > 0 && if are_lists { list_their_nodes(rows) } else { have_like_ends(rows) };
    let splits_most_rows = (split > 0 && split * 2 >= rows.len() + malformed) || (are_lists && has_like_ends);
    let has_a_short_header =
        matches!(rows, [top, next, ..] if top.cells.len() > 1 && top.cells.len() + 1 == next.cells.len());
    Fit {
        splits_most_rows,
        has_a_known_header: rows.iter().take(MOST_TITLES).any(|row| names::names_both_ends(&row.cells)),
        has_like_ends: splits_most_rows && has_like_ends,
        is_even: splits_most_rows && are_even(&rows[usize::from(has_a_short_header)..]),
    }
}

fn have_like_ends(rows: &[Row]) -> bool {
    let below_a_header = &rows[usize::from(rows.len() > 1)..];
    if (0..2).all(|column| Column::new(below_a_header, column).is_integers()) {
        return true;
    }
    // The same word twice in one row is more often one name than a link.
    let links = || rows.iter().filter(|row| row.cell(0) != row.cell(1) && !row.cell(1).is_empty());
    let [sources, targets] = [0, 1].map(|end| Column::of(links().map(|row| row.cell(end)).collect()));
    let shared = sources.shared_with(&targets);
    shared > 0 && shared * 2 >= sources.distinct.len().min(targets.distinct.len())
}

/// Whether most targets have a row of their own.
fn list_their_nodes(rows: &[Row]) -> bool {
    let nodes = Column::new(rows, 0).distinct;
    let targets = || rows.iter().flat_map(|row| row.filled().skip(1));
    targets().filter(|target| nodes.contains(target)).count() * 2 > targets().count()
}

/// Between tabs that stand alike in every row, a space belongs to a name, unless it stands between numbers.
fn have_spaces_in_names(by_tabs: &[Row]) -> bool {
    let has_a_word =
        |row: &Row| row.filled().find(|cell| cell.contains(' ')).is_some_and(|cell| !cell.split(' ').all(is_number));
    by_tabs.iter().all(|row| row.cells.len() > 1) && are_even(by_tabs) && by_tabs.iter().any(has_a_word)
}

/// As in `1 2,7 3,5`: a node, and then its targets with a weight each, which mostly have rows of their own.
fn has_commas_before_weights(rows: &[Row]) -> bool {
    let nodes = Column::new(rows, 0);
    let mut targets = Vec::new();
    for cell in rows.iter().flat_map(|row| row.filled().skip(1)) {
        let Some((target, _)) = cell.split_once(',').filter(|(_, weight)| is_number(weight)) else { return false };
        targets.push(target);
    }
    let have_rows = Column::of(targets).shared_with(&nodes) * 2 > nodes.distinct.len();
    have_rows && nodes.never_repeats() && rows.iter().any(|row| row.cells.len() > 2)
}

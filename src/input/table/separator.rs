//! Guesses what stands between the fields.

use super::evidence;
use super::evidence::{Column, Row, is_number};
use super::header::MOST_TITLES;
use super::names::names_both_ends;
use super::preamble::Preamble;
use super::records::{Comments, Separator};
use crate::input::ReadOptions;
use crate::input::text::{Origin, Sample};

const TAB: Separator = Separator::Byte(b'\t');
const COMMA: Separator = Separator::Byte(b',');
/// The rarer a character is inside names, the earlier it is believed.
const CANDIDATES: [Separator; 6] =
    [TAB, Separator::Byte(b';'), COMMA, Separator::Byte(b'|'), Separator::Blanks, Separator::Colons];

/// How much a split looks like an edge list.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    /// It cuts most rows in two or more, and that is all.
    Splits,
    /// Two columns share a name.
    Likely,
    /// The first two columns share most names.
    Clear,
    /// They are numbers, or a header names both ends.
    Certain,
}

/// The one that the options or the file name, or else a guess.
pub(super) fn choose(sample: &Sample, preamble: &Preamble, comments: &Comments, options: &ReadOptions) -> Separator {
    match options.delimiter {
        _ if sample.origin != Origin::File => COMMA,
        _ if options.double_colons => Separator::Colons,
        Some(' ') => Separator::Blanks,
        Some(delimiter) => Separator::Byte(delimiter as u8),
        None => preamble.separator.unwrap_or_else(|| guess(sample, comments)),
    }
}

/// The same for an adjacency list. Most of its rows may be a lone node, which only the blanks in names would split.
pub(super) fn choose_for_lists(
    sample: &Sample,
    preamble: &Preamble,
    comments: &Comments,
    options: &ReadOptions,
) -> Separator {
    let chosen = choose(sample, preamble, comments, options);
    if chosen != Separator::Blanks || options.delimiter.is_some() {
        return chosen;
    }
    let is_a_rival = |other: &Separator| *other != chosen && sample.text.contains(&other.text());
    let rivals: Vec<Separator> = CANDIDATES.into_iter().filter(is_a_rival).collect();
    if rivals.is_empty() {
        return chosen;
    }
    let lead_of_known_targets = |&separator: &Separator| {
        let (rows, _) = evidence::rows(sample, separator, comments);
        let nodes = Column::new(&rows, 0).distinct;
        let targets = || rows.iter().flat_map(|row| row.filled().skip(1));
        let with_a_row = targets().filter(|target| nodes.contains(target)).count();
        with_a_row.saturating_sub(targets().count() - with_a_row)
    };
    // The last of equals is the greatest.
    rivals.into_iter().chain([chosen]).max_by_key(lead_of_known_targets).unwrap_or(chosen)
}

/// Takes the first candidate that splits the rows, unless only a later one makes sense of them.
fn guess(sample: &Sample, comments: &Comments) -> Separator {
    if has_commas_before_weights(sample, comments) {
        return Separator::Blanks;
    }
    // The first candidate that splits the rows, and whether into as many fields each.
    let mut best: Option<(Separator, Fit, bool)> = None;
    for separator in CANDIDATES {
        if separator != Separator::Blanks && !sample.text.contains(&separator.text()) {
            continue;
        }
        let (rows, malformed) = evidence::rows(sample, separator, comments);
        let Some(fit) = fit(&rows, malformed) else { continue };
        match best {
            None if separator == TAB && only_aligns(&rows, sample, comments) => return Separator::Blanks,
            None if fit >= Fit::Clear || (fit == Fit::Likely && is_even(&rows)) => return separator,
            None => best = Some((separator, fit, is_even(&rows))),
            // Blanks split at tabs too, so first and last names can look like shared ones.
            Some((first, Fit::Splits, _)) if fit == Fit::Certain || (fit == Fit::Clear && first != TAB) => {
                return separator;
            }
            Some((_, _, false)) if is_even(&rows) && separator != Separator::Blanks => return separator,
            Some(_) => {}
        }
    }
    best.map_or(Separator::Blanks, |(separator, ..)| separator)
}

/// As in `1 2,7 3,5`: a node, and then its targets with a weight each, which mostly have rows of their own.
fn has_commas_before_weights(sample: &Sample, comments: &Comments) -> bool {
    if !sample.text.contains(',') || !sample.text.contains([' ', '\t']) {
        return false;
    }
    let (rows, _) = evidence::rows(sample, Separator::Blanks, comments);
    let nodes = Column::new(&rows, 0);
    let mut targets = Vec::new();
    for cell in rows.iter().flat_map(|row| row.filled().skip(1)) {
        let Some((target, _)) = cell.split_once(',').filter(|(_, weight)| is_number(weight)) else { return false };
        targets.push(target);
    }
    let have_rows = Column::of(targets).shared_with(&nodes) * 2 > nodes.distinct.len();
    have_rows && nodes.never_repeats() && rows.iter().any(|row| row.cells.len() > 2)
}

fn is_even(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.cells.len() == rows[0].cells.len())
}

fn fit(rows: &[Row], malformed: usize) -> Option<Fit> {
    let split = rows.iter().filter(|row| row.cells.len() > 1).count();
    if rows.iter().take(MOST_TITLES).any(|row| names_both_ends(&row.cells)) {
        return Some(Fit::Certain);
    }
    let splits_a_dict = |row: &Row| row.cell(0).contains(" {'") || row.cell(0).contains(" {\"");
    if split == 0 || split * 2 < rows.len() + malformed || rows.iter().any(splits_a_dict) {
        return None;
    }
    let data = &rows[usize::from(rows.len() > 1)..];
    let are_numbers = (0..2).all(|column| Column::new(data, column).is_integers());
    let [first, second, third] = [0, 1, 2].map(|column| Column::new(rows, column));
    let shared = first.shared_with(&second);
    Some(if are_numbers {
        Fit::Certain
    } else if shared > 0 && shared * 2 >= first.distinct.len().min(second.distinct.len()) {
        Fit::Clear
    } else if shared + second.shared_with(&third) > 0 {
        Fit::Likely
    } else {
        Fit::Splits
    })
}

/// Whether tabs, mixed with spaces or repeated, only line the columns up.
fn only_aligns(by_tabs: &[Row], sample: &Sample, comments: &Comments) -> bool {
    if is_even(by_tabs) {
        return false;
    }
    let (by_blanks, _) = evidence::rows(sample, Separator::Blanks, comments);
    is_even(&by_blanks) && by_blanks.iter().all(|row| row.cells.len() > 1)
}

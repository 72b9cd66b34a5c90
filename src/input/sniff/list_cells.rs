//! Whether the targets of an edge list are lists of names.

use hashbrown::HashSet;

use super::rows::Column;
use crate::input::words::brackets::{is_list, is_surely_a_list, names_in};

/// Whether a file writes its targets as lists in brackets. If not, `[deleted]` is a name, and no list of one.
pub fn has_lists(sources: &Column<'_>, targets: &Column<'_>, mark: char) -> bool {
    targets.distinct.iter().any(|cell| is_surely_a_list(cell, mark))
        || (targets.all(is_list) && targets.distinct.is_disjoint(&sources.distinct))
}

/// The character that seems to stand between several targets in a cell.
pub fn likely_list_mark(sources: &Column<'_>, targets: &Column<'_>) -> Option<char> {
    /// At least one cell in so many has the mark.
    const ONE_IN: usize = 10;
    if targets.all(is_list) && !sources.cells.iter().any(|cell| is_list(cell)) {
        // NumPy prints an array without commas.
        let has = |mark: char| targets.cells.iter().any(|cell| cell.contains(mark));
        return Some(if has(' ') && !has(',') { ' ' } else { ',' });
    }
    [',', ';', '|', ' '].into_iter().find(|&mark| {
        let lists: Vec<&str> = targets.distinct.iter().copied().filter(|cell| cell.contains(mark)).collect();
        // Where sources have it too, it is a part of names.
        if lists.len() < 2
            || lists.len() * ONE_IN < targets.distinct.len()
            || sources.cells.iter().any(|cell| cell.contains(mark) && targets.distinct.contains(cell))
        {
            return false;
        }
        let pieces: HashSet<&str> = lists.iter().flat_map(|cell| names_in(cell, mark, true)).collect();
        let lengths: HashSet<usize> = targets.distinct.iter().map(|cell| names_in(cell, mark, true).count()).collect();
        let pieces_are_sources =
            pieces.intersection(&sources.distinct).count() * 2 > pieces.len().min(sources.distinct.len());
        // As genres or tags. Titles have many lengths too, but their words are between spaces and seldom recur.
        let all_pieces: usize = lists.iter().map(|cell| names_in(cell, mark, true).count()).sum();
        let pieces_recur = mark != ' ' && lengths.len() > 2 && pieces.len() * 2 <= all_pieces;
        pieces_are_sources || pieces_recur
    })
}

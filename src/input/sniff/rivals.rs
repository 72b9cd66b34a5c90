//! Pairs of columns that look like a graph, where the first two do not.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::other_ends::{is_quantity, pair_after_a_hub, pair_of_nodes};
use super::pairs::{has_one_value_for_each, is_same_pair, shares_names};
use super::periods;
use super::table::Table;
use crate::input::model::is_number;
use crate::input::plan::Ends;

/// The likeliest first.
pub fn rivals_of_first_pair(table: &Table<'_>) -> Vec<Ends> {
    let mut rivals = Vec::new();
    for (place, &first) in table.usable.iter().enumerate() {
        let pairs = table.usable[place + 1..].iter().map(|&second| [first, second]);
        rivals.extend(pairs.filter(|&ends| looks_like_a_graph(table, ends)));
    }
    // The pair after a hub gets a warning instead.
    let after_a_hub = pair_after_a_hub(table);
    rivals.retain(|&ends| Some(ends) != after_a_hub);
    // Words do not meet by chance, as numbers do.
    rivals.sort_by_key(|&ends| (!table.column(ends[0]).is_words(), Reverse(table.shared(ends))));
    // Airports by code and airports by number are one reading, and the numbers may have gaps.
    if let Some(&best) = rivals.first() {
        let respells_best = |ends: Ends| (0..2).all(|end| has_one_value_for_each(table, best[end], ends[end]));
        rivals.retain(|&ends| ends == best || !respells_best(ends));
    }
    rivals.splice(..0, graph_without_quantities(table));
    rivals.retain(|&ends| !is_same_pair(ends, table.first_pair) && shares_names(table, ends));
    rivals
}

/// Two columns of largely the same values, where the header calls one of the first two a time, a rank or the like.
pub fn graph_without_quantities(table: &Table<'_>) -> Option<Ends> {
    let has_a_quantity = table.named_pairs.is_empty() && table.first_pair.iter().any(|&end| is_quantity(table, end));
    let ends = has_a_quantity.then(|| pair_of_nodes(table))??;
    table.column(ends[0]).largely_equals(table.column(ends[1])).then_some(ends)
}

/// How many of two things hold for columns that share no name: they are of two kinds, and each is fixed by the other.
pub fn unfitness(table: &Table<'_>, ends: Ends) -> usize {
    let [first, second] = ends.map(|end| table.column(end));
    if table.named_pairs.contains(&ends) || table.shared(ends) > 0 {
        return 0;
    }
    let second_is_one_word = second.cells.len() > 1 && second.distinct.len() == 1 && second.is_words();
    // As an airline and its number.
    let pairs: HashSet<[&str; 2]> = table.rows.iter().map(|row| ends.map(|end| row.cell(end))).collect();
    let most_values = first.distinct.len().max(second.distinct.len());
    let go_together = pairs.len() == most_values && pairs.len() * 2 <= table.rows.len();
    usize::from(first.is_measure() != second.is_measure() || second_is_one_word) + usize::from(go_together)
}

/// Whether the data alone makes these columns rivals of the first two.
pub fn looks_like_a_graph(table: &Table<'_>, ends: Ends) -> bool {
    /// Two columns of attributes share a value or two by chance.
    const NAMES_BEYOND_CHANCE: usize = 3;
    if !could_be_two_ends(table, ends) {
        return false;
    }
    let first_pair = table.first_pair;
    // The one of the first two columns that this pair would take the place of, if it keeps the other.
    let replaced = first_pair.iter().position(|&end| end == ends[0]).map(|kept| first_pair[1 - kept]);
    let shares_enough = table.shared(ends) >= if replaced.is_some() { 1 } else { NAMES_BEYOND_CHANCE };
    if unfitness(table, first_pair) > 0 || periods::holds_a_period(table, first_pair) {
        shares_enough
    } else if table.column(ends[0]).mostly(is_number) {
        replaced.is_some_and(|replaced| numbers_match_beyond_chance(table, ends, replaced))
    } else {
        shares_enough && table.shared(first_pair) == 0
    }
}

/// Neither is a measure or always the same, and one is no copy of the other.
fn could_be_two_ends(table: &Table<'_>, ends: Ends) -> bool {
    let could_be_nodes = |end: usize| table.column(end).distinct.len() > 1 && !table.column(end).is_measure();
    let copies = table.rows.iter().filter(|row| row.cell(ends[0]) == row.cell(ends[1])).count();
    ends.into_iter().all(could_be_nodes) && copies * 2 <= table.rows.len()
}

/// Counts and ratings meet ids by chance, so for numbers a little overlap is no evidence.
fn numbers_match_beyond_chance(table: &Table<'_>, ends: Ends, replaced: usize) -> bool {
    /// More than a small scale of weights has.
    const MANY_NUMBERS: usize = 20;
    const ANOTHER_SCALE: u64 = 10;
    let [first, second, replaced] = [ends[0], ends[1], replaced].map(|column| table.column(column));
    let replaced_is_unlike = !replaced.is_integers() || !replaced.is_of_scale(first, ANOTHER_SCALE);
    // The start of a long file has not shown most of its ids twice yet.
    let may_match_later = !table.is_whole && table.named_pairs.contains(&ends) && first.distinct.len() >= MANY_NUMBERS;
    may_match_later || (first.largely_equals(second) && (first.distinct.len() >= MANY_NUMBERS || replaced_is_unlike))
}

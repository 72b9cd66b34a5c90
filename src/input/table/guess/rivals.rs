//! Which pairs of columns are worth weighing at all.

use hashbrown::HashSet;

use super::pairs::{Ends, graph_without_quantities, is_same_pair, pair_after_a_hub, pair_after_row_numbers};
use super::{Table, objections, periods};
use crate::input::table::evidence::is_number;

/// The pairs that have names or come first, and any other that looks like a graph. Each is listed once.
pub(super) fn worth_weighing(table: &Table<'_>) -> Vec<Ends> {
    let mut listed = table.named_pairs.clone();
    listed.push(table.first_pair);
    listed.extend(pair_after_row_numbers(table));
    listed.extend(graph_without_quantities(table));
    let mut others = Vec::new();
    for (place, &first) in table.usable.iter().enumerate() {
        let pairs = table.usable[place + 1..].iter().map(|&second| [first, second]);
        others.extend(pairs.filter(|&ends| looks_like_a_graph(table, ends)));
    }
    // The pair after a hub gets a warning instead.
    let after_a_hub = pair_after_a_hub(table);
    others.retain(|&ends| Some(ends) != after_a_hub);
    // Of equals the earlier is offered first. Words do not meet by chance, as numbers do.
    others.sort_by_key(|&ends| (!table.column(ends[0]).is_words(), std::cmp::Reverse(table.shared(ends))));

    // Airports by code and airports by number are one reading, and the numbers may have gaps.
    if let Some(&best) = others.first() {
        let respells_best = |ends: Ends| (0..2).all(|end| has_one_value_for_each(table, best[end], ends[end]));
        others.retain(|&ends| ends == best || !respells_best(ends));
    }

    let mut pairs: Vec<Ends> = Vec::new();
    for ends in listed.into_iter().chain(others) {
        if !pairs.iter().any(|&earlier| is_same_pair(earlier, ends)) {
            pairs.push(ends);
        }
    }
    pairs
}

/// Whether the data alone makes these columns rivals of the first two.
pub(super) fn looks_like_a_graph(table: &Table<'_>, ends: Ends) -> bool {
    /// Two columns of attributes share a value or two by chance.
    const NAMES_BEYOND_CHANCE: usize = 3;
    if !could_be_two_ends(table, ends) {
        return false;
    }
    let first_pair = table.first_pair;
    // The one of the first two columns that this pair would take the place of, if it keeps the other.
    let replaced = first_pair.iter().position(|&end| end == ends[0]).map(|kept| first_pair[1 - kept]);
    let shares_enough = table.shared(ends) >= if replaced.is_some() { 1 } else { NAMES_BEYOND_CHANCE };
    let unfit = [objections::has_ends_of_two_kinds, objections::has_a_name_and_its_id, periods::holds_a_period];
    if unfit.iter().any(|objection| objection(table, first_pair)) {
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

/// Whether two columns spell the same thing in two ways, with few exceptions.
pub(super) fn has_one_value_for_each(table: &Table<'_>, one: usize, other: usize) -> bool {
    const VALUES_PER_EXCEPTION: usize = 10;
    let pairs: HashSet<[&str; 2]> = table.rows.iter().map(|row| [row.cell(one), row.cell(other)]).collect();
    let exceptions = |column: usize| pairs.len() - table.column(column).distinct.len();
    exceptions(one).max(exceptions(other)) * VALUES_PER_EXCEPTION <= pairs.len()
}

//! Evidence about a pair of columns as the ends of the links.

use hashbrown::HashSet;

use super::{Numbering, Table};
use crate::input::table::evidence::{Column, Row, is_date, is_number};
use crate::input::table::names;

type Ends = [usize; 2];

fn is_same_pair(one: Ends, other: Ends) -> bool {
    one == other || one == [other[1], other[0]]
}

/// The pairs that have names or come first, and any other that looks like a graph. Each is listed once.
pub(super) fn worth_weighing(table: &Table<'_>) -> Vec<Ends> {
    let mut listed = table.named_pairs.clone();
    listed.push(table.first_pair);
    listed.extend(pair_after_row_numbers(table));
    let mut others = Vec::new();
    for (place, &first) in table.usable.iter().enumerate() {
        let pairs = table.usable[place + 1..].iter().map(|&second| [first, second]);
        others.extend(pairs.filter(|&ends| looks_like_a_graph(table, ends)));
    }
    // Of equals the earlier is offered first. Words do not meet by chance, as numbers do.
    others.sort_by_key(|&ends| (!table.column(ends[0]).is_words(), std::cmp::Reverse(table.shared(ends))));

    let mut pairs: Vec<Ends> = Vec::new();
    for ends in listed.into_iter().chain(others) {
        if !pairs.iter().any(|&earlier| is_same_pair(earlier, ends)) {
            pairs.push(ends);
        }
    }
    pairs
}

/// Whether the data alone makes these columns rivals of the first two.
fn looks_like_a_graph(table: &Table<'_>, ends: Ends) -> bool {
    /// Two columns of attributes share a value or two by chance.
    const NAMES_BEYOND_CHANCE: usize = 3;
    /// Columns with so many numbers in common are more than a small scale of weights.
    const NUMBERS_BEYOND_CHANCE: usize = 20;
    let [first, second] = ends.map(|end| table.column(end));
    let could_be_nodes = |column: &Column<'_>| column.distinct.len() > 1 && !column.is_measure();
    let copies = table.rows.iter().filter(|row| row.cell(ends[0]) == row.cell(ends[1])).count();
    if !could_be_nodes(first) || !could_be_nodes(second) || copies * 2 > table.rows.len() {
        return false;
    }
    // The one of the first two columns that this pair would take the place of, if it keeps the other.
    let replaced = table.first_pair.iter().position(|&end| end == ends[0]).map(|kept| table.first_pair[1 - kept]);
    let first_pair_is_unfit =
        has_ends_of_two_kinds(table, table.first_pair) || has_a_name_and_its_id(table, table.first_pair);
    if first.mostly(is_number) && !first_pair_is_unfit {
        // Counts and ratings meet ids by chance, so for numbers a little overlap is no evidence.
        let Some(replaced) = replaced.map(|column| table.column(column)) else { return false };
        let replaced_is_unlike = !replaced.is_integers() || !replaced.is_of_scale(first, 10);
        return first.largely_equals(second) && (first.distinct.len() >= NUMBERS_BEYOND_CHANCE || replaced_is_unlike);
    }
    let fewest_shared = if replaced.is_some() { 1 } else { NAMES_BEYOND_CHANCE };
    table.shared(table.first_pair) == 0 && table.shared(ends) >= fewest_shared
}

fn pair_after_row_numbers(table: &Table<'_>) -> Option<Ends> {
    let is_open = matches!(table.numbering, Numbering::Possible | Numbering::UnderShortHeader);
    is_open.then(|| [table.usable[1], table.usable[2]])
}

/// Under a header that is one short, it is not known which columns the names belong to.
fn named_pairs<'a>(table: &'a Table<'_>) -> &'a [Ends] {
    if table.numbering == Numbering::UnderShortHeader { &[] } else { &table.named_pairs }
}

pub(super) fn has_the_surest_names(table: &Table<'_>, ends: Ends) -> bool {
    named_pairs(table).first() == Some(&ends)
}

pub(super) fn has_other_known_names(table: &Table<'_>, ends: Ends) -> bool {
    named_pairs(table).contains(&ends) && !has_the_surest_names(table, ends)
}

pub(super) fn has_twin_names(table: &Table<'_>, ends: Ends) -> bool {
    table.twin_pairs.contains(&ends) && !table.named_pairs.contains(&ends)
}

pub(super) fn comes_first(table: &Table<'_>, ends: Ends) -> bool {
    is_same_pair(ends, table.first_pair) && !only_comes_first(table, ends)
}

pub(super) fn only_comes_first(table: &Table<'_>, ends: Ends) -> bool {
    let others_are_named = !table.named_pairs.is_empty() && !table.named_pairs.contains(&ends);
    is_same_pair(ends, table.first_pair) && others_are_named && !shares_names(table, ends)
}

pub(super) fn may_follow_row_numbers(table: &Table<'_>, ends: Ends) -> bool {
    pair_after_row_numbers(table).is_some_and(|after| is_same_pair(ends, after))
}

pub(super) fn shares_names(table: &Table<'_>, ends: Ends) -> bool {
    /// Numbers meet by chance, so more than one in so many has to be shared.
    const ONE_IN: usize = 10;
    let [first, second] = ends.map(|end| table.column(end));
    let by_chance = if first.is_words() { 0 } else { first.distinct.len().min(second.distinct.len()) };
    table.shared(ends) * ONE_IN > by_chance
}

pub(super) fn has_ends_of_two_kinds(table: &Table<'_>, ends: Ends) -> bool {
    let [first, second] = ends.map(|end| table.column(end));
    let second_is_one_word = second.cells.len() > 1 && second.distinct.len() == 1 && second.is_words();
    let are_unlike = first.is_measure() != second.is_measure() || second_is_one_word;
    are_unlike && !table.named_pairs.contains(&ends) && table.shared(ends) == 0
}

/// As an airline and its number: whenever the one comes again, so does the other.
pub(super) fn has_a_name_and_its_id(table: &Table<'_>, ends: Ends) -> bool {
    let pairs: HashSet<[&str; 2]> = table.rows.iter().map(|row| ends.map(|end| row.cell(end))).collect();
    let most_values = ends.map(|end| table.column(end).distinct.len()).into_iter().max().unwrap_or(0);
    let is_named = table.named_pairs.contains(&ends);
    !is_named && table.shared(ends) == 0 && pairs.len() == most_values && pairs.len() * 2 <= table.rows.len()
}

fn is_category(column: &Column<'_>) -> bool {
    const MOST_WORDS: usize = 12;
    const ROWS_PER_WORD: usize = 2;
    let words = column.distinct.len();
    column.is_words() && words <= MOST_WORDS && words * ROWS_PER_WORD <= column.cells.len()
}

/// A few regulators with many targets look the same, so there has to be a better pair too.
pub(super) fn has_a_category_as_an_end(table: &Table<'_>, ends: Ends) -> bool {
    let first_pair = table.first_pair;
    let has_a_better_pair = |category: usize, other_end: usize| {
        let meets_other_end = |&column: &usize| column != other_end && looks_like_a_graph(table, [column, other_end]);
        let first_is_partner = |&column: &usize| column != other_end && could_be_one_side(table, column);
        let first_pair_would_do = shares_names(table, first_pair)
            || (first_pair.contains(&other_end) && first_pair.iter().any(first_is_partner));
        let repeats_category = first_pair.iter().any(|&column| has_one_value_for_each(table, column, category));
        table.usable.iter().any(meets_other_end)
            || (!first_pair.contains(&category) && first_pair_would_do && !repeats_category)
    };
    let is_unfit = |[end, other]: Ends| is_category(table.column(end)) && has_a_better_pair(end, other);
    table.named_pairs.contains(&ends) && table.shared(ends) == 0 && (is_unfit(ends) || is_unfit([ends[1], ends[0]]))
}

/// Whether a column could hold one kind of node, rather than a measure, a category or the ids of the rows.
fn could_be_one_side(table: &Table<'_>, index: usize) -> bool {
    let column = table.column(index);
    let holds_names = column.is_words() || names::words(table.name(index)).iter().any(|word| word == "id");
    holds_names && !column.is_measure() && !is_category(column) && !column.never_repeats()
}

/// Whether two columns spell the same thing in two ways.
fn has_one_value_for_each(table: &Table<'_>, one: usize, other: usize) -> bool {
    let pairs: HashSet<[&str; 2]> = table.rows.iter().map(|row| [row.cell(one), row.cell(other)]).collect();
    [one, other].iter().all(|&column| table.column(column).distinct.len() == pairs.len())
}

fn is_named_from_or_start(table: &Table<'_>, ends: Ends) -> bool {
    ["from", "start"].contains(&names::normal(table.name(ends[0])).as_str())
}

pub(super) fn holds_times(table: &Table<'_>, ends: Ends) -> bool {
    const YEARS: std::ops::RangeInclusive<f64> = 1800.0..=2100.0;
    /// Seconds since 1970, from 1998 to 2039.
    const SECONDS: std::ops::RangeInclusive<f64> = 9e8..=2.2e9;
    const ROWS_PER_EXCEPTION: usize = 3;
    let is_time = |cell: &str| {
        let is_clock = cell.contains(':') && cell.split(':').all(|part| part.len() <= 2 && is_number(part));
        is_clock
            || is_date(cell)
            || cell.parse().is_ok_and(|number| YEARS.contains(&number) || SECONDS.contains(&number))
    };
    // The end of a period that still runs is often a word, such as "present".
    let ends_are_times = table.column(ends[1]).mostly(|cell| is_time(cell) || !is_number(cell));
    // Ids in the same range run backwards half of the time.
    let number = |row: &Row, end: usize| row.cell(ends[end]).parse::<f64>().ok();
    let backwards = table.rows.iter().filter(|row| number(row, 1).is_some() && number(row, 0) > number(row, 1)).count();
    let run_forwards = backwards * ROWS_PER_EXCEPTION <= table.rows.len();
    is_named_from_or_start(table, ends) && table.column(ends[0]).mostly(is_time) && ends_are_times && run_forwards
}

pub(super) fn follows_a_named_pair(table: &Table<'_>, ends: Ends) -> bool {
    let is_earlier = |other: &Ends| other.iter().all(|&column| column < ends[0].min(ends[1]));
    is_named_from_or_start(table, ends) && table.named_pairs.iter().chain(&table.twin_pairs).any(is_earlier)
}

pub(super) fn lacks_the_named_end(table: &Table<'_>, ends: Ends) -> bool {
    if !table.named_pairs.is_empty() || table.usable.len() < 2 {
        return false;
    }
    let is_no_node = |&column: &usize| {
        let is_row_id = names::normal(table.name(column)) == "id" && table.column(column).counts_rows();
        is_row_id || names::weight_column(table.names(), table.options) == Some(column)
    };
    // A column called `source` may only say where each row is from.
    let is_provenance = |column: usize| is_category(table.column(column)) && shares_names(table, ends);
    let mut named =
        (0..table.names().len().min(names::MOST_NAMES)).filter(|&column| names::lone_end(table.name(column)).is_some());
    named.any(|column| if ends.contains(&column) { ends.iter().any(is_no_node) } else { !is_provenance(column) })
}

pub(super) fn merges_id_spaces(table: &Table<'_>, ends: Ends) -> bool {
    let [source_space, target_space] = ends.map(|end| names::id_space(table.name(end)));
    let is_named = table.named_pairs.contains(&ends);
    is_named && source_space != target_space && table.shared(ends) > 0 && !table.options.two_mode
}

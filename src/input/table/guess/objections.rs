//! Evidence against a pair of columns as the ends of the links.

use hashbrown::HashSet;

use super::pairs::{Ends, graph_without_quantities, holds_ids_of_rows, is_quantity, is_same_pair, shares_names};
use super::periods::is_named_from_or_start;
use super::rivals::{has_one_value_for_each, looks_like_a_graph};
use super::{Table, chance};
use crate::input::table::evidence::Column;
use crate::input::table::{names, nouns};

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
    if !table.named_pairs.contains(&ends) || table.shared(ends) > 0 {
        return false;
    }
    [ends, [ends[1], ends[0]]].into_iter().any(|[end, other_end]| {
        let meets_other_end = |&column: &usize| column != other_end && looks_like_a_graph(table, [column, other_end]);
        let first_pair_has_it = table.first_pair.iter().any(|&column| has_one_value_for_each(table, column, end));
        // Row numbers meet any small number.
        let first_pair_counts = table.first_pair.iter().any(|&column| table.column(column).counts_rows());
        let first_pair_would_do = shares_names(table, table.first_pair) && !first_pair_has_it && !first_pair_counts;
        // Where the names and the places agree, only `source` has a second meaning.
        let may_mean_more = !is_same_pair(ends, table.first_pair) || names::normal(table.name(end)) == "source";
        may_mean_more
            && is_category(table.column(end))
            && (first_pair_would_do || table.usable.iter().any(meets_other_end))
    })
}

/// As in `drug, target, source`, whose last column says where each row is from.
pub(super) fn has_its_source_last(table: &Table<'_>, [source, target]: Ends) -> bool {
    let [before, second] = table.first_pair;
    let is_in_that_order = second == target && source > target;
    let column = table.column(before);
    let holds_names = column.is_words() || names::words(table.name(before)).iter().any(|word| word == "id");
    let is_varied = !is_category(column) || column.distinct.len() > table.column(source).distinct.len();
    let could_be_sources = holds_names && is_varied && !column.is_measure() && !column.never_repeats();
    let is_another_column = !has_one_value_for_each(table, before, source);
    let is_open = names::normal(table.name(source)) == "source" && table.shared([source, target]) == 0;
    is_open
        && is_in_that_order
        && could_be_sources
        && is_another_column
        && !has_a_category_as_an_end(table, [source, target])
}

pub(super) fn has_a_quantity_as_an_end(table: &Table<'_>, ends: Ends) -> bool {
    let [source, target] = ends.map(|end| is_quantity(table, end));
    source != target && graph_without_quantities(table).is_some()
}

/// As a table of records starts. In `id,next_step` the second column refers to the first.
pub(super) fn has_an_id_and_a_quantity(table: &Table<'_>, ends @ [first, second]: Ends) -> bool {
    let has_the_names = table.usable.len() > 2 && holds_ids_of_rows(table, first) && is_quantity(table, second);
    has_the_names && !nouns::is_role(table.name(second)) && !chance::is_surely_a_tree(table, ends)
}

pub(super) fn follows_a_named_pair(table: &Table<'_>, ends: Ends) -> bool {
    // `source_type` and `from_lat` speak of these very ends.
    let describes_an_end =
        |column: usize| names::words(table.name(column)).iter().any(|word| names::lone_end(word).is_some());
    let could_be_an_end = |&column: &usize| {
        let is_attribute =
            is_category(table.column(column)) || table.column(column).is_measure() || describes_an_end(column);
        column < ends[0].min(ends[1]) && !is_attribute
    };
    let mut others = table.named_pairs.iter().chain(&table.twin_pairs);
    is_named_from_or_start(table, ends) && others.any(|other| other.iter().all(could_be_an_end))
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

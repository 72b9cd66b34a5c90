//! Evidence against a pair of columns as the ends of the links.

use super::chance;
use super::other_ends::is_quantity;
use super::pairs::{has_one_value_for_each, is_same_pair, shares_names};
use super::periods::is_named_from_or_start;
use super::rivals::{graph_without_quantities, looks_like_a_graph};
use super::rows::Column;
use super::table::Table;
use crate::input::plan::Ends;
use crate::input::words::{names, nouns};

/// `source` may say where a row is from, and `from` and `to` what it spans.
pub fn have_names_of_two_meanings(table: &Table<'_>, ends: Ends) -> bool {
    let is_named = table.named_pairs.contains(&ends);
    is_named
        && (has_a_category_as_an_end(table, ends)
            || has_its_source_last(table, ends)
            || follows_a_named_pair(table, ends))
}

fn is_category(column: &Column<'_>) -> bool {
    const MOST_WORDS: usize = 12;
    const ROWS_PER_WORD: usize = 2;
    let words = column.distinct.len();
    column.is_words() && words <= MOST_WORDS && words * ROWS_PER_WORD <= column.cells.len()
}

/// A few regulators with many targets look the same, so there has to be a better pair too.
fn has_a_category_as_an_end(table: &Table<'_>, ends: Ends) -> bool {
    if table.shared(ends) > 0 {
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
fn has_its_source_last(table: &Table<'_>, [source, target]: Ends) -> bool {
    let [before, second] = table.first_pair;
    let is_in_that_order = second == target && source > target;
    let column = table.column(before);
    let holds_names = column.is_words() || names::words(table.name(before)).iter().any(|word| word == "id");
    let is_varied = !is_category(column) || column.distinct.len() > table.column(source).distinct.len();
    let could_be_sources = holds_names && is_varied && !column.is_measure() && !column.never_repeats();
    let is_another_column = !has_one_value_for_each(table, before, source);
    let is_open = names::normal(table.name(source)) == "source" && table.shared([source, target]) == 0;
    is_open && is_in_that_order && could_be_sources && is_another_column
}

/// Where two other columns do better, or after an id, as a table of records starts. In `id,next_step` it is no quantity.
pub fn has_a_quantity_as_an_end(table: &Table<'_>, ends @ [first, second]: Ends) -> bool {
    let are_ids = nouns::may_be_id_of_a_link(table.name(first)) && table.column(first).never_repeats();
    let refers_to_them = || nouns::is_role(table.name(second)) || chance::is_surely_a_tree(table, ends);
    let starts_a_record = table.usable.len() > 2 && are_ids && is_quantity(table, second) && !refers_to_them();
    starts_a_record
        || (is_quantity(table, first) != is_quantity(table, second) && graph_without_quantities(table).is_some())
}

fn follows_a_named_pair(table: &Table<'_>, ends: Ends) -> bool {
    // `source_type` and `from_lat` speak of these very ends.
    let describes_an_end =
        |column: usize| names::words(table.name(column)).iter().any(|word| names::lone_end(word).is_some());
    let could_be_an_end = |&column: &usize| {
        let is_attribute =
            is_category(table.column(column)) || table.column(column).is_measure() || describes_an_end(column);
        column < ends[0].min(ends[1]) && !is_attribute
    };
    let mut others = table.named_pairs.iter().chain(&table.twin_pairs);
    // They stand if they share names and the others do not.
    let is_as_good = |&other: &Ends| shares_names(table, other) || !shares_names(table, ends);
    is_named_from_or_start(table, ends) && others.any(|other| other.iter().all(could_be_an_end) && is_as_good(other))
}

pub fn lacks_the_named_end(table: &Table<'_>, ends: Ends) -> bool {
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

pub fn merges_id_spaces(table: &Table<'_>, ends: Ends) -> bool {
    let [source_space, target_space] = ends.map(|end| names::id_space(table.name(end)));
    let is_named = table.named_pairs.contains(&ends);
    is_named && source_space != target_space && table.shared(ends) > 0 && !table.options.two_mode
}

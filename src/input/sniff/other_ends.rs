//! Columns that may hold the nodes, where the first two hold something else.

use super::chance;
use super::pairs::{gives_different_links, is_same_pair, shares_names};
use super::rows::{MANY_ROWS, SOME_ROWS};
use super::table::Table;
use crate::input::model::{is_date, is_number};
use crate::input::plan::Ends;
use crate::input::words::{names, nouns};

/// The first two columns that could hold nodes, if those are not the very first two. Quantities, measures and the ids
/// of the links could not.
pub fn pair_of_nodes(table: &Table<'_>) -> Option<Ends> {
    let columns: Vec<usize> = table.usable.iter().copied().filter(|&column| could_hold_nodes(table, column)).collect();
    let ends = match columns[..] {
        [ids, source, target, ..] if are_ids_of_links(table, ids, [source, target]) => return Some([source, target]),
        [source, target, ..] => [source, target],
        _ => return None,
    };
    let [first, second] = table.first_pair.map(|end| table.column(end));
    // A name such as `step` is a weaker sign than fractions are, so the others have to look the part.
    let look_the_part = table.shared(ends) > 0 || ends.iter().all(|&end| table.column(end).is_words());
    let is_likelier = look_the_part || first.is_measure() != second.is_measure();
    (is_likelier && !is_same_pair(ends, table.first_pair) && !first.largely_equals(second)).then_some(ends)
}

fn could_hold_nodes(table: &Table<'_>, place: usize) -> bool {
    let column = table.column(place);
    let is_a_measure = column.is_measure() && column.mostly(|cell| is_number(cell) || is_date(cell));
    !is_quantity(table, place) && !is_a_measure
}

/// By its name, where its cells agree.
pub fn is_quantity(table: &Table<'_>, column: usize) -> bool {
    names::names_a_quantity(table.name(column)) && table.column(column).mostly(|cell| is_number(cell) || is_date(cell))
}

/// In `id,parent,age` the ids are nodes, and in `id,winner,loser` they are not.
fn are_ids_of_links(table: &Table<'_>, ids: usize, ends: Ends) -> bool {
    let look_so = nouns::may_be_id_of_a_link(table.name(ids))
        || (!table.has_header() && are_numbers_before_words(table, ids, ends));
    look_so && table.column(ids).never_repeats() && !refers_to_ids(table, ids, ends)
}

/// Whether a column called `id` holds nodes, and the first of the two after it refers to them.
fn refers_to_ids(table: &Table<'_>, ids: usize, [next, last]: Ends) -> bool {
    let may_be_nodes = names::normal(table.name(ids)) == "id" && !nouns::is_role(table.name(last));
    if !may_be_nodes || table.column(ids).is_words() != table.column(next).is_words() {
        return false;
    }
    // Any small number is among those of the rows.
    let is_telling = nouns::is_role(table.name(next)) || !table.column(ids).counts_rows();
    let may_refer_to_later_rows = !table.is_whole && nouns::is_role(table.name(next));
    (is_telling && shares_names(table, [ids, next]))
        || may_refer_to_later_rows
        || chance::is_a_forest(table, [ids, next])
}

fn are_numbers_before_words(table: &Table<'_>, ids: usize, ends: Ends) -> bool {
    /// So few words are the kinds of the links.
    const MOST_KINDS: usize = 3;
    let are_names =
        ends.map(|end| table.column(end)).iter().all(|column| column.is_words() && column.distinct.len() > MOST_KINDS);
    table.rows.len() >= SOME_ROWS && table.column(ids).is_integers() && table.column(ids).ascends() && are_names
}

/// In a table with a row for each thing, the ids and a column that refers to other rows, as `manager_id` does or the
/// last column of SWC.
pub fn ids_and_parents(table: &Table<'_>) -> Option<Ends> {
    let ids = if names::is_row_number(table.name(0)) { *table.usable.first()? } else { 0 };
    if !table.column(ids).never_repeats() || table.twin_pairs.contains(&table.first_pair) {
        return None;
    }
    let refers_to_rows = |&column: &usize| match nouns::is_role(table.name(column)) {
        true => table.shared([ids, column]) * 2 > table.column(column).distinct.len(),
        false => chance::is_surely_a_tree(table, [ids, column]),
    };
    let parents = table.usable.iter().copied().filter(|&column| column > ids).find(refers_to_rows)?;
    let [source, target] = table.first_pair;
    let is_likelier = if parents == source {
        // The ids were skipped as numbers of rows. That stands where the next two are a pair, as `follower,followed`.
        !nouns::is_role(table.name(target)) && chance::is_a_forest(table, [ids, parents])
    } else {
        parents != target && !chance::are_surely_links(table, table.first_pair)
    };
    is_likelier.then_some([ids, parents])
}

/// Two columns that are plainly alike, where one of the first two has too few values to be an end.
pub fn more_varied_pair(table: &Table<'_>) -> Option<Ends> {
    later_twins(table).or_else(|| pair_after_a_hub(table)).or_else(|| pair_around_a_relation(table))
}

/// As in `treaty,code1,name1,code2`. After two ends that give different links, `age1` and `age2` only describe those.
fn later_twins(table: &Table<'_>) -> Option<Ends> {
    let mostly_repeats = table.rows.len() >= SOME_ROWS && !gives_different_links(table, table.first_pair);
    let are_named = table.twin_pairs.contains(&table.first_pair) || table.starts_with_names_of_nodes();
    if !mostly_repeats || are_named {
        return None;
    }
    let could_be_ends = |&ends: &Ends| {
        let hold_nodes = ends.iter().all(|&end| could_hold_nodes(table, end));
        hold_nodes && shares_names(table, ends) && gives_different_links(table, ends)
    };
    table.twin_pairs.iter().copied().find(could_be_ends)
}

/// The two after a hub, where its leaves would as well be the children of a tree that has one value in front.
pub fn pair_after_a_hub(table: &Table<'_>) -> Option<Ends> {
    /// Fewer meet the numbers of a weight by chance.
    const FEWEST_LEAVES: usize = 20;
    let [hub, source, target, ..] = table.usable[..] else { return None };
    let [hubs, leaves, others] = [hub, source, target].map(|column| table.column(column));
    let is_a_star = hubs.distinct.len() == 1 && leaves.never_repeats() && hubs.shared_with(leaves) == 0;
    let are_ids = [hubs, leaves, others].iter().all(|column| column.is_integers());
    let meet_beyond_chance = leaves.cells.len() >= FEWEST_LEAVES && leaves.largely_equals(others);
    (is_a_star && are_ids && meet_beyond_chance).then_some([source, target])
}

/// As a knowledge graph's head, relation and tail, all by number.
fn pair_around_a_relation(table: &Table<'_>) -> Option<Ends> {
    const ANOTHER_SCALE: u64 = 4;
    let [first, second, third] = table.usable[..] else { return None };
    let [head, relation, tail] = [first, second, third].map(|column| table.column(column));
    let is_few = relation.distinct.len() * 2 <= tail.distinct.len() && !relation.is_of_scale(tail, ANOTHER_SCALE);
    // Sorted heads have not come far in the first rows.
    let ends_are_alike = head.is_of_scale(tail, 2) || (head.ascends() && !table.is_whole && tail.has_a_small_integer());
    let are_integers = [head, relation, tail].iter().all(|column| column.is_integers());
    let has_the_form = table.rows.len() >= MANY_ROWS && are_integers && is_few && ends_are_alike;
    (has_the_form && !chance::are_surely_links(table, table.first_pair)).then_some([first, third])
}

//! Evidence for a pair of columns as the ends of the links.

use hashbrown::HashSet;

use super::{Numbering, Table, chance};
use crate::input::table::evidence::{SOME_ROWS, is_date, is_number};
use crate::input::table::{names, nouns};

pub(super) type Ends = [usize; 2];

pub(super) fn is_same_pair(one: Ends, other: Ends) -> bool {
    one == other || one == [other[1], other[0]]
}

pub(super) fn pair_after_row_numbers(table: &Table<'_>) -> Option<Ends> {
    let is_open = matches!(table.numbering, Numbering::Possible | Numbering::UnderShortHeader);
    is_open.then(|| [table.usable[1], table.usable[2]])
}

/// The two after a column such as `edge_id`. In `id,parent,age` the ids are nodes, and in `id,winner,loser` they are not.
pub(super) fn pair_after_link_ids(table: &Table<'_>) -> Option<Ends> {
    let [ids, source, target, ..] = table.usable[..] else { return None };
    let are_link_ids = match table.header {
        Some(_) => nouns::may_be_id_of_a_link(table.name(ids)),
        None => are_numbers_before_words(table, ids, [source, target]),
    };
    let are_ends = could_hold_nodes(table, source) && could_hold_nodes(table, target);
    let has_the_form = are_link_ids && table.column(ids).never_repeats() && are_ends;
    (has_the_form && !refers_to_ids(table, ids, [source, target])).then_some([source, target])
}

fn are_numbers_before_words(table: &Table<'_>, ids: usize, ends: Ends) -> bool {
    /// So few words are the kinds of the links.
    const MOST_KINDS: usize = 3;
    let are_names =
        ends.map(|end| table.column(end)).iter().all(|column| column.is_words() && column.distinct.len() > MOST_KINDS);
    table.rows.len() >= SOME_ROWS && table.column(ids).is_integers() && table.column(ids).ascends() && are_names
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

/// The two after a hub, where its leaves would as well be the children of a tree that has one value in front.
pub(super) fn pair_after_a_hub(table: &Table<'_>) -> Option<Ends> {
    /// Fewer meet the numbers of a weight by chance.
    const FEWEST_LEAVES: usize = 20;
    let [hub, source, target, ..] = table.usable[..] else { return None };
    let [hubs, leaves, others] = [hub, source, target].map(|column| table.column(column));
    let is_a_star = hubs.distinct.len() == 1 && leaves.never_repeats() && hubs.shared_with(leaves) == 0;
    let are_ids = [hubs, leaves, others].iter().all(|column| column.is_integers());
    let meet_beyond_chance = leaves.cells.len() >= FEWEST_LEAVES && leaves.largely_equals(others);
    (is_a_star && are_ids && meet_beyond_chance).then_some([source, target])
}

pub(super) fn holds_ids_of_rows(table: &Table<'_>, column: usize) -> bool {
    nouns::may_be_id_of_a_link(table.name(column)) && table.column(column).never_repeats()
}

fn could_hold_nodes(table: &Table<'_>, column: usize) -> bool {
    !is_quantity(table, column) && !table.column(column).is_measure()
}

/// By its name, where its cells agree.
pub(super) fn is_quantity(table: &Table<'_>, column: usize) -> bool {
    names::is_quantity(table.name(column)) && table.column(column).mostly(|cell| is_number(cell) || is_date(cell))
}

/// The first two columns that are no quantities, where one of the very first two is, and if they could do better.
pub(super) fn pair_without_quantities(table: &Table<'_>) -> Option<Ends> {
    let [first, second] = table.first_pair.map(|end| table.column(end));
    let has_a_quantity = table.first_pair.iter().any(|&end| is_quantity(table, end));
    // As `step` and `depends_on`.
    if !has_a_quantity || !table.named_pairs.is_empty() || first.largely_equals(second) {
        return None;
    }
    let ends = first_pair_of_nodes(table)?;
    (table.shared(ends) > 0 || ends.iter().all(|&end| table.column(end).is_words())).then_some(ends)
}

/// The same, where those two are plainly of one kind.
pub(super) fn graph_without_quantities(table: &Table<'_>) -> Option<Ends> {
    pair_without_quantities(table).filter(|&[source, target]| table.column(source).largely_equals(table.column(target)))
}

/// As the film and the genre of `title,average,genre`.
pub(super) fn pair_without_a_measure(table: &Table<'_>) -> Option<Ends> {
    let is_a_measure = |column: usize| {
        table.column(column).mostly(|cell| is_number(cell) || is_date(cell)) && table.column(column).is_measure()
    };
    let measures = table.first_pair.into_iter().filter(|&end| is_a_measure(end)).count();
    first_pair_of_nodes(table).filter(|_| measures == 1 && table.shared(table.first_pair) == 0)
}

/// The first two columns that could hold nodes. Ids of the rows count only where there are no two others.
fn first_pair_of_nodes(table: &Table<'_>) -> Option<Ends> {
    let columns: Vec<usize> = table.usable.iter().copied().filter(|&column| could_hold_nodes(table, column)).collect();
    match columns[..] {
        [ids, source, target, ..] if holds_ids_of_rows(table, ids) && !refers_to_ids(table, ids, [source, target]) => {
            Some([source, target])
        }
        [source, target, ..] => Some([source, target]),
        _ => None,
    }
}

/// As in `treaty,code1,name1,code2`. After two ends that give different links, `age1` and `age2` only describe those.
pub(super) fn later_twins(table: &Table<'_>) -> Option<Ends> {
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

/// Whether most rows are neither a self-link nor a repeat.
pub(super) fn gives_different_links(table: &Table<'_>, ends: Ends) -> bool {
    let mut links: HashSet<[&str; 2]> = table.rows.iter().map(|row| ends.map(|end| row.cell(end))).collect();
    links.retain(|[source, target]| source != target);
    links.len() * 2 > table.rows.len()
}

/// Whether the rows are mostly different links between nodes of one kind, and some node is in two.
pub(super) fn gives_a_graph(table: &Table<'_>, ends: Ends) -> bool {
    let columns = ends.map(|end| table.column(end));
    let are_one_kind = columns.iter().all(|end| end.is_integers()) || columns.iter().all(|end| end.is_words());
    let nodes = columns[0].distinct.union(&columns[1].distinct).count();
    are_one_kind && gives_different_links(table, ends) && nodes < 2 * table.rows.len()
}

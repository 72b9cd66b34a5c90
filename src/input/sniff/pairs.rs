//! What two columns are like as the ends of links.

use hashbrown::HashSet;

use super::table::Table;
use crate::input::plan::Ends;

pub fn is_same_pair(one: Ends, other: Ends) -> bool {
    one == other || one == [other[1], other[0]]
}

pub fn shares_names(table: &Table<'_>, ends: Ends) -> bool {
    /// Numbers meet by chance, so more than one in so many has to be shared.
    const ONE_IN: usize = 10;
    let [first, second] = ends.map(|end| table.column(end));
    let by_chance = if first.is_words() { 0 } else { first.distinct.len().min(second.distinct.len()) };
    table.shared(ends) * ONE_IN > by_chance
}

/// Whether most rows are neither a self-link nor a repeat.
pub fn gives_different_links(table: &Table<'_>, ends: Ends) -> bool {
    let mut links: HashSet<[&str; 2]> = table.rows.iter().map(|row| ends.map(|end| row.cell(end))).collect();
    links.retain(|[source, target]| source != target);
    links.len() * 2 > table.rows.len()
}

/// Whether the rows are mostly different links between nodes of one kind, and some node is in two.
pub fn gives_a_graph(table: &Table<'_>, ends: Ends) -> bool {
    let columns = ends.map(|end| table.column(end));
    let are_one_kind = columns.iter().all(|end| end.is_integers()) || columns.iter().all(|end| end.is_words());
    let nodes = columns[0].distinct.union(&columns[1].distinct).count();
    are_one_kind && gives_different_links(table, ends) && nodes < 2 * table.rows.len()
}

/// Whether two columns spell the same thing in two ways, with few exceptions.
pub fn has_one_value_for_each(table: &Table<'_>, one: usize, other: usize) -> bool {
    const VALUES_PER_EXCEPTION: usize = 10;
    let pairs: HashSet<[&str; 2]> = table.rows.iter().map(|row| [row.cell(one), row.cell(other)]).collect();
    let exceptions = |column: usize| pairs.len() - table.column(column).distinct.len();
    exceptions(one).max(exceptions(other)) * VALUES_PER_EXCEPTION <= pairs.len()
}

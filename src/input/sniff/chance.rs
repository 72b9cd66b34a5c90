//! What the ends of links do, and two other columns do only by chance.

use hashbrown::{HashMap, HashSet};

use super::table::Table;
use crate::input::plan::Ends;

/// Chance has to explain what is seen in at most one table of so many.
const ONE_IN: usize = 20;

/// Whether two columns form a tree or a simple graph, where two measurements with their values would hardly do so.
pub fn are_surely_links(table: &Table<'_>, [source, target]: Ends) -> bool {
    is_surely_a_tree(table, [source, target])
        || is_surely_a_tree(table, [target, source])
        || is_surely_a_simple_graph(table, [source, target])
}

/// Whether no link is a self-link or a repeat.
fn is_a_simple_graph(table: &Table<'_>, ends: Ends) -> bool {
    let mut seen = HashSet::new();
    let mut links = table.rows.iter().map(|row| ends.map(|end| row.cell(end)));
    links.all(|[source, target]| source != target && seen.insert([source, target]))
}

/// Two unrelated columns with the same values now and then agree within a row, and repeat a whole pair.
fn is_surely_a_simple_graph(table: &Table<'_>, ends: Ends) -> bool {
    let sources_are_targets = table.shared(ends) * 2 >= table.column(ends[0]).distinct.len();
    if !sources_are_targets || !is_a_simple_graph(table, ends) {
        return false;
    }
    let rows = table.rows.len() as f64;
    let [sources, targets] = ends.map(|end| count_values(&table.column(end).cells));
    let matches = sources.iter().map(|(value, count)| count * targets.get(value).unwrap_or(&0.0));
    let expected_self_links = matches.sum::<f64>() / rows;
    let equal_pairs = |counts: &HashMap<&str, f64>| counts.values().copied().map(pairs_among).sum::<f64>();
    let expected_repeats = equal_pairs(&sources) * equal_pairs(&targets) / pairs_among(rows);
    // Where x rare events are expected, the chance of none is e^-x.
    libm::exp(expected_self_links + expected_repeats) >= ONE_IN as f64
}

fn count_values<'a>(cells: &[&'a str]) -> HashMap<&'a str, f64> {
    let mut counts = HashMap::new();
    for &cell in cells {
        *counts.entry(cell).or_default() += 1.0;
    }
    counts
}

fn pairs_among(count: f64) -> f64 {
    count * (count - 1.0) / 2.0
}

/// Rows that refer to rows at random avoid every cycle only as often as one of them is a root.
pub fn is_surely_a_tree(table: &Table<'_>, ends: Ends) -> bool {
    let [ids, parents] = ends.map(|end| table.column(end));
    // A day and a running total have no cycle either, nor have the bounds of adjoining intervals.
    let is_only_order = (ids.ascends() && parents.ascends()) || parents.never_repeats();
    !is_only_order && count_roots(table, ends).is_some_and(|roots| roots * ONE_IN <= table.rows.len())
}

/// Too weak a sign by itself, since a few rows often form one by chance.
pub fn is_a_forest(table: &Table<'_>, ends: Ends) -> bool {
    // The hub of a star need have no row.
    let has_one_parent = table.column(ends[1]).distinct.len() == 1;
    count_roots(table, ends).is_some_and(|roots| has_one_parent || roots * 2 < table.rows.len())
}

/// How many rows have no row as their parent. `None` if the ids repeat, or some row is its own ancestor.
fn count_roots(table: &Table<'_>, [ids, parents]: Ends) -> Option<usize> {
    let rows = table.rows;
    let places: HashMap<&str, usize> = rows.iter().map(|row| row.cell(ids)).zip(0..).collect();
    if places.len() < rows.len() {
        return None;
    }
    let parent_of: Vec<Option<usize>> = rows.iter().map(|row| places.get(row.cell(parents)).copied()).collect();
    // Each walk goes up to a root or to an earlier walk. One that meets itself has found a cycle.
    let mut walk_of = vec![None; rows.len()];
    for walk in 0..rows.len() {
        let mut next = Some(walk);
        while let Some(place) = next.filter(|&place| walk_of[place].is_none()) {
            walk_of[place] = Some(walk);
            next = parent_of[place];
        }
        if next.is_some_and(|place| walk_of[place] == Some(walk)) {
            return None;
        }
    }
    Some(parent_of.iter().filter(|parent| parent.is_none()).count())
}

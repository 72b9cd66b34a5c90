//! What the ends of links do, and two other columns do only by chance.

use hashbrown::{HashMap, HashSet};

use super::Table;
use super::pairs::Ends;

/// Chance has to explain what is seen in at most one table of so many.
const ONE_IN: usize = 20;

/// Whether two columns form a tree or a simple graph, where two measurements with their values would hardly do so.
pub(super) fn are_surely_links(table: &Table<'_>, [source, target]: Ends) -> bool {
    is_surely_a_tree(table, [source, target])
        || is_surely_a_tree(table, [target, source])
        || is_surely_a_simple_graph(table, [source, target])
}

pub(super) fn has_a_self_link(table: &Table<'_>, [source, target]: Ends) -> bool {
    table.rows.iter().any(|row| row.cell(source) == row.cell(target))
}

pub(super) fn has_a_repeated_link(table: &Table<'_>, ends: Ends) -> bool {
    let mut seen = HashSet::new();
    !table.rows.iter().all(|row| seen.insert(ends.map(|end| row.cell(end))))
}

/// Two unrelated columns with the same values now and then agree within a row, and repeat a whole pair.
fn is_surely_a_simple_graph(table: &Table<'_>, ends: Ends) -> bool {
    let [sources, targets] = ends.map(|end| count_values(&table.column(end).cells));
    let have_the_same_values = table.shared(ends) * 2 >= sources.len().min(targets.len());
    if !have_the_same_values || has_a_self_link(table, ends) {
        return false;
    }
    let rows = table.rows.len() as f64;
    let mut missing_coincidences = 0.0;
    // A lowest and a highest value never agree either, but they are always in that order.
    if runs_both_ways(table, ends) {
        let matches = sources.iter().map(|(value, count)| count * targets.get(value).unwrap_or(&0.0));
        missing_coincidences += matches.sum::<f64>() / rows;
    }
    if !has_a_repeated_link(table, ends) {
        let equal_pairs = |counts: &HashMap<&str, f64>| counts.values().copied().map(pairs_among).sum::<f64>();
        missing_coincidences += equal_pairs(&sources) * equal_pairs(&targets) / pairs_among(rows);
    }
    // Where x rare events are expected, the chance of none is e^-x.
    missing_coincidences.exp() >= ONE_IN as f64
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

fn runs_both_ways(table: &Table<'_>, [source, target]: Ends) -> bool {
    const ROWS_PER_EXCEPTION: usize = 10;
    let number = |cell: &str| cell.parse::<f64>().ok();
    let rising = table.rows.iter().filter(|row| number(row.cell(source)) < number(row.cell(target))).count();
    rising.min(table.rows.len() - rising) * ROWS_PER_EXCEPTION > table.rows.len()
}

/// Rows that refer to rows at random avoid every cycle only as often as one of them is a root.
pub(super) fn is_surely_a_tree(table: &Table<'_>, ends: Ends) -> bool {
    count_roots(table, ends).is_some_and(|roots| roots.max(1) * ONE_IN <= table.rows.len())
}

/// Too weak a sign by itself, since a few rows often form one by chance.
pub(super) fn is_a_forest(table: &Table<'_>, ends: Ends) -> bool {
    count_roots(table, ends).is_some_and(|roots| roots * 2 < table.rows.len())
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

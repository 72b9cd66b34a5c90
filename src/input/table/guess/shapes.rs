//! Evidence that a table has its links in one column, in two rows, or elsewhere than it seems.

use hashbrown::HashSet;

use super::pairs::{self, Ends};
use super::{Table, chance, list_shapes, matrix_shapes, point_shapes};
use crate::input::table::evidence::{MANY_ROWS, Row, whole_number};
use crate::input::table::{ends, names, nouns};

/// Of a table on its side: the two ends, and perhaps the numbers of the columns and the weights.
const MOST_ROWS: usize = 4;
/// With fewer, it could as well be a few links with their attributes.
const CELLS_PER_ROW: usize = 3;

/// Cytoscape calls it `name` or `shared name`. Where other columns hold the ends too, those are the plainer choice.
pub(super) fn column_of_interactions(table: &Table<'_>) -> Option<usize> {
    let holds_interactions = |&column: &usize| {
        let is_called_name = ["sharedname", "name"].contains(&names::normal(table.name(column)).as_str());
        let is_only_place = |row: &Row| {
            let pair = ends::in_interaction(row.cell(column), "");
            pair.is_none_or(|pair| !pair.iter().all(|&end| row.cells.iter().any(|cell| cell == end)))
        };
        is_called_name && table.column(column).mostly(ends::has_a_relation) && table.rows.iter().any(is_only_place)
    };
    (0..table.names().len().min(names::MOST_NAMES)).find(holds_interactions)
}

/// As PyTorch Geometric's `edge_index`, perhaps under the numbers of its columns or over a row of weights.
pub(super) fn has_two_long_rows(table: &Table<'_>) -> bool {
    table.width >= CELLS_PER_ROW * table.all_rows.len() && has_two_rows_of_ends(table)
}

/// The same, though the rows may be long only if a made-up header is not counted among them.
pub(super) fn has_two_rows_of_ends(table: &Table<'_>) -> bool {
    let has_made_up_names =
        table.header.is_some() && names::are_counted(&table.names()[usize::from(table.name(0).is_empty())..]);
    let rows = if has_made_up_names { table.rows } else { table.all_rows };
    let length = rows.first().map_or(0, |row| row.cells.len());
    if rows.len() > MOST_ROWS
        || length < CELLS_PER_ROW * rows.len().max(2)
        || rows.iter().any(|row| row.cells.len() != length)
    {
        return false;
    }
    if !table.named_pairs.is_empty() && !has_made_up_names {
        return false;
    }
    let are_ends = |pair: &[Row]| {
        // The first cell may name the row.
        let [sources, targets] = [&pair[0], &pair[1]].map(|row| row.cells[1..].iter().collect::<HashSet<_>>());
        let numbers = sources.iter().chain(&targets).filter(|cell| whole_number(cell).is_some()).count();
        let is_one_kind = numbers == 0 || numbers == sources.len() + targets.len();
        // Two links with many attributes share values too, but in the same places.
        let same_places = pair[0].cells.iter().zip(&pair[1].cells).filter(|(a, b)| a == b).count();
        let has_repeats = sources.len() + 1 < length && same_places * 2 < length;
        is_one_kind && (has_repeats || sources.intersection(&targets).count() > same_places + 1)
    };
    rows.windows(2).any(are_ends)
}

/// Whether its rows are called `source` and `target` or the like.
pub(super) fn names_its_two_rows(table: &Table<'_>) -> bool {
    table.rows.len() <= MOST_ROWS && names::names_both_ends(&table.column(0).cells)
}

/// An `edge_index` that is too short to rule out two links with their weights.
pub(super) fn has_two_short_rows(table: &Table<'_>) -> bool {
    let [sources, targets] = table.all_rows else { return false };
    let numbers = |row: &Row| row.cells.iter().map(|cell| whole_number(cell)).collect::<Option<HashSet<_>>>();
    let (Some(source_ids), Some(target_ids)) = (numbers(sources), numbers(targets)) else { return false };
    // Attributes are often the same in both rows, and a link's ends never are.
    let has_no_self_link = sources.cells.iter().zip(&targets.cells).all(|(source, target)| source != target);
    let meet_twice = source_ids.intersection(&target_ids).count() >= 2;
    sources.cells.len() == targets.cells.len() && sources.cells.len() > 2 && has_no_self_link && meet_twice
}

/// As a knowledge graph's head, relation and tail, all by number.
pub(super) fn has_a_relation_between_the_ends(table: &Table<'_>) -> bool {
    const ANOTHER_SCALE: u64 = 4;
    let [head, relation, tail] = table.usable[..] else { return false };
    let [head, relation, tail] = [head, relation, tail].map(|column| table.column(column));
    let is_few = relation.distinct.len() * 2 <= tail.distinct.len() && !relation.is_of_scale(tail, ANOTHER_SCALE);
    // Sorted heads have not come far in the first rows.
    let ends_are_alike = head.is_of_scale(tail, 2) || (head.ascends() && !table.is_whole && tail.has_a_small_integer());
    let are_integers = [head, relation, tail].iter().all(|column| column.is_integers());
    let has_the_form = table.rows.len() >= MANY_ROWS && are_integers && is_few && ends_are_alike;
    has_the_form && !chance::are_surely_links(table, table.first_pair)
}

/// As MovieLens has them with no header: a user, an item, up to five stars, and the time.
pub(in crate::input::table) fn has_ratings(table: &Table<'_>) -> bool {
    const STARS: std::ops::RangeInclusive<f64> = 0.5..=5.0;
    const FEWEST_KINDS_OF_RATING: usize = 4;
    const FIRST_SECOND: u64 = 100_000_000;
    let [ratings, times] = [2, 3].map(|column| table.column(column));
    let are_stars =
        ratings.all(|cell| cell.parse().is_ok_and(|stars: f64| STARS.contains(&stars) && (2.0 * stars).fract() == 0.0));
    let are_times = times.all(|cell| cell.parse().is_ok_and(|second: u64| second >= FIRST_SECOND));
    let share_numbers = table.column(0).is_integers() && table.column(1).is_integers() && table.shared([0, 1]) > 0;
    table.header.is_none()
        && share_numbers
        && table.width == 4
        && are_stars
        && ratings.distinct.len() >= FEWEST_KINDS_OF_RATING
        && are_times
}

/// In a table with a row for each thing, a column such as `manager_id` that refers to other rows.
pub(super) fn column_of_references(table: &Table<'_>) -> Option<usize> {
    let ids = table.column(0);
    let refers_to_rows = |&column: &usize| {
        let references = table.column(column);
        nouns::is_role(table.name(column)) && references.shared_with(ids) * 2 > references.distinct.len()
    };
    let has_ids =
        ids.never_repeats() && !names::is_row_number(table.name(0)) && !table.twin_pairs.contains(&table.first_pair);
    // In `employee,manager,mentor` the second column is as good as the third.
    let first_reference = table.usable.iter().copied().filter(|&column| has_ids && column > 0).find(refers_to_rows);
    first_reference.filter(|column| !table.first_pair.contains(column))
}

/// The same where the ids were skipped as numbers of rows, as in `id,manager_id,dept_id`.
pub(super) fn parents_of_skipped_ids(table: &Table<'_>) -> Option<usize> {
    let [parents, other] = table.first_pair;
    let has_skipped_ids = parents > 0 && names::normal(table.name(0)) == "id";
    if !has_skipped_ids || nouns::is_role(table.name(other)) || table.twin_pairs.contains(&table.first_pair) {
        return None;
    }
    let is_named_so = nouns::is_role(table.name(parents));
    let is_a_tree = if is_named_so { chance::is_a_forest } else { chance::is_surely_a_tree };
    is_a_tree(table, [0, parents]).then_some(parents)
}

/// As in SWC, which has a point of a neuron on each row, and its parent last.
pub(super) fn later_column_of_a_tree(table: &Table<'_>) -> Option<usize> {
    /// The second column then holds a few types.
    const FEWER_VALUES: usize = 4;
    let [ids, second, ref later @ ..] = table.usable[..] else { return None };
    let holds_parents = |&column: &usize| {
        let is_varied = table.column(column).distinct.len() >= FEWER_VALUES * table.column(second).distinct.len();
        is_varied && chance::is_surely_a_tree(table, [ids, column])
    };
    let parents = later.iter().copied().find(holds_parents);
    parents.filter(|_| !chance::are_surely_links(table, [ids, second]))
}

/// Links with their attributes can take another shape by chance in a few rows, and look like points in any number.
pub(super) fn may_be_links_in_another_shape(table: &Table<'_>, ends: Ends) -> bool {
    /// Fewer links are hardly a graph, and more seldom take a shape by chance.
    const ROWS: std::ops::RangeInclusive<usize> = 5..=12;
    let are_even = table.rows.iter().all(|row| row.cells.len() == table.width) && !table.is_listing;
    if ends != table.first_pair || !are_even || !pairs::gives_a_graph(table, ends) {
        return false;
    }
    let is_surely_the_shape = names::are_serial(table.names())
        || list_shapes::neighbors_with_distances(table).is_some()
        || matrix_shapes::has_cells_of_a_matrix(table);
    let is_short = table.is_whole && ROWS.contains(&table.rows.len());
    (is_short || point_shapes::holds_points(table)) && !is_surely_the_shape
}

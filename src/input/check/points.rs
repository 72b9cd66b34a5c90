//! A look at points and at their links, for signs that they were not measured as their owner meant.

use hashbrown::HashMap;

use crate::base::Setting;
use crate::graph::Graph;
use crate::input::model::Problem;
use crate::points::{self, Metric, PointOptions, Points};

/// Nobody is helped by advice to take a smaller k than this.
const SMALL_K: usize = 5;

/// `title_of` says what to call a dimension.
pub fn of_coordinates(points: &Points, title_of: impl Fn(usize) -> String, options: &PointOptions) -> Option<Problem> {
    if options.metric == Metric::Precomputed || points.count() == 0 {
        return None;
    }
    if is_a_table_of_distances(points) {
        let finding =
            "the table is square and symmetric with zeros on its diagonal, and its rows were taken as coordinates";
        return Some(
            Problem::ambiguous(finding).advise("if it holds distances", [Setting::Metric.to(Metric::Precomputed)]),
        );
    }
    let (column, factor) = points::swamping_column(points).filter(|_| !options.standardize)?;
    let decided = if options.metric == Metric::Cosine { "angles" } else { "distances" };
    let finding = format!(
        "{} varies {factor:.0} times as much as any other, and so all but decides the {decided}",
        title_of(column)
    );
    Some(Problem::ambiguous(finding).advise("to give each column the same weight", [Setting::Standardize.to(true)]))
}

fn is_a_table_of_distances(points: &Points) -> bool {
    let count = points.count();
    if count != points.dimensions || count < 3 {
        return false;
    }
    let (at, rounding) =
        (|row: usize, column: usize| points.values[row * count + column], points::rounding_of_distances(points));
    let is_mirrored = |row: usize| (0..row).all(|column| (at(row, column) - at(column, row)).abs() <= rounding);
    (0..count).all(|row| at(row, row).abs() <= rounding && is_mirrored(row))
}

/// Whether k suits the points.
pub fn of_links(graph: &Graph, k: u32) -> Vec<Problem> {
    let (count, k) = (graph.node_count(), k as usize);
    let mut warnings = Vec::new();
    if k > SMALL_K && 3 * k > count {
        let finding = format!("each of the {count} points links to {k} others, so no group of fewer can stand apart");
        warnings
            .push(Problem::ambiguous(finding).advise("to see smaller groups", [Setting::K.to(SMALL_K.max(count / 5))]));
    }
    if let Some((first, size)) = most_copies_in_full_lists(graph).filter(|&(_, size)| size - 1 > k) {
        let finding = format!(
            "{size} points are equal, among them {:?}, so each has only its copies as its {k} neighbours",
            graph.name(first)
        );
        let purpose = "keep only one of them, or to let them reach further";
        warnings.push(Problem::ambiguous(finding).advise(purpose, [Setting::K.any()]));
    }
    warnings
}

/// The first and the number of the most equal points, if those fill each other's lists.
fn most_copies_in_full_lists(graph: &Graph) -> Option<(u32, usize)> {
    let mut sizes: HashMap<u32, usize> = HashMap::new();
    let radii = &graph.geometry.as_ref()?.radii;
    for (first, _) in graph.first_copies().into_iter().zip(radii).filter(|&(_, &radius)| radius == 0.0) {
        *sizes.entry(first).or_default() += 1;
    }
    sizes.into_iter().max_by_key(|&(first, size)| (size, std::cmp::Reverse(first)))
}

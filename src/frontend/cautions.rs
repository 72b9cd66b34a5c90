//! When a result deserves a word of caution.

use super::Subject;
use crate::base::{Advice, Error, ProblemKind, Remark, Result, Setting, with_advice};
use crate::community::Agreement;
use crate::graph::Graph;
use crate::input::{Input, ReadOptions, Selection};
use crate::query::Source;
use crate::store::Store;

/// A whole graph in which there is nothing to count. A few links to add may have any shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Hardly any two edges touch, and all names are numbers.
    Coordinates,
    TwoSided,
}

/// The shape of the graph, if it has one of these. Fails where the columns' names say too that the rows are points.
pub fn shape_of(input: &Input, options: &ReadOptions) -> Result<Option<Shape>> {
    /// A handful of edges falls into two sides by chance.
    const FEWEST_EDGES: usize = 12;
    let graph = &input.graph;
    if !looks_like_coordinates(graph) {
        return Ok((graph.edge_count() >= FEWEST_EDGES && graph.is_two_sided()).then_some(Shape::TwoSided));
    }
    // The first rows of a large graph hardly touch either, so only the whole can show this.
    if let [file] = &input.files[..]
        && options.source.is_none()
        && file.selection.end_names().is_some_and(|names| names.map(str::to_lowercase) == ["x", "y"])
    {
        let finding = "its columns are x and y, and as edges its rows hardly touch".to_owned();
        let advice = vec![
            Advice::new("if they are coordinates", [Setting::Points.to(true)]),
            Advice::new("if they are links", [Setting::Source.any(), Setting::Target.any()]),
        ];
        let (message, kind) = (with_advice(&finding, &advice), ProblemKind::Ambiguous);
        return Err(Error::Input { file: file.name.clone(), line: None, message, kind, finding, advice });
    }
    Ok(Some(Shape::Coordinates))
}

/// Whole numbers for x and y seldom repeat, so most ends of edges are nodes with no other edge.
fn looks_like_coordinates(graph: &Graph) -> bool {
    const FEWEST_EDGES: usize = 100;
    let leaves = graph.crs.nodes().filter(|&node| graph.crs.degree(node) == 1).count();
    let ends = 2 * graph.edge_count();
    let is_number = |name: &str| name.parse::<f64>().is_ok();
    graph.edge_count() >= FEWEST_EDGES && 4 * leaves >= 3 * ends && graph.names.iter().all(is_number)
}

/// Whether the best modularity that any threshold gives is too low to mean anything.
pub fn shows_little_structure(modularity: f64) -> bool {
    /// Clear groups score 0.3 or more. A warning is kept for what is far below that.
    const NEAR_CHANCE: f64 = 0.1;
    modularity < NEAR_CHANCE
}

/// Whether a bound on the pairs of a graph is large enough to warn of.
pub fn is_enormous(pairs: u64, graph: &Graph) -> bool {
    /// A few gigabytes.
    const ENORMOUS: u64 = 100_000_000;
    /// Fewer are worth a warning where they dwarf the graph.
    const MANY: u64 = 10_000_000;
    const PAIRS_PER_EDGE: u64 = 100;
    pairs >= ENORMOUS.min(MANY.max(PAIRS_PER_EDGE * graph.edge_count() as u64))
}

/// How much of each side a comparison has left out, if anything. It is a warning where that is most of a side.
pub fn left_out_of_comparison(agreement: &Agreement, [first, second]: [&str; 2]) -> Option<Remark> {
    let Agreement { nodes, left_out, .. } = *agreement;
    if left_out == [0, 0] {
        return None;
    }
    let [of_first, of_second] = left_out.map(|count| format!("{count} of the {}", count + nodes));
    let finding = format!(
        "the figures are of the {nodes} node(s) that both cover, and leave out {of_first} in {first:?} and {of_second} \
         in {second:?}"
    );
    let is_warning = left_out.iter().any(|&count| count > nodes);
    Some(Remark { is_warning, kind: ProblemKind::Unused, file: None, line: None, finding, advice: Vec::new() })
}

/// A warning for each of our views that a check could not vouch for.
pub fn replaced_views(store: &Store) -> Result<Vec<String>> {
    let warning = |view| {
        format!(
            "{view} is not snndb's view but other SQL under its name, so what it shows was not checked; to get the view \
             back, drop or rename that, and run any command that writes"
        )
    };
    Ok(store.replaced_views()?.into_iter().map(warning).collect())
}

/// The first file whose author meant no direction, and whose links were kept as listed.
pub fn file_with_arbitrary_direction(subject: Subject<'_>) -> Result<Option<String>> {
    for source in subject.sources()? {
        let is_arbitrary = source.selection.is_some_and(|read| read.says_undirected && !read.is_two_way);
        if is_arbitrary && source.action != "remove" && !subject.is_symmetric()? {
            return Ok(Some(source.file));
        }
    }
    Ok(None)
}

/// The options that are set and would have made another graph of the files that a store was read from.
pub fn conflicts_with_import(store: &Store, options: &ReadOptions) -> Result<Vec<Setting>> {
    store.conflicts(options)
}

/// The options in which a file to add differs from those that were imported. A filter or a direction that holds for
/// one part of a graph only is seldom meant. [`Setting::MinWeight`] stands for any filter by weight. Each comes with
/// how the first import was read.
pub fn reading_differences<'a>(sources: &'a [Source], added: &Selection) -> Vec<(Setting, &'a Selection)> {
    let imports = sources.iter().filter(|source| source.action == "import");
    let imported: Vec<&Selection> = imports.filter_map(|source| source.selection.as_ref()).collect();
    let Some(&first) = imported.first() else { return Vec::new() };
    let filter = |selection: &Selection| (selection.min_weight, selection.max_weight, selection.abs_weight);
    let weights = first.weight_name().zip(added.weight_name());
    let [ends_then, ends_now] = [first, added].map(|selection| selection.end_names().unwrap_or(["source", "target"]));
    let are_swapped = ends_then == [ends_now[1], ends_now[0]] && !added.is_two_way;
    let have_other_prefixes = first.two_mode && added.two_mode && ends_then != ends_now;
    let checks = [
        (Setting::Source, are_swapped || have_other_prefixes),
        (Setting::MinWeight, filter(first) != filter(added)),
        (Setting::TwoMode, first.two_mode != added.two_mode),
        (Setting::Weight, weights.is_some_and(|(then, now)| !then.eq_ignore_ascii_case(now))),
        (Setting::Undirected, imported.iter().all(|selection| selection.is_two_way != added.is_two_way)),
    ];
    checks.into_iter().filter(|&(_, differs)| differs).map(|(setting, _)| (setting, first)).collect()
}

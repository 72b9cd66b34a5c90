//! When a result deserves a word of caution.

use super::voice::{Level, Term, Voice};
use crate::base::{Advice, Error, ProblemKind, Result, Setting, with_advice};
use crate::graph::{Graph, StrengthRule};
use crate::input::{Input, ReadOptions, Selection};
use crate::query::Source;
use crate::store::Store;

/// Warns of a whole graph in which there is nothing to count. A few links to add may have any shape. Fails where the
/// columns' names say too that the rows are points.
pub fn doubt_shape(input: &Input, options: &ReadOptions, voice: &dyn Voice) -> Result<()> {
    /// A handful of edges falls into two sides by chance.
    const FEWEST_EDGES: usize = 12;
    let graph = &input.graph;
    if !looks_like_coordinates(graph) {
        if graph.edge_count() >= FEWEST_EDGES && graph.is_two_sided() {
            voice.tell(Level::Warning, &has_no_triangle(input, voice));
        }
        return Ok(());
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
    let points = voice.spell(Term::Switch("points"));
    let warning =
        format!("hardly any two edges touch, and all names are numbers; if the rows are coordinates, pass {points}");
    voice.tell(Level::Warning, &warning);
    Ok(())
}

/// The wrong columns of a table seldom give a triangle either.
fn has_no_triangle(input: &Input, voice: &dyn Voice) -> String {
    let [pairs, similar] = ["pairs", "similar"].map(|name| voice.spell(Term::Question(name)));
    let mut warning = format!(
        "the graph has two sides and so no triangle, and no edge has a shared neighbour; for the nodes that share \
         neighbours, use {pairs} or {similar}"
    );
    if input.files.iter().any(|file| file.selection.has_ends_by_place) {
        let [source, target] = ["source", "target"].map(|name| voice.spell(Term::Option(name)));
        warning += &format!(
            "; the ends were taken only for coming first, so if they are in other columns, pass {source} and {target}"
        );
    }
    warning
}

/// Whole numbers for x and y seldom repeat, so most ends of edges are nodes with no other edge.
fn looks_like_coordinates(graph: &Graph) -> bool {
    const FEWEST_EDGES: usize = 100;
    let leaves = graph.crs.nodes().filter(|&node| graph.crs.degree(node) == 1).count();
    let ends = 2 * graph.edge_count();
    let is_number = |name: &str| name.parse::<f64>().is_ok();
    graph.edge_count() >= FEWEST_EDGES && 4 * leaves >= 3 * ends && graph.names.iter().all(is_number)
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

/// The options that are set and would have made another graph of the files that a store was read from.
pub fn conflicts_with_import(store: &Store, options: &ReadOptions) -> Result<Vec<Setting>> {
    store.conflicts(options)
}

/// A store's rule for strengths, what their weights were called at the import, and whether those lost their signs.
pub fn strengths_as_imported(store: &Store) -> Result<(Option<StrengthRule>, Option<String>, bool)> {
    let options = store.with_strengths_as_imported(&ReadOptions::default())?;
    Ok((options.strength, options.inherited.weight_name, options.abs_weight))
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

//! A look at what was read, for signs that it is not the graph that its author meant.

use super::problem::{Problem, excerpt};
use super::sink::Tally;
use super::{Input, ReadOptions, spreadsheet_damage};
use crate::base::Setting;
use crate::graph::{Graph, is_plain_integer};

/// Among fewer rows, any share comes about by chance.
const ROWS_FOR_A_SHARE: u64 = 20;

pub(super) fn of_file(tally: &Tally, options: &ReadOptions) -> Vec<Problem> {
    [counts_as_an_edge(tally), idle_filter(tally, options), many_zero_weights(tally)].into_iter().flatten().collect()
}

pub(super) fn of_graph(input: &Input, tallies: &[&Tally]) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(twice_spelled_number(&input.graph));
    warnings.extend(spreadsheet_damage::rounded_ids(&input.graph));
    let two_nouns = tallies.iter().find_map(|tally| tally.two_nouns.as_ref());
    warnings.extend(two_nouns.and_then(|names| two_nouns_share_numbers(input, names)));
    // Files that overlap repeat each other.
    let [tally] = tallies else { return warnings };
    // Only in an edge list can the wrong columns have been taken.
    if !tally.selection.source.is_empty() {
        warnings.extend(mostly_repeats(input, tally).or_else(|| mostly_self_links(tally)));
    }
    if tally.may_have_two_modes && two_nouns.is_none() {
        warnings.extend(sides_meet_by_chance(input));
    }
    warnings
}

fn two_nouns_share_numbers(input: &Input, [source, target]: &[String; 2]) -> Option<Problem> {
    if input.self_links == 0 && input.graph.keeps_sources_from_targets() {
        return None;
    }
    let finding = format!(
        "{} and {} seem to be two kinds of thing, and those with the same number were read as one node",
        excerpt(source),
        excerpt(target)
    );
    Some(Problem::ambiguous(finding).advise("to keep them apart", [Setting::TwoMode.to(true)]))
}

fn counts_as_an_edge(tally: &Tally) -> Option<Problem> {
    let (line, _) = tally.possible_counts.filter(|&(_, edges)| edges == tally.links.saturating_sub(1))?;
    let finding = format!("line {line} was read as an edge, but may give the numbers of nodes and edges");
    Some(Problem::ambiguous(finding).at(line).advise("if so", [Setting::Header.to(true)]))
}

/// A filter that keeps all or none was most likely meant for another scale, as 0.7 is for 0 to 1000.
fn idle_filter(tally: &Tally, options: &ReadOptions) -> Option<Problem> {
    let (least, greatest) = tally.weight_range?;
    let keeps_all = options.min_weight.is_none_or(|bound| bound <= least)
        && options.max_weight.is_none_or(|bound| bound >= greatest);
    let dropped = match tally.links {
        _ if keeps_all => "nothing",
        0 => "everything",
        _ => return None,
    };
    let (filter, setting) = match (options.min_weight, options.max_weight) {
        (Some(bound), None) => (format!("the least weight {bound}"), Setting::MinWeight),
        (None, Some(bound)) => (format!("the greatest weight {bound}"), Setting::MaxWeight),
        (low, high) => (format!("the range from {} to {}", low?, high?), Setting::MinWeight),
    };
    let finding = format!("{filter} dropped {dropped}, since the weights run from {least} to {greatest}");
    Some(Problem::unused(finding).advise("to filter on that scale", [setting.any()]))
}

/// A matrix that was melted into rows lists every pair, and gives 0 to those with no link.
fn many_zero_weights(tally: &Tally) -> Option<Problem> {
    const ONE_IN: u64 = 5;
    let (zeros, links) = (tally.zero_weights, tally.links);
    // A column of nothing but zeros tells no link from another.
    if links < ROWS_FOR_A_SHARE || zeros * ONE_IN < links || zeros == links {
        return None;
    }
    let finding = format!("{zeros} of the {links} pairs have a weight of exactly 0, and were read as links");
    Some(Problem::ambiguous(finding).advise("to drop them with a bound just above 0", [Setting::MinWeight.any()]))
}

fn mostly_repeats(input: &Input, tally: &Tally) -> Option<Problem> {
    let (rows, links) = (tally.links - tally.self_links, input.graph.link_count() as u64);
    if rows < ROWS_FOR_A_SHARE || links * 2 >= rows {
        return None;
    }
    let finding = format!(
        "most rows are repeats: {rows} gave only {links} link(s). That is usual in a log of events, and otherwise a sign \
         of the wrong columns"
    );
    Some(Problem::ambiguous(finding).advise("to choose others", [Setting::Source.any(), Setting::Target.any()]))
}

/// As where the second column is another name for the first. Where the ends are known, self-links may declare nodes.
fn mostly_self_links(tally: &Tally) -> Option<Problem> {
    let (rows, self_links) = (tally.links, tally.self_links);
    if !tally.has_ends_by_place || rows < ROWS_FOR_A_SHARE || self_links * 2 <= rows {
        return None;
    }
    let finding =
        format!("{self_links} of the {rows} rows link a node to itself, which is a sign of the wrong columns");
    Some(Problem::ambiguous(finding).advise("to choose others", [Setting::Source.any(), Setting::Target.any()]))
}

/// Where two kinds of thing are each numbered from the start, user 7 rates film 7, and two users rate each other's
/// numbers, just as often as chance has it. In one kind of node both are far rarer than that, or far commoner.
fn sides_meet_by_chance(input: &Input) -> Option<Problem> {
    const FEWEST_SELF_LINKS: u64 = 3;
    /// How far from what chance gives a count may be.
    const FACTOR: f64 = 3.0;
    /// One side's largest id is at least this many times the other's.
    const UNEQUAL_SIDES: f64 = 1.25;
    let graph = &input.graph;
    if input.self_links < FEWEST_SELF_LINKS || !graph.names.iter().all(is_plain_integer) {
        return None;
    }
    let (mut links, mut returned_links, mut paths) = (0.0, 0.0, 0.0);
    let (mut last_source, mut last_target) = (0, 0);
    for node in graph.crs.nodes() {
        let (mut outgoing, mut incoming) = (0.0, 0.0);
        for (_, direction) in graph.crs.directed_row(node) {
            outgoing += f64::from(direction.is_out());
            incoming += f64::from(direction.is_in());
            returned_links += f64::from(direction.is_out() && direction.is_in());
        }
        links += outgoing;
        paths += outgoing * incoming;
        last_source = if outgoing > 0.0 { node } else { last_source };
        last_target = if incoming > 0.0 { node } else { last_target };
    }
    let by_chance = paths / links;
    let self_links_fit = (by_chance / FACTOR..=by_chance * FACTOR).contains(&(input.self_links as f64));
    let returned_links_fit = returned_links <= FACTOR * by_chance * by_chance;
    let are_unequal =
        f64::from(last_source.max(last_target)) >= UNEQUAL_SIDES * f64::from(last_source.min(last_target));
    if !(self_links_fit && returned_links_fit && are_unequal) {
        return None;
    }
    let finding = format!(
        "sources run up to {} and targets up to {}, and their numbers meet only as chance would have it, so they may \
         be two kinds of thing that were merged",
        graph.name(last_source),
        graph.name(last_target)
    );
    Some(Problem::ambiguous(finding).advise("to keep them apart", [Setting::TwoMode.to(true)]))
}

/// A header of unknown names over named nodes reads as an edge that touches no other.
pub(super) fn stray_header(graph: &Graph, line: u64, pair: &[String; 2]) -> Option<Problem> {
    let is_leaf = |name: &String| graph.names.search(name).is_some_and(|id| graph.crs.degree(id) == 1);
    if graph.edge_count() <= 1 || !pair.iter().all(is_leaf) {
        return None;
    }
    let finding =
        format!("line {line} was read as an edge, but {} and {} are in no other", excerpt(&pair[0]), excerpt(&pair[1]));
    Some(Problem::ambiguous(finding).at(line).advise("if it is a header", [Setting::Header.to(true)]))
}

/// pandas writes a column of integers as 1.0, 2.0, ... once it has held a missing value.
fn twice_spelled_number(graph: &Graph) -> Option<Problem> {
    let mut wholes = graph.names.iter().filter_map(|name| name.strip_suffix(".0"));
    let whole = wholes.find(|whole| is_plain_integer(whole) && graph.names.search(whole).is_some())?;
    Some(Problem::ambiguous(format!(
        "\"{whole}\" and \"{whole}.0\" are two nodes, since names are text; if they are one, write all ids the same way"
    )))
}

/// `numpy.savetxt` writes 7 as 7.000000000000000000e+00 unless it is told otherwise.
pub(super) fn floats_as_names(graph: &Graph) -> Option<Problem> {
    let is_whole_float =
        |name: &str| name.contains('.') && name.parse::<f64>().is_ok_and(|number| number.fract() == 0.0);
    let first = graph.names.iter().next().filter(|_| graph.names.iter().all(is_whole_float))?;
    Some(Problem::ambiguous(format!(
        "the names are whole numbers written as floats, and were kept as that text, such as {}; to have integers, write \
         them so, in numpy with fmt='%d'",
        excerpt(first)
    )))
}

//! A look at the finished graph, for signs that it is not the one that its author meant.

use super::counts::ROWS_FOR_A_SHARE;
use super::node_names::twice_spelled_number;
use super::spreadsheet_damage;
use crate::base::Setting;
use crate::graph::is_plain_integer;
use crate::input::model::{Input, Problem, Tally, excerpt};

pub fn of_graph(input: &Input, tallies: &[&Tally]) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(twice_spelled_number(&input.graph));
    warnings.extend(spreadsheet_damage::rounded_ids(&input.graph));
    let two_nouns = tallies.iter().find_map(|tally| tally.leads.two_nouns.as_ref());
    warnings.extend(two_nouns.and_then(|names| two_nouns_share_numbers(input, names)));
    // Files that overlap repeat each other.
    let [tally] = tallies else { return warnings };
    // Only in an edge list can the wrong columns have been taken.
    if !tally.selection.source.is_empty() {
        warnings.extend(mostly_repeats(input, tally).or_else(|| mostly_self_links(tally)));
    }
    if tally.leads.may_have_two_modes && two_nouns.is_none() {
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
    if !tally.selection.has_ends_by_place || rows < ROWS_FOR_A_SHARE || self_links * 2 <= rows {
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

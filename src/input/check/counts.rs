//! A look at the counts of one file, for signs that it was not read as its author meant.

use crate::base::Setting;
use crate::input::model::{Problem, ReadOptions, Tally};

/// Among fewer rows, any share comes about by chance.
pub const ROWS_FOR_A_SHARE: u64 = 20;

pub fn of_file(tally: &Tally, options: &ReadOptions) -> Vec<Problem> {
    [counts_as_an_edge(tally), idle_filter(tally, options), many_zero_weights(tally)].into_iter().flatten().collect()
}

fn counts_as_an_edge(tally: &Tally) -> Option<Problem> {
    let (line, _) = tally.leads.possible_counts.filter(|&(_, edges)| edges == tally.links.saturating_sub(1))?;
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

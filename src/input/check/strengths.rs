//! Whether the input has numbers that could be kept as strengths, or that its strengths count twice.

use crate::base::Setting;
use crate::graph::StrengthRule;
use crate::input::model::{Input, Problem, Tally};

/// Repeats are many if there are so many, and one row in so many is one.
const FEWEST_REPEATS: u64 = 3;
const ROWS_PER_REPEAT: u64 = 10;

/// At most one note, about all the files together. A batch for a store is held to that store's rule, so `may_choose`
/// is false for it.
pub fn note(input: &Input, tallies: &[&Tally], may_choose: bool) -> Option<Problem> {
    let rows = tallies.iter().map(|tally| tally.links - tally.self_links).sum::<u64>();
    let edges = input.graph.edge_count() as u64;
    let lists_both_ways = edges > 0 && rows == 2 * edges && input.graph.link_count() as u64 == rows;
    if let Some(rule) = input.graph.strength_rule() {
        let finding = "every edge is listed twice, once from each end, and its strength counts both rows";
        let note =
            Problem::ambiguous(finding).advise("if the two say the same", [Setting::Strength.to(StrengthRule::Max)]);
        return (may_choose && lists_both_ways && rule == StrengthRule::Sum).then_some(note);
    }
    if let Some(weight) = tallies.iter().find_map(|tally| tally.ignored_weight.as_ref()) {
        let note = Problem::unused(format!("input weights ({weight}) are ignored, since SNN counts neighbours"))
            .advise("to keep only the strong edges", [Setting::MinWeight.any()]);
        return Some(if may_choose { offer_weights(note) } else { note });
    }
    let has_many_repeats = input.repeats >= FEWEST_REPEATS && input.repeats * ROWS_PER_REPEAT >= rows;
    if !may_choose {
        None
    } else if tallies.iter().any(|tally| tally.weight_range.is_some()) {
        Some(offer_weights(Problem::unused("the input weights only chose the edges")))
    } else if has_many_repeats && !lists_both_ways {
        let note = Problem::unused("a pair that is listed again is still one edge");
        Some(note.advise("to keep how often it is listed", [Setting::Strength.to(StrengthRule::Count)]))
    } else {
        None
    }
}

fn offer_weights(note: Problem) -> Problem {
    note.advise("to keep the weights as strengths", [Setting::Strength.to(StrengthRule::Max)])
}

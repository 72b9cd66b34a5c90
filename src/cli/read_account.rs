//! The account of what was read, kept and dropped.

use snndb::{Input, ReadOptions, StrengthRule};

use super::console::Console;
use super::wording::{self, count};

pub fn give(input: &Input, options: &ReadOptions, console: Console) {
    for file in &input.files {
        let read = match file.selection.points {
            Some(_) => count(input.graph.node_count() as u64, "point"),
            None => count(file.links, "pair"),
        };
        console.say(format_args!("Read {read} from {} ({})", file.name, file.reading));
    }
    if let Some(recall) = input.recall {
        console.say(format_args!("Recall {recall:.3}: the share of the true neighbours that were found, in a sample"));
    }
    let beyond_the_bounds = match (options.min_weight, options.max_weight) {
        (_, None) => " below --min-weight",
        (None, _) => " above --max-weight",
        _ => " outside --min-weight and --max-weight",
    };
    let graph = &input.graph;
    let dropped = [
        (input.self_links, "self-link", ""),
        (if graph.strength_rule().is_some() { 0 } else { input.repeats }, "repeat", ""),
        (input.weak_links, "pair", beyond_the_bounds),
        (input.outside_links, "pair", " with an id out of range"),
        (input.bad_lines, "bad line", ""),
        (input.skipped_rows, "skipped row", ""),
    ];
    let dropped: Vec<String> = dropped
        .iter()
        .filter(|(number, ..)| *number > 0)
        .map(|&(number, noun, why)| count(number, noun) + why)
        .collect();
    console.say(format_args!(
        "Kept {}, {} and {}; dropped {}",
        count(graph.node_count() as u64, "node"),
        count(graph.edge_count() as u64, "edge"),
        count(graph.link_count() as u64, "link"),
        if dropped.is_empty() { "nothing".into() } else { dropped.join(", ") }
    ));
    if let Some(rule) = graph.strength_rule() {
        let rows = match rule {
            StrengthRule::Max => "the largest weight of its rows",
            StrengthRule::Sum => "the sum of the weights of its rows",
            _ => "the number of its rows",
        };
        console.say(format_args!("Each edge's strength is {rows}"));
    }
    let keys: Vec<String> = input.attributes.keys().map(str::to_owned).collect();
    if !keys.is_empty() {
        console.say(format_args!("Found attributes of nodes: {}", wording::first_few(&keys)));
    }
    let (warnings, notes): (Vec<_>, Vec<_>) = input.remarks.iter().partition(|remark| remark.is_warning);
    for remark in notes.into_iter().chain(warnings) {
        console.remark(remark);
    }
}

//! Names that a spreadsheet has changed on its own: a long id that it rounded, or a gene that it took for a date.

use crate::graph::Graph;
use crate::input::model::{Alteration, AlteredCells, Problem, excerpt};

/// A warning for each kind of altered cell that has become a node.
pub fn among_names(altered: &AlteredCells, graph: &Graph) -> Vec<Problem> {
    if altered.is_empty() {
        return Vec::new();
    }
    let cell_of = |name: &str| altered.get_key_value(name).or_else(|| altered.get_key_value(without_side(name)));
    let cells: Vec<_> = graph.names.iter().filter_map(cell_of).collect();
    let kinds = [
        (Alteration::Date, "are dates among other cells", "a spreadsheet turns names such as MARCH1 into dates"),
        (Alteration::Rounded, "are numbers of 16 digits", "a spreadsheet keeps only 15, so ids may have merged"),
    ];
    let mut warnings = Vec::new();
    for (kind, what, why) in kinds {
        let of_kind = cells.iter().filter(|(_, (alteration, _))| *alteration == kind);
        if let Some((line, example)) = of_kind.clone().map(|(text, (_, line))| (*line, text)).min() {
            let (count, example) = (of_kind.count(), excerpt(example));
            let finding = format!("{count} name(s) {what}, such as {example} on line {line}; {why}; {REMEDY}");
            warnings.push(Problem::ambiguous(finding).at(line));
        }
    }
    warnings
}

const REMEDY: &str = "take the names from their source again, into a column that is formatted as text";

/// A warning of names such as `1.23457E+11`, each of which may stand for many ids.
pub fn rounded_ids(graph: &Graph) -> Option<Problem> {
    let mut rounded = graph.names.iter().map(without_side).filter(|name| has_lost_digits(name));
    let example = excerpt(rounded.next()?);
    let count = 1 + rounded.count();
    Some(Problem::ambiguous(format!(
        "{count} name(s) are rounded numbers, such as {example}, so different ids may have merged; a spreadsheet does \
         that to long ids; {REMEDY}"
    )))
}

/// In a two-mode graph, a name has its side and a colon in front.
fn without_side(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, own)| own)
}

/// Whether it is a number with an exponent that reaches beyond its digits.
fn has_lost_digits(name: &str) -> bool {
    let [b'1'..=b'9', b'.' | b',' | b'E' | b'e', ..] = name.as_bytes() else { return false };
    let Some((digits, exponent)) = name.split_once(['E', 'e']) else { return false };
    let decimals = digits.get(2..).unwrap_or_default();
    // `4E10` is an antibody.
    let is_spelled_as_a_number = exponent.starts_with('+') || !decimals.is_empty();
    is_spelled_as_a_number
        && decimals.bytes().all(|byte| byte.is_ascii_digit())
        && exponent.parse().is_ok_and(|exponent: usize| exponent > decimals.len())
}

//! A look at the names of the nodes, for those that are something else: a header, a list, a number in two spellings.

use super::doubts::Doubt;
use crate::base::Setting;
use crate::graph::{Graph, is_plain_integer};
use crate::input::model::{Leads, Problem, excerpt};
use crate::input::words::brackets;

/// Settles what the first rows of one file left in doubt.
pub fn of_leads(graph: &Graph, leads: &Leads) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(leads.possible_header.as_ref().and_then(|row| stray_header(graph, row)));
    warnings.extend(leads.possible_link.as_ref().and_then(|header| header_of_nodes(graph, header)));
    warnings.extend(leads.may_have_lists.then(|| list_as_a_name(graph)).flatten());
    warnings
}

/// A header of unknown names over named nodes reads as an edge that touches no other.
fn stray_header(graph: &Graph, (line, pair): &(u64, [String; 2])) -> Option<Problem> {
    let is_leaf = |name: &String| graph.names.search(name).is_some_and(|id| graph.crs.degree(id) == 1);
    if graph.edge_count() <= 1 || !pair.iter().all(is_leaf) {
        return None;
    }
    let finding =
        format!("line {line} was read as an edge, but {} and {} are in no other", excerpt(&pair[0]), excerpt(&pair[1]));
    Some(Problem::ambiguous(finding).at(*line).advise("if it is a header", [Setting::Header.to(true)]))
}

/// `mother,father` may be the first link of a graph of words.
fn header_of_nodes(graph: &Graph, (line, pair, rests_on_words): &(u64, [String; 2], bool)) -> Option<Problem> {
    let nodes: Vec<&String> = pair.iter().filter(|name| graph.names.search(name).is_some()).collect();
    if let [_, _] = nodes[..] {
        let warning = Problem::ambiguous(format!("line {line} was read as a header, but its names are nodes too"));
        return Some(warning.at(*line).advise("if it is an edge", [Setting::Header.to(false)]));
    }
    nodes.first().filter(|_| *rests_on_words).map(|name| Doubt::HEADER_WITH_A_NODE.at(*line, name, 1))
}

/// A cell of several targets becomes a node with one link into it, whose name is made of other nodes.
fn list_as_a_name(graph: &Graph) -> Option<Problem> {
    let is_node = |name: &str| graph.names.search(name).is_some();
    let is_only_a_target = |node: u32| graph.crs.directed_row(node).all(|(_, direction)| !direction.is_out());
    for node in graph.crs.nodes().filter(|&node| graph.crs.degree(node) == 1) {
        let name = graph.name(node);
        let Some(mark) = name.chars().find(|character| [',', ';', '|'].contains(character)) else { continue };
        let is_printed = name.starts_with("['") && name.ends_with("']");
        if is_only_a_target(node)
            && (is_printed || brackets::names_in(name, mark, true).filter(|piece| is_node(piece)).count() > 1)
        {
            let finding = format!("{} was read as one name, but seems to be a list of targets", excerpt(name));
            return Some(Problem::ambiguous(finding).advise("to take such cells apart", [Setting::Split.to(mark)]));
        }
    }
    None
}

/// pandas writes a column of integers as 1.0, 2.0, ... once it has held a missing value.
pub fn twice_spelled_number(graph: &Graph) -> Option<Problem> {
    let mut wholes = graph.names.iter().filter_map(|name| name.strip_suffix(".0"));
    let whole = wholes.find(|whole| is_plain_integer(whole) && graph.names.search(whole).is_some())?;
    Some(Problem::ambiguous(format!(
        "\"{whole}\" and \"{whole}.0\" are two nodes, since names are text; if they are one, write all ids the same way"
    )))
}

/// `numpy.savetxt` writes 7 as 7.000000000000000000e+00 unless it is told otherwise.
pub fn floats_as_names(graph: &Graph) -> Option<Problem> {
    let is_whole_float =
        |name: &str| name.contains('.') && name.parse::<f64>().is_ok_and(|number| number.fract() == 0.0);
    let first = graph.names.iter().next().filter(|_| graph.names.iter().all(is_whole_float))?;
    Some(Problem::ambiguous(format!(
        "the names are whole numbers written as floats, and were kept as that text, such as {}; to have integers, write \
         them so, in numpy with fmt='%d'",
        excerpt(first)
    )))
}

//! DIMACS files: a `p` line, then `e` lines for edges or `a` lines for arcs.

use super::lines::{significant_lines, whole_numbers};
use crate::graph::Key;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, check_declared, numbered_node, unexpected};

pub fn matches(sample: &Sample, _: bool) -> bool {
    significant_lines(sample, &[]).find(|line| !is_comment(line)).and_then(problem_line).is_some()
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with(['c', '%', '#'])
}

/// The declared numbers of nodes and edges.
fn problem_line(line: &str) -> Option<(u64, u64)> {
    let mut words = line.split_whitespace();
    let is_problem = words.next()? == "p"
        && ["edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td", "ds", "cep"]
            .contains(&words.next()?);
    match whole_numbers(words)?[..] {
        [nodes, edges] if is_problem => Some((nodes, edges)),
        _ => None,
    }
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let (problem_at, (nodes, declared)) = loop {
        let (number, line) =
            text.next_line()?.ok_or_else(|| Problem::malformed("it has no problem line and no edges"))?;
        if !is_comment(line) {
            let expected = || unexpected(line, "the problem line: p edge NODES EDGES").at(number);
            break (number, problem_line(line).ok_or_else(expected)?);
        }
    };
    check_declared(nodes, declared.saturating_mul(2), problem_at)?;
    let mut listed = 0;
    while let Some((number, line)) = text.next_line()? {
        // Besides comments, the lines for node values, geometry and generator settings hold no edge.
        if !is_comment(line) && !line.starts_with(['n', 'd', 'v', 'x']) {
            listed += 1;
            let result = read_edge(line, nodes, sink);
            sink.end_line(number, result)?;
        }
    }
    // Published files count an edge once or from both ends, whichever way they list it.
    if listed != declared {
        sink.tally.warnings.push(Problem::malformed(format!(
            "the problem line declares {declared} edges and the file lists {listed}; it may be cut short"
        )));
    }
    sink.declare_numbered(1, nodes, problem_at)
}

fn read_edge(line: &str, nodes: u64, sink: &mut Sink<'_>) -> LineResult<()> {
    let mut words = line.split_whitespace().peekable();
    // The PACE challenges leave the letter out.
    let kind = words.next_if(|word| word.parse::<u64>().is_err()).unwrap_or("e");
    if !["e", "a"].contains(&kind) {
        return Err(unexpected(line, "an edge (e FROM TO) or an arc (a FROM TO)"));
    }
    let (source, target) = (numbered_node(words.next(), nodes)?, numbered_node(words.next(), nodes)?);
    if let Some(strength) = sink.admit(words.last(), "the edges' values")? {
        sink.link(Key::integer(source), Key::integer(target), kind == "e", strength);
    }
    Ok(())
}

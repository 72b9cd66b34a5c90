//! METIS graph files: a header, then a line for each node that lists its neighbours.

use hashbrown::HashSet;

use super::lines::whole_numbers;
use crate::graph::Key;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{LineResult, Parsed, Problem, Sink, check_declared, numbered_node, trim, unexpected};

struct Header {
    nodes: u64,
    edges: u64,
    /// How many numbers (a size, weights) come before a node's neighbours.
    node_values: usize,
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Self> {
        let fields = whole_numbers(line.split_whitespace()).filter(|fields| (2..=4).contains(&fields.len()))?;
        let code = fields.get(2).copied().unwrap_or(0);
        let [sizes, node_weights, edge_weights] = [code / 100, code / 10 % 10, code % 10];
        let constraints = u16::try_from(fields.get(3).copied().unwrap_or(1).max(1)).ok()?;
        (sizes.max(node_weights).max(edge_weights) <= 1).then(|| Self {
            nodes: fields[0],
            edges: fields[1],
            node_values: (sizes + node_weights * u64::from(constraints)) as usize,
            has_edge_weights: edge_weights == 1,
        })
    }

    fn for_each_neighbor(
        &self,
        line: &str,
        mut visit: impl FnMut(u32, Option<&str>) -> LineResult<()>,
    ) -> LineResult<()> {
        let mut words = line.split_whitespace().skip(self.node_values);
        while let Some(word) = words.next() {
            let neighbor = numbered_node(Some(word), self.nodes)?;
            let weight = if self.has_edge_weights { words.next() } else { None };
            if self.has_edge_weights && weight.is_none() {
                return Err(Problem::malformed(format!("the neighbour {word:?} has no weight after it")));
            }
            visit(neighbor, weight)?;
        }
        Ok(())
    }
}

/// METIS has no signature, and its lines look like an edge list's. What gives it away is that the
/// lists mirror each other and fit the header.
pub fn matches(sample: &Sample, is_named_so: bool) -> bool {
    let mut lines = sample.lines().map(trim).filter(|line| !line.starts_with('%')).skip_while(|line| line.is_empty());
    let Some(header) = lines.next().and_then(Header::parse) else { return false };
    let lines: Vec<&str> = lines.collect();
    let widths: HashSet<usize> =
        lines.iter().map(|line| line.split_whitespace().count()).filter(|&width| width > 0).collect();
    if is_named_so && (widths.len() > 1 || widths.iter().any(|width| !(2..=3).contains(width))) {
        return true;
    }
    let mut pairs = HashSet::new();
    for (node, line) in (1..).zip(&lines) {
        let collect = |neighbor, _: Option<&str>| {
            if neighbor != node && pairs.insert((node, neighbor)) {
                Ok(())
            } else {
                Err("a neighbour is listed twice, or is the node itself".into())
            }
        };
        if header.for_each_neighbor(line, collect).is_err() {
            return false;
        }
    }
    let checkable: Vec<_> = pairs.iter().filter(|&&(_, neighbor)| neighbor as usize <= lines.len()).collect();
    let is_mirrored = checkable.iter().all(|&&(node, neighbor)| pairs.contains(&(neighbor, node)));
    let is_complete = sample.is_whole
        && !pairs.is_empty()
        && checkable.len() == pairs.len()
        && pairs.len() as u64 == header.edges.saturating_mul(2);
    // A file that is cut short, or longer than the sample, still shows itself by lines of many lengths.
    let has_many_lengths = widths.len() > 2;
    let is_seen_to_mirror = (is_named_so || !sample.is_whole) && checkable.len() > 2;
    // The first nodes of a large graph may list only later ones. If all have one degree, the header shows that too.
    let has_the_headers_degree =
        (pairs.len() as u64).saturating_mul(header.nodes) == header.edges.saturating_mul(2 * lines.len() as u64);
    let is_regular = !sample.is_whole && header.nodes > lines.len() as u64 && has_the_headers_degree;
    is_mirrored && (is_complete || has_many_lengths || is_seen_to_mirror || is_regular)
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let (header_line, header) = loop {
        let (number, line) =
            text.next_line()?.ok_or_else(|| Problem::malformed("it has no header line and no edges"))?;
        if !line.is_empty() && !line.starts_with('%') {
            let expected = || unexpected(line, "the METIS header: NODES EDGES [FORMAT [WEIGHTS]]").at(number);
            break (number, Header::parse(line).ok_or_else(expected)?);
        }
    };
    check_declared(header.nodes, header.edges.saturating_mul(2), header_line)?;
    let mut node = 0u32;
    let mut entries = 0u64;
    let mut imbalance = 0u64;
    while let Some((number, line)) = text.next_line()? {
        if line.starts_with('%') || (line.is_empty() && u64::from(node) == header.nodes) {
            continue;
        }
        if u64::from(node) == header.nodes {
            sink.end_line(
                number,
                Err(unexpected(line, &format!("the end of the file after the METIS header's {node} nodes"))),
            )?;
            continue;
        }
        node += 1;
        let result = header.for_each_neighbor(line, |neighbor, weight| {
            entries += 1;
            imbalance = imbalance.wrapping_add(fingerprint(node, neighbor)).wrapping_sub(fingerprint(neighbor, node));
            if node <= neighbor
                && let Some(strength) = sink.admit(weight, "the edges' weights")?
            {
                sink.link(Key::integer(node), Key::integer(neighbor), true, strength);
            }
            Ok(())
        });
        sink.end_line(number, result)?;
    }
    if entries != header.edges.saturating_mul(2) {
        let message = format!(
            "the METIS header declares {} edges, each listed from both ends, and the lists have {entries} entries, so the file may be cut short",
            header.edges
        );
        sink.inconsistent(header_line, &message)?;
    } else if imbalance != 0 {
        sink.inconsistent(header_line, "the lists under this METIS header give an edge from one end only")?;
    }
    sink.declare_numbered(1, header.nodes, header_line)
}

/// Summed over all entries and their reverses, this cancels only if the lists mirror each other.
fn fingerprint(from: u32, to: u32) -> u64 {
    let mixed = (u64::from(from) << 32 | u64::from(to)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

//! Holds the rows of an edge list to its `# Nodes: N Edges: M` header.

use crate::base::Setting;
use crate::graph::{Mark, is_plain_integer};
use crate::input::model::{Parsed, Problem, Sink};
use crate::input::plan::Counts;

pub struct Declared {
    pub counts: Counts,
    start: Mark,
    has_outside_id: bool,
    has_negative_id: bool,
}

impl Declared {
    /// `start` is where the file's links begin.
    pub fn new(counts: Counts, start: Mark) -> Self {
        Self { counts, start, has_outside_id: false, has_negative_id: false }
    }

    /// Whether the name is an id from 0 to N-1.
    pub fn admits(&mut self, name: &str) -> bool {
        let is_inside = is_plain_integer(name) && name.parse().is_ok_and(|id: u64| id < self.counts.nodes);
        self.has_outside_id |= !is_inside;
        self.has_negative_id |= name.starts_with('-') && is_plain_integer(name);
        is_inside
    }

    pub fn note_largest(&mut self, id: u32) {
        self.has_outside_id |= u64::from(id) >= self.counts.nodes;
    }

    pub fn finish(self, sink: &mut Sink<'_>) -> Parsed<()> {
        let (nodes, tally) = (self.counts.nodes, &mut sink.tally);
        let rows = tally.listed_links() + tally.bad_lines;
        if let Some(edges) = self.counts.edges.filter(|&edges| edges != rows) {
            tally.warnings.push(Problem::malformed(format!(
                "the header declares {edges} edges and the file has {rows} rows; it may be cut short"
            )));
        }
        if sink.options.strict_ids || !self.has_outside_id {
            return sink.declare_numbered(0, nodes, self.counts.line);
        }
        sink.tally.selection.kept_outside_ids = true;
        let distinct = sink.builder.distinct_nodes_since(self.start) as u64;
        let finding = match self.has_negative_id {
            true => "a negative id".to_owned(),
            false if distinct > nodes => format!("{distinct} distinct ids"),
            false => return Ok(()),
        };
        let warning = Problem::ambiguous(format!(
            "the header declares {nodes} nodes and the file has {finding}; all edges were kept"
        ));
        let purpose = format!("to drop those with an id outside 0..{}", nodes.saturating_sub(1));
        sink.tally.warnings.push(warning.advise(purpose, [Setting::StrictIds.to(true)]));
        Ok(())
    }
}

//! The rows of `clusters` and `communities`.

use snndb::{ClusterSummary, Result, Value};

use super::console::Console;
use super::destination::Destination;
use super::is_closed_pipe;

/// Fails at once if the rows could not be written, unless only because their reader has gone, as `head` does. That is
/// held back, so that the summary which follows the rows is still given.
pub fn holding_a_closed_pipe(written: Result<()>) -> Result<Result<()>> {
    match written {
        Err(error) if is_closed_pipe(&error) => Ok(Err(error)),
        other => other.map(Ok),
    }
}

/// Follows a list of so many members, if that has scrolled a terminal.
pub fn point_to_summary(members: usize, destination: &Destination, console: Console) {
    const SCREENFUL: usize = 40;
    if destination.is_terminal() && members > SCREENFUL {
        console.say("--summary lists a row for each instead, and -o FILE writes the rows to a file");
    }
}

/// `clusters` have their numbers, and `others` are in none.
pub fn write_members(clusters: &[(u32, Vec<String>)], others: &[String], destination: &mut Destination) -> Result<()> {
    destination.rows(&["node", "cluster", "size"], |rows| {
        for (number, members) in clusters {
            for node in members {
                rows.row(&[node.as_str().into(), (*number).into(), (members.len() as u64).into()])?;
            }
        }
        for node in others {
            rows.row(&[node.as_str().into(), Value::Null, Value::Null])?;
        }
        Ok(())
    })
}

pub fn write_summaries(
    summaries: impl Iterator<Item = (u32, ClusterSummary)>,
    destination: &mut Destination,
) -> Result<()> {
    destination.rows(&["cluster", "size", "inner_edges", "outer_edges", "top_nodes"], |rows| {
        for (number, summary) in summaries {
            let ClusterSummary { size, inner_edges, outer_edges, .. } = summary;
            let top_nodes = summary.top_nodes.join("; ");
            rows.row(&[number.into(), size.into(), inner_edges.into(), outer_edges.into(), top_nodes.as_str().into()])?;
        }
        Ok(())
    })
}

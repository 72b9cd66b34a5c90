use snndb::Labels;
use snndb::frontend::left_out_of_comparison;

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::upkeep::note_if_outdated;
use crate::cli::{Context, Outcome, rounding};

/// Measure how well two kept results or attributes agree, over the nodes that both cover
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: nodes, ari, nmi.

Example:
  snndb compare graph.db strong department")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// The name of a kept result or the key of an attribute; where it is both, saved:NAME or attribute:NAME
    #[arg(value_name = "A")]
    first: String,

    /// Another
    #[arg(value_name = "B")]
    second: String,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.query(Uses::Edges, &self.query, context, |subject, destination| {
            let first = subject.labels(&self.first)?;
            let second = subject.labels(&self.second)?;
            for labels in [&first, &second] {
                if let Labels::Saved(saved) = labels {
                    note_if_outdated(saved, context.console);
                }
            }
            let agreement = first.compare(&second)?;
            let round = destination.rounding(rounding::nearest);
            destination.rows(&["nodes", "ari", "nmi"], |rows| {
                rows.row(&[agreement.nodes.into(), round(agreement.ari), round(agreement.nmi)])
            })?;
            if let Some(remark) = left_out_of_comparison(&agreement, [&self.first, &self.second]) {
                context.console.remark(&remark);
            }
            Ok(())
        })
    }
}

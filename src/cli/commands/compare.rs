use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::{Context, Outcome};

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
        self.graph.ask(Uses::Edges, &self.query, context, |asker| asker.compare(&self.first, &self.second))
    }
}

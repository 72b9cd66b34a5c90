use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::shared_args::{NodeArg, TopArg};
use crate::cli::{Context, Outcome};

/// List the edges of one node, heaviest first
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: node, snn, jaccard, cosine.\n\nExamples:\n  snndb neighbors graph.db basil --top 5\n  snndb neighbors graph.db basil --shared-with onion"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    node: NodeArg,

    /// Only the neighbours that this other node has too
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    shared_with: Option<String>,

    #[command(flatten)]
    top: TopArg,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.ask(Uses::Edges, &self.query, context, |asker| {
            asker.neighbors(&self.node.name, self.shared_with.as_deref(), self.top.limit)
        })
    }
}

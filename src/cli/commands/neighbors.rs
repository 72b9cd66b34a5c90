use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::shared_args::{NodeArg, TopArg};
use crate::cli::{Context, Outcome};

/// List the edges of one node, heaviest first
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: node, snn, jaccard, cosine.\n\nExample:\n  snndb neighbors graph.db basil --top 5"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    node: NodeArg,

    #[command(flatten)]
    top: TopArg,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.ask(Uses::Edges, &self.query, context, |asker| asker.neighbors(&self.node.name, self.top.limit))
    }
}

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::shared_args::NodeArg;
use crate::cli::{Context, Outcome};

/// List the edges of one node, heaviest first
#[derive(clap::Args)]
#[command(after_help = "Output columns: node, snn, jaccard, cosine.\n\nExample:\n  snndb neighbors graph.db basil")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    node: NodeArg,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.query(Uses::Edges, &self.query, context, |subject, destination| {
            let neighbors = subject.neighbors(&self.node.name)?;
            let round = destination.rounding();
            destination.rows(&["node", "snn", "jaccard", "cosine"], |rows| {
                neighbors.iter().try_for_each(|other| {
                    rows.row(&[other.node.as_str().into(), other.snn.into(), round(other.jaccard), round(other.cosine)])
                })
            })
        })
    }
}

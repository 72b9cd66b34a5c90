use snndb::Via;

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::shared_args::{NodeArg, TopArg};
use crate::cli::{Context, Outcome};

/// List the nodes that share most neighbours with one node, adjacent or not
#[derive(clap::Args)]
#[command(after_help = "Output columns: node, shared, adjacent.\n\nExample:\n  snndb similar graph.db basil --top 10")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    node: NodeArg,

    #[command(flatten)]
    top: TopArg,

    /// Compare neighbours either way (any), link targets (out) or link sources (in)
    #[arg(long, default_value_t, value_parser = one_of(Via::ALL))]
    via: Via,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let uses = if self.via == Via::Any { Uses::Edges } else { Uses::Links };
        self.graph.ask(uses, &self.query, context, |asker| asker.similar(&self.node.name, self.via, self.top.limit))
    }
}

use snndb::{SimilarOptions, Similarity, Via};

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::shared_args::{NodeArg, TopArg};
use crate::cli::{Context, Outcome};

/// List the nodes that share most neighbours with one node, adjacent or not
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: node, shared, adjacent; with --by also score.\n\nExamples:\n  snndb similar graph.db basil --top 10\n  snndb similar graph.db basil --by adamic-adar --not-adjacent"
)]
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

    /// The score to rank by, which is then the last column [default: count]
    #[arg(long, value_name = "SCORE", value_parser = one_of(Similarity::ALL))]
    by: Option<Similarity>,

    /// Leave out the node's own neighbours
    #[arg(long)]
    not_adjacent: bool,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let uses = if self.via == Via::Any { Uses::Edges } else { Uses::Links };
        let Self { via, not_adjacent, .. } = self;
        let options = SimilarOptions { by: self.by.unwrap_or_default(), via, top: self.top.limit, not_adjacent };
        self.graph.ask(uses, &self.query, context, |asker| asker.similar(&self.node.name, options, self.by.is_some()))
    }
}

use snndb::Method;

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::shared_args::TopArg;
use crate::cli::{Context, Outcome};

/// Rank pages by their part in mutual links: pairs of pages that link to the same page
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: node, involvements. The total goes to stderr.\n\nExample:\n  snndb mutual web.db --top 10"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    top: TopArg,

    /// Count afresh, on compressed rows or on an N×N bit table (at most 20,000 nodes) [default: the stored counts]
    #[arg(long, value_parser = one_of(Method::ALL))]
    method: Option<Method>,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.ask(Uses::Links, &self.query, context, |asker| asker.mutual(self.method, self.top.limit))
    }
}

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::shared_args::ScoreArg;
use crate::cli::{Context, Outcome};

/// Show the number of clusters, their sizes and the modularity at each threshold
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: tau, clusters, clustered, largest, modularity.\n\nExample:\n  snndb sweep graph.db --by cosine --step 0.02"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    score: ScoreArg,

    /// The distance between thresholds [default: 1 for count and jp, else 0.05]
    #[arg(long, allow_negative_numbers = true)]
    step: Option<f64>,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        self.graph.ask(self.score.uses(), &self.query, context, |asker| asker.sweep(self.score.by, self.step))
    }
}

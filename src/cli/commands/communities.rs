use snndb::{CommunityOptions, Store};

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::{Context, Outcome};

/// Find a community for each node that has an edge, with nothing to tune
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: node, cluster, size; with --summary: cluster, size, inner_edges, outer_edges, top_nodes.

Examples:
  snndb communities graph.db --summary
  snndb communities graph.db --save groups -o groups.csv")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Maximise plain modularity at this resolution instead: 1 is the usual one, and more gives smaller groups
    #[arg(long, value_name = "X", allow_negative_numbers = true, value_parser = above_zero)]
    resolution: Option<f64>,

    /// List a row for each community instead
    #[arg(long)]
    summary: bool,

    /// Also keep the result in the store, in place of any of this name
    #[arg(long, value_name = "NAME")]
    save: Option<String>,

    #[command(flatten)]
    query: QueryArgs,
}

/// Refuses a bad value before a large file is read.
fn above_zero(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&number: &f64| number.is_finite() && number > 0.0).ok_or("it must be a number above 0")
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let options = CommunityOptions { resolution: self.resolution };
        let Some(name) = self.save.as_deref() else {
            return self.graph.ask(Uses::Edges, &self.query, context, |asker| {
                Ok(asker.communities(asker.subject.communities(&options)?, &options, self.summary))
            });
        };
        let keep = |store: &mut Store| store.save_communities(name, &options);
        self.graph.keep_and_ask((name, keep), Uses::Edges, &self.query, context, |asker, found| {
            Ok(asker.communities(found, &options, self.summary))
        })
    }
}

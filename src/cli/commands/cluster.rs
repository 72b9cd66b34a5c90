use snndb::frontend::{Answer, Asker, Subject, Tau};
use snndb::{ClusterMethod, Result};

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::shared_args::{NodeArg, ScoreArg};
use crate::cli::{Context, Outcome};

/// List the cluster of one node, or without --tau show its size at every threshold
#[derive(clap::Args)]
#[command(
    after_help = "Output columns: node. Without --tau: tau_min, tau_max, size.\n\nExample:\n  snndb cluster graph.db basil --tau 3"
)]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    #[command(flatten)]
    node: NodeArg,

    /// Follow the edges that score at least this; auto takes the best modularity
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: Option<String>,

    #[command(flatten)]
    score: ScoreArg,

    /// From the stored hierarchy, by breadth-first search, or by recursive SQL; the result is the same
    #[arg(long, default_value_t, value_parser = one_of(ClusterMethod::ALL))]
    method: ClusterMethod,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let tau = self.tau.as_deref().map(|tau| Tau::parse(tau, self.score.by, &context.console)).transpose()?;
        if self.method != ClusterMethod::Cte {
            return self.graph.ask(self.score.uses(), &self.query, context, |asker| self.answer(asker, tau));
        }
        self.graph.query_in_sql(self.score.uses(), &self.query, context, |store, destination| {
            destination.print(self.answer(context.asker(Subject::Store(store), destination.audience()), tau)?)
        })
    }

    fn answer<'a>(&self, asker: Asker<'a>, tau: Option<Tau>) -> Result<Answer<'a>> {
        match tau {
            Some(tau) => asker.cluster(&self.node.name, tau, self.method),
            None => asker.ladder(&self.node.name, self.score.by),
        }
    }
}

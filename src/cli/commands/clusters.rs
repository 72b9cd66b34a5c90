use snndb::Store;
use snndb::frontend::{ClusterRequest, Tau};

use crate::cli::graph_source::{GraphSource, QueryArgs, kept_as};
use crate::cli::reading::Uses;
use crate::cli::shared_args::ScoreArg;
use crate::cli::{Context, Outcome, usage};

/// List every cluster at a threshold, numbered from 1 by falling size
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: node, cluster, size; with --summary: cluster, size, inner_edges, outer_edges, top_nodes.

Examples:
  snndb clusters graph.db --tau 3 -o clusters.csv
  snndb clusters graph.db --tau 3 --save strong
  snndb clusters graph.db --by cosine --tau auto --summary")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Follow the edges that score at least this; auto takes the best modularity. Needed unless --saved is given
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: Option<String>,

    #[command(flatten)]
    score: ScoreArg,

    /// Leave out clusters of fewer nodes
    #[arg(long, value_name = "N")]
    min_size: Option<u32>,

    /// List the other nodes too, with cluster and size empty
    #[arg(long)]
    all: bool,

    /// Give each other node to the cluster that its edges' scores sum highest to; with --tau auto, also --refine
    #[arg(long)]
    attach: bool,

    /// Give the result of `snndb communities`, which is the same at every threshold
    #[arg(long)]
    refine: bool,

    /// Cluster only the nodes with N - 1 or more passing edges; a node with a passing edge to one joins it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), conflicts_with_all = ["attach", "refine"])]
    core: Option<u32>,

    /// List a row for each cluster instead
    #[arg(long, conflicts_with = "all")]
    summary: bool,

    /// Also keep the result in the store, in place of any of this name
    #[arg(long, value_name = "NAME")]
    save: Option<String>,

    /// List a kept result
    #[arg(long, value_name = "NAME", conflicts_with_all = ["tau", "by", "attach", "refine", "core", "save"])]
    saved: Option<String>,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let Self { min_size, all, attach, refine, core, summary, .. } = self;
        if let Some(name) = &self.saved {
            return self
                .graph
                .ask(Uses::Edges, &self.query, context, |asker| asker.saved(name, min_size, all, summary));
        }
        let Some(tau) = &self.tau else {
            let remedy = "pass --tau T, or --tau auto; `snndb sweep` shows what each threshold gives, and \
                `snndb communities` needs none";
            return Err(usage(remedy).into());
        };
        let tau = Tau::parse(tau, self.score.by, &context.console)?;
        let request = ClusterRequest { tau, min_size, all, attach, refine, core, summary };
        // Before a graph file is read.
        let (options, uses) = (request.options()?, self.score.uses());
        let Some(name) = self.save.as_deref() else {
            return self
                .graph
                .ask(uses, &self.query, context, |asker| asker.clusters(asker.subject.clusters(&options)?, request));
        };
        let keep = |store: &mut Store| Ok((store.save_clusters(name, &options)?, kept_as(name)));
        self.graph.keep_and_ask(keep, uses, &self.query, context, |asker, found| asker.clusters(found, request))
    }
}

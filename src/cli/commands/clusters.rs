use snndb::Value;

use crate::cli::console::count;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::shared_args::{ScoreArg, Tau, warn_if_no_structure};
use crate::cli::{Context, Outcome};

/// List every cluster at a threshold, numbered from 1 by falling size
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: node, cluster, size.

Examples:
  snndb clusters graph.db --tau 3 -o clusters.csv
  snndb clusters graph.db --by cosine --tau auto --attach")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Follow the edges that score at least this; auto takes the best modularity
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: String,

    #[command(flatten)]
    score: ScoreArg,

    /// Leave out clusters of fewer nodes
    #[arg(long, value_name = "N", default_value_t = 2)]
    min_size: u32,

    /// List the other nodes too, with cluster and size empty
    #[arg(long)]
    all: bool,

    /// Give each other node to the cluster that its edges' scores sum highest to; with --tau auto, also --refine
    #[arg(long)]
    attach: bool,

    /// Attach, then move nodes and merge or split clusters while that explains the graph better
    #[arg(long)]
    refine: bool,

    #[command(flatten)]
    query: QueryArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let tau = Tau::parse(&self.tau, self.score.by, context.console)?;
        let is_auto = matches!(tau, Tau::Auto(_));
        let mut options = tau.options();
        (options.min_size, options.all, options.attach) = (self.min_size, self.all, self.attach);
        options.refine = self.refine || (self.attach && is_auto);
        self.graph.query(Uses::Edges, &self.query, context, |store, destination| {
            let clustering = store.clusters(&options)?;
            let (tau, score) = (clustering.threshold.tau(), self.score.by);
            if is_auto {
                let again = if options.refine { " --refine" } else { "" };
                context
                    .console
                    .say(format_args!("Chose tau {tau} by {score}; --tau {tau}{again} gives the same clusters"));
                warn_if_no_structure(clustering.modularity, context.console);
            }
            match clustering.clusters.iter().map(Vec::len).sum::<usize>() as u64 {
                0 => context.console.note(format_args!(
                    "there is no cluster at tau {tau}; `snndb sweep` shows what each threshold gives"
                )),
                nodes => context.console.say(format_args!(
                    "{} with {}",
                    count(clustering.clusters.len() as u64, "cluster"),
                    count(nodes, "node")
                )),
            }
            destination.rows(&["node", "cluster", "size"], |rows| {
                for (members, number) in clustering.clusters.iter().zip(1u32..) {
                    members.iter().try_for_each(|node| {
                        rows.row(&[node.as_str().into(), number.into(), (members.len() as u64).into()])
                    })?;
                }
                clustering
                    .unclustered
                    .iter()
                    .try_for_each(|node| rows.row(&[node.as_str().into(), Value::Null, Value::Null]))
            })
        })
    }
}

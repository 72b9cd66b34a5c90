use snndb::{Clustering, Result, Value};

use crate::cli::console::Console;
use crate::cli::destination::Rows;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::Uses;
use crate::cli::shared_args::{ScoreArg, Tau, warn_if_no_structure};
use crate::cli::wording::count;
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
        let refine = self.refine || (self.attach && is_auto);
        let options = tau.options().min_size(self.min_size).all(self.all).attach(self.attach).refine(refine);
        let console = context.console;
        self.graph.query(Uses::Edges, &self.query, context, |store, destination| {
            let clustering = store.clusters(&options)?;
            if is_auto {
                let tau = clustering.threshold.tau();
                let again = if refine { " --refine" } else { "" };
                console.say(format_args!(
                    "Chose tau {tau} by {}; --tau {tau}{again} gives the same clusters",
                    self.score.by
                ));
                warn_if_no_structure(clustering.modularity, console);
            }
            summarise(&clustering, console);
            destination.rows(&["node", "cluster", "size"], |rows| write_members(&clustering, rows))
        })
    }
}

fn summarise(clustering: &Clustering, console: Console) {
    let nodes: usize = clustering.clusters.iter().map(Vec::len).sum();
    if nodes == 0 {
        let tau = clustering.threshold.tau();
        console.note(format_args!("there is no cluster at tau {tau}; `snndb sweep` shows what each threshold gives"));
    } else {
        let clusters = count(clustering.clusters.len() as u64, "cluster");
        console.say(format_args!("{clusters} with {}", count(nodes as u64, "node")));
    }
}

fn write_members(clustering: &Clustering, rows: &mut Rows<'_>) -> Result<()> {
    for (members, number) in clustering.clusters.iter().zip(1u32..) {
        for node in members {
            rows.row(&[node.as_str().into(), number.into(), (members.len() as u64).into()])?;
        }
    }
    for node in &clustering.unclustered {
        rows.row(&[node.as_str().into(), Value::Null, Value::Null])?;
    }
    Ok(())
}

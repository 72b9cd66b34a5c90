use snndb::frontend::{Subject, refines};
use snndb::{Clustering, Result};

use crate::cli::console::Console;
use crate::cli::destination::Destination;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::groups::{holding_a_closed_pipe, point_to_summary, write_members, write_summaries};
use crate::cli::reading::Uses;
use crate::cli::shared_args::ScoreArg;
use crate::cli::tau::{Tau, warn_if_no_structure};
use crate::cli::upkeep::note_if_outdated;
use crate::cli::wording::count;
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
        match (&self.saved, &self.tau) {
            (Some(name), _) => self.list_saved(name, context),
            (None, Some(tau)) => self.find(tau, context),
            (None, None) => Err(usage(
                "pass --tau T, or --tau auto; `snndb sweep` shows what each threshold gives, and `snndb communities` \
                 needs none",
            )
            .into()),
        }
    }

    fn find(&self, tau: &str, context: &Context) -> Outcome {
        let console = context.console;
        let tau = Tau::parse(tau, self.score.by, console)?;
        let is_auto = matches!(tau, Tau::Auto(_));
        let refine = refines(self.refine, self.attach, is_auto);
        let mut options =
            tau.options().min_size(self.min_size.unwrap_or(2)).all(self.all).attach(self.attach).refine(refine);
        options.core = self.core;
        // Before a graph file is read.
        options.check()?;
        // What is said of the rows comes after them, where a terminal still shows it.
        let write = |clustering: Clustering, subject: Subject<'_>, destination: &mut Destination| {
            let (clusters, tau) = (clustering.clusters.len(), clustering.threshold.tau());
            let nodes = clustering.clusters.iter().map(Vec::len).sum();
            let written = holding_a_closed_pipe(self.write(
                (1..).zip(clustering.clusters).collect(),
                &clustering.unclustered,
                subject,
                destination,
            ))?;
            if is_auto {
                let again = if refine { " --refine" } else { "" };
                let score = self.score.by;
                console.say(format_args!("Chose tau {tau} by {score}; --tau {tau}{again} gives the same clusters"));
                warn_if_no_structure(clustering.modularity, console);
            }
            if refine {
                console.note(
                    "these are the graph's communities, whatever tau is; `snndb communities` is quicker, and says more",
                );
            }
            if clusters == 0 {
                let size = self.min_size.map(|size| format!(" of {size} nodes or more")).unwrap_or_default();
                console.note(format_args!(
                    "there is no cluster{size} at tau {tau}; `snndb sweep` shows what each threshold gives"
                ));
            } else {
                self.say_how_many(clusters, nodes, destination, console);
            }
            written
        };

        match &self.save {
            None => self.graph.query(self.score.uses(), &self.query, context, |subject, destination| {
                write(subject.clusters(&options)?, subject, destination)
            }),
            Some(name) => self.graph.query_and_keep(self.score.uses(), &self.query, context, |store, destination| {
                let clustering = store.save_clusters(name, &options)?;
                let written = write(clustering, Subject::Store(store), destination);
                console.say(format_args!("Kept the result as {name:?}"));
                written
            }),
        }
    }

    fn list_saved(&self, name: &str, context: &Context) -> Outcome {
        self.graph.query(Uses::Edges, &self.query, context, |subject, destination| {
            let mut saved = subject.saved(name)?;
            saved.clusters.retain(|(_, members)| members.len() >= self.min_size.unwrap_or(1) as usize);
            let others = if self.all { subject.unclustered(&saved)? } else { Vec::new() };
            let clusters = std::mem::take(&mut saved.clusters);
            let (listed, nodes) = (clusters.len(), clusters.iter().map(|(_, members)| members.len()).sum());
            let written = holding_a_closed_pipe(self.write(clusters, &others, subject, destination))?;
            self.say_how_many(listed, nodes, destination, context.console);
            note_if_outdated(&saved, context.console);
            written
        })
    }

    fn say_how_many(&self, clusters: usize, nodes: usize, destination: &Destination, console: Console) {
        console.say(format_args!("{} with {}", count(clusters as u64, "cluster"), count(nodes as u64, "node")));
        if !self.summary {
            point_to_summary(nodes, destination, console);
        }
    }

    fn write(
        &self,
        clusters: Vec<(u32, Vec<String>)>,
        others: &[String],
        subject: Subject<'_>,
        destination: &mut Destination,
    ) -> Result<()> {
        if !self.summary {
            return write_members(&clusters, others, destination);
        }
        let (numbers, members): (Vec<u32>, Vec<Vec<String>>) = clusters.into_iter().unzip();
        write_summaries(numbers.into_iter().zip(subject.summarize(&members)?), destination)
    }
}

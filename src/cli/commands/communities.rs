use snndb::{Communities, CommunityOptions, Result};

use crate::cli::console::Console;
use crate::cli::destination::Destination;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::groups::{holding_a_closed_pipe, point_to_summary, write_members, write_summaries};
use crate::cli::reading::Uses;
use crate::cli::wording::count;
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
fn above_zero(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|&number: &f64| number.is_finite() && number > 0.0).ok_or("it must be a number above 0")
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let console = context.console;
        let options = CommunityOptions { resolution: self.resolution };
        match &self.save {
            None => self.graph.query(Uses::Edges, &self.query, context, |subject, destination| {
                self.write(subject.communities(&options)?, destination, console)
            }),
            Some(name) => self.graph.query_and_keep(Uses::Edges, &self.query, context, |store, destination| {
                let found = store.save_communities(name, &options)?;
                let written = self.write(found, destination, console);
                console.say(format_args!("Kept the result as {name:?}"));
                written
            }),
        }
    }

    fn write(&self, found: Communities, destination: &mut Destination, console: Console) -> Result<()> {
        let nodes: usize = found.clusters.iter().map(Vec::len).sum();
        let groups = count(found.clusters.len() as u64, "group");
        let written = if self.summary {
            write_summaries((1..).zip(found.summaries), destination)
        } else {
            write_members(&(1..).zip(found.clusters).collect::<Vec<_>>(), &[], destination)
        };
        let written = holding_a_closed_pipe(written)?;
        console.say(format_args!("{groups} with {}; modularity {:.3}", count(nodes as u64, "node"), found.modularity));
        if !self.summary {
            point_to_summary(nodes, destination, console);
        }
        if !found.has_structure {
            console.warn("the graph shows no more structure than chance would, so these groups mean little");
        } else if found.resolution != self.resolution {
            console.note(
                "the groups run into each other, as regions of a map do, so these are those of plain modularity; \
                 --resolution sets their scale",
            );
        }
        written
    }
}

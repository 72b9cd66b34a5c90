use snndb::{Basis, CommunityOptions, Store};

use crate::cli::graph_source::{GraphSource, QueryArgs, kept_as};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::{Context, Outcome};

/// Find a community for each node that has an edge, at any scale
#[derive(clap::Args)]
#[command(after_help = "\
Output columns: node, cluster, size; with --summary: cluster, size, inner_edges, outer_edges, top_nodes;
with --levels: level, clusters, median_size, largest, modularity, default.

Examples:
  snndb communities graph.db --summary
  snndb communities graph.db --levels
  snndb communities graph.db --max-size 50 --confidence
  snndb communities graph.db --by strength
  snndb communities graph.db --save groups -o groups.csv
  snndb communities graph.db --from groups --save groups --summary")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// List the nested levels instead, from a few broad groups at 1 down to tight ones
    #[arg(long, conflicts_with_all = ["level", "max_size", "confidence", "resolution", "summary"])]
    levels: bool,

    /// Give the groups of this level, in place of the default one
    #[arg(long, value_name = "L", allow_negative_numbers = true, value_parser = level_number)]
    level: Option<u32>,

    /// Split each group of more than N nodes, along the finer levels
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(1..))]
    max_size: Option<u32>,

    /// Add a column from 0 to 1: how surely the node belongs to its group; with --summary, the mean of the group
    #[arg(long)]
    confidence: bool,

    /// Maximise plain modularity at this resolution instead: 1 is the usual one, and more gives smaller groups
    #[arg(long, value_name = "X", allow_negative_numbers = true, value_parser = above_zero)]
    #[arg(conflicts_with_all = ["level", "max_size"])]
    resolution: Option<f64>,

    /// Carry on the communities that were kept under this name, at their scale and with their numbers
    #[arg(long, value_name = "NAME", conflicts_with_all = ["levels", "level", "max_size", "resolution"])]
    from: Option<String>,

    /// With strength, stronger edges count for more [default: edges, or with --from as it was kept]
    #[arg(long, value_name = "WHAT", value_parser = one_of(Basis::ALL))]
    by: Option<Basis>,

    /// List a row for each community instead
    #[arg(long)]
    summary: bool,

    /// Also keep the result in the store, in place of any of this name; with --levels, as NAME.1, NAME.2 and so on
    #[arg(long, value_name = "NAME")]
    save: Option<String>,

    #[command(flatten)]
    query: QueryArgs,
}

/// Refuses a bad value before a large file is read.
fn above_zero(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&number: &f64| number.is_finite() && number > 0.0).ok_or("it must be a number above 0")
}

/// Only the search knows how many there are, so it is left to refuse the others.
fn level_number(text: &str) -> Result<u32, &'static str> {
    text.parse().map_err(|_| "levels are numbered from 1, and --levels lists them")
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        if self.levels { self.list_levels(context) } else { self.list_groups(context) }
    }

    fn list_levels(self, context: &Context) -> Outcome {
        let basis = self.by.unwrap_or_default();
        let Some(name) = self.save.as_deref() else {
            return self
                .graph
                .ask(Uses::Edges, &self.query, context, |asker| Ok(asker.levels(asker.subject.levels(basis)?)));
        };
        let keep = |store: &mut Store| {
            let found = store.save_levels_by(name, basis)?;
            let (first, last) = (format!("{name}.1"), format!("{name}.{}", found.levels.len()));
            let kept =
                if first == last { kept_as(&first) } else { format!("Kept the levels as {first:?} to {last:?}") };
            Ok((found, kept))
        };
        self.graph.keep_and_ask(keep, Uses::Edges, &self.query, context, |asker, found| Ok(asker.levels(found)))
    }

    fn list_groups(self, context: &Context) -> Outcome {
        let Self { resolution, level, max_size, confidence, by, .. } = self;
        // Only the summary on stderr says which level the default is.
        let (start_from, skip_levels) = (self.from.clone(), context.console.is_quiet());
        let options = CommunityOptions { resolution, level, max_size, confidence, by, start_from, skip_levels };
        let Some(name) = self.save.as_deref() else {
            return self.graph.ask(Uses::Edges, &self.query, context, |asker| {
                Ok(asker.communities(asker.subject.communities(&options)?, &options, self.summary))
            });
        };
        let keep = |store: &mut Store| Ok((store.save_communities(name, &options)?, kept_as(name)));
        self.graph.keep_and_ask(keep, Uses::Edges, &self.query, context, |asker, found| {
            Ok(asker.communities(found, &options, self.summary))
        })
    }
}

use snndb::Method;

use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::read_account::note_arbitrary_direction;
use crate::cli::reading::Uses;
use crate::cli::shared_args::TopArg;
use crate::cli::wording::count;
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
        self.graph.query(Uses::Links, &self.query, context, |subject, destination| {
            let mutual = subject.mutual(self.method, self.top.to_find(destination))?;
            context.console.say(format_args!("Total: {}", count(mutual.total, "mutual link")));
            note_arbitrary_direction(subject, context.console)?;
            self.top.write(
                ["node", "involvements"],
                &mutual.pages,
                |(page, involvements)| [page.as_str().into(), (*involvements).into()],
                destination,
                context.console,
            )
        })
    }
}

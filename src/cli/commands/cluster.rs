use snndb::frontend::Subject;
use snndb::output::Format;
use snndb::{ClusterMethod, Result, Threshold};

use crate::cli::console::Console;
use crate::cli::destination::Destination;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::shared_args::{NodeArg, ScoreArg};
use crate::cli::tau::{Tau, tau_value};
use crate::cli::wording::count;
use crate::cli::{Context, Outcome, rounding};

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
        let console = context.console;
        let tau = self.tau.as_deref().map(|tau| Tau::parse(tau, self.score.by, console)).transpose()?;
        let answer = |subject: Subject<'_>, destination: &mut Destination| match tau {
            Some(tau) => self.write_members(subject, tau.threshold(subject, console)?, destination, console),
            None => self.write_ladder(subject, destination, console),
        };
        if self.method == ClusterMethod::Cte {
            let in_store =
                |store: &snndb::Store, destination: &mut Destination| answer(Subject::Store(store), destination);
            return self.graph.query_in_sql(self.score.uses(), &self.query, context, in_store);
        }
        self.graph.query(self.score.uses(), &self.query, context, answer)
    }

    fn write_members(
        &self,
        subject: Subject<'_>,
        threshold: Threshold,
        destination: &mut Destination,
        console: Console,
    ) -> Result<()> {
        let node = &self.node.name;
        let members = subject.cluster(node, threshold, self.method)?;
        destination
            .rows(&["node"], |rows| members.iter().try_for_each(|member| rows.row(&[member.as_str().into()])))?;
        let tau = threshold.tau();
        if members.is_empty() {
            console.note(format_args!(
                "{node:?} is in no cluster at tau {tau}; leave out --tau to see where it is in one"
            ));
        } else {
            console
                .say(format_args!("{} in the cluster of {node:?} at tau {tau}", count(members.len() as u64, "node")));
        }
        Ok(())
    }

    fn write_ladder(&self, subject: Subject<'_>, destination: &mut Destination, console: Console) -> Result<()> {
        let node = &self.node.name;
        let score = self.score.by;
        let ladder = subject.ladder(node, score)?;
        if ladder.is_empty() {
            console.note(format_args!("{node:?} has no edges, so it is in no cluster at any tau"));
        }
        let is_rounded = destination.format() == Format::Table && !score.is_whole();
        destination.rows(&["tau_min", "tau_max", "size"], |rows| {
            for rung in &ladder {
                let ends =
                    if is_rounded { rounding::range(rung.tau_min, rung.tau_max) } else { [rung.tau_min, rung.tau_max] };
                let [low, high] = ends.map(|tau| tau_value(score, tau));
                rows.row(&[low, high, rung.size.into()])?;
            }
            Ok(())
        })
    }
}

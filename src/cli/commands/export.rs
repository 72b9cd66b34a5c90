use snndb::frontend::Tau;
use snndb::output::{write_crs, write_graphml_with, write_matrix, write_mtx};
use snndb::{PairOptions, Via};

use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::shared_args::ScoreArg;
use crate::cli::{Context, Outcome, usage};

/// Write the edges, nodes, links or pairs, or the whole graph for another tool
#[derive(clap::Args)]
#[command(after_help = "\
Output columns:
  edges   source, target, snn, jaccard, cosine
  nodes   node, degree, triangles, involvements
  links   source, target
  pairs   source, target, shared, jaccard
  crs     node, row_ptr, col_idx, snn
  matrix  node, then one for each node

Examples:
  snndb export graph.db edges --tau 2 -o strong.csv
  snndb export graph.db pairs --via out --min-shared 3 -o pairs.csv
  snndb export graph.db graphml --tau 3 -o graph.graphml")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// What to write
    what: What,

    /// With edges, keep those that score at least this; with graphml, add each node's cluster
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: Option<String>,

    #[command(flatten)]
    score: ScoreArg,

    /// With graphml, add each node's cluster in this kept result
    #[arg(long, value_name = "NAME", conflicts_with_all = ["tau", "by"])]
    saved: Option<String>,

    #[command(flatten)]
    pairs: PairArgs,

    #[command(flatten)]
    query: QueryArgs,
}

#[derive(clap::Args, Default, PartialEq)]
struct PairArgs {
    /// With pairs, keep those that share at least so many neighbours [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    min_shared: Option<u32>,

    /// With pairs, compare neighbours either way (any), link targets (out) or link sources (in) [default: any]
    #[arg(long, value_parser = one_of(Via::ALL))]
    via: Option<Via>,

    /// With pairs, count each node among its own neighbours
    #[arg(long)]
    with_self: bool,
}

impl PairArgs {
    fn options(&self) -> PairOptions {
        let options = PairOptions::default().via(self.via.unwrap_or_default()).with_self(self.with_self);
        self.min_shared.map_or(options, |least| options.min_shared(least))
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum What {
    Edges,
    Nodes,
    Links,
    Pairs,
    Crs,
    Matrix,
    Graphml,
    Mtx,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let tau = self.tau.as_deref().map(|tau| Tau::parse(tau, self.score.by, &context.console)).transpose()?;
        if tau.is_some() && ![What::Edges, What::Graphml].contains(&self.what) {
            return Err(usage("--tau goes with `export DB edges` and `export DB graphml` only").into());
        }
        if self.saved.is_some() && self.what != What::Graphml {
            return Err(usage("--saved goes with `export DB graphml` only").into());
        }
        if self.pairs != PairArgs::default() && self.what != What::Pairs {
            return Err(usage("--min-shared, --via and --with-self go with `export DB pairs` only").into());
        }
        if self.query.output.has_format() && [What::Graphml, What::Mtx].contains(&self.what) {
            return Err(usage("graphml and mtx are formats of their own, so --format does not go with them").into());
        }
        let (output, graph) = (&self.query.output, &self.graph.path);
        let destination = match self.what {
            What::Graphml => output.open_for(OutputKind::GraphMl, graph, context)?,
            What::Mtx => output.open_for(OutputKind::MatrixMarket, graph, context)?,
            _ => output.open(graph, context)?,
        };
        let pairs = self.pairs.options();
        let counts_by_direction = self.what == What::Nodes || pairs.via != Via::Any;
        let uses = if counts_by_direction || self.what == What::Links { Uses::Links } else { self.score.uses() };
        self.graph.query_into(destination, uses, &self.query.reading, context, |subject, destination| {
            let asker = context.asker(subject, destination.audience());
            match self.what {
                What::Edges => destination.print(asker.edges(tau)?),
                What::Nodes => asker.caution_of_arbitrary_direction().and_then(|()| destination.print(asker.nodes())),
                What::Links => destination.print(asker.links()),
                What::Pairs => destination.print(asker.pairs(pairs)?),
                What::Crs => destination.results(|rows| write_crs(&*subject.weighted_graph()?, rows)),
                What::Matrix => destination.results(|rows| write_matrix(&*subject.weighted_graph()?, rows)),
                What::Mtx => write_mtx(&*subject.weighted_graph()?, destination.bytes()),
                What::Graphml => {
                    let weighted = subject.weighted_graph()?;
                    let options = asker.graphml_options(&weighted, tau, self.saved.as_deref())?;
                    write_graphml_with(&weighted, &options, destination.bytes())
                }
            }
        })
    }
}

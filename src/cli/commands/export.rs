use snndb::output::{write_crs, write_graphml_with, write_matrix, write_mtx};
use snndb::{Result, Score, Threshold};

use super::clusters::note_if_outdated;
use crate::cli::console::Console;
use crate::cli::destination::Destination;
use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::{Uses, note_arbitrary_direction};
use crate::cli::shared_args::{ScoreArg, Tau, announce_choice};
use crate::cli::subject::Subject;
use crate::cli::{Context, Outcome, usage};

/// Write the edges, nodes or links, or the whole graph for another tool
#[derive(clap::Args)]
#[command(after_help = "\
Output columns:
  edges   source, target, snn, jaccard, cosine
  nodes   node, degree, triangles, involvements
  links   source, target
  crs     node, row_ptr, col_idx, snn
  matrix  node, then one for each node

Examples:
  snndb export graph.db edges --tau 2 -o strong.csv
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
    query: QueryArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum What {
    Edges,
    Nodes,
    Links,
    Crs,
    Matrix,
    Graphml,
    Mtx,
}

impl Args {
    pub fn run(self, context: &Context) -> Outcome {
        let tau = self.tau.as_deref().map(|tau| Tau::parse(tau, self.score.by, context.console)).transpose()?;
        if tau.is_some() && ![What::Edges, What::Graphml].contains(&self.what) {
            return Err(usage("--tau goes with `export DB edges` and `export DB graphml` only").into());
        }
        if self.saved.is_some() && self.what != What::Graphml {
            return Err(usage("--saved goes with `export DB graphml` only").into());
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
        let uses = if matches!(self.what, What::Nodes | What::Links) { Uses::Links } else { Uses::Edges };
        self.graph.query_into(destination, uses, &self.query.reading, context, |subject, destination| {
            if self.what == What::Nodes {
                note_arbitrary_direction(subject, context.console)?;
            }
            match self.what {
                What::Edges => {
                    let threshold = tau.map(|tau| tau.threshold(subject, context.console)).transpose()?;
                    write_edges(subject, threshold.unwrap_or(Threshold::count(0)), destination)
                }
                What::Nodes => destination.rows(&["node", "degree", "triangles", "involvements"], |rows| {
                    subject.visit_nodes(|node| {
                        rows.row(&[
                            node.name.into(),
                            node.degree.into(),
                            node.triangles.into(),
                            node.involvements.into(),
                        ])
                    })
                }),
                What::Links => destination.rows(&["source", "target"], |rows| {
                    subject.visit_links(|source, target| rows.row(&[source.into(), target.into()]))
                }),
                What::Crs => destination.results(|rows| write_crs(&*subject.weighted_graph()?, rows)),
                What::Matrix => destination.results(|rows| write_matrix(&*subject.weighted_graph()?, rows)),
                What::Mtx => write_mtx(&*subject.weighted_graph()?, destination.bytes()),
                What::Graphml => write_graphml(subject, tau, self.saved.as_deref(), destination, context.console),
            }
        })
    }
}

fn write_edges(subject: Subject<'_>, threshold: Threshold, destination: &mut Destination) -> Result<()> {
    let round = destination.rounding();
    destination.rows(&["source", "target", "snn", "jaccard", "cosine"], |rows| {
        subject.visit_edge_batches(threshold, |edges| {
            rows.rows(edges, |edge| {
                let jaccard = round(edge.score(Score::Jaccard));
                let cosine = round(edge.score(Score::Cosine));
                [edge.source.into(), edge.target.into(), edge.snn.into(), jaccard, cosine]
            })
        })
    })
}

/// With the clusters at `tau`, or those that were kept as `saved`.
fn write_graphml(
    subject: Subject<'_>,
    tau: Option<Tau>,
    saved: Option<&str>,
    destination: &mut Destination,
    console: Console,
) -> Result<()> {
    let weighted = subject.weighted_graph()?;
    let mut clusters = None;
    if let Some(name) = saved {
        let saved = subject.saved(name)?;
        note_if_outdated(&saved, console);
        clusters = Some(saved.clusters);
    } else if let Some(tau) = tau {
        let clustering = weighted.clusters(&tau.options())?;
        if matches!(tau, Tau::Auto(_)) {
            announce_choice(clustering.threshold, clustering.modularity, console);
        }
        clusters = Some((1..).zip(clustering.clusters).collect());
    }
    write_graphml_with(&weighted, clusters.as_deref(), &*subject.attributes()?, destination.bytes())
}

use snndb::output::{write_crs, write_graphml_with, write_matrix, write_mtx};
use snndb::{ClusterOptions, Result, Score, Store, Threshold};

use super::clusters::note_if_outdated;
use crate::cli::destination::Destination;
use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::reading::{Uses, note_arbitrary_direction};
use crate::cli::shared_args::{ScoreArg, Tau};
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
        self.graph.query_into(destination, uses, &self.query.reading, context, |store, destination| {
            let threshold = tau.map(|tau| tau.threshold(store, context.console)).transpose()?;
            if self.what == What::Nodes {
                note_arbitrary_direction(store, context.console)?;
            }
            match self.what {
                What::Edges => write_edges(store, threshold.unwrap_or(Threshold::count(0)), destination),
                What::Nodes => destination.rows(&["node", "degree", "triangles", "involvements"], |rows| {
                    store.visit_nodes(|node| {
                        rows.row(&[
                            node.name.into(),
                            node.degree.into(),
                            node.triangles.into(),
                            node.involvements.into(),
                        ])
                    })
                }),
                What::Links => destination.rows(&["source", "target"], |rows| {
                    store.visit_links(|source, target| rows.row(&[source.into(), target.into()]))
                }),
                What::Crs => destination.results(|rows| write_crs(&store.weighted_graph()?, rows)),
                What::Matrix => destination.results(|rows| write_matrix(&store.weighted_graph()?, rows)),
                What::Mtx => write_mtx(&store.weighted_graph()?, destination.bytes()),
                What::Graphml => {
                    let weighted = store.weighted_graph()?;
                    let mut clusters = None;
                    if let Some(name) = &self.saved {
                        let saved = store.saved(name)?;
                        note_if_outdated(&saved, context.console);
                        clusters = Some(saved.clusters);
                    } else if let Some(threshold) = threshold {
                        clusters =
                            Some((1..).zip(weighted.clusters(&ClusterOptions::at(threshold))?.clusters).collect());
                    }
                    write_graphml_with(&weighted, clusters.as_deref(), &store.attributes()?, destination.bytes())
                }
            }
        })
    }
}

fn write_edges(store: &Store, threshold: Threshold, destination: &mut Destination) -> Result<()> {
    let round = destination.rounding();
    destination.rows(&["source", "target", "snn", "jaccard", "cosine"], |rows| {
        store.visit_edges(|edge| {
            if edge.score(threshold.score()) < threshold.tau() {
                return Ok(());
            }
            let jaccard = round(edge.score(Score::Jaccard));
            let cosine = round(edge.score(Score::Cosine));
            rows.row(&[edge.source.into(), edge.target.into(), edge.snn.into(), jaccard, cosine])
        })
    })
}

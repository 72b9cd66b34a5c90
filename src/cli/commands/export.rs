use clap::builder::PossibleValuesParser;
use snndb::frontend::Tau;
use snndb::output::{write_crs, write_matrix, write_mtx};
use snndb::{PairOptions, Part, Score, SimilarOptions, Similarity, Via};

use crate::cli::file_name::OutputKind;
use crate::cli::graph_source::{GraphSource, QueryArgs};
use crate::cli::keywords::one_of;
use crate::cli::reading::Uses;
use crate::cli::{Context, Outcome, usage};

const USUAL_TOP: usize = 10;

/// Write the edges, nodes, links, pairs or similar nodes, or the graph for another tool
#[derive(clap::Args)]
#[command(after_help = "\
Output columns:
  edges    source, target, snn, jaccard, cosine (links have the first two)
  nodes    node, degree, triangles, involvements
  pairs    source, target, shared, jaccard
  similar  node, rank, other, shared, score, adjacent
  crs      node, row_ptr, col_idx, snn
  matrix   node, then one for each node

Examples:
  snndb export graph.db edges --tau 2 -o strong.csv
  snndb export graph.db similar --top 5 --by adamic-adar --not-adjacent -o suggestions.csv")]
pub struct Args {
    #[command(flatten)]
    graph: GraphSource,

    /// Output
    what: What,

    /// With edges, the least score to keep; with graphml, add the clusters at it
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    tau: Option<String>,

    /// The score for --tau, or for similar to rank by [default: count]
    #[arg(long, value_name = "SCORE", value_parser = any_score())]
    by: Option<String>,

    /// A kept result, for --cluster; with graphml, add each node's cluster in it
    #[arg(long, value_name = "NAME")]
    saved: Option<String>,

    /// With edges, nodes, links or graphml, only this group of the --saved result
    #[arg(long, value_name = "N", requires = "saved")]
    cluster: Option<u32>,

    /// With the same, only this node, its neighbours, and what joins them
    #[arg(long, value_name = "NODE", allow_negative_numbers = true, conflicts_with = "cluster")]
    around: Option<String>,

    /// With pairs, keep those that share at least so many neighbours [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    min_shared: Option<u32>,

    /// With pairs, count each node among its own neighbours
    #[arg(long)]
    with_self: bool,

    /// Links for pairs or similar [default: any]
    ///
    /// Compare neighbours either way (any), link targets (out) or link sources (in).
    #[arg(long, value_parser = one_of(Via::ALL))]
    via: Option<Via>,

    /// With similar, how many others for each node [default: 10]
    #[arg(long, value_name = "K")]
    top: Option<usize>,

    /// With similar, leave out each node's own neighbours
    #[arg(long)]
    not_adjacent: bool,

    #[command(flatten)]
    query: QueryArgs,
}

fn any_score() -> PossibleValuesParser {
    let of_pairs = Similarity::ALL.iter().map(|score| score.name()).filter(|name| name.parse::<Score>().is_err());
    PossibleValuesParser::new(Score::ALL.iter().map(|score| score.name()).chain(of_pairs))
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum What {
    Edges,
    Nodes,
    Links,
    Pairs,
    Similar,
    Crs,
    Matrix,
    Graphml,
    Mtx,
}

impl Args {
    fn require_flags_to_fit(&self) -> Outcome {
        use What::{Edges, Graphml, Links, Mtx, Nodes, Pairs, Similar};
        let is_part = self.around.is_some() || self.cluster.is_some();
        let is_score_of_pairs = self.by.as_ref().is_some_and(|by| by.parse::<Score>().is_err());
        let rules: [(bool, &[What], &str); 7] = [
            (is_score_of_pairs, &[Similar], "adamic-adar and resource-allocation go with `export DB similar` only"),
            (self.tau.is_some(), &[Edges, Graphml], "--tau goes with `export DB edges` and `export DB graphml` only"),
            (
                is_part,
                &[Edges, Nodes, Links, Graphml],
                "--around and --cluster go with edges, nodes, links and graphml only",
            ),
            (
                self.saved.is_some() && self.cluster.is_none(),
                &[Graphml],
                "--saved goes with `export DB graphml` only, unless --cluster picks a group",
            ),
            (
                self.min_shared.is_some() || self.with_self,
                &[Pairs],
                "--min-shared and --with-self go with `export DB pairs` only",
            ),
            (self.via.is_some(), &[Pairs, Similar], "--via goes with `export DB pairs` and `export DB similar` only"),
            (
                self.top.is_some() || self.not_adjacent,
                &[Similar],
                "--top and --not-adjacent go with `export DB similar` only",
            ),
        ];
        if let Some((.., rule)) = rules.iter().find(|(is_given, fitting, _)| *is_given && !fitting.contains(&self.what))
        {
            return Err(usage(*rule).into());
        }
        if self.what == Graphml && self.saved.is_some() && (self.tau.is_some() || self.by.is_some()) {
            return Err(
                usage("--saved cannot be used with --tau or --by, since each gives the nodes their clusters").into()
            );
        }
        if self.query.output.has_format() && [Graphml, Mtx].contains(&self.what) {
            return Err(usage("graphml and mtx are formats of their own, so --format does not go with them").into());
        }
        Ok(())
    }

    pub fn run(self, context: &Context) -> Outcome {
        self.require_flags_to_fit()?;
        if self.by.is_some() && self.tau.is_none() && self.what != What::Similar {
            context.console.note("--by changes nothing here: it goes with --tau, or with `export DB similar`");
        }
        let by = self.by.as_deref().unwrap_or("count");
        let (score, similarity) = match self.what {
            What::Similar => (Score::Count, by.parse()?),
            _ => (by.parse()?, Similarity::Count),
        };
        let tau = self.tau.as_deref().map(|tau| Tau::parse(tau, score, &context.console)).transpose()?;
        let (output, graph) = (&self.query.output, &self.graph.path);
        let destination = match self.what {
            What::Graphml => output.open_for(OutputKind::GraphMl, graph, context)?,
            What::Mtx => output.open_for(OutputKind::MatrixMarket, graph, context)?,
            _ => output.open(graph, context)?,
        };
        let via = self.via.unwrap_or_default();
        let pairs = PairOptions { min_shared: self.min_shared.unwrap_or(1), via, with_self: self.with_self };
        let top = self.top.or(Some(USUAL_TOP));
        let similar = SimilarOptions { by: similarity, via, top, not_adjacent: self.not_adjacent };
        let cluster = self.saved.clone().zip(self.cluster).map(|(name, number)| Part::Cluster(name, number));
        let part = self.around.clone().map(Part::Around).or(cluster);

        let goes_by_direction =
            [What::Nodes, What::Links].contains(&self.what) || via != Via::Any || score == Score::Jp;
        let uses = if goes_by_direction { Uses::Links } else { Uses::Edges };
        self.graph.query_into(destination, uses, &self.query.reading, context, |subject, destination| {
            let (asker, part) = (context.asker(subject, destination.audience()), part.as_ref());
            match self.what {
                What::Edges => destination.print(asker.edges(tau, part)?),
                What::Nodes => {
                    asker.caution_of_arbitrary_direction().and_then(|()| destination.print(asker.nodes(part)?))
                }
                What::Links => destination.print(asker.links(part)?),
                What::Pairs => destination.print(asker.pairs(pairs)?),
                What::Similar => destination.print(asker.most_similar(similar)?),
                What::Crs => destination.results(|rows| write_crs(&*subject.weighted_graph()?, rows)),
                What::Matrix => destination.results(|rows| write_matrix(&*subject.weighted_graph()?, rows)),
                What::Mtx => write_mtx(&*subject.weighted_graph()?, destination.bytes()),
                What::Graphml => asker.write_graphml(tau, self.saved.as_deref(), part, destination.bytes()),
            }
        })
    }
}

//! Questions that list a whole graph. Their rows are streamed.

use super::asker::Asker;
use super::thresholds::Tau;
use crate::base::Result;
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::graph::Graph;
use crate::output::GraphmlOptions;
use crate::pairs::{PairOptions, Via};
use crate::snn::{Score, Threshold, WeightedGraph};

const ENDS: [(&str, Kind); 2] = [("source", Kind::Node), ("target", Kind::Node)];

impl<'a> Asker<'a> {
    pub fn nodes(self) -> Answer<'a> {
        let mut columns = vec![("node", Kind::Node)];
        columns.extend(["degree", "triangles", "involvements"].map(|name| (name, Kind::Integer)));
        Answer::new(&columns, move |rows| {
            self.subject.visit_nodes(|node| {
                rows.one(&[node.name.into(), node.degree.into(), node.triangles.into(), node.involvements.into()])
            })
        })
    }

    pub fn links(self) -> Answer<'a> {
        Answer::new(&ENDS, move |rows| {
            self.subject.visit_links(|source, target| rows.one(&[source.into(), target.into()]))
        })
    }

    pub fn attributes(self) -> Answer<'a> {
        Answer::new(&[("node", Kind::Node), ("key", Kind::Text), ("value", Kind::Any)], move |rows| {
            self.subject
                .attributes()?
                .iter()
                .try_for_each(|(node, key, value)| rows.one(&[node.into(), key.into(), value]))
        })
    }

    /// Those that pass `tau`, or all.
    pub fn edges(self, tau: Option<Tau>) -> Result<Answer<'a>> {
        let threshold = tau.map_or(Ok(Threshold::count(0)), |tau| self.threshold(tau))?;
        let columns = [ENDS[0], ENDS[1], ("snn", Kind::Integer), ("jaccard", Kind::Real), ("cosine", Kind::Real)];
        let audience = self.audience;
        Ok(Answer::new(&columns, move |rows| {
            self.subject.visit_edge_batches(threshold, |edges| {
                rows.each(edges, |edge| {
                    let [jaccard, cosine] =
                        [Score::Jaccard, Score::Cosine].map(|score| audience.score(edge.score(score)));
                    [edge.source.into(), edge.target.into(), edge.snn.into(), jaccard, cosine]
                })
            })
        }))
    }

    /// All pairs that share neighbours, adjacent or not.
    pub fn pairs(self, options: PairOptions) -> Result<Answer<'a>> {
        if options.via != Via::Any {
            self.caution_of_arbitrary_direction()?;
        }
        let audience = self.audience;
        Ok(Answer::new(&[ENDS[0], ENDS[1], ("shared", Kind::Integer), ("jaccard", Kind::Real)], move |rows| {
            let graph = self.subject.graph()?;
            let pairs = graph.pairs(&options)?;
            let bound = pairs.bound();
            if let Some((hub, holders)) = pairs.largest_hub().filter(|_| is_enormous(bound, &graph)) {
                let min_shared = self.voice.spell(Term::Option("min_shared"));
                let warning = format!(
                    "there may be up to {bound} pairs; the largest hub, {hub:?}, is a neighbour of {holders} nodes, and any two \
                     of those share it; for fewer, pass a higher {min_shared}, or remove the hubs"
                );
                self.voice.tell(Level::Warning, &warning);
            } else {
                self.voice.tell(Level::Summary, &format!("Listing at most {}", count(bound, "pair")));
            }
            pairs.visit_batches(|batch| {
                rows.each(batch, |pair| {
                    [pair.source.into(), pair.target.into(), pair.shared.into(), audience.score(pair.jaccard)]
                })
            })
        }))
    }

    /// With the attributes, and the clusters that were kept as `saved` or else those at `tau`.
    pub fn graphml_options(
        self,
        weighted: &WeightedGraph,
        tau: Option<Tau>,
        saved: Option<&str>,
    ) -> Result<GraphmlOptions> {
        let mut options =
            GraphmlOptions { attributes: self.subject.attributes()?.into_owned(), ..GraphmlOptions::default() };
        if let Some(name) = saved {
            let saved = self.subject.saved(name)?;
            self.caution_if_outdated(&saved);
            options.clusters = Some(saved.clusters);
        } else if let Some(tau) = tau {
            let clustering = weighted.clusters(&tau.options())?;
            if matches!(tau, Tau::Auto(_)) {
                self.announce_choice(clustering.threshold, clustering.modularity);
            }
            options.clusters = Some((1..).zip(clustering.clusters).collect());
        }
        Ok(options)
    }
}

/// Whether a bound on the pairs of a graph is large enough to warn of.
fn is_enormous(pairs: u64, graph: &Graph) -> bool {
    /// A few gigabytes.
    const ENORMOUS: u64 = 100_000_000;
    /// Fewer are worth a warning where they dwarf the graph.
    const MANY: u64 = 10_000_000;
    const PAIRS_PER_EDGE: u64 = 100;
    pairs >= ENORMOUS.min(MANY.max(PAIRS_PER_EDGE * graph.edge_count() as u64))
}

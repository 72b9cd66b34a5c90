//! Questions that list a whole graph, or a part of it. Their rows are streamed.

use std::io::Write;

use super::asker::{Asker, EDGE_FIGURES};
use super::groups::Numbered;
use super::thresholds::Tau;
use crate::base::{Result, Value};
use crate::frontend::answer::{Answer, Kind};
use crate::frontend::voice::{Level, Term, count};
use crate::graph::Graph;
use crate::output::{GraphmlOptions, write_graphml_of_part, write_graphml_with};
use crate::pairs::{PairOptions, Via};
use crate::query::{ClusterOptions, Clustering, Node, Part, SavedClustering, Subgraph};
use crate::snn::{Edge, Score, Threshold};

const ENDS: [(&str, Kind); 2] = [("source", Kind::Node), ("target", Kind::Node)];

impl<'a> Asker<'a> {
    pub fn nodes(self, part: Option<&Part>) -> Result<Answer<'a>> {
        let mut columns = vec![("node", Kind::Node)];
        columns.extend(["degree", "triangles", "involvements"].map(|name| (name, Kind::Integer)));
        let part = self.subgraph(part)?;
        Ok(Answer::new(&columns, move |rows| {
            let write = |node: Node<'_>| {
                rows.one(&[node.name.into(), node.degree.into(), node.triangles.into(), node.involvements.into()])
            };
            match &part {
                Some(part) => part.nodes().try_for_each(write),
                None => self.subject.visit_nodes(write),
            }
        }))
    }

    pub fn links(self, part: Option<&Part>) -> Result<Answer<'a>> {
        let part = self.subgraph(part)?;
        Ok(Answer::new(&ENDS, move |rows| {
            let mut write = |source: &str, target: &str| rows.one(&[source.into(), target.into()]);
            match &part {
                Some(part) => part.links().try_for_each(|(source, target)| write(source, target)),
                None => self.subject.visit_links(write),
            }
        }))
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
    pub fn edges(self, tau: Option<Tau>, part: Option<&Part>) -> Result<Answer<'a>> {
        let threshold = tau.map_or(Ok(Threshold::count(0)), |tau| self.threshold(tau))?;
        let columns = [&ENDS[..], &EDGE_FIGURES].concat();
        let (audience, part) = (self.audience, self.subgraph(part)?);
        let answer = Answer::new(&columns, move |rows| {
            self.visit_edges(threshold, part.as_ref(), |edges| {
                rows.each(edges, |edge| {
                    let [jaccard, cosine] =
                        [Score::Jaccard, Score::Cosine].map(|score| audience.score(edge.score(score)));
                    let strength = edge.strength().map_or(Value::Null, Value::Real);
                    [edge.source.into(), edge.target.into(), edge.snn.into(), jaccard, cosine, strength]
                })
            })
        });
        Ok(answer.with_last_column_if(self.subject.strength_rule()?.is_some()))
    }

    fn visit_edges(
        self,
        threshold: Threshold,
        part: Option<&Subgraph>,
        mut visit: impl FnMut(&[Edge<'_>]) -> Result<()>,
    ) -> Result<()> {
        match part {
            None => self.subject.visit_edge_batches(threshold, visit),
            // Only the whole graph knows this score.
            Some(part) if threshold.score() == Score::Jp => self.subject.visit_edge_batches(threshold, |edges| {
                let inside = edges.iter().filter(|edge| part.has_node(edge.source) && part.has_node(edge.target));
                visit(&inside.copied().collect::<Vec<_>>())
            }),
            Some(part) => {
                visit(&part.edges().filter(|edge| edge.score(threshold.score()) >= threshold.tau()).collect::<Vec<_>>())
            }
        }
    }

    fn subgraph(self, part: Option<&Part>) -> Result<Option<Subgraph>> {
        let subgraph = part.map(|part| self.subject.part(part)).transpose()?;
        if let Some(Part::Cluster(name, _)) = part {
            self.caution_if_outdated(&self.subject.keeper()?.saved_within(name, &Subgraph::default())?);
        }
        Ok(subgraph)
    }

    /// All pairs that share neighbours, adjacent or not.
    pub fn pairs(self, options: PairOptions) -> Result<Answer<'a>> {
        if options.via != Via::Any {
            self.caution_of_arbitrary_direction()?;
        }
        let audience = self.audience;
        Ok(Answer::new(&[ENDS[0], ENDS[1], ("shared", Kind::Integer), ("jaccard", Kind::Real)], move |rows| {
            let graph = self.subject.graph()?;
            let pairs = graph.pairs(&options)?.progress(self.progress_beside_rows());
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
    pub fn write_graphml(
        self,
        tau: Option<Tau>,
        saved: Option<&str>,
        part: Option<&Part>,
        writer: impl Write,
    ) -> Result<()> {
        let mut options = GraphmlOptions::default();
        let Some(part) = part else {
            let weighted = self.subject.weighted_graph()?;
            options.attributes = self.subject.attributes()?.into_owned();
            options.clusters =
                self.clusters_for_graphml(tau, saved, |name| self.subject.saved(name), |at| weighted.clusters(at))?;
            return write_graphml_with(&weighted, &options, writer);
        };
        let part = self.subject.part(part)?;
        options.attributes = self.subject.attributes_within(&part)?;
        let kept = |name: &str| self.subject.keeper()?.saved_within(name, &part);
        options.clusters = self.clusters_for_graphml(tau, saved, kept, |at| self.subject.clusters(at))?;
        write_graphml_of_part(&part, &options, writer)
    }

    fn clusters_for_graphml(
        self,
        tau: Option<Tau>,
        saved: Option<&str>,
        read: impl FnOnce(&str) -> Result<SavedClustering>,
        find: impl FnOnce(&ClusterOptions) -> Result<Clustering>,
    ) -> Result<Option<Numbered>> {
        if let Some(name) = saved {
            let saved = read(name)?;
            self.caution_if_outdated(&saved);
            return Ok(Some(saved.clusters));
        }
        let Some(tau) = tau else { return Ok(None) };
        let clustering = find(&tau.options())?;
        if matches!(tau, Tau::Auto(_)) {
            self.announce_choice(clustering.threshold, clustering.modularity);
        }
        Ok(Some((1..).zip(clustering.clusters).collect()))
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

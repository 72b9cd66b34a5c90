//! What a question is put to: a store, or a graph in memory.

use std::borrow::Cow;
use std::io::Write;
use std::sync::Arc;

use super::sources::sources_of;
use crate::base::{Error, Progress, Result};
use crate::cluster::{BestThreshold, Hierarchy, Rung, SweepRow, sweep};
use crate::community::Basis;
use crate::graph::{Attributes, Graph, StrengthRule, as_integer};
use crate::input::{FileReport, Input};
use crate::output::{ReportOpening, ReportOptions, write_report_with};
use crate::pairs::{MutualLinks, Similar, SimilarOptions};
use crate::points::{Coordinates, Points};
use crate::query::{
    Assignment, ClusterOptions, ClusterSummary, Clustering, Communities, CommunityOptions, GroupedPoints, Info,
    KeptLadder, Labels, Levels, NO_STORE, Neighbor, Node, Part, SavedClustering, Search, Source, Subgraph,
};
use crate::snn::{Edge, Method, Score, Threshold, WeightedGraph};
use crate::store::{ClusterMethod, Store, StoreOptions};

/// Both give the same answers.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Store(&'a Store),
    Memory(&'a GraphInMemory),
}

/// A graph that was read and weighed, and is kept in memory.
#[derive(Debug)]
pub struct GraphInMemory {
    pub weighted: WeightedGraph,
    attributes: Attributes,
    files: Vec<FileReport>,
    sources: Vec<Source>,
    progress: Progress,
    /// So that one search serves every level that is asked for.
    ladder: KeptLadder,
    coordinates: Option<Arc<Coordinates>>,
}

impl GraphInMemory {
    pub fn new(input: Input, options: &StoreOptions) -> Result<Self> {
        let sources = sources_of(&input);
        let attributes = input.attributes.within(&input.graph);
        let progress = options.progress.clone();
        let weighted = progress.phase("count", || input.graph.weigh(&options.count))?;
        let (files, coordinates) = (input.files, input.coordinates);
        Ok(Self { weighted, attributes, files, sources, progress, ladder: KeptLadder::default(), coordinates })
    }

    fn search(&self, basis: Basis) -> Result<Search<'_>> {
        Search::new(&self.weighted, basis, &self.ladder, &self.progress)
    }

    /// See [`Store::assign`]. `numbers` has the group of each node in name order, or 0.
    pub fn assign(&self, points: Points, numbers: &[u32]) -> Result<Vec<Assignment>> {
        let graph = self.weighted.graph();
        let Some(coordinates) = self.coordinates.as_ref().filter(|_| numbers.len() == graph.node_count()) else {
            return Err(Error::InvalidArgument("new points need a graph of points, with a group for each".into()));
        };
        let (recipe, voters) = (&coordinates.recipe, graph.crs.nodes().collect());
        GroupedPoints { graph, points: coordinates.to_points(graph), recipe, numbers, voters }
            .assign(points, &self.progress)
    }
}

/// For the questions that a store and a weighted graph take in the same words.
macro_rules! asked_alike {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $answer:ty;)*) => {$(
        pub fn $name(self, $($argument: $kind),*) -> Result<$answer> {
            match self {
                Self::Store(store) => store.$name($($argument),*),
                Self::Memory(held) => held.weighted.$name($($argument),*),
            }
        }
    )*};
}

impl<'a> Subject<'a> {
    asked_alike! {
        fn best_threshold(score: Score) -> BestThreshold;
        fn ladder(node: &str, score: Score) -> Vec<Rung>;
        fn neighbors(node: &str) -> Vec<Neighbor>;
        fn shared_neighbors(node: &str, other: &str) -> Vec<Neighbor>;
        fn similar_with(node: &str, options: &SimilarOptions) -> Vec<Similar>;
        fn part(part: &Part) -> Subgraph;
        fn visit_edge_batches(threshold: Threshold, visit: impl FnMut(&[Edge<'_>]) -> Result<()>) -> ();
        fn visit_links(visit: impl FnMut(&str, &str) -> Result<()>) -> ();
        fn visit_nodes(visit: impl FnMut(Node<'_>) -> Result<()>) -> ();
    }

    /// The rows of `sweep`, and that of `best_threshold`, from one hierarchy.
    pub fn sweep(self, score: Score, step: Option<f64>) -> Result<(Vec<SweepRow>, SweepRow)> {
        let levels = match self {
            Self::Store(store) => store.sweep_rows(score)?,
            Self::Memory(held) => Hierarchy::new(&held.weighted, score).levels,
        };
        Ok((sweep::on_grid(&levels, score, step)?, sweep::row_at(&levels, sweep::best_tau(&levels, score))))
    }

    pub fn cluster(self, node: &str, threshold: Threshold, method: ClusterMethod) -> Result<Vec<String>> {
        match self {
            Self::Store(store) => store.cluster(node, threshold, method),
            Self::Memory(held) => held.weighted.cluster(node, threshold),
        }
    }

    pub fn clusters(self, options: &ClusterOptions) -> Result<Clustering> {
        match self {
            Self::Store(store) => store.clusters(options),
            Self::Memory(held) => held.progress.phase("cluster", || held.weighted.clusters(options)),
        }
    }

    pub fn communities(self, options: &CommunityOptions) -> Result<Communities> {
        match self {
            Self::Store(store) => store.communities(options),
            Self::Memory(held) => held.search(options.by.unwrap_or_default())?.communities(options),
        }
    }

    pub fn levels(self, basis: Basis) -> Result<Levels> {
        match self {
            Self::Store(store) => store.levels_by(basis),
            Self::Memory(held) => Ok(held.search(basis)?.levels()),
        }
    }

    pub fn summarize(self, clusters: &[Vec<String>]) -> Result<Vec<ClusterSummary>> {
        match self {
            Self::Store(store) => store.summarize(clusters),
            Self::Memory(held) => held.weighted.graph().summarize(clusters),
        }
    }

    /// With a method, a store counts afresh.
    pub fn mutual(self, method: Option<Method>, top: Option<usize>) -> Result<MutualLinks> {
        match (self, method) {
            (Self::Store(store), None) => store.mutual(top),
            (Self::Store(store), Some(method)) => store.graph()?.mutual(method, top),
            (Self::Memory(held), method) => held.weighted.graph().mutual(method.unwrap_or_default(), top),
        }
    }

    /// A copy, to import or to add.
    pub fn to_input(self) -> Result<Input> {
        let held = match self {
            Self::Store(store) => return store.to_input(),
            Self::Memory(held) => held,
        };
        let (attributes, files, coordinates) = (held.attributes.clone(), held.files.clone(), held.coordinates.clone());
        Ok(Input { attributes, files, coordinates, ..Input::from(held.weighted.graph().clone()) })
    }

    /// Needs no weights.
    pub fn graph(self) -> Result<Cow<'a, Graph>> {
        match self {
            Self::Store(store) => store.graph().map(Cow::Owned),
            Self::Memory(held) => Ok(Cow::Borrowed(held.weighted.graph())),
        }
    }

    pub fn weighted_graph(self) -> Result<Cow<'a, WeightedGraph>> {
        match self {
            Self::Store(store) => store.weighted_graph().map(Cow::Owned),
            Self::Memory(held) => Ok(Cow::Borrowed(&held.weighted)),
        }
    }

    /// For a graph in memory, what a new store of it would say.
    pub fn info(self) -> Result<Info> {
        let held = match self {
            Self::Store(store) => return store.info(),
            Self::Memory(held) => held,
        };
        let mut info = held.weighted.info()?;
        info.format = crate::store::NEWEST_FORMAT;
        info.indexed = vec![Score::Count];
        info.attributes = held.attributes.keys().map(str::to_owned).collect();
        info.sources.clone_from(&held.sources);
        Ok(info)
    }

    pub fn sources(self) -> Result<Vec<Source>> {
        match self {
            Self::Store(store) => store.sources(),
            Self::Memory(held) => Ok(held.sources.clone()),
        }
    }

    pub fn strength_rule(self) -> Result<Option<StrengthRule>> {
        match self {
            Self::Store(store) => store.strength_rule(),
            Self::Memory(held) => Ok(held.weighted.graph().strength_rule()),
        }
    }

    pub fn is_symmetric(self) -> Result<bool> {
        match self {
            Self::Store(store) => store.is_symmetric(),
            Self::Memory(held) => Ok(held.weighted.graph().link_count() == 2 * held.weighted.graph().edge_count()),
        }
    }

    /// Whether every name is a plain integer that fits 64 bits.
    pub fn has_integer_names(self) -> Result<bool> {
        let graph = match self {
            Self::Store(store) => return store.has_integer_names(),
            Self::Memory(held) => held.weighted.graph(),
        };
        // Name order puts integers first, by value.
        let is_integer = |node| as_integer(graph.name(node)).is_some();
        Ok(graph.crs.nodes().next_back().is_none_or(|last| is_integer(0) && is_integer(last)))
    }

    pub fn attributes(self) -> Result<Cow<'a, Attributes>> {
        match self {
            Self::Store(store) => store.attributes().map(Cow::Owned),
            Self::Memory(held) => Ok(Cow::Borrowed(&held.attributes)),
        }
    }

    pub(super) fn attributes_within(self, part: &Subgraph) -> Result<Attributes> {
        let held = match self {
            Self::Store(store) => return store.attributes_within(part),
            Self::Memory(held) => held,
        };
        let mut attributes = Attributes::default();
        for (node, key, value) in held.attributes.iter().filter(|(node, ..)| part.has_node(node)) {
            attributes.insert(node, key, value);
        }
        Ok(attributes)
    }

    pub(super) fn progress(self) -> &'a Progress {
        match self {
            Self::Store(store) => &store.options.progress,
            Self::Memory(held) => &held.progress,
        }
    }

    pub fn labels(self, name: &str) -> Result<Labels> {
        match self {
            Self::Store(store) => store.labels(name),
            Self::Memory(held) => Labels::of_attribute(&held.attributes, name),
        }
    }

    pub fn saved(self, name: &str) -> Result<SavedClustering> {
        self.keeper()?.saved(name)
    }

    pub fn unclustered(self, saved: &SavedClustering) -> Result<Vec<String>> {
        self.keeper()?.unclustered(saved)
    }

    /// With all the kept results and attributes.
    pub fn write_report(
        self,
        title: &str,
        opening: Option<ReportOpening>,
        coordinates: Option<[String; 2]>,
        writer: impl Write,
    ) -> Result<()> {
        let mut options = ReportOptions { title: title.to_owned(), opening, coordinates, ..ReportOptions::default() };
        if let Some(ReportOpening::Saved(name)) = &options.opening {
            // A wrong name fails before the graph is loaded.
            options.saved.push(self.saved(name)?);
        }
        match self {
            Self::Store(store) => {
                options.progress = store.options.progress.clone();
                for name in store.info()?.saved {
                    if options.saved.first().is_none_or(|opened| opened.name != name) {
                        options.saved.push(store.saved(&name)?);
                    }
                }
            }
            Self::Memory(held) => options.progress = held.progress.clone(),
        }
        options.attributes = self.attributes()?.into_owned();
        write_report_with(&*self.weighted_graph()?, &options, writer)
    }

    pub(super) fn keeper(self) -> Result<&'a Store> {
        match self {
            Self::Store(store) => Ok(store),
            Self::Memory(_) => Err(Error::InvalidArgument(NO_STORE.into())),
        }
    }
}

//! Communities, their levels and the figures of clusters, for which the graph is loaded.

use rusqlite::Connection;

use crate::base::Result;
use crate::community::Basis;
use crate::query::{ClusterSummary, Communities, CommunityOptions, KeptLadder, Lasting, Levels, Search};
use crate::store::fault::StoreResult;
use crate::store::tables::load;
use crate::store::tables::trails::Start;
use crate::store::{Store, StoreOptions};

impl Store {
    /// See [`WeightedGraph::communities`](crate::WeightedGraph::communities).
    ///
    /// ```
    /// let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")];
    /// let store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// assert_eq!(store.communities(&Default::default())?.clusters, [["a", "b", "c"], ["d", "e", "f"]]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there, and also [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors). For a
    /// result to [start from](CommunityOptions::start_from()): [`Error::UnknownLabels`](crate::Error::UnknownLabels),
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if it is not one of communities, and
    /// [`Error::NothingMatches`](crate::Error::NothingMatches) if none of its nodes is left.
    pub fn communities(&self, options: &CommunityOptions) -> Result<Communities> {
        self.read(|db| communities(db, options, &self.options))
    }

    /// See [`WeightedGraph::levels`](crate::WeightedGraph::levels).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")];
    /// # let store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let finest = store.levels()?.levels.pop().unwrap();
    /// assert_eq!((finest.clusters, finest.largest), (2, 3));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
    pub fn levels(&self) -> Result<Levels> {
        self.levels_by(Basis::Edges)
    }

    /// See [`WeightedGraph::levels_by`](crate::WeightedGraph::levels_by).
    ///
    /// # Errors
    /// As there, and those of [`levels`](Self::levels).
    pub fn levels_by(&self, basis: Basis) -> Result<Levels> {
        self.read(|db| with_search(db, basis, &self.options, |search| Ok(search.levels())))
    }

    /// See [`Graph::summarize`](crate::Graph::summarize).
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let clustering = store.clusters(&snndb::ClusterOptions::at(snndb::Threshold::count(1)))?;
    /// assert_eq!(store.summarize(&clustering.clusters)?[0].outer_edges, 1);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there, and also the [store errors](Store#errors).
    pub fn summarize(&self, clusters: &[Vec<String>]) -> Result<Vec<ClusterSummary>> {
        self.read(|db| Ok(load::graph(db, &self.options)?.0.summarize(clusters)?))
    }
}

fn communities(db: &Connection, options: &CommunityOptions, store: &StoreOptions) -> StoreResult<Communities> {
    options.require_valid()?;
    match &options.start_from {
        Some(name) => carry_on(db, name, options, store, None),
        None => with_search(db, options.by.unwrap_or_default(), store, |search| Ok(search.communities(options)?)),
    }
}

type Keep<'a> = &'a dyn Fn(&Lasting<'_>) -> StoreResult<()>;

/// The communities that start from the result `name`. `keep` gets them as a result of their own.
pub(crate) fn carry_on(
    db: &Connection,
    name: &str,
    options: &CommunityOptions,
    store: &StoreOptions,
    keep: Option<Keep<'_>>,
) -> StoreResult<Communities> {
    let start = Start::read(db, name)?;
    let is_current = start.head.is_current;
    let (mut graph, _) = load::graph(db, store)?;
    let with_edges = graph.crs.nodes_with_edges();
    if with_edges.len() < graph.node_count() {
        graph = graph.of_nodes(&with_edges);
    }
    let earlier = store.progress.phase("read", || start.in_graph(db, &graph))?;
    let (found, make_lasting) = earlier.carry_on(is_current, options, &store.progress)?;
    if let Some(keep) = keep {
        keep(&make_lasting())?;
    }
    Ok(found)
}

pub(crate) fn with_search<T>(
    db: &Connection,
    basis: Basis,
    store: &StoreOptions,
    ask: impl FnOnce(Search<'_>) -> StoreResult<T>,
) -> StoreResult<T> {
    let weighted = load::weighted_graph(db, store)?;
    ask(Search::new(&weighted, basis, &KeptLadder::default(), &store.progress)?)
}

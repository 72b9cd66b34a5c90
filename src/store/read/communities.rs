//! Communities, their levels and the figures of clusters, for which the graph is loaded.

use rusqlite::Connection;

use crate::base::Result;
use crate::query::{ClusterSummary, Communities, CommunityOptions, KeptLadder, Levels, Search};
use crate::store::fault::StoreResult;
use crate::store::tables::load;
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
    /// As there, and also [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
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
        self.read(|db| levels(db, &self.options))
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

pub(crate) fn communities(
    db: &Connection,
    options: &CommunityOptions,
    store: &StoreOptions,
) -> StoreResult<Communities> {
    options.require_valid()?;
    let weighted = load::weighted_graph(db, store)?;
    Ok(Search::new(&weighted, &KeptLadder::default(), &store.progress).communities(options)?)
}

pub(crate) fn levels(db: &Connection, store: &StoreOptions) -> StoreResult<Levels> {
    let weighted = load::weighted_graph(db, store)?;
    Ok(Search::new(&weighted, &KeptLadder::default(), &store.progress).levels())
}

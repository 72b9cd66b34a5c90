//! Stores what makes queries quick: hierarchies of clusters, the index on the weights, and copies of names.

use rusqlite::Connection;

use super::compute;
use crate::base::Result;
use crate::cluster::Hierarchy;
use crate::snn::Score;
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::store::tables::figures::Figures;
use crate::store::tables::{hierarchies, load, name_copies};
use crate::store::{Store, StoreOptions};

impl Store {
    /// Stores the hierarchy of clusters for a score, which makes its queries quick. From then on
    /// [`compute`](Self::compute) rebuilds it too.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// use snndb::Score;
    ///
    /// store.index(Score::Cosine)?;
    /// assert_eq!(store.info()?.indexed, [Score::Count, Score::Cosine]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsCompute`](crate::Error::NeedsCompute), and those of `compute`.
    pub fn index(&mut self, score: Score) -> Result<()> {
        let options = self.options.clone();
        self.write(|db| build(db, &[score], &options))
    }

    /// Rebuilds each hierarchy that an update has set aside, and returns their scores.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// use snndb::{Graph, Score, Store, StoreOptions};
    ///
    /// let mut store = Store::temporary(Graph::from_links(links)?, &StoreOptions::default().index(false))?;
    /// store.add(Graph::from_links([("d", "a")])?)?;
    /// assert_eq!(store.restore_hierarchies()?, [Score::Count]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`index`](Self::index).
    pub fn restore_hierarchies(&mut self) -> Result<Vec<Score>> {
        let options = self.options.clone();
        self.write(|db| restore(db, &options))
    }

    /// Indexes the edges by weight, for SQL that orders or filters the view `edges` by `snn`. Every later change
    /// keeps the index current. It makes a query that reads all edges slower.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.index_weights()?;
    /// assert!(store.info()?.weights_indexed);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn index_weights(&mut self) -> Result<()> {
        let progress = self.options.progress.clone();
        self.write(|db| {
            if migrate::has_weights_index(db)? {
                return Ok(());
            }
            lock_out_readers(db, &progress)?;
            progress.phase("index", || migrate::add_weights_index(db))
        })
    }

    /// Copies every name into the rows of the edges, for SQL that reads or filters the second name of a view. Without
    /// this only short names are copied, and the others are looked up row by row. Every later change keeps the
    /// copies, which can make the file several times as large. The weights are counted again on the way.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.index_names()?;
    /// assert!(store.info()?.names_indexed);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`compute`](Self::compute).
    pub fn index_names(&mut self) -> Result<()> {
        let options = self.options.clone();
        self.write(|db| {
            if name_copies::are_all_copied(db)? {
                return Ok(());
            }
            let (graph, _) = load::graph(db, &options)?;
            name_copies::copy_all(db)?;
            compute::weigh_and_save(db, graph, &compute::kept_scores(db, &[])?, &options)
        })
    }
}

pub(super) fn restore(db: &Connection, options: &StoreOptions) -> StoreResult<Vec<Score>> {
    let mut set_aside = Vec::new();
    for score in compute::kept_scores(db, &[])? {
        if hierarchies::current(db, score)?.is_none() {
            set_aside.push(score);
        }
    }
    if !set_aside.is_empty() {
        build(db, &set_aside, options)?;
    }
    Ok(set_aside)
}

fn build(db: &Connection, scores: &[Score], options: &StoreOptions) -> StoreResult<()> {
    let figures = Figures::require(db)?;
    if figures.ordered_nodes != figures.nodes {
        // Clusters are numbered by node id, so ids must be back in name order first.
        return compute::recount(db, &compute::kept_scores(db, scores)?, options);
    }
    let weighted = load::weighted_graph(db, options)?;
    let build_all = || scores.iter().map(|&score| Hierarchy::new(&weighted, score)).collect();
    let trees: Vec<Hierarchy> = options.progress.phase("hierarchy", build_all);
    lock_out_readers(db, &options.progress)?;
    options.progress.phase("index", || trees.iter().try_for_each(|tree| hierarchies::save(db, &weighted.graph, tree)))
}

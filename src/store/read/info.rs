//! What a store holds and where it came from.

use rusqlite::Connection;

use crate::base::Result;
use crate::graph::{StrengthRule, as_integer};
use crate::query::{Info, Source, Weights};
use crate::store::Store;
use crate::store::fault::StoreResult;
use crate::store::schema::migrate;
use crate::store::tables::adjacency::Layout;
use crate::store::tables::figures::Figures;
use crate::store::tables::{attributes, hierarchies, name_copies, saved, sources, strengths};

impl Store {
    /// Whether the weights are up to date. Always instant.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// assert_eq!(store.weights_state()?, snndb::Weights::Current);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn weights_state(&self) -> Result<Weights> {
        self.read(weights_state)
    }

    /// The same as [`weights_state`](Self::weights_state).
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    #[deprecated(note = "use `weights_state`; `weights` of a `WeightedGraph` gives the weights themselves")]
    pub fn weights(&self) -> Result<Weights> {
        self.weights_state()
    }

    /// Whether every link has its reverse, so that no answer depends on direction.
    pub(crate) fn is_symmetric(&self) -> Result<bool> {
        let info = self.info()?;
        Ok(info.reciprocal_pairs == info.edges)
    }

    /// The store's figures. Instant while the weights are current; otherwise it counts the rows.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let info = store.info()?;
    /// assert_eq!((info.nodes, info.edges, info.triangles), (4, 4, Some(1)));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn info(&self) -> Result<Info> {
        self.read(info)
    }

    /// The files that made the graph, oldest first.
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn sources(&self) -> Result<Vec<Source>> {
        self.read(sources::read)
    }

    /// The rule that makes the store's strengths, if it keeps any.
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn strength_rule(&self) -> Result<Option<StrengthRule>> {
        self.read(strengths::rule)
    }

    /// Whether every name is a plain integer that fits 64 bits.
    pub(crate) fn has_integer_names(&self) -> Result<bool> {
        self.read(|db| {
            // Name order puts integers first, by value. So of the ids that are in it, the first and the last tell.
            let ordered_nodes = Figures::read(db)?.map_or(0, |figures| figures.ordered_nodes);
            let mut query = db.prepare(
                "SELECT name FROM snn_node WHERE id = 0 UNION ALL SELECT name FROM snn_node WHERE id >= ? - 1",
            )?;
            for name in query.query_map([ordered_nodes], |row| row.get::<_, String>(0))? {
                if as_integer(&name?).is_none() {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }
}

fn info(db: &Connection) -> StoreResult<Info> {
    let figures = Figures::read(db)?;
    let (nodes, edges, links): (i64, i64, i64) = match figures {
        Some(figures) => (figures.nodes, figures.edges, figures.links),
        None => {
            let query = include_str!("sql/sizes.sql").replace("{is_linked_back}", Layout::of(db)?.is_linked_back());
            db.query_row(&query, [], |row| row.try_into())?
        }
    };
    let max_snn: i64 = db.query_row("SELECT coalesce(max(snn), 0) FROM snn_histogram", [], |row| row.get(0))?;
    let mut indexed = Vec::new();
    let mut set_aside = Vec::new();
    for (score, is_current) in hierarchies::kept(db)? {
        if is_current && figures.is_some() {
            indexed.push(score);
        } else {
            set_aside.push(score);
        }
    }
    Ok(Info {
        format: migrate::format(db)? as u32,
        nodes: nodes as u64,
        edges: edges as u64,
        links: links as u64,
        reciprocal_pairs: links.saturating_sub(edges).max(0) as u64,
        triangles: figures.map(|figures| figures.triangles as u64),
        max_snn: figures.map(|_| max_snn as u64),
        mutual_links: figures.map(|figures| figures.mutual_links as u64),
        weights: weights_state(db)?,
        indexed,
        set_aside,
        weights_indexed: migrate::has_weights_index(db)?,
        names_indexed: name_copies::are_all_copied(db)?,
        saved: saved::names(db)?,
        attributes: attributes::keys(db)?,
        sources: sources::read(db)?,
        strength: strengths::rule(db)?,
    })
}

pub(super) fn weights_state(db: &Connection) -> StoreResult<Weights> {
    if Figures::read(db)?.is_some() {
        return Ok(Weights::Current);
    }
    let was_weighed = db.prepare("SELECT 1 FROM snn_hierarchy UNION ALL SELECT 1 FROM snn_level")?.exists([])?;
    Ok(if was_weighed { Weights::Outdated } else { Weights::Absent })
}

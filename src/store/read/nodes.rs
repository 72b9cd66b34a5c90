//! Questions about single nodes, answered from their own rows.

use rusqlite::Connection;

use crate::base::Result;
use crate::pairs::{MutualLinks, Similar, SimilarOptions, Via, similar};
use crate::query::Neighbor;
use crate::store::Store;
use crate::store::fault::StoreResult;
use crate::store::tables::adjacency::Layout;
use crate::store::tables::figures::Figures;
use crate::store::tables::lookup::{degree_of, find_id, name_of, require_id, step};
use crate::store::tables::strengths;

impl Store {
    /// Whether the graph has a node of this name. Needs no weights.
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn has_node(&self, name: &str) -> Result<bool> {
        self.read(|db| Ok(find_id(db, name)?.is_some()))
    }

    /// The neighbours of a node, heaviest edge first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let neighbors = store.neighbors("c")?;
    /// assert_eq!(neighbors.iter().map(|neighbor| neighbor.snn).collect::<Vec<_>>(), [1, 1, 0]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode), [`Error::NeedsCompute`](crate::Error::NeedsCompute),
    /// and the [store errors](Store#errors).
    pub fn neighbors(&self, node: &str) -> Result<Vec<Neighbor>> {
        self.read(|db| neighbors(db, node, None))
    }

    /// Those of the [`neighbors`](Self::neighbors) of `node` that `other` has too, whether or not an edge joins the two.
    /// Of the edges, it reads only theirs.
    ///
    /// # Errors
    /// As there.
    pub fn shared_neighbors(&self, node: &str, other: &str) -> Result<Vec<Neighbor>> {
        self.read(|db| neighbors(db, node, Some(other)))
    }

    /// The `top` nodes, or all, that share neighbours with `node`: most first, ties in name order.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let similar = store.similar("d", snndb::Via::Any, Some(1))?;
    /// assert_eq!((similar[0].node.as_str(), similar[0].adjacent), ("a", false));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`](crate::Error::UnknownNode), [`Error::NeedsCompute`](crate::Error::NeedsCompute),
    /// and the [store errors](Store#errors).
    pub fn similar(&self, node: &str, via: Via, top: Option<usize>) -> Result<Vec<Similar>> {
        self.similar_with(node, &SimilarOptions { via, top, ..SimilarOptions::default() })
    }

    /// See [`Graph::similar_with`](crate::Graph::similar_with). For every node at once, load the [`graph`](Self::graph) and
    /// ask it for the [`most_similar`](crate::Graph::most_similar).
    ///
    /// # Errors
    /// As for [`similar`](Self::similar).
    pub fn similar_with(&self, node: &str, options: &SimilarOptions) -> Result<Vec<Similar>> {
        self.read(|db| {
            Figures::require(db)?;
            let layout = Layout::of(db)?;
            let size = |id: u32| match options.via {
                Via::Any => degree_of(db, id),
                via => Ok(step(db, layout, id, via)?.len() as u32),
            };
            let step = |from, via| step(db, layout, from, via);
            similar::rank(require_id(db, node)?, options, step, size, |id| name_of(db, id))
        })
    }

    /// The stored total of mutual links, and the `top` pages by involvements, or all of them.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// // No two of these pages link to the same one.
    /// assert_eq!(store.mutual(Some(10))?.total, 0);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NeedsCompute`](crate::Error::NeedsCompute) and the [store errors](Store#errors).
    pub fn mutual(&self, top: Option<usize>) -> Result<MutualLinks> {
        self.read(|db| {
            let figures = Figures::require(db)?;
            let limit = top.and_then(|top| i64::try_from(top).ok()).unwrap_or(-1);
            let mut query = db.prepare(include_str!("sql/top_pages.sql"))?;
            let pages = query
                .query_map([figures.ordered_nodes, limit], |row| Ok((row.get(0)?, row.get::<_, i64>(1)? as u64)))?;
            Ok(MutualLinks::ranked(figures.mutual_links as u64, pages.collect::<Result<_, _>>()?, top))
        })
    }
}

fn neighbors(db: &Connection, node: &str, shared_with: Option<&str>) -> StoreResult<Vec<Neighbor>> {
    Figures::require(db)?;
    let (id, layout) = (require_id(db, node)?, Layout::of(db)?);
    let mut rows = layout.rows_of("?1");
    if let Some(other) = shared_with {
        let of_the_other = layout.rows_called("b", &require_id(db, other)?.to_string());
        rows += &format!(" AND +a.neighbor IN (SELECT b.neighbor FROM snn_adjacency b WHERE {of_the_other})");
    }
    let query =
        include_str!("sql/neighbors.sql").replace("{rows}", &rows).replace("{strength}", strengths::column(db)?);
    let mut query = db.prepare(&query)?;
    let rows = query.query_map([id], |row| {
        Ok(Neighbor::new(row.get(0)?, row.get(1)?, [row.get(2)?, row.get(3)?], strengths::in_cell(row.get_ref(4)?)))
    })?;
    let mut neighbors = rows.collect::<Result<Vec<_>, _>>()?;
    Neighbor::sort_heaviest_first(&mut neighbors);
    Ok(neighbors)
}

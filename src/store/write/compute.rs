//! Brings the derived data up to date with the stored links.

use rusqlite::Connection;

use crate::base::Result;
use crate::graph::Graph;
use crate::snn::{Score, WeightedGraph};
use crate::store::fault::StoreResult;
use crate::store::schema::upkeep;
use crate::store::tables::adjacency::{Class, RowKey};
use crate::store::tables::scan::Stored;
use crate::store::tables::{hierarchies, load, save};
use crate::store::{Store, StoreOptions};

/// Updating a row costs several times as much as writing it afresh in key order.
const REWRITE_ABOVE_ONE_IN: usize = 4;

impl Store {
    /// Rebuilds the compressed rows from the stored links, counts every weight, and writes back the
    /// weights, the node figures and every hierarchy that the store keeps, in one transaction.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.sql_write("INSERT INTO links VALUES ('d', 'a')", |_| Ok(()))?;
    /// assert_eq!(store.info()?.triangles, None);
    /// store.compute()?;
    /// assert_eq!(store.info()?.triangles, Some(2));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if a recount cannot fit in memory, and
    /// the [store errors](Store#errors).
    pub fn compute(&mut self) -> Result<()> {
        let options = self.options.clone();
        self.write(|db| recount(db, &kept_scores(db, &[])?, &options))
    }
}

/// The scores that the store keeps a hierarchy for, current or not, with count and `wanted`.
pub(super) fn kept_scores(db: &Connection, wanted: &[Score]) -> StoreResult<Vec<Score>> {
    let kept = hierarchies::kept(db)?;
    let mut scores = Vec::new();
    for &score in Score::ALL {
        if score == Score::Count || wanted.contains(&score) || kept.iter().any(|&(other, _)| other == score) {
            scores.push(score);
        }
    }
    Ok(scores)
}

/// Stores a graph in place of the one that is there, with the hierarchies of `scores`.
pub(super) fn weigh_and_save(
    db: &Connection,
    graph: Graph,
    scores: &[Score],
    options: &StoreOptions,
) -> StoreResult<()> {
    weigh_over(db, graph, None, scores, options)
}

pub(super) fn recount(db: &Connection, scores: &[Score], options: &StoreOptions) -> StoreResult<()> {
    let (graph, stored_weights) = options.progress.phase("load", || load::into_graph(Stored::read_and_verify(db)?))?;
    weigh_over(db, graph, stored_weights, scores, options)
}

/// `stored_weights` are those in the table, if it holds this graph slot for slot.
fn weigh_over(
    db: &Connection,
    graph: Graph,
    stored_weights: Option<Vec<u32>>,
    scores: &[Score],
    options: &StoreOptions,
) -> StoreResult<()> {
    let progress = &options.progress;
    let weighted = progress.phase("count", || graph.weigh(&options.count))?;
    upkeep::forget_statistics(db)?;
    let changed = |stored: &[u32]| stored.iter().zip(&weighted.weights).filter(|(old, new)| old != new).count();
    let stored_weights = stored_weights.filter(|stored| changed(stored) <= stored.len() / REWRITE_ABOVE_ONE_IN);
    save::weighted(db, &weighted, scores, progress, || match stored_weights {
        Some(stored) => progress.phase("write", || update_weights(db, &weighted, &stored)),
        None => save::edges(db, &weighted.graph, Some(&weighted.weights), progress),
    })
}

fn update_weights(db: &Connection, weighted: &WeightedGraph, stored: &[u32]) -> StoreResult<()> {
    let crs = &weighted.graph.crs;
    let mut update = db.prepare("UPDATE OR FAIL snn_adjacency SET snn = ? WHERE slot = ?")?;
    for node in crs.nodes() {
        for slot in crs.slots(node).filter(|&slot| stored[slot] != weighted.weights[slot]) {
            let neighbor = crs.col_idx()[slot];
            let class = Class::new(node < neighbor, crs.directions()[slot].is_out());
            update.execute((weighted.weights[slot], RowKey { node, class, neighbor }.pack()))?;
        }
    }
    Ok(())
}

//! The totals of the graph. Their row exists only while all derived data is up to date.

use rusqlite::{Connection, OptionalExtension};

use crate::graph::MAX_NODES;
use crate::store::fault::{Fault, StoreResult};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Figures {
    pub nodes: i64,
    /// Ids below this are in name order, and have no gaps.
    pub ordered_nodes: i64,
    pub edges: i64,
    pub links: i64,
    pub triangles: i64,
    pub mutual_links: i64,
}

impl Figures {
    pub fn read(db: &Connection) -> StoreResult<Option<Self>> {
        let query = "SELECT nodes, ordered_nodes, edges, links, triangles, mutual_links FROM snn_figures";
        let row = db.query_row(query, [], |row| row.try_into()).optional()?;
        let figures = row.map(|(nodes, ordered_nodes, edges, links, triangles, mutual_links)| Self {
            nodes,
            ordered_nodes,
            edges,
            links,
            triangles,
            mutual_links,
        });
        Ok(figures.filter(Self::are_possible))
    }

    /// Impossible totals count as none, so that `compute` can mend them.
    fn are_possible(&self) -> bool {
        let totals = [self.edges, self.links, self.triangles, self.mutual_links];
        (0..=self.nodes).contains(&self.ordered_nodes)
            && self.nodes <= MAX_NODES as i64
            && totals.iter().all(|total| (0..i64::MAX / 2).contains(total))
    }

    /// The gate that every query on derived data passes first.
    pub fn require(db: &Connection) -> StoreResult<Self> {
        Self::read(db)?.ok_or(Fault::NeedsCompute)
    }

    pub fn write(&self, db: &Connection) -> StoreResult<()> {
        let values = [self.nodes, self.ordered_nodes, self.edges, self.links, self.triangles, self.mutual_links];
        db.execute("DELETE FROM snn_figures", [])?;
        db.execute("INSERT INTO snn_figures VALUES (1, ?, ?, ?, ?, ?, ?)", values)?;
        Ok(())
    }
}

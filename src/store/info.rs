//! What a store holds and where it came from.

use rusqlite::Connection;

use super::fault::Outcome;
use super::figures::Figures;
use super::sources::{self, Source};
use super::{Store, migrate};
use crate::keyword::keyword_enum;
use crate::{Result, Score};

keyword_enum! {
    /// The state of a store's weights, and of all else that is derived from its links.
    Weights {
        /// Up to date.
        Current = "current",
        /// The tables were edited by SQL since they were counted.
        Outdated = "outdated",
        /// Never counted.
        Absent = "absent",
    }
}

/// A store's figures. Those that are `None` are not known until [`Store::compute`] has run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The version of the file format.
    pub format: u32,
    /// The number of nodes.
    pub nodes: u64,
    /// The number of edges.
    pub edges: u64,
    /// The number of links.
    pub links: u64,
    /// Pairs of nodes that link to each other.
    pub reciprocal_pairs: u64,
    /// The number of triangles.
    pub triangles: Option<u64>,
    /// The largest weight; 0 without edges.
    pub max_snn: Option<u64>,
    /// The total of mutual links.
    pub mutual_links: Option<u64>,
    /// Whether the weights are up to date.
    pub weights: Weights,
    /// The scores with a current hierarchy.
    pub indexed: Vec<Score>,
    /// The scores whose hierarchy was set aside by a change.
    pub set_aside: Vec<Score>,
    /// The files that made the graph, oldest first.
    pub sources: Vec<Source>,
}

impl Store {
    /// Whether the weights are up to date. Always instant.
    pub fn weights(&self) -> Result<Weights> {
        self.read(weights)
    }

    /// Whether every link has its reverse, so that no answer depends on direction.
    pub fn is_symmetric(&self) -> Result<bool> {
        let info = self.info()?;
        Ok(info.reciprocal_pairs == info.edges)
    }

    /// The store's figures. Instant while the weights are current; otherwise it counts the rows.
    pub fn info(&self) -> Result<Info> {
        self.read(|db| {
            let figures = Figures::read(db)?;
            let (nodes, edges, links): (i64, i64, i64) = match figures {
                Some(figures) => (figures.nodes, figures.edges, figures.links),
                None => db.query_row(include_str!("sql/sizes.sql"), [], |row| row.try_into())?,
            };
            let max_snn: i64 = db.query_row("SELECT coalesce(max(snn), 0) FROM snn_histogram", [], |row| row.get(0))?;
            let (mut indexed, mut set_aside) = (Vec::new(), Vec::new());
            let mut kept = db.prepare("SELECT is_current FROM snn_hierarchy WHERE score = ?")?;
            for &score in Score::ALL {
                if let Some(is_current) = kept.query_map([score.name()], |row| row.get::<_, bool>(0))?.next() {
                    if figures.is_some() && is_current? { &mut indexed } else { &mut set_aside }.push(score);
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
                weights: weights(db)?,
                indexed,
                set_aside,
                sources: sources::read(db)?,
            })
        })
    }
}

pub(super) fn weights(db: &Connection) -> Outcome<Weights> {
    Ok(match Figures::read(db)? {
        Some(_) => Weights::Current,
        None if db.prepare("SELECT 1 FROM snn_hierarchy UNION ALL SELECT 1 FROM snn_level")?.exists([])? => {
            Weights::Outdated
        }
        None => Weights::Absent,
    })
}

//! A part of the graph, read in a time that follows the part and not the whole.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use rusqlite::{Connection, OptionalExtension, Row};

use crate::base::{Error, Result};
use crate::graph::{Attributes, name_order};
use crate::pairs::Via;
use crate::query::{Node, Part, PartRow, SavedClustering, Subgraph};
use crate::store::Store;
use crate::store::fault::StoreResult;
use crate::store::tables::adjacency::Layout;
use crate::store::tables::figures::Figures;
use crate::store::tables::lookup::{require_id, step};
use crate::store::tables::nodes::missing_node;
use crate::store::tables::saved::Head;
use crate::store::tables::{attributes, saved, strengths};

/// Looking for one edge takes about as long as reading so many.
const COST_OF_A_LOOKUP: usize = 16;

impl Store {
    /// A part of the graph. It reads only the rows of that part's nodes, and of a hub's only those that it needs.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// store.save_clusters("strong", &snndb::ClusterOptions::at(snndb::Threshold::count(1)))?;
    /// let part = store.part(&snndb::Part::Cluster("strong".into(), 1))?;
    /// assert_eq!(part.links().collect::<Vec<_>>(), [("a", "b"), ("b", "c"), ("c", "a")]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownNode`], [`Error::UnknownLabels`], [`Error::UnknownCluster`], [`Error::NeedsCompute`], and the
    /// [store errors](Store#errors).
    pub fn part(&self, part: &Part) -> Result<Subgraph> {
        self.read(|db| {
            Figures::require(db)?;
            let layout = Layout::of(db)?;
            let ids = match part {
                Part::Around(name) => {
                    let centre = require_id(db, name)?;
                    [step(db, layout, centre, Via::Any)?, vec![centre]].concat()
                }
                Part::Cluster(name, number) => ids_in_cluster(db, name, *number)?,
            };
            let members = read_members(db, &ids)?;
            let rows = rows_among(db, layout, &members)?;
            Ok(Subgraph::new(members.iter().map(Member::as_node), rows, strengths::rule(db)?.is_some()))
        })
    }

    /// Those of the part's nodes.
    pub(crate) fn attributes_within(&self, part: &Subgraph) -> Result<Attributes> {
        self.read(|db| attributes::read_of(db, part.nodes().map(|node| node.name)))
    }

    /// A kept result, with only the part's nodes as its members.
    pub(crate) fn saved_within(&self, name: &str, part: &Subgraph) -> Result<SavedClustering> {
        self.read(|db| {
            let Head { id, method, modularity, is_current } = saved::head(db, name)?;
            let mut query = db.prepare("SELECT cluster FROM snn_saved_member WHERE node = ? AND saved = ?")?;
            let mut clusters: BTreeMap<u32, Vec<String>> = BTreeMap::new();
            for node in part.nodes() {
                if let Some(number) = query.query_row((node.name, id), |row| row.get(0)).optional()? {
                    clusters.entry(number).or_default().push(node.name.to_owned());
                }
            }
            Ok(SavedClustering {
                name: name.to_owned(),
                method,
                modularity,
                is_current,
                clusters: Vec::from_iter(clusters),
            })
        })
    }
}

fn ids_in_cluster(db: &Connection, name: &str, number: u32) -> StoreResult<Vec<u32>> {
    let saved = saved::head(db, name)?.id;
    let mut groups =
        db.prepare("SELECT cluster FROM snn_saved_cluster WHERE saved = ?1 AND cluster BETWEEN ?2 AND ?3")?;
    if !groups.exists((saved, number, number))? {
        let known = groups.query_map((saved, 0, u32::MAX), |row| row.get(0))?.collect::<Result<_, _>>()?;
        return Err(Error::UnknownCluster { name: name.to_owned(), cluster: number, known }.into());
    }
    let mut query = db.prepare(
        "SELECT id FROM snn_saved_member CROSS JOIN snn_node ON name = node WHERE saved = ? AND cluster = ?",
    )?;
    Ok(query.query_map((saved, number), |row| row.get(0))?.collect::<Result<_, _>>()?)
}

struct Member {
    id: u32,
    name: String,
    degree: u32,
    triangles: i64,
    involvements: i64,
}

impl Member {
    fn as_node(&self) -> Node<'_> {
        let [triangles, involvements] = [self.triangles, self.involvements].map(|figure| figure as u64);
        Node { name: &self.name, degree: self.degree, triangles, involvements }
    }
}

/// In name order.
fn read_members(db: &Connection, ids: &[u32]) -> StoreResult<Vec<Member>> {
    let mut query = db.prepare("SELECT name, degree, triangles, involvements FROM snn_node WHERE id = ?")?;
    let mut members = Vec::new();
    for &id in ids {
        let row = query.query_row([id], |row| row.try_into()).optional()?;
        let (name, degree, triangles, involvements) = row.ok_or_else(|| missing_node(id.into()))?;
        members.push(Member { id, name, degree, triangles, involvements });
    }
    members.sort_unstable_by(|a, b| name_order(&a.name, &b.name));
    Ok(members)
}

fn rows_among(db: &Connection, layout: Layout, members: &[Member]) -> StoreResult<Vec<PartRow>> {
    let places: HashMap<u32, u32> = members.iter().map(|member| member.id).zip(0..).collect();
    let strength = strengths::column(db)?;
    let select = |rows: String| {
        db.prepare(&format!("SELECT neighbor, snn, linked, {strength} FROM snn_adjacency a WHERE {rows}"))
    };
    let (mut all_of, mut one_of) = (select(layout.rows_of("?1"))?, select(layout.row_between("?1", "?2"))?);
    let mut rows = Vec::new();
    for (member, place) in members.iter().zip(0..) {
        let mut keep = |row: &Row<'_>| {
            if let Some(&other) = places.get(&row.get::<_, u32>(0)?) {
                let strength = strengths::in_cell(row.get_ref(3)?);
                rows.push(PartRow { ends: [place, other], snn: row.get(1)?, strength, is_linked: row.get(2)? });
            }
            Ok(())
        };
        if member.degree as usize <= COST_OF_A_LOOKUP * members.len() {
            all_of.query_map([member.id], &mut keep)?.collect::<Result<(), _>>()?;
            continue;
        }
        for other in members {
            one_of.query_row([member.id, other.id], &mut keep).optional()?;
        }
    }
    Ok(rows)
}

//! Applies a small batch by rewriting only the rows that it changes.

use std::collections::BTreeMap;

use rusqlite::Connection;

use super::edit::{Changes, Edit};
use crate::graph::Graph;
use crate::pairs::Via;
use crate::snn::delta::{Delta, NeighborRow, Slot};
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::figures::Figures;
use crate::store::tables::lookup::{find_id, step};

/// A touched edge costs about this many times what an edge costs in a full rewrite.
const COST_OF_A_TOUCHED_EDGE: i64 = 16;
/// Up to this many touched edges, either way is instant.
const ALWAYS_SMALL: i64 = 64;
/// A patch reads a row or two of many pages, which mapping spares copying; the exclusive lock keeps the
/// file from shrinking meanwhile. And each time SQLite's cache spills changed pages, it syncs the journal.
const SETTINGS: &str = "PRAGMA mmap_size = 2147418112; PRAGMA cache_size = -131072";
const USUAL_SETTINGS: &str = "PRAGMA mmap_size = 0; PRAGMA cache_size = -2000";

/// Returns `None`, having written nothing, if a full recount would be quicker.
pub(crate) fn apply(db: &Connection, figures: Figures, batch: &Graph, edit: Edit) -> StoreResult<Option<Changes>> {
    db.execute_batch(SETTINGS)?;
    let changes = apply_if_small(db, figures, batch, edit);
    db.execute_batch(USUAL_SETTINGS)?;
    changes
}

fn apply_if_small(db: &Connection, mut figures: Figures, batch: &Graph, edit: Edit) -> StoreResult<Option<Changes>> {
    let budget = (figures.edges / COST_OF_A_TOUCHED_EDGE).max(ALWAYS_SMALL) as usize;
    if batch.edge_count() > budget {
        return Ok(None);
    }
    let (ids, new_nodes) = resolve(db, batch, edit == Edit::Add)?;
    let mut delta = Delta::default();
    for (source, target) in batch.links() {
        let (Some(source), Some(target)) = (ids[source as usize], ids[target as usize]) else { continue };
        for end in [source, target] {
            if !delta.rows.contains_key(&end) {
                delta.rows.insert(end, read_row(db, end)?);
            }
        }
        if delta.rows[&source].contains_key(&target) != delta.rows[&target].contains_key(&source) {
            return Err(Fault::Invalid(format!(
                "the edge between node ids {source} and {target} is stored from one end only"
            )));
        }
        delta.set_link(source, target, edit == Edit::Add);
        if edit == Edit::RemoveEdges {
            delta.set_link(target, source, false);
        }
        if delta.weights.len() > budget {
            return Ok(None);
        }
    }
    for target in delta.edited_links.keys().copied().collect::<Vec<u32>>() {
        delta.count_involvements(target, &step(db, target, Via::In)?);
    }

    let mut insert = db.prepare("INSERT INTO snn_node VALUES (?, ?, 0, 0, 0)")?;
    for &node in &new_nodes {
        insert.execute(node)?;
    }
    write_edges(db, &delta)?;
    write_histogram(db, &delta)?;
    write_nodes(db, &delta)?;
    if delta.edges != 0 || !new_nodes.is_empty() {
        db.execute("UPDATE snn_hierarchy SET is_current = 0", [])?;
    }
    figures.nodes += new_nodes.len() as i64;
    figures.edges += delta.edges;
    figures.links += delta.links;
    figures.triangles += delta.triangles;
    figures.mutual_links += delta.mutual_links;
    figures.write(db)?;
    let edges = delta.edges.unsigned_abs();
    let links = delta.links.unsigned_abs();
    Ok(Some(Changes { nodes: new_nodes.len() as u64, edges, links, ..Changes::default() }))
}

type NewNode<'a> = (u32, &'a str);

/// The stored id of each node of the batch. With `create`, unknown nodes get the next free ids.
fn resolve<'a>(db: &Connection, batch: &'a Graph, create: bool) -> StoreResult<(Vec<Option<u32>>, Vec<NewNode<'a>>)> {
    let first_free: i32 = db.query_row("SELECT coalesce(max(id) + 1, 0) FROM snn_node", [], |row| row.get(0))?;
    let mut ids = Vec::new();
    let mut new_nodes = Vec::new();
    for name in batch.names.iter() {
        let mut id = find_id(db, name)?;
        if id.is_none() && create {
            let free = first_free.max(0) as u32 + new_nodes.len() as u32;
            new_nodes.push((free, name));
            id = Some(free);
        }
        ids.push(id);
    }
    Ok((ids, new_nodes))
}

fn read_row(db: &Connection, node: u32) -> StoreResult<NeighborRow> {
    let mut query = db.prepare_cached("SELECT neighbor, snn, linked FROM snn_adjacency WHERE node = ?")?;
    let slots = query.query_map([node], |row| Ok((row.get(0)?, Slot { snn: row.get(1)?, linked: row.get(2)? })))?;
    Ok(slots.collect::<Result<_, _>>()?)
}

fn write_edges(db: &Connection, delta: &Delta) -> StoreResult<()> {
    let mut upsert = db.prepare(
        "INSERT INTO snn_adjacency VALUES (?1, ?2, ?3, 0) ON CONFLICT (node, neighbor) DO UPDATE SET snn = ?3",
    )?;
    let mut delete = db.prepare("DELETE FROM snn_adjacency WHERE node = ? AND neighbor = ?")?;
    for (&[a, b], change) in &delta.weights {
        for (node, neighbor) in [(a, b), (b, a)] {
            match change.after {
                Some(snn) => upsert.execute((node, neighbor, snn))?,
                None => delete.execute((node, neighbor))?,
            };
        }
    }

    let mut relink = db.prepare("UPDATE snn_adjacency SET linked = ? WHERE node = ? AND neighbor = ?")?;
    for (&target, sources) in &delta.edited_links {
        for &source in sources {
            relink.execute((delta.is_linked(source, target), source, target))?;
        }
    }
    Ok(())
}

fn write_histogram(db: &Connection, delta: &Delta) -> StoreResult<()> {
    let mut more_edges: BTreeMap<i64, i64> = BTreeMap::new();
    for change in delta.weights.values() {
        if let Some(snn) = change.before {
            *more_edges.entry(snn).or_default() -= 1;
        }
        if let Some(snn) = change.after {
            *more_edges.entry(snn).or_default() += 1;
        }
    }
    let mut recount =
        db.prepare("INSERT INTO snn_histogram VALUES (?1, ?2) ON CONFLICT (snn) DO UPDATE SET edges = edges + ?2")?;
    for (snn, edges) in more_edges {
        recount.execute((snn, edges))?;
    }
    db.execute("DELETE FROM snn_histogram WHERE edges = 0", [])?;
    Ok(())
}

fn write_nodes(db: &Connection, delta: &Delta) -> StoreResult<()> {
    let mut update =
        db.prepare("UPDATE snn_node SET degree = degree + ?, triangles = triangles + ?, involvements = involvements + ? WHERE id = ?")?;
    for (&node, change) in &delta.nodes {
        update.execute((change.degree, change.triangles, change.involvements, node))?;
    }
    Ok(())
}

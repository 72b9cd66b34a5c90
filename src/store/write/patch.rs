//! Applies a small batch by rewriting only the rows that it changes.

use std::collections::BTreeMap;

use rusqlite::{Connection, OptionalExtension};

use super::edit::{Changes, Edit};
use crate::base::Progress;
use crate::graph::Graph;
use crate::pairs::Via;
use crate::snn::delta::{Delta, NeighborRow, Slot};
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::adjacency;
use crate::store::tables::adjacency::{Class, Layout, RowKey};
use crate::store::tables::figures::Figures;
use crate::store::tables::lookup::{find_id, step};

/// A touched edge costs about this many times what an edge costs in a full rewrite.
const COST_OF_A_TOUCHED_EDGE: i64 = 16;
/// Up to this many touched edges, either way is instant.
const ALWAYS_SMALL: i64 = 64;
/// A patch reads a row or two of many pages, which mapping spares copying; the writer's lock keeps the
/// file from shrinking meanwhile. And each time SQLite's cache spills changed pages, it syncs the journal.
const SETTINGS: &str = "PRAGMA mmap_size = 2147418112; PRAGMA cache_size = -131072";
const USUAL_SETTINGS: &str = "PRAGMA mmap_size = 0; PRAGMA cache_size = -2000";

/// Returns `None`, having written nothing, if a full recount would be quicker.
pub(crate) fn apply(
    db: &Connection,
    figures: Figures,
    batch: &Graph,
    edit: Edit,
    progress: &Progress,
) -> StoreResult<Option<Changes>> {
    db.execute_batch(SETTINGS)?;
    let changes = apply_if_small(db, figures, batch, edit, progress);
    db.execute_batch(USUAL_SETTINGS)?;
    changes
}

fn apply_if_small(
    db: &Connection,
    mut figures: Figures,
    batch: &Graph,
    edit: Edit,
    progress: &Progress,
) -> StoreResult<Option<Changes>> {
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
        delta.count_involvements(target, &step(db, Layout::Slots, target, Via::In)?);
    }

    lock_out_readers(db, progress)?;
    let mut insert = db.prepare("INSERT INTO snn_node VALUES (?, ?, 0, 0, 0)")?;
    for &node in &new_nodes {
        insert.execute(node)?;
    }
    write_edges(db, &delta)?;
    write_histogram(db, &delta)?;
    write_nodes(db, &delta)?;
    if delta.edges != 0 || !new_nodes.is_empty() {
        db.execute("UPDATE snn_hierarchy SET is_current = 0", [])?;
    } else if delta.links != 0 {
        // The one score that a link along an existing edge can change.
        db.execute("UPDATE snn_hierarchy SET is_current = 0 WHERE score = 'jp'", [])?;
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
    let rows = Layout::Slots.rows_of("?1");
    let mut query = db.prepare_cached(&format!("SELECT neighbor, snn, linked FROM snn_adjacency a WHERE {rows}"))?;
    let slots = query.query_map([node], |row| Ok((row.get(0)?, Slot { snn: row.get(1)?, linked: row.get(2)? })))?;
    Ok(slots.collect::<Result<_, _>>()?)
}

/// The key of the row from `node` to `neighbor`, if there is one.
fn find_row(db: &Connection, node: u32, neighbor: u32) -> StoreResult<Option<RowKey>> {
    let mut query = db.prepare_cached("SELECT slot FROM snn_adjacency WHERE slot IN (?, ?, ?, ?)")?;
    let possible = Class::ALL.map(|class| RowKey { node, class, neighbor }.pack());
    Ok(query.query_row(possible, |row| row.get(0)).optional()?.map(RowKey::unpack))
}

/// A row whose node does not link along it yet.
fn insert_row(db: &Connection, node: u32, neighbor: u32, snn: i64) -> StoreResult<()> {
    let insert =
        "INSERT INTO snn_adjacency SELECT unlinked_slot, ?, copy FROM snn_pair WHERE node = ? AND neighbor = ?";
    if db.prepare_cached(insert)?.execute((snn, node, neighbor))? == 0 {
        return Err(Fault::Invalid(format!("the edge between node ids {node} and {neighbor} lacks one of its nodes")));
    }
    Ok(())
}

fn write_edges(db: &Connection, delta: &Delta) -> StoreResult<()> {
    let mut reweigh = db.prepare("UPDATE snn_adjacency SET snn = ? WHERE slot = ?")?;
    let mut delete = db.prepare("DELETE FROM snn_adjacency WHERE slot = ?")?;
    for (&[a, b], change) in &delta.weights {
        for (node, neighbor) in [(a, b), (b, a)] {
            match (find_row(db, node, neighbor)?, change.after) {
                (Some(key), Some(snn)) => _ = reweigh.execute((snn, key.pack()))?,
                (Some(key), None) => _ = delete.execute([key.pack()])?,
                (None, Some(snn)) => insert_row(db, node, neighbor, snn)?,
                (None, None) => {}
            }
        }
    }

    let mut relink = db.prepare("UPDATE snn_adjacency SET slot = ? WHERE slot = ?")?;
    for (&target, sources) in &delta.edited_links {
        for &source in sources {
            if let Some(key) = find_row(db, source, target)? {
                let class = Class::new(key.class.is_first(), delta.is_linked(source, target));
                relink.execute([RowKey { class, ..key }.pack(), key.pack()])?;
            }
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
    adjacency::show_weights(db)
}

fn write_nodes(db: &Connection, delta: &Delta) -> StoreResult<()> {
    let mut update =
        db.prepare("UPDATE snn_node SET degree = degree + ?, triangles = triangles + ?, involvements = involvements + ? WHERE id = ?")?;
    for (&node, change) in &delta.nodes {
        update.execute((change.degree, change.triangles, change.involvements, node))?;
    }
    Ok(())
}

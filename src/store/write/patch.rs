//! Applies a small batch by rewriting only the rows that it changes.

use std::collections::BTreeMap;

use rusqlite::Connection;

use super::edit::{Changes, Edit};
use crate::base::Progress;
use crate::graph::Graph;
use crate::pairs::Via;
use crate::snn::delta::{Delta, NeighborRow, NodeChange, Slot};
use crate::store::connection::cache::with_large_cache;
use crate::store::connection::locks::lock_out_readers;
use crate::store::fault::{Fault, StoreResult};
use crate::store::tables::adjacency::{Layout, RowKey};
use crate::store::tables::figures::Figures;
use crate::store::tables::single_rows::SingleRows;
use crate::store::tables::{adjacency, hierarchies, lookup};

/// A touched edge costs about this many times what an edge costs in a full rewrite.
const COST_OF_A_TOUCHED_EDGE: i64 = 16;
/// Up to this many touched edges, either way is instant.
const ALWAYS_SMALL: i64 = 64;

/// At most one of the edits adds. Returns `None`, having written nothing, if a full recount would be quicker.
pub(crate) fn apply(
    db: &Connection,
    figures: Figures,
    edits: &[(&Graph, Edit)],
    progress: &Progress,
) -> StoreResult<Option<Changes>> {
    with_large_cache(db, || apply_if_small(db, figures, edits, progress))
}

fn apply_if_small(
    db: &Connection,
    mut figures: Figures,
    edits: &[(&Graph, Edit)],
    progress: &Progress,
) -> StoreResult<Option<Changes>> {
    let budget = (figures.edges / COST_OF_A_TOUCHED_EDGE).max(ALWAYS_SMALL) as usize;
    if edits.iter().map(|(batch, _)| batch.edge_count()).sum::<usize>() > budget {
        return Ok(None);
    }
    let mut delta = Delta::default();
    let (mut new_nodes, mut removed_nodes) = (Vec::new(), Vec::new());
    let mut added = None;
    for &(batch, edit) in edits {
        let ids = resolve(db, batch, (edit == Edit::Add).then_some(&mut new_nodes))?;
        let Some(links) = links_to_edit(db, batch, edit, &ids, budget)? else { return Ok(None) };
        for link in links {
            edit_link(db, &mut delta, link, edit)?;
            if delta.weights.len() > budget {
                return Ok(None);
            }
        }
        match edit {
            Edit::Add => added = Some((batch, ids)),
            Edit::RemoveNodes => removed_nodes.extend(ids.into_iter().flatten()),
            Edit::RemoveEdges | Edit::RemoveLinks => {}
        }
    }
    let mut rows = SingleRows::new(db, figures.ordered_nodes)?;
    for target in delta.edited_links.keys().copied().collect::<Vec<u32>>() {
        let (mut sources, unknown) = delta.sources_of(target);
        for neighbor in unknown {
            if rows.links_to(neighbor, target)? {
                sources.push(neighbor);
            }
        }
        delta.count_involvements(target, &sources);
    }

    lock_out_readers(db, progress)?;
    let mut insert = db.prepare("INSERT INTO snn_node VALUES (?, ?, 0, 0, 0)")?;
    for &node in &new_nodes {
        insert.execute(node)?;
    }
    write_edges(&mut rows, &delta)?;
    if let Some((batch, ids)) = added {
        merge_strengths(&mut rows, batch, &ids)?;
    }
    write_histogram(db, &delta)?;
    write_nodes(db, &delta)?;
    delete_nodes(db, &removed_nodes, &mut figures)?;
    let nodes = (new_nodes.len() + removed_nodes.len()) as u64;
    if delta.edges != 0 || nodes > 0 {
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
    Ok(Some(Changes { nodes, edges, links, ..Changes::default() }))
}

type NewNode<'a> = (u32, &'a str);

/// The stored id of each node of the batch. With `new_nodes`, unknown nodes get the next free ids, and are listed there.
fn resolve<'a>(
    db: &Connection,
    batch: &'a Graph,
    mut new_nodes: Option<&mut Vec<NewNode<'a>>>,
) -> StoreResult<Vec<Option<u32>>> {
    let first_free: i32 = db.query_row("SELECT coalesce(max(id) + 1, 0) FROM snn_node", [], |row| row.get(0))?;
    let mut ids = Vec::new();
    for name in batch.names.iter() {
        let mut id = lookup::find_id(db, name)?;
        if let (None, Some(new_nodes)) = (id, &mut new_nodes) {
            let free = first_free.max(0) as u32 + new_nodes.len() as u32;
            new_nodes.push((free, name));
            id = Some(free);
        }
        ids.push(id);
    }
    Ok(ids)
}

/// By their stored ids. `None` if there are more than `most`.
fn links_to_edit(
    db: &Connection,
    batch: &Graph,
    edit: Edit,
    ids: &[Option<u32>],
    most: usize,
) -> StoreResult<Option<Vec<[u32; 2]>>> {
    if edit != Edit::RemoveNodes {
        let stored = |(source, target): (u32, u32)| Some([ids[source as usize]?, ids[target as usize]?]);
        return Ok(Some(batch.links().filter_map(stored).collect()));
    }
    let mut links = Vec::new();
    for &node in ids.iter().flatten() {
        links.extend(lookup::step(db, Layout::Slots, node, Via::Any)?.into_iter().map(|neighbor| [node, neighbor]));
        if links.len() > most {
            return Ok(None);
        }
    }
    Ok(Some(links))
}

fn edit_link(db: &Connection, delta: &mut Delta, [source, target]: [u32; 2], edit: Edit) -> StoreResult<()> {
    for end in [source, target] {
        if !delta.rows.contains_key(&end) {
            delta.rows.insert(end, read_row(db, end)?);
        }
    }
    if delta.rows[&source].contains_key(&target) != delta.rows[&target].contains_key(&source) {
        let detail = format!("the edge between node ids {source} and {target} is stored from one end only");
        return Err(Fault::Invalid(detail));
    }
    delta.set_link(source, target, edit == Edit::Add);
    if matches!(edit, Edit::RemoveEdges | Edit::RemoveNodes) {
        delta.set_link(target, source, false);
    }
    Ok(())
}

fn read_row(db: &Connection, node: u32) -> StoreResult<NeighborRow> {
    let rows = Layout::Slots.rows_of("?1");
    let mut query = db.prepare_cached(&format!("SELECT slot, snn FROM snn_adjacency a WHERE {rows}"))?;
    let slots = query.query_map([node], |row| {
        let key = RowKey::unpack(row.get(0)?);
        Ok((key.neighbor, Slot { snn: row.get(1)?, linked: key.class.is_linked() }))
    })?;
    // A list first, so that the map is made at its full size.
    Ok(slots.collect::<Result<Vec<_>, _>>()?.into_iter().collect())
}

fn write_edges(rows: &mut SingleRows<'_>, delta: &Delta) -> StoreResult<()> {
    let mut changes = Vec::new();
    for (&[a, b], &change) in delta.weights.iter().filter(|(_, change)| change.before != change.after) {
        changes.extend([(a, b, change), (b, a, change)]);
    }
    // In the order of the table.
    changes.sort_unstable_by_key(|&(node, neighbor, _)| (node, neighbor));
    for (node, neighbor, change) in changes {
        match (change.before, change.after) {
            (Some(_), Some(snn)) => rows.set_weight(node, neighbor, snn)?,
            (None, Some(snn)) => rows.insert(node, neighbor, snn)?,
            (_, None) => rows.delete(node, neighbor)?,
        }
    }
    for (&target, sources) in &delta.edited_links {
        for &source in sources.iter().filter(|&source| delta.rows[source].contains_key(&target)) {
            rows.set_link(source, target, delta.is_linked(source, target))?;
        }
    }
    Ok(())
}

/// The edges of the batch are in the table by now, under these `ids`.
fn merge_strengths(rows: &mut SingleRows<'_>, batch: &Graph, ids: &[Option<u32>]) -> StoreResult<()> {
    let Some(rule) = batch.strength_rule() else { return Ok(()) };
    for (source, target, slot) in batch.crs.edges() {
        if let (Some(source), Some(target), Some(added)) =
            (ids[source as usize], ids[target as usize], batch.strength_at(slot).get())
        {
            rows.merge_strength([source, target], added, rule)?;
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
    let mut changes: Vec<_> = delta.nodes.iter().filter(|&(_, &change)| change != NodeChange::default()).collect();
    changes.sort_unstable_by_key(|&(&node, _)| node);
    for (&node, change) in changes {
        update.execute((change.degree, change.triangles, change.involvements, node))?;
    }
    Ok(())
}

/// They have no edges any more. Their ids stay unused until the graph is next built anew.
fn delete_nodes(db: &Connection, nodes: &[u32], figures: &mut Figures) -> StoreResult<()> {
    let mut delete = db.prepare("DELETE FROM snn_node WHERE id = ?")?;
    for &node in nodes {
        delete.execute([node])?;
        hierarchies::forget_node(db, node)?;
        figures.nodes -= 1;
        figures.ordered_nodes = figures.ordered_nodes.min(node.into());
    }
    Ok(())
}

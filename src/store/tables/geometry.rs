//! What a store keeps of the points that its graph was made from.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk;
use crate::graph::{Geometry, Graph};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// In place of any that is there. If there are coordinates, a point's serial is its id.
pub(crate) fn write(db: &Connection, graph: &Graph, has_coordinates: bool) -> StoreResult<()> {
    let Some(Geometry { radii, inner_radii, positions }) = &graph.geometry else { return bulk::clear(db, "snn_point") };
    // In the order of the table.
    let mut nodes: Vec<u32> = graph.crs.nodes().collect();
    nodes.sort_unstable_by_key(|&node| graph.name(node));
    let rows = nodes.into_iter().map(|node| {
        let ([x, y], id) = (positions[node as usize], node as usize);
        let [radius, inner_radius, x, y] = [radii[id], inner_radii[id], x, y].map(ValueRef::Real);
        let serial = if has_coordinates { bulk::integer(node) } else { ValueRef::Null };
        [graph.name(node).into(), radius, inner_radius, x, y, serial]
    });
    bulk::replace(db, "snn_point", rows)
}

/// `None` unless every node is a point, which it is not once links to other nodes were added.
pub(crate) fn read(db: &Connection, graph: &Graph) -> StoreResult<Option<Geometry>> {
    if migrate::format(db)? == 1 {
        return Ok(None);
    }
    let mut geometry = None;
    let mut found = 0;
    let mut query = db.prepare("SELECT node, radius, inner_radius, x, y FROM snn_point")?;
    let mut rows = query.raw_query();
    while let Some(row) = rows.next()? {
        let name = row.get_ref(0)?.as_str()?;
        let Some(node) = graph.names.search(name) else { continue };
        let [radius, inner_radius, x, y]: [f64; 4] = [row.get(1)?, row.get(2)?, row.get(3)?, row.get(4)?];
        if !(radius.is_finite() && (0.0..=radius).contains(&inner_radius)) {
            return Err(Fault::Invalid(format!("the point {name:?} has an impossible distance to its neighbours")));
        }
        // Not before, so that a store with no points pays nothing.
        let (count, id) = (graph.node_count(), node as usize);
        let Geometry { radii, inner_radii, positions } = geometry.get_or_insert_with(|| Geometry {
            radii: vec![0.0; count],
            inner_radii: vec![0.0; count],
            positions: vec![[0.0; 2]; count],
        });
        (radii[id], inner_radii[id], positions[id]) = (radius, inner_radius, [x, y]);
        found += 1;
    }
    Ok(geometry.filter(|_| found == graph.node_count()))
}

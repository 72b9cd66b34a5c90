//! What a store keeps of the points that its graph was made from.

use rusqlite::Connection;
use rusqlite::types::ValueRef;

use super::bulk;
use crate::graph::{Geometry, Graph};
use crate::store::fault::{Fault, StoreResult};
use crate::store::schema::migrate;

/// In place of any that is there.
pub(crate) fn write(db: &Connection, graph: &Graph) -> StoreResult<()> {
    let Some(Geometry { radii, inner_radii, positions }) = &graph.geometry else { return bulk::clear(db, "snn_point") };
    // In the order of the table.
    let mut nodes: Vec<u32> = graph.crs.nodes().collect();
    nodes.sort_unstable_by_key(|&node| graph.name(node));
    let rows = nodes.into_iter().map(|node| {
        let ([x, y], id) = (positions[node as usize], node as usize);
        let [radius, inner_radius, x, y] = [radii[id], inner_radii[id], x, y].map(ValueRef::Real);
        [graph.name(node).into(), radius, inner_radius, x, y]
    });
    bulk::replace(db, "snn_point", rows)
}

/// `None` unless every node is a point, which it is not once links to other nodes were added.
pub(crate) fn read(db: &Connection, graph: &Graph) -> StoreResult<Option<Geometry>> {
    if migrate::format(db)? == 1 {
        return Ok(None);
    }
    let mut geometry = Geometry::default();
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
        geometry.radii.resize(graph.node_count(), 0.0);
        geometry.inner_radii.resize(graph.node_count(), 0.0);
        geometry.positions.resize(graph.node_count(), [0.0; 2]);
        (geometry.radii[node as usize], geometry.positions[node as usize]) = (radius, [x, y]);
        geometry.inner_radii[node as usize] = inner_radius;
        found += 1;
    }
    Ok((found > 0 && found == graph.node_count()).then_some(geometry))
}

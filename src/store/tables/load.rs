//! The stored graph as a graph in memory.

use rusqlite::Connection;

use super::figures::Figures;
use super::geometry;
use super::nodes::NodeTable;
use super::scan::Stored;
use crate::base::Result;
use crate::graph::{Crs, Graph, GraphBuilder, Key, Names, UncheckedRows};
use crate::snn::WeightedGraph;
use crate::store::StoreOptions;
use crate::store::fault::{Fault, StoreResult};

/// The graph, with the stored weights if the tables already hold it slot for slot. After an `add`
/// of new nodes or an edit by hand they may not, and it is built anew from the links.
pub(crate) fn into_graph(stored: Stored) -> StoreResult<(Graph, Option<Vec<u32>>)> {
    let Stored { nodes: NodeTable { names, is_dense, .. }, rows, weights, flaw } = stored;
    let crs = if is_dense && names.is_in_name_order() { Crs::from_rows(rows) } else { Err(rows) };
    match crs {
        Ok(crs) if flaw.is_none() => Ok((Graph { names, crs, geometry: None }, Some(weights))),
        Ok(crs) => Ok((Graph { names, crs, geometry: None }, None)),
        Err(rows) => {
            drop(weights);
            Ok((rebuild(&names, rows)?, None))
        }
    }
}

fn rebuild(names: &Names, rows: UncheckedRows) -> Result<Graph> {
    let mut builder = GraphBuilder::default();
    let keys: Vec<Key> = names.iter().map(|name| builder.key(name)).collect();
    for (&key, slots) in keys.iter().zip(rows.row_ptr.windows(2)) {
        builder.add_node(key);
        for slot in (slots[0]..slots[1]).filter(|&slot| rows.linked[slot]) {
            builder.add_link(key, keys[rows.col_idx[slot] as usize], false);
        }
    }
    drop(rows);
    builder.finish()
}

pub(crate) fn graph(db: &Connection, options: &StoreOptions) -> StoreResult<(Graph, Option<Vec<u32>>)> {
    options.progress.phase("load", || {
        let (mut graph, weights) = into_graph(Stored::read(db)?)?;
        graph.geometry = geometry::read(db, &graph)?;
        Ok((graph, weights))
    })
}

pub(crate) fn weighted_graph(db: &Connection, options: &StoreOptions) -> StoreResult<WeightedGraph> {
    Figures::require(db)?;
    match graph(db, options)? {
        (graph, Some(weights)) => {
            let crs = &graph.crs;
            // Later steps size tables by the weights.
            let is_possible = |node| weights[crs.slots(node)].iter().all(|&weight| weight < crs.degree(node));
            match crs.nodes().find(|&node| !is_possible(node)) {
                Some(node) => {
                    Err(Fault::Invalid(format!("an edge of node {:?} has an impossible weight", graph.name(node))))
                }
                None => Ok(WeightedGraph::new(graph, weights)),
            }
        }
        // Counting again is quicker than carrying the weights through the renumbering.
        (graph, None) => Ok(options.progress.phase("count", || graph.weigh(&options.count))?),
    }
}

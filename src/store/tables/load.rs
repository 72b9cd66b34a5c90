//! The stored graph as a graph in memory.

use rusqlite::Connection;

use super::figures::Figures;
use super::geometry;
use super::nodes::NodeTable;
use super::scan::Stored;
use crate::base::Result;
use crate::graph::{Crs, Graph, GraphBuilder, Key, Names, Strength, Strengths, UncheckedRows};
use crate::snn::WeightedGraph;
use crate::store::StoreOptions;
use crate::store::fault::{Fault, StoreResult};

/// The graph, with the stored weights if the tables already hold it slot for slot. After an `add`
/// of new nodes or an edit by hand they may not, and it is built anew from the links.
pub(crate) fn into_graph(stored: Stored) -> StoreResult<(Graph, Option<Vec<u32>>)> {
    let Stored { nodes: NodeTable { names, is_dense, .. }, rows, weights, strengths, flaw } = stored;
    let crs = if is_dense && names.is_in_name_order() { Crs::from_rows(rows) } else { Err(rows) };
    match crs {
        Ok(crs) => Ok((Graph { strengths, ..Graph::new(names, crs) }, flaw.is_none().then_some(weights))),
        Err(rows) => {
            drop(weights);
            Ok((rebuild(&names, rows, strengths)?, None))
        }
    }
}

fn rebuild(names: &Names, rows: UncheckedRows, strengths: Option<Strengths>) -> Result<Graph> {
    let mut builder = GraphBuilder::default();
    let keys: Vec<Key> = names.iter().map(|name| builder.key(name)).collect();
    for (&key, slots) in keys.iter().zip(rows.row_ptr.windows(2)) {
        builder.add_node(key);
        for slot in (slots[0]..slots[1]).filter(|&slot| rows.linked[slot]) {
            builder.add_link(key, keys[rows.col_idx[slot] as usize], false);
        }
    }
    let mut graph = builder.finish()?;
    if let Some(Strengths { rule, of_slots: stored }) = strengths {
        // The rows that are stored need not be the graph's, so each is looked for.
        let ids = names.ranks();
        let mut of_slots = vec![Strength::NONE; graph.crs.col_idx().len()];
        for (&node, slots) in ids.iter().zip(rows.row_ptr.windows(2)) {
            for slot in slots[0]..slots[1] {
                if let Some(new_slot) = graph.crs.slot(node, ids[rows.col_idx[slot] as usize]) {
                    of_slots[new_slot] = stored[slot];
                }
            }
        }
        graph.strengths = Some(Strengths { rule, of_slots });
    }
    Ok(graph)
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

//! The compressed-row arrays and the N×N table, as rows.

use std::io::Write;

use super::RowWriter;
use crate::base::{Result, Value};
use crate::graph::require_dense_size;
use crate::snn::WeightedGraph;

/// Writes the arrays `node`, `row_ptr`, `col_idx` and `snn` side by side, as columns. They differ in
/// length, so each is empty past its end.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// use snndb::output::{RowOptions, RowWriter, write_crs};
///
/// let mut text = Vec::new();
/// let mut rows = RowWriter::new(&mut text, &RowOptions::default());
/// write_crs(&weighted, &mut rows)?;
/// rows.finish()?;
/// assert!(text.starts_with(b"node,row_ptr,col_idx,snn\na,0,1,1\n"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_crs(weighted: &WeightedGraph, rows: &mut RowWriter<impl Write>) -> Result<()> {
    let graph = weighted.graph();
    rows.header(&["node", "row_ptr", "col_idx", "snn"])?;
    let number_at = |numbers: &[u32], index: usize| numbers.get(index).map_or(Value::Null, |&number| number.into());
    for index in 0..graph.row_ptr().len().max(graph.col_idx().len()) {
        let node = if index < graph.node_count() { graph.name(index as u32).into() } else { Value::Null };
        let start = graph.row_ptr().get(index).map_or(Value::Null, |&start| (start as u64).into());
        rows.row(&[node, start, number_at(graph.col_idx(), index), number_at(weighted.weights(), index)])?;
    }
    Ok(())
}

/// Writes the N×N table of weights, with 0 where there is no edge.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// use snndb::output::{RowOptions, RowWriter, write_matrix};
///
/// let mut text = Vec::new();
/// let mut rows = RowWriter::new(&mut text, &RowOptions::default());
/// write_matrix(&weighted, &mut rows)?;
/// rows.finish()?;
/// assert!(text.starts_with(b"node,a,b,c,d\na,0,1,1,0\n"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// If the writer fails, and above [`MAX_DENSE_NODES`](crate::MAX_DENSE_NODES) nodes.
pub fn write_matrix(weighted: &WeightedGraph, rows: &mut RowWriter<impl Write>) -> Result<()> {
    let graph = weighted.graph();
    require_dense_size(graph.node_count())?;
    rows.header(&["node"].into_iter().chain(graph.names.iter()).collect::<Vec<_>>())?;
    for node in graph.crs.nodes() {
        let mut cells = vec![Value::Integer(0); graph.node_count() + 1];
        cells[0] = graph.name(node).into();
        for (neighbor, weight) in weighted.weighted_row(node) {
            cells[neighbor as usize + 1] = weight.into();
        }
        rows.row(&cells)?;
    }
    Ok(())
}

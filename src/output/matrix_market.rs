//! Matrix Market, for scipy, MATLAB and GraphBLAS.

use std::io::{BufWriter, Write};

use crate::base::Result;
use crate::snn::WeightedGraph;

/// Writes the weights as a symmetric integer matrix. Row i is the i-th node in name order, from 1.
/// An edge of weight 0 is an explicit zero.
///
/// ```
/// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
/// # let weighted = snndb::Graph::from_links(links)?.weigh(&Default::default())?;
/// let mut text = Vec::new();
/// snndb::output::write_mtx(&weighted, &mut text)?;
/// assert!(String::from_utf8_lossy(&text).contains("4 4 4"));
/// # Ok::<(), snndb::Error>(())
/// ```
///
/// # Errors
/// [`Error::Output`](crate::Error::Output) if the writer fails.
pub fn write_mtx(weighted: &WeightedGraph, writer: impl Write) -> Result<()> {
    let mut writer = BufWriter::new(writer);
    let crs = &weighted.graph.crs;
    writeln!(writer, "%%MatrixMarket matrix coordinate integer symmetric")?;
    writeln!(writer, "% Shared neighbours of each edge. Rows are in the order of `snndb export DB nodes`.")?;
    writeln!(writer, "{0} {0} {1}", crs.node_count(), crs.edge_count())?;
    // The format lists the lower triangle.
    for (column, row, slot) in crs.edges() {
        writeln!(writer, "{} {} {}", row + 1, column + 1, weighted.weights[slot])?;
    }
    Ok(writer.flush()?)
}

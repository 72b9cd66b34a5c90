//! Whole graphs in which there is nothing to count. A few links to add may have any shape.

use snndb::Graph;

pub fn shape_warning(graph: &Graph) -> Option<&'static str> {
    /// A handful of edges falls into two sides by chance.
    const FEWEST_EDGES: usize = 12;
    if looks_like_coordinates(graph) {
        Some("hardly any two edges touch, and all names are numbers; if the rows are coordinates, pass --points")
    } else if graph.edge_count() >= FEWEST_EDGES && graph.is_two_sided() {
        Some(
            "the graph has two sides and so no triangle, and every weight is 0; for the nodes that share neighbours, \
             use `snndb export DB pairs` or `snndb similar`",
        )
    } else {
        None
    }
}

/// Whole numbers for x and y seldom repeat, so most ends of edges are nodes with no other edge.
pub fn looks_like_coordinates(graph: &Graph) -> bool {
    const FEWEST_EDGES: usize = 100;
    let leaves = graph.row_ptr().windows(2).filter(|row| row[1] - row[0] == 1).count();
    let ends = 2 * graph.edge_count();
    let is_number = |node: u32| graph.name(node).parse::<f64>().is_ok();
    graph.edge_count() >= FEWEST_EDGES && 4 * leaves >= 3 * ends && (0..graph.node_count() as u32).all(is_number)
}

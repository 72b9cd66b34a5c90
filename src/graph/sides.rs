//! Whether a graph's nodes fall into two sides, with every edge between them.

use super::Graph;

impl Graph {
    /// Whether the nodes are of two kinds, such as people and films, with every edge between the kinds. Such a graph
    /// has no triangle, so all its weights are 0, and its structure is in its [pairs](Self::pairs).
    ///
    /// A tree or a ring can be split in two as well. It counts only if no node is both a source and a target, and a
    /// star never does.
    pub(crate) fn is_two_sided(&self) -> bool {
        let is_star = self.crs.nodes().any(|node| self.crs.degree(node) as usize == self.edge_count());
        !is_star
            && (self.keeps_sources_from_targets()
                || (self.edge_count() > self.node_count() && self.takes_two_colours()))
    }

    /// Whether no node has both a link out and a link in.
    pub(crate) fn keeps_sources_from_targets(&self) -> bool {
        self.crs.nodes().all(|node| {
            let directions = &self.crs.directions()[self.crs.slots(node)];
            !directions.iter().any(|direction| direction.is_out())
                || !directions.iter().any(|direction| direction.is_in())
        })
    }

    /// Stops at the first odd cycle, which most graphs show within a few nodes.
    fn takes_two_colours(&self) -> bool {
        let mut sides: Vec<Option<bool>> = vec![None; self.node_count()];
        let mut pending = Vec::new();
        for start in self.crs.nodes() {
            if sides[start as usize].is_none() {
                sides[start as usize] = Some(false);
                pending.push((start, false));
            }
            while let Some((node, side)) = pending.pop() {
                for &neighbor in self.crs.row(node) {
                    match sides[neighbor as usize].replace(!side) {
                        None => pending.push((neighbor, !side)),
                        Some(other_side) if other_side == side => return false,
                        Some(_) => {}
                    }
                }
            }
        }
        true
    }
}

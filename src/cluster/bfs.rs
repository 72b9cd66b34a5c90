//! One node's cluster by breadth-first search, touching only the rows it reaches.

use hashbrown::HashSet;

/// The nodes reached from `start`, itself included, or none if it has no passing edge.
/// `passing` lists the neighbours of a node whose edges pass the threshold.
pub(crate) fn reach<E>(start: u32, mut passing: impl FnMut(u32) -> Result<Vec<u32>, E>) -> Result<Vec<u32>, E> {
    let mut seen: HashSet<u32> = HashSet::from([start]);
    let mut reached = vec![start];
    let mut next = 0;
    while let Some(&node) = reached.get(next) {
        for neighbor in passing(node)? {
            if seen.insert(neighbor) {
                reached.push(neighbor);
            }
        }
        next += 1;
    }
    if reached.len() == 1 {
        reached.clear();
    }
    Ok(reached)
}

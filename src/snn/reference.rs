//! The slow count that checks the others, sharing no code with them: for each slot, look up every
//! neighbour of the smaller end in the sorted row of the larger.

use rayon::prelude::*;

use crate::base::stop::checkpoint;
use crate::graph::Crs;

pub(crate) fn count(crs: &Crs) -> Vec<u32> {
    let shared = |a: &[u32], b: &[u32]| {
        checkpoint();
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        short.iter().filter(|node| long.binary_search(node).is_ok()).count() as u32
    };
    crs.nodes()
        .into_par_iter()
        .flat_map_iter(|node| crs.row(node).iter().map(move |&neighbor| shared(crs.row(node), crs.row(neighbor))))
        .collect()
}

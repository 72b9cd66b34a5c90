//! The count on the N×N table: an edge's weight is the number of bits its ends' rows share.
//!
//! Costs N/64 words an edge whatever the degrees, so it suits small, dense graphs only.

use rayon::prelude::*;

use crate::base::Result;
use crate::graph::{BitTable, Crs};

pub(super) fn count(crs: &Crs) -> Result<Vec<u32>> {
    let table = &BitTable::new(crs, |_| true)?;
    Ok(crs
        .nodes()
        .into_par_iter()
        .flat_map_iter(|node| crs.row(node).iter().map(move |&neighbor| table.shared(node, neighbor)))
        .collect())
}

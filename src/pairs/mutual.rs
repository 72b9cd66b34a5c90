//! Mutual links: pairs of pages that link to the same third page.
//!
//! A target with d inbound links makes d(d-1)/2 pairs and involves each linking page in d-1 of
//! them, so no pair is ever listed and the count is linear in the links. M. Kessler called this
//! bibliographic coupling, in "Bibliographic coupling between scientific papers" (1963).

use rayon::prelude::*;

use crate::base::Result;
use crate::graph::{BitTable, Crs, Direction, Graph, name_order};
use crate::snn::Method;

/// The mutual links of a graph, and the pages most involved in them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct MutualLinks {
    /// Pairs of pages that link to the same page, counted once for each such page.
    pub total: u64,
    /// Names and involvements, most involved first, ties in name order.
    pub pages: Vec<(String, u64)>,
}

impl MutualLinks {
    pub(crate) fn ranked(total: u64, mut pages: Vec<(String, u64)>, top: Option<usize>) -> Self {
        pages.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| name_order(&a.0, &b.0)));
        pages.truncate(top.unwrap_or(usize::MAX));
        Self { total, pages }
    }
}

impl Graph {
    /// Counts the mutual links, and lists the `top` pages by involvements, or all of them.
    ///
    /// ```
    /// let graph = snndb::Graph::from_links([("a", "c"), ("b", "c")])?;
    /// assert_eq!(graph.mutual(snndb::Method::Crs, None)?.total, 1);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the graph is too large for [`Method::Dense`].
    pub fn mutual(&self, method: Method, top: Option<usize>) -> Result<MutualLinks> {
        let involvements = match method {
            Method::Crs => involvements(&self.crs),
            Method::Dense => dense_involvements(&self.crs)?,
        };
        let total = total(&involvements);
        let pages = self.names.iter().map(str::to_owned).zip(involvements).collect();
        Ok(MutualLinks::ranked(total, pages, top))
    }
}

/// Each mutual link involves two pages.
pub(crate) fn total(involvements: &[u64]) -> u64 {
    involvements.iter().sum::<u64>() / 2
}

pub(crate) fn involvements(crs: &Crs) -> Vec<u64> {
    let in_degrees: Vec<u32> = crs
        .nodes()
        .into_par_iter()
        .map(|page| crs.directed_row(page).filter(|(_, direction)| direction.is_in()).count() as u32)
        .collect();
    let of_page = |page| {
        let targets = crs.directed_row(page).filter(|(_, direction)| direction.is_out());
        targets.map(|(target, _)| u64::from(in_degrees[target as usize] - 1)).sum()
    };
    crs.nodes().into_par_iter().map(of_page).collect()
}

fn dense_involvements(crs: &Crs) -> Result<Vec<u64>> {
    let links = BitTable::new(crs, Direction::is_out)?;
    let inbound = BitTable::new(crs, Direction::is_in)?;
    let in_degrees: Vec<u32> = crs.nodes().into_par_iter().map(|page| inbound.shared(page, page)).collect();
    let of_page = |page| {
        crs.nodes()
            .filter(|&target| links.is_set(page, target))
            .map(|target| u64::from(in_degrees[target as usize] - 1))
            .sum()
    };
    Ok(crs.nodes().into_par_iter().map(of_page).collect())
}

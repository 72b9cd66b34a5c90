//! Shared-neighbour counts, one for each edge.
//!
//! `kernel` is the method to use. `dense` is the N×N form, and `reference` checks both. `delta`
//! follows a small edit without a recount, and `score` turns a count into the other scores. `jp` has a count of its own.

pub(crate) mod delta;
mod dense;
mod dense_core;
pub(crate) mod jp;
mod kernel;
mod order;
pub(crate) mod reference;
mod score;
mod weighted;

pub use score::{Score, Threshold};
pub(crate) use weighted::NO_WEIGHT;
pub use weighted::{Edge, WeightedGraph};

use crate::base::{Result, keyword_enum, setters};
use crate::graph::{Crs, Graph};
use crate::system::{Kernel, cpu};

keyword_enum! {
    /// The form of the graph that a count works on. Both give the same result.
    #[derive(Default)]
    Method {
        /// Compressed rows, for graphs of any size.
        #[default]
        Crs = "crs",
        /// An N×N table of bits, for at most [`MAX_DENSE_NODES`](crate::MAX_DENSE_NODES) nodes.
        Dense = "dense",
    }
}

/// How to count. Work runs on the current rayon thread pool.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct CountOptions {
    /// The form of the graph to count on.
    pub method: Method,
    /// The instructions to count with.
    pub kernel: Kernel,
}

impl CountOptions {
    setters! {
        method: Method => method;
        kernel: Kernel => kernel;
    }
}

pub(crate) fn count(crs: &Crs, options: &CountOptions) -> Result<Vec<u32>> {
    match options.method {
        Method::Crs => Ok(kernel::count(crs, cpu::Scanner::new(options.kernel)?)),
        Method::Dense => dense::count(crs),
    }
}

impl Graph {
    /// Counts the shared neighbours of every edge, in parallel.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// use snndb::{CountOptions, Graph, Method};
    ///
    /// let weighted = Graph::from_links(links)?.weigh(&CountOptions::default().method(Method::Dense))?;
    /// assert_eq!(weighted.edges().map(|edge| edge.snn).collect::<Vec<_>>(), [1, 1, 1, 0]);
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If this CPU cannot run the chosen kernel, or the graph is too large for [`Method::Dense`].
    pub fn weigh(self, options: &CountOptions) -> Result<WeightedGraph> {
        let weights = count(&self.crs, options)?;
        Ok(WeightedGraph::new(self, weights))
    }
}

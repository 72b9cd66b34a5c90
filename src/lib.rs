//! Shared-nearest-neighbour (SNN) structure of a graph: the number of neighbours that the two ends
//! of each edge share, and the clusters that the heavy edges form.
//!
//! In memory, a [`Graph`] is weighed into a [`WeightedGraph`]:
//!
//! ```
//! use snndb::{CountOptions, Graph, Threshold};
//!
//! let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
//! let weighted = Graph::from_links(links)?.weigh(&CountOptions::default())?;
//! assert_eq!(weighted.triangles(), 1);
//! assert_eq!(weighted.cluster("a", Threshold::count(1))?, ["a", "b", "c"]);
//! # Ok::<(), snndb::Error>(())
//! ```
//!
//! A [`Store`] keeps the same in one SQLite file, and answers in any later process:
//!
//! ```
//! use snndb::{ClusterMethod, ImportOptions, Input, ReadOptions, Store, Threshold};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("graph.db");
//! let file = "source,target\na,b\nb,c\nc,a\nc,d\n";
//! let input = Input::from_reader("links.csv", file.as_bytes(), &ReadOptions::default())?;
//! Store::import(&path, input, &ImportOptions::default())?;
//!
//! let store = Store::open(&path)?;
//! assert_eq!(store.cluster("a", Threshold::count(1), ClusterMethod::Index)?, ["a", "b", "c"]);
//! # Ok::<(), snndb::Error>(())
//! ```
//!
//! The library never prints: it reports through [`Progress`] and returns an [`Error`]. Parallel work
//! runs on the current rayon pool. Option structs may gain fields, so start from their `default()`
//! and set the fields you need.

mod cluster;
mod cpu;
mod error;
mod graph;
mod input;
mod keyword;
mod memory;
mod mutual;
pub mod output;
mod progress;
mod setting;
mod similar;
mod snn;
mod staged;
mod store;
mod value;

pub use cluster::{BestThreshold, ClusterOptions, Clustering, Rung, Score, SweepRow, Threshold};
pub use error::{Error, Result};
pub use graph::{Graph, MAX_DENSE_NODES, name_order};
pub use input::{FileReport, Input, InputFormat, ReadOptions, Selection};
pub use memory::memory_limit;
pub use mutual::MutualLinks;
pub use progress::{Event, Progress};
pub use setting::Setting;
pub use similar::{Similar, Via};
pub use snn::{CountOptions, Edge, Kernel, Method, Neighbor, WeightedGraph};
pub use staged::StagedFile;
pub use store::{Changes, ClusterMethod, ImportOptions, Info, Node, Source, SqlOutput, Store, StoreOptions, Weights};
pub use value::Value;

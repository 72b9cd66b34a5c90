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
//! A [`Store`] keeps the same in one SQLite file, and answers the same questions in any later process:
//!
//! ```
//! use snndb::{ClusterMethod, ImportOptions, Input, ReadOptions, Store, Threshold};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("graph.db");
//! let file = "source,target,score\na,b,9\nb,c,8\nc,a,7\nc,d,1\n";
//! let input = Input::from_reader("links.csv", file.as_bytes(), &ReadOptions::default().min_weight(5.0))?;
//! Store::import(&path, input, &ImportOptions::default())?;
//!
//! let store = Store::open(&path)?;
//! assert_eq!(store.cluster("a", Threshold::count(1), ClusterMethod::Index)?, ["a", "b", "c"]);
//! # Ok::<(), snndb::Error>(())
//! ```
//!
//! The library never prints: it reports through [`Progress`], and returns an [`Error`] whose
//! [kind](Error::kind) and [advice](Error::advice) a program can act on. Parallel work runs on the current
//! rayon pool. Options start from their `default()`, and are set by their fields, or most by a
//! method of the same name.
//!
//! The other examples use the graph above: a triangle of `a`, `b` and `c`, with `d` hanging on `c`.
//!
//! # Cargo features
//!
//! - `cli`, on by default, builds the `snndb` command. A program that only calls the library turns it off
//!   with `default-features = false`.
//! - `parquet` and `xlsx`, on by default, read those files. Without them such a file is refused by name.
//! - `serde` makes the results `Serialize`.

// In the order of the pipeline. A module may use only those above it; see `docs/architecture.md`.

mod base;

mod system;

mod graph;

mod points;

mod input;

mod snn;

mod blocks;

mod pairs;

mod cluster;

mod community;

mod query;

mod store;

pub mod output;

// These two serve snndb's own command and Python package. They are no part of the public API, and change at will.

#[doc(hidden)]
pub mod frontend;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

// The command uses the library by its public names and `frontend`, as the Python package does.
#[cfg(feature = "cli")]
extern crate self as snndb;

pub use base::{Advice, Choice, Error, Event, Flow, ProblemKind, Progress, Remark, Result, Setting, Value};
pub use cluster::{BestThreshold, Rung, SweepRow};
pub use community::{Agreement, Basis, Shifts};
pub use graph::{Attributes, Graph, MAX_DENSE_NODES, StrengthRule, name_order};
pub use input::{
    AnnotateOptions, Annotations, FileReport, Input, InputFormat, NameList, PointBatch, ReadOptions, Selection,
};
pub use pairs::{MostSimilar, MutualLinks, Pair, PairOptions, Pairs, Ranked, Similar, SimilarOptions, Similarity, Via};
pub use points::{Metric, PointOptions, Points};
pub use query::{
    Assignment, ClusterOptions, ClusterSummary, Clustering, Communities, CommunityOptions, Info, Labels, Level,
    LevelPlace, Levels, Neighbor, Node, Part, SavedClustering, Source, Subgraph, Weights,
};
pub use snn::{CountOptions, Edge, Method, Score, Threshold, WeightedGraph};
pub use store::{Annotated, Changes, ClusterMethod, ImportOptions, Removed, SqlOutput, Store, StoreOptions};
pub use system::{Kernel, StagedFile};

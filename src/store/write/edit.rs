//! What an update is asked to do, and what it did.

/// What an update changed. Repeats within the input are counted by [`Input`](crate::Input).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Changes {
    /// Nodes added or removed.
    pub nodes: u64,
    /// Edges added or removed. For points, this and the links are what the totals have changed by.
    pub edges: u64,
    /// Links added or removed.
    pub links: u64,
    /// Links that were there already; or, for a removal, edges or links that were not there.
    pub unchanged: u64,
    /// When points are added or removed: how many of the others have other neighbours now.
    pub relinked: u64,
    /// Whether links between the points had been edited, and so all were found again.
    pub dropped_edits: bool,
    /// Whether the graph was built and counted anew, and not patched: because the batch was large, the weights were
    /// outdated, or [`StoreOptions::index()`](crate::StoreOptions::index()) asked for the hierarchies of a large store.
    pub recounted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edit {
    Add,
    RemoveEdges,
    RemoveLinks,
    /// The nodes of the batch, with all their edges.
    RemoveNodes,
}

impl Edit {
    /// Its word in the record of sources.
    pub fn action(self) -> &'static str {
        if self == Self::Add { "add" } else { "remove" }
    }
}

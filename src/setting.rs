//! The names of options, for telling a caller which one matters.

use crate::keyword::keyword_enum;

keyword_enum! {
    /// An option that a caller can set. Its word is the name of its field.
    Setting {
        /// [`ReadOptions::header`](crate::ReadOptions::header).
        Header = "header",
        /// [`ReadOptions::source`](crate::ReadOptions::source).
        Source = "source",
        /// [`ReadOptions::target`](crate::ReadOptions::target).
        Target = "target",
        /// [`ReadOptions::weight`](crate::ReadOptions::weight).
        Weight = "weight",
        /// [`ReadOptions::min_weight`](crate::ReadOptions::min_weight).
        MinWeight = "min_weight",
        /// [`ReadOptions::undirected`](crate::ReadOptions::undirected).
        Undirected = "undirected",
        /// [`ReadOptions::strict_ids`](crate::ReadOptions::strict_ids).
        StrictIds = "strict_ids",
        /// [`ReadOptions::ignore_labels`](crate::ReadOptions::ignore_labels).
        IgnoreLabels = "ignore_labels",
    }
}

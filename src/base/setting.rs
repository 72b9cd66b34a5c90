//! The names of options, for telling a caller which one matters.

use super::named_enum;

named_enum! {
    /// An option that a caller can set. Its word is the name of its field and of its method.
    Setting {
        /// [`ReadOptions::format`](crate::ReadOptions::format()).
        Format = "format",
        /// [`ReadOptions::delimiter`](crate::ReadOptions::delimiter()).
        Delimiter = "delimiter",
        /// [`ReadOptions::encoding`](crate::ReadOptions::encoding()).
        Encoding = "encoding",
        /// [`ReadOptions::header`](crate::ReadOptions::header()).
        Header = "header",
        /// [`ReadOptions::source`](crate::ReadOptions::source()).
        Source = "source",
        /// [`ReadOptions::target`](crate::ReadOptions::target()).
        Target = "target",
        /// [`ReadOptions::weight`](crate::ReadOptions::weight()).
        Weight = "weight",
        /// [`ReadOptions::min_weight`](crate::ReadOptions::min_weight()).
        MinWeight = "min_weight",
        /// [`ReadOptions::comment`](crate::ReadOptions::comment()).
        Comment = "comment",
        /// [`ReadOptions::undirected`](crate::ReadOptions::undirected()).
        Undirected = "undirected",
        /// [`ReadOptions::skip_bad_lines`](crate::ReadOptions::skip_bad_lines()).
        SkipBadLines = "skip_bad_lines",
        /// [`ReadOptions::strict_ids`](crate::ReadOptions::strict_ids()).
        StrictIds = "strict_ids",
        /// [`ReadOptions::ignore_labels`](crate::ReadOptions::ignore_labels()).
        IgnoreLabels = "ignore_labels",
        /// [`AnnotateOptions::node`](crate::AnnotateOptions::node()), or [`PointOptions::node`](crate::PointOptions::node()).
        Node = "node",
        /// [`AnnotateOptions::key`](crate::AnnotateOptions::key()).
        Key = "key",
        /// [`ImportOptions::replace`](crate::ImportOptions::replace()).
        Replace = "replace",
        /// [`StoreOptions::wait`](crate::StoreOptions::wait()).
        Wait = "wait",
        /// No field, but the choice of [`Store::sql_write`](crate::Store::sql_write) over `sql`.
        Write = "write",
        /// [`ReadOptions::max_weight`](crate::ReadOptions::max_weight()).
        MaxWeight = "max_weight",
        /// [`ReadOptions::abs_weight`](crate::ReadOptions::abs_weight()).
        AbsWeight = "abs_weight",
        /// [`ReadOptions::two_mode`](crate::ReadOptions::two_mode()).
        TwoMode = "two_mode",
        /// [`ReadOptions::transpose`](crate::ReadOptions::transpose()).
        Transpose = "transpose",
        /// [`ReadOptions::split`](crate::ReadOptions::split()).
        Split = "split",
        /// [`ReadOptions::sheet`](crate::ReadOptions::sheet()).
        Sheet = "sheet",
        /// [`ReadOptions::points`](crate::ReadOptions::points()).
        Points = "points",
        /// [`PointOptions::k`](crate::PointOptions::k()).
        K = "k",
        /// [`PointOptions::metric`](crate::PointOptions::metric()).
        Metric = "metric",
        /// [`PointOptions::standardize`](crate::PointOptions::standardize()).
        Standardize = "standardize",
        /// [`PointOptions::approximate`](crate::PointOptions::approximate()).
        Approximate = "approximate",
        /// [`PointOptions::columns`](crate::PointOptions::columns()).
        Columns = "columns",
        /// [`ReadOptions::strength`](crate::ReadOptions::strength()).
        Strength = "strength",
    }
}

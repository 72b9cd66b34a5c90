//! Between rows and values in memory. These functions work inside a transaction that `read` or `write` began.

pub(super) mod bulk;
pub(super) mod figures;
pub(super) mod hierarchies;
pub(super) mod load;
pub(super) mod lookup;
pub(super) mod nodes;
pub(super) mod save;
pub(super) mod sources;

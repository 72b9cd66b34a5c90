//! Points that go by the numbers of their rows, whose labels can slip out of line with nothing to show for it.

use super::points_of;
use crate::base::Result;
use crate::query::Info;
use crate::store::{Annotated, Store};

/// The store's figures, if it has such points.
fn info_if_numbered(store: &Store) -> Result<Option<Info>> {
    // The record of the files is far quicker to read than the figures can be.
    if points_of(&store.sources()?).is_none() || !store.has_integer_names()? {
        return Ok(None);
    }
    store.info().map(Some)
}

/// A warning for a table of attributes that left some of them out.
pub fn doubt_labels(store: &Store, annotated: &Annotated) -> Result<Option<String>> {
    let Some(info) = info_if_numbered(store)?.filter(|info| annotated.nodes < info.nodes) else { return Ok(None) };
    Ok(Some(format!(
        "the table has no row for {} of the {} points; check that it numbers them as the graph does, which is from 0 \
         unless they came with ids",
        info.nodes - annotated.nodes,
        info.nodes
    )))
}

/// A warning for a store whose graph was replaced by such points, which brought attributes under `new_keys`.
pub fn doubt_kept_attributes(store: &Store, new_keys: &[String]) -> Result<Option<String>> {
    let mut kept = info_if_numbered(store)?.map(|info| info.attributes).unwrap_or_default();
    kept.retain(|key| !new_keys.contains(key));
    Ok((!kept.is_empty()).then(|| {
        format!(
            "the store still has the attributes {kept:?} of its earlier graph, which fit only if each point kept its \
             number; if not, run DELETE FROM attributes in SQL, and annotate it again"
        )
    }))
}

//! Kept results and attributes.

use hashbrown::HashSet;

use crate::base::{Error, Result};
use crate::graph::Attributes;
use crate::query::{Labels, SavedClustering};
use crate::store::Store;
use crate::store::tables::nodes::NodeTable;
use crate::store::tables::{attributes, saved};

impl Store {
    /// The result that [`save_clusters`](Self::save_clusters) kept under this name. Needs no weights.
    ///
    /// # Errors
    /// [`Error::UnknownLabels`] and the [store errors](Store#errors).
    pub fn saved(&self, name: &str) -> Result<SavedClustering> {
        self.read(|db| saved::read(db, name))
    }

    /// The nodes that are in none of the clusters of a kept result, in name order.
    pub(crate) fn unclustered(&self, saved: &SavedClustering) -> Result<Vec<String>> {
        let members: HashSet<&str> =
            saved.clusters.iter().flat_map(|(_, members)| members).map(String::as_str).collect();
        let names = self.read(NodeTable::read)?.names;
        let in_name_order = names.ids_in_name_order().into_iter().map(|id| names.get(id));
        Ok(in_name_order.filter(|name| !members.contains(name)).map(str::to_owned).collect())
    }

    /// The attributes of all nodes, by key.
    ///
    /// # Errors
    /// The [store errors](Store#errors).
    pub fn attributes(&self) -> Result<Attributes> {
        self.read(|db| attributes::read(db, None))
    }

    /// The kept result of this name, or the attribute with this key, to [compare](Labels::compare). Where a name
    /// is both, `saved:NAME` and `attribute:NAME` tell them apart.
    ///
    /// # Errors
    /// [`Error::UnknownLabels`], [`Error::InvalidArgument`] if the name is both, and the [store errors](Store#errors).
    pub fn labels(&self, name: &str) -> Result<Labels> {
        self.read(|db| {
            let saved_names = saved::names(db)?;
            let keys = attributes::keys(db)?;
            let find = |known: &[String], prefix: &str| {
                let is_meant = |other: &&String| *other == name || name.strip_prefix(prefix) == Some(other);
                known.iter().find(is_meant).cloned()
            };
            match (find(&saved_names, "saved:"), find(&keys, "attribute:")) {
                (Some(name), None) => Ok(Labels::Saved(self.saved(&name)?)),
                (None, Some(key)) => Ok(Labels::Attribute { values: Box::new(attributes::read(db, Some(&key))?) }),
                (Some(_), Some(_)) => Err(Error::InvalidArgument(format!(
                    "{name:?} is both a kept result and an attribute; write saved:{name} or attribute:{name}"
                ))
                .into()),
                (None, None) => {
                    Err(Error::UnknownLabels { name: name.to_owned(), known: [saved_names, keys].concat() }.into())
                }
            }
        })
    }
}

//! Divisions of the nodes that are kept by name, and their comparison.

use hashbrown::HashMap;

use crate::base::{Error, Result, Value};
use crate::community::Agreement;
use crate::graph::{Attributes, Interner};

/// A clustering that a store keeps.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SavedClustering {
    /// The name that it was saved under.
    pub name: String,
    /// How it was found, in words.
    pub method: String,
    /// Its [modularity](crate::SweepRow::modularity) when it was saved.
    pub modularity: f64,
    /// False once the graph has changed.
    pub is_current: bool,
    /// Each cluster's number and its members in name order, without the nodes that have gone since.
    pub clusters: Vec<(u32, Vec<String>)>,
}

impl SavedClustering {
    pub(crate) fn is_of_communities(&self) -> bool {
        self.method.starts_with("communities")
    }
}

/// Something that puts nodes into groups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Labels {
    /// A kept result. It covers the nodes in its clusters.
    Saved(SavedClustering),
    /// An attribute, whose equal values make a group.
    #[non_exhaustive]
    Attribute {
        /// They are all under one key.
        values: Box<Attributes>,
    },
}

impl Labels {
    /// The values under one key, which may have `attribute:` in front.
    ///
    /// # Errors
    /// [`Error::UnknownLabels`] if there is no such key.
    pub fn of_attribute(attributes: &Attributes, name: &str) -> Result<Self> {
        let is_meant = |key: &&str| *key == name || name.strip_prefix("attribute:") == Some(key);
        let Some(wanted) = attributes.keys().find(is_meant) else {
            return Err(Error::UnknownLabels {
                name: name.to_owned(),
                known: attributes.keys().map(str::to_owned).collect(),
            });
        };
        let mut values = Attributes::default();
        for (node, key, value) in attributes.iter().filter(|&(_, key, _)| key == wanted) {
            values.insert(node, key, value);
        }
        Ok(Self::Attribute { values: Box::new(values) })
    }

    /// How well the two agree, over the nodes that both cover.
    ///
    /// ```
    /// # let links = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")];
    /// # let mut store = snndb::Store::temporary(snndb::Graph::from_links(links)?, &Default::default())?;
    /// let mut kinds = snndb::Attributes::default();
    /// for (node, kind) in [("a", "herb"), ("b", "herb"), ("c", "herb"), ("d", "spice")] {
    ///     kinds.insert(node, "kind", kind.into());
    /// }
    /// store.annotate(&kinds)?;
    /// store.save_clusters("strong", &snndb::ClusterOptions::at(snndb::Threshold::count(1)))?;
    /// let agreement = store.labels("strong")?.compare(&store.labels("kind")?)?;
    /// assert_eq!((agreement.nodes, agreement.ari, agreement.left_out), (3, 1.0, [0, 1]));
    /// # Ok::<(), snndb::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NothingMatches`] if there is no such node.
    pub fn compare(&self, other: &Self) -> Result<Agreement> {
        let (ours, theirs) = (self.group_of_each_node(), other.group_of_each_node());
        let mut labels = Vec::new();
        for (node, &group) in &ours {
            if let Some(&other_group) = theirs.get(node) {
                labels.push([group, other_group]);
            }
        }
        if labels.is_empty() {
            return Err(Error::NothingMatches("no node is covered by both, so there is nothing to compare".into()));
        }
        Ok(Agreement::of(&labels, [ours.len(), theirs.len()]))
    }

    fn group_of_each_node(&self) -> HashMap<&str, u32> {
        let mut groups = HashMap::new();
        match self {
            Self::Saved(saved) => {
                for (number, members) in &saved.clusters {
                    groups.extend(members.iter().map(|node| (node.as_str(), *number)));
                }
            }
            Self::Attribute { values: attributes } => {
                let mut values = Interner::default();
                for (node, _, value) in attributes.iter() {
                    groups.insert(node, values.intern(&identity(value)));
                }
            }
        }
        groups
    }
}

/// Equal for values that are equal in SQL: for 7 and 7.0, and not for those and '7'.
pub(crate) fn identity(value: Value<'_>) -> String {
    match value {
        Value::Integer(number) => number.to_string(),
        // Adding 0 turns -0 into 0.
        Value::Real(number) => (number + 0.0).to_string(),
        other => format!("{other:?}"),
    }
}

//! What is known of nodes besides their links.

use std::collections::BTreeMap;

use super::{Graph, Interner};
use crate::base::Value;

/// Values of nodes under named keys, such as a department or a year. Each is text or a number.
///
/// ```
/// let mut attributes = snndb::Attributes::default();
/// attributes.insert("basil", "kind", "herb".into());
/// attributes.insert("basil", "price", 2.5.into());
/// assert_eq!(attributes.keys().collect::<Vec<_>>(), ["kind", "price"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    nodes: Interner,
    keys: Interner,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    node: u32,
    key: u32,
    value: Held,
}

#[derive(Clone, Debug)]
enum Held {
    Integer(i64),
    Real(f64),
    Text(Box<str>),
}

impl Attributes {
    /// Adds a value; of two for one node and key, a store keeps the later. NULL and NaN add the node alone, a
    /// truth value counts as 0 or 1, and a blob as the text that it spells.
    pub fn insert(&mut self, node: &str, key: &str, value: Value<'_>) {
        let node = self.nodes.intern(node);
        let value = match value {
            Value::Null => return,
            Value::Real(number) if number.is_nan() => return,
            Value::Real(number) => Held::Real(number),
            Value::Integer(number) => Held::Integer(number),
            Value::Bool(truth) => Held::Integer(truth.into()),
            Value::Text(text) => Held::Text(text.into()),
            Value::Blob(bytes) => Held::Text(String::from_utf8_lossy(bytes).into()),
        };
        self.entries.push(Entry { node, key: self.keys.intern(key), value });
    }

    /// Each node, key and value, in the order of insertion.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, Value<'_>)> {
        self.entries.iter().map(|entry| {
            let value = match &entry.value {
                Held::Integer(number) => Value::Integer(*number),
                Held::Real(number) => Value::Real(*number),
                Held::Text(text) => Value::Text(text),
            };
            (self.nodes.names().get(entry.node), self.keys.names().get(entry.key), value)
        })
    }

    /// Each key once, in the order of first use.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.keys.names().iter()
    }

    /// Those of a graph's nodes as a store of it would give them back: by key and then by name, each once.
    pub(crate) fn within(&self, graph: &Graph) -> Self {
        let mut latest = BTreeMap::new();
        for (node, key, value) in self.iter().filter(|(node, ..)| graph.names.search(node).is_some()) {
            latest.insert((key, node), value);
        }
        let mut within = Self::default();
        for ((key, node), value) in latest {
            within.insert(node, key, value);
        }
        within
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.nodes.names().iter()
    }
}

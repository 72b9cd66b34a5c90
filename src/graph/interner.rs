//! Numbers texts in the order they are first seen.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Names;

#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    names: Names,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Interner {
    pub fn intern(&mut self, name: &str) -> u32 {
        let Self { names, table, hasher } = self;
        let entry =
            table.entry(hasher.hash_one(name), |&id| names.get(id) == name, |&id| hasher.hash_one(names.get(id)));
        let entry = entry.or_insert_with(|| {
            names.push(name);
            names.len() as u32 - 1
        });
        *entry.get()
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn into_names(self) -> Names {
        self.names
    }
}

//! Numbers texts in the order they are first seen.
//!
//! The table is a plain array, searched onward from the place that a hash names. Unlike a library's, it lets many
//! searches be begun at once, and in a large graph nearly all the time of one is waiting for memory.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use super::Names;
use crate::system::cpu::{prefetch, room_for_random_access};

const SMALLEST_TABLE: usize = 16;

#[derive(Clone, Copy, Debug)]
struct Entry {
    hash: u32,
    id: u32,
}

impl Entry {
    const FREE: Self = Self { hash: 0, id: u32::MAX };

    fn is_free(self) -> bool {
        self.id == Self::FREE.id
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    names: Names,
    /// Its length is a power of two, and at most half of it is taken.
    table: Vec<Entry>,
    hasher: DefaultHashBuilder,
}

impl Default for Interner {
    fn default() -> Self {
        Self { names: Names::default(), table: vec![Entry::FREE; SMALLEST_TABLE], hasher: Default::default() }
    }
}

impl Interner {
    pub fn intern(&mut self, name: &str) -> u32 {
        let hash = self.hash(name);
        let place = self.search(hash, |id| self.names.get(id) == name);
        if !self.table[place].is_free() {
            return self.table[place].id;
        }
        let id = self.names.len() as u32;
        self.names.push(name);
        self.table[place] = Entry { hash, id };
        if 2 * self.names.len() > self.table.len() {
            self.grow();
        }
        id
    }

    /// The number of each name that has one. Each step is taken for all, so that their cache misses overlap.
    pub fn find_all(&self, names: &[&str]) -> Vec<Option<u32>> {
        let hashes: Vec<u32> = names.iter().map(|name| self.hash(name)).collect();
        for &hash in &hashes {
            prefetch(&self.table, self.first_place(hash));
        }
        let likely: Vec<Entry> = hashes.iter().map(|&hash| self.table[self.search(hash, |_| true)]).collect();
        let found = || likely.iter().filter(|entry| !entry.is_free());
        found().for_each(|entry| self.names.prefetch_place(entry.id));
        found().for_each(|entry| self.names.prefetch_text(entry.id));

        let confirm = |(name, hash): (&&str, u32)| {
            let entry = self.table[self.search(hash, |id| self.names.bytes(id) == name.as_bytes())];
            (!entry.is_free()).then_some(entry.id)
        };
        names.iter().zip(hashes).map(confirm).collect()
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }

    #[inline]
    fn first_place(&self, hash: u32) -> usize {
        hash as usize & (self.table.len() - 1)
    }

    /// The place of the first entry with this hash that `is_it`, or else the free place where it would go.
    #[inline]
    fn search(&self, hash: u32, is_it: impl Fn(u32) -> bool) -> usize {
        let mut place = self.first_place(hash);
        loop {
            let entry = self.table[place];
            if entry.is_free() || (entry.hash == hash && is_it(entry.id)) {
                return place;
            }
            place = (place + 1) & (self.table.len() - 1);
        }
    }

    fn grow(&mut self) {
        let mut larger = room_for_random_access(2 * self.table.len());
        larger.resize(2 * self.table.len(), Entry::FREE);
        // The table has doubled, and so will the names before it does again.
        self.names.make_room_for_as_many();
        for entry in std::mem::replace(&mut self.table, larger) {
            if !entry.is_free() {
                let place = self.search(entry.hash, |_| false);
                self.table[place] = entry;
            }
        }
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn into_names(self) -> Names {
        self.names
    }
}

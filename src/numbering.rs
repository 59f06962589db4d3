//! Numbers keys in order of first sight: the states of a product, the positions of a game.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use crate::graph::Lists;

/// Numbers small keys from 0.
pub(crate) struct Numbering<K> {
    keys: Vec<K>,
    table: HashTable<u32>,
}

impl<K> Default for Numbering<K> {
    fn default() -> Self {
        Self {
            keys: Vec::new(),
            table: HashTable::new(),
        }
    }
}

impl<K: Copy + Eq + Hash> Numbering<K> {
    /// A numbering in which `first` is 0.
    pub fn starting_with(first: K) -> Self {
        let mut numbering = Self::default();
        numbering.number(first);
        numbering
    }

    /// The number of `key`, a fresh one if it is new.
    #[inline]
    pub fn number(&mut self, key: K) -> u32 {
        let keys = &self.keys;
        let entry = self.table.entry(
            FxBuildHasher.hash_one(key),
            |&id| keys[id as usize] == key,
            |&id| FxBuildHasher.hash_one(keys[id as usize]),
        );
        match entry {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(slot) => {
                self.keys.push(key);
                *slot.insert(self.keys.len() as u32 - 1).get()
            }
        }
    }

    #[inline]
    pub fn find(&self, key: K) -> Option<u32> {
        let hash = FxBuildHasher.hash_one(key);
        (self.table.find(hash, |&id| self.keys[id as usize] == key)).copied()
    }

    #[inline]
    pub fn keys(&self) -> &[K] {
        &self.keys
    }
}

/// Numbers sequences of words from 0, and stores them end to end.
#[derive(Default)]
pub(crate) struct SliceNumbering {
    keys: Lists,
    /// Numbers with their keys' hashes, so that the table grows without reading any key.
    table: HashTable<(u32, u32)>,
}

impl SliceNumbering {
    /// The number of `key`, a fresh one if it is new.
    pub fn number(&mut self, key: &[u32]) -> u32 {
        let keys = &self.keys;
        let hash = FxBuildHasher.hash_one(key) as u32;
        let entry = self.table.entry(
            FxBuildHasher.hash_one(hash),
            |&(id, known)| known == hash && keys.of(id) == key,
            |&(_, known)| FxBuildHasher.hash_one(known),
        );
        match entry {
            Entry::Occupied(known) => known.get().0,
            Entry::Vacant(slot) => {
                key.iter().for_each(|&word| self.keys.push(word));
                self.keys.close();
                slot.insert((self.keys.len() as u32 - 1, hash)).get().0
            }
        }
    }

    pub fn clear(&mut self) {
        // Emptying a table costs its capacity, which one early large use would set for good.
        if self.table.capacity() > 4 * self.table.len().max(16) {
            self.table = HashTable::new();
        }
        self.table.clear();
        self.keys.truncate(0);
    }

    #[inline]
    pub fn keys(&self) -> &Lists {
        &self.keys
    }
}

//! Keys and values in the order of insertion.

use crate::value::{Obj, Owned};
use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;
use hashbrown::HashTable;
use std::hash::{BuildHasher, Hasher, RandomState};
use std::sync::LazyLock;

/// The hash is keyed from the system's randomness, so that colliding keys cannot be prepared.
#[inline(always)]
fn hash_of(key: &[u8]) -> u64 {
    static SEED: LazyLock<SharedSeed> =
        LazyLock::new(|| SharedSeed::from_u64(RandomState::new().hash_one(0)));
    let mut hasher = FoldHasher::with_seed(key.len() as u64, &SEED);
    hasher.write(key);
    hasher.finish()
}

#[derive(Clone)]
struct Entry {
    key: Owned,
    value: Owned,
    hash: u64,
}

/// Keys are equal when their strings are.
#[derive(Clone, Default)]
pub struct Table {
    /// In order, with a gap for each one that was removed since they were last closed up.
    entries: Vec<Option<Entry>>,
    /// The position of each entry.
    positions: HashTable<u32>,
}

impl Table {
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            entries: Vec::with_capacity(capacity),
            positions: HashTable::with_capacity(capacity),
        }
    }

    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// The keys and values from `position` on, each pair with the position that follows it.
    pub fn pairs_from(&self, position: usize) -> impl Iterator<Item = (usize, [Obj; 2])> {
        let rest = self.entries.get(position..).unwrap_or_default();
        rest.iter().zip(position + 1..).filter_map(|(entry, next)| {
            entry.as_ref().map(|entry| (next, [*entry.key, *entry.value]))
        })
    }

    #[inline(always)]
    pub fn get(&self, key: &[u8]) -> Option<Obj> {
        let position = self.position_of(key, hash_of(key))?;
        self.entries[position].as_ref().map(|entry| *entry.value)
    }

    /// Sets the value of `key`, which keeps its place if it has one. Gives the value that it had.
    #[inline(always)]
    pub fn insert(&mut self, key: Obj, value: Obj) -> Option<Owned> {
        let (hash, value) = (hash_of(key.text()), Owned::new(value));
        if let Some(position) = self.position_of(key.text(), hash) {
            return self.entries[position]
                .as_mut()
                .map(|entry| std::mem::replace(&mut entry.value, value));
        }
        self.entries.push(Some(Entry { key: Owned::new(key), value, hash }));
        self.note_position(self.entries.len() - 1, hash);
        None
    }

    /// Removes `key`, and gives the references that the table had to it and to its value.
    pub fn remove(&mut self, key: &[u8]) -> Option<[Owned; 2]> {
        let hash = hash_of(key);
        let position = self.position_of(key, hash)?;
        self.positions.find_entry(hash, |&other| other as usize == position).ok()?.remove();
        let removed = self.entries[position].take()?;
        if self.entries.len() > 2 * self.len() + 8 {
            self.close_gaps();
        }
        Some([removed.key, removed.value])
    }

    #[inline(always)]
    fn position_of(&self, key: &[u8], hash: u64) -> Option<usize> {
        let is_match = |entry: &Entry| {
            entry.hash == hash && (std::ptr::eq(entry.key.text(), key) || entry.key.text() == key)
        };
        let found =
            self.positions.find(hash, |&i| self.entries[i as usize].as_ref().is_some_and(is_match));
        found.map(|&position| position as usize)
    }

    #[inline(always)]
    fn note_position(&mut self, position: usize, hash: u64) {
        let hash_at = |&i: &u32| self.entries[i as usize].as_ref().map_or(0, |entry| entry.hash);
        self.positions.insert_unique(hash, position as u32, hash_at);
    }

    fn close_gaps(&mut self) {
        let old = std::mem::replace(self, Self::with_capacity(self.len()));
        for entry in old.entries.into_iter().flatten() {
            let hash = entry.hash;
            self.entries.push(Some(entry));
            self.note_position(self.entries.len() - 1, hash);
        }
    }
}

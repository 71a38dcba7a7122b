//! Keys and values in the order of insertion.

use crate::runtime::{memory, secret_hasher};
use crate::value::{Obj, Owned};
use hashbrown::HashTable;
use std::hash::{BuildHasher, Hasher};

#[inline(always)]
fn hash_of(key: &[u8]) -> u64 {
    let mut hasher = secret_hasher().build_hasher();
    hasher.write(key);
    hasher.finish()
}

#[derive(Clone)]
struct Entry {
    key: Owned,
    value: Owned,
    hash: u64,
}

#[derive(Clone)]
enum Slot {
    Full(Entry),
    /// Where an entry was removed. The gaps at both ends of a run hold its length, so that a walk
    /// crosses it in one step.
    Gap(usize),
}

impl Slot {
    #[inline(always)]
    fn entry(&self) -> Option<&Entry> {
        if let Self::Full(entry) = self { Some(entry) } else { None }
    }

    #[inline(always)]
    fn gap(&self) -> usize {
        if let Self::Gap(len) = *self { len } else { 0 }
    }
}

/// Keys are equal when their strings are.
#[derive(Default)]
pub struct Table {
    slots: Vec<Slot>,
    /// The position of each entry among the slots.
    positions: HashTable<u32>,
}

impl Clone for Table {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.slots.len());
        copy.slots.extend_from_slice(&self.slots);
        copy.positions.clone_from(&self.positions);
        copy
    }
}

#[inline(always)]
fn hash_at(slots: &[Slot]) -> impl Fn(&u32) -> u64 {
    |&position| slots[position as usize].entry().map_or(0, |entry| entry.hash)
}

/// Whether the entry at a position is that of `key`.
#[inline(always)]
fn is_at(slots: &[Slot], key: &[u8], hash: u64) -> impl Fn(&u32) -> bool {
    move |&position| {
        slots[position as usize].entry().is_some_and(|entry| {
            entry.hash == hash && (std::ptr::eq(entry.key.text(), key) || entry.key.text() == key)
        })
    }
}

impl Table {
    pub fn with_capacity(capacity: usize) -> Self {
        let mut table = Self::default();
        table.reserve(capacity);
        table
    }

    /// Makes room for `extra` more entries, or gives Tcl's panic, which Rust's own failure would bypass.
    #[inline(always)]
    fn reserve(&mut self, extra: usize) {
        if self.slots.try_reserve(extra).is_err()
            || self.positions.try_reserve(extra, hash_at(&self.slots)).is_err()
        {
            memory::out_of_memory("alloc", (self.slots.len() + extra) * size_of::<Slot>());
        }
    }

    pub fn len(&self) -> usize {
        self.positions.len()
    }

    pub fn pairs(&self) -> impl Iterator<Item = [&Obj; 2]> {
        self.slots.iter().filter_map(Slot::entry).map(|entry| [&*entry.key, &*entry.value])
    }

    /// The first pair from `position` on, and the position after it. A walk starts at 0.
    #[inline(always)]
    pub fn pair_from(&self, position: usize) -> Option<(usize, [&Obj; 2])> {
        let position = position + self.slots.get(position)?.gap();
        let entry = self.slots.get(position)?.entry()?;
        Some((position + 1, [&*entry.key, &*entry.value]))
    }

    #[inline(always)]
    pub fn get(&self, key: &[u8]) -> Option<&Obj> {
        let position = self.position_of(key, hash_of(key))?;
        self.slots[position].entry().map(|entry| &*entry.value)
    }

    /// Sets the value of `key`, which keeps its place if it has one. Gives the value that it had.
    ///
    /// # Safety
    /// As for [`Owned::new`], of both.
    #[inline(always)]
    pub unsafe fn insert(&mut self, key: &Obj, value: &Obj) -> Option<Owned> {
        // SAFETY: the table keeps this reference, whichever way the value goes in.
        let (hash, value) = (hash_of(key.text()), unsafe { Owned::new(value) });
        if let Some(position) = self.position_of(key.text(), hash)
            && let Slot::Full(entry) = &mut self.slots[position]
        {
            return Some(std::mem::replace(&mut entry.value, value));
        }
        // SAFETY: the table keeps this reference.
        self.push(Entry { key: unsafe { Owned::new(key) }, value, hash });
        None
    }

    /// Removes `key`, and gives the references that the table had to it and to its value.
    pub fn remove(&mut self, key: &[u8]) -> Option<[Owned; 2]> {
        let hash = hash_of(key);
        let found = self.positions.find_entry(hash, is_at(&self.slots, key, hash)).ok()?;
        let (position, _) = found.remove();
        let removed = self.open_gap(position as usize)?;
        if self.slots.len() > 3 * self.len() + 64 {
            self.close_gaps();
        }
        Some([removed.key, removed.value])
    }

    #[inline(always)]
    fn position_of(&self, key: &[u8], hash: u64) -> Option<usize> {
        self.positions.find(hash, is_at(&self.slots, key, hash)).map(|&position| position as usize)
    }

    /// Adds an entry whose key is new.
    #[inline(always)]
    fn push(&mut self, entry: Entry) {
        self.reserve(1);
        self.positions.insert_unique(entry.hash, self.slots.len() as u32, hash_at(&self.slots));
        self.slots.push(Slot::Full(entry));
    }

    /// Takes out the entry at `position`, and joins the runs of gaps on either side of it.
    fn open_gap(&mut self, position: usize) -> Option<Entry> {
        let first = position - self.slots[..position].last().map_or(0, Slot::gap);
        let last = position + self.slots.get(position + 1).map_or(0, Slot::gap);
        let removed = std::mem::replace(&mut self.slots[position], Slot::Gap(1));
        if last + 1 == self.slots.len() {
            self.slots.truncate(first);
        } else {
            for end in [first, last] {
                self.slots[end] = Slot::Gap(last - first + 1);
            }
        }
        if let Slot::Full(entry) = removed { Some(entry) } else { None }
    }

    fn close_gaps(&mut self) {
        for slot in std::mem::replace(self, Self::with_capacity(self.len())).slots {
            if let Slot::Full(entry) = slot {
                self.push(entry);
            }
        }
    }
}

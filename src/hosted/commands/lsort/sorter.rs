//! Putting keys in order, in no more memory than the host takes for that.

use super::text_order::{Bytes, TextOrder, Words};
use crate::abi::TCL_OK;
use crate::hosted::commands::{AN_ERROR, Answer, Call, NO_MEMORY, decline};
use crate::hosted::unit_search::common_prefix;
use crate::hosted::{host, views};
use crate::value::{Obj, Owned, list};
use std::marker::PhantomData;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Ascii,
    Dictionary,
    Integer,
    Real,
}

#[derive(Clone, Copy)]
pub struct Rules {
    pub order: Order,
    pub is_decreasing: bool,
    pub is_unique: bool,
}

/// A number that has the order of a key, or of its start, and the key's place in the list.
#[derive(Clone, Copy)]
struct Entry {
    rank: u64,
    position: usize,
}

const UNSOUND: &str = "a NUL, a stray byte, a title case or a character above U+D7FF";

/// The position of an entry that `-unique` leaves out.
const DROPPED: usize = usize::MAX;

/// This sort takes no memory, and is quick if there are few different ranks. It is not stable.
fn sort_by_rank(entries: &mut [Entry]) -> impl Iterator<Item = &mut [Entry]> {
    entries.sort_unstable_by_key(|entry| entry.rank);
    entries.chunk_by_mut(|a, b| a.rank == b.rank).filter(|tied| tied.len() > 1)
}

impl Rules {
    /// Turns a number into a rank, and back.
    fn directed(self, number: u64) -> u64 {
        if self.is_decreasing { !number } else { number }
    }

    /// Equal keys stay in their order, and `-unique` keeps the last.
    fn settle(self, equal: &mut [Entry]) {
        if self.is_unique {
            let last = equal.iter().fold(0, |last, entry| entry.position.max(last));
            equal.iter_mut().for_each(|entry| entry.position = DROPPED);
            equal[0].position = last;
        } else {
            equal.sort_unstable_by_key(|entry| entry.position);
        }
    }
}

pub struct Sorter<'a> {
    rules: Rules,
    entries: Vec<Entry>,
    /// The keys by position, if the order is one of texts.
    texts: Vec<&'a Obj>,
}

impl<'a> Sorter<'a> {
    /// With room for `count` keys.
    pub fn new(rules: Rules, count: usize) -> Answer<Self> {
        let (mut entries, mut texts) = (Vec::new(), Vec::new());
        entries.try_reserve_exact(count).or(Err(NO_MEMORY))?;
        if matches!(rules.order, Order::Ascii | Order::Dictionary) {
            texts.try_reserve_exact(count).or(Err(NO_MEMORY))?;
        }
        Ok(Self { rules, entries, texts })
    }

    /// Declines if the host must sort `key`, or report that it is no number.
    ///
    /// # Safety
    /// No view of `key` is alive.
    #[inline(always)]
    pub unsafe fn push(&mut self, key: &'a Obj) -> Answer<()> {
        const SIGN: u64 = 1 << 63;
        let number = match self.rules.order {
            order @ (Order::Ascii | Order::Dictionary) => {
                self.texts.push(key);
                let rank = if order == Order::Ascii {
                    Bytes::rank(key.text())
                } else {
                    Words::rank(key.text())
                };
                rank.ok_or(UNSOUND)?
            }
            Order::Integer => {
                // SAFETY: with no view of it, the key may change type.
                let integer = unsafe { views::number(host::Tcl_GetWideIntFromObj, key) };
                integer.ok_or(AN_ERROR)? as u64 ^ SIGN
            }
            Order::Real => {
                // SAFETY: with no view of it, the key may change type.
                let real = unsafe { views::number(host::Tcl_GetDoubleFromObj, key) };
                // Adding zero makes the two zeros one.
                let bits = (real.ok_or(AN_ERROR)? + 0.0).to_bits();
                if bits & SIGN == 0 { bits | SIGN } else { !bits }
            }
        };
        self.entries
            .push(Entry { rank: self.rules.directed(number), position: self.entries.len() });
        Ok(())
    }

    /// The positions of the keys in their order.
    pub fn sort(self, call: &Call) -> Answer<impl ExactSizeIterator<Item = usize> + use<>> {
        let Self { rules, mut entries, texts: keys } = self;
        for tied in sort_by_rank(&mut entries) {
            match rules.order {
                Order::Ascii => Texts::<Bytes>::new(call, rules, &keys).sort(tied, 0, 0)?,
                Order::Dictionary => Texts::<Words>::new(call, rules, &keys).sort(tied, 0, 0)?,
                Order::Integer | Order::Real => rules.settle(tied),
            }
        }
        if rules.is_unique {
            entries.retain(|entry| entry.position != DROPPED);
        }
        Ok(entries.into_iter().map(|entry| entry.position))
    }
}

/// Sorts texts that have the same rank, and reads little more of each than the host would.
///
/// Every host agrees on the order of two texts whose ranks differ. So if one may not agree on some that
/// are tied, it can as a rule sort just those, and no other work is lost.
struct Texts<'a, O> {
    call: &'a Call<'a>,
    rules: Rules,
    keys: &'a [&'a Obj],
    order: PhantomData<O>,
}

impl<'a, O: TextOrder> Texts<'a, O> {
    /// If the texts are still tied after so many ranks, ranking does not pay.
    const MOST_RANKS: usize = 6;

    fn new(call: &'a Call, rules: Rules, keys: &'a [&'a Obj]) -> Self {
        Self { call, rules, keys, order: PhantomData }
    }

    fn text(&self, entry: &Entry) -> &'a [u8] {
        self.keys[entry.position].text()
    }

    /// The texts are alike before `offset`, where a rank may start, and have no NUL there.
    fn sort(&self, entries: &mut [Entry], offset: usize, depth: usize) -> Answer<()> {
        let first = &self.text(&entries[0])[offset..];
        let (mut alike, mut are_equal) = (first.len(), true);
        for text in entries[1..].iter().map(|entry| &self.text(entry)[offset..]) {
            if !(are_equal && text == first) {
                are_equal = false;
                alike = common_prefix(&first[..alike], text);
            }
        }
        if are_equal {
            self.rules.settle(entries);
            return Ok(());
        }
        // Some hosts stop at a NUL.
        if first[..alike].contains(&0) {
            return self.leave_to_host(entries);
        }
        let offset = offset + O::last_start(first, alike);
        for entry in &mut *entries {
            match O::rank(&self.text(entry)[offset..]) {
                Some(rank) => entry.rank = self.rules.directed(rank),
                None => return self.leave_to_host(entries),
            }
        }
        if depth == Self::MOST_RANKS || entries.iter().all(|entry| entry.rank == entries[0].rank) {
            return self.sort_by_comparing(entries, offset);
        }
        sort_by_rank(entries).try_for_each(|tied| self.sort(tied, offset, depth + 1))
    }

    /// If the host agrees on each pair of neighbours in the outcome, it agrees on the whole.
    fn sort_by_comparing(&self, entries: &mut [Entry], offset: usize) -> Answer<()> {
        let rest = |entry: &Entry| &self.text(entry)[offset..];
        entries.sort_unstable_by(|a, b| {
            let order = O::compare(rest(a), rest(b));
            if self.rules.is_decreasing { order.reverse() } else { order }
        });
        if !entries
            .array_windows()
            .all(|[a, b]| rest(a) == rest(b) || O::hosts_agree(rest(a), rest(b)))
        {
            return self.leave_to_host(entries);
        }
        entries.chunk_by_mut(|a, b| rest(a) == rest(b)).for_each(|equal| self.rules.settle(equal));
        Ok(())
    }

    #[cold]
    fn leave_to_host(&self, entries: &mut [Entry]) -> Answer<()> {
        if !O::IS_TRANSITIVE {
            return decline(UNSOUND);
        }
        entries.sort_unstable_by_key(|entry| entry.position);
        // SAFETY: the call's list holds a reference to each key, or to its row.
        let keys = entries.iter().map(|entry| unsafe { Owned::new(self.keys[entry.position]) });
        let keys = list::collect(entries.len(), keys).or(Err(NO_MEMORY))?;
        let Rules { is_decreasing, is_unique, .. } = self.rules;
        let options = [("-indices", true), ("-decreasing", is_decreasing), ("-unique", is_unique)];
        let options: Vec<_> =
            options.iter().filter(|it| it.1).map(|it| Obj::from_text(it.0.as_bytes())).collect();
        let mut words = vec![self.call.words[0]];
        words.extend(options.iter().chain([&keys]).map(|word| &**word));
        // SAFETY: the host only reads the texts of the keys, and the other words are new.
        if unsafe { self.call.run_hosts(&words) } != TCL_OK {
            return decline(NO_MEMORY);
        }
        // SAFETY: the interpreter holds its result, a new list of integers, until it runs a command.
        let indices = unsafe {
            views::plain_elements(Obj::from_ptr(host::Tcl_GetObjResult(self.call.interp)))
        };
        // The ranks are no longer needed, and so hold the old positions.
        entries
            .iter_mut()
            .for_each(|entry| *entry = Entry { rank: entry.position as u64, position: DROPPED });
        for (at, index) in indices.ok_or(NO_MEMORY)?.iter().enumerate() {
            // SAFETY: it is an integer already, so it is only read.
            let index =
                unsafe { views::number(host::Tcl_GetWideIntFromObj, index) }.ok_or(AN_ERROR)?;
            entries[at].position = entries[index as usize].rank as usize;
        }
        Ok(())
    }
}

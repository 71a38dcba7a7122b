//! Putting keys in order, in no more memory than the host takes for that.

use super::text_order;
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::hosted::host;
use crate::value::Obj;
use std::ffi::c_int;
use std::ptr;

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

/// A key's rank and then its position, in one number. No two are equal, so a sort that takes no
/// memory and is not stable keeps equal keys in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u128);

impl Entry {
    /// Takes the place of one that `-unique` leaves out.
    const DROPPED: Self = Self(u128::MAX);

    fn new(rank: u64, position: usize) -> Self {
        Self(u128::from(rank) << 64 | position as u128)
    }

    fn rank(self) -> u64 {
        (self.0 >> 64) as u64
    }

    fn position(self) -> usize {
        self.0 as usize
    }

    fn is_tied(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

impl Rules {
    /// Turns a number into a rank, and back.
    fn directed(self, number: u64) -> u64 {
        if self.is_decreasing { !number } else { number }
    }

    /// Of equal keys, `-unique` keeps the last.
    fn thin_out(self, equal: &mut [Entry]) {
        if self.is_unique
            && let [earlier @ .., _] = equal
        {
            earlier.fill(Entry::DROPPED);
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
    /// `None` if there is no memory for `count` keys.
    pub fn new(rules: Rules, count: usize) -> Option<Self> {
        let (mut entries, mut texts) = (Vec::new(), Vec::new());
        entries.try_reserve_exact(count).ok()?;
        if matches!(rules.order, Order::Ascii | Order::Dictionary) {
            texts.try_reserve_exact(count).ok()?;
        }
        Some(Self { rules, entries, texts })
    }

    /// `None` if the host must sort `key`, or report that it is no number.
    ///
    /// # Safety
    /// No view of `key` is alive.
    pub unsafe fn push(&mut self, key: &'a Obj) -> Option<()> {
        const SIGN: u64 = 1 << 63;
        let number = match self.rules.order {
            order @ (Order::Ascii | Order::Dictionary) => {
                let text = key.text();
                self.texts.push(key);
                if order == Order::Ascii {
                    text_order::first_eight(text)?
                } else {
                    text_order::first_letters(text)
                }
            }
            // SAFETY: with no view of it, the key may change type.
            Order::Integer => unsafe { number(host::Tcl_GetWideIntFromObj, key)? as u64 ^ SIGN },
            Order::Real => {
                // SAFETY: with no view of it, the key may change type.
                let real = unsafe { number(host::Tcl_GetDoubleFromObj, key) }?;
                // Adding zero makes the two zeros one.
                let bits = (real + 0.0).to_bits();
                if bits & SIGN == 0 { bits | SIGN } else { !bits }
            }
        };
        self.entries.push(Entry::new(self.rules.directed(number), self.entries.len()));
        Some(())
    }

    /// The positions of the keys in their order, or `None` if the host's may be another.
    pub fn sort(self) -> Option<impl ExactSizeIterator<Item = usize> + use<>> {
        let Self { rules, mut entries, texts } = self;
        let texts = Texts { rules, keys: &texts };
        match rules.order {
            Order::Ascii => texts.sort_by_bytes(&mut entries, 0)?,
            Order::Dictionary => texts.sort_as_words(&mut entries)?,
            Order::Integer | Order::Real => {
                entries.sort_unstable();
                if rules.is_unique {
                    entries.chunk_by_mut(Entry::is_tied).for_each(|equal| rules.thin_out(equal));
                }
            }
        }
        if rules.is_unique {
            entries.retain(|&entry| entry != Entry::DROPPED);
        }
        Some(entries.into_iter().map(Entry::position))
    }
}

/// Sorts texts, and reads no more of each than the host would. If the host agrees on each pair of
/// neighbours in the outcome, it agrees on the whole; if it may not, the sort gives `None`.
struct Texts<'a> {
    rules: Rules,
    keys: &'a [&'a Obj],
}

impl Texts<'_> {
    fn text(&self, entry: &Entry) -> &[u8] {
        self.keys[entry.position()].text()
    }

    /// The texts are alike before `offset`, and ranked by their next eight bytes.
    fn sort_by_bytes(&self, mut entries: &mut [Entry], mut offset: usize) -> Option<()> {
        let bytes = |entry: &Entry| self.rules.directed(entry.rank());
        loop {
            entries.sort_unstable();
            let host_agrees = |[a, b]: &[Entry; 2]| {
                (bytes(a) | bytes(b)).to_ne_bytes().is_ascii()
                    || a.is_tied(b)
                    || text_order::hosts_compare_bytes(self.text(a), self.text(b), offset)
            };
            entries.array_windows().all(host_agrees).then_some(())?;
            // Only a run of at most half the entries is sorted by a call, which bounds the depth.
            let (half, mut longest) = (entries.len() / 2, None);
            for tied in entries.chunk_by_mut(Entry::is_tied).filter(|tied| tied.len() > 1) {
                let have_ended = bytes(&tied[0]) as u8 == 0;
                if have_ended {
                    self.rules.thin_out(tied);
                    continue;
                }
                let further = self.rank_again(tied, offset + 8)?;
                if tied.len() > half {
                    longest = Some((tied, further));
                } else {
                    self.sort_by_bytes(tied, further)?;
                }
            }
            let Some(next) = longest else { return Some(()) };
            (entries, offset) = next;
        }
    }

    /// Ranks texts that are alike before `offset` by bytes further on, and gives where those start.
    fn rank_again(&self, entries: &mut [Entry], offset: usize) -> Option<usize> {
        let offset = text_order::pass_alike(entries.iter().map(|entry| self.text(entry)), offset)?;
        for entry in entries {
            let bytes = text_order::first_eight(&self.text(entry)[offset..])?;
            *entry = Entry::new(self.rules.directed(bytes), entry.position());
        }
        Some(offset)
    }

    fn sort_as_words(&self, entries: &mut [Entry]) -> Option<()> {
        entries.sort_unstable();
        for tied in entries.chunk_by_mut(Entry::is_tied) {
            tied.sort_unstable_by(|a, b| {
                let order = text_order::compare_as_words(self.text(a), self.text(b));
                (if self.rules.is_decreasing { order.reverse() } else { order }).then(a.cmp(b))
            });
        }
        for at in 1..entries.len() {
            let (before, text) = (self.text(&entries[at - 1]), self.text(&entries[at]));
            if text_order::hosts_order_as_words(before, text)?.is_eq() {
                self.rules.thin_out(&mut entries[at - 1..=at]);
            }
        }
        Some(())
    }
}

/// # Safety
/// No view of `object` is alive.
unsafe fn number<T: Default>(
    get: unsafe fn(*mut Tcl_Interp, *mut Tcl_Obj, *mut T) -> c_int,
    object: &Obj,
) -> Option<T> {
    let mut value = T::default();
    // SAFETY: the object may change type. With no interpreter, a failure leaves no message.
    (unsafe { get(ptr::null_mut(), object.as_ptr(), &mut value) } == TCL_OK).then_some(value)
}

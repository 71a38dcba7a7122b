//! `lsort`, with the usual options spelled out. Both sorts are stable, so one order gives one result.

use super::{Call, dictionary_order};
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::hosted::host;
use crate::hosted::views::plain_elements;
use crate::value::{Obj, Owned, list};
use std::cmp::Ordering;
use std::ffi::c_int;
use std::ptr;

/// The host is as quick on a shorter list.
const FEWEST_ELEMENTS: usize = 24;

/// # Safety
/// No view of the words or their elements is alive.
pub unsafe fn run(call: &Call) -> Option<Owned> {
    let [_, option_words @ .., unsorted] = call.words else { return None };
    if list::known_len(unsorted).or(unsorted.cached_text().map(|text| text.len() / 2))?
        < FEWEST_ELEMENTS
    {
        return None;
    }
    let options = Options::read(option_words)?;
    // SAFETY: the views are taken after the host's call. From then on only elements change type:
    // to lists, which keep their own elements, or to numbers, whose keys borrow nothing.
    unsafe {
        call.convert_options(1)?;
        let elements = plain_elements(unsorted).filter(|all| all.len() % options.stride == 0)?;
        let mut sorter = Sorter::new(&options, elements.len() / options.stride)?;
        for group in elements.chunks_exact(options.stride) {
            let key = match options.index {
                Some(index) if options.stride == 1 => plain_elements(group[0])?.get(index)?,
                index => group.get(index.unwrap_or(0))?,
            };
            sorter.push(options.order.key(key)?);
        }
        let sorted = sorter.sort();
        let groups = sorted.iter().map(|entry| &elements[entry.position() * options.stride..]);
        let elements = groups.flat_map(|rest| &rest[..options.stride]);
        list::collect(sorted.len() * options.stride, elements.map(|one| Owned::new(one))).ok()
    }
}

struct Options {
    order: Order,
    is_decreasing: bool,
    is_unique: bool,
    index: Option<usize>,
    stride: usize,
}

impl Options {
    fn read(words: &[&Obj]) -> Option<Self> {
        let mut options = Self {
            order: Order::Ascii,
            is_decreasing: false,
            is_unique: false,
            index: None,
            stride: 1,
        };
        // Making a missing string could be seen.
        let mut words = words.iter().map(|word| word.cached_text());
        while let Some(word) = words.next() {
            match word? {
                b"-ascii" => options.order = Order::Ascii,
                b"-dictionary" => options.order = Order::Dictionary,
                b"-integer" => options.order = Order::Integer,
                b"-real" => options.order = Order::Real,
                b"-increasing" => options.is_decreasing = false,
                b"-decreasing" => options.is_decreasing = true,
                b"-unique" => options.is_unique = true,
                b"-index" => options.index = Some(small_number(words.next()??)?),
                b"-stride" => options.stride = small_number(words.next()??).filter(|&n| n > 1)?,
                _ => return None,
            }
        }
        let is_in_group = options.stride == 1 || options.index.is_none_or(|i| i < options.stride);
        is_in_group.then_some(options)
    }
}

fn small_number(text: &[u8]) -> Option<usize> {
    match *text {
        [ones @ b'0'..=b'9'] => Some((ones - b'0').into()),
        [tens @ b'1'..=b'9', ones @ b'0'..=b'9'] => {
            Some((10 * (tens - b'0') + (ones - b'0')).into())
        }
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Order {
    Ascii,
    Dictionary,
    Integer,
    Real,
}

struct Key<'a> {
    /// Decides first.
    rank: u64,
    /// Decides between equal ranks, if the order is one of texts.
    text: Option<&'a [u8]>,
}

/// A rank and then a position in the unsorted list, in one number that sorts without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u128);

impl Entry {
    fn rank(self) -> u64 {
        (self.0 >> 64) as u64
    }

    fn position(self) -> usize {
        self.0 as usize
    }
}

struct Sorter<'a> {
    options: &'a Options,
    entries: Vec<Entry>,
    /// By position.
    texts: Vec<&'a [u8]>,
}

impl<'a> Sorter<'a> {
    /// `None` if there is no memory for `count` keys.
    fn new(options: &'a Options, count: usize) -> Option<Self> {
        let mut sorter = Self { options, entries: Vec::new(), texts: Vec::new() };
        sorter.entries.try_reserve_exact(count).ok()?;
        if matches!(options.order, Order::Ascii | Order::Dictionary) {
            sorter.texts.try_reserve_exact(count).ok()?;
        }
        Some(sorter)
    }

    fn push(&mut self, key: Key<'a>) {
        let rank = if self.options.is_decreasing { !key.rank } else { key.rank };
        self.entries.push(Entry(u128::from(rank) << 64 | self.entries.len() as u128));
        self.texts.extend(key.text);
    }

    fn sort(self) -> Vec<Entry> {
        let Self { options, mut entries, texts } = self;
        let by_text = |a: &Entry, b: &Entry| {
            let (a, b) = if options.is_decreasing { (b, a) } else { (a, b) };
            match (texts.get(a.position()), texts.get(b.position())) {
                (Some(a), Some(b)) if options.order == Order::Dictionary => {
                    dictionary_order::compare(a, b)
                }
                (Some([]), Some([])) => Ordering::Equal,
                (a, b) => a.cmp(&b),
            }
        };
        entries.sort_unstable();
        if !texts.is_empty() {
            entries
                .chunk_by_mut(|a, b| a.rank() == b.rank())
                .for_each(|tied| tied.sort_by(by_text));
        }
        if options.is_unique {
            // Of equal elements, the last stays.
            entries.reverse();
            entries.dedup_by(|a, b| a.rank() == b.rank() && by_text(a, b).is_eq());
            entries.reverse();
        }
        entries
    }
}

impl Order {
    /// # Safety
    /// `object` may change type.
    unsafe fn key(self, object: &Obj) -> Option<Key<'_>> {
        const SIGN: u64 = 1 << 63;
        let (rank, text) = match self {
            Self::Ascii => {
                let text = Some(object.text()).filter(|text| sorts_as_bytes(text))?;
                let (head, tail) = text.split_at(text.len().min(8));
                let bytes = head.iter().zip((0..8).rev());
                (bytes.map(|(&byte, place)| u64::from(byte) << (8 * place)).sum(), Some(tail))
            }
            Self::Dictionary if is_plain_ascii(object.text()) => (0, Some(object.text())),
            Self::Dictionary => return None,
            Self::Integer => {
                // SAFETY: the caller's promise.
                (unsafe { number(host::Tcl_GetWideIntFromObj, object) }? as u64 ^ SIGN, None)
            }
            Self::Real => {
                // SAFETY: the caller's promise.
                let real = unsafe { number(host::Tcl_GetDoubleFromObj, object) }?;
                // Adding zero makes the two zeros one.
                let bits = (real + 0.0).to_bits();
                (if bits & SIGN == 0 { bits | SIGN } else { !bits }, None)
            }
        };
        Some(Key { rank, text })
    }
}

/// # Safety
/// `object` may change type.
unsafe fn number<T: Default>(
    get: unsafe fn(*mut Tcl_Interp, *mut Tcl_Obj, *mut T) -> c_int,
    object: &Obj,
) -> Option<T> {
    let mut value = T::default();
    // SAFETY: the caller's promise. With no interpreter, a failure leaves no message.
    (unsafe { get(ptr::null_mut(), object.as_ptr(), &mut value) } == TCL_OK).then_some(value)
}

fn is_plain_ascii(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, 1..0x80))
}

/// Hosts differ on where a NUL, a stray byte and what lies from the surrogates on belong.
fn sorts_as_bytes(text: &[u8]) -> bool {
    is_plain_ascii(text)
        || text.iter().all(|byte| matches!(byte, 1..0xED)) && str::from_utf8(text).is_ok()
}

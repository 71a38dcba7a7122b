//! Look-ups in the host's hash tables whose keys are objects: variables, arrays and dictionaries.
//!
//! The host reaches each key's hash and each comparison through a pointer. Here they are one loop.
//! The hash, the buckets and the growth stay the host's, since scripts see the order of a table.

use crate::abi::hash::{
    TCL_CUSTOM_PTR_KEYS, TCL_CUSTOM_TYPE_KEYS, TCL_HASH_KEY_RANDOMIZE_HASH, Tcl_HashEntry,
    Tcl_HashKeyType, Tcl_HashTable, only_finds,
};
use crate::abi::{Hash, Tcl_Size};
use crate::hosted::{FastPath, host, replacements};
use crate::runtime::host::Create;
use crate::scan::prefetch_line;
use crate::value::Obj;
use once_cell::race::OnceBox;
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::mem::{self, MaybeUninit};
use std::ptr;

pub static FAST_PATH: FastPath = FastPath {
    name: "hash tables",
    takes: "finding and adding variables, array elements and the keys of dicts",
    leaves: "other kinds of key; growing a table, so its order is the same",
    scripts: &["tests/hosted/tcl/tables.tcl"],
    replaces: replacements![Tcl_InitCustomHashTable => init],
    probe: finding,
    ..FastPath::usual()
};

type Procedures = [Option<usize>; 2];

fn procedures_of(kind: &Tcl_HashKeyType) -> Procedures {
    [kind.hashKeyProc.map(|it| it as usize), kind.compareKeysProc.map(|it| it as usize)]
}

/// What the host's own tables show of its hidden functions.
struct Sample {
    /// The hash and the comparison for objects, and for the names of variables. Each takes keys with equal
    /// strings for equal.
    kinds: [Procedures; 2],
    create: Create,
}

static SAMPLE: OnceBox<Sample> = OnceBox::new();

fn finding() -> Result<(), &'static str> {
    SAMPLE.get().or_else(take_sample).map(drop).ok_or("this Tcl's tables are not the usual ones")
}

#[cold]
fn take_sample() -> Option<&'static Sample> {
    thread_local! {
        /// Making the sample comes back to `init`.
        static IS_TAKING: Cell<bool> = const { Cell::new(false) };
    }
    if IS_TAKING.replace(true) {
        return None;
    }
    // A table of variables is followed by the address of its namespace.
    let mut room = [const { MaybeUninit::<Tcl_HashTable>::uninit() }; 2];
    let table = room.as_mut_ptr().cast::<Tcl_HashTable>();
    // SAFETY: the host fills the table in, with a kind that is a constant. While it is empty it owns no memory.
    let (create, kinds) = unsafe {
        host::Tcl_InitObjHashTable(table);
        let objects = procedures_of(&*(*table).typePtr);
        host::TclInitVarHashTable(table.cast(), ptr::null_mut());
        ((*table).createProc?, [objects, procedures_of(&*(*table).typePtr)])
    };
    // Otherwise another library has taken these tables over.
    host::contains(create as usize)
        .then(|| SAMPLE.get_or_init(|| Box::new(Sample { kinds, create })))
}

unsafe extern "C" fn init(
    table: *mut Tcl_HashTable,
    key_type: c_int,
    kind: *const Tcl_HashKeyType,
) {
    // SAFETY: the caller has room for a table, which the host fills in. With these types of key,
    // `kind` is a description that outlives the table.
    unsafe {
        host::Tcl_InitCustomHashTable(table, key_type, kind);
        if matches!(key_type, TCL_CUSTOM_TYPE_KEYS | TCL_CUSTOM_PTR_KEYS)
            && let Some(sample) = SAMPLE.get().or_else(take_sample)
            && let Some(kind) = kind.as_ref()
            && let Some(place) = sample.kinds.iter().position(|it| *it == procedures_of(kind))
            && kind.flags & TCL_HASH_KEY_RANDOMIZE_HASH == 0
        {
            // A program may read the entries of a table of objects, so only those of variables are marked.
            let has_variables = place == 1;
            (*table).findProc = Some(if has_variables { find::<true> } else { find::<false> });
            (*table).createProc =
                Some(if has_variables { create::<true> } else { create::<false> });
        }
    }
}

/// Four bytes a step, so that few steps wait for the one before.
#[inline(always)]
pub fn hash_of(text: &[u8]) -> Hash {
    let step = |hash: Hash, &byte: &u8| hash.wrapping_mul(9).wrapping_add(byte.into());
    let (fours, rest) = text.as_chunks::<4>();
    let hash = fours.iter().fold(0, |hash: Hash, four| {
        hash.wrapping_mul(9 * 9 * 9 * 9).wrapping_add(four.iter().fold(0, step))
    });
    rest.iter().fold(hash, step)
}

/// What a variable's entry holds for its hash. The host needs only the lower half, which is Tcl's hash.
///
/// For a short key of ASCII, the upper half has each byte's top four bits. Tcl's hash is a number in base 9,
/// so with those it gives the other three. Such a key is then found without reading the entry's object or
/// its text, which in a large table are two misses of the cache.
#[derive(Clone, Copy, PartialEq)]
struct Mark(u64);

impl Mark {
    const LONGEST_EXACT: usize = 7;
    /// No exact mark has this bit.
    const INEXACT: u32 = 1 << 31;

    #[inline(always)]
    fn of(text: &[u8]) -> Self {
        let (hash, upper) = match text.last_chunk() {
            Some(&end) if text.len() > Self::LONGEST_EXACT => {
                (hash_of(text) as u32, u32::from_le_bytes(end) | Self::INEXACT)
            }
            _ => {
                let (mut hash, mut tops, mut outside) = (0, 0, 0);
                for byte in text.iter().map(|&byte| u32::from(byte)) {
                    (hash, tops) = (hash * 9 + byte, tops << 4 | byte >> 3);
                    // Top bits of 0 would hide the length.
                    outside |= byte | byte.wrapping_sub(8);
                }
                (hash, if outside < 0x80 { tops } else { Self::INEXACT })
            }
        };
        Self(u64::from(upper) << 32 | u64::from(hash))
    }

    /// Whether no other key has it.
    #[inline(always)]
    fn is_exact(self) -> bool {
        (self.0 >> 32) as u32 & Self::INEXACT == 0
    }
}

/// Keys are short as a rule, and then this beats a call to `memcmp`.
#[inline(always)]
fn is_same(one: &[u8], other: &[u8]) -> bool {
    fn ends<const N: usize>(text: &[u8]) -> Option<(&[u8; N], &[u8; N])> {
        Some((text.first_chunk()?, text.last_chunk()?))
    }
    one.len() == other.len()
        && match one.len() {
            0 => true,
            len @ 1..4 => [0, len / 2, len - 1].iter().all(|&at| one[at] == other[at]),
            4..8 => ends::<4>(one) == ends(other),
            8..=16 => ends::<8>(one) == ends(other),
            _ => one == other,
        }
}

/// The entries of a table with so many do not fit in the processor's nearer caches.
const MANY_BUCKETS: Tcl_Size = 4096;

/// While keys count up, as `$x,$y` and `node12` do, each has the bucket after that of the last. This then
/// asks for the entries that the next three will pass. Each that it reads was asked for by the call before.
///
/// # Safety
/// `table` is a live table of variables, which has outgrown the buckets inside it.
#[inline(always)]
unsafe fn look_ahead(table: *mut Tcl_HashTable, hash: usize) {
    // SAFETY: nothing reads those buckets any more, so the first can hold the last hash.
    let last =
        unsafe { mem::replace(&mut (*table).staticBuckets[0], ptr::without_provenance_mut(hash)) };
    if hash.wrapping_sub(last.addr()) != 1 {
        return;
    }
    // SAFETY: the mask keeps the index among the buckets, and a chain holds only live entries.
    unsafe {
        let first = |ahead: usize| *(*table).buckets.add((hash + ahead) & (*table).mask as usize);
        let next = |entry: *mut Tcl_HashEntry| entry.as_ref().map_or(entry, |it| it.nextPtr);
        for entry in [first(3), next(first(2)), next(next(first(1)))] {
            prefetch_line(entry);
        }
    }
}

/// The mark of `key` or else its plain hash, its bucket, and its entry or NULL.
///
/// # Safety
/// `table` is a live table of objects, and `key` is a live object.
#[inline(always)]
unsafe fn search<const IS_MARKED: bool>(
    table: *mut Tcl_HashTable,
    key: *const c_char,
) -> (Mark, *mut *mut Tcl_HashEntry, *mut Tcl_HashEntry) {
    // SAFETY: the mask keeps the index among the buckets, a chain holds only live entries, and each
    // entry of such a table has a reference to its key.
    unsafe {
        debug_assert_eq!((*table).mask as usize + 1, (*table).numBuckets as usize);
        let key = Obj::from_ptr(key.cast_mut().cast());
        let text = key.text();
        let mark = if IS_MARKED { Mark::of(text) } else { Mark(hash_of(text) as u64) };
        let bucket = (*table).buckets.add(mark.0 as u32 as usize & (*table).mask as usize);
        let mut entry = *bucket;
        if IS_MARKED && (*table).numBuckets >= MANY_BUCKETS {
            look_ahead(table, mark.0 as u32 as usize);
        }
        while !entry.is_null() {
            if (*entry).hash as u64 == mark.0 {
                let held = Obj::from_ptr((*entry).key.objPtr);
                if IS_MARKED && mark.is_exact() || held == key || is_same(held.text(), text) {
                    break;
                }
            }
            entry = (*entry).nextPtr;
        }
        (mark, bucket, entry)
    }
}

unsafe extern "C" fn find<const IS_MARKED: bool>(
    table: *mut Tcl_HashTable,
    key: *const c_char,
) -> *mut Tcl_HashEntry {
    // SAFETY: Tcl's macro calls this with the table that holds it, and a key.
    unsafe { search::<IS_MARKED>(table, key).2 }
}

unsafe extern "C" fn create<const IS_MARKED: bool>(
    table: *mut Tcl_HashTable,
    key: *const c_char,
    is_new: *mut c_int,
) -> *mut Tcl_HashEntry {
    // SAFETY: Tcl's macro calls this with the table that holds it, a key, and a flag unless it only
    // finds. The table's kind makes an entry that has its key and its value.
    unsafe {
        let (mark, bucket, found) = search::<IS_MARKED>(table, key);
        if only_finds(is_new) {
            return found;
        }
        *is_new = found.is_null().into();
        if !found.is_null() {
            return found;
        }
        let has_room = (*table).numEntries < (*table).rebuildSize - 1;
        let Some(new_entry) = (*(*table).typePtr).allocEntryProc.filter(|_| has_room) else {
            let entry = SAMPLE.get().map_or(found, |sample| (sample.create)(table, key, is_new));
            entry.as_mut().into_iter().for_each(|entry| entry.hash = mark.0 as usize as _);
            return entry;
        };
        let entry = new_entry(table, key.cast_mut().cast());
        (*entry).tablePtr = table;
        (*entry).hash = mark.0 as usize as _;
        (*entry).nextPtr = bucket.replace(entry);
        (*table).numEntries += 1;
        entry
    }
}

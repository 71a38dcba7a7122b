//! Keeping patterns that come round again after the host's cache of 30 has dropped them.
//!
//! Whoever gets a pattern from that cache shares the places of its last match, and a trace can see
//! that. So the cache goes through the same states as without tclval. A pattern is put back just
//! where the host would compile it, and only if nothing else has it, which makes it as good as new.

use super::compiled::Regexp;
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_Size};
use crate::hosted::{FastPath, LAST_86, attach, host, replacements};
use crate::runtime::host::thread;
use crate::runtime::{Buffer, c_slice};
use crate::syntax::Sink;
use crate::value::{Obj, Owned};
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::hash::BuildHasher;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub static FAST_PATH: FastPath = FastPath {
    name: "many patterns",
    takes: "up to 512 regular expressions that a thread builds again and again",
    leaves: "compiling each, the first two times",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/regexp_cache.tcl"],
    replaces: replacements![Tcl_GetRegExpFromObj => get],
    probe: attach::finding,
    ..FastPath::usual()
};

const HOSTS_LEN: usize = 30;
const MOST_KEPT: usize = 512;
/// A larger pattern is not worth its memory.
const MOST_STATES: usize = 500;
/// So many compiled patterns are remembered by a part of their hash.
const MARKS: usize = 4096;

/// The host's cache for a thread, with the pattern that was used last in front. No header shows it.
#[repr(C)]
struct HostsCache {
    _is_set_up: c_int,
    texts: [*mut c_char; HOSTS_LEN],
    lens: [Tcl_Size; HOSTS_LEN],
    /// The cache has a reference to each.
    regexps: [*mut Regexp; HOSTS_LEN],
}

impl HostsCache {
    fn is_at(&self, place: usize, text: &[u8], flags: c_int) -> bool {
        // SAFETY: a place that has a text has a live pattern, and the text is of that length.
        self.lens[place] as usize == text.len()
            && !self.texts[place].is_null()
            && unsafe {
                (*self.regexps[place]).flags == flags
                    && c_slice(self.texts[place].cast::<u8>(), self.lens[place]) == text
            }
    }

    /// Puts `regexp` in the place of the oldest pattern, from where the host brings it to the front.
    ///
    /// # Safety
    /// The cache is full, and `regexp` is live and was compiled from `text`.
    unsafe fn put_back(&mut self, text: &[u8], regexp: *mut Regexp) {
        const LAST: usize = HOSTS_LEN - 1;
        let mut copy = Buffer::with_capacity(text.len());
        copy.extend_from(text);
        // SAFETY: the cache owns its texts and its references. An object gives up the old one.
        unsafe {
            drop(holder_of(self.regexps[LAST]));
            host::Tcl_Free(self.texts[LAST].cast());
            (*regexp).ref_count += 1;
        }
        self.texts[LAST] = copy.finish().0.as_ptr().cast();
        (self.lens[LAST], self.regexps[LAST]) = (text.len() as Tcl_Size, regexp);
    }
}

/// The type of an object that holds a compiled pattern, once one has been seen.
static KIND: AtomicPtr<Tcl_ObjType> = AtomicPtr::new(ptr::null_mut());

/// # Safety
/// `regexp` is live, and a reference to it is handed over. `KIND` is known.
unsafe fn holder_of(regexp: *mut Regexp) -> Owned {
    let holder = Obj::empty();
    // SAFETY: the object is new, and such a representation is the pattern's address.
    unsafe { holder.set_rep(KIND.load(Relaxed), NonNull::new_unchecked(regexp).into()) };
    holder
}

fn regexp_in(holder: &Obj) -> *mut Regexp {
    debug_assert!(holder.has_kind(KIND.load(Relaxed)));
    // SAFETY: each kind of representation may be read as a pointer.
    unsafe { holder.rep().otherValuePtr.cast() }
}

struct Kept {
    hash: u64,
    text: Box<[u8]>,
    flags: c_int,
    holder: Owned,
}

/// What tclval keeps for a thread, from its first pattern until Tcl finalizes it.
struct Store {
    hosts: NonNull<HostsCache>,
    kept: HashTable<Kept>,
    marks: Vec<u16>,
}

thread_local! {
    /// It is taken out while it is in use.
    static STORE: Cell<Option<NonNull<Store>>> = const { Cell::new(None) };
    static HAS_SOUGHT: Cell<bool> = const { Cell::new(false) };
}

/// `Tcl_GetRegExpFromObj`.
///
/// # Safety
/// As for the host's.
pub unsafe extern "C" fn get(
    interp: *mut Tcl_Interp,
    pattern: *mut Tcl_Obj,
    flags: c_int,
) -> host::Tcl_RegExp {
    // SAFETY: the host's function asks for a live object.
    let object = unsafe { Obj::from_ptr(pattern) };
    // SAFETY: an object of this type holds a live pattern.
    let is_compiled = object.kind().is_some_and(|kind| ptr::eq(kind, KIND.load(Relaxed)))
        && unsafe { (*regexp_in(object)).flags } == flags;
    if is_compiled {
        return regexp_in(object).cast();
    }
    // SAFETY: the host's function takes whatever its replacement was given.
    let convert = || unsafe { host::Tcl_GetRegExpFromObj(interp, pattern, flags) }.cast();
    convert_with_store(object, flags, convert).cast()
}

#[inline(never)]
fn convert_with_store(
    object: &Obj,
    flags: c_int,
    convert: impl Fn() -> *mut Regexp,
) -> *mut Regexp {
    let Some(mut store) = STORE.take() else { return convert_and_seek(object, flags, convert) };
    // SAFETY: the store is this thread's, and nothing else can reach it until it is put back.
    let regexp = unsafe { store.as_mut() }.convert(object.text(), flags, convert);
    STORE.set(Some(store));
    regexp
}

/// Looks for the host's cache among the data that it asks for during a thread's first conversion.
#[cold]
fn convert_and_seek(object: &Obj, flags: c_int, convert: impl Fn() -> *mut Regexp) -> *mut Regexp {
    if HAS_SOUGHT.get() || !thread::is_attached() {
        return convert();
    }
    let mut regexp = ptr::null_mut();
    let blocks = attach::thread_data_of(|| regexp = convert());
    let Some(kind) = object.kind().filter(|_| !regexp.is_null()) else { return regexp };
    // A swap, since helgrind takes a plain store for a race with the loads.
    let was_known = !KIND.swap(ptr::from_ref(kind).cast_mut(), Relaxed).is_null();
    // Until the type was known, this could be an object that needed no conversion.
    HAS_SOUGHT.set(was_known || !blocks.is_empty());
    let fitting = blocks.iter().filter(|(_, size)| *size == size_of::<HostsCache>());
    let hosts = fitting.map(|(block, _)| block.cast::<HostsCache>()).find(|block| {
        // SAFETY: the block is large enough, and its pointers are followed only once one is known.
        let cache = unsafe { block.as_ref() };
        cache.regexps[0] == regexp && cache.is_at(0, object.text(), flags)
    });
    if let Some(hosts) = hosts {
        let store = Store { hosts, kept: HashTable::new(), marks: Vec::new() };
        STORE.set(Some(NonNull::from(Box::leak(Box::new(store)))));
        // SAFETY: the host runs the latest handler first, so this one before that of its cache.
        unsafe { host::Tcl_CreateThreadExitHandler(drop_store, ptr::null_mut()) };
    }
    regexp
}

unsafe extern "C" fn drop_store(_: *mut c_void) {
    HAS_SOUGHT.set(false);
    // SAFETY: it came from a box, and nothing leads to it any more.
    drop(STORE.take().map(|store| unsafe { Box::from_raw(store.as_ptr()) }));
}

impl Store {
    /// Runs `convert`, which has the host find or compile the pattern of this text and these flags.
    fn convert(
        &mut self,
        text: &[u8],
        flags: c_int,
        convert: impl Fn() -> *mut Regexp,
    ) -> *mut Regexp {
        // SAFETY: the cache outlives the store, and the host is not called while this is used.
        let hosts = unsafe { self.hosts.as_mut() };
        let is_full = !hosts.texts[HOSTS_LEN - 1].is_null();
        // The host would stop comparing at a NUL.
        if !is_full || (0..HOSTS_LEN).any(|at| hosts.is_at(at, text, flags)) || text.contains(&0) {
            return convert();
        }
        let hash = FixedState::default().hash_one((text, flags));
        if let Some(kept) = self.kept.find(hash, |kept| *kept.text == *text && kept.flags == flags)
        {
            let regexp = regexp_in(&kept.holder);
            // SAFETY: its holder keeps the pattern alive, and the cache is full.
            unsafe {
                if (*regexp).ref_count == 1 {
                    hosts.put_back(text, regexp);
                }
            }
            return convert();
        }
        let copy = self.has_met(hash).then(|| Box::from(text));
        let regexp = convert();
        if let Some(text) = copy.filter(|_| !regexp.is_null()) {
            // SAFETY: the host has just compiled it.
            unsafe { self.keep(hash, text, flags, regexp) };
        }
        regexp
    }

    /// Most patterns are used only once, and keeping those would only cost memory.
    fn has_met(&mut self, hash: u64) -> bool {
        self.marks.resize(MARKS, 0);
        let mark = (hash >> 48) as u16 | 1;
        let pair = &mut self.marks[(hash as usize % MARKS) & !1..][..2];
        pair.contains(&mark) || {
            (pair[1], pair[0]) = (pair[0], mark);
            false
        }
    }

    /// # Safety
    /// `regexp` is live, and was compiled from `text` with `flags`.
    unsafe fn keep(&mut self, hash: u64, text: Box<[u8]>, flags: c_int, regexp: *mut Regexp) {
        // SAFETY: a live pattern has a program.
        if unsafe { &*(*regexp).handle.program }.search.state_count() > MOST_STATES {
            return;
        }
        if self.kept.len() == MOST_KEPT {
            // Any will do, but not the oldest, which a loop needs next.
            let mut places = 0..;
            self.kept.retain(|_| places.next() != Some(hash as usize % MOST_KEPT));
        }
        // SAFETY: the reference is taken for the holder.
        let holder = unsafe {
            (*regexp).ref_count += 1;
            holder_of(regexp)
        };
        self.kept.insert_unique(hash, Kept { hash, text, flags, holder }, |kept| kept.hash);
    }
}

//! Finding the host's data for a thread, when that thread has an interpreter.
//!
//! Tcl is then set up for the thread and holds no lock, and will say when it finalizes it.

use crate::abi::{Tcl_Interp, Tcl_Size};
use crate::hosted::host;
use crate::runtime::host::Backlog;
use crate::runtime::host::cache::Cache;
use crate::runtime::host::thread::{self, Places};
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Where an interpreter has its thread's cache: `allocCache` in tclInt.h.
#[cfg(not(tcl9))]
const CACHE_OFFSET: usize = 1200;
#[cfg(tcl9)]
const CACHE_OFFSET: usize = 1000;

/// Whether some thread's probe has failed.
static HAS_FAILED: AtomicBool = AtomicBool::new(false);

/// Attaches the running thread, if it is not yet and the host is as expected.
///
/// # Safety
/// `interp` is a live interpreter of the running thread, and the host holds none of its locks.
pub unsafe fn attach_thread_of(interp: *mut Tcl_Interp) {
    // SAFETY: the places are this thread's, and the host runs the handler before it frees them.
    unsafe {
        if thread::is_attached() || host::TclInThreadExit() != 0 {
            return;
        }
        match find(interp).is_some_and(|places| thread::attach(places)) {
            true => host::Tcl_CreateThreadExitHandler(thread::detach, ptr::null_mut()),
            false => _ = HAS_FAILED.swap(true, Relaxed),
        }
    }
}

pub fn finding() -> Result<(), &'static str> {
    match (thread::is_attached(), HAS_FAILED.load(Relaxed)) {
        (true, _) => Ok(()),
        (false, true) => Err("this Tcl's allocator is not the usual one"),
        (false, false) => Err("this thread has made no interpreter under tclval"),
    }
}

/// Whether no other thread has used the host's allocator and is still alive. False if it cannot be told.
///
/// The host puts each thread's cache at the front of a list. So a new thread's must lead straight to
/// this one's, and that to the static one which all threads share.
///
/// # Safety
/// As for [`attach_thread_of`].
pub unsafe fn is_only_thread_in_tcl(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the interpreter is live, and this thread's.
    let Some((key, own)) = (unsafe { cache_of(interp) }) else { return false };
    // SAFETY: the block is the host's own. It gives the new thread a cache, which lasts until that is
    // finalized.
    let behind_newest = move || unsafe {
        host::Tcl_Free(host::Tcl_Alloc(1));
        let behind = libc::pthread_getspecific(key).cast::<Cache>().as_ref().map(Cache::older);
        host::Tcl_FinalizeThread();
        behind
    };
    let newest =
        std::thread::Builder::new().spawn(behind_newest).ok().and_then(|it| it.join().ok()?);
    // SAFETY: the cache lasts as long as this thread uses Tcl.
    let older = unsafe { own.as_ref() }.older();
    // A tool's own `malloc` may serve from the host's file too, but only the shared cache is the last.
    // SAFETY: it is a cache, in memory that stays mapped.
    let is_last = || unsafe { &*ptr::with_exposed_provenance::<Cache>(older) }.older() == 0;
    newest == Some(own.addr().get()) && host::contains(older) && is_last()
}

/// The thread key that the host keeps its caches under, and the running thread's cache.
///
/// # Safety
/// `interp` is a live interpreter of the running thread.
unsafe fn cache_of(interp: *mut Tcl_Interp) -> Option<(libc::pthread_key_t, NonNull<Cache>)> {
    // SAFETY: every build of these versions has a larger interpreter. The word is followed only if it is
    // a key's value, and Linux's C libraries give NULL for a key below the limit that is not in use.
    unsafe {
        let cache = NonNull::new(interp.byte_add(CACHE_OFFSET).cast::<*mut c_void>().read())?;
        let mut keys = 0..libc::sysconf(libc::_SC_THREAD_KEYS_MAX) as libc::pthread_key_t;
        Some((keys.find(|&key| libc::pthread_getspecific(key) == cache.as_ptr())?, cache.cast()))
    }
}

/// # Safety
/// `interp` is one of the running thread, which is not attached.
unsafe fn find(interp: *mut Tcl_Interp) -> Option<Places> {
    // SAFETY: the interpreter is live, and this thread's.
    let (_, cache) = unsafe { cache_of(interp) }?;
    // The keys are hidden, but to free a dictionary the host asks for these two blocks and no other.
    // SAFETY: the dictionary is new and the host's.
    let (dict, free) =
        (unsafe { host::Tcl_NewDictObj() }, |dict| unsafe { host::TclFreeObj(dict) });
    let [(backlog, backlog_size), (continuations, size)] = thread_data_of(|| free(dict))[..] else {
        return None;
    };
    if [backlog_size, size] != [size_of::<Backlog>(), size_of::<usize>()] {
        return None;
    }
    // SAFETY: the block holds the table's address, or NULL if nothing was evaluated yet.
    let continuations = NonNull::new(unsafe { continuations.cast().read() })?;
    Some(Places { cache, backlog: backlog.cast(), continuations })
}

/// Blocks of thread data, with their sizes.
pub type Blocks = Vec<(NonNull<c_void>, usize)>;

/// How many threads are in [`thread_data_of`].
static WATCHERS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static SEEN: RefCell<Option<ManuallyDrop<Blocks>>> = const { RefCell::new(None) };
}

/// The thread data that the host asks for during `work`, in order.
pub fn thread_data_of(work: impl FnOnce()) -> Blocks {
    SEEN.set(Some(ManuallyDrop::default()));
    WATCHERS.fetch_add(1, Relaxed);
    work();
    WATCHERS.fetch_sub(1, Relaxed);
    SEEN.take().map(ManuallyDrop::into_inner).unwrap_or_default()
}

pub(super) unsafe extern "C" fn get_thread_data(
    key: *mut *mut c_void,
    size: Tcl_Size,
) -> *mut c_void {
    #[cold]
    unsafe extern "C" fn watched(key: *mut *mut c_void, size: Tcl_Size) -> *mut c_void {
        // SAFETY: the host's function takes whatever its replacement was given.
        let block = unsafe { host::Tcl_GetThreadData(key, size) };
        let found = NonNull::new(block).map(|block| (block, size as usize));
        SEEN.with_borrow_mut(|seen| seen.iter_mut().for_each(|seen| seen.extend(found)));
        block
    }
    // SAFETY: the host's function takes whatever its replacement was given.
    unsafe {
        if WATCHERS.load(Relaxed) == 0 {
            host::Tcl_GetThreadData(key, size)
        } else {
            watched(key, size)
        }
    }
}

//! Finding the host's data for a thread, when that thread makes an interpreter.
//!
//! Tcl is then set up for the thread and holds no lock, and will say when it finalizes it.

use crate::abi::{TCL_MAJOR_VERSION, Tcl_Interp, Tcl_Size};
use crate::hosted::{Replacement, host, replacements};
use crate::runtime::host::thread::{self, Backlog, Places};
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub const REPLACEMENTS: &[Replacement] = replacements![Tcl_CreateInterp => create_interp,
    Tcl_GetThreadData => get_thread_data,
];

/// Where an interpreter has its thread's cache: `allocCache` in tclInt.h.
const CACHE_OFFSET: usize = if TCL_MAJOR_VERSION == 8 { 1200 } else { 1000 };

extern "C" fn create_interp() -> *mut Tcl_Interp {
    // SAFETY: these need no set-up. The host runs the handler before it frees the thread's data.
    unsafe {
        let interp = host::Tcl_CreateInterp();
        if !thread::is_attached()
            && host::TclInThreadExit() == 0
            && find(interp).is_some_and(|it| thread::attach(it))
        {
            host::Tcl_CreateThreadExitHandler(thread::detach, ptr::null_mut());
        }
        interp
    }
}

/// # Safety
/// `interp` is one of the running thread, which is not attached.
unsafe fn find(interp: *mut Tcl_Interp) -> Option<Places> {
    // SAFETY: every build of these versions has a larger interpreter.
    let cache = NonNull::new(unsafe { interp.byte_add(CACHE_OFFSET).cast::<*mut c_void>().read() });
    let cache = cache.filter(|&cache| is_thread_specific(cache))?.cast();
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

/// Whether `pointer` is the value of a POSIX thread key, as a cache is. This does not follow it.
fn is_thread_specific(pointer: NonNull<c_void>) -> bool {
    // SAFETY: Linux's C libraries give NULL for a key below the limit that is not in use.
    unsafe {
        let keys = 0..libc::sysconf(libc::_SC_THREAD_KEYS_MAX);
        keys.into_iter().any(|key| libc::pthread_getspecific(key as _) == pointer.as_ptr())
    }
}

/// Blocks of thread data, with their sizes.
type Blocks = Vec<(NonNull<c_void>, usize)>;

/// How many threads are in [`thread_data_of`].
static WATCHERS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static SEEN: RefCell<Option<ManuallyDrop<Blocks>>> = const { RefCell::new(None) };
}

/// The thread data that the host asks for during `work`, in order.
fn thread_data_of(work: impl FnOnce()) -> Blocks {
    SEEN.set(Some(ManuallyDrop::default()));
    WATCHERS.fetch_add(1, Relaxed);
    work();
    WATCHERS.fetch_sub(1, Relaxed);
    SEEN.take().map(ManuallyDrop::into_inner).unwrap_or_default()
}

unsafe extern "C" fn get_thread_data(key: *mut *mut c_void, size: Tcl_Size) -> *mut c_void {
    #[cold]
    unsafe extern "C" fn watched(key: *mut *mut c_void, size: Tcl_Size) -> *mut c_void {
        // SAFETY: these are the arguments of the function that is replaced.
        let block = unsafe { host::Tcl_GetThreadData(key, size) };
        let found = NonNull::new(block).map(|block| (block, size as usize));
        SEEN.with_borrow_mut(|seen| seen.iter_mut().for_each(|seen| seen.extend(found)));
        block
    }
    // SAFETY: these are the arguments of the function that is replaced.
    unsafe {
        if WATCHERS.load(Relaxed) == 0 {
            host::Tcl_GetThreadData(key, size)
        } else {
            watched(key, size)
        }
    }
}

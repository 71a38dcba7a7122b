//! The host's allocator, with the usual call answered from its own free lists.

use crate::abi::{Memory, MemorySize, Tcl_Obj};
use crate::hosted::{FastPath, attach, host, replacements};
use crate::runtime::host::thread::Thread;
use crate::value::Obj;
use std::ptr::NonNull;

pub static FAST_PATH: FastPath = FastPath {
    name: "memory",
    takes: "making, growing and freeing objects and blocks, on a thread that has made an \
        interpreter",
    leaves: "other threads; a free list that is empty or full; a build without threads, with \
        `TCL_MEM_DEBUG` or with another allocator",
    scripts: &["tests/hosted/tcl/continuations.tcl"],
    replaces: replacements![
        Tcl_Alloc => alloc::<CHECKED>,
        TclpAlloc => alloc::<UNCHECKED>,
        Tcl_Free => free::<CHECKED>,
        TclpFree => free::<UNCHECKED>,
        TclFreeObj => free_object,
        Tcl_GetThreadData => attach::get_thread_data,
    ],
    enter: attach::attach_thread_of,
    probe: attach::finding,
    ..FastPath::usual()
};

/// Which of the host's twins a replacement stands in for. In a debugging build their blocks differ.
const CHECKED: bool = true;
const UNCHECKED: bool = false;

extern "C" fn alloc<const IS_CHECKED: bool>(size: MemorySize) -> *mut Memory {
    #[inline(never)]
    extern "C" fn slowly<const IS_CHECKED: bool>(size: MemorySize) -> *mut Memory {
        if let Some(block) = Thread::with_current(|thread| thread?.alloc(size as usize)) {
            return block.as_ptr().cast();
        }
        // SAFETY: these take any size.
        unsafe { (if IS_CHECKED { host::Tcl_Alloc } else { host::TclpAlloc })(size) }
    }
    if let Some(block) = Thread::with_at_hand(|thread| thread?.cache().alloc(size as usize)) {
        return block.as_ptr().cast();
    }
    slowly::<IS_CHECKED>(size)
}

unsafe extern "C" fn free<const IS_CHECKED: bool>(block: *mut Memory) {
    #[inline(never)]
    unsafe extern "C" fn slowly<const IS_CHECKED: bool>(block: NonNull<u8>) {
        // SAFETY: the block is live and given up.
        unsafe {
            if !Thread::with_current(|it| it.is_some_and(|it| it.free(block))) {
                (if IS_CHECKED { host::Tcl_Free } else { host::TclpFree })(block.as_ptr().cast());
            }
        }
    }
    let Some(block) = NonNull::new(block.cast()) else { return };
    // SAFETY: whoever calls `Tcl_Free` gives up a live block of the host's.
    unsafe {
        if !Thread::with_at_hand(|thread| thread.is_some_and(|it| it.cache().free(block))) {
            slowly::<IS_CHECKED>(block);
        }
    }
}

unsafe extern "C" fn free_object(object: *mut Tcl_Obj) {
    // SAFETY: whoever calls `TclFreeObj` gives up a live object.
    unsafe { Obj::from_ptr(object).free() }
}

//! The host's allocator, with the usual call answered from its own free lists.

use crate::abi::{MemorySize, Tcl_Obj};
use crate::runtime::host::thread::Thread;
use crate::runtime::host::{Replacement, host_functions, replacements};
use crate::value::Obj;
use std::ptr::NonNull;

pub static REPLACEMENTS: &[Replacement] = replacements![Memory:
    c"Tcl_Alloc" => alloc::<CHECKED>,
    c"TclpAlloc" => alloc::<UNCHECKED>,
    c"Tcl_Free" => free::<CHECKED>,
    c"TclpFree" => free::<UNCHECKED>,
    c"TclFreeObj" => free_object,
];

/// Which of the host's twins a replacement stands in for. In a debugging build their blocks differ.
const CHECKED: bool = true;
const UNCHECKED: bool = false;

host_functions! {
    struct Hosts;

    alloc = c"Tcl_Alloc" fn(MemorySize) -> *mut u8;
    free = c"Tcl_Free" fn(*mut u8);
    unchecked_alloc = c"TclpAlloc" fn(MemorySize) -> *mut u8;
    unchecked_free = c"TclpFree" fn(*mut u8);
}

extern "C" fn alloc<const IS_CHECKED: bool>(size: MemorySize) -> *mut u8 {
    #[inline(never)]
    extern "C" fn slowly<const IS_CHECKED: bool>(size: MemorySize) -> *mut u8 {
        let bytes = size as usize;
        let take =
            |thread: &Thread| thread.cache().alloc(bytes).or_else(|| thread.take_spare(bytes));
        if let Some(block) = Thread::current().and_then(take) {
            return block.as_ptr();
        }
        let hosts = Hosts::get();
        // SAFETY: these take any size.
        unsafe { (if IS_CHECKED { hosts.alloc } else { hosts.unchecked_alloc })(size) }
    }
    if let Some(thread) = Thread::at_hand()
        && let Some(block) = thread.cache().alloc(size as usize)
    {
        return block.as_ptr();
    }
    slowly::<IS_CHECKED>(size)
}

unsafe extern "C" fn free<const IS_CHECKED: bool>(block: *mut u8) {
    #[inline(never)]
    unsafe extern "C" fn slowly<const IS_CHECKED: bool>(block: NonNull<u8>) {
        // SAFETY: as below.
        unsafe {
            let surplus = match Thread::current() {
                Some(thread) if thread.cache().free(block) => None,
                Some(thread) => thread.keep_spare(block),
                None => Some(block),
            };
            if let Some(block) = surplus {
                let hosts = Hosts::get();
                (if IS_CHECKED { hosts.free } else { hosts.unchecked_free })(block.as_ptr());
            }
        }
    }
    let Some(block) = NonNull::new(block) else { return };
    // SAFETY: this is the argument of the function that is replaced.
    unsafe {
        match Thread::at_hand() {
            Some(thread) if thread.cache().free(block) => {}
            _ => slowly::<IS_CHECKED>(block),
        }
    }
}

unsafe extern "C" fn free_object(object: *mut Tcl_Obj) {
    // SAFETY: this is the argument of the function that is replaced.
    unsafe { Obj::from_ptr(object).free() }
}

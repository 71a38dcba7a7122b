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
    #[cold]
    extern "C" fn slowly<const IS_CHECKED: bool>(size: MemorySize) -> *mut u8 {
        if let Some(block) =
            Thread::current().and_then(|thread| thread.spares().take(size as usize))
        {
            return block.as_ptr();
        }
        let hosts = Hosts::get();
        // SAFETY: these take any size.
        unsafe { (if IS_CHECKED { hosts.alloc } else { hosts.unchecked_alloc })(size) }
    }
    let block = Thread::current().and_then(|thread| thread.cache().alloc(size as usize));
    block.map_or_else(|| slowly::<IS_CHECKED>(size), NonNull::as_ptr)
}

unsafe extern "C" fn free<const IS_CHECKED: bool>(block: *mut u8) {
    #[cold]
    unsafe extern "C" fn slowly<const IS_CHECKED: bool>(block: NonNull<u8>) {
        let hosts = Hosts::get();
        let free = if IS_CHECKED { hosts.free } else { hosts.unchecked_free };
        // SAFETY: as below.
        unsafe {
            let surplus =
                Thread::current().map_or(Some(block), |thread| thread.spares().keep(block));
            surplus.inspect(|block| free(block.as_ptr()));
        }
    }
    // SAFETY: this is the argument of the function that is replaced.
    unsafe {
        if let Some(block) = NonNull::new(block)
            && !Thread::current().is_some_and(|thread| thread.cache().free(block))
        {
            slowly::<IS_CHECKED>(block);
        }
    }
}

unsafe extern "C" fn free_object(object: *mut Tcl_Obj) {
    // SAFETY: this is the argument of the function that is replaced.
    unsafe { Obj::from_ptr(object).free() }
}

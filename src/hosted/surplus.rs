//! Giving a thread's surplus of objects back when the host has run out of them.

use crate::abi::interp::Tcl_Mutex;
use crate::hosted::{Replacement, attach, host, replacements};
use crate::runtime::host::object_lock;
use crate::runtime::host::thread::Thread;

pub const REPLACEMENTS: &[Replacement] = replacements![Tcl_MutexUnlock => unlock];

pub fn finding() -> Result<(), &'static str> {
    attach::finding()?;
    let has_surplus = Thread::with_current(|thread| thread.is_some_and(Thread::has_surplus));
    has_surplus.then_some(()).ok_or("tclval cannot see when this Tcl runs out of objects")
}

unsafe extern "C" fn unlock(mutex: *mut Tcl_Mutex) {
    // SAFETY: whoever calls `Tcl_MutexUnlock` holds the mutex.
    unsafe { host::Tcl_MutexUnlock(mutex) };
    if object_lock::is_released_by(mutex.cast()) {
        Thread::with_current(|thread| thread.map(Thread::refill_objects));
    }
}

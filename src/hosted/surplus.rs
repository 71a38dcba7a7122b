//! Giving a thread's surplus of objects back when the host has run out of them.

use crate::abi::interp::Tcl_Mutex;
use crate::hosted::{FastPath, LAST_86, attach, host, replacements};
use crate::runtime::host::object_lock;
use crate::runtime::host::thread::Thread;

pub static FAST_PATH: FastPath = FastPath {
    name: "reusing memory",
    takes: "the free objects and blocks that a thread's lists have no room for",
    leaves: "more than 32 MB of them, or 256 kB once a second thread has made an interpreter",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/surplus.tcl"],
    replaces: replacements![Tcl_MutexUnlock => unlock],
    probe: finding,
    ..FastPath::usual()
};

fn finding() -> Result<(), &'static str> {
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

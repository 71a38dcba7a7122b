//! Reading an element of `env`. The host converts each variable of the process until it meets the name.

use crate::abi::interp::Tcl_Mutex;
use crate::abi::{Tcl_DString, Tcl_Interp};
use crate::hosted::{FastPath, LAST_86, encoding, host, replacements};
use crate::runtime::c_str;
use crate::runtime::host::object_lock::unlocked_during;
use crate::value::DString;
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub static FAST_PATH: FastPath = FastPath {
    name: "env",
    takes: "reading an element whose name and value are ASCII",
    leaves: "writing, and system encodings that tclval does not convert",
    tcl86: &[13..=LAST_86],
    scripts: &["tests/hosted/tcl/environment.tcl"],
    replaces: replacements![TclGetEnv => get],
    enter: find_mutex,
    probe: || mutex().map(drop).ok_or("tclval cannot see how this Tcl locks the environment"),
    ..FastPath::usual()
};

/// The host holds this while it reads or changes the environment.
static MUTEX: AtomicPtr<Tcl_Mutex> = AtomicPtr::new(ptr::null_mut());

fn mutex() -> Option<*mut Tcl_Mutex> {
    Some(MUTEX.load(Relaxed)).filter(|mutex| !mutex.is_null())
}

/// # Safety
/// The host is set up, and holds none of its locks.
unsafe fn find_mutex(_: *mut Tcl_Interp) {
    if mutex().is_some() {
        return;
    }
    let mut value = MaybeUninit::uninit();
    // SAFETY: the host fills in the dynamic string only if it finds the name, and none has this one.
    let look_up = || _ = unsafe { host::TclGetEnv(c"=\x01".as_ptr(), value.as_mut_ptr()) };
    // It takes the mutex first, and so lets go of it last.
    let (_, last) = unlocked_during(look_up);
    // A swap, since helgrind takes a plain store for a race with the loads.
    MUTEX.swap(last.cast(), Relaxed);
}

/// `TclGetEnv`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn get(name: *const c_char, value: *mut Tcl_DString) -> *const c_char {
    // SAFETY: the host's function asks for a C string, and room for a dynamic string.
    unsafe { try_to_get(c_str(name), value).unwrap_or_else(|| host::TclGetEnv(name, value)) }
}

/// # Safety
/// `value` has room for a dynamic string.
unsafe fn try_to_get(name: &[u8], value: *mut Tcl_DString) -> Option<*const c_char> {
    let is_plain = !name.is_empty() && name.is_ascii() && !name.contains(&b'=');
    let mutex = mutex().filter(|_| is_plain && encoding::system_keeps_ascii())?;
    // SAFETY: while the mutex is held, no other thread's Tcl changes the environment.
    unsafe {
        host::Tcl_MutexLock(mutex);
        let answer = match find(name) {
            None => Some(ptr::null()),
            Some(text) => text.is_ascii().then(|| {
                let mut copy = DString::init(value);
                copy.append(text);
                copy.as_mut_ptr().cast_const().cast()
            }),
        };
        host::Tcl_MutexUnlock(mutex);
        answer
    }
}

/// The value of the first variable of this name, which holds no NUL.
///
/// # Safety
/// The environment does not change during `'a`.
unsafe fn find<'a>(name: &[u8]) -> Option<&'a [u8]> {
    unsafe extern "C" {
        static mut environ: *const *const u8;
    }
    // SAFETY: the environment is NULL, or C strings and then NULL. A comparison ends at a string's NUL.
    unsafe {
        let entries = Some(environ).filter(|entries| !entries.is_null())?;
        let mut entries = (0..).map(|at| *entries.add(at)).take_while(|entry| !entry.is_null());
        let is_named = |entry: &*const u8| {
            name.iter().chain(b"=").enumerate().all(|(at, &byte)| *entry.add(at) == byte)
        };
        entries.find(is_named).map(|entry| c_str(entry.add(name.len() + 1).cast()))
    }
}

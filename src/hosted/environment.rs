//! Reading an element of `env`. The host converts each variable of the process until it meets the name.

use crate::abi::interp::Tcl_Mutex;
use crate::abi::{Tcl_DString, Tcl_Interp};
use crate::hosted::encoding::head_start;
use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::runtime::c_str;
use crate::runtime::host::object_lock::unlocked_during;
use crate::value::DString;
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub static FAST_PATH: FastPath = FastPath {
    name: "env",
    takes: "reading an element whose name and value are printable ASCII",
    leaves: "writing, and system encodings that change ASCII",
    tcl86: &[8..=LAST_86],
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
    let mut look_up = || _ = unsafe { host::TclGetEnv(c"=\x01".as_ptr(), value.as_mut_ptr()) };
    // The first time, the allocator may take mutexes of its own.
    look_up();
    let (count, mutex) = unlocked_during(look_up);
    if count == 1 {
        // A swap, since helgrind takes a plain store for a race with the loads.
        MUTEX.swap(mutex.cast(), Relaxed);
    }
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
    let is_plain = !name.is_empty() && are_printable(name) && !name.contains(&b'=');
    let mutex = mutex().filter(|_| is_plain && head_start::system_keeps_ascii())?;
    let copy_of = |text| {
        // SAFETY: `value` has room for a dynamic string, which the text is no part of.
        let mut copy = unsafe { DString::init(value) };
        copy.append(text);
        copy.as_mut_ptr().cast_const().cast()
    };
    // SAFETY: while the mutex is held, no other thread's Tcl changes the environment.
    unsafe {
        host::Tcl_MutexLock(mutex);
        let answer = find(name).map(|found| found.map_or(ptr::null(), copy_of));
        host::Tcl_MutexUnlock(mutex);
        answer
    }
}

/// The value of the first variable of this name, which holds no NUL. `None` if that depends on how
/// the system encoding reads something other than printable ASCII.
///
/// # Safety
/// The environment does not change during `'a`.
unsafe fn find<'a>(name: &[u8]) -> Option<Option<&'a [u8]>> {
    // SAFETY: the environment does not change meanwhile.
    for entry in unsafe { entries() } {
        // SAFETY: the comparison ends at the entry's NUL, if not before.
        let byte_at = |at: usize| unsafe { *entry.add(at) };
        match name.iter().chain(b"=").enumerate().find(|&(at, &byte)| byte_at(at) != byte) {
            Some((at, _)) if is_printable(byte_at(at)) || byte_at(at) == 0 => {}
            Some(_) => return None,
            None => {
                // SAFETY: the name and `=` are not the end of the entry.
                let value = unsafe { c_str(entry.add(name.len() + 1).cast()) };
                return are_printable(value).then_some(Some(value));
            }
        }
    }
    Some(None)
}

/// Each variable of the process, as a C string.
///
/// # Safety
/// The environment does not change while these are in use.
unsafe fn entries() -> impl Iterator<Item = *const u8> {
    unsafe extern "C" {
        static mut environ: *const *const u8;
    }
    // SAFETY: the environment is NULL, or C strings and then NULL.
    let (first, read) = unsafe { (environ, |place: *const *const u8| place.as_ref().copied()) };
    (0..).map_while(move |at| read(first.wrapping_add(at)).filter(|entry| !entry.is_null()))
}

fn is_printable(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

fn are_printable(text: &[u8]) -> bool {
    // With no early exit, this takes many bytes at once.
    text.iter().fold(true, |all, &byte| all & is_printable(byte))
}

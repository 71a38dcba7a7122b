//! Sending Rust's panics in this library to `Tcl_Panic`, as a program with a panic procedure expects.
//!
//! A Rust program that links the static library shares the hook, and keeps its own for its panics.

use super::{loader, siblings, slot, table};
use crate::runtime::{memory, tcl_panic};
use std::ffi::{c_int, c_void};
use std::panic::{self, PanicHookInfo};
use std::path::Path;
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub fn send_to_tcl_panic() {
    static IS_HOOKED: AtomicBool = AtomicBool::new(false);
    if IS_HOOKED.load(Relaxed) || std::thread::panicking() || IS_HOOKED.swap(true, Relaxed) {
        return;
    }
    memory::report_exhaustion();
    let has_own_std = loader::any_library(|one| one.is_this_one() && siblings::is_copy(one));
    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if has_own_std || !is_in_programs_source(info) && is_during_our_call(info) {
            tcl_panic!("tclval: internal error: {info}");
        }
        earlier(info);
    }));
}

/// Only the crate that is being built has relative paths, so the others are std and dependencies.
fn is_in_programs_source(info: &PanicHookInfo) -> bool {
    const FOLDERS: [&str; 7] = ["abi", "capi", "hosted", "hosting", "interp", "runtime", "value"];
    let sources = file!().strip_suffix("hosting/panics.rs").unwrap_or_default();
    info.location().map(|place| Path::new(place.file())).is_some_and(|file| {
        let is_ours = |inner: &Path| FOLDERS.iter().any(|folder| inner.starts_with(folder));
        file.is_relative()
            && !["library", "core/src/scan", "core/src/syntax"]
                .iter()
                .any(|it| file.starts_with(it))
            && !file.strip_prefix(sources).is_ok_and(is_ours)
    })
}

/// Whether the stack holds code from between the first and the last function that C can call here.
fn is_during_our_call(info: &PanicHookInfo) -> bool {
    type Visitor<'a> = &'a mut dyn FnMut(*mut c_void);
    unsafe extern "C" {
        fn _Unwind_Backtrace(
            visit: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int,
            data: *mut c_void,
        ) -> c_int;
        fn _Unwind_GetRegionStart(frame: *mut c_void) -> usize;
        fn _Unwind_GetCFA(frame: *mut c_void) -> usize;
    }
    unsafe extern "C" fn call(frame: *mut c_void, visitor: *mut c_void) -> c_int {
        // SAFETY: this is the pointer that is passed below.
        unsafe { (*visitor.cast::<Visitor>())(frame) };
        0
    }
    let exports = slot::all().iter().map(|slot| slot.own.addr());
    let functions: Vec<_> =
        exports.chain(table::replacements().map(|(_, one)| one.code.addr())).collect();
    let code = functions.iter().min()..=functions.iter().max();
    let mut is_found = false;
    // SAFETY: the unwinder passes a frame that is valid during the visit.
    let mut visitor: Visitor = &mut |frame| unsafe {
        // `info` lies in a frame of std, and those below it are this hook's.
        let is_above_hook = _Unwind_GetCFA(frame) > ptr::from_ref(info).addr();
        is_found |= is_above_hook && code.contains(&Some(&_Unwind_GetRegionStart(frame)));
    };
    // SAFETY: `visitor` outlives the call.
    unsafe { _Unwind_Backtrace(call, (&raw mut visitor).cast()) };
    is_found
}

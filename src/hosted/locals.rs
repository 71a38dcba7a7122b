//! Dropping the variables of a procedure that returns. The host gives each the whole of `unset`.

use crate::hosted::layouts::{CallFrame, IS_IN_TABLE, IS_LINK, TableVariable, Variable};
use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::runtime::memory::Heap;
use crate::value::Obj;
use std::ffi::c_void;
use std::ptr::{self, NonNull};

pub static FAST_PATH: FastPath = FastPath {
    name: "returning",
    takes: "dropping a procedure's scalars, and its links from `upvar`, `global` and `variable`",
    leaves: "arrays, and variables with traces",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/calls.tcl"],
    replaces: replacements![TclDeleteCompiledLocalVars => unset_all],
    ..FastPath::usual()
};

/// `TclDeleteCompiledLocalVars`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn unset_all(interp: *mut c_void, frame: *mut c_void) {
    let view = frame.cast::<CallFrame>();
    // SAFETY: the frame has so many live variables. They go in the host's order, and the host passes
    // over those that are gone.
    unsafe {
        let (locals, count) = ((*view).locals, (*view).local_count as usize);
        match (0..count).all(|index| try_to_unset(locals.add(index))) {
            true => (*view).local_count = 0,
            false => host::TclDeleteCompiledLocalVars(interp, frame),
        }
    }
}

/// Gives whether the variable was a scalar or a link with no traces, and so is gone.
///
/// # Safety
/// `variable` is a live local variable.
#[inline(always)]
unsafe fn try_to_unset(variable: *mut Variable) -> bool {
    // SAFETY: the variable is live.
    let Variable { flags, value } = unsafe { variable.read() };
    if flags & !IS_LINK != 0 {
        return false;
    }
    // SAFETY: with no flag, the variable holds an object or nothing.
    if flags == 0 && !value.is_null() && is_for_host_to_free(unsafe { Obj::from_ptr(value.cast()) })
    {
        return false;
    }
    // SAFETY: the variable held a reference to what it led to, and has let go of it.
    unsafe {
        variable.write(Variable { flags: 0, value: ptr::null_mut() });
        match flags {
            _ if value.is_null() => {}
            IS_LINK => release_target(value.cast()),
            _ => Obj::from_ptr(value.cast()).release(),
        }
    }
    true
}

/// The host may free a value and keep its record of continuation lines. That then passes to the next
/// object in its place, where `info frame` shows it.
#[inline(always)]
fn is_for_host_to_free(value: &Obj) -> bool {
    !value.is_shared()
        && Heap::with_current(|heap| heap.leaves_to_host(NonNull::from(value).cast()))
}

/// # Safety
/// `target` is a live variable, which has just lost a link.
#[inline(always)]
unsafe fn release_target(target: *mut Variable) {
    // SAFETY: the flag says what the variable is a part of. One that has a value stays in any case.
    unsafe {
        if (*target).flags & IS_IN_TABLE != 0 {
            (*target.cast::<TableVariable>()).ref_count -= 1;
            if (*target).value.is_null() {
                host::TclCleanupVar(target.cast(), ptr::null_mut());
            }
        }
    }
}

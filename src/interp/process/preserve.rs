//! Putting off the freeing of a block while it is in use.

use crate::abi::Tcl_FreeProc;
use crate::runtime::exported::Tcl_Panic;
use crate::runtime::{Lock, memory};
use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::ffi::{CStr, c_char};
use std::ptr::NonNull;

/// What stands in for a `Tcl_FreeProc` to say that a block is from `Tcl_Alloc`.
pub const TCL_DYNAMIC: usize = 3;

#[derive(Default)]
struct Claim {
    count: usize,
    /// How to free the block, once that has been asked for.
    free: Option<Option<Tcl_FreeProc>>,
}

type Claims = HashMap<usize, Claim, FixedState>;

const NO_CLAIMS: Claims = HashMap::with_hasher(FixedState::with_seed(0));

/// By the address of the block.
static CLAIMS: Lock<Claims> = Lock::new(NO_CLAIMS);

/// Frees `block` with `free`, which may also be `TCL_STATIC` or `TCL_DYNAMIC`.
///
/// # Safety
/// That is how the block is freed, and it is not used again.
pub unsafe fn free_block(block: *mut c_char, free: Option<Tcl_FreeProc>) {
    match (free, NonNull::new(block)) {
        // SAFETY: it is a function, and goes with this block.
        (Some(free), _) if free as usize != TCL_DYNAMIC => unsafe { free(block.cast()) },
        // SAFETY: `TCL_DYNAMIC` says that the block is from `Tcl_Alloc`.
        (Some(_), Some(block)) => unsafe { memory::free(block.cast()) },
        _ => {}
    }
}

pub fn preserve(block: *mut c_char) {
    CLAIMS.with(|claims| claims.entry(block.addr()).or_default().count += 1);
}

pub fn is_preserved(block: *mut c_char) -> bool {
    CLAIMS.with(|claims| claims.contains_key(&block.addr()))
}

/// Undoes one [`preserve`].
///
/// # Safety
/// The caller is done with the block, which may be freed now.
pub unsafe fn release(block: *mut c_char) {
    let free = CLAIMS.with(|claims| {
        let claim = claims.get_mut(&block.addr())?;
        claim.count -= 1;
        if claim.count > 0 {
            return Some(None);
        }
        let free = claim.free.flatten();
        claims.remove(&block.addr());
        if claims.is_empty() {
            // Leak checkers take the table, which is known by an inner pointer, for lost.
            *claims = NO_CLAIMS;
        }
        Some(free)
    });
    let Some(free) = free else { misused(c"Tcl_Release couldn't find reference for %p", block) };
    // SAFETY: `eventually_free` was promised this.
    unsafe { free_block(block, free) }
}

/// Frees `block` now, or at the last [`release`] if it is preserved.
///
/// # Safety
/// As for [`free_block`], for all but those who have preserved it.
pub unsafe fn eventually_free(block: *mut c_char, free: Option<Tcl_FreeProc>) {
    let earlier =
        CLAIMS.with(|claims| claims.get_mut(&block.addr()).map(|claim| claim.free.replace(free)));
    match earlier {
        // SAFETY: nobody has a claim on the block.
        None => unsafe { free_block(block, free) },
        Some(None) => {}
        Some(Some(_)) => misused(c"Tcl_EventuallyFree called twice for %p", block),
    }
}

/// The C library prints the address, since each system writes one in its own way.
fn misused(format: &CStr, block: *mut c_char) -> ! {
    // SAFETY: both formats take one pointer.
    unsafe { Tcl_Panic(format.as_ptr(), block) }
}

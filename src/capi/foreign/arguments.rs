//! Checking what a foreign caller passes.

use super::Failure;
use crate::abi::foreign::{TCLVAL_TCL9, TCLVAL_TCL86};
use crate::runtime::{MaybeOut, Out};
use crate::syntax::Dialect;
use std::ffi::{c_char, c_int};

/// The dialect that a `TCLVAL_TCL86` or `TCLVAL_TCL9` argument names.
pub(crate) fn dialect_of(dialect: c_int) -> Result<Dialect, Failure> {
    match dialect {
        TCLVAL_TCL86 => Ok(Dialect::Tcl86),
        TCLVAL_TCL9 => Ok(Dialect::Tcl9),
        _ => Err(Failure::UnknownDialect(dialect)),
    }
}

/// The `count` items at `start`, which may be NULL if there are none.
///
/// # Safety
/// Unless it is NULL, `start` points to `count` items that nothing changes during `'a`.
pub(super) unsafe fn items<'a, T>(start: *const T, count: usize) -> Result<&'a [T], Failure> {
    if count == 0 {
        Ok(&[])
    } else if start.is_null() {
        Err(Failure::BadArgument("input is NULL but not empty"))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(Failure::BadArgument("length is larger than any object"))
    } else {
        // SAFETY: the pointer is not NULL and the size is possible; the caller vouches for the rest.
        Ok(unsafe { std::slice::from_raw_parts(start, count) })
    }
}

/// The `length` bytes at `bytes`.
///
/// # Safety
/// As for [`items`].
pub(crate) unsafe fn input<'a>(bytes: *const c_char, length: usize) -> Result<&'a [u8], Failure> {
    // SAFETY: a `c_char` is one byte, so `bytes` holds `length` items.
    unsafe { items(bytes.cast(), length) }
}

pub(super) const NO_PLACE: Failure = Failure::BadArgument("pointer for the result is NULL");

/// The place for a result.
pub(crate) fn output<T>(place: MaybeOut<T>) -> Result<Out<T>, Failure> {
    place.get().ok_or(NO_PLACE)
}

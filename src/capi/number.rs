//! Numbers and booleans.

use crate::abi::{DIALECT, TCL_DOUBLE_SPACE, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_WideInt};
use crate::export::export;
use crate::runtime::{PromisedRoom, c_str, store};
use crate::scan::Sink;
use crate::syntax::TclError;
use crate::syntax::number::{DoubleText, Number, parse_boolean, parse_double, parse_int};
use crate::value::number::{self, NumberError};
use crate::value::{Obj, report};
use std::ffi::{c_char, c_int, c_long};

const _: () = assert!(DoubleText::MAX_LEN < TCL_DOUBLE_SPACE as usize);

/// Stores the value in `*target` or reports the error, and gives the status.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and `target` is NULL or writable.
#[inline(always)]
pub(super) unsafe fn deliver<T>(
    interp: *mut Tcl_Interp,
    result: Result<T, impl Into<TclError>>,
    target: *mut T,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        match result {
            Ok(value) => store(target, value),
            Err(error) => return report(interp, error),
        }
    }
    TCL_OK
}

/// Delivers what `convert` makes of an object that is a number already, and else what `read` gives.
///
/// # Safety
/// As for [`deliver`], and `object` is a live object.
#[inline(always)]
unsafe fn get<T>(
    interp: *mut Tcl_Interp,
    object: *mut Tcl_Obj,
    target: *mut T,
    convert: impl FnOnce(Number<'static>) -> Option<T>,
    read: impl FnOnce(&Obj) -> Result<T, NumberError<'_>>,
) -> c_int {
    // Kept apart, so that the common case needs no stack frame.
    #[inline(never)]
    unsafe fn read_and_deliver<T>(
        interp: *mut Tcl_Interp,
        object: &Obj,
        target: *mut T,
        read: impl FnOnce(&Obj) -> Result<T, NumberError<'_>>,
    ) -> c_int {
        // SAFETY: the caller's promise.
        unsafe { deliver(interp, read(object), target) }
    }
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(object);
        match number::plain_number_in(object).and_then(convert) {
            Some(value) => store(target, value),
            None => return read_and_deliver(interp, object, target, read),
        }
    }
    TCL_OK
}

/// # Safety
/// As for [`Obj::from_ptr`].
#[inline(always)]
pub(super) unsafe fn unshared<'a>(object: *mut Tcl_Obj, function: &str) -> &'a Obj {
    // SAFETY: the caller's promise.
    let object = unsafe { Obj::from_ptr(object) };
    object.expect_unshared(function);
    object
}

/// Returns a new object, with no references, that holds an integer.
#[export(Standalone)]
pub extern "C" fn Tcl_NewWideIntObj(wideValue: Tcl_WideInt) -> *mut Tcl_Obj {
    number::from_wide(wideValue).into_raw()
}

/// Returns a new object, with no references, that holds a double.
#[export(Standalone)]
pub extern "C" fn Tcl_NewDoubleObj(doubleValue: f64) -> *mut Tcl_Obj {
    number::from_double(doubleValue).into_raw()
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetWideIntObj(objPtr: *mut Tcl_Obj, wideValue: Tcl_WideInt) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetWideIntObj"), wideValue) }
}

/// Makes an unshared object a double.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetDoubleObj(objPtr: *mut Tcl_Obj, doubleValue: f64) {
    // SAFETY: the caller's promise.
    unsafe { number::set_double(unshared(objPtr, "Tcl_SetDoubleObj"), doubleValue) }
}

/// Reads an object as an integer below 2^32, which wraps around to fit. It is above -2^32 in
/// Tcl 8.6, and not below -2^31 in Tcl 9.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `intPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    intPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { get(interp, objPtr, intPtr, |number| number.to_int(DIALECT), number::int) }
}

/// Reads an object as an integer below 2^64, which wraps around to fit. It is above -2^64 in
/// Tcl 8.6, and not below -2^63 in Tcl 9.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `longPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetLongFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    longPtr: *mut c_long,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        get(interp, objPtr, longPtr, |number| number.to_integer()?.to_wide(DIALECT), number::long)
    }
}

/// Reads an object as a 64-bit integer. Tcl 8.6 wraps any of magnitude below 2^64 around to fit.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `widePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetWideIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    widePtr: *mut Tcl_WideInt,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        get(interp, objPtr, widePtr, |number| number.to_integer()?.to_wide(DIALECT), number::wide)
    }
}

/// Reads an object as any number but a NaN.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `doublePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetDoubleFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    doublePtr: *mut f64,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { get(interp, objPtr, doublePtr, Number::to_double, number::double) }
}

/// Reads an object as 0 or 1: a word such as `yes` or `off`, or any number but a NaN.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `boolPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBooleanFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    boolPtr: *mut c_int,
) -> c_int {
    let convert = |number: Number| number.to_boolean().map(c_int::from);
    // SAFETY: the caller's promise.
    unsafe {
        get(interp, objPtr, boolPtr, convert, |object| number::boolean(object).map(c_int::from))
    }
}

/// Like Tcl_GetIntFromObj, for a C string.
///
/// # Safety
/// `interp` is NULL or live, `src` is a C string, and `intPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetInt(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    intPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_int(c_str(src), DIALECT), intPtr) }
}

/// Like Tcl_GetDoubleFromObj, for a C string.
///
/// # Safety
/// `interp` is NULL or live, `src` is a C string, and `doublePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetDouble(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    doublePtr: *mut f64,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_double(c_str(src), DIALECT), doublePtr) }
}

/// Like Tcl_GetBooleanFromObj, for a C string, but the only numbers that it takes are `0` and `1`.
///
/// # Safety
/// `interp` is NULL or live, `src` is a C string, and `boolPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBoolean(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    boolPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_boolean(c_str(src), DIALECT).map(c_int::from), boolPtr) }
}

/// Writes the shortest text that reads back as `value`, and never as an integer. `interp` is unused.
///
/// # Safety
/// `dst` has room for `TCL_DOUBLE_SPACE` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PrintDouble(interp: *mut Tcl_Interp, value: f64, dst: *mut c_char) {
    let _ = interp;
    // SAFETY: the caller's promise; no text is longer.
    let mut out = unsafe { PromisedRoom::new(dst) };
    out.extend_from(DoubleText::new().print(value));
    out.terminate();
}

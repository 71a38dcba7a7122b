//! Numbers and booleans.

use super::dispatch::exports;
use crate::abi::{TCL_DOUBLE_SPACE, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_WideInt};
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
unsafe fn deliver<T>(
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
unsafe fn unshared<'a>(object: *mut Tcl_Obj, function: &str) -> &'a Obj {
    // SAFETY: the caller's promise.
    let object = unsafe { Obj::from_ptr(object) };
    object.expect_unshared(function);
    object
}

/// Returns a new object, with no references, that holds an integer.
pub extern "C" fn Tcl_NewIntObj(intValue: c_int) -> *mut Tcl_Obj {
    number::from_wide(intValue.into()).into_raw()
}

/// Returns a new object, with no references, that holds an integer.
pub extern "C" fn Tcl_NewLongObj(longValue: c_long) -> *mut Tcl_Obj {
    number::from_wide(longValue).into_raw()
}

/// Returns a new object, with no references, that holds an integer.
pub extern "C" fn Tcl_NewWideIntObj(wideValue: Tcl_WideInt) -> *mut Tcl_Obj {
    number::from_wide(wideValue).into_raw()
}

/// Returns a new object, with no references, that holds a double.
pub extern "C" fn Tcl_NewDoubleObj(doubleValue: f64) -> *mut Tcl_Obj {
    number::from_double(doubleValue).into_raw()
}

/// Returns a new object, with no references, that holds the integer 0 or 1.
pub extern "C" fn Tcl_NewBooleanObj(boolValue: c_int) -> *mut Tcl_Obj {
    number::from_wide((boolValue != 0).into()).into_raw()
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetIntObj(objPtr: *mut Tcl_Obj, intValue: c_int) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetIntObj"), intValue.into()) }
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetLongObj(objPtr: *mut Tcl_Obj, longValue: c_long) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetLongObj"), longValue) }
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetWideIntObj(objPtr: *mut Tcl_Obj, wideValue: Tcl_WideInt) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetWideIntObj"), wideValue) }
}

/// Makes an unshared object a double.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetDoubleObj(objPtr: *mut Tcl_Obj, doubleValue: f64) {
    // SAFETY: the caller's promise.
    unsafe { number::set_double(unshared(objPtr, "Tcl_SetDoubleObj"), doubleValue) }
}

/// Makes an unshared object the integer 0 or 1.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetBooleanObj(objPtr: *mut Tcl_Obj, boolValue: c_int) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetBooleanObj"), (boolValue != 0).into()) }
}

/// Reads an object as an integer of magnitude below 2^32, which wraps around to fit.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `intPtr` is writable.
pub unsafe extern "C" fn Tcl_GetIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    intPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { get(interp, objPtr, intPtr, Number::to_int, number::int) }
}

/// Reads an object as an integer of magnitude below 2^64, which wraps around to fit.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `longPtr` is writable.
pub unsafe extern "C" fn Tcl_GetLongFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    longPtr: *mut c_long,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_GetWideIntFromObj(interp, objPtr, longPtr) }
}

/// Reads an object as an integer of magnitude below 2^64, which wraps around to fit.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `widePtr` is writable.
pub unsafe extern "C" fn Tcl_GetWideIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    widePtr: *mut Tcl_WideInt,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { get(interp, objPtr, widePtr, |number| number.to_integer()?.to_wide(), number::wide) }
}

/// Reads an object as any number but a NaN.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `doublePtr` is writable.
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
pub unsafe extern "C" fn Tcl_GetInt(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    intPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_int(c_str(src)), intPtr) }
}

/// Like Tcl_GetDoubleFromObj, for a C string.
///
/// # Safety
/// `interp` is NULL or live, `src` is a C string, and `doublePtr` is writable.
pub unsafe extern "C" fn Tcl_GetDouble(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    doublePtr: *mut f64,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_double(c_str(src)), doublePtr) }
}

/// Like Tcl_GetBooleanFromObj, for a C string, but the only numbers that it takes are `0` and `1`.
///
/// # Safety
/// `interp` is NULL or live, `src` is a C string, and `boolPtr` is writable.
pub unsafe extern "C" fn Tcl_GetBoolean(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    boolPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, parse_boolean(c_str(src)).map(c_int::from), boolPtr) }
}

/// Writes the shortest text that reads back as `value`, and never as an integer. `interp` is unused.
///
/// # Safety
/// `dst` has room for `TCL_DOUBLE_SPACE` bytes.
pub unsafe extern "C" fn Tcl_PrintDouble(interp: *mut Tcl_Interp, value: f64, dst: *mut c_char) {
    let _ = interp;
    // SAFETY: the caller's promise; no text is longer.
    let mut out = unsafe { PromisedRoom::new(dst) };
    out.extend_from(DoubleText::new().print(value));
    out.terminate();
}

exports!(Host:
    Tcl_NewIntObj, Tcl_NewLongObj, Tcl_NewWideIntObj, Tcl_NewDoubleObj, Tcl_NewBooleanObj,
    Tcl_SetIntObj, Tcl_SetLongObj, Tcl_SetWideIntObj, Tcl_SetDoubleObj, Tcl_SetBooleanObj,
    Tcl_GetIntFromObj, Tcl_GetLongFromObj, Tcl_GetWideIntFromObj,
    Tcl_GetDoubleFromObj, Tcl_GetBooleanFromObj,
    Tcl_GetInt, Tcl_GetDouble, Tcl_GetBoolean, Tcl_PrintDouble,
);

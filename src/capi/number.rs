//! Numbers and booleans.

use crate::abi::{DIALECT, TCL_DOUBLE_SPACE, TCL_OK, Tcl_Obj, Tcl_WideInt};
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut, PromisedRoom};
use crate::scan::Sink;
use crate::syntax::TclError;
use crate::syntax::number::{DoubleText, Number, parse_boolean, parse_double};
use crate::value::number::{self, NumberError};
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int, c_long};

const _: () = assert!(DoubleText::MAX_LEN < TCL_DOUBLE_SPACE as usize);

/// Stores the value in `*target` or reports the error, and gives the status.
#[inline(always)]
pub(super) fn deliver<T>(
    interp: InterpArg,
    result: Result<T, impl Into<TclError>>,
    target: MaybeOut<T>,
) -> c_int {
    interp.status(result.map(|value| target.set(value)))
}

/// Delivers what `convert` makes of an object that is a number already, and else what `read` gives.
#[inline(always)]
fn get<T>(
    interp: InterpArg,
    object: &Obj,
    target: MaybeOut<T>,
    convert: impl FnOnce(Number<'static>) -> Option<T>,
    read: impl FnOnce(&Obj) -> Result<T, NumberError<'_>>,
) -> c_int {
    // Kept apart, so that the common case needs no stack frame.
    #[inline(never)]
    fn read_and_deliver<T>(
        interp: InterpArg,
        object: &Obj,
        target: MaybeOut<T>,
        read: impl FnOnce(&Obj) -> Result<T, NumberError<'_>>,
    ) -> c_int {
        deliver(interp, read(object), target)
    }
    match number::plain_number_in(object).and_then(convert) {
        Some(value) => target.set(value),
        None => return read_and_deliver(interp, object, target, read),
    }
    TCL_OK
}

/// `object`, after Tcl's panic if `function` is about to change a shared one.
#[inline(always)]
pub(super) fn unshared<'a>(object: &'a Obj, function: &str) -> &'a Obj {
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
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetWideIntObj(objPtr: &Obj, wideValue: Tcl_WideInt) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetWideIntObj"), wideValue) }
}

/// Makes an unshared object a double.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetDoubleObj(objPtr: &Obj, doubleValue: f64) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_double(unshared(objPtr, "Tcl_SetDoubleObj"), doubleValue) }
}

/// Reads an object as an integer below 2^32, which wraps around to fit. It is above -2^32 in
/// Tcl 8.6, and not below -2^31 in Tcl 9.
#[export(Standalone)]
pub extern "C" fn Tcl_GetIntFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    intPtr: MaybeOut<c_int>,
) -> c_int {
    get(interp, objPtr, intPtr, |number| number.to_int(DIALECT), number::int)
}

/// Reads an object as an integer below 2^64, which wraps around to fit. It is above -2^64 in
/// Tcl 8.6, and not below -2^63 in Tcl 9.
#[export(Standalone)]
pub extern "C" fn Tcl_GetLongFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    longPtr: MaybeOut<c_long>,
) -> c_int {
    get(interp, objPtr, longPtr, number::to_long, number::long)
}

/// Reads an object as a 64-bit integer. Tcl 8.6 wraps any of magnitude below 2^64 around to fit.
#[export(Standalone)]
pub extern "C" fn Tcl_GetWideIntFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    widePtr: MaybeOut<Tcl_WideInt>,
) -> c_int {
    get(interp, objPtr, widePtr, |number| number.to_integer()?.to_wide(DIALECT), number::wide)
}

/// Reads an object as any number but a NaN.
#[export(Standalone)]
pub extern "C" fn Tcl_GetDoubleFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    doublePtr: MaybeOut<f64>,
) -> c_int {
    get(interp, objPtr, doublePtr, Number::to_double, number::double)
}

/// Reads an object as 0 or 1: a word such as `yes` or `off`, or any number but a NaN.
#[export(Standalone)]
pub extern "C" fn Tcl_GetBooleanFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    boolPtr: MaybeOut<c_int>,
) -> c_int {
    let convert = |number: Number| number.to_boolean().map(c_int::from);
    get(interp, objPtr, boolPtr, convert, |object| number::boolean(object).map(c_int::from))
}

/// Like Tcl_GetIntFromObj, for a C string.
#[export(Standalone)]
pub extern "C" fn Tcl_GetInt(interp: InterpArg, src: CStrArg, intPtr: MaybeOut<c_int>) -> c_int {
    deliver(interp, number::int_from_text(src.bytes()), intPtr)
}

/// Like Tcl_GetDoubleFromObj, for a C string.
#[export(Standalone)]
pub extern "C" fn Tcl_GetDouble(
    interp: InterpArg,
    src: CStrArg,
    doublePtr: MaybeOut<f64>,
) -> c_int {
    deliver(interp, parse_double(src.bytes(), DIALECT), doublePtr)
}

/// Like Tcl_GetBooleanFromObj, for a C string, but the only numbers that it takes are `0` and `1`.
#[export(Standalone)]
pub extern "C" fn Tcl_GetBoolean(
    interp: InterpArg,
    src: CStrArg,
    boolPtr: MaybeOut<c_int>,
) -> c_int {
    deliver(interp, parse_boolean(src.bytes(), DIALECT).map(c_int::from), boolPtr)
}

/// Writes the shortest text that reads back as `value`, and never as an integer. `interp` is unused.
///
/// # Safety
/// `dst` has room for `TCL_DOUBLE_SPACE` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PrintDouble(interp: InterpArg, value: f64, dst: *mut c_char) {
    let _ = interp;
    // SAFETY: `dst` has `TCL_DOUBLE_SPACE` bytes, which is more than the longest text, as
    // asserted above.
    let mut out = unsafe { PromisedRoom::new(dst) };
    out.extend_from(DoubleText::new().print(value));
    out.terminate();
}

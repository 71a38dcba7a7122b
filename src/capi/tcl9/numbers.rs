//! Unsigned integers, numbers of any kind, indexes, and booleans of any size.

use crate::abi::{
    DIALECT, TCL_NULL_OK, TCL_NUMBER_BIG, TCL_NUMBER_DOUBLE, TCL_NUMBER_INT, TCL_NUMBER_NAN,
    TCL_OK, Tcl_Obj, Tcl_Size, Tcl_WideUInt,
};
use crate::capi::number::{Tcl_GetWideIntFromObj, deliver, unshared};
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut, Out, ThreadKey, counted_or_terminated, store, tcl_panic};
use crate::syntax::TclError;
use crate::syntax::number::error::{self, Expected};
use crate::syntax::number::{Number, parse, parse_boolean};
use crate::value::number::{self, MpInt, big, tcl9};
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int, c_void};
use std::ptr;

/// Returns a new object, with no references, that holds an integer.
#[export(Standalone)]
pub extern "C" fn Tcl_NewWideUIntObj(wideValue: Tcl_WideUInt) -> *mut Tcl_Obj {
    big::new(false, wideValue.into()).into_raw()
}

/// Makes an unshared object an integer. As in Tcl 9.0.1, a value of 2^63 or more wraps around.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetWideUIntObj(objPtr: &Obj, uwideValue: Tcl_WideUInt) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetWideUIntObj"), uwideValue.cast_signed()) }
}

/// Reads an object as an integer from 0 to 2^64-1.
#[export(Standalone)]
pub extern "C" fn Tcl_GetWideUIntFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    uwidePtr: MaybeOut<Tcl_WideUInt>,
) -> c_int {
    deliver(interp, tcl9::unsigned(objPtr), uwidePtr)
}

/// Reads an object as an integer that fits a Tcl_Size.
#[export(Standalone)]
pub extern "C" fn Tcl_GetSizeIntFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    sizePtr: MaybeOut<Tcl_Size>,
) -> c_int {
    const _: () = assert!(size_of::<Tcl_Size>() == size_of::<i64>());
    let mut wide = 0;
    let status = Tcl_GetWideIntFromObj(interp, objPtr, Out::from(&mut wide).into());
    if status == TCL_OK {
        sizePtr.set(wide as Tcl_Size);
    }
    status
}

/// Reads an index such as `3`, `end-1` or `2+3`, where `end` stands for `endValue`. Unless that is
/// negative, an index before the start gives -1.
#[export(Standalone)]
pub extern "C" fn Tcl_GetIntForIndex(
    interp: InterpArg,
    objPtr: &Obj,
    endValue: Tcl_Size,
    indexPtr: MaybeOut<Tcl_Size>,
) -> c_int {
    deliver(interp, tcl9::index(objPtr, endValue as i64).map(|index| index as Tcl_Size), indexPtr)
}

/// Stores the value, or -1 for none, in as many bytes as `flags` says, or reports the error.
///
/// # Safety
/// `target` is NULL, or writable and of the size that `flags` gives.
unsafe fn deliver_bool(
    interp: InterpArg,
    result: Result<Option<bool>, impl Into<TclError>>,
    flags: c_int,
    target: *mut c_char,
) -> c_int {
    const SIZES: c_int = 2 | 4 | 8 | 16;
    // SAFETY: each arm writes as many bytes as the flags say there are.
    let set = |value: c_int| unsafe {
        match flags & SIZES {
            0 => store(target.cast(), value as i8),
            2 => store(target.cast(), value as i16),
            4 => store(target.cast(), value),
            _ if target.is_null() => {}
            _ => tcl_panic!("Wrong bool var for Tcl_GetBoolFromObj"),
        }
    };
    interp.status(result.map(|value| set(value.map_or(-1, c_int::from))))
}

/// Like Tcl_GetBooleanFromObj. `flags` holds the size of `*charPtr`, which is 1, 2 or 4, and
/// TCL_NULL_OK if empty text is to give -1.
///
/// # Safety
/// `charPtr` is NULL, or writable and of that size.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBoolFromObj(
    interp: InterpArg,
    objPtr: Option<&Obj>,
    flags: c_int,
    charPtr: *mut c_char,
) -> c_int {
    let Some(object) = objPtr else {
        // SAFETY: `flags` gives the size of `*charPtr`.
        return unsafe { Tcl_GetBool(interp, CStrArg::NULL, flags, charPtr) };
    };
    let result = match flags & TCL_NULL_OK {
        0 => number::boolean(object).map(Some),
        _ => tcl9::boolean_or_empty(object),
    };
    // SAFETY: `flags` gives the size of `*charPtr`.
    unsafe { deliver_bool(interp, result, flags, charPtr) }
}

/// Like Tcl_GetBoolean, with the flags of Tcl_GetBoolFromObj.
///
/// # Safety
/// As for Tcl_GetBoolFromObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBool(
    interp: InterpArg,
    src: CStrArg,
    flags: c_int,
    charPtr: *mut c_char,
) -> c_int {
    let result = match src.bytes() {
        [] if flags & TCL_NULL_OK != 0 => Ok(None),
        text => parse_boolean(text, DIALECT).map(Some),
    };
    // SAFETY: `flags` gives the size of `*charPtr`.
    unsafe { deliver_bool(interp, result, flags, charPtr) }
}

/// What the thread's last call pointed to, if that was no part of an object.
enum LastNumber {
    Int(i64),
    Double(f64),
    Big(MpInt),
}

impl LastNumber {
    /// Keeps this until the thread's next, and gives where the number is.
    fn keep(self) -> *mut c_void {
        unsafe extern "C" fn free(last: *mut c_void) {
            // SAFETY: the key holds only the box that is made below.
            drop(unsafe { Box::from_raw(last.cast::<LastNumber>()) });
        }
        static LAST: ThreadKey = ThreadKey::new(free);
        // SAFETY: `free` takes such a box, which only this thread uses until then.
        let last = unsafe {
            if LAST.get().is_null() {
                LAST.set(Box::into_raw(Box::new(Self::Int(0))).cast());
            }
            &mut *LAST.get().cast::<Self>()
        };
        *last = self;
        match last {
            Self::Int(value) => ptr::from_mut(value).cast(),
            Self::Double(value) => ptr::from_mut(value).cast(),
            Self::Big(number) => ptr::from_mut(number).cast(),
        }
    }
}

/// Stores the kind of a number and a pointer to it: `home`, if it is there and not a big one.
fn deliver_number(
    interp: InterpArg,
    number: Number,
    home: Option<*mut c_void>,
    place: MaybeOut<*mut c_void>,
    kind: MaybeOut<c_int>,
) -> c_int {
    let at_home_or = |copy: LastNumber| home.unwrap_or_else(|| copy.keep());
    let (found, pointer) = match number {
        Number::Int(value) => (TCL_NUMBER_INT, at_home_or(LastNumber::Int(value))),
        Number::Double(value) => {
            let found = if value.is_nan() { TCL_NUMBER_NAN } else { TCL_NUMBER_DOUBLE };
            (found, at_home_or(LastNumber::Double(value)))
        }
        Number::Big(big) => {
            let Some(magnitude) = big.to_binary() else {
                return interp.report(error::too_many_digits());
            };
            let copy = MpInt::from_words(big.is_negative(), magnitude.as_words());
            (TCL_NUMBER_BIG, LastNumber::Big(copy.unwrap_or_else(|failure| failure.panic())).keep())
        }
    };
    place.set(pointer);
    kind.set(found);
    TCL_OK
}

/// Reads an object as any number. Stores one of the TCL_NUMBER_ constants in `*typePtr`, and in
/// `*clientDataPtr` a pointer to a Tcl_WideInt, a double or an mp_int. That is valid until the object
/// changes, and for an mp_int until the thread's next call of this function or of Tcl_GetNumber.
#[export(Standalone)]
pub extern "C" fn Tcl_GetNumberFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    clientDataPtr: MaybeOut<*mut c_void>,
    typePtr: MaybeOut<c_int>,
) -> c_int {
    // A number that is not big is the object's representation by then.
    let home = objPtr.rep_ptr().cast();
    // SAFETY: the view ends with this call, which changes no type.
    match unsafe { tcl9::any(objPtr) } {
        Ok(number) => deliver_number(interp, number, Some(home), clientDataPtr, typePtr),
        Err(error) => interp.report(error),
    }
}

/// Like Tcl_GetNumberFromObj, for `numBytes` bytes, or a C string if that is negative. The number is
/// valid until the thread's next call of either function.
///
/// # Safety
/// `bytes` is NULL or as `numBytes` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetNumber(
    interp: InterpArg,
    bytes: *const c_char,
    numBytes: Tcl_Size,
    clientDataPtr: MaybeOut<*mut c_void>,
    typePtr: MaybeOut<c_int>,
) -> c_int {
    // SAFETY: `bytes` is NULL, holds `numBytes` bytes, or is a C string if that is negative.
    let text = unsafe { counted_or_terminated(bytes, numBytes) };
    match parse(text, DIALECT) {
        Some(number) => deliver_number(interp, number, None, clientDataPtr, typePtr),
        None => interp.report(error::unreadable(Expected::Number, text, DIALECT)),
    }
}

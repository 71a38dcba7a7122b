//! Unsigned integers, numbers of any kind, indexes, and booleans of any size.

use crate::abi::{
    DIALECT, TCL_NULL_OK, TCL_NUMBER_BIG, TCL_NUMBER_DOUBLE, TCL_NUMBER_INT, TCL_NUMBER_NAN,
    TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_WideUInt,
};
use crate::capi::number::{Tcl_GetWideIntFromObj, deliver, unshared};
use crate::export::export;
use crate::runtime::{ThreadKey, c_str, counted_or_terminated, store, tcl_panic};
use crate::syntax::TclError;
use crate::syntax::number::error::{self, Expected};
use crate::syntax::number::{Number, parse, parse_boolean};
use crate::value::number::{self, MpInt, big, tcl9};
use crate::value::{Obj, report};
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
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetWideUIntObj(objPtr: *mut Tcl_Obj, uwideValue: Tcl_WideUInt) {
    // SAFETY: the caller's promise.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetWideUIntObj"), uwideValue.cast_signed()) }
}

/// Reads an object as an integer from 0 to 2^64-1.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `uwidePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetWideUIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    uwidePtr: *mut Tcl_WideUInt,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { deliver(interp, tcl9::unsigned(Obj::from_ptr(objPtr)), uwidePtr) }
}

/// Reads an object as an integer that fits a Tcl_Size.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `sizePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetSizeIntFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    sizePtr: *mut Tcl_Size,
) -> c_int {
    const _: () = assert!(size_of::<Tcl_Size>() == size_of::<i64>());
    // SAFETY: the caller's promise, and the two types are alike.
    unsafe { Tcl_GetWideIntFromObj(interp, objPtr, sizePtr.cast()) }
}

/// Reads an index such as `3`, `end-1` or `2+3`, where `end` stands for `endValue`. Unless that is
/// negative, an index before the start gives -1.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and `indexPtr` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIntForIndex(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    endValue: Tcl_Size,
    indexPtr: *mut Tcl_Size,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let index = tcl9::index(Obj::from_ptr(objPtr), endValue as i64);
        deliver(interp, index.map(|index| index as Tcl_Size), indexPtr)
    }
}

/// Stores the value, or -1 for none, in as many bytes as `flags` says, or reports the error.
///
/// # Safety
/// As for [`Tcl_GetBoolFromObj`].
unsafe fn deliver_bool(
    interp: *mut Tcl_Interp,
    result: Result<Option<bool>, impl Into<TclError>>,
    flags: c_int,
    target: *mut c_char,
) -> c_int {
    const SIZES: c_int = 2 | 4 | 8 | 16;
    let result = result.map(|value| value.map_or(-1, c_int::from));
    // SAFETY: the caller's promise.
    unsafe {
        match flags & SIZES {
            0 => deliver(interp, result.map(|value| value as i8), target.cast()),
            2 => deliver(interp, result.map(|value| value as i16), target.cast()),
            4 => deliver(interp, result, target.cast()),
            _ if result.is_ok() && !target.is_null() => {
                tcl_panic!("Wrong bool var for Tcl_GetBoolFromObj")
            }
            _ => deliver(interp, result, ptr::null_mut()),
        }
    }
}

/// Like Tcl_GetBooleanFromObj. `flags` holds the size of `*charPtr`, which is 1, 2 or 4, and
/// TCL_NULL_OK if empty text is to give -1.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is NULL or a live object, and `charPtr` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBoolFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    flags: c_int,
    charPtr: *mut c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        if objPtr.is_null() {
            return Tcl_GetBool(interp, ptr::null(), flags, charPtr);
        }
        let object = Obj::from_ptr(objPtr);
        let result = match flags & TCL_NULL_OK {
            0 => number::boolean(object).map(Some),
            _ => tcl9::boolean_or_empty(object),
        };
        deliver_bool(interp, result, flags, charPtr)
    }
}

/// Like Tcl_GetBoolean, with the flags of Tcl_GetBoolFromObj.
///
/// # Safety
/// `interp` is NULL or live, `src` is NULL or a C string, and `charPtr` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBool(
    interp: *mut Tcl_Interp,
    src: *const c_char,
    flags: c_int,
    charPtr: *mut c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let result = match c_str(src) {
            [] if flags & TCL_NULL_OK != 0 => Ok(None),
            text => parse_boolean(text, DIALECT).map(Some),
        };
        deliver_bool(interp, result, flags, charPtr)
    }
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
///
/// # Safety
/// As for [`Tcl_GetNumber`].
unsafe fn deliver_number(
    interp: *mut Tcl_Interp,
    number: Number,
    home: Option<*mut c_void>,
    place: *mut *mut c_void,
    kind: *mut c_int,
) -> c_int {
    let at_home_or = |copy: LastNumber| home.unwrap_or_else(|| copy.keep());
    // SAFETY: the caller's promise.
    unsafe {
        let (found, pointer) = match number {
            Number::Int(value) => (TCL_NUMBER_INT, at_home_or(LastNumber::Int(value))),
            Number::Double(value) => {
                let found = if value.is_nan() { TCL_NUMBER_NAN } else { TCL_NUMBER_DOUBLE };
                (found, at_home_or(LastNumber::Double(value)))
            }
            Number::Big(big) => {
                let Some(magnitude) = big.to_binary() else {
                    return report(interp, error::too_many_digits());
                };
                let copy = MpInt::from_words(big.is_negative(), magnitude.as_words());
                (
                    TCL_NUMBER_BIG,
                    LastNumber::Big(copy.unwrap_or_else(|failure| failure.panic())).keep(),
                )
            }
        };
        store(place, pointer);
        store(kind, found);
    }
    TCL_OK
}

/// Reads an object as any number. Stores one of the TCL_NUMBER_ constants in `*typePtr`, and in
/// `*clientDataPtr` a pointer to a Tcl_WideInt, a double or an mp_int. That is valid until the object
/// changes, and for an mp_int until the thread's next call of this function or of Tcl_GetNumber.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, and the others are writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetNumberFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    clientDataPtr: *mut *mut c_void,
    typePtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise. A number that is not big is the object's representation now.
    unsafe {
        let home = (&raw mut (*objPtr).internalRep).cast();
        match tcl9::any(Obj::from_ptr(objPtr)) {
            Ok(number) => deliver_number(interp, number, Some(home), clientDataPtr, typePtr),
            Err(error) => report(interp, error),
        }
    }
}

/// Like Tcl_GetNumberFromObj, for `numBytes` bytes, or a C string if that is negative. The number is
/// valid until the thread's next call of either function.
///
/// # Safety
/// `interp` is NULL or live, `bytes` is NULL or as `numBytes` says, and the others are writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetNumber(
    interp: *mut Tcl_Interp,
    bytes: *const c_char,
    numBytes: Tcl_Size,
    clientDataPtr: *mut *mut c_void,
    typePtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let text = counted_or_terminated(bytes, numBytes);
        match parse(text, DIALECT) {
            Some(number) => deliver_number(interp, number, None, clientDataPtr, typePtr),
            None => report(interp, error::unreadable(Expected::Number, text, DIALECT)),
        }
    }
}

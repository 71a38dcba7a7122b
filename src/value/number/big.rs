//! The type `bignum`: an integer beyond 64 bits.

use super::error::Fault;
use super::types::{SCALAR, int_rep, int_type};
use super::{MpInt, NumberError, integer};
use crate::abi::{DIALECT, Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType};
use crate::room;
use crate::syntax::number::{self, BigInt, Integer, Number};
use crate::value::{Obj, Owned};
use dashu_int::UBig;
use std::borrow::Cow;

pub(super) static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"bignum".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    ..SCALAR
};

/// What the representation points to.
enum Stored {
    /// The text that it was read from. Few uses need the value in binary, which takes more than linear time.
    Spelled(Vec<u8>),
    Binary {
        negative: bool,
        magnitude: UBig,
    },
}

impl Stored {
    fn into_rep(self) -> Tcl_ObjInternalRep {
        Tcl_ObjInternalRep { otherValuePtr: Box::into_raw(Box::new(self)).cast() }
    }

    /// # Safety
    /// `object` is a `bignum`, and this is a [view](Obj#viewing).
    unsafe fn of(object: &Obj) -> &Self {
        debug_assert!(object.has_kind(&TYPE));
        // SAFETY: the representation of a `bignum` is from `into_rep`.
        unsafe { &*object.rep().otherValuePtr.cast() }
    }
}

/// The representation of `big`, which `text` spells.
#[cold]
pub(super) fn rep_of(big: BigInt, text: &[u8]) -> Tcl_ObjInternalRep {
    // So few digits are converted sooner than they are copied and read again.
    const SHORT: usize = 64;
    match (text.len() <= SHORT).then(|| big.to_binary()).flatten() {
        Some(magnitude) => {
            Stored::Binary { negative: big.is_negative(), magnitude: magnitude.into_owned() }
        }
        None => Stored::Spelled(room::copy_of(text)),
    }
    .into_rep()
}

/// The type and the representation of an integer of any size.
fn narrowest(negative: bool, magnitude: UBig) -> (&'static Tcl_ObjType, Tcl_ObjInternalRep) {
    match u64::try_from(&magnitude).ok().and_then(|small| number::signed(negative, small)) {
        Some(value) => (int_type(value), int_rep(value)),
        None => (&TYPE, Stored::Binary { negative, magnitude }.into_rep()),
    }
}

/// A new integer, which is a `bignum` only if it must be.
pub fn new(negative: bool, magnitude: UBig) -> Owned {
    let (kind, rep) = narrowest(negative, magnitude);
    // SAFETY: the representation is that of the type.
    unsafe { Obj::from_rep(kind, rep) }
}

/// Like [`new`], for an existing object.
///
/// # Safety
/// The object [may change](Obj#changing).
pub unsafe fn set(object: &Obj, negative: bool, magnitude: UBig) {
    let (kind, rep) = narrowest(negative, magnitude);
    // SAFETY: the representation is that of the type, and is now the whole value.
    unsafe {
        object.set_rep(kind, rep);
        object.invalidate_text();
    }
}

/// # Safety
/// `object` is a `bignum`, and this is a [view](Obj#viewing).
#[cold]
pub(super) unsafe fn value_of(object: &Obj) -> BigInt<'_> {
    // SAFETY: the object is a `bignum`, and what is returned is a view of it too.
    match unsafe { Stored::of(object) } {
        Stored::Binary { negative, magnitude } => BigInt::from_binary(*negative, magnitude),
        Stored::Spelled(text) => match number::parse(text, DIALECT) {
            Some(Number::Big(big)) => big,
            _ => unreachable!("the text was read as a big integer before"),
        },
    }
}

/// A copy of the value of an integer of any size.
pub fn copy(object: &Obj) -> Result<MpInt, NumberError<'_>> {
    // SAFETY: the view is not used once the representation is replaced.
    let copy = match unsafe { integer(object) }? {
        Integer::Small(value) => MpInt::from_words(value < 0, &[value.unsigned_abs()]),
        Integer::Big(_) => {
            // SAFETY: the object is a `bignum` now, and the same goes for this view.
            let big = unsafe { value_of(object) };
            let negative = big.is_negative();
            let magnitude = big.to_binary().ok_or(Fault::TooManyDigits.of(object))?;
            let copy = MpInt::from_words(negative, magnitude.as_words());
            if let Cow::Owned(magnitude) = magnitude {
                // SAFETY: the representation is that of the type, and has the same value.
                unsafe { object.set_rep(&TYPE, Stored::Binary { negative, magnitude }.into_rep()) };
            }
            copy
        }
    };
    Ok(copy.unwrap_or_else(|failure| failure.panic()))
}

/// Like [`copy`]. An unshared `bignum` is left with only its string, or else empty.
///
/// # Safety
/// Unless it is shared, the object [may change](Obj#changing).
pub unsafe fn take(object: &Obj) -> Result<MpInt, NumberError<'_>> {
    let copy = copy(object)?;
    if object.has_kind(&TYPE) && !object.is_shared() {
        match object.cached_text() {
            Some(_) => object.forget_type(),
            // SAFETY: the object is unshared.
            None => unsafe { object.become_text(b"") },
        }
    }
    Ok(copy)
}

/// Prints in decimal, or in hexadecimal if that would take too long.
unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: this callback gets an object of its type, which keeps that type meanwhile.
    let (object, big) = unsafe { (Obj::from_ptr(object), value_of(Obj::from_ptr(object))) };
    let (prefix, digits) = match big.digits_in(10) {
        Some(digits) => ("", digits),
        None => ("0x", big.digits_in(16).expect("what is not decimal converts at any length")),
    };
    let sign = if big.is_negative() { "-" } else { "" };
    // SAFETY: it has no text yet, and this is that of its value.
    unsafe { object.set_text(&*[sign.as_bytes(), prefix.as_bytes(), &digits].concat()) }
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: this callback gets an object of its type, once, and that owns the box.
    drop(unsafe { Box::from_raw((*object).internalRep.otherValuePtr.cast::<Stored>()) });
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: both are live, the source is of this type, and the copy has no representation yet.
    unsafe {
        let stored = match Stored::of(Obj::from_ptr(source)) {
            Stored::Spelled(text) => Stored::Spelled(room::copy_of(text)),
            &Stored::Binary { negative, ref magnitude } => {
                Stored::Binary { negative, magnitude: magnitude.clone() }
            }
        };
        Obj::from_ptr(copy).overwrite_rep(&TYPE, stored.into_rep());
    }
}

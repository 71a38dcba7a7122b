//! The `string` type: text that is measured, indexed and appended to in units.
//!
//! Which form an operation leaves behind, and how much room it takes, follow libtcl: C code can see
//! both, and when hosted libtcl goes on from where tclval stops.

mod append;
mod rep;
pub mod units;

pub use append::{
    append, append_all, append_inline, append_limited, append_obj, append_units, append_unwritten,
    is_plainly_empty, push, push_obj,
};

use super::{Obj, Owned, byte_array};
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_UniChar};
use crate::runtime::{Buffer, memory};
use rep::Rep;
use std::ffi::c_int;
use std::ptr::{self, NonNull};

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"string".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    setFromAnyProc: Some(set_from_any),
    ..Tcl_ObjType::BLANK
};

/// A new string with a copy of `units`.
pub fn from_units(units: &[Tcl_UniChar]) -> Owned {
    let object = Obj::empty();
    // SAFETY: the object is new.
    unsafe { set_units(&object, units) };
    object
}

/// A new empty string that has only units, with room for `capacity` of them.
pub fn with_room_for_units(capacity: usize) -> Owned {
    let object = Obj::empty();
    // SAFETY: the object is new.
    unsafe { Rep::install(&object, Some(&[]), capacity).forget_text() };
    object
}

/// A new value that takes over `text`, and has the string type as if it had been appended.
pub fn from_buffer(text: Buffer) -> Owned {
    let object = Obj::from_buffer(text);
    // SAFETY: the object is new, so nothing has a view of it.
    unsafe { Rep::of(&object) };
    object
}

/// Makes `object` a string with a copy of `units`.
///
/// # Safety
/// The object [may change](Obj#changing).
pub unsafe fn set_units(object: &Obj, units: *const [Tcl_UniChar]) {
    // SAFETY: the units are copied before the old value goes, and then hold the new one.
    unsafe { Rep::install(object, Some(units), 0).forget_text() }
}

/// The value as units. A zero follows them.
///
/// # Safety
/// They are a [view](Obj#viewing).
#[inline]
pub unsafe fn units(object: &Obj) -> &[Tcl_UniChar] {
    // SAFETY: the object keeps its type while the view is in use.
    unsafe { Rep::of(object) }.units()
}

/// The units of `object` if it has them already.
///
/// # Safety
/// As for [`units`].
#[inline]
pub unsafe fn known_units(object: &Obj) -> Option<&[Tcl_UniChar]> {
    // SAFETY: the object keeps its type while the view is in use.
    unsafe { Rep::existing(object) }?.known_units()
}

/// The number of units in the value.
#[inline]
pub fn count(object: &Obj) -> usize {
    match object.cached_text() {
        Some(text) if text.len() < 2 => text.len(),
        // SAFETY: the handle ends here.
        _ => byte_array::len(object).unwrap_or_else(|| unsafe { Rep::of(object) }.count()),
    }
}

/// The cheapest form of a value in which a unit can be found by its index.
enum Indexed<'a> {
    Binary(&'a [u8]),
    OneByteEach(&'a [u8]),
    Units(&'a [Tcl_UniChar]),
}

/// # Safety
/// It is a [view](Obj#viewing).
#[inline(always)]
unsafe fn indexed(object: &Obj) -> Indexed<'_> {
    // SAFETY: only one of the two views is taken, and it is returned as one.
    let rep = unsafe {
        if let Some(bytes) = byte_array::whole_bytes(object) {
            return Indexed::Binary(bytes);
        }
        Rep::of(object)
    };
    if rep.known_units().is_none() && rep.count() == object.text().len() {
        return Indexed::OneByteEach(object.text());
    }
    Indexed::Units(rep.units())
}

/// The unit at `index`.
#[inline]
pub fn unit_at(object: &Obj, index: usize) -> Option<Tcl_UniChar> {
    // SAFETY: the view ends here.
    match unsafe { indexed(object) } {
        Indexed::Binary(bytes) | Indexed::OneByteEach(bytes) => {
            bytes.get(index).map(|&byte| byte.into())
        }
        Indexed::Units(units) => units.get(index).copied(),
    }
}

/// A new value with the units from `start` up to `end`, as far as there are any.
pub fn range(object: &Obj, start: usize, end: usize) -> Owned {
    fn part<T>(items: &[T], start: usize, end: usize) -> Option<&[T]> {
        items.get(start..end.min(items.len())).filter(|part| !part.is_empty())
    }
    // SAFETY: the view ends here.
    let found = match unsafe { indexed(object) } {
        Indexed::Binary(bytes) => part(bytes, start, end).map(byte_array::new),
        Indexed::Units(units) => part(units, start, end).map(from_units),
        Indexed::OneByteEach(text) => part(text, start, end).map(|text| {
            let part = Obj::from_text(text);
            // SAFETY: the object is new.
            unsafe { Rep::of(&part).forget_units(Some(text.len())) };
            part
        }),
    };
    found.unwrap_or_else(Obj::empty)
}

/// Notes, if `object` has this type, that its text was put in a block of just its size.
#[cfg(tcl9)]
pub(super) fn note_text_has_no_room(object: &Obj) {
    // SAFETY: the handle ends here, and a text has room for its length.
    unsafe { Rep::existing(object).inspect(|rep| rep.set_text_capacity(object.text().len())) };
}

/// Why a string could not be given a length. It keeps its value.
pub enum LengthError {
    TooManyUnits,
    OutOfMemory { verb: &'static str, size: usize },
}

impl LengthError {
    /// Tcl's panic for this error.
    pub fn panic(self) -> ! {
        match self {
            Self::TooManyUnits => rep::too_many_units(),
            Self::OutOfMemory { verb, size } => memory::out_of_memory(verb, size),
        }
    }
}

/// Cuts the value or extends it with content that is yet to be written: to `len` bytes if it has
/// a text, else to `len` units.
///
/// # Safety
/// The object [may change](Obj#changing), and new content is written before it is read.
pub unsafe fn set_len(object: &Obj, len: usize) -> Result<(), LengthError> {
    if object.cached_text().is_some_and(|text| text.len() == len) {
        return Ok(());
    }
    // SAFETY: the handle ends here.
    let rep = unsafe { Rep::of(object) };
    let verb = if object.has_empty_sentinel() { "alloc" } else { "realloc" };
    if object.cached_text().is_some() {
        // SAFETY: the text holds the value, and the units that it outdates go at once.
        unsafe { rep.set_text_len(len).map(|()| rep.forget_units(None)) }
    } else if len <= rep::MAX_UNITS {
        // SAFETY: there is no text to outdate, and a block can have so many units.
        unsafe { rep.set_unit_count(len) }
    } else {
        return Err(LengthError::TooManyUnits);
    }
    .map_err(|size| LengthError::OutOfMemory { verb, size })
}

/// Whether `object` is units that every Tcl encodes alike, as it does all before the surrogates.
#[inline(always)]
pub(super) fn is_plain_units(object: &Obj) -> bool {
    // SAFETY: the view ends here.
    let units = unsafe { Rep::existing(object) }.and_then(Rep::known_units);
    units.is_some_and(|units| {
        units.iter().fold(true, |plain, &unit| plain & ((unit as u32) < 0xD800))
    })
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type.
    unsafe {
        memory::free(NonNull::new_unchecked(Obj::from_ptr(object).rep().otherValuePtr.cast()))
    }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    let (source, copy) = unsafe { (Rep::of(Obj::from_ptr(source)), Obj::from_ptr(copy)) };
    // A block that knows nothing is not worth copying.
    let Some(count) = source.known_count() else { return };
    let units = source.known_units().map(ptr::from_ref);
    let capacity = units.map_or(0, |_| source.unit_capacity().min(2 * count));
    // SAFETY: nothing has a view of the copy, and its text has room for its own length.
    unsafe {
        let rep = Rep::install(copy, units, capacity);
        if units.is_none() {
            rep.forget_units(Some(count));
        }
        rep.set_text_capacity(copy.cached_text().map_or(0, <[u8]>::len));
    }
}

pub(super) unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type that has no text.
    unsafe {
        let object = Obj::from_ptr(object);
        let rep = Rep::of(object);
        rep.set_text_capacity(0);
        match rep.known_units() {
            Some([]) | None => object.set_text(b""),
            Some(units) => rep.encode_onto_text(units),
        }
    }
}

unsafe extern "C" fn set_from_any(_: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object.
    unsafe { Rep::of(Obj::from_ptr(object)) };
    TCL_OK
}

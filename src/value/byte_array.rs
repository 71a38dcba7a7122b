//! The `bytearray` type: binary data, whose string has one character for each byte.

use super::types::BYTE_ARRAY;
use super::{Obj, Owned, layouts};
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_Size};
use crate::runtime::{Buffer, MAX_TEXT, checked_text_len, memory};
use crate::syntax::utf;
use std::ffi::c_int;
use std::ptr::NonNull;

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"bytearray".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    setFromAnyProc: Some(set_from_any),
};

/// The block of a live byte array.
struct Rep(NonNull<layouts::ByteArray>);

fn size_for(capacity: usize) -> usize {
    size_of::<layouts::ByteArray>() + capacity
}

impl Rep {
    /// # Safety
    /// The `len` bytes are written before they are read.
    unsafe fn new(len: usize) -> Self {
        let len = checked_text_len(len);
        let block = memory::alloc(size_for(len as usize)).cast();
        // SAFETY: the block is fresh and starts with room for the header.
        unsafe { block.write(layouts::ByteArray { len, capacity: len, bytes: [] }) };
        Self(block)
    }

    fn copy_of(bytes: &[u8]) -> Self {
        // SAFETY: the block is fresh and has room for the bytes.
        unsafe {
            let rep = Self::new(bytes.len());
            rep.start().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            rep
        }
    }

    /// The object's block, after converting it. A character keeps only its low byte.
    ///
    /// # Safety
    /// It is a [view](Obj#viewing).
    unsafe fn of(object: &Obj) -> Self {
        object.block_of(&BYTE_ARRAY).map(Self).unwrap_or_else(|| {
            let text = object.text();
            let mut len = 0;
            // SAFETY: the text has no more units than bytes, and the block is of this type.
            unsafe {
                let mut rep = Self::new(text.len());
                for unit in utf::units(text) {
                    rep.start().add(len).write(unit as u8);
                    len += 1;
                }
                rep.set_len(len);
                object.set_rep(BYTE_ARRAY.get(), rep.0.into());
                rep
            }
        })
    }

    /// # Safety
    /// No object has the block yet, and this one [may change](Obj#changing).
    unsafe fn become_value_of(self, object: &Obj) {
        // SAFETY: the caller's promise, and the block is of this type.
        unsafe {
            object.set_rep(BYTE_ARRAY.get(), self.0.into());
            object.invalidate_text();
        }
    }

    fn start(&self) -> *mut u8 {
        // SAFETY: the block is live.
        unsafe { (&raw mut (*self.0.as_ptr()).bytes).cast() }
    }

    fn bytes(&self) -> &[u8] {
        // SAFETY: the block is live and holds `len` bytes.
        unsafe { std::slice::from_raw_parts(self.start(), (*self.0.as_ptr()).len as usize) }
    }

    fn capacity(&self) -> usize {
        // SAFETY: the block is live.
        unsafe { (*self.0.as_ptr()).capacity as usize }
    }

    /// # Safety
    /// `len` is within the capacity.
    unsafe fn set_len(&mut self, len: usize) {
        // SAFETY: the block is live.
        unsafe { (*self.0.as_ptr()).len = len as Tcl_Size }
    }

    /// # Safety
    /// `block` is what the block of `object` became when it was resized for `capacity`.
    unsafe fn moved(object: &Obj, block: NonNull<u8>, capacity: usize) -> Self {
        let rep = Self(block.cast());
        // SAFETY: the caller's promise.
        unsafe {
            (*rep.0.as_ptr()).capacity = capacity as Tcl_Size;
            object.overwrite_rep(BYTE_ARRAY.get(), block.into());
        }
        rep
    }
}

/// A new byte array with a copy of `bytes`.
pub fn new(bytes: &[u8]) -> Owned {
    // SAFETY: the block is of this type.
    unsafe { Obj::from_rep(BYTE_ARRAY.get(), Rep::copy_of(bytes).0.into()) }
}

/// Makes `object` a byte array with a copy of `bytes`.
///
/// # Safety
/// The object [may change](Obj#changing).
pub unsafe fn set(object: &Obj, bytes: *const [u8]) {
    // SAFETY: the caller's promise.
    unsafe { Rep::copy_of(&*bytes).become_value_of(object) }
}

/// Makes `object` a byte array of `len` bytes.
///
/// # Safety
/// The object [may change](Obj#changing), and the bytes are written before they are read.
pub unsafe fn set_unwritten(object: &Obj, len: usize) {
    // SAFETY: the caller's promise.
    unsafe { Rep::new(len).become_value_of(object) }
}

/// The bytes of `object`, after converting it. Its owner may write to them.
pub fn bytes(object: &Obj) -> *mut [u8] {
    // SAFETY: the view ends here.
    let rep = unsafe { Rep::of(object) };
    std::ptr::slice_from_raw_parts_mut(rep.start(), rep.bytes().len())
}

/// The bytes of a byte array that has no string. Only then are they sure to be the whole value.
///
/// # Safety
/// They are a [view](Obj#viewing).
#[inline(always)]
pub unsafe fn pure_bytes(object: &Obj) -> Option<&[u8]> {
    // SAFETY: the caller's promise.
    object.is_pure(&BYTE_ARRAY).then(|| unsafe { &*bytes(object) })
}

/// Cuts or extends the array, and gives its start.
///
/// # Safety
/// The object [may change](Obj#changing), and new bytes are written before they are read.
pub unsafe fn set_len(object: &Obj, len: usize) -> *mut u8 {
    // SAFETY: the block is the object's own, and is made large enough first.
    unsafe {
        let mut rep = Rep::of(object);
        if len > rep.capacity() {
            rep = Rep::moved(object, memory::realloc(rep.0.as_ptr().cast(), size_for(len)), len);
        }
        rep.set_len(len);
        object.invalidate_text();
        rep.start()
    }
}

/// Appends the bytes of `source`, which may be `object` itself.
///
/// # Safety
/// The object [may change](Obj#changing), and converting it does not free `source`.
pub unsafe fn append(object: &Obj, source: &Obj) {
    // SAFETY: the block is the object's own, and is made large enough before `source` is read.
    unsafe {
        let mut rep = Rep::of(object);
        let len = rep.bytes().len();
        let needed = checked_text_len(len + bytes(source).len()) as usize;
        if needed > rep.capacity() {
            let (block, capacity) = memory::grow(rep.0.as_ptr().cast(), needed, MAX_TEXT, size_for);
            rep = Rep::moved(object, block, capacity);
        }
        rep.start().add(len).copy_from_nonoverlapping(bytes(source).cast(), needed - len);
        rep.set_len(needed);
        object.invalidate_text();
    }
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type.
    unsafe { memory::free(Rep::of(Obj::from_ptr(object)).0.cast()) }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    unsafe {
        let rep = Rep::copy_of(Rep::of(Obj::from_ptr(source)).bytes());
        Obj::from_ptr(copy).overwrite_rep(BYTE_ARRAY.get(), rep.0.into());
    }
}

unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type that has no text.
    unsafe {
        let object = Obj::from_ptr(object);
        let bytes = &*bytes(object);
        let mut text = Buffer::with_capacity(checked_text_len(utf::encoded_len(bytes)) as usize);
        utf::encode_units(bytes, &mut text);
        object.adopt_text(text);
    }
}

unsafe extern "C" fn set_from_any(_: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object.
    bytes(unsafe { Obj::from_ptr(object) });
    TCL_OK
}

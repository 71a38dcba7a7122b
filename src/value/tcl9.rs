//! What only Tcl 9's functions ask of an object.

use super::{Obj, string, types};
use crate::abi::{Tcl_Obj, Tcl_ObjInternalRep};
use crate::runtime::{MAX_TEXT, memory};
use std::mem::offset_of;
use std::ptr::{self, NonNull};

impl Obj {
    /// Where the internal representation is, for C to read or to change.
    pub fn rep_ptr(&self) -> *mut Tcl_ObjInternalRep {
        self.as_ptr().wrapping_byte_add(offset_of!(Tcl_Obj, internalRep)).cast()
    }

    /// Makes the string `len` bytes long, and gives its start. Without room, nothing changes.
    ///
    /// # Safety
    /// The object has no text or [may change](Obj#changing), and new bytes are written before they
    /// are read.
    pub unsafe fn resize_text(&self, len: usize) -> Option<NonNull<u8>> {
        let text = if len == 0 {
            // SAFETY: the object gets the sentinel below.
            unsafe { self.invalidate_text() };
            NonNull::new(types::empty_text().cast())?
        } else if len < MAX_TEXT {
            let old = self.text_block().map_or(ptr::null_mut(), NonNull::as_ptr);
            // SAFETY: the old block is NULL or the object's own, and the new one has room for a NUL.
            unsafe {
                memory::attempt_realloc(old, len + 1).inspect(|block| block.add(len).write(0))
            }?
        } else {
            return None;
        };
        // SAFETY: it is the sentinel, or what the object's block became, terminated.
        unsafe { self.overwrite_text(text.as_ptr().cast(), len) };
        string::note_text_has_no_room(self);
        Some(text)
    }
}

//! The `bytearray` type: binary data, whose string has one character for each byte.

use super::types::BYTE_ARRAY;
use super::{Obj, Owned, layouts};
use crate::abi::rules::{BYTES_ARE_EXACT, EMPTY_BYTES_GET_THE_SENTINEL};
use crate::abi::{DIALECT, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_Size};
use crate::runtime::{Buffer, MAX_TEXT, checked_text_len, memory};
use crate::scan::Sink;
use crate::syntax::{TclError, utf};
use crate::value::InterpArg;
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"bytearray".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    setFromAnyProc: if BYTES_ARE_EXACT { None } else { Some(set_from_any) },
    ..Tcl_ObjType::BLANK
};

/// A character that no byte stands for.
pub struct NotBytes<'a> {
    index: usize,
    code: u32,
    /// The whole value.
    text: &'a [u8],
}

impl From<NotBytes<'_>> for TclError {
    fn from(NotBytes { index, code, text }: NotBytes) -> Self {
        let at = (0..index).fold(0, |at, _| at + utf::decode(&text[at..], 0, DIALECT).1);
        // Tcl shows all from that character on, at least one wide.
        let rest = Some(utf::printable(&text[at..], DIALECT)).filter(|rest| !rest.is_empty());
        let start = format!("expected byte sequence but character {index} was '");
        let end = format!("' (U+{code:06X})");
        Self::new(
            utf::appended(&[start.as_bytes(), rest.unwrap_or(b" "), end.as_bytes()], DIALECT),
            "TCL VALUE BYTES",
        )
    }
}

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

    /// # Safety
    /// It is a [view](Obj#viewing).
    #[inline(always)]
    unsafe fn existing(object: &Obj) -> Option<Self> {
        object.block_of(&BYTE_ARRAY).map(Self)
    }

    /// The object's block, after converting it.
    ///
    /// # Safety
    /// It is a [view](Obj#viewing). If the value has more than `most` characters, the object
    /// [may change](Obj#changing), and its text is dropped next.
    unsafe fn of(object: &Obj, most: usize) -> Result<Self, NotBytes<'_>> {
        // SAFETY: the view is what this function returns.
        if let Some(rep) = unsafe { Self::existing(object) } {
            return Ok(rep);
        }
        let text = object.text();
        // SAFETY: the length is cut below to what has been written.
        let mut rep = unsafe { Self::new(text.len().min(most)) };
        let ascii = text.as_chunks::<16>().0.iter().take_while(|some| some.is_ascii()).count() * 16;
        let mut len = ascii.min(most);
        rep.room()[..len].write_copy_of_slice(&text[..len]);
        // The text has no more units than bytes.
        let mut units = utf::characters(&text[len..], DIALECT);
        for byte in &mut rep.room()[len..] {
            let Some(unit) = units.next() else { break };
            if BYTES_ARE_EXACT && unit > 0xFF {
                // SAFETY: no object has the block yet.
                unsafe { memory::free(rep.0.cast()) };
                return Err(NotBytes { index: len, code: unit, text });
            }
            byte.write(unit as u8);
            len += 1;
        }
        // SAFETY: so many bytes have been written, and the block is of this type.
        unsafe {
            rep.set_len(len);
            object.set_rep(BYTE_ARRAY.get(), rep.0.into());
        }
        Ok(rep)
    }

    /// # Safety
    /// No object has the block yet, and this one [may change](Obj#changing).
    unsafe fn become_value_of(self, object: &Obj) {
        // SAFETY: the block is of this type, and the text that it outdates goes at once.
        unsafe {
            object.set_rep(BYTE_ARRAY.get(), self.0.into());
            object.invalidate_text();
        }
    }

    fn start(&self) -> *mut u8 {
        // SAFETY: the block is live.
        unsafe { (&raw mut (*self.0.as_ptr()).bytes).cast() }
    }

    fn room(&mut self) -> &mut [MaybeUninit<u8>] {
        // SAFETY: the block is live, and has room for `capacity` bytes.
        unsafe { std::slice::from_raw_parts_mut(self.start().cast(), self.capacity()) }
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
        debug_assert!(len <= self.capacity());
        // SAFETY: the block is live.
        unsafe { (*self.0.as_ptr()).len = len as Tcl_Size }
    }

    /// # Safety
    /// `block` is what the block of `object` became when it was resized for `capacity`.
    unsafe fn moved(object: &Obj, block: NonNull<u8>, capacity: usize) -> Self {
        let rep = Self(block.cast());
        // SAFETY: resizing has freed the old block, so the object is only pointed to the new one.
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
    // SAFETY: the bytes are copied to a new block before the old value goes.
    unsafe { Rep::copy_of(&*bytes).become_value_of(object) }
}

/// Makes `object` a byte array of `len` bytes.
///
/// # Safety
/// The object [may change](Obj#changing), and the bytes are written before they are read.
pub unsafe fn set_unwritten(object: &Obj, len: usize) {
    // SAFETY: the block is new, and nothing here reads its bytes.
    unsafe { Rep::new(len).become_value_of(object) }
}

/// The bytes of `object`, after converting it. Its owner may write to them.
pub fn bytes(object: &Obj) -> Result<*mut [u8], NotBytes<'_>> {
    // SAFETY: the view ends here.
    let rep = unsafe { Rep::of(object, usize::MAX) }?;
    Ok(std::ptr::slice_from_raw_parts_mut(rep.start(), rep.bytes().len()))
}

/// The number of bytes, if `object` is a byte array already.
#[inline(always)]
pub fn len(object: &Obj) -> Option<usize> {
    // SAFETY: the view ends here.
    unsafe { Rep::existing(object) }.map(|rep| rep.bytes().len())
}

/// Whether `object` is a byte array whose bytes are sure to be the whole value.
#[inline(always)]
pub fn is_whole(object: &Obj) -> bool {
    object.is(&BYTE_ARRAY) && (BYTES_ARE_EXACT || object.cached_text().is_none())
}

/// The bytes of such an object.
///
/// # Safety
/// They are a [view](Obj#viewing).
#[inline(always)]
pub unsafe fn whole_bytes(object: &Obj) -> Option<&[u8]> {
    // SAFETY: the object is a byte array already, so the slice is of its own live block.
    is_whole(object).then(|| unsafe { bytes(object).ok().map(|bytes| &*bytes) })?
}

/// Cuts or extends the array, and gives its start.
///
/// # Safety
/// The object [may change](Obj#changing), and new bytes are written before they are read.
pub unsafe fn set_len(object: &Obj, len: usize) -> Result<*mut u8, NotBytes<'_>> {
    // What is cut off need not be bytes.
    // SAFETY: the view ends here, and the text is dropped below.
    let mut rep = unsafe { Rep::of(object, if BYTES_ARE_EXACT { len } else { usize::MAX }) }?;
    // SAFETY: the block is the object's own, and is made large enough first.
    unsafe {
        if len > rep.capacity() {
            rep = Rep::moved(object, memory::realloc(rep.0.as_ptr().cast(), size_for(len)), len);
        }
        rep.set_len(len);
        object.invalidate_text();
    }
    Ok(rep.start())
}

/// Appends the bytes of `source`, which may be `object` itself. Each is a byte array or empty.
///
/// # Safety
/// The object [may change](Obj#changing), and converting it does not free `source`.
pub unsafe fn append(object: &Obj, source: &Obj) {
    // SAFETY: the views end here, and converting the object does not free the source.
    let reps = [object, source].map(|one| unsafe { Rep::of(one, usize::MAX) });
    let [Ok(mut rep), Ok(mut added)] = reps else { unreachable!("both are bytes") };
    let len = rep.bytes().len();
    let needed = checked_text_len(len + added.bytes().len()) as usize;
    if needed > rep.capacity() {
        // SAFETY: the block is the object's own, and both handles to it are renewed.
        rep = unsafe {
            let (block, capacity) = memory::grow(rep.0.as_ptr().cast(), needed, MAX_TEXT, size_for);
            Rep::moved(object, block, capacity)
        };
        if source == object {
            added = Rep(rep.0);
        }
    }
    // SAFETY: there is room for `needed` bytes, and the source ends where the copy starts at the
    // latest.
    unsafe {
        rep.start().add(len).copy_from_nonoverlapping(added.start(), needed - len);
        rep.set_len(needed);
        object.invalidate_text();
    }
}

/// # Safety
/// `object` is a live byte array, and this is a [view](Obj#viewing).
unsafe fn rep_of(object: *mut Tcl_Obj) -> Rep {
    // SAFETY: this type keeps its block there.
    unsafe { Rep(NonNull::new_unchecked(Obj::from_ptr(object).rep().otherValuePtr.cast())) }
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type.
    unsafe { memory::free(rep_of(object).0.cast()) }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    unsafe {
        let rep = Rep::copy_of(rep_of(source).bytes());
        Obj::from_ptr(copy).overwrite_rep(BYTE_ARRAY.get(), rep.0.into());
    }
}

unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type.
    let (rep, object) = unsafe { (rep_of(object), Obj::from_ptr(object)) };
    debug_assert!(object.cached_text().is_none());
    if EMPTY_BYTES_GET_THE_SENTINEL && rep.bytes().is_empty() {
        // SAFETY: it has no text yet, and no bytes.
        return unsafe { object.set_text(b"") };
    }
    // Narrow sums, which the compiler turns into vector code.
    let wide_in =
        |some: &[u8]| some.iter().fold(0u8, |sum, byte| sum + u8::from(!matches!(byte, 1..0x80)));
    let wide: usize = rep.bytes().chunks(128).map(|some| usize::from(wide_in(some))).sum();
    let mut text = Buffer::with_capacity(checked_text_len(rep.bytes().len() + wide) as usize);
    match wide {
        0 => text.extend_from(rep.bytes()),
        _ => text.fill_spare(|out| utf::encode_bytes(rep.bytes(), out)),
    }
    // SAFETY: it has no text yet, and this is that of its bytes.
    unsafe { object.adopt_text(text) }
}

unsafe extern "C" fn set_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object, and NULL or a live interpreter.
    unsafe { InterpArg::from_ptr(interp).status(bytes(Obj::from_ptr(object))) }
}

//! Lists as C strings.

use crate::abi::{DIALECT, TCL_DONT_QUOTE_HASH, TCL_DONT_USE_BRACES, TCL_OK, Tcl_Interp, Tcl_Size};
use crate::export::export;
use crate::room;
use crate::runtime::{
    Buffer, PromisedRoom, c_slice, c_str, checked_text_len, counted_or_terminated, store, tcl_panic,
};
use crate::scan::with_isa;
use crate::syntax::list::{self, Position, Quoting, Shape};
use crate::value::list::{escapes, merge_argv, split_to_argv};
use crate::value::{overlaps, report};
use std::borrow::Cow;
use std::ffi::{c_char, c_int};

// The flags in which Tcl_ScanElement tells Tcl_ConvertElement its choice. Hosted, libtcl's own code
// reads them too.
const BRACES_BIT: c_int = Quoting::Braces as c_int;
const ESCAPES_BIT: c_int = Quoting::Escapes as c_int;

/// `source`, or a copy of it if it [`overlaps`] the room.
#[inline(always)]
fn apart(source: &[u8], target: *const c_char, room: usize) -> Cow<'_, [u8]> {
    if overlaps(source, target, room) { room::copy_of(source).into() } else { source.into() }
}

/// Splits a list into C strings. `*argvPtr` gets one block, with `*argcPtr` pointers, a NULL and
/// the strings, which the caller frees with Tcl_Free. On TCL_ERROR there is nothing to free.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listStr` is a C string, and the others are writable.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_SplitList(
    interp: *mut Tcl_Interp,
    listStr: *const c_char,
    argcPtr: *mut Tcl_Size,
    argvPtr: *mut *mut *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        match split_to_argv(c_str(listStr)) {
            Ok((argc, argv)) => {
                *argcPtr = argc;
                *argvPtr = argv.as_ptr();
                TCL_OK
            }
            Err(error) => report(interp, error),
        }
    }
}

/// Returns the list of `argc` C strings. The caller frees it with Tcl_Free.
///
/// # Safety
/// `argv` holds `argc` C strings.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_Merge(argc: Tcl_Size, argv: *const *const c_char) -> *mut c_char {
    if argc < 0 {
        tcl_panic!("Tcl_Merge called with negative argc ({argc})");
    }
    // SAFETY: the caller's promise.
    unsafe { merge_argv(c_slice(argv, argc)) }.finish().0.as_ptr().cast()
}

/// Joins `argc` C strings as the concat command does. The caller frees the result with Tcl_Free.
///
/// # Safety
/// `argv` holds `argc` C strings.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_Concat(argc: Tcl_Size, argv: *const *const c_char) -> *mut c_char {
    // SAFETY: the caller's promise.
    let parts = unsafe { c_slice(argv, argc).iter().map(|&text| c_str(text)) };
    let most = parts.clone().map(|part| part.len() + 1).sum::<usize>().saturating_sub(1);
    if Tcl_Size::try_from(most).is_err() {
        tcl_panic!("Tcl_Concat: max size of Tcl value exceeded");
    }
    let mut joined = Buffer::with_capacity(most);
    list::concat_into(parts, &mut joined);
    joined.finish().0.as_ptr().cast()
}

/// Returns the most bytes, without a NUL, that Tcl_ConvertElement writes for `src`, and stores the
/// flags to give it.
///
/// # Safety
/// `src` is NULL or a C string, and `flagPtr` is writable.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ScanElement(src: *const c_char, flagPtr: *mut c_int) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { Tcl_ScanCountedElement(src, -1, flagPtr) }
}

/// Like Tcl_ScanElement, for `length` bytes that may hold NUL. A negative length means a C string.
///
/// # Safety
/// `src` is NULL or as `length` says, and `flagPtr` is writable.
#[inline(always)]
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ScanCountedElement(
    src: *const c_char,
    length: Tcl_Size,
    flagPtr: *mut c_int,
) -> Tcl_Size {
    // SAFETY: the caller's promise.
    let value = unsafe { counted_or_terminated(src, length) };
    let shape = Shape::of(value);
    // SAFETY: the caller's promise.
    unsafe { *flagPtr = shape.quoting_anywhere(value) as c_int };
    checked_text_len(shape.most_quoted_len(value))
}

/// Writes `src` to `dst` as a list element, then a NUL, and returns its length. `flags` are those
/// from Tcl_ScanElement, with TCL_DONT_USE_BRACES and TCL_DONT_QUOTE_HASH added as wanted.
///
/// # Safety
/// `src` is NULL or a C string, and `dst` has one byte more than `Tcl_ScanElement` asked for.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ConvertElement(
    src: *const c_char,
    dst: *mut c_char,
    flags: c_int,
) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { Tcl_ConvertCountedElement(src, -1, dst, flags) }
}

/// Like Tcl_ConvertElement, for `length` bytes that may hold NUL. A negative length means a C string.
///
/// # Safety
/// `src` is NULL or as `length` says, and `dst` has one byte more than the scan asked for.
#[inline(always)]
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ConvertCountedElement(
    src: *const c_char,
    length: Tcl_Size,
    dst: *mut c_char,
    flags: c_int,
) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe {
        let value = counted_or_terminated(src, length);
        if flags & (ESCAPES_BIT | TCL_DONT_USE_BRACES) != 0
            || matches!(value.first(), None | Some(b'#'))
            || overlaps(value, dst, value.len() + b"{}\0".len())
        {
            return convert_as_flagged(value, dst, flags);
        }
        let mut out = PromisedRoom::new(dst);
        list::write_verbatim(value, flags & BRACES_BIT != 0, &mut out);
        out.terminate() as Tcl_Size
    }
}

/// # Safety
/// `value` is readable, and `dst` is as for [`Tcl_ConvertCountedElement`].
#[inline(never)]
unsafe fn convert_as_flagged(value: *const [u8], dst: *mut c_char, flags: c_int) -> Tcl_Size {
    // SAFETY: the caller's promise. A value that may lie in the room is copied.
    let (value, mut out) =
        unsafe { (apart(&*value, dst, 2 * value.len() + b"{}\0".len()), PromisedRoom::new(dst)) };
    let value = &*value;
    let quoting = match flags & (BRACES_BIT | ESCAPES_BIT) {
        0 => Quoting::Bare,
        _ if flags & TCL_DONT_USE_BRACES != 0 => Quoting::Escapes,
        BRACES_BIT => Quoting::Braces,
        ESCAPES_BIT => Quoting::Escapes,
        _ => Quoting::EscapesExceptBraces,
    };
    let position = if flags & TCL_DONT_QUOTE_HASH == 0 { Position::First } else { Position::Later };
    with_isa!(|isa| {
        quoting.write_with(isa, value, position, &mut out);
        out.terminate() as Tcl_Size
    })
}

/// Finds the first element of `listLength` bytes of list, and stores where its text starts, its
/// size, where the next element starts, and whether the text needs no backslash substitution.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listStr` holds `listLength` bytes, `elementPtr` and
/// `nextPtr` are writable, and the other two are NULL or writable.
#[export(ListSyntax)]
pub unsafe extern "C" fn TclFindElement(
    interp: *mut Tcl_Interp,
    listStr: *const c_char,
    listLength: Tcl_Size,
    elementPtr: *mut *const c_char,
    nextPtr: *mut *const c_char,
    sizePtr: *mut Tcl_Size,
    literalPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise; every offset lies within the list or at its end.
    unsafe {
        let text = c_slice(listStr.cast::<u8>(), listLength);
        let element = match list::find_element(text, 0) {
            Ok(Some(element)) => element,
            Ok(None) => {
                list::Element { text: &[], start: text.len(), delimited: false, literal: true }
            }
            Err(error) => return report(interp, error.in_dialect(DIALECT)),
        };
        *elementPtr = listStr.add(element.start);
        *nextPtr = listStr.add(element.end() + list::leading_space(&text[element.end()..]));
        store(sizePtr, element.text.len() as Tcl_Size);
        store(literalPtr, element.literal.into());
    }
    TCL_OK
}

/// Copies `count` bytes to `dst` with backslash sequences replaced, adds a NUL, and returns the
/// length, which is never more than `count`.
///
/// # Safety
/// `src` holds `count` bytes, and `dst` has room for one more. They may overlap.
#[export(ListSyntax)]
pub unsafe extern "C" fn TclCopyAndCollapse(
    count: Tcl_Size,
    src: *const c_char,
    dst: *mut c_char,
) -> Tcl_Size {
    // SAFETY: the caller's promise. A source that overlaps the target is copied first.
    unsafe {
        let text = c_slice(src.cast::<u8>(), count);
        let text = &*apart(text, dst, text.len());
        let len = escapes::substitute(text, std::slice::from_raw_parts_mut(dst.cast(), text.len()));
        dst.add(len).write(0);
        len as Tcl_Size
    }
}

/// Returns whether an element that is appended to the list from `start` to `end` needs a space first.
///
/// # Safety
/// The bytes from `start` up to `end` are readable.
#[export(ListSyntax)]
pub unsafe extern "C" fn TclNeedSpace(start: *const c_char, end: *const c_char) -> c_int {
    let len = end.addr().saturating_sub(start.addr());
    // SAFETY: the caller's promise.
    list::needs_space(unsafe { c_slice(start.cast(), checked_text_len(len)) }).into()
}

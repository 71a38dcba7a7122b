//! Lists as C strings.

use crate::abi::{DIALECT, TCL_DONT_QUOTE_HASH, TCL_DONT_USE_BRACES, TCL_OK, Tcl_Size};
use crate::export::export;
use crate::room;
use crate::runtime::{
    Buffer, CStrArg, MaybeOut, Out, PromisedRoom, c_slice, checked_text_len, counted_or_terminated,
    tcl_panic,
};
use crate::scan::with_isa;
use crate::syntax::list::{self, Position, Quoting, Shape};
use crate::value::list::{escapes, merge_argv, split_to_argv};
use crate::value::{InterpArg, overlaps};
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
#[export(ListSyntax)]
pub extern "C" fn Tcl_SplitList(
    interp: InterpArg,
    listStr: CStrArg,
    argcPtr: Out<Tcl_Size>,
    argvPtr: Out<*mut *const c_char>,
) -> c_int {
    interp.status(split_to_argv(listStr.bytes()).map(|(argc, argv)| {
        argcPtr.set(argc);
        argvPtr.set(argv.as_ptr());
    }))
}

/// Returns the list of `argc` C strings. The caller frees it with Tcl_Free.
///
/// # Safety
/// `argv` holds `argc` C strings.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_Merge(argc: Tcl_Size, argv: *const CStrArg) -> *mut c_char {
    if argc < 0 {
        tcl_panic!("Tcl_Merge called with negative argc ({argc})");
    }
    // SAFETY: `argv` holds `argc` strings.
    merge_argv(unsafe { c_slice(argv, argc) }).finish().0.as_ptr().cast()
}

/// Joins `argc` C strings as the concat command does. The caller frees the result with Tcl_Free.
///
/// # Safety
/// `argv` holds `argc` C strings.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_Concat(argc: Tcl_Size, argv: *const CStrArg) -> *mut c_char {
    // SAFETY: `argv` holds `argc` strings.
    let parts = unsafe { c_slice(argv, argc) }.iter().map(|text| text.bytes());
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
#[export(ListSyntax)]
pub extern "C" fn Tcl_ScanElement(src: CStrArg, flagPtr: Out<c_int>) -> Tcl_Size {
    scan(src.bytes(), flagPtr)
}

/// Like Tcl_ScanElement, for `length` bytes that may hold NUL. A negative length means a C string.
///
/// # Safety
/// `src` is NULL or as `length` says.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ScanCountedElement(
    src: *const c_char,
    length: Tcl_Size,
    flagPtr: Out<c_int>,
) -> Tcl_Size {
    // SAFETY: `src` is NULL, holds `length` bytes, or is a C string if that is negative.
    scan(unsafe { counted_or_terminated(src, length) }, flagPtr)
}

#[inline(always)]
fn scan(value: &[u8], flags: Out<c_int>) -> Tcl_Size {
    let shape = Shape::of(value);
    flags.set(shape.quoting_anywhere(value) as c_int);
    checked_text_len(shape.most_quoted_len(value))
}

/// Writes `src` to `dst` as a list element, then a NUL, and returns its length. `flags` are those
/// from Tcl_ScanElement, with TCL_DONT_USE_BRACES and TCL_DONT_QUOTE_HASH added as wanted.
///
/// # Safety
/// `dst` has one byte more than `Tcl_ScanElement` asked for.
#[export(ListSyntax)]
pub unsafe extern "C" fn Tcl_ConvertElement(
    src: CStrArg,
    dst: *mut c_char,
    flags: c_int,
) -> Tcl_Size {
    // SAFETY: a negative length asks for a C string, and `dst` has the room that the scan gave.
    unsafe { Tcl_ConvertCountedElement(src.as_ptr(), -1, dst, flags) }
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
    // SAFETY: `src` is NULL, holds `length` bytes, or is a C string if that is negative.
    let value = unsafe { counted_or_terminated(src, length) };
    if flags & (ESCAPES_BIT | TCL_DONT_USE_BRACES) != 0
        || matches!(value.first(), None | Some(b'#'))
        || overlaps(value, dst, value.len() + b"{}\0".len())
    {
        // SAFETY: `dst` has the room that the scan gave, and the value is not used again.
        return unsafe { convert_as_flagged(value, dst, flags) };
    }
    // SAFETY: `dst` has the room that the scan gave, and the value is not in it, as just
    // checked.
    let mut out = unsafe { PromisedRoom::new(dst) };
    list::write_verbatim(value, flags & BRACES_BIT != 0, &mut out);
    out.terminate() as Tcl_Size
}

/// # Safety
/// `value` is readable, and `dst` is as for [`Tcl_ConvertCountedElement`].
#[inline(never)]
unsafe fn convert_as_flagged(value: *const [u8], dst: *mut c_char, flags: c_int) -> Tcl_Size {
    // SAFETY: a value that may lie in the room is copied before that is written.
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
/// `listStr` holds `listLength` bytes.
#[export(ListSyntax)]
pub unsafe extern "C" fn TclFindElement(
    interp: InterpArg,
    listStr: *const c_char,
    listLength: Tcl_Size,
    elementPtr: Out<*const c_char>,
    nextPtr: Out<*const c_char>,
    sizePtr: MaybeOut<Tcl_Size>,
    literalPtr: MaybeOut<c_int>,
) -> c_int {
    // SAFETY: `listStr` holds `listLength` bytes, which are only read.
    let text = unsafe { c_slice(listStr.cast::<u8>(), listLength) };
    let element = match list::find_element(text, 0) {
        Ok(Some(element)) => element,
        Ok(None) => list::Element { text: &[], start: text.len(), delimited: false, literal: true },
        Err(error) => return interp.report(error.in_dialect(DIALECT)),
    };
    elementPtr.set(listStr.wrapping_add(element.start));
    nextPtr.set(listStr.wrapping_add(element.end() + list::leading_space(&text[element.end()..])));
    sizePtr.set(element.text.len() as Tcl_Size);
    literalPtr.set(element.literal.into());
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
    // SAFETY: both have `count` bytes, `dst` one more, and a source that overlaps it is copied first.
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
    // SAFETY: these are the bytes from `start` up to `end`.
    list::needs_space(unsafe { c_slice(start.cast(), checked_text_len(len)) }).into()
}

//! Text as 16-bit units in Tcl 9, whose header calls these if TCL_UTF_MAX is 3.

use crate::abi::{DIALECT, TCL_COMBINE, Tcl_Obj, Tcl_Size};
use crate::capi::case;
use crate::capi::string_obj::{Tcl_GetRange, Tcl_GetUniChar};
use crate::capi::utf::{append_decoded, append_encoded, first_difference, write_character};
use crate::export::export;
use crate::runtime::{CText, Out, c_slice, counted_or_terminated};
use crate::scan::copy_bytes;
use crate::syntax::Dialect;
use crate::syntax::case::code_difference;
use crate::syntax::utf::{self, Input, is_continuation, is_high_surrogate, is_low_surrogate};
use crate::value::{DString, Obj, byte_array};
use std::ffi::{c_char, c_int, c_ushort};
use std::ptr;

/// Writes the character `ch` to `buf`, with no NUL, and returns its length. Above U+10FFFF it writes
/// U+FFFD. With TCL_COMBINE added, a high surrogate gives 1 byte and leaves two more for the next
/// call, which completes the character if it has the low one, or the surrogate if it has -1.
///
/// # Safety
/// `buf` has room for `TCL_UTF_MAX` bytes. For a low surrogate with TCL_COMBINE, or -1, it may be
/// read, and so may the byte before it if it holds what a high surrogate left.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UniCharToUtf(ch: c_int, buf: *mut c_char) -> Tcl_Size {
    // SAFETY: `buf` has room for a character, and holds what a high surrogate left if `ch` needs that.
    unsafe {
        if (0..TCL_COMBINE).contains(&ch) {
            write_character(ch.cast_unsigned(), buf)
        } else {
            write_combining(ch, buf.cast())
        }
    }
}

/// # Safety
/// As for [`Tcl_UniCharToUtf`].
#[inline(never)]
unsafe fn write_combining(ch: c_int, buf: *mut u8) -> Tcl_Size {
    let code = if ch < 0 { ch } else { ch % TCL_COMBINE }.cast_unsigned();
    let unit = u16::try_from(code).unwrap_or(0);
    // SAFETY: each use below stays within one character, which starts at `buf` or is the pending
    // one.
    let write = |at: isize, bytes: &[u8]| unsafe { copy_bytes(bytes, buf.offset(at)) };
    // SAFETY: it is read only for a low surrogate or -1, and before its start only if one is
    // pending.
    let read = |at: isize| unsafe { buf.offset(at).read() };
    // The second and third byte of a character, the third without its low bits and its marker.
    let is_pending = || is_continuation(read(0)) && read(1) & 0xCF == 0;
    if is_high_surrogate(unit) {
        let start = utf::encode(0x1_0000 + ((code & 0x3FF) << 10), DIALECT);
        write(0, &[start[0], start[1], start[2] & 0x30]);
        1
    } else if is_low_surrogate(unit) && is_pending() {
        write(1, &[read(1) | 0x80 | (unit >> 6) as u8 & 0xF, 0x80 | unit as u8 & 0x3F]);
        3
    } else if ch == -1 && is_pending() && read(-1) & 0xF8 == 0xF0 {
        let (high, _) = utf::decode_unit(&[read(-1), read(0), 0x80 | read(1)][..], 0);
        write(-1, &utf::encode(high.into(), DIALECT));
        2
    } else {
        let encoded = utf::encode(code, DIALECT);
        write(0, &encoded);
        encoded.len() as Tcl_Size
    }
}

/// Like Tcl_UtfToUniChar, for one 16-bit unit. A 4-byte character takes two calls, and the second
/// needs the first one's result still in `*chPtr`.
///
/// # Safety
/// `src` holds a whole character or ends in NUL, and `chPtr` is readable and writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToChar16(src: CText, chPtr: Out<c_ushort>) -> Tcl_Size {
    // SAFETY: callers leave `*chPtr` unset for a first call, so it is read only inside a
    // character.
    let previous = if is_continuation(src.byte(0)) { unsafe { *chPtr.as_ptr() } } else { 0 };
    let (unit, len) = utf::decode_half(src, previous);
    chPtr.set(unit);
    len as Tcl_Size
}

/// Returns the number of 16-bit units before the first zero.
///
/// # Safety
/// `uniStr` ends in a zero.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Char16Len(uniStr: *const c_ushort) -> Tcl_Size {
    // SAFETY: no unit after the zero is read.
    (0..).take_while(|&i| unsafe { *uniStr.add(i) } != 0).count() as Tcl_Size
}

/// Like Tcl_UtfToUniCharDString, for 16-bit units.
///
/// # Safety
/// `src` is NULL or as `length` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToChar16DString(
    src: *const c_char,
    length: Tcl_Size,
    dsPtr: DString,
) -> *mut c_ushort {
    if src.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: `src` is as `length` says, and is copied if the string holds it.
    let text = &*dsPtr.apart(unsafe { counted_or_terminated(src, length) });
    let (mut rest, mut unit) = (text, 0);
    let units = std::iter::from_fn(|| {
        if let Some((code, len)) = utf::decode_ordinary(rest) {
            (rest, unit) = (&rest[len..], code as u16);
            return Some(unit);
        }
        let (&lead, len) = (rest.first()?, rest.len());
        let (next, len) = if utf::is_complete(lead, len, Dialect::Tcl86) {
            utf::decode_half(rest, unit)
        } else {
            (lead.into(), 1)
        };
        unit = next;
        rest = &rest[len..];
        Some(unit)
    });
    append_decoded(dsPtr, text.len(), units)
}

/// Like Tcl_UniCharToUtfDString, for 16-bit units. A surrogate pair makes one character.
///
/// # Safety
/// `uniStr` is NULL or as `uniLength` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Char16ToUtfDString(
    uniStr: *const c_ushort,
    uniLength: Tcl_Size,
    dsPtr: DString,
) -> *mut c_char {
    const MOST_BYTES_PER_UNIT: usize = 3;
    if uniStr.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: `uniStr` is as `uniLength` says, and is copied if the string holds it.
    let units =
        unsafe { c_slice(uniStr, if uniLength < 0 { Tcl_Char16Len(uniStr) } else { uniLength }) };
    let units = &*dsPtr.apart(units);
    let codes = char::decode_utf16(units.iter().copied())
        .map(|decoded| decoded.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from));
    append_encoded(dsPtr, (units.len() + 1) * MOST_BYTES_PER_UNIT, |out| {
        utf::encode_all(codes, DIALECT, out)
    })
}

/// Like Tcl_NumUtfChars, counting 16-bit units.
///
/// # Safety
/// `src` is as `length` says.
#[export(Standalone)]
pub unsafe extern "C" fn TclNumUtfChars(src: *const c_char, length: Tcl_Size) -> Tcl_Size {
    // SAFETY: `src` holds `length` bytes, or is a C string if that is negative.
    utf::count(unsafe { counted_or_terminated(src, length) }, Dialect::Tcl86) as Tcl_Size
}

/// The text from the unit at `index` on, or from the next if that is the second of a character.
fn from_unit<I: Input>(mut text: I, index: usize, stops_at_nul: bool) -> I {
    let (mut unit, mut len) = (0, 0);
    for _ in 0..index {
        if stops_at_nul && text.byte(0) == 0 {
            return text;
        }
        (unit, len) = utf::decode_half(text, unit);
        text = text.skip(len);
    }
    if is_high_surrogate(unit) && len == 1 {
        text.skip(utf::decode_half(text, unit).1)
    } else {
        text
    }
}

/// Like Tcl_UtfAtIndex, counting 16-bit units. The middle of a character stands for its end.
///
/// # Safety
/// `src` is a C string, or has at least `index` units.
#[export(Standalone)]
pub unsafe extern "C" fn TclUtfAtIndex(src: CText, index: Tcl_Size) -> *const c_char {
    from_unit(src, index.max(0) as usize, true).as_ptr()
}

/// Compares `count` units by `difference`, but a character beyond U+FFFF comes after any other.
fn compare(texts: [CText; 2], count: usize, difference: impl Fn(u16, u16) -> c_int) -> c_int {
    let [first, second] = texts.map(|text| decoded(text, utf::decode_half));
    let differences =
        first.zip(second).map(|(a, b)| match (is_high_surrogate(a), is_high_surrogate(b)) {
            (true, false) => c_int::from(a),
            (false, true) => -c_int::from(b),
            _ => difference(a, b),
        });
    first_difference(differences, count)
}

/// Like Tcl_UtfNcmp, counting 16-bit units.
///
/// # Safety
/// Both strings have `n` units, or differ before the shorter one has ended.
#[export(Standalone)]
pub unsafe extern "C" fn TclUtfNcmp(s1: CText, s2: CText, n: usize) -> c_int {
    compare([s1, s2], n, |a, b| c_int::from(a) - c_int::from(b))
}

/// Like Tcl_UtfNcasecmp, counting 16-bit units. A character beyond U+FFFF has no case.
///
/// # Safety
/// As for TclUtfNcmp.
#[export(Standalone)]
pub unsafe extern "C" fn TclUtfNcasecmp(s1: CText, s2: CText, n: usize) -> c_int {
    compare([s1, s2], n, |a, b| code_difference(a.into(), b.into(), case::table))
}

/// Like Tcl_GetCharLength, counting 16-bit units. The object keeps its type.
#[export(Standalone)]
pub extern "C" fn TclGetCharLength(objPtr: &Obj) -> Tcl_Size {
    byte_array::len(objPtr).unwrap_or_else(|| utf::count(objPtr.text(), Dialect::Tcl86)) as Tcl_Size
}

/// Returns the character at TclUtfAtIndex of an object's string, or -1 if `index` is outside it.
#[export(Standalone)]
pub extern "C" fn TclGetUniChar(objPtr: &Obj, index: Tcl_Size) -> c_int {
    if byte_array::len(objPtr).is_some() {
        Tcl_GetUniChar(objPtr, index)
    } else if (0..TclGetCharLength(objPtr)).contains(&index) {
        utf::decode_code_point(from_unit(objPtr.text(), index as usize, false)).0.cast_signed()
    } else {
        -1
    }
}

/// Like Tcl_GetRange, counting 16-bit units as TclUtfAtIndex does.
#[export(Standalone)]
pub extern "C" fn TclGetRange(objPtr: &Obj, first: Tcl_Size, last: Tcl_Size) -> *mut Tcl_Obj {
    if byte_array::len(objPtr).is_some() {
        return Tcl_GetRange(objPtr, first, last);
    }
    let count = TclGetCharLength(objPtr) as usize;
    let end = usize::try_from(last).map_or(count, |last| count.min(last + 1));
    let text = objPtr.text();
    let offset = |index: usize| text.len() - from_unit(text, index, false).len();
    Obj::from_text(&text[offset(end.min(first.max(0) as usize))..offset(end)]).into_raw()
}

/// What `decode` reads from `text`, without end. It is also given what it read last.
#[inline(always)]
fn decoded<T: Copy + Default>(
    mut text: CText,
    decode: impl Fn(CText, T) -> (T, usize),
) -> impl Iterator<Item = T> {
    let mut previous = T::default();
    std::iter::repeat_with(move || {
        let (code, len) = decode(text, previous);
        (text, previous) = (text.skip(len), code);
        code
    })
}

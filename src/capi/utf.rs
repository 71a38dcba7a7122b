//! Characters in Tcl's UTF-8 and in arrays of 16-bit units.

use super::dispatch::exports;
use crate::abi::{TCL_UTF_MAX, Tcl_DString, Tcl_Size, Tcl_UniChar};
use crate::runtime::{
    CText, MAX_TEXT, checked_text_len, counted_or_terminated, counted_or_terminated_units, store,
};
use crate::scan::{SliceSink, copy_bytes};
use crate::syntax::utf::{self, Input};
use crate::syntax::{Dialect, escape};
use crate::value::DString;
use std::ffi::{c_char, c_int, c_ulong};
use std::ptr;

/// Each unit of `text`, without end, with the text that follows it.
fn units(mut text: CText) -> impl Iterator<Item = (Tcl_UniChar, CText)> {
    let mut previous = 0;
    std::iter::repeat_with(move || {
        let (unit, len) = utf::decode_unit(text, previous);
        (text, previous) = (text.skip(len), unit);
        (unit, text)
    })
}

/// Each place in a C string where the character `wanted` starts. The final NUL is a character too.
fn places_of(wanted: c_int, text: CText) -> impl Iterator<Item = *const c_char> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let here = rest?;
        let (code, len) = utf::decode_pair(here);
        rest = (here.byte(0) != 0).then(|| here.skip(len));
        Some((code == wanted as u32).then_some(here.as_ptr()))
    })
    .flatten()
}

/// Returns the number of Tcl_UniChar in `length` bytes, or in a C string if that is negative.
///
/// # Safety
/// `src` is as `length` says.
pub unsafe extern "C" fn Tcl_NumUtfChars(src: *const c_char, length: Tcl_Size) -> Tcl_Size {
    // SAFETY: the caller's promise.
    utf::count(unsafe { counted_or_terminated(src, length) }, Dialect::Tcl86).min(MAX_TEXT)
        as Tcl_Size
}

/// Reads one Tcl_UniChar into `*chPtr` and returns its length in bytes. A 4-byte character takes two
/// calls, and the second needs the first one's result still in `*chPtr`.
///
/// # Safety
/// `src` holds a whole character or ends in NUL, and `chPtr` is readable and writable.
pub unsafe extern "C" fn Tcl_UtfToUniChar(src: *const c_char, chPtr: *mut Tcl_UniChar) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe {
        let text = CText::new(src);
        // Callers leave `*chPtr` unset for a first call, so it is read only where it can matter.
        let previous = if utf::is_continuation(text.byte(0)) { *chPtr } else { 0 };
        let (unit, len) = utf::decode_unit(text, previous);
        *chPtr = unit;
        len as Tcl_Size
    }
}

/// Writes the character `ch` to `buf`, with no NUL, and returns its length. Above U+FFFF it writes U+FFFD.
///
/// # Safety
/// `buf` has room for `TCL_UTF_MAX` bytes.
pub unsafe extern "C" fn Tcl_UniCharToUtf(ch: c_int, buf: *mut c_char) -> Tcl_Size {
    let encoded = utf::encode(ch as u32, Dialect::Tcl86);
    // SAFETY: the caller's promise; in Tcl 8.6 no character is longer.
    unsafe { copy_bytes(&encoded, buf.cast()) };
    encoded.len() as Tcl_Size
}

/// Returns whether `length` bytes at `src` are enough for Tcl_UtfToUniChar to read.
///
/// # Safety
/// `src` holds `length` bytes.
pub unsafe extern "C" fn Tcl_UtfCharComplete(src: *const c_char, length: Tcl_Size) -> c_int {
    // SAFETY: the caller's promise.
    (length > 0 && utf::is_complete(unsafe { *src } as u8, length as usize)).into()
}

/// Returns where the character after the one at `src` starts.
///
/// # Safety
/// `src` holds a whole character or ends in NUL.
pub unsafe extern "C" fn Tcl_UtfNext(src: *const c_char) -> *const c_char {
    // SAFETY: the caller's promise.
    let text = unsafe { CText::new(src) };
    text.skip(if text.byte(0) < 0xF0 { utf::decode_unit(text, 0).1 } else { 1 }).as_ptr()
}

/// Returns where the character before `src` starts, but nothing before `start`.
///
/// # Safety
/// The bytes from `start` up to `src` are readable.
pub unsafe extern "C" fn Tcl_UtfPrev(src: *const c_char, start: *const c_char) -> *const c_char {
    let len = src.addr().saturating_sub(start.addr());
    if len == 0 {
        return start;
    }
    // SAFETY: the caller's promise.
    unsafe { start.add(utf::previous_start(std::slice::from_raw_parts(start.cast(), len))) }
}

/// Returns where the Tcl_UniChar at `index` starts.
///
/// # Safety
/// `src` has at least `index` units.
pub unsafe extern "C" fn Tcl_UtfAtIndex(src: *const c_char, index: Tcl_Size) -> *const c_char {
    // SAFETY: the caller's promise.
    let passed = units(unsafe { CText::new(src) }).take(index.max(0) as usize);
    passed.last().map_or(src, |(_, rest)| rest.as_ptr())
}

/// Returns the Tcl_UniChar at `index`.
///
/// # Safety
/// `src` has more than `index` units.
pub unsafe extern "C" fn Tcl_UniCharAtIndex(src: *const c_char, index: Tcl_Size) -> Tcl_UniChar {
    // SAFETY: the caller's promise.
    let found =
        usize::try_from(index).ok().and_then(|index| units(unsafe { CText::new(src) }).nth(index));
    found.map_or(0, |(unit, _)| unit)
}

/// Returns where the character `ch` first stands in a C string, or NULL.
///
/// # Safety
/// `src` is a C string.
pub unsafe extern "C" fn Tcl_UtfFindFirst(src: *const c_char, ch: c_int) -> *const c_char {
    // SAFETY: the caller's promise.
    places_of(ch, unsafe { CText::new(src) }).next().unwrap_or(ptr::null())
}

/// Returns where the character `ch` last stands in a C string, or NULL.
///
/// # Safety
/// `src` is a C string.
pub unsafe extern "C" fn Tcl_UtfFindLast(src: *const c_char, ch: c_int) -> *const c_char {
    // SAFETY: the caller's promise.
    places_of(ch, unsafe { CText::new(src) }).last().unwrap_or(ptr::null())
}

fn first_difference(
    pairs: impl Iterator<Item = (Tcl_UniChar, Tcl_UniChar)>,
    count: c_ulong,
) -> c_int {
    let mut differences = pairs.take(count as usize).map(|(a, b)| c_int::from(a) - c_int::from(b));
    differences.find(|&difference| difference != 0).unwrap_or(0)
}

/// Compares the first `n` characters of two strings by their codes. The result's sign is as for strcmp.
///
/// # Safety
/// Both strings have `n` units, or differ before the shorter one has ended.
pub unsafe extern "C" fn Tcl_UtfNcmp(s1: *const c_char, s2: *const c_char, n: c_ulong) -> c_int {
    // SAFETY: the caller's promise.
    let (first, second) = unsafe { (units(CText::new(s1)), units(CText::new(s2))) };
    first_difference(first.zip(second).map(|((a, _), (b, _))| (a, b)), n)
}

/// Compares the first `numChars` units of two arrays. The result's sign is as for strcmp.
///
/// # Safety
/// Both arrays have `numChars` units, or differ before the shorter one has ended.
pub unsafe extern "C" fn Tcl_UniCharNcmp(
    ucs: *const Tcl_UniChar,
    uct: *const Tcl_UniChar,
    numChars: c_ulong,
) -> c_int {
    // SAFETY: the caller's promise; the search stops at the first difference.
    first_difference((0..).map(|i| unsafe { (*ucs.add(i), *uct.add(i)) }), numChars)
}

/// Returns the number of units before the first zero.
///
/// # Safety
/// `uniStr` ends in a zero.
pub unsafe extern "C" fn Tcl_UniCharLen(uniStr: *const Tcl_UniChar) -> Tcl_Size {
    // SAFETY: the caller's promise.
    checked_text_len((0..).take_while(|&i| unsafe { *uniStr.add(i) } != 0).count())
}

/// Appends the units of `length` bytes, or of a C string if that is negative, to `dsPtr`. Returns
/// where they start in it; a zero follows them.
///
/// # Safety
/// `src` is as `length` says, and `dsPtr` is initialised.
pub unsafe extern "C" fn Tcl_UtfToUniCharDString(
    src: *const c_char,
    length: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut Tcl_UniChar {
    const UNIT: usize = size_of::<Tcl_UniChar>();
    // SAFETY: the caller's promise.
    let (text, mut string) =
        unsafe { (counted_or_terminated(src, length), DString::from_ptr(dsPtr)) };
    let text = &*string.apart(text);
    let old = string.text().len();
    let room = |units: usize| old + (units + 1) * UNIT;
    let most =
        if room(text.len()) <= MAX_TEXT { text.len() } else { utf::count(text, Dialect::Tcl86) };
    // SAFETY: the string gets room for `most` units and a zero, and is cut to those that are written.
    unsafe {
        string.set_len(room(most));
        let start = string.as_mut_ptr().add(old).cast::<Tcl_UniChar>();
        let mut count = 0;
        for unit in utf::units(text).chain([0]) {
            start.add(count).write_unaligned(unit);
            count += 1;
        }
        string.set_len(old + (count - 1) * UNIT);
        start
    }
}

/// Appends `uniLength` units to `dsPtr` as text. Returns where that starts in it.
///
/// # Safety
/// `uniStr` is as `uniLength` says, and `dsPtr` is initialised.
pub unsafe extern "C" fn Tcl_UniCharToUtfDString(
    uniStr: *const Tcl_UniChar,
    uniLength: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    let (units, mut string) =
        unsafe { (counted_or_terminated_units(uniStr, uniLength), DString::from_ptr(dsPtr)) };
    let units = &*string.apart(units);
    let old = string.text().len();
    let worst = (units.len() + 1) * TCL_UTF_MAX as usize;
    let room = if old + worst <= MAX_TEXT { worst } else { utf::encoded_len(units) };
    // SAFETY: the string gets `room` bytes from `start` on, and is cut to those that are written.
    unsafe {
        string.set_len(old + room);
        let start = string.as_mut_ptr().add(old);
        let mut out = SliceSink::new(std::slice::from_raw_parts_mut(start.cast(), room));
        utf::encode_units(units, &mut out);
        string.set_len(old + out.written());
        start.cast()
    }
}

/// Replaces the backslash sequence at `src`: writes its character to `dst`, with no NUL, and returns
/// that length. Stores the length of the sequence in `*readPtr`. Either pointer may be NULL.
///
/// # Safety
/// `src` is a C string that is not empty, `readPtr` is NULL or writable, and `dst` is NULL or has
/// room for `TCL_UTF_MAX` bytes.
pub unsafe extern "C" fn Tcl_UtfBackslash(
    src: *const c_char,
    readPtr: *mut Tcl_Size,
    dst: *mut c_char,
) -> Tcl_Size {
    // SAFETY: the caller's promise; in Tcl 8.6 no character is longer.
    unsafe {
        let sequence = escape::decode(CText::new(src), Dialect::Tcl86);
        store(readPtr, checked_text_len(sequence.len));
        if !dst.is_null() {
            copy_bytes(&sequence.value, dst.cast());
        }
        sequence.value.len() as Tcl_Size
    }
}

/// Like Tcl_UtfBackslash, but returns the low byte of the character.
///
/// # Safety
/// `src` is a C string that is not empty, and `readPtr` is NULL or writable.
pub unsafe extern "C" fn Tcl_Backslash(src: *const c_char, readPtr: *mut Tcl_Size) -> c_char {
    // SAFETY: the caller's promise.
    unsafe {
        let sequence = escape::decode(CText::new(src), Dialect::Tcl86);
        store(readPtr, checked_text_len(sequence.len));
        utf::decode_unit(&*sequence.value, 0).0 as c_char
    }
}

exports!(Characters:
    Tcl_NumUtfChars, Tcl_UtfToUniChar, Tcl_UniCharToUtf, Tcl_UtfCharComplete, Tcl_UtfNext, Tcl_UtfPrev,
    Tcl_UtfAtIndex, Tcl_UniCharAtIndex, Tcl_UtfFindFirst, Tcl_UtfFindLast, Tcl_UtfNcmp, Tcl_UniCharNcmp,
    Tcl_UniCharLen, Tcl_UtfToUniCharDString, Tcl_UniCharToUtfDString, Tcl_UtfBackslash, Tcl_Backslash,
);

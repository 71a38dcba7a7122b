//! Characters in Tcl's UTF-8 and in arrays of Tcl_UniChar.
//!
//! Those that take a character at a time are left to a host, which is as fast.

use crate::abi::rules::{
    CUT_CHARACTER_ENDS_DECODING, NEGATIVE_INDEX_HAS_NO_CHARACTER, NULL_CONVERTS_TO_NULL,
    UNITS_ARE_CODE_POINTS,
};
use crate::abi::{CharCode, CharCount, DIALECT, TCL_UTF_MAX, Tcl_Size, Tcl_UniChar};
use crate::export::export;
use crate::runtime::{
    CText, MAX_TEXT, MaybeOut, Out, checked_text_len, counted_or_terminated,
    counted_or_terminated_units, host,
};
use crate::scan::{Sink, SliceSink, copy_bytes};
use crate::syntax::utf::{self, Input};
use crate::syntax::{case, escape};
use crate::value::DString;
use crate::value::string::units;
use std::ffi::{c_char, c_int};
use std::ptr;

/// The first or the last place in a C string where the character `wanted` starts, or NULL. The final
/// NUL is a character too.
#[inline(always)]
fn place_of(wanted: c_int, mut text: CText, wants_last: bool) -> *const c_char {
    if (1..0x80).contains(&wanted) {
        let find = if wants_last { libc::strrchr } else { libc::strchr };
        // SAFETY: the text is a C string. In it an ASCII byte is always a whole character.
        return unsafe { find(text.as_ptr(), wanted) };
    }
    let mut found = ptr::null();
    loop {
        while matches!(text.byte(0), 1..0x80) {
            text = text.skip(1);
        }
        let (code, len) = utf::decode_whole(text, DIALECT);
        if code == wanted as u32 {
            std::hint::cold_path();
            found = text.as_ptr();
            if !wants_last {
                return found;
            }
        }
        if text.byte(0) == 0 {
            return found;
        }
        text = text.skip(len);
    }
}

/// Returns the number of Tcl_UniChar in `length` bytes, or in a C string if that is negative.
///
/// # Safety
/// `src` is as `length` says.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_NumUtfChars(src: *const c_char, length: Tcl_Size) -> Tcl_Size {
    // SAFETY: `src` holds `length` bytes, or is a C string if that is negative.
    utf::count(unsafe { counted_or_terminated(src, length) }, DIALECT).min(MAX_TEXT) as Tcl_Size
}

/// Reads one Tcl_UniChar into `*chPtr` and returns its length in bytes. In Tcl 8.6 a 4-byte character
/// takes two calls, and the second needs the first one's result still in `*chPtr`.
///
/// # Safety
/// `src` holds a whole character or ends in NUL, and `chPtr` is readable and writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToUniChar(src: CText, chPtr: Out<Tcl_UniChar>) -> Tcl_Size {
    let matters = !UNITS_ARE_CODE_POINTS && utf::is_continuation(src.byte(0));
    // SAFETY: callers leave `*chPtr` unset for a first call, so it is read only inside a
    // character.
    let previous = if matters { unsafe { *chPtr.as_ptr() as u32 } } else { 0 };
    let (code, len) = utf::decode(src, previous, DIALECT);
    chPtr.set(code as Tcl_UniChar);
    len as Tcl_Size
}

/// Writes the character `code`, with no NUL, and gives its length.
///
/// # Safety
/// `target` has room for `TCL_UTF_MAX` bytes.
#[inline(always)]
pub(super) unsafe fn write_character(code: u32, target: *mut c_char) -> Tcl_Size {
    let encoded = utf::encode(code, DIALECT);
    debug_assert!(encoded.len() <= TCL_UTF_MAX as usize);
    // SAFETY: no character is longer than the room.
    unsafe { copy_bytes(&encoded, target.cast()) };
    encoded.len() as Tcl_Size
}

/// Returns whether `length` bytes at `src` are enough for Tcl_UtfToUniChar to read.
///
/// # Safety
/// `src` holds `length` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfCharComplete(src: *const c_char, length: Tcl_Size) -> c_int {
    // SAFETY: the first byte is read only if there is one.
    (length > 0 && utf::is_complete(unsafe { *src } as u8, length as usize, DIALECT)).into()
}

/// Returns where the character after the one at `src` starts.
///
/// # Safety
/// `src` holds a whole character or ends in NUL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfNext(src: CText) -> *const c_char {
    src.skip(utf::next_start(src, DIALECT)).as_ptr()
}

/// Returns where the character before `src` starts, but nothing before `start`.
///
/// # Safety
/// The bytes from `start` up to `src` are readable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfPrev(src: *const c_char, start: *const c_char) -> *const c_char {
    let len = src.addr().saturating_sub(start.addr());
    if len == 0 {
        return start;
    }
    // SAFETY: these are the bytes from `start` up to `src`.
    let before = unsafe { std::slice::from_raw_parts(start.cast(), len) };
    start.wrapping_add(utf::previous_start(before, DIALECT))
}

/// The text from the character at `index` on, and the character before it.
#[inline(always)]
fn from_index(start: CText, index: Tcl_Size) -> (CText, u32) {
    let (mut text, mut previous, mut passes_nul) = (start, 0, false);
    for _ in 0..index {
        if let ascii @ 1..0x80 = text.byte(0) {
            (text, previous) = (text.skip(1), ascii.into());
            continue;
        }
        if text.byte(0) == 0 && !passes_nul {
            passes_nul = is_inside_hosts_text(start, text);
            if !passes_nul {
                break;
            }
        }
        let (code, len) = utf::decode(text, previous, DIALECT);
        (text, previous) = (text.skip(len), code);
    }
    (text, previous)
}

/// Whether to go on past `nul`, as libtcl does. A host's strings may hold that byte. But Tk, and Tcl itself
/// after a 4-byte character, miscount and give an index beyond the end.
#[cold]
fn is_inside_hosts_text(start: CText, nul: CText) -> bool {
    let mut before =
        (0..nul.as_ptr().addr() - start.as_ptr().addr()).map(|at| start.skip(at).byte(0));
    host::is_present() && before.all(|byte| byte < 0xF0) && !host::has_tk()
}

/// Returns where the Tcl_UniChar at `index` starts, or where the string ends if that is sooner.
///
/// # Safety
/// `src` is a C string, or has at least `index` characters.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_UtfAtIndex(src: CText, index: Tcl_Size) -> *const c_char {
    from_index(src, index).0.as_ptr()
}

/// Returns the Tcl_UniChar at `index`, or 0 if the string ends sooner. A negative index gives 0 in
/// Tcl 8.6, and -1 in Tcl 9.
///
/// # Safety
/// `src` is a C string, or has more than `index` characters.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_UniCharAtIndex(src: CText, index: Tcl_Size) -> CharCode {
    if index < 0 {
        return if NEGATIVE_INDEX_HAS_NO_CHARACTER { !0 } else { 0 };
    }
    let (text, previous) = from_index(src, index);
    utf::decode(text, previous, DIALECT).0 as CharCode
}

/// Returns where the character `ch` first stands in a C string, or NULL.
///
/// # Safety
/// `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfFindFirst(src: CText, ch: c_int) -> *const c_char {
    place_of(ch, src, false)
}

/// Returns where the character `ch` last stands in a C string, or NULL.
///
/// # Safety
/// `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfFindLast(src: CText, ch: c_int) -> *const c_char {
    place_of(ch, src, true)
}

/// The first of the first `count` differences that is not 0.
#[inline(always)]
pub(super) fn first_difference(
    differences: impl Iterator<Item = c_int>,
    count: CharCount,
) -> c_int {
    for difference in differences.take(count as usize) {
        if difference != 0 {
            return difference;
        }
    }
    0
}

/// Compares the first `n` characters of two strings by their codes. The result's sign is as for strcmp.
///
/// # Safety
/// Both strings have `n` units, or differ before the shorter one has ended.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfNcmp(s1: CText, s2: CText, n: CharCount) -> c_int {
    case::compare_by(s1, s2, n as usize, DIALECT, |a, b| a.wrapping_sub(b).cast_signed())
}

/// Returns the number of units before the first zero.
///
/// # Safety
/// `uniStr` ends in a zero.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UniCharLen(uniStr: *const Tcl_UniChar) -> Tcl_Size {
    // SAFETY: no unit after the zero is read.
    checked_text_len((0..).take_while(|&i| unsafe { *uniStr.add(i) } != 0).count())
}

/// Appends `items`, of which there are `most` at most, and then a zero that is not counted. Gives
/// where they start.
#[inline(always)]
pub(super) fn append_decoded<T: Default>(
    mut string: DString,
    most: usize,
    items: impl Iterator<Item = T>,
) -> *mut T {
    let old = string.text().len();
    // SAFETY: the string is cut below to what has been written, and is not read until then.
    unsafe { string.set_len(old + (most + 1) * size_of::<T>()) };
    let (start, mut count) = (string.as_mut_ptr().wrapping_add(old).cast::<T>(), 0);
    // SAFETY: there is room for `most` items and a zero.
    unsafe {
        for item in items.take(most) {
            start.add(count).write_unaligned(item);
            count += 1;
        }
        start.add(count).write_unaligned(T::default());
        string.set_len(old + count * size_of::<T>());
    }
    start
}

/// Appends what `write` writes, which is `room` bytes at most. Gives where it starts.
#[inline(always)]
pub(super) fn append_encoded(
    mut string: DString,
    room: usize,
    write: impl FnOnce(&mut SliceSink),
) -> *mut c_char {
    let old = string.text().len();
    // SAFETY: the string gets `room` bytes from `start` on, and is cut to those that are written.
    unsafe {
        string.set_len(old + room);
        let start = string.as_mut_ptr().add(old);
        let mut out = SliceSink::new(std::slice::from_raw_parts_mut(start.cast(), room));
        out.fill_spare(write);
        string.set_len(old + out.written());
        start.cast()
    }
}

/// Appends the units of `length` bytes, or of a C string if that is negative, to `dsPtr`. Returns
/// where they start in it; a zero follows them.
///
/// # Safety
/// `src` is as `length` says.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_UtfToUniCharDString(
    src: *const c_char,
    length: Tcl_Size,
    dsPtr: DString,
) -> *mut Tcl_UniChar {
    if NULL_CONVERTS_TO_NULL && src.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: `src` is as `length` says, and is copied if the string holds it.
    let text = &*dsPtr.apart(unsafe { counted_or_terminated(src, length) });
    let worst = dsPtr.text().len() + (text.len() + 1) * size_of::<Tcl_UniChar>();
    let most = if worst <= MAX_TEXT { text.len() } else { utf::count(text, DIALECT) };
    if text.is_ascii() {
        return append_decoded(dsPtr, most, text.iter().map(|&byte| byte.into()));
    }
    let (mut rest, mut previous, mut is_cut) = (text, 0, false);
    let codes = std::iter::from_fn(|| {
        if let Some((code, len)) = utf::decode_ordinary(rest).filter(|_| !is_cut) {
            (rest, previous) = (&rest[len..], code);
            return Some(code as Tcl_UniChar);
        }
        let &lead = rest.first()?;
        is_cut |= CUT_CHARACTER_ENDS_DECODING && !utf::is_complete(lead, rest.len(), DIALECT);
        let (code, len) =
            if is_cut { (lead.into(), 1) } else { utf::decode(rest, previous, DIALECT) };
        (rest, previous) = (Input::skip(rest, len), code);
        Some(code as Tcl_UniChar)
    });
    append_decoded(dsPtr, most, codes)
}

/// Appends `uniLength` units to `dsPtr` as text. Returns where that starts in it.
///
/// # Safety
/// `uniStr` is as `uniLength` says.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_UniCharToUtfDString(
    uniStr: *const Tcl_UniChar,
    uniLength: Tcl_Size,
    dsPtr: DString,
) -> *mut c_char {
    if NULL_CONVERTS_TO_NULL && uniStr.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: `uniStr` is as `uniLength` says, and is copied if the string holds it.
    let given = &*dsPtr.apart(unsafe { counted_or_terminated_units(uniStr, uniLength) });
    let worst = (given.len() + 1) * TCL_UTF_MAX as usize;
    let room =
        if dsPtr.text().len() + worst <= MAX_TEXT { worst } else { units::encoded_len(given) };
    append_encoded(dsPtr, room, |out| units::encode(given, out))
}

/// Replaces the backslash sequence at `src`: writes its character to `dst`, with no NUL, and returns
/// that length. Stores the length of the sequence in `*readPtr`. Either pointer may be NULL.
///
/// # Safety
/// `src` is a C string that is not empty, and `dst` is NULL or has room for `TCL_UTF_MAX` bytes.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_UtfBackslash(
    src: CText,
    readPtr: MaybeOut<c_int>,
    dst: *mut c_char,
) -> Tcl_Size {
    let sequence = escape::decode(src, DIALECT);
    readPtr.set(checked_text_len(sequence.len) as c_int);
    if !dst.is_null() {
        debug_assert!(sequence.value.len() <= TCL_UTF_MAX as usize);
        // SAFETY: no character is longer than the room.
        unsafe { copy_bytes(&sequence.value, dst.cast()) };
    }
    sequence.value.len() as Tcl_Size
}

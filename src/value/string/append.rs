//! Appending to a string.
//!
//! What is appended may be part of the value. If it can be, it is copied before anything changes.

use super::rep::{Rep, must_be_decoded};
use crate::abi::rules::{APPENDING_NEVER_FUSES, APPENDING_TO_EMPTY_DUPLICATES};
use crate::abi::{DIALECT, Tcl_UniChar};
use crate::room;
use crate::runtime::checked_text_len;
use crate::scan::copy_bytes;
use crate::syntax::utf;
use crate::value::types::{BYTE_ARRAY, DICT, STRING};
use crate::value::{Obj, Owned, byte_array, dict, list, starts_in};
use std::borrow::Cow;

/// From this length on, a text that was counted keeps its count when it is appended to, so that
/// appending and measuring in turn is not quadratic. Below it the count is dropped, as in libtcl,
/// where that shows in the type of a duplicate.
const KEEPS_COUNT_FROM: usize = 4096;

/// Appends `text` to the string, or to a copy if that is shared.
pub fn push(string: &mut Owned, text: &[u8]) {
    // SAFETY: the only reference is borrowed mutably.
    unsafe { append(string.unshared(), text) }
}

/// Like [`push`], for the value of `source`.
pub fn push_obj(string: &mut Owned, source: &Obj) {
    // SAFETY: the only reference is borrowed mutably.
    unsafe { append_obj(string.unshared(), source) }
}

/// Appends `text`.
///
/// # Safety
/// The object [may change](Obj#changing).
#[inline(never)]
pub unsafe fn append(object: &Obj, text: *const [u8]) {
    if !text.is_empty() {
        // SAFETY: the text is not empty, as just checked.
        unsafe { append_inline(object, text) }
    }
}

/// [`append`], for text that is not empty. In the most common case, a string under construction that
/// has room, it makes no call that has to return, and so needs no stack frame.
///
/// # Safety
/// As for that.
#[inline(always)]
pub unsafe fn append_inline(object: &Obj, text: *const [u8]) {
    // SAFETY: the handle ends here, and an attempt that fails leaves the text readable.
    unsafe {
        if !Rep::existing(object).is_some_and(|rep| rep.try_append(text)) {
            append_start(object, text, text.len());
        }
    }
}

/// Appends `text`. If that is more than `limit` bytes, appends as many of its characters as leave
/// room for `ellipsis`, and then that.
///
/// # Safety
/// As for [`append`].
#[inline]
pub unsafe fn append_limited(object: &Obj, text: *const [u8], limit: usize, ellipsis: *const [u8]) {
    if text.len() <= limit {
        // SAFETY: nothing has changed yet, so the text is readable.
        return unsafe { append(object, text) };
    }
    // SAFETY: both are readable until the first append, and the ellipsis is copied for the
    // second.
    let (text, ellipsis) = unsafe { (&*text, &*ellipsis) };
    let copy =
        if ellipsis == b"..." { Cow::from(&b"..."[..]) } else { room::copy_of(ellipsis).into() };
    let mut ellipsis = &*copy;
    while ellipsis.len() > limit {
        ellipsis = &ellipsis[..utf::previous_start(ellipsis, DIALECT)];
    }
    let kept = utf::previous_start(&text[..limit - ellipsis.len() + 1], DIALECT);
    // SAFETY: the text is not used after the first append.
    unsafe {
        // Only what can show is looked at, however long the text is.
        for (text, len) in [(&text[..text.len().min(kept + 4)], kept), (ellipsis, ellipsis.len())] {
            if len == 0 || !Rep::existing(object).is_some_and(|rep| rep.try_append(&text[..len])) {
                append_start(object, text, len);
            }
        }
    }
}

/// Appends each of `texts` in turn.
///
/// # Safety
/// As for [`append`].
#[inline(always)]
pub unsafe fn append_all<'a>(object: &Obj, texts: impl Iterator<Item = &'a [u8]>) {
    // SAFETY: each text is a copy, or was passed while the object owned nothing.
    let add = |text: &[u8]| unsafe { append(object, text) };
    // Any of them may be part of the value, which the first append can move or free. So they are
    // all read first, unless the object owns nothing yet.
    if object.has_empty_sentinel() && object.kind().is_none() {
        return texts.for_each(add);
    }
    // As a rule they are few, and none is. Then they need no copy.
    let (mut texts, mut few) = (texts.fuse(), [None; 6]);
    few.iter_mut().zip(texts.by_ref()).for_each(|(place, text)| *place = Some(text));
    // SAFETY: the handle ends here.
    let is_apart = |&text: &&[u8]| match unsafe { Rep::existing(object) } {
        Some(rep) => !rep.holds(text),
        None => {
            object.kind().is_none()
                && !starts_in(text, object.text().as_ptr(), object.text().len() + 1)
        }
    };
    let are_apart = few.iter().map_while(Option::as_ref).all(is_apart);
    if are_apart && matches!(few, [.., None]) {
        for text in few.iter().map_while(|text| *text).filter(|text| !text.is_empty()) {
            // SAFETY: the text is not empty, and is no part of the value.
            unsafe { append_inline(object, text) }
        }
        return;
    }
    let (mut joined, mut ends) = (Vec::with_capacity(128), Vec::with_capacity(8));
    for text in few.into_iter().flatten().chain(texts) {
        room::reserve(&mut joined, text.len());
        joined.extend_from_slice(text);
        ends.push(joined.len());
    }
    let mut start = 0;
    for end in ends {
        add(&joined[std::mem::replace(&mut start, end)..end]);
    }
}

/// Gives `object` the string type, and gives `source` in a place that no change to it touches.
///
/// # Safety
/// As for [`Rep::of`]. `source` is readable, and lasts for `'a` unless it is the object's.
#[inline(always)]
unsafe fn prepare<'a, T: Clone>(object: &'a Obj, source: *const [T]) -> (Rep<'a>, Cow<'a, [T]>) {
    // SAFETY: the source is copied before a conversion that may free it, or if the object holds it.
    unsafe {
        if object.conversion_frees(STRING.get()) {
            let copy = room::copy_of(&*source);
            return (Rep::of(object), copy.into());
        }
        let rep = Rep::of(object);
        (rep, if rep.holds(source) { room::copy_of(&*source).into() } else { (&*source).into() })
    }
}

/// Appends the first `len` bytes of `text`.
///
/// # Safety
/// As for [`append`].
#[inline(never)]
unsafe fn append_start(object: &Obj, text: *const [u8], len: usize) {
    // Before the text is looked at, or copied.
    checked_text_len(object.cached_text().map_or(0, <[u8]>::len) + len);
    // SAFETY: nothing has changed yet, so the text is readable, and the handle ends here.
    let (rep, text) = unsafe { prepare(object, text) };
    if must_be_decoded(&text) {
        rep.units();
    }
    // SAFETY: the text is no part of the object now.
    unsafe {
        if rep.known_units().is_some_and(|units| !units.is_empty()) {
            append_to_units(rep, &text, len);
        } else {
            append_to_text(object, &text[..len], None);
        }
    }
}

/// Appends the value of `source`, which may be `object` itself.
///
/// # Safety
/// As for [`append`].
#[inline]
pub unsafe fn append_obj(object: &Obj, source: &Obj) {
    // With text on both sides and no count to keep, the types have no say.
    let has_text = |object: &Obj| object.cached_text().is_some_and(|text| !text.is_empty());
    // SAFETY: the handle ends here, and an attempt that fails changes nothing.
    unsafe {
        let is_done = has_text(object)
            && has_text(source)
            && Rep::existing(object).is_some_and(|rep| rep.try_append(source.text()));
        if !is_done {
            append_obj_by_type(object, source);
        }
    }
}

/// # Safety
/// As for [`append_obj`].
#[inline(never)]
unsafe fn append_obj_by_type(object: &Obj, source: &Obj) {
    if source.has_empty_sentinel() || APPENDING_TO_EMPTY_DUPLICATES && is_plainly_empty(source) {
        return;
    }
    // The conversion frees the elements of a list, and `source` may be one of them.
    // SAFETY: it has a reference.
    let _keep_alive =
        (source != object && source.ref_count() > 0).then(|| unsafe { Owned::new(source) });
    if APPENDING_TO_EMPTY_DUPLICATES && is_plainly_empty(object) {
        object.expect_unshared("TclSetDuplicateObj");
        // SAFETY: the object is unshared, and the source is kept alive.
        return unsafe { object.become_duplicate_of(source) };
    }
    if byte_array::is_whole(source) && (byte_array::is_whole(object) || object.has_empty_sentinel())
    {
        object.expect_unshared("TclAppendBytesToByteArray");
        // SAFETY: the object is unshared, and the source is kept alive.
        return unsafe { byte_array::append(object, source) };
    }
    // SAFETY: the handle ends here.
    let rep = unsafe { Rep::of(object) };
    if APPENDING_NEVER_FUSES && must_be_decoded(source.text()) {
        rep.units();
    }
    // SAFETY: no other object has any of this one's memory, and the arms that can get this one
    // allow for it.
    unsafe {
        match (rep.known_units(), Rep::existing(source)) {
            (Some(_), Some(source)) => append_units(object, source.units()),
            (Some(_), None) => append_to_units(rep, source.text(), source.text().len()),
            (None, _) if source == object => double_text(rep, object),
            (None, of) => append_to_text(object, source.text(), of.and_then(Rep::known_count)),
        }
    }
}

/// Whether `object` can be seen to be empty without making its string.
pub fn is_plainly_empty(object: &Obj) -> bool {
    match object.cached_text() {
        Some(text) => text.is_empty(),
        None if object.is(&BYTE_ARRAY) => byte_array::len(object) == Some(0),
        // SAFETY: it is a dictionary, and the view ends here.
        None if object.is(&DICT) => unsafe { dict::keys_and_values(object) }.is_empty(),
        None => list::known_len(object) == Some(0),
    }
}

/// Appends `units`.
///
/// # Safety
/// As for [`append`].
#[inline(always)]
pub unsafe fn append_units(object: &Obj, units: *const [Tcl_UniChar]) {
    // SAFETY: the handle ends here, and an attempt that fails leaves the units readable.
    unsafe {
        if !Rep::existing(object).is_some_and(|rep| rep.try_append_units(units)) {
            append_units_slowly(object, units);
        }
    }
}

/// # Safety
/// As for [`append`].
#[inline(never)]
unsafe fn append_units_slowly(object: &Obj, units: *const [Tcl_UniChar]) {
    // SAFETY: nothing has changed yet, so the units are readable, and the handle ends here.
    let (rep, units) = unsafe { prepare(object, units) };
    if units.is_empty() {
        return;
    }
    // SAFETY: the units are no part of the object now, and `extend_units` makes room for them.
    unsafe {
        if rep.known_units().is_some() {
            rep.extend_units(units.len()).copy_from_nonoverlapping(units.as_ptr(), units.len());
            rep.forget_text();
        } else {
            rep.encode_onto_text(&units);
            rep.forget_units(rep.known_count().map(|count| count + units.len()));
        }
    }
}

/// Appends `len` bytes, at least one, that the caller will write, as libtcl's channels do.
///
/// # Safety
/// As for [`append`], and they are written before they are read.
pub unsafe fn append_unwritten(object: &Obj, len: usize) {
    // SAFETY: the handle ends here, and the units that the text outdates go at once.
    unsafe {
        let rep = Rep::of(object);
        rep.extend_text(len);
        rep.forget_units(None);
    }
}

/// Appends as many units of `text` as its first `len` bytes have. A 4-byte character that is cut
/// there is still decoded whole.
///
/// # Safety
/// The object [may change](Obj#changing), and `text` is no part of it.
unsafe fn append_to_units(rep: Rep, text: &[u8], len: usize) {
    if len > 0 {
        // SAFETY: the units hold the new value, and the text that they outdate goes at once.
        unsafe {
            rep.decode_onto_units(text, utf::count(&text[..len], DIALECT));
            rep.forget_text();
        }
    }
}

/// # Safety
/// As for [`append_to_units`].
#[inline(always)]
unsafe fn append_to_text(object: &Obj, text: &[u8], text_count: Option<usize>) {
    if text.is_empty() {
        return;
    }
    // SAFETY: `extend_text` makes room for the text, and the old one is not used after that.
    unsafe {
        let (rep, old) = (Rep::of(object), object.text());
        let count = rep.known_count().and_then(|count| count_after(old, count, text, text_count));
        copy_bytes(text, rep.extend_text(text.len()));
        rep.forget_units(count);
    }
}

/// Appends the text of `object` to itself.
///
/// # Safety
/// The object [may change](Obj#changing), and `rep` is its own.
unsafe fn double_text(rep: Rep, object: &Obj) {
    let (text, len) = (object.text(), object.text().len());
    if len == 0 {
        return;
    }
    let count = rep.known_count().and_then(|count| count_after(text, count, text, Some(count)));
    // SAFETY: wherever the text has moved, the room for the copy follows it.
    unsafe {
        let end = rep.extend_text(len);
        end.copy_from_nonoverlapping(end.sub(len), len);
        rep.forget_units(count);
    }
}

/// The count to keep when `text` is appended to `old`, which has `count` units.
#[inline(never)]
fn count_after(old: &[u8], count: usize, text: &[u8], text_count: Option<usize>) -> Option<usize> {
    let added = text_count
        .or_else(|| (old.len() >= KEEPS_COUNT_FROM).then(|| utf::count(text, DIALECT)))?;
    Some((count + added).saturating_sub(utf::lost_in_joining(old, text)))
}

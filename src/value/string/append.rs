//! Appending to a string. What is appended may be part of the string itself.

use super::rep::Rep;
use crate::scan::copy_bytes;
use crate::syntax::{Dialect, utf};
use crate::value::types::{BYTE_ARRAY, STRING};
use crate::value::{Obj, Owned, byte_array};

/// From this length on, a text that was counted keeps its count when it is appended to, so that
/// appending and measuring in turn is not quadratic. Below it the count is dropped, as in libtcl,
/// where that shows in the type of a duplicate.
const KEEPS_COUNT_FROM: usize = 4096;

/// Appends `text`.
#[inline(never)]
pub fn append(object: Obj, text: &[u8]) {
    if !text.is_empty() {
        append_inline(object, text);
    }
}

/// [`append`], for text that is not empty. In the most common case, a string under construction that
/// has room, it makes no call that has to return, and so needs no stack frame.
#[inline(always)]
pub fn append_inline(object: Obj, text: &[u8]) {
    if !Rep::existing(object).is_some_and(|rep| rep.try_append(text)) {
        append_start(object, text, text.len());
    }
}

/// Appends `text`. If that is more than `limit` bytes, appends as many of its characters as leave
/// room for `ellipsis`, and then that.
#[inline]
pub fn append_limited(object: Obj, text: &[u8], limit: usize, ellipsis: &[u8]) {
    if text.len() > limit {
        append_cut(object, text, limit, ellipsis);
    } else {
        append(object, text);
    }
}

#[cold]
fn append_cut(object: Obj, text: &[u8], limit: usize, mut ellipsis: &[u8]) {
    while ellipsis.len() > limit {
        ellipsis = &ellipsis[..utf::previous_start(ellipsis)];
    }
    let kept = utf::previous_start(&text[..=limit - ellipsis.len()]);
    // Only what can show is looked at, however long the text is.
    let text = &text[..text.len().min(kept + 4)];
    let ellipsis = ellipsis.to_vec();
    append_start(object, text, kept);
    append_start(object, &ellipsis, ellipsis.len());
}

/// Appends each of `texts` in turn.
pub fn append_all<'a>(object: Obj, texts: impl Iterator<Item = &'a [u8]>) {
    // Any of them may be part of the value, which the first append can move or free. So they are
    // all read first, unless the object owns nothing yet.
    if object.has_empty_sentinel() && object.kind().is_none() {
        return texts.for_each(|text| append(object, text));
    }
    let (mut joined, mut ends) = (Vec::with_capacity(128), Vec::with_capacity(8));
    for text in texts {
        joined.extend_from_slice(text);
        ends.push(joined.len());
    }
    let mut start = 0;
    for end in ends {
        append(object, &joined[std::mem::replace(&mut start, end)..end]);
    }
}

/// Appends the first `len` bytes of `text`.
#[inline(never)]
fn append_start(object: Obj, text: &[u8], len: usize) {
    if conversion_frees(object) {
        let text = text.to_vec();
        return append_start(Rep::of(object).0, &text, len);
    }
    let rep = Rep::of(object);
    if rep.known_units().is_some_and(|units| !units.is_empty()) {
        append_to_units(rep, text, len);
    } else {
        append_to_text(rep, &text[..len], None);
    }
}

/// Appends the value of `source`, which may be `object` itself.
pub fn append_obj(object: Obj, source: Obj) {
    if source.has_empty_sentinel() {
        return;
    }
    if source.is_pure(&BYTE_ARRAY) && (object.is_pure(&BYTE_ARRAY) || object.has_empty_sentinel()) {
        object.expect_unshared("TclAppendBytesToByteArray");
        return byte_array::append(object, source);
    }
    // The conversion frees the elements of a list, and `source` may be one of them.
    let _keep_alive = (source.ref_count() > 0).then(|| Owned::new(source));
    let rep = Rep::of(object);
    match (rep.known_units(), Rep::existing(source)) {
        (Some(_), Some(source)) => append_units(object, source.units()),
        (Some(_), None) => append_to_units(rep, source.text(), source.text().len()),
        (None, counted) => append_to_text(rep, source.text(), counted.and_then(Rep::known_count)),
    }
}

/// Appends `units`.
pub fn append_units(object: Obj, units: &[u16]) {
    let copy = conversion_frees(object).then(|| units.to_vec());
    let units = copy.as_deref().unwrap_or(units);
    let rep = Rep::of(object);
    if units.is_empty() {
        return;
    }
    let Some(own) = rep.known_units() else {
        rep.encode_onto_text(units);
        return rep.forget_units(rep.known_count().map(|count| count + units.len()));
    };
    let offset = offset_in(own, units);
    let end = rep.extend_units(units.len());
    let units = offset.map_or(units, |offset| &rep.units()[offset..][..units.len()]);
    // SAFETY: there is room for the units at `end`, past any that they may be part of.
    unsafe { end.copy_from_nonoverlapping(units.as_ptr(), units.len()) };
    rep.forget_text();
}

/// Appends `len` bytes that the caller will write, as libtcl's channels do.
pub fn append_unwritten(object: Obj, len: usize) {
    let rep = Rep::of(object);
    rep.extend_text(len);
    rep.forget_units(None);
}

/// Whether giving `object` the string type frees elements or the like, which what is being appended
/// may belong to.
#[inline(always)]
fn conversion_frees(object: Obj) -> bool {
    !object.is(&STRING) && object.kind().is_some_and(|kind| kind.freeIntRepProc.is_some())
}

/// Appends as many units of `text` as its first `len` bytes have. A 4-byte character that is cut
/// there is still decoded whole.
fn append_to_units(rep: Rep, text: &[u8], len: usize) {
    if len > 0 {
        rep.decode_onto_units(text, utf::count(&text[..len], Dialect::Tcl86));
        rep.forget_text();
    }
}

#[inline(always)]
fn append_to_text(rep: Rep, text: &[u8], text_count: Option<usize>) {
    if text.is_empty() {
        return;
    }
    let old = rep.0.text();
    let count = rep.known_count().and_then(|count| count_after(old, count, text, text_count));
    let offset = offset_in(old, text);
    let end = rep.extend_text(text.len());
    // SAFETY: there is room for the text at `end`. Part of the old text can overlap it by its NUL.
    unsafe {
        match offset {
            None => copy_bytes(text, end),
            Some(offset) => end.copy_from(rep.0.text()[offset..].as_ptr(), text.len()),
        }
    }
    rep.forget_units(count);
}

/// The count to keep when `text` is appended to `old`, which has `count` units.
#[inline(never)]
fn count_after(old: &[u8], count: usize, text: &[u8], text_count: Option<usize>) -> Option<usize> {
    let added = text_count
        .or_else(|| (old.len() >= KEEPS_COUNT_FROM).then(|| utf::count(text, Dialect::Tcl86)))?;
    Some((count + added).saturating_sub(utf::lost_in_joining(old, text)))
}

/// Where `part` starts in `whole`, if it does, so that it can be found again after a move.
fn offset_in<T>(whole: &[T], part: &[T]) -> Option<usize> {
    let offset = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr()) / size_of::<T>();
    (offset < whole.len()).then_some(offset)
}

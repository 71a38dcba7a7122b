//! `join`, into a block of the right size. The host appends each piece, and grows its result to fit.

use super::plain_text::{has_units, is_plain};
use super::{Answer, Call, command};
use crate::abi::rules::RESULTS_START_AS_COPIES;
use crate::hosted::views::plain_elements;
use crate::hosted::{FastPath, LAST_86};
use crate::runtime::{Buffer, MAX_TEXT};
use crate::scan::Sink;
use crate::syntax::utf;
use crate::value::types::{BYTE_ARRAY, DICT};
use crate::value::{Obj, Owned, list, string};

pub static FAST_PATH: FastPath = FastPath {
    name: "join",
    takes: "two elements or more, with a separator",
    leaves: "byte arrays; text with a NUL or a character above U+FFFF",
    tcl86: &[13..=LAST_86],
    scripts: &["tests/hosted/tcl/join.tcl"],
    command: command!(c"::join" => run),
    ..FastPath::usual()
};

/// # Safety
/// No view of the words or of their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    // SAFETY: no view is alive.
    Ok(unsafe { attempt(call) }.ok_or("a short list or unusual text")?)
}

/// # Safety
/// As for [`run`].
unsafe fn attempt(call: &Call) -> Option<Owned> {
    let (list, separator) = match *call.words {
        [_, list] => (list, None),
        // The host treats an empty separator by whether it has its text, so that is not made here.
        [_, list, separator] if separator.cached_text().is_some() => (list, Some(separator)),
        _ => return None,
    };
    // SAFETY: nothing below changes the type of a value.
    let [first, rest @ ..] = (unsafe { plain_elements(list) })? else { return None };
    if rest.is_empty() {
        return None;
    }
    let separator = separator.map_or(Some(&b" "[..]), piece).filter(|text| !text.is_empty())?;
    // Tcl 9 starts from a copy of the first element, and goes on in its form.
    let copy;
    let first = if RESULTS_START_AS_COPIES && has_units(first) {
        return None;
    } else if RESULTS_START_AS_COPIES && first.cached_text().is_none() {
        copy = first.duplicate();
        piece(&copy)
    } else {
        piece(first)
    };
    let first = first.filter(|text| !text.is_empty())?;
    let len = rest.iter().try_fold(first.len(), |len, element| {
        Some(len + separator.len() + piece(element)?.len()).filter(|&len| len < MAX_TEXT)
    })?;

    let mut joined = Buffer::with_capacity(len);
    joined.extend_from(first);
    for element in rest {
        joined.extend_from(separator);
        joined.extend_from(element.text());
    }
    is_plain(joined.as_bytes()).then(|| string::from_buffer(joined))
}

/// The text of `object`, if it cannot fuse with what comes before it.
#[inline]
fn piece(object: &Obj) -> Option<&[u8]> {
    // The host may append these without making their text.
    let may_be_empty = || object.is(&DICT) || list::known_len(object) == Some(0);
    if object.is(&BYTE_ARRAY)
        || RESULTS_START_AS_COPIES && object.cached_text().is_none() && may_be_empty()
    {
        return None;
    }
    Some(object.text()).filter(|text| !text.first().is_some_and(|&byte| utf::is_continuation(byte)))
}

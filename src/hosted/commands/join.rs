//! `join`, into a block of the right size. The host appends each piece, and grows its result to fit.

use super::plain_text::{MALFORMED, has_units, may_fuse};
use super::{AN_ERROR, Answer, Call, command, decline};
use crate::abi::rules::{APPENDING_TO_EMPTY_DUPLICATES, RESULTS_START_AS_COPIES};
use crate::hosted::views::plain_elements;
use crate::hosted::{FastPath, LAST_86};
use crate::runtime::{Buffer, MAX_TEXT};
use crate::scan::Sink;
use crate::value::types::BYTE_ARRAY;
use crate::value::{Obj, string};

pub static FAST_PATH: FastPath = FastPath {
    name: "join",
    takes: "two elements or more",
    leaves: "a first element that is empty or a byte array; an empty separator in Tcl 9",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/join.tcl"],
    command: command!(c"::join" => run),
    ..FastPath::usual()
};

/// # Safety
/// No view of the words or of their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    let (list, separator) = match *call.words {
        [_, list] => (list, &b" "[..]),
        // The host treats an empty separator by whether it has its text, so that is not made here.
        [_, list, separator] => {
            (list, separator.cached_text().ok_or("a separator that has no string yet")?)
        }
        _ => return decline(AN_ERROR),
    };
    // Tcl 9 then gives a result of another type.
    if separator.is_empty() && RESULTS_START_AS_COPIES {
        return decline("an empty separator");
    }
    // SAFETY: nothing below changes the type of a value.
    let elements = unsafe { plain_elements(list) }.filter(|elements| elements.len() > 1);
    let Some([first, rest @ ..]) = elements else {
        return decline("a short list, or another type of value");
    };
    if first.is(&BYTE_ARRAY) || RESULTS_START_AS_COPIES && has_units(first) {
        return decline("a byte array, or a string that has been indexed");
    }
    // Tcl 9 starts from a copy of the first element, and so only that gets a text.
    let copy =
        (RESULTS_START_AS_COPIES && first.cached_text().is_none()).then(|| first.duplicate());
    let first = piece(copy.as_deref().unwrap_or(first));
    if first.is_empty() {
        return decline("an empty first element");
    }
    let mut len = first.len();
    for element in rest {
        len += separator.len() + piece(element).len();
        if len >= MAX_TEXT {
            return decline(AN_ERROR);
        }
    }

    let mut joined = Buffer::with_capacity(len);
    let mut is_malformed = may_fuse(separator);
    joined.extend_from(first);
    for element in rest {
        let text = piece(element);
        is_malformed |= may_fuse(text);
        joined.extend_from(separator);
        joined.extend_from(text);
    }
    if is_malformed { decline(MALFORMED) } else { Ok(string::from_buffer(joined)) }
}

/// What the host appends for `object`. Tcl 9 makes no text of one that is plainly empty.
#[inline(always)]
fn piece(object: &Obj) -> &[u8] {
    match object.cached_text() {
        Some(text) => text,
        None if APPENDING_TO_EMPTY_DUPLICATES && string::is_plainly_empty(object) => b"",
        None => object.text(),
    }
}

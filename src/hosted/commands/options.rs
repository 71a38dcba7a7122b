//! The options of a command, which the host converts as it reads them.

use super::Call;
use crate::abi::TCL_OK;
use crate::hosted::host;
use crate::value::{Obj, list};
use std::ffi::CStr;
use std::iter::repeat_n;
use std::ptr;

/// Leaves the call's first `count` arguments, its options, with the types that the host gives them.
/// Unless they have those, the host runs its command with them on so many empty `operands`.
///
/// # Safety
/// No view of the words or their elements is alive.
pub unsafe fn convert(call: &Call, count: usize, operands: usize) -> Option<()> {
    let leading = &call.words[..=count];
    if leading.array_windows().all(|[before, word]| is_converted(before, word)) {
        return Some(());
    }
    let nothing = Obj::empty();
    let words: Vec<_> = leading.iter().copied().chain(repeat_n(&*nothing, operands)).collect();
    // SAFETY: no view is alive.
    (unsafe { call.run_hosts(&words) } == TCL_OK).then_some(())
}

fn is_converted(before: &Obj, word: &Obj) -> bool {
    match before.cached_text() {
        Some(b"-start" | b"-stride") => has_type(word, c"int"),
        Some(b"-index") => {
            // SAFETY: the view ends here.
            matches!(unsafe { list::known_elements(word) }, Some([only]) if has_type(only, c"int"))
        }
        _ => has_type(word, c"index"),
    }
}

fn has_type(word: &Obj, name: &CStr) -> bool {
    // SAFETY: a type's name is a C string.
    word.kind().is_some_and(|kind| unsafe { libc::strcmp(kind.name, name.as_ptr()) } == 0)
}

/// The value of an option, if every host reads it as this number. The word stays as it is, since
/// making a missing string could be seen.
pub fn number(word: &Obj) -> Option<usize> {
    const TOO_LARGE: usize = 1_000_000_000;
    let number = match word.cached_text() {
        Some(digits @ ([b'0'] | [b'1'..=b'9', ..])) if digits.len() < 10 => {
            str::from_utf8(digits).ok()?.parse().ok()?
        }
        None if has_type(word, c"int") => {
            let mut value = 0;
            // SAFETY: the word is an integer already, so it is only read.
            let status =
                unsafe { host::Tcl_GetWideIntFromObj(ptr::null_mut(), word.as_ptr(), &mut value) };
            debug_assert_eq!(status, TCL_OK);
            usize::try_from(value).ok()?
        }
        _ => return None,
    };
    (number < TOO_LARGE).then_some(number)
}

//! `regsub -all` of one literal by another, for which the host compiles no pattern either.

use super::edited::Edited;
use super::{Call, Failed, integer, options};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::hosted::{host, views};
use crate::value::{Obj, Owned};
use std::ptr;

/// # Safety
/// No view of the words or their elements is alive.
pub unsafe fn run(call: &Call) -> Option<Result<Owned, Failed>> {
    let is = |word: &Obj, option: &[u8]| word.cached_text() == Some(option);
    let (option_count, operands) = match call.words {
        [_, all, end, rest @ ..] if is(all, b"-all") && is(end, b"--") => (2, rest),
        [_, all, rest @ ..] if is(all, b"-all") && !rest.first()?.text().starts_with(b"-") => {
            (1, rest)
        }
        _ => return None,
    };
    let (&[pattern, subject, replacement], variable @ ([] | [_])) = operands.split_first_chunk()?
    else {
        return None;
    };
    let has_any = |word: &Obj, special: &[u8]| word.text().iter().any(|it| special.contains(it));
    if pattern.cached_text()?.is_empty()
        || has_any(pattern, b"*+?{}()[].\\|^$\0")
        || has_any(replacement, b"&\\\0")
    {
        return None;
    }
    // SAFETY: the views are taken after the options are converted, and end before a trace can run.
    // The call holds the three words, which become strings and stay so.
    unsafe {
        options::convert(call, option_count, 3)?;
        let [key, source, value] = [pattern, subject, replacement].map(|word| views::units(word));
        // The host takes the zero after the subject for a NUL of the pattern.
        if key.contains(&0) {
            return None;
        }
        let mut edited = Edited::new(source);
        let count = edited.replace_all(key, value);
        let result = if count == 0 { Owned::new(subject) } else { edited.finish() };
        let [name] = variable else { return Some(Ok(result)) };
        let (name, value) = (name.as_ptr(), result.as_ptr());
        let stored =
            host::Tcl_ObjSetVar2(call.interp, name, ptr::null_mut(), value, TCL_LEAVE_ERR_MSG);
        Some(if stored.is_null() { Err(Failed) } else { Ok(integer(count as i64)) })
    }
}

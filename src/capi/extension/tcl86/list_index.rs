//! Indexes such as `end-1`, which an extension for Tcl 8.6 reads through a private function.

use crate::export::export;
use crate::runtime::Out;
use crate::syntax::TclError;
use crate::syntax::list::leading_space;
use crate::value::{InterpArg, Obj, number};
use std::ffi::c_int;

/// Stores the index that an object stands for, where `end` is `endValue`. `interp` may be NULL.
#[export(Standalone)]
pub extern "C" fn TclGetIntForIndex(
    interp: InterpArg,
    objPtr: &Obj,
    endValue: c_int,
    indexPtr: Out<c_int>,
) -> c_int {
    let index = number::int(objPtr).ok().or_else(|| computed(objPtr.text(), endValue));
    interp.status(index.map(|index| indexPtr.set(index)).ok_or_else(|| bad_index(objPtr.text())))
}

/// The value of `end`, or of a sum or a difference, which wraps.
fn computed(text: &[u8], end: c_int) -> Option<c_int> {
    let integer = |text| number::int(&Obj::from_text(text)).ok();
    let (first, rest) = match text {
        b"e" | b"en" | b"end" => return Some(end),
        [b'e', b'n', b'd', rest @ ..] => (end, rest),
        _ => {
            let text = &text[leading_space(text)..];
            let last = text.windows(2).position(|pair| matches!(pair[1], b'+' | b'-'))?;
            let (first, rest) = text.split_at(last + 1);
            (integer(first).filter(|_| leading_space(&first[last..]) == 0)?, rest)
        }
    };
    match rest {
        [_, second @ ..] if leading_space(second) > 0 => None,
        [b'+', second @ ..] => Some(first.wrapping_add(integer(second)?)),
        [b'-', second @ ..] => Some(first.wrapping_sub(integer(second)?)),
        _ => None,
    }
}

fn bad_index(text: &[u8]) -> TclError {
    let number = text.strip_prefix(b"end-").unwrap_or(text).trim_ascii();
    let unsigned = if let [b'+' | b'-', rest @ ..] = number { rest } else { number };
    let looks_octal = match unsigned {
        [b'0', b'o' | b'O', digits @ ..] | [b'0', digits @ ..] => {
            digits.iter().all(u8::is_ascii_digit)
        }
        _ => false,
    };
    let hint: &[u8] = if looks_octal { b" (looks like invalid octal number)" } else { b"" };
    let rule = b"\": must be integer?[+-]integer? or end?[+-]integer?";
    TclError::new([b"bad index \"", text, rule, hint].concat(), "TCL VALUE INDEX")
}

//! `regsub -all` of one literal by another, for which the host compiles no pattern either.

use super::edited::Edited;
use super::options::Options;
use super::{AN_ERROR, Answer, Call, NoResult, command, decline, integer};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::hosted::{FastPath, LAST_86};
use crate::hosted::{host, views};
use crate::value::{Obj, Owned};
use std::ptr;

pub static FAST_PATH: FastPath = FastPath {
    name: "regsub",
    takes: "`-all` with a pattern and a replacement that are both literal",
    leaves: "other options; a call that is all literal but for its text and has no variable, \
        which is compiled",
    // Older hosts have not been tried.
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/regsub.tcl"],
    command: command!(c"::regsub" => run),
    ..FastPath::usual()
};

/// # Safety
/// No view of the words or their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    let is = |word: &Obj, option: &[u8]| word.cached_text() == Some(option);
    let (option_count, operands) = match call.words {
        [_, all, end, rest @ ..] if is(all, b"-all") && is(end, b"--") => (2, rest),
        [_, all, rest @ ..]
            if is(all, b"-all") && rest.first().is_some_and(|it| !it.text().starts_with(b"-")) =>
        {
            (1, rest)
        }
        _ => return decline("other options than just -all"),
    };
    let (&[pattern, subject, replacement], variable @ ([] | [_])) =
        operands.split_first_chunk().ok_or(AN_ERROR)?
    else {
        return decline(AN_ERROR);
    };
    let is_special = |&byte: &u8| {
        matches!(
            byte,
            b'*' | b'+'
                | b'?'
                | b'{'
                | b'}'
                | b'('
                | b')'
                | b'['
                | b']'
                | b'.'
                | b'\\'
                | b'|'
                | b'^'
                | b'$'
                | 0
        )
    };
    if pattern.cached_text().is_none_or(|text| text.is_empty() || text.iter().any(is_special)) {
        return decline("a pattern that is not literal");
    }
    if memchr::memchr3(b'&', b'\\', 0, replacement.text()).is_some() {
        return decline("a replacement that is not literal");
    }
    let mut options = Options::new(&call.words[1..=option_count]);
    while options.next_of(&["-all", "--"])?.is_some() {}
    // SAFETY: the views are taken after the options are converted, and end before a trace can run.
    // The call holds the three words, which become strings and stay so.
    unsafe {
        options.convert(call, 3)?;
        let [key, source, value] = [pattern, subject, replacement].map(|word| views::units(word));
        // The host takes the zero after the subject for a NUL of the pattern.
        if key.contains(&0) {
            return decline("a NUL");
        }
        let mut edited = Edited::new(source);
        let count = edited.replace_all(key, value);
        let result = if count == 0 { Owned::new(subject) } else { edited.finish() };
        let [name] = variable else { return Ok(result) };
        let (name, value) = (name.as_ptr(), result.as_ptr());
        let stored =
            host::Tcl_ObjSetVar2(call.interp, name, ptr::null_mut(), value, TCL_LEAVE_ERR_MSG);
        if stored.is_null() { Err(NoResult::Failed) } else { Ok(integer(count as i64)) }
    }
}

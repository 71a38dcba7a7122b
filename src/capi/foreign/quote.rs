//! Merging and quoting.

use super::arguments::items;
use super::{Buffer, Failure, input, output, report};
use crate::abi::foreign::{TclVal_Error, TclVal_String};
use crate::syntax::Sink;
use crate::syntax::list::{self, Position, Quoting, Shape};
use std::ffi::{c_char, c_int};

/// Makes Tcl's canonical list of the elements, which is also a command with them as its words. The
/// caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `elements` points to `count` valid strings. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Merge(
    elements: *const TclVal_String,
    count: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { join(elements, count, list::quote_into, resultPtr, errorPtr) }
}

/// Like `TclVal_Merge`, but writes control characters as backslash sequences. The one line that
/// results survives a script file or a channel, where Tcl turns CR into LF and may stop at Ctrl-Z.
///
/// # Safety
/// `elements` points to `count` valid strings. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_MergeLine(
    elements: *const TclVal_String,
    count: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { join(elements, count, quote_printably, resultPtr, errorPtr) }
}

/// Quotes a value as one word, which is safe anywhere in a list or a command. The caller frees
/// `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Quote(
    bytes: *const c_char,
    length: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the one string is valid by the contract, which is otherwise the same.
    unsafe { TclVal_Merge(&TclVal_String { bytes, length }, 1, resultPtr, errorPtr) }
}

/// Puts a value in braces, or returns `TCLVAL_UNBRACEABLE` if Tcl would not read it back unchanged.
/// The caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_QuoteBraces(
    bytes: *const c_char,
    length: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: each pointer is used as the contract allows.
    unsafe {
        report(errorPtr, || {
            let (value, result) = (input(bytes, length)?, output(resultPtr)?);
            if Shape::of(value).quoting == Quoting::Escapes {
                return Err(why_unbraceable(value));
            }
            let mut buffer = Buffer::with_room(value.len() + 2)?;
            Quoting::Braces.write(value, Position::First, &mut buffer);
            result.write(buffer.finish()?);
            Ok(())
        })
    }
}

/// Writes the elements with `quote`, and spaces between them.
///
/// # Safety
/// As for [`TclVal_Merge`].
unsafe fn join(
    elements: *const TclVal_String,
    count: usize,
    quote: fn(&[u8], Position, &mut Buffer),
    result: *mut TclVal_String,
    error: *mut TclVal_Error,
) -> c_int {
    // SAFETY: each pointer is used as the contract allows. The result is written after the last
    // use of the elements, since it may be one of them.
    unsafe {
        report(error, || {
            output(result)?;
            let elements = items(elements, count)?;
            let room = elements.iter().try_fold(0, |room: usize, element| {
                input(element.bytes, element.length)
                    .map(|value| room.saturating_add(value.len() + 3))
            })?;
            let mut buffer = Buffer::with_room(room)?;
            let mut position = Position::First;
            for element in elements {
                if position == Position::Later {
                    buffer.push_byte(b' ');
                }
                quote(input(element.bytes, element.length)?, position, &mut buffer);
                position = Position::Later;
            }
            result.write(buffer.finish()?);
            Ok(())
        })
    }
}

fn quote_printably(value: &[u8], position: Position, out: &mut Buffer) {
    if value.iter().any(u8::is_ascii_control) {
        Quoting::Escapes.write(value, position, &mut OctalControls(out));
    } else {
        list::quote_into(value, position, out);
    }
}

/// Passes bytes on, with control characters in octal: three digits cannot run on into the next byte.
struct OctalControls<'a>(&'a mut Buffer);

impl Sink for OctalControls<'_> {
    fn extend_from(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte.is_ascii_control() {
                let digit = |shift: u8| b'0' + (byte >> shift & 7);
                self.0.extend_from(&[b'\\', digit(6), digit(3), digit(0)]);
            } else {
                self.0.push_byte(byte);
            }
        }
    }
}

/// Finds the byte to blame in a value that braces cannot hold.
#[cold]
fn why_unbraceable(value: &[u8]) -> Failure {
    let failure = |message, offset| Failure::Unbraceable { message, offset };
    let (mut depth, mut outermost) = (0_usize, 0);
    let mut bytes = value.iter().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match (byte, depth) {
            (b'\\', _) => match bytes.next() {
                None => return failure("braces cannot hold a final backslash", offset),
                Some((_, b'\n')) => return failure("braces cannot hold backslash-newline", offset),
                Some(_) => {}
            },
            (b'{', 0) => (depth, outermost) = (1, offset),
            (b'{', _) => depth += 1,
            (b'}', 0) => return failure("braces cannot hold an unmatched close brace", offset),
            (b'}', _) => depth -= 1,
            _ => {}
        }
    }
    failure("braces cannot hold an unmatched open brace", outermost)
}

//! Merging and quoting.

use super::arguments::items;
use super::{Buffer, Failure, dialect_of, input, output, report};
use crate::abi::foreign::{TclVal_Error, TclVal_String};
use crate::runtime::MaybeOut;
use crate::syntax::Sink;
use crate::syntax::list::{self, Position, Quoting, Shape};
use std::ffi::{c_char, c_int};

/// Makes Tcl's canonical list of the elements, which is also a command with them as its words. The
/// caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `elements` points to `count` valid strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Merge(
    elements: *const TclVal_String,
    count: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `elements` holds `count` valid strings.
    report(errorPtr, || unsafe { join(elements, count, &list::quote_into, resultPtr) })
}

/// Like `TclVal_Merge`, but makes one line of printable ASCII, with backslash sequences for the
/// rest. It survives a script file or a channel, whatever their encoding and line ends.
///
/// # Safety
/// `elements` points to `count` valid strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_MergeLine(
    dialect: c_int,
    elements: *const TclVal_String,
    count: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    report(errorPtr, || {
        let dialect = Some(dialect_of(dialect)?);
        let quote =
            |value: &[u8], at, out: &mut Buffer| list::quote_for_line(value, at, dialect, out);
        // SAFETY: `elements` holds `count` valid strings.
        unsafe { join(elements, count, &quote, resultPtr) }
    })
}

/// Like `TclVal_MergeLine`, but makes a command that means the same to Tcl 8.6 and 9. It spells a
/// character past U+FFFF with a call of `encoding`, so it is for evaluating and not for splitting.
///
/// # Safety
/// `words` points to `count` valid strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_MergeCommand(
    words: *const TclVal_String,
    count: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    let quote = |word: &[u8], at, out: &mut Buffer| list::quote_for_line(word, at, None, out);
    // SAFETY: `words` holds `count` valid strings.
    report(errorPtr, || unsafe { join(words, count, &quote, resultPtr) })
}

/// Quotes a value as one word, which is safe anywhere in a list or a command. The caller frees
/// `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Quote(
    bytes: *const c_char,
    length: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: this is an array of one string, of `length` bytes.
    unsafe { TclVal_Merge(&TclVal_String { bytes, length }, 1, resultPtr, errorPtr) }
}

/// Puts a value in braces, or returns `TCLVAL_UNBRACEABLE` if Tcl would not read it back unchanged.
/// The caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_QuoteBraces(
    bytes: *const c_char,
    length: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `bytes` holds `length` bytes, which are only read.
    let value = unsafe { input(bytes, length) };
    report(errorPtr, || {
        let (value, result) = (value?, output(resultPtr)?);
        if Shape::of(value).quoting == Quoting::Escapes {
            return Err(why_unbraceable(value));
        }
        let mut buffer = Buffer::with_room(value.len() + 2)?;
        Quoting::Braces.write(value, Position::First, &mut buffer);
        result.set(buffer.finish()?);
        Ok(())
    })
}

/// Writes the elements with `quote`, and spaces between them.
///
/// # Safety
/// As for [`TclVal_Merge`].
unsafe fn join(
    elements: *const TclVal_String,
    count: usize,
    quote: &dyn Fn(&[u8], Position, &mut Buffer),
    result: MaybeOut<TclVal_String>,
) -> Result<(), Failure> {
    // SAFETY: the result may be one of the elements, but is written after their last use.
    let elements = unsafe { items(elements, count) }?;
    // SAFETY: each element holds as many bytes as it says.
    let values = elements.iter().map(|element| unsafe { input(element.bytes, element.length) });
    let room = values.clone().try_fold(0, |room: usize, value| {
        value.map(|value| room.saturating_add(value.len() + 3))
    })?;
    let mut buffer = Buffer::with_room(room)?;
    let mut position = Position::First;
    for value in values {
        if position == Position::Later {
            buffer.push_byte(b' ');
        }
        quote(value?, position, &mut buffer);
        position = Position::Later;
    }
    output(result)?.set(buffer.finish()?);
    Ok(())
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

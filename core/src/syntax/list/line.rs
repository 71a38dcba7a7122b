//! Writing values in printable ASCII, for a line of a script file.
//!
//! On its way through a file or a channel Tcl applies an encoding, turns CR into LF and may stop at
//! Ctrl-Z. The canonical form leaves such bytes raw; here they become backslash sequences.

use super::{Position, Quoting, is_space, quote_into};
use crate::scan::Sink;
use crate::syntax::{Dialect, escape, utf};

/// How characters past U+FFFF start, where a line is for both dialects. Their bytes and `]` follow.
const WIDE_CALL: &[u8] = b"[::encoding convertfrom utf-8 ";

/// Appends `value` to `out` as one word of printable ASCII.
///
/// With a dialect, the word is also a list element. With none it means the same to Tcl 8.6 and 9.
/// They share no backslash sequence for a character past U+FFFF, so that takes a call of `encoding`.
///
/// ```
/// use tclval::syntax::Dialect;
/// use tclval::syntax::list::{Position, quote_for_line};
///
/// let word = |dialect| {
///     let mut word = Vec::new();
///     quote_for_line("é😀".as_bytes(), Position::First, dialect, &mut word);
///     word
/// };
/// assert_eq!(word(Some(Dialect::Tcl86)), br"\u00e9\ud83d\ude00");
/// assert_eq!(word(Some(Dialect::Tcl9)), br"\u00e9\U0001f600");
/// assert_eq!(word(None), br"\u00e9[::encoding convertfrom utf-8 \xf0\x9f\x98\x80]");
/// ```
pub fn quote_for_line(
    value: &[u8],
    position: Position,
    dialect: Option<Dialect>,
    out: &mut impl Sink,
) {
    if value.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        quote_into(value, position, out);
    } else {
        escape_for_line(value, position, dialect, out);
    }
}

/// Like [`quote_for_line`], but never with braces, so that `text` can be part of a word.
pub(in crate::syntax) fn escape_for_line(
    text: &[u8],
    mut position: Position,
    dialect: Option<Dialect>,
    out: &mut impl Sink,
) {
    for run in text.chunk_by(|a, b| is_plain(*a) == is_plain(*b)) {
        match dialect {
            _ if is_plain(run[0]) => Quoting::Escapes.write(run, position, out),
            Some(Dialect::Tcl86) => utf::units(run).for_each(|unit| write_code(unit.into(), out)),
            Some(Dialect::Tcl9) => utf::code_points(run).for_each(|code| write_code(code, out)),
            None => write_for_both(run, out),
        }
        position = Position::Later;
    }
}

/// Whether a byte can be written without a numeric backslash sequence.
fn is_plain(byte: u8) -> bool {
    byte.is_ascii_graphic() || is_space(byte)
}

fn write_for_both(run: &[u8], out: &mut impl Sink) {
    let is_wide = |code: &u32| *code > 0xFFFF;
    let mut codes = utf::code_points(run).peekable();
    while let Some(code) = codes.peek() {
        if is_wide(code) {
            out.extend_from(WIDE_CALL);
            while let Some(code) = codes.next_if(is_wide) {
                for &byte in utf::encode(code, Dialect::Tcl9).iter() {
                    write_sequence(b'x', 2, byte.into(), out);
                }
            }
            out.push_byte(b']');
        }
        while let Some(code) = codes.next_if(|code| !is_wide(code)) {
            write_code(code, out);
        }
    }
}

/// The characters for which [`quote_for_line`] writes exactly this command substitution, if any.
pub(in crate::syntax) fn characters_of_call(call: &[u8]) -> Option<Vec<u8>> {
    let sequences = call.strip_prefix(WIDE_CALL)?.strip_suffix(b"]")?;
    let bytes = escape::substitute(sequences, Dialect::Tcl9);
    let characters: Vec<u8> = utf::code_points(&bytes).map(|code| code as u8).collect();
    let mut written = Vec::new();
    write_for_both(&characters, &mut written);
    (written == call).then_some(characters)
}

fn write_code(code: u32, out: &mut impl Sink) {
    let (letter, digits) = if code > 0xFFFF { (b'U', 8) } else { (b'u', 4) };
    write_sequence(letter, digits, code, out);
}

/// `digits` is the most that the sequence can have, so that it cannot run on into the next byte.
fn write_sequence(letter: u8, digits: u32, code: u32, out: &mut impl Sink) {
    out.extend_from(&[b'\\', letter]);
    for place in (0..digits).rev() {
        out.push_byte(b"0123456789abcdef"[(code >> (4 * place) & 0xF) as usize]);
    }
}

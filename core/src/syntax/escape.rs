//! Backslash sequences, by TIP 388. Lists and scripts share them.
//!
//! ```
//! use tclval::syntax::{Dialect, escape};
//!
//! assert_eq!(escape::substitute(br"a\x41\n\[", Dialect::Tcl86), b"aA\n[");
//! assert_eq!(escape::substitute(br"\U1F600", Dialect::Tcl86), "\u{FFFD}".as_bytes());
//! assert_eq!(escape::substitute(br"\U1F600", Dialect::Tcl9), "😀".as_bytes());
//! ```

use super::Dialect;
use super::utf::{self, Encoded, Input};
use crate::scan::{BLOCK, Backslashes, Block, ByteSet, Isa, Sink, with_isa};

/// One backslash sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Escape {
    /// The length of the sequence, with its backslash.
    pub len: usize,
    /// What it stands for.
    pub value: Encoded,
}

/// Reads the sequence at the start of `text`, whose first byte is taken to be a backslash.
pub fn decode(text: impl Input, dialect: Dialect) -> Escape {
    let (code, len) = match text.byte(1) {
        0 => (b'\\'.into(), 1),
        b'a' => (0x07, 2),
        b'b' => (0x08, 2),
        b'f' => (0x0C, 2),
        b'n' => (0x0A, 2),
        b'r' => (0x0D, 2),
        b't' => (0x09, 2),
        b'v' => (0x0B, 2),
        b'x' => hexadecimal(text, 2),
        b'u' => hexadecimal(text, 4),
        b'U' => hexadecimal(text, 8),
        b'0'..=b'7' => number(text, 1, 3, 8, 0xFF),
        b'\n' => (b' '.into(), 2 + leading_blanks(text.skip(2))),
        _ => {
            let (code, len) = match dialect {
                Dialect::Tcl86 => utf::decode_pair(text.skip(1)),
                Dialect::Tcl9 => utf::decode_code_point(text.skip(1)),
            };
            (code, 1 + len)
        }
    };
    Escape { len, value: utf::encode(code, dialect) }
}

/// The number of spaces and tabs at the start of `text`: a backslash-newline swallows them.
pub(crate) fn leading_blanks(text: impl Input) -> usize {
    (0..).take_while(|&i| matches!(text.byte(i), b' ' | b'\t')).count()
}

fn hexadecimal(text: impl Input, most_digits: usize) -> (u32, usize) {
    match number(text, 2, most_digits, 16, 0x10_FFFF) {
        // With no digit, the letter stands for itself.
        (_, 2) => (text.byte(1).into(), 2),
        found => found,
    }
}

/// Reads digits from `start` on while the value stays within `largest`; gives it and their end.
fn number(text: impl Input, start: usize, most: usize, radix: u32, largest: u32) -> (u32, usize) {
    let (mut value, mut end) = (0, start);
    while end < start + most && value <= largest / radix {
        let Some(digit) = char::from(text.byte(end)).to_digit(radix) else { break };
        value = value * radix + digit;
        end += 1;
    }
    (value, end)
}

/// Replaces every backslash sequence in `text`.
pub fn substitute(text: &[u8], dialect: Dialect) -> Vec<u8> {
    let mut value = Vec::with_capacity(text.len());
    substitute_into(text, dialect, &mut value);
    value
}

/// Appends `text` to `out` with every backslash sequence replaced.
///
/// In Tcl 8.6 the result is never longer than `text`. In Tcl 9 it can be half as long again, since a
/// backslash and a stray byte may stand for a 3-byte character.
#[inline(never)]
pub fn substitute_into(text: &[u8], dialect: Dialect, out: &mut dyn Sink) {
    with_isa!(|isa| substitute_with(isa, text, dialect, out))
}

/// What list quoting puts a backslash before, where the backslash simply goes away again.
const SELF_ESCAPING: ByteSet = ByteSet::new(b"{}[]$;\"\\ #");

#[inline(always)]
#[doc(hidden)]
pub fn substitute_with<I: Isa>(
    isa: I,
    text: &[u8],
    dialect: Dialect,
    out: &mut (impl Sink + ?Sized),
) {
    isa.step(
        #[inline(always)]
        || {
            let mut rest = text;
            while !rest.is_empty() {
                let block = Block::load(isa, rest);
                let len = rest.len().min(BLOCK);
                let mut backslashes = Backslashes::default();
                let hidden = backslashes.hidden(block.equal(b'\\'));
                // A sequence that the block cuts in two is left for the next one.
                let whole = len - usize::from(backslashes.hides_next());
                if hidden & !block.any_of(&SELF_ESCAPING) == 0 {
                    block.write_without(whole, hidden >> 1, out);
                    rest = &rest[whole..];
                } else {
                    rest = substitute_one_by_one(rest, whole, dialect, out);
                }
            }
        },
    )
}

/// Substitutes the sequences that start in the first `len` bytes, and gives the text after them.
#[inline(never)]
fn substitute_one_by_one<'a>(
    text: &'a [u8],
    len: usize,
    dialect: Dialect,
    out: &mut (impl Sink + ?Sized),
) -> &'a [u8] {
    let mut at = 0;
    while at < len {
        if text[at] != b'\\' {
            out.push_byte(text[at]);
            at += 1;
            continue;
        }
        let mut escape = decode(&text[at..], dialect);
        if dialect == Dialect::Tcl86 && escape.value.len() > escape.len {
            // Only a cut-off 4-byte character does this. Callers size their buffers by the input,
            // so its first byte is read as Latin-1, like any other stray byte.
            escape.value = utf::encode(text[at + 1].into(), dialect);
        }
        out.extend_from(&escape.value);
        at += escape.len;
    }
    &text[at..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::for_each_isa;
    use crate::testing::{seeded, text_of};
    use proptest::prelude::*;

    const SIMPLE: &[&[u8]] = &[b"a", b"word", br"\\", br"\{", br"\ ", b" "];
    const OTHER: &[&[u8]] = &[b"\\", b"\n", b"\0", b"x4", b"7", b"\xf0\x9f\x98", b"\x80", b" "];

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn blocks_substitute_as_the_decoder_does(
            parts in [text_of(SIMPLE, 70), text_of(OTHER, 5), text_of(SIMPLE, 3)],
        ) {
            let text = parts.concat();
            let mut expected = vec![];
            substitute_one_by_one(&text, text.len(), Dialect::Tcl86, &mut expected);
            assert!(expected.len() <= text.len());
            for_each_isa!(|isa| {
                let mut value = vec![];
                substitute_with(isa, &text, Dialect::Tcl86, &mut value);
                assert_eq!(value, expected);
            });
        }
    }
}

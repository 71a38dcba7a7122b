//! Tcl 9's strings: sequences of symbols, each with a code from 0 to `0x10FFFF`.
//!
//! Any bytes spell a string, and some symbols have two spellings: NUL is `00` or `C0 80`, and a byte
//! that is not part of a valid sequence stands for its character in Windows-1252. No operation here
//! can tell them apart. Results use the *canonical* spelling, which is UTF-8 with `C0 80` for NUL
//! and three bytes for each surrogate, so results are equal strings only if they are equal bytes.
//!
//! ```
//! use std::cmp::Ordering;
//! use tclval::syntax::symbols;
//!
//! let text = "a😀é".as_bytes();
//! assert_eq!(symbols::length(text), 3);
//! assert_eq!(symbols::index(text, 1), Some(0x1F600));
//! assert_eq!(symbols::range(text, 1..3).unwrap(), "😀é".as_bytes());
//! assert_eq!(symbols::compare(b"caf\xe9", "café".as_bytes()), Ordering::Equal);
//! ```

use std::cmp::Ordering;
use std::iter;
use std::ops::Range;

use super::{Dialect, utf};
use crate::scan::Sink;

/// The code of each symbol of `text`.
pub fn codes(text: &[u8]) -> impl Iterator<Item = u32> + Clone {
    utf::code_points(text)
}

/// The number of symbols in `text`.
#[must_use]
pub fn length(text: &[u8]) -> usize {
    utf::count(text, Dialect::Tcl9)
}

/// The code of the symbol at `index`, if `text` has one there.
#[must_use]
pub fn index(text: &[u8], index: usize) -> Option<u32> {
    codes(skip(text, index)?).next()
}

/// The symbols of `text` at the indexes `span`, unless `span` is reversed or passes the end.
#[must_use]
pub fn range(text: &[u8], span: Range<usize>) -> Option<Vec<u8>> {
    slice(text, span).map(canonical)
}

/// Like [`range`], but borrows the symbols as `text` spells them.
#[must_use]
pub fn slice(text: &[u8], span: Range<usize>) -> Option<&[u8]> {
    let from_start = skip(text, span.start)?;
    let from_end = skip(from_start, span.end.checked_sub(span.start)?)?;
    Some(&from_start[..from_start.len() - from_end.len()])
}

/// The symbols of `first` and then those of `second`. Unlike joining bytes, this never fuses two.
///
/// ```
/// use tclval::syntax::symbols;
///
/// // Joined as bytes, these would be the one symbol é.
/// assert_eq!(symbols::concat(b"\xc3", b"\xa9"), "Ã©".as_bytes());
/// ```
#[must_use]
pub fn concat(first: &[u8], second: &[u8]) -> Vec<u8> {
    let mut joined = Vec::with_capacity(first.len() + second.len());
    canonical_into(first, &mut joined);
    canonical_into(second, &mut joined);
    joined
}

/// Orders strings by the codes of their symbols. A string comes before those that it starts.
#[must_use]
pub fn compare(first: &[u8], second: &[u8]) -> Ordering {
    // Bytes that agree can be passed over, up to the last one that is sure to start a symbol.
    let agreed = iter::zip(first, second).take_while(|(a, b)| a == b).count();
    let start = first[..agreed].iter().rposition(|&byte| !utf::is_continuation(byte)).unwrap_or(0);
    codes(&first[start..]).cmp(codes(&second[start..]))
}

/// The canonical spelling of `text`.
#[must_use]
pub fn canonical(text: &[u8]) -> Vec<u8> {
    concat(text, b"")
}

/// Appends the canonical spelling of `text` to `out`. It is at most three times as long.
pub fn canonical_into(text: &[u8], out: &mut impl Sink) {
    let (mut copied, mut at) = (0, 0);
    while let Some(plain) = text[at..].iter().position(|&byte| byte == 0 || !byte.is_ascii()) {
        at += plain;
        let (code, len) = utf::decode_code_point(&text[at..]);
        // Each sequence of several bytes is canonical already.
        if len == 1 {
            out.extend_from(&text[copied..at]);
            out.extend_from(&utf::encode(code, Dialect::Tcl9));
            copied = at + 1;
        }
        at += len;
    }
    out.extend_from(&text[copied..]);
}

/// What follows the first `count` symbols of `text`, if it has that many.
fn skip(mut text: &[u8], mut count: usize) -> Option<&[u8]> {
    while count > 0 {
        // `count` bytes hold no more than `count` symbols, so all but their last, which may be cut,
        // can be counted in bulk. After three continuation bytes, a fourth is a symbol of its own.
        let bytes = text.get(..count)?;
        let tail = bytes.iter().rev().take(4).position(|&byte| !utf::is_continuation(byte));
        let (symbols, len) = match count - 1 - tail.unwrap_or(0) {
            0 => (1, utf::decode_code_point(text).1),
            len => (length(&text[..len]), len),
        };
        count -= symbols;
        text = &text[len..];
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{seeded, text_of};

    /// Whole symbols in both spellings, and the halves of some.
    const PIECES: &[&[u8]] = &[
        b"a",
        b"plain",
        b"\0",
        b"\xc0\x80",
        b"\x01",
        b"\xc0",
        b"\x80",
        b"\xe2\x82\xac",
        b"\xe9",
        b"\xc3\xa9",
        b"\xc3",
        b"\xa9",
        b"\xef\xbf\xbf",
        b"\xf0\x9f\x98\x80",
        b"\xf0\x9f",
        b"\x98",
        b"\xed\xa0\xbd",
        b"\xed\xb8\x80",
        b"\xf4\x8f\xbf\xbf",
        b"\xf4\x90",
    ];

    fn array(text: &[u8]) -> Vec<u32> {
        codes(text).collect()
    }

    proptest! {
        #![proptest_config(seeded(1500))]

        #[test]
        fn concatenation_keeps_each_symbol(s in text_of(PIECES, 5), t in text_of(PIECES, 5)) {
            let joined = concat(&s, &t);
            assert_eq!(length(&joined), length(&s) + length(&t));
            assert_eq!(array(&joined), [array(&s), array(&t)].concat());
        }

        #[test]
        fn indexes_and_ranges_are_an_array_s(s in text_of(PIECES, 30), i in 0..40usize, j in 0..40usize) {
            let symbols = array(&s);
            assert_eq!(index(&s, i), symbols.get(i).copied());
            assert_eq!(range(&s, i..j).map(|part| array(&part)).as_deref(), symbols.get(i..j));
            if let (Some(head), Some(tail)) = (range(&s, 0..i), range(&s, i..symbols.len())) {
                assert_eq!(concat(&head, &tail), canonical(&s));
            }
        }

        #[test]
        fn the_order_is_total_and_by_code(
            stem in text_of(PIECES, 3),
            ends in [text_of(PIECES, 2), text_of(PIECES, 2), text_of(PIECES, 2)],
        ) {
            let [s, t, u] = ends.map(|end| [&stem[..], &end].concat());
            assert_eq!(compare(&s, &t), array(&s).cmp(&array(&t)));
            assert_eq!(compare(&s, &t), compare(&t, &s).reverse());
            assert!(compare(&s, &t).is_gt() || compare(&t, &u).is_gt() || compare(&s, &u).is_le());
            assert_eq!(compare(&s, &t).is_eq(), canonical(&s) == canonical(&t));
        }

        #[test]
        fn spelling_makes_no_difference(s in text_of(PIECES, 8), t in text_of(PIECES, 3), i in 0..9usize) {
            let respelled = canonical(&s);
            assert_eq!(length(&respelled), length(&s));
            assert_eq!(index(&respelled, i), index(&s, i));
            assert_eq!(range(&respelled, 0..i), range(&s, 0..i));
            assert_eq!(concat(&respelled, &t), concat(&s, &t));
            assert_eq!(compare(&respelled, &t), compare(&s, &t));
        }
    }
}

//! Lists and commands as `&str` and `String`.
//!
//! ```
//! use tclval::syntax::text;
//!
//! let list = text::join(["place_pin", "d[7]", "my net"]);
//! assert_eq!(list, "place_pin {d[7]} {my net}");
//! assert_eq!(text::split(&list)?, ["place_pin", "d[7]", "my net"]);
//! # Ok::<(), tclval::syntax::list::ListError>(())
//! ```

use super::list::{self, ListError, Quoting, Shape};
use super::tree::{Command, Word};
use super::{Dialect, escape, utf};
use std::borrow::Cow;

/// Quotes `value` as one word, which is safe anywhere in a list or a command.
///
/// ```
/// assert_eq!(tclval::syntax::text::quote("clk$1"), "{clk$1}");
/// ```
#[must_use]
pub fn quote(value: &str) -> String {
    quoted_text(list::quote(value.as_bytes()))
}

/// What stands around a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// `{a b}`
    Braces,
    /// `"a b"`
    Quotes,
}

/// Like [`quote`], but always in this `style`. It takes bytes, for the same reason as [`unescape`].
///
/// Quotes hold any value. Braces hold none with an unpaired brace, or with a backslash at the end
/// of a line.
///
/// ```
/// use tclval::syntax::text::{Style, quote_as};
///
/// assert_eq!(quote_as(b"d[7]", Style::Quotes).unwrap(), br#""d\[7\]""#);
/// assert_eq!(quote_as(b"10", Style::Braces).unwrap(), b"{10}");
/// assert_eq!(quote_as(b"}", Style::Braces), None);
/// ```
#[must_use]
pub fn quote_as(value: &[u8], style: Style) -> Option<Vec<u8>> {
    match style {
        Style::Braces => fits_in_braces(value).then(|| [b"{", value, b"}"].concat()),
        Style::Quotes => Some([&b"\""[..], &escaped_for_quotes(value), b"\""].concat()),
    }
}

pub(super) fn fits_in_braces(value: &[u8]) -> bool {
    Shape::of(value).quoting != Quoting::Escapes
}

/// What stands for `value` between quotes, in a command or a list. It disturbs no braces around it.
pub(super) fn escaped_for_quotes(value: &[u8]) -> Vec<u8> {
    let still_open = value.iter().try_fold(0usize, |open, byte| match byte {
        b'{' => Some(open + 1),
        b'}' => open.checked_sub(1),
        _ => Some(open),
    });
    let special: &[u8] = if still_open == Some(0) { br#"\"$[]"# } else { br#"\"$[]{}"# };
    let mut escaped = Vec::with_capacity(value.len());
    for byte in value {
        escaped.extend(special.contains(byte).then_some(b'\\'));
        escaped.push(*byte);
    }
    escaped
}

/// The canonical list of `values`.
pub fn join(values: impl IntoIterator<Item: AsRef<str>>) -> String {
    struct Bytes<T>(T);

    impl<T: AsRef<str>> AsRef<[u8]> for Bytes<T> {
        #[inline(always)]
        fn as_ref(&self) -> &[u8] {
            self.0.as_ref().as_bytes()
        }
    }

    quoted_text(list::merge(values.into_iter().map(Bytes)))
}

fn quoted_text(quoted: Vec<u8>) -> String {
    String::from_utf8(quoted).expect("quoting adds only ASCII, and only between characters")
}

/// One line of printable ASCII for a script file, which calls a command with exactly these words.
///
/// With no dialect it means the same to Tcl 8.6 and 9. For words that Tcl is to substitute, see
/// [`tree`](super::tree).
///
/// ```
/// let line = tclval::syntax::text::command(["puts", "5 µs\n"], None);
/// assert_eq!(line, r#"puts "5 \u00b5s\n""#);
/// ```
pub fn command(words: impl IntoIterator<Item: AsRef<str>>, dialect: Option<Dialect>) -> String {
    Command::new(words.into_iter().map(|word| Word::literal(word.as_ref()))).to_line(dialect)
}

/// The values of the elements of `list`. A sequence for half a surrogate pair gives U+FFFD.
///
/// ```
/// let values = tclval::syntax::text::split(r"{a b} \0 \ud83d\ude00 \U1F600")?;
/// assert_eq!(values, ["a b", "\0", "😀", "😀"]);
/// # Ok::<(), tclval::syntax::list::ListError>(())
/// ```
///
/// # Errors
/// If the text is not a list.
pub fn split(list: &str) -> Result<Vec<Cow<'_, str>>, ListError> {
    let mut values = Vec::new();
    list::for_each_element(list.as_bytes(), |element| {
        values.push(if element.literal {
            list[element.start..][..element.text.len()].into()
        } else {
            String::from_utf8(unescape(element.text))
                .unwrap_or_else(|error| decode(error.as_bytes()).into_owned())
                .into()
        });
    })
    .map_err(|error| error.in_text(list.as_bytes()))?;
    Ok(values)
}

/// Tcl's bytes as a string: `C0 80` is NUL, and a pair of surrogates is one character. A lone
/// surrogate becomes U+FFFD, and a stray byte is read as Tcl 9 reads it.
///
/// ```
/// assert_eq!(tclval::syntax::text::decode(b"\xc0\x80 \xed\xa0\xbd\xed\xb8\x80"), "\0 😀");
/// ```
#[must_use]
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let (mut text, mut rest) = (String::with_capacity(bytes.len()), bytes);
    while !rest.is_empty() {
        let (code, len) = match utf::decode_pair(rest) {
            pair @ (0x1_0000.., 6) => pair,
            _ => utf::decode_code_point(rest),
        };
        text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
        rest = &rest[len..];
    }
    text.into()
}

/// Replaces the backslash sequences in `text` with UTF-8, where [`escape::substitute`] gives Tcl's
/// own spellings: NUL is one byte, and two sequences for a surrogate pair are one character.
///
/// It takes and gives bytes for languages whose strings may hold surrogates. Those keep their three
/// bytes.
#[must_use]
pub fn unescape(text: &[u8]) -> Vec<u8> {
    let (mut value, mut rest) = (Vec::with_capacity(text.len()), text);
    while let Some(backslash) = memchr::memchr(b'\\', rest) {
        value.extend_from_slice(&rest[..backslash]);
        rest = unescape_first(&rest[backslash..], &mut value);
    }
    value.extend_from_slice(rest);
    value
}

/// Adds the character for the backslash at the start of `text` to `value`, and gives the rest.
pub(super) fn unescape_first<'a>(text: &'a [u8], value: &mut Vec<u8>) -> &'a [u8] {
    let (code, rest) = first_character(text);
    match code {
        0 => value.push(0),
        _ => value.extend_from_slice(&utf::encode(code, Dialect::Tcl9)),
    }
    rest
}

/// The character that the one or two sequences at the start of `text` stand for, and the rest.
fn first_character(text: &[u8]) -> (u32, &[u8]) {
    let (code, rest) = first_sequence(text);
    if let (high @ 0xD800..0xDC00, [b'\\', ..]) = (code, rest)
        && let (low @ 0xDC00..0xE000, after) = first_sequence(rest)
    {
        return (0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF), after);
    }
    (code, rest)
}

fn first_sequence(text: &[u8]) -> (u32, &[u8]) {
    // In Tcl's own spelling a zero byte would end the text.
    if let [_, 0, rest @ ..] = text {
        return (0, rest);
    }
    let escape = escape::decode(text, Dialect::Tcl9);
    (utf::decode_code_point(&*escape.value).0, &text[escape.len..])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    const VALUE: &str = r#"[a7u {}\[\]$;"\\#\n\r\x00\x1aé語😀]{0,12}"#;

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn splitting_undoes_joining(values in prop::collection::vec(VALUE, 0..6)) {
            assert_eq!(split(&join(&values)).unwrap(), values);
            for dialect in [Dialect::Tcl86, Dialect::Tcl9] {
                let line = command(&values, Some(dialect));
                assert!(line.bytes().all(|byte| matches!(byte, b' '..=b'~')));
                assert_eq!(split(&line).unwrap(), values);
            }
        }
    }

    #[test]
    fn what_a_string_cannot_hold_is_replaced() {
        assert_eq!(split(r"\ud83d \ude00\ud83d\n").unwrap(), ["\u{FFFD}", "\u{FFFD}\u{FFFD}\n"]);
        assert_eq!(decode(b"\xa9 \x80 \xf0\x9f\x98"), "© € ðŸ˜");
    }

    #[test]
    fn nul_is_a_character() {
        assert_eq!(split("a\\\0b").unwrap(), ["a\0b"]);
        let message = "list element in braces followed by \"b\0c\" instead of space";
        assert_eq!(split("{a}b\0c d").unwrap_err().to_string(), message);
    }
}

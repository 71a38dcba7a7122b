//! The rules of the grammar that contain no other rule. Each takes the script and an offset.

use std::ops::Range;

use memchr::{memchr, memchr_iter};

use super::{ErrorKind, Grammar, ParseError, braces};
use crate::syntax::Dialect;

/// A set of the byte classes below.
pub(super) type Classes = u8;

/// White space within a command.
pub(super) const SPACE: Classes = 1;
pub(super) const COMMAND_END: Classes = 1 << 1;
/// Starts a token of its own: a substitution, or a NUL, which Tcl also sets apart.
pub(super) const SPECIAL: Classes = 1 << 2;
pub(super) const QUOTE: Classes = 1 << 3;
pub(super) const CLOSE_BRACKET: Classes = 1 << 4;
const CLOSE_PAREN: Classes = 1 << 5;
/// What TIP 465 forbids in an array index.
const NOT_IN_INDEX: Classes = 1 << 6;
const NAME: Classes = 1 << 7;

static CLASSES: [Classes; 256] = {
    let mut table = [0; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = match byte {
            b' ' | b'\t' | 0x0b | 0x0c | b'\r' => SPACE,
            b'\n' | b';' => COMMAND_END,
            b'$' | b'[' | b'\\' | 0 => SPECIAL,
            b'"' => QUOTE | NOT_IN_INDEX,
            b']' => CLOSE_BRACKET,
            b')' => CLOSE_PAREN,
            b'(' | b'{' | b'}' => NOT_IN_INDEX,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => NAME,
            _ => 0,
        };
        byte += 1;
    }
    table
};

#[inline]
pub(super) fn is_in(classes: Classes, byte: u8) -> bool {
    CLASSES[usize::from(byte)] & classes != 0
}

/// The offset of the first byte from `at` on that fails `test`, or the end.
#[inline]
fn skip_while(script: &[u8], mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while script.get(at).is_some_and(|&byte| test(byte)) {
        at += 1;
    }
    at
}

/// Skips bytes that stand for themselves, up to a special one or one in `stop`.
#[inline(always)]
pub(super) fn skip_text(script: &[u8], at: usize, stop: Classes) -> usize {
    /// Most words end within so many bytes.
    const NEAR: usize = 32;
    let near = &script[..script.len().min(at.saturating_add(NEAR))];
    let end = skip_while(near, at, |byte| !is_in(stop | SPECIAL, byte));
    if end == at.wrapping_add(NEAR) { skip_long_text(script, end, stop) } else { end }
}

/// [`skip_text`], with one branch for eight bytes.
#[inline(never)]
fn skip_long_text(script: &[u8], at: usize, stop: Classes) -> usize {
    let classes = |bytes: &[u8; 8]| bytes.iter().fold(0, |all, &it| all | CLASSES[usize::from(it)]);
    let groups = script[at..].as_chunks().0.iter();
    let plain = groups.take_while(|group| classes(group) & (stop | SPECIAL) == 0).count();
    skip_while(script, at + 8 * plain, |byte| !is_in(stop | SPECIAL, byte))
}

/// Whether a backslash and a newline are at `at`.
#[inline]
pub(super) fn is_continuation(script: &[u8], at: usize) -> bool {
    script.get(at) == Some(&b'\\') && script.get(at + 1) == Some(&b'\n')
}

/// Whether `text` ends in a newline that a backslash hides.
#[inline]
pub(in crate::syntax) fn ends_in_continuation(text: &[u8]) -> bool {
    let [line @ .., b'\n'] = text else { return false };
    line.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

/// Skips the white space between words, of which a backslash and a newline are one kind.
#[inline]
pub(in crate::syntax) fn skip_space(script: &[u8], mut at: usize) -> usize {
    loop {
        at = skip_while(script, at, |byte| is_in(SPACE, byte));
        if !is_continuation(script, at) {
            return at;
        }
        at += 2;
    }
}

/// Skips what may come before a command: white space, blank lines and comments. Gives the offset
/// of the command and the span from the first comment to the last.
#[inline]
pub(super) fn skip_comments(script: &[u8], mut at: usize) -> (usize, Option<Range<usize>>) {
    let mut comments: Option<Range<usize>> = None;
    loop {
        at = skip_space(script, at);
        match script.get(at) {
            Some(b'\n') => at += 1,
            Some(b'#') => {
                let start = comments.map_or(at, |earlier| earlier.start);
                at = comment_end(script, at);
                comments = Some(start..at);
            }
            _ => return (at, comments),
        }
    }
}

/// Whether the `comments` that [`skip_comments`] found leave the next command unfinished.
#[inline]
pub(super) fn comments_spill(
    script: &[u8],
    comments: Option<Range<usize>>,
    grammar: Grammar,
) -> bool {
    grammar.comments_spill && comments.is_some_and(|span| ends_in_empty_line(&script[span]))
}

/// Whether the last of `comments` that has any text ends in a hidden newline.
fn ends_in_empty_line(comments: &[u8]) -> bool {
    if !memchr_iter(b'\\', comments).any(|at| is_continuation(comments, at)) {
        return false;
    }
    let (mut at, mut answer) = (0, false);
    while let Some(hash) = memchr(b'#', &comments[at..]) {
        let start = at + hash + 1;
        at = comment_end(comments, start);
        let text = match &comments[start..at] {
            continued if ends_in_continuation(continued) => continued,
            [text @ .., b'\n' | b'\\'] | text => text,
        };
        if !text.is_empty() {
            answer = ends_in_continuation(text);
        }
    }
    answer
}

/// A comment runs through the first newline that no backslash hides.
pub(in crate::syntax) fn comment_end(script: &[u8], mut at: usize) -> usize {
    while let Some(newline) = memchr(b'\n', &script[at..]) {
        let line = &script[at..=at + newline];
        at += line.len();
        if !ends_in_continuation(line) {
            return at;
        }
    }
    script.len()
}

/// Whether the word at `at` starts with the prefix `{*}`, rather than being just that.
#[inline]
pub(super) fn is_expansion(script: &[u8], at: usize) -> bool {
    matches!(script[at..], [b'{', b'*', b'}', next, ..] if !is_in(SPACE | COMMAND_END, next))
        && !is_continuation(script, at + 3)
}

/// Checks that a word which ends in a quote or a brace just before `at` does not go on.
#[inline]
pub(super) fn check_word_end(script: &[u8], at: usize, stop: Classes) -> Result<(), ParseError> {
    if script.get(at).is_none_or(|&byte| is_in(stop, byte)) || is_continuation(script, at) {
        return Ok(());
    }
    let quoted = script[at - 1] == b'"';
    let kind = if quoted { ErrorKind::ExtraAfterQuote } else { ErrorKind::ExtraAfterBrace };
    Err(ParseError::new(kind, at))
}

/// What a `$` turns out to start.
pub(super) enum Dollar {
    /// Nothing: it stands for itself.
    Literal,
    /// A variable with no index, which ends at `end`.
    Scalar { name: Range<usize>, end: usize },
    /// An array element, whose name ends at `paren`.
    Element { paren: usize },
}

/// Reads the name after the `$` at `at`.
#[inline(always)]
pub(super) fn dollar(script: &[u8], at: usize, dialect: Dialect) -> Result<Dollar, ParseError> {
    let start = at + 1;
    if script.get(start) == Some(&b'{') {
        let close = braced_name_end(script, start, dialect)
            .ok_or(ParseError::new(ErrorKind::MissingVariableBrace, start))?;
        return Ok(Dollar::Scalar { name: start + 1..close, end: close + 1 });
    }
    let end = bare_name_end(script, start);
    Ok(match script.get(end) {
        Some(b'(') => Dollar::Element { paren: end },
        _ if end == start => Dollar::Literal,
        _ => Dollar::Scalar { name: start..end, end },
    })
}

fn braced_name_end(script: &[u8], open: usize, dialect: Dialect) -> Option<usize> {
    match dialect {
        Dialect::Tcl86 => memchr(b'}', &script[open..]).map(|close| open + close),
        Dialect::Tcl9 => braces::matching(script, open, |_| ()),
    }
}

/// A bare name is made of ASCII letters, digits, underscores, and runs of two colons or more.
#[inline]
fn bare_name_end(script: &[u8], mut at: usize) -> usize {
    loop {
        at = skip_while(script, at, |byte| is_in(NAME, byte));
        if !script[at..].starts_with(b"::") {
            return at;
        }
        at = skip_while(script, at, |byte| byte == b':');
    }
}

/// The bytes that end an array index, rightly or not.
#[inline]
pub(super) fn index_stop(dialect: Dialect) -> Classes {
    match dialect {
        Dialect::Tcl86 => CLOSE_PAREN,
        Dialect::Tcl9 => CLOSE_PAREN | NOT_IN_INDEX,
    }
}

/// Checks that the index opened at `paren`, which stopped at `at`, is closed there.
#[inline]
pub(super) fn check_index_end(script: &[u8], paren: usize, at: usize) -> Result<(), ParseError> {
    match script.get(at) {
        Some(b')') => Ok(()),
        Some(_) => Err(ParseError::new(ErrorKind::InvalidIndex, paren)),
        None => Err(ParseError::new(ErrorKind::MissingParen, paren)),
    }
}

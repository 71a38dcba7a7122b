//! The patterns of `string match`.
//!
//! | in a pattern | matches |
//! | --- | --- |
//! | `*` | any run of characters |
//! | `?` | one character |
//! | `[a-fx]` | one character of the set, in which `\` and `^` are ordinary |
//! | `\x`, and any other character | that character |
//!
//! The stars cut a pattern into *segments*. The earliest place where a segment fits leaves the
//! most text for the others, so the matcher never returns to an earlier star, and needs no stack.
//! Time is linear unless a segment between or after stars holds a `?` or a set; at worst it is the
//! length of the pattern times that of the text.
//!
//! ```
//! use tclval::syntax::{Dialect::Tcl86, glob};
//!
//! assert!(glob::matches(b"*.[ch]", b"main.c", false, Tcl86));
//! assert!(glob::matches("É?".as_bytes(), "é😀".as_bytes(), true, Tcl86));
//! ```

use super::case::{self, Case, CodeTable};
use super::{Dialect, utf};
use crate::room;

const STAR: u32 = b'*' as u32;
const ANY: u32 = b'?' as u32;
const OPEN: u32 = b'[' as u32;
const CLOSE: u32 = b']' as u32;
const DASH: u32 = b'-' as u32;
const ESCAPE: u32 = b'\\' as u32;

/// After an attempt that fails this many characters in, a linear search repays its set-up.
const LONG_ATTEMPT: usize = 32;

/// A [`case::Table`]. The matcher's loops are faster for not having one inlined.
pub type Table = fn(u16, Case) -> u16;

/// Whether all of `text` matches `pattern`. If `ignores_case`, both are read in lower case.
///
/// ```
/// # use tclval::syntax::{Dialect, glob};
/// assert!(glob::matches("𐐀*".as_bytes(), "𐐨s".as_bytes(), true, Dialect::Tcl9));
/// assert!(!glob::matches("𐐀*".as_bytes(), "𐐨s".as_bytes(), true, Dialect::Tcl86));
/// ```
pub fn matches(pattern: &[u8], text: &[u8], ignores_case: bool, dialect: Dialect) -> bool {
    match dialect {
        Dialect::Tcl86 => matches_with(pattern, text, ignores_case.then_some(case::map)),
        Dialect::Tcl9 => matches_with_codes(
            CodePoints(pattern),
            CodePoints(text),
            ignores_case.then_some(case::map_code),
        ),
    }
}

/// Matches any kind of [`Text`]. Case is ignored if there is a `table` to lower it with.
#[inline]
pub fn matches_with<T: Text>(pattern: T, text: T, table: Option<Table>) -> bool {
    matches_with_codes(pattern, text, table.map(case::widened))
}

/// [`matches_with`] a table of code points.
#[inline(always)]
pub fn matches_with_codes<T: Text>(pattern: T, text: T, table: Option<impl CodeTable>) -> bool {
    let mut matcher = Matcher { table, forked: false };
    let mut outcome = matcher.attempt(pattern, text);
    while let Outcome::Star(pattern, text) = outcome {
        outcome = matcher.search(pattern, text);
    }
    matches!(outcome, Outcome::Matched)
}

/// The rest of a string, from some character on. Its length need not be known.
pub trait Text: Copy {
    /// The next character and what follows it.
    fn split_first(self) -> Option<(u32, Self)>;

    /// A number that grows along the string.
    fn position(self) -> usize;

    /// The text from the next occurrence of `character` on.
    #[inline]
    fn seek(mut self, character: u32) -> Option<Self> {
        loop {
            // The compiler unrolls this, and would not unroll the outer loop.
            for _ in 0..4 {
                match self.split_first()? {
                    (found, _) if found == character => return Some(self),
                    (_, rest) => self = rest,
                }
            }
        }
    }
}

/// Bytes, where a surrogate pair is one character however it is spelled.
impl Text for &[u8] {
    #[inline]
    fn split_first(self) -> Option<(u32, Self)> {
        let (character, len) = utf::decode_pair(self);
        Some((character, self.get(len..)?))
    }

    fn position(self) -> usize {
        usize::MAX - self.len()
    }
}

/// Bytes as Tcl 9 reads them.
#[derive(Clone, Copy)]
struct CodePoints<'a>(&'a [u8]);

impl Text for CodePoints<'_> {
    #[inline]
    fn split_first(self) -> Option<(u32, Self)> {
        let (character, len) = utf::decode_code_point(self.0);
        Some((character, Self(self.0.get(len..)?)))
    }

    fn position(self) -> usize {
        Text::position(self.0)
    }
}

/// The text from the next character that is `wanted` on.
#[inline(always)]
#[doc(hidden)]
pub fn seek_where<T: Text>(mut text: T, wanted: impl Fn(u32) -> bool) -> Option<T> {
    loop {
        let (character, rest) = text.split_first()?;
        if wanted(character) {
            return Some(text);
        }
        text = rest;
    }
}

/// What came of fitting a segment to the text.
enum Outcome<T> {
    /// The whole pattern has matched.
    Matched,
    /// The segment fits. Here are the pattern after the stars that follow it, and the text left.
    Star(T, T),
    /// The segment does not fit here, though this many characters did.
    Mismatch(usize),
    /// There is too little text.
    Exhausted,
}

struct Matcher<F> {
    table: Option<F>,
    /// Whether a set has been passed whose end depends on the text. Tcl ends a set at the first `]`
    /// after the member that matched, so `[ab-]c]` is a set and `c]` to an `a`, but all one set to
    /// a `b`, which is in the range `b-]`.
    forked: bool,
}

impl<F: CodeTable> Matcher<F> {
    #[inline(always)]
    fn fold(&self, character: u32) -> u32 {
        self.table.map_or(character, |table| case::map_code_with(character, Case::Lower, table))
    }

    /// Fits the segment that starts `pattern` to the start of `text`.
    #[inline(always)]
    fn attempt<T: Text>(&mut self, mut pattern: T, mut text: T) -> Outcome<T> {
        let mut fitted = 0;
        while let Some((token, rest)) = pattern.split_first() {
            if token == STAR {
                return after_star(rest, text);
            }
            let Some((found, after)) = text.split_first() else { return Outcome::Exhausted };
            let literal = |(wanted, rest)| {
                (wanted == found || self.fold(wanted) == self.fold(found)).then_some(rest)
            };
            let rest = match token {
                ANY => Some(rest),
                OPEN => self.after_set(rest, self.fold(found)),
                ESCAPE => rest.split_first().and_then(literal),
                _ => literal((token, rest)),
            };
            let Some(rest) = rest else { return Outcome::Mismatch(fitted) };
            (pattern, text, fitted) = (rest, after, fitted + 1);
        }
        if text.split_first().is_none() { Outcome::Matched } else { Outcome::Mismatch(fitted) }
    }

    /// The pattern after the set whose members start `pattern`, if `found` is among them.
    #[inline(always)]
    fn after_set<T: Text>(&mut self, mut pattern: T, found: u32) -> Option<T> {
        loop {
            let (first, rest) = pattern.split_first().filter(|&(first, _)| first != CLOSE)?;
            let first = self.fold(first);
            let mut last = first;
            pattern = rest;
            if let Some((DASH, rest)) = rest.split_first() {
                (last, pattern) = rest.split_first()?;
                last = self.fold(last);
                self.forked |= last == CLOSE;
            }
            if (first.min(last)..=first.max(last)).contains(&found) {
                break;
            }
        }
        // A set that is never closed takes the rest of the pattern.
        let mut previous = 0;
        while let Some((character, rest)) = pattern.split_first() {
            pattern = rest;
            if character == CLOSE {
                self.forked |= previous == DASH;
                break;
            }
            previous = character;
        }
        Some(pattern)
    }

    /// Fits the segment that starts `pattern` at the earliest place in `text`.
    #[inline(always)]
    fn search<T: Text>(&mut self, pattern: T, mut text: T) -> Outcome<T> {
        let first = pattern.split_first().map(|(first, _)| first);
        let range =
            if first == Some(OPEN) && self.table.is_none() { lone_range(pattern) } else { None };
        let first = first.filter(|first| !matches!(*first, ANY | OPEN | ESCAPE));
        let mut may_be_literal = true;
        self.forked = false;
        loop {
            let start = match first {
                None => match range {
                    Some((low, high)) => seek_where(text, |found| (low..=high).contains(&found)),
                    None => Some(text),
                },
                Some(first) if self.table.is_none() => text.seek(first),
                Some(first) => {
                    let first = self.fold(first);
                    seek_where(text, |found| self.fold(found) == first)
                }
            };
            let Some(start) = start else { return Outcome::Exhausted };
            let outcome = self.attempt(pattern, start);
            match outcome {
                Outcome::Matched => return outcome,
                _ if self.forked => return self.search_all_forks(pattern, start),
                Outcome::Mismatch(LONG_ATTEMPT..) if may_be_literal => {
                    match self.search_literal(pattern, start) {
                        Some(outcome) => return outcome,
                        None => may_be_literal = false,
                    }
                }
                Outcome::Mismatch(_) => {}
                Outcome::Star(..) | Outcome::Exhausted => return outcome,
            }
            let Some((_, rest)) = start.split_first() else { return Outcome::Exhausted };
            text = rest;
        }
    }

    /// [`Self::search`] by Knuth, Morris and Pratt's method, if the segment is all literal.
    #[cold]
    fn search_literal<T: Text>(&self, mut pattern: T, mut text: T) -> Option<Outcome<T>> {
        let mut needle = Vec::new();
        let past_star = loop {
            let (character, rest) = match pattern.split_first() {
                None => break None,
                Some((STAR, rest)) => break Some(rest),
                Some((ANY | OPEN, _)) => return None,
                Some((ESCAPE, rest)) => match rest.split_first() {
                    Some(escaped) => escaped,
                    None => return Some(Outcome::Exhausted),
                },
                Some(plain) => plain,
            };
            room::push(&mut needle, self.fold(character));
            pattern = rest;
        };

        // For each length, that of the longest shorter prefix which also ends the prefix so long.
        let mut borders = room::collect(std::iter::repeat_n(0, needle.len() + 1));
        let extend = |borders: &[usize], mut len: usize, character: u32| {
            while len > 0 && needle.get(len) != Some(&character) {
                len = borders[len];
            }
            len + usize::from(needle[len] == character)
        };
        for len in 1..needle.len() {
            borders[len + 1] = extend(&borders, borders[len], needle[len]);
        }

        let mut fitted = 0;
        while let Some((found, rest)) = text.split_first() {
            (fitted, text) = (extend(&borders, fitted, self.fold(found)), rest);
            if let Some(pattern) = past_star.filter(|_| fitted == needle.len()) {
                return Some(after_star(pattern, text));
            }
        }
        Some(if fitted == needle.len() { Outcome::Matched } else { Outcome::Exhausted })
    }

    /// Matches the whole rest of a pattern in which different texts reach different stars. Each
    /// star is tried once, in order, from the earliest place at which it was reached.
    #[cold]
    fn search_all_forks<T: Text>(&mut self, pattern: T, text: T) -> Outcome<T> {
        // The last is the first in the pattern.
        let mut stars = vec![(pattern, text)];
        while let Some((pattern, mut text)) = stars.pop() {
            while let Some((_, rest)) = text.split_first() {
                match self.attempt(pattern, text) {
                    Outcome::Matched => return Outcome::Matched,
                    Outcome::Star(pattern, text) => note_star(&mut stars, pattern, text),
                    Outcome::Mismatch(_) | Outcome::Exhausted => {}
                }
                text = rest;
            }
        }
        Outcome::Exhausted
    }
}

/// The ends of the range in the set that starts `pattern`, if that is all it has, as in `[0-9]`.
#[inline(always)]
fn lone_range<T: Text>(mut pattern: T) -> Option<(u32, u32)> {
    let mut next = || {
        let character;
        (character, pattern) = pattern.split_first()?;
        Some(character)
    };
    match [next()?, next()?, next()?, next()?, next()?] {
        [OPEN, first, DASH, last, CLOSE] if first != CLOSE && last != CLOSE => {
            Some((first.min(last), first.max(last)))
        }
        _ => None,
    }
}

/// Skips the stars that follow a star. Those that end the pattern match any text.
#[inline(always)]
fn after_star<T: Text>(pattern: T, text: T) -> Outcome<T> {
    seek_where(pattern, |token| token != STAR)
        .map_or(Outcome::Matched, |pattern| Outcome::Star(pattern, text))
}

fn note_star<T: Text>(stars: &mut Vec<(T, T)>, pattern: T, text: T) {
    match stars.binary_search_by(|(noted, _)| pattern.position().cmp(&noted.position())) {
        Ok(index) if text.position() < stars[index].1.position() => stars[index].1 = text,
        Ok(_) => {}
        Err(index) => stars.insert(index, (pattern, text)),
    }
}

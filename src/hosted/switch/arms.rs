//! Reading the words of a `switch`, and choosing its arm.

use crate::abi::Tcl_Interp;
use crate::hosted::{regexp, views};
use crate::runtime::exported::Tcl_StringCaseMatch;
use crate::syntax::utf::is_continuation;
use crate::value::Obj;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Exact,
    Glob,
    Regexp,
}

/// A call with no fault in its words.
pub struct Switch<'a> {
    mode: Mode,
    ignores_case: bool,
    subject: &'a Obj,
    pub list: &'a Obj,
    /// Its elements: a pattern and a body in turn.
    pub arms: &'a [&'a Obj],
}

pub enum Choice {
    /// By their places among the arms' words. A body of `-` stands for the next.
    Arm {
        pattern: usize,
        body: usize,
    },
    Nothing,
    /// A regular expression has failed, and the interpreter says why.
    Error,
}

impl<'a> Switch<'a> {
    /// # Safety
    /// The words may change type, and the last keeps its own while the result lives.
    pub unsafe fn of(words: &[&'a Obj]) -> Option<Self> {
        let &[_, ref options @ .., subject, list] = words else { return None };
        let (mut mode, mut ignores_case) = (None, false);
        for (place, option) in (1..).zip(options) {
            // The host gives an option this type when it first reads it.
            let text = option.cached_text().filter(|_| is_index(option))?;
            let named = match option_named(text)? {
                "--" if place == options.len() => break,
                "-nocase" => {
                    ignores_case = true;
                    continue;
                }
                "-exact" => Mode::Exact,
                "-glob" => Mode::Glob,
                "-regexp" => Mode::Regexp,
                _ => return None,
            };
            mode.replace(named).is_none().then_some(())?;
        }
        let mode = mode.unwrap_or(Mode::Exact);
        if mode == Mode::Exact && ignores_case || subject == list {
            return None;
        }
        // SAFETY: the list may change type, and only this view is made of it.
        let arms = unsafe { views::plain_elements(list) }?;
        (arms.len() % 2 == 0 && !reads_as(arms.last()?.text(), b"-")).then_some(Self {
            mode,
            ignores_case,
            subject,
            list,
            arms,
        })
    }

    /// # Safety
    /// `interp` is live, and the subject and the patterns may change type.
    pub unsafe fn choose(&self, interp: *mut Tcl_Interp) -> Option<Choice> {
        for (index, pattern) in self.arms.iter().enumerate().step_by(2) {
            let text = pattern.text();
            let matches = match self.mode {
                _ if index + 2 == self.arms.len() && reads_as(text, b"default") => true,
                Mode::Exact => is_same(self.subject.text(), text)?,
                // SAFETY: an object's text ends in a NUL.
                Mode::Glob => unsafe {
                    let subject = self.subject.text().as_ptr().cast();
                    Tcl_StringCaseMatch(subject, text.as_ptr().cast(), self.ignores_case.into())
                        != 0
                },
                // SAFETY: neither object is the list, and no view of them is used again.
                Mode::Regexp => unsafe {
                    match regexp::matches(interp, pattern, self.subject, self.ignores_case) {
                        Some(matches) => matches,
                        None => return Some(Choice::Error),
                    }
                },
            };
            if matches {
                let mut bodies = (index + 1..self.arms.len()).step_by(2);
                let body = bodies.find(|&body| !reads_as(self.arms[body].text(), b"-"))?;
                return Some(Choice::Arm { pattern: index, body });
            }
        }
        Some(Choice::Nothing)
    }
}

/// The option that `text` is short for.
fn option_named(text: &[u8]) -> Option<&'static str> {
    let name = match text.get(1)? {
        b'e' => "-exact",
        b'g' => "-glob",
        b'n' => "-nocase",
        b'r' => "-regexp",
        _ => "--",
    };
    (text.len() <= name.len() && text.iter().copied().eq(name.bytes().take(text.len())))
        .then_some(name)
}

fn is_index(option: &Obj) -> bool {
    // SAFETY: a type's name is a C string.
    option.kind().is_some_and(|kind| unsafe { libc::strcmp(kind.name, c"index".as_ptr()) } == 0)
}

/// Whether the host, which stops at a NUL, takes `text` for `word`.
fn reads_as<const LEN: usize>(text: &[u8], word: &[u8; LEN]) -> bool {
    matches!(text.split_first_chunk(), Some((start, [] | [0, ..])) if start == word)
}

/// `None` where the host may read the same characters from other bytes.
#[inline]
fn is_same(subject: &[u8], pattern: &[u8]) -> Option<bool> {
    let common = subject.iter().zip(pattern).take_while(|&(one, other)| one == other && *one != 0);
    let common = common.count();
    let next = [subject, pattern].map(|text| text.get(common).copied().unwrap_or(0));
    if next.into_iter().any(is_continuation) {
        let start = subject[..common].iter().rposition(|&byte| !is_continuation(byte))?;
        let (one, other) = (&subject[start..], &pattern[start..]);
        return (common - start < clean_len(one)? && clean_len(other).is_some()).then_some(false);
    }
    let (one, other) = (&subject[common..], &pattern[common..]);
    match next {
        [0, 0] => Some(true),
        [0..0x80, _] | [_, 0..0x80] => Some(false),
        // Some releases read the first of four bytes as a letter of Latin-1.
        [0xF0..=0xFF, lead] => clean_len(other).filter(|_| lead != 0xC3).map(|_| false),
        _ => clean_len(one).and(clean_len(other)).map(|_| false),
    }
}

/// The length of the first character, if that has two or three bytes which every release reads alike.
fn clean_len(text: &[u8]) -> Option<usize> {
    match *text {
        [0xC2..=0xDF, 0x80..=0xBF, ..] => Some(2),
        [0xE0, 0..0xA0, ..] | [0xED, 0xA0..=0xFF, ..] => None,
        [0xE0..=0xEF, 0x80..=0xBF, 0x80..=0xBF, ..] => Some(3),
        _ => None,
    }
}

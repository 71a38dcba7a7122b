//! Reading the words of a `switch`, and choosing its arm.

use crate::abi::Tcl_Interp;
use crate::hosted::{regexp, views};
use crate::runtime::c_str;
use crate::runtime::exported::Tcl_StringCaseMatch;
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
            let text = option.cached_text().filter(|text| text.len() > 1 && is_index(option))?;
            let named = match text {
                b"--" if place == options.len() => break,
                _ if b"-nocase".starts_with(text) => {
                    ignores_case = true;
                    continue;
                }
                _ if b"-exact".starts_with(text) => Mode::Exact,
                _ if b"-glob".starts_with(text) => Mode::Glob,
                _ if b"-regexp".starts_with(text) => Mode::Regexp,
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
        (arms.len() % 2 == 0 && arms.last()?.text() != b"-").then_some(Self {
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
                _ if index + 2 == self.arms.len() && terminated(text) == b"default" => true,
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
                let body = bodies.find(|&body| terminated(self.arms[body].text()) != b"-")?;
                return Some(Choice::Arm { pattern: index, body });
            }
        }
        Some(Choice::Nothing)
    }
}

fn is_index(option: &Obj) -> bool {
    // SAFETY: a type's name is a C string.
    option.kind().is_some_and(|kind| unsafe { c_str(kind.name) } == b"index")
}

/// Enough of `text` to compare it with a short word as the host does, which stops at a NUL.
fn terminated(text: &[u8]) -> &[u8] {
    let start = &text[..text.len().min(8)];
    start.split(|&byte| byte == 0).next().unwrap_or(start)
}

/// `None` where the host may read the same characters from other bytes.
fn is_same(subject: &[u8], pattern: &[u8]) -> Option<bool> {
    let common = subject.iter().zip(pattern).take_while(|&(one, other)| one == other && *one != 0);
    let common = common.count();
    match [subject, pattern].map(|text| text.get(common).copied().unwrap_or(0)) {
        [0, 0] => Some(true),
        [0..0x80, 0..0x80] => Some(false),
        _ => [subject, pattern].into_iter().all(has_one_spelling).then_some(false),
    }
}

fn has_one_spelling(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok() && text.iter().all(|&byte| byte < 0xF0)
}

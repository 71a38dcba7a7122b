//! Substitution: from tokens to values.
//!
//! Array indexes nest on the heap, and a command substitution is handed back to the caller, so no
//! script makes this recurse.

use super::script::Style;
use crate::abi::DIALECT;
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::interp::Interp;
use crate::interp::variable::Name;
use crate::syntax::escape;
use crate::syntax::script::{Token, TokenKind};
use crate::value::{Obj, Owned, list, string};
use std::ffi::c_int;

/// A token with its text.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub kind: TokenKind,
    pub text: &'a [u8],
    /// How many of the following pieces belong to this one.
    pub components: usize,
}

impl<'a> Piece<'a> {
    pub(super) fn of(token: &Token, script: &'a [u8]) -> Self {
        Self { kind: token.kind, text: &script[token.span()], components: token.components }
    }
}

/// What to do with a value once it is complete.
enum Use<'a> {
    Word,
    /// Make a word of each element.
    Expansion,
    /// Read that element of this array.
    Index(&'a [u8]),
}

/// A word or an index whose value is being put together.
struct Open<'a> {
    purpose: Use<'a>,
    /// The position of the first piece after it.
    end: usize,
    /// The value so far of what it is part of.
    enclosing: Option<Owned>,
}

/// Why substitution stopped.
pub(super) enum Pause<'a> {
    Done,
    /// The result of this script must be [appended](Substitution::append) before it goes on.
    Script(&'a [u8]),
    Failed,
    /// The word at this position in the command was to be expanded, and is no list.
    NotAList(usize),
}

#[derive(Default)]
pub(super) struct Substitution<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// The position of the next piece.
    next: usize,
    open: Vec<Open<'a>>,
    value: Option<Owned>,
    /// How many words of the script are done, however many they expanded to.
    words_read: usize,
    pub words: Vec<Owned>,
}

impl<'a> Substitution<'a> {
    /// Makes ready for another command, keeping the memory.
    pub fn clear(&mut self) {
        self.pieces.clear();
        self.words.clear();
        (self.next, self.words_read) = (0, 0);
    }

    pub fn resume(&mut self, interp: &Interp) -> Pause<'a> {
        loop {
            let pause = if let Some(open) = self.open.pop_if(|open| open.end <= self.next) {
                self.close(interp, open)
            } else if let Some(&piece) = self.pieces.get(self.next) {
                self.next += 1;
                self.read(interp, piece)
            } else {
                Some(Pause::Done)
            };
            if let Some(pause) = pause {
                return pause;
            }
        }
    }

    fn read(&mut self, interp: &Interp, piece: Piece<'a>) -> Option<Pause<'a>> {
        let end = self.next + piece.components;
        match piece.kind {
            TokenKind::Text => self.append_text(piece.text),
            TokenKind::Backslash => self.append_text(&escape::decode(piece.text, DIALECT).value),
            TokenKind::Command => {
                let inside = piece.text.get(1..piece.text.len().saturating_sub(1));
                return Some(Pause::Script(inside.unwrap_or_default()));
            }
            TokenKind::Word | TokenKind::SimpleWord => self.begin(Use::Word, end),
            TokenKind::ExpandWord => self.begin(Use::Expansion, end),
            TokenKind::Variable => {
                let name = self.pieces.get(self.next).map_or(&[][..], |name| name.text);
                self.next += 1;
                if self.next >= end {
                    return self.append_variable(interp, Name::parse(name));
                }
                self.begin(Use::Index(name), end);
            }
        }
        None
    }

    fn begin(&mut self, purpose: Use<'a>, end: usize) {
        self.open.push(Open { purpose, end, enclosing: self.value.take() });
    }

    fn close(&mut self, interp: &Interp, open: Open<'a>) -> Option<Pause<'a>> {
        let value = self.take_value();
        self.value = open.enclosing;
        match open.purpose {
            Use::Index(array) => {
                return self.append_variable(interp, Name::new(array, Some(value.text())));
            }
            Use::Word => self.words.push(value),
            Use::Expansion => {
                if let Err(error) = list::spread(&value, &mut self.words) {
                    interp.fail(error.into());
                    return Some(Pause::NotAList(self.words_read));
                }
            }
        }
        self.words_read += 1;
        None
    }

    fn append_variable(&mut self, interp: &Interp, name: Name) -> Option<Pause<'a>> {
        let Some(value) = interp.get_variable(name, TCL_LEAVE_ERR_MSG) else {
            return Some(Pause::Failed);
        };
        self.append(value);
        None
    }

    /// Adds to the value. A part that is all of it keeps its type.
    pub fn append(&mut self, part: Owned) {
        match &mut self.value {
            Some(value) => string::push_obj(value, &part),
            None => self.value = Some(part),
        }
    }

    fn append_text(&mut self, text: &[u8]) {
        match &mut self.value {
            Some(value) => string::push(value, text),
            None => self.value = Some(Obj::from_text(text)),
        }
    }

    fn take_value(&mut self) -> Owned {
        self.value.take().unwrap_or_else(Obj::empty)
    }
}

impl Interp {
    /// Makes the value of `pieces`, which are the components of a word, the result.
    pub fn substitute(&self, pieces: Vec<Piece>) -> c_int {
        self.substitute_as(pieces, Style::Direct)
    }

    pub(super) fn substitute_as(&self, pieces: Vec<Piece>, style: Style) -> c_int {
        let mut substitution = Substitution { pieces, ..Substitution::default() };
        loop {
            match substitution.resume(self) {
                Pause::Done => break,
                Pause::Failed | Pause::NotAList(_) => return TCL_ERROR,
                Pause::Script(script) => match self.eval_nested(script, style) {
                    TCL_OK => substitution.append(self.result.object()),
                    status => return status,
                },
            }
        }
        self.result.set_object(substitution.take_value());
        TCL_OK
    }

    /// Evaluates the script of a command substitution, which may end with any status.
    pub(super) fn eval_nested(&self, script: &[u8], style: Style) -> c_int {
        self.descend().map_or_else(|status| status, |_level| self.eval_script(script, style))
    }
}

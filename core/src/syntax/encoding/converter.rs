//! A conversion's settings, and what comes of it.

use super::codec::Codec;
use super::names::Form;
use super::{Encoding, single_byte, utf8, utf16};
use crate::scan::Sink;
use crate::syntax::{Dialect, TclError, utf};

/// Which way text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the encoding to Tcl's own text.
    ToTcl,
    /// From Tcl's own text to the encoding.
    FromTcl,
}

/// What becomes of invalid bytes, and of characters that the encoding lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// An invalid byte is a character of its own, and a missing character becomes `?`.
    Tcl8,
    /// Either stops the conversion. In Tcl 8.6 this is `TCL_ENCODING_STOPONERROR`.
    Strict,
    /// Either becomes U+FFFD, or `?` if that is missing too. In Tcl 8.6 this is `Tcl8`.
    Replace,
}

/// Why a conversion ended before its source did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The rest may be the start of a character, and must be given again with what follows it.
    Incomplete,
    /// The next bytes are not valid.
    Invalid,
    /// The encoding lacks the next character.
    Unrepresentable,
    /// The output, or the limit on characters, has no room for more.
    Full,
}

/// How far a conversion got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The bytes of the source that were converted.
    pub read: usize,
    /// The characters that they made.
    pub chars: usize,
    /// `None` if all of the source was converted.
    pub stop: Option<Stop>,
}

/// What one piece of a stream leaves for the next. A stream starts with the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The half of a character that Tcl 8.6 has just converted, or 0.
    pub high_surrogate: u16,
}

/// A part of a stream, which may be cut at any byte.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    /// What the last piece left unread, and what follows it.
    pub source: &'a [u8],
    /// Whether the stream ends here.
    pub is_last: bool,
    /// The most characters to convert; `usize::MAX` for no limit.
    pub max_chars: usize,
}

impl<'a> Piece<'a> {
    /// All that is left of a stream.
    pub fn last(source: &'a [u8]) -> Self {
        Self { source, is_last: true, max_chars: usize::MAX }
    }
}

/// Converts one way, by one Tcl's rules.
#[derive(Clone, Copy, Debug)]
pub struct Converter {
    encoding: &'static Encoding,
    direction: Direction,
    rules: Rules,
}

/// What a [`Codec`] goes by.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub dialect: Dialect,
    pub profile: Profile,
}

impl Converter {
    /// A converter to or from `encoding`.
    #[inline]
    pub fn new(
        encoding: &'static Encoding,
        direction: Direction,
        dialect: Dialect,
        profile: Profile,
    ) -> Self {
        let profile = match (dialect, profile) {
            (Dialect::Tcl86, Profile::Replace) => Profile::Tcl8,
            _ => profile,
        };
        Self { encoding, direction, rules: Rules { dialect, profile } }
    }

    /// Converts as much of `piece` as fits in the spare room of `out`.
    ///
    /// As in Tcl, that is [`Stop::Full`] as soon as the longest character would not fit, so give it
    /// four bytes or more.
    #[inline]
    pub fn convert(self, piece: Piece, state: &mut State, out: &mut impl Sink) -> Progress {
        use {Dialect::*, Direction::*};
        let Self { encoding, direction, rules } = self;
        match (&encoding.form, direction, rules.dialect) {
            (Form::Utf8, ToTcl, Tcl86) => utf8::ToUnits(rules.profile).run(piece, state, out),
            (Form::Utf8, FromTcl, Tcl86) => utf8::FromUnits.run(piece, state, out),
            (Form::Utf8, _, Tcl9) => {
                let is_limited = piece.max_chars != usize::MAX;
                utf8::CodePoints { direction, profile: rules.profile, is_limited }
                    .run(piece, state, out)
            }
            (&Form::Utf16(order), ToTcl, _) => {
                utf16::Reader { order, rules, is_last: piece.is_last }.run(piece, state, out)
            }
            (&Form::Utf16(order), FromTcl, _) => utf16::Writer(order, rules).run(piece, state, out),
            (Form::SingleByte(page), ToTcl, dialect) => {
                single_byte::Reader(page.table(dialect), rules).run(piece, state, out)
            }
            (Form::SingleByte(page), FromTcl, dialect) => {
                // Tcl 8.6 keeps nothing between the pieces that it writes to a code page.
                *state = State::default();
                single_byte::Writer(page.table(dialect), rules).run(piece, state, out)
            }
        }
    }

    /// Converts a whole text. An error has Tcl 9's message.
    pub fn convert_all(self, source: &[u8]) -> Result<Vec<u8>, TclError> {
        let (mut out, mut state, mut read) = (Vec::new(), State::default(), 0);
        loop {
            out.reserve(source.len() - read + 4);
            let progress = self.convert(Piece::last(&source[read..]), &mut state, &mut out);
            read += progress.read;
            match progress.stop {
                None => return Ok(out),
                Some(Stop::Full) => {}
                Some(_) => return Err(self.direction.error(source, read)),
            }
        }
    }
}

impl Direction {
    /// Tcl 9's error for a conversion that could not go past byte `at` of `source`.
    ///
    /// # Panics
    /// If `at` is beyond the end of `source`.
    pub fn error(self, source: &[u8], at: usize) -> TclError {
        let (before, rest) = source.split_at(at);
        let message = match self {
            Self::ToTcl => {
                let byte = rest.first().unwrap_or(&0);
                format!("unexpected byte sequence starting at index {at}: '\\x{byte:02X}'")
            }
            Self::FromTcl => {
                let index = utf::count(before, Dialect::Tcl9);
                let (code, _) = utf::decode_code_point(rest);
                format!("unexpected character at index {index}: 'U+{code:06X}'")
            }
        };
        TclError::new(message, "TCL ENCODING ILLEGALSEQUENCE").with_code_word(at.to_string())
    }
}

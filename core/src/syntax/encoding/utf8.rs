//! UTF-8, from which Tcl's text differs in NUL, in surrogates and in what it lets through.

use super::codec::{Char, Codec, copy_easy, is_short, is_surrogate, put, put_tcl, read_tcl};
use super::{Direction, Profile, State, Stop};
use crate::scan::{PlainRun, Sink, SliceSink, Widest};
use crate::syntax::Dialect::{Tcl9, Tcl86};
use crate::syntax::utf;

/// From UTF-8 to Tcl 8.6, where a 4-byte character becomes two surrogates.
#[derive(Clone, Copy)]
pub struct ToUnits(pub Profile);

impl Codec for ToUnits {
    const MOST_GROWTH: usize = 2;

    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        Some(Widest::ThreeBytes)
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        3
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        !is_last && is_cut_for_units(rest)
    }

    #[inline(always)]
    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop> {
        let char = read_tcl(rest, state, Tcl86);
        if char.is_first_half {
            return Ok(second_half(rest, char).map_or_else(|| unpaired(rest, char), |_| char));
        }
        if char.len == 1 && !rest[0].is_ascii() {
            let fault = if is_short(rest, Tcl86) { Stop::Incomplete } else { Stop::Invalid };
            return self.0.mend(char, fault);
        }
        Ok(char)
    }

    #[inline(always)]
    fn convert_easy(self, rest: &[u8], out: &mut SliceSink) -> PlainRun {
        copy_easy(rest, Tcl86, out, |code, out| {
            utf::encode_all([0xD7C0 + (code >> 10), 0xDC00 | code & 0x3FF], Tcl86, out);
            2
        })
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        put_tcl(code, out)
    }
}

/// From Tcl 8.6 to UTF-8, which joins surrogates and refuses nothing.
#[derive(Clone, Copy)]
pub struct FromUnits;

impl Codec for FromUnits {
    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        Some(Widest::FourBytes)
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        4
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        !is_last && is_cut_for_units(rest)
    }

    #[inline(always)]
    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop> {
        let char = read_tcl(rest, state, Tcl86);
        if !char.is_first_half {
            return Ok(char);
        }
        Ok(match second_half(rest, char) {
            Some(low) => Char::new(utf::join_surrogates(char.code, low.code), char.len + low.len),
            None => unpaired(rest, char),
        })
    }

    #[inline(always)]
    fn convert_easy(self, rest: &[u8], out: &mut SliceSink) -> PlainRun {
        copy_easy(rest, Tcl86, out, put_whole)
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        put_utf8(code, out)
    }
}

/// Tcl 8.6 itself goes on with three bytes of a 4-byte character, and so destroys it.
#[inline(always)]
fn is_cut_for_units(rest: &[u8]) -> bool {
    is_short(rest, Tcl86) || rest.len() == 3 && matches!(utf::decode_unit(rest, 0), (0xD800.., 1))
}

#[inline(always)]
fn second_half(rest: &[u8], high: Char) -> Option<Char> {
    let (unit, len) = utf::decode_unit(&rest[high.len..], high.code as u16);
    utf::is_low_surrogate(unit).then_some(Char::new(unit, len))
}

/// A high surrogate that is spelled out stays. One that starts a broken 4-byte sequence is a byte.
#[inline(always)]
fn unpaired(rest: &[u8], high: Char) -> Char {
    Char::new(if high.len == 1 { rest[0].into() } else { high.code }, high.len)
}

/// Between UTF-8 and Tcl 9.
#[derive(Clone, Copy)]
pub struct CodePoints {
    pub direction: Direction,
    pub profile: Profile,
    /// With a limit on characters, Tcl calls a cut at the end of the stream incomplete, not invalid.
    pub is_limited: bool,
}

impl Codec for CodePoints {
    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        Some(Widest::FourBytes)
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        4
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        !is_last && is_short(rest, Tcl9)
    }

    #[inline(always)]
    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop> {
        let Self { direction, profile, is_limited } = self;
        let char = read_tcl(rest, state, Tcl9);
        let is_stray = char.len == 1 && !rest[0].is_ascii();
        let is_tcls_nul = char.len == 2 && char.code == 0;
        match direction {
            Direction::ToTcl if is_limited && is_short(rest, Tcl9) => {
                profile.mend(char, Stop::Incomplete)
            }
            Direction::ToTcl if is_stray || is_tcls_nul || is_surrogate(char.code) => {
                profile.mend(char, Stop::Invalid)
            }
            Direction::FromTcl if is_surrogate(char.code) => {
                profile.mend(char, Stop::Unrepresentable)
            }
            Direction::FromTcl if profile == Profile::Replace && is_short(rest, Tcl9) => {
                Ok(Char::new(utf::REPLACEMENT, 1))
            }
            _ => Ok(char),
        }
    }

    #[inline(always)]
    fn convert_easy(self, rest: &[u8], out: &mut SliceSink) -> PlainRun {
        copy_easy(rest, Tcl9, out, put_whole)
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        match self.direction {
            Direction::ToTcl => put_tcl(code, out),
            Direction::FromTcl => put_utf8(code, out),
        }
    }
}

#[inline(always)]
fn put_utf8(code: u32, out: &mut impl Sink) -> Result<(), Stop> {
    if code == 0 { put([0], out) } else { put_tcl(code, out) }
}

/// Appends the four bytes of a character beyond U+FFFF, and counts it as one.
#[inline(always)]
fn put_whole(code: u32, out: &mut SliceSink) -> usize {
    utf::encode_all([code], Tcl9, out);
    1
}

//! The loop that every conversion runs, and the rules that several of them share.

use super::converter::Rules;
use super::{Piece, Profile, Progress, State, Stop};
use crate::scan::{PlainRun, Sink, Widest, with_isa};
use crate::syntax::{Dialect, utf};

/// The most that is scanned before it is copied, so that it is still in the cache then.
const RUN_LIMIT: usize = 16 * 1024;
/// After a run shorter than this, as many characters go one by one: scanning would not pay.
const SHORT_RUN: usize = 8;

/// One character of a source.
#[derive(Clone, Copy)]
pub struct Char {
    pub code: u32,
    /// Its bytes in the source.
    pub len: usize,
    /// Whether the next character may be this one's second half.
    pub is_first_half: bool,
}

impl Char {
    #[inline(always)]
    pub fn new(code: impl Into<u32>, len: usize) -> Self {
        Self { code: code.into(), len, is_first_half: false }
    }
}

/// The rules for one character of one conversion.
pub trait Codec: Copy {
    /// Which UTF-8 is the same in the source and in the output.
    fn plain(self) -> Option<Widest>;

    /// The room that Tcl wants before it looks at a character.
    fn least_room(self) -> usize;

    /// Whether `rest` is too short to read. Neither this nor `read` is given an empty one.
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool;

    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop>;

    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop>;

    #[inline(never)]
    fn run(self, piece: Piece, state: &mut State, out: &mut impl Sink) -> Progress {
        let mut done = Progress::default();
        let mut singles_due = 0;
        while done.read < piece.source.len() {
            if let (Some(widest), 0) = (self.plain(), singles_due) {
                // A run must end where the characters, taken singly, would still have had room.
                let room = (out.spare().len() + 1).saturating_sub(self.least_room().max(1));
                let most = room.min(piece.max_chars - done.chars).min(RUN_LIMIT);
                let rest = &piece.source[done.read..];
                let run = plain_run(&rest[..most.min(rest.len())], widest);
                if run.len > 0 {
                    out.extend_from(&rest[..run.len]);
                    *state = State::default();
                }
                done.read += run.len;
                done.chars += run.chars;
                singles_due = if run.len < SHORT_RUN { SHORT_RUN } else { 1 };
                continue;
            }
            match convert_one(self, piece, done, *state, out) {
                Ok(char) => {
                    state.high_surrogate = if char.is_first_half { char.code as u16 } else { 0 };
                    singles_due -= usize::from(singles_due > 0 && !char.is_first_half);
                    done.read += char.len;
                    done.chars += 1;
                }
                Err(stop) => return Progress { stop: Some(stop), ..done },
            }
        }
        done
    }
}

#[inline(never)]
fn plain_run(text: &[u8], widest: Widest) -> PlainRun {
    with_isa!(|isa| PlainRun::of(isa, text, widest))
}

/// Where there are several reasons to stop, the order here picks the one that Tcl gives.
#[inline(always)]
fn convert_one(
    codec: impl Codec,
    piece: Piece,
    done: Progress,
    state: State,
    out: &mut impl Sink,
) -> Result<Char, Stop> {
    let rest = &piece.source[done.read..];
    if codec.is_cut(rest, piece.is_last) {
        return Err(Stop::Incomplete);
    }
    if out.spare().len() < codec.least_room() {
        return Err(Stop::Full);
    }
    let char = codec.read(rest, state)?;
    if done.chars == piece.max_chars {
        return Err(Stop::Full);
    }
    codec.write(char.code, out)?;
    Ok(char)
}

/// Appends `bytes` if they fit.
#[inline(always)]
pub fn put(bytes: &[u8], out: &mut impl Sink) -> Result<(), Stop> {
    if out.spare().len() < bytes.len() {
        return Err(Stop::Full);
    }
    out.extend_from(bytes);
    Ok(())
}

/// Appends a character as Tcl spells it.
#[inline(always)]
pub fn put_tcl(code: u32, out: &mut impl Sink) -> Result<(), Stop> {
    match code {
        1..0x80 => put(&[code as u8], out),
        _ => put(&utf::encode(code, Dialect::Tcl9), out),
    }
}

/// The most bytes that a Tcl_UniChar takes in Tcl's text.
#[inline(always)]
pub const fn longest_char(dialect: Dialect) -> usize {
    match dialect {
        Dialect::Tcl86 => 3,
        Dialect::Tcl9 => 4,
    }
}

/// Whether Tcl wants more bytes than `rest` has before it decodes the first character.
#[inline(always)]
pub fn is_short(rest: &[u8], dialect: Dialect) -> bool {
    match (rest[0], dialect) {
        (0xF0..=0xF4, Dialect::Tcl9) => rest.len() < 4,
        (lead, _) => !utf::is_complete(lead, rest.len()),
    }
}

/// The first character of Tcl's text.
#[inline(always)]
pub fn read_tcl(rest: &[u8], state: State, dialect: Dialect) -> Char {
    match dialect {
        Dialect::Tcl86 => {
            let (unit, len) = utf::decode_unit(rest, state.high_surrogate);
            Char { is_first_half: utf::is_high_surrogate(unit), ..Char::new(unit, len) }
        }
        Dialect::Tcl9 => {
            let (code, len) = utf::decode_code_point(rest);
            Char::new(code, len)
        }
    }
}

#[inline(always)]
pub const fn is_surrogate(code: u32) -> bool {
    matches!(code, 0xD800..0xE000)
}

/// The character that two surrogates stand for.
#[inline(always)]
pub const fn join_surrogates(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF)
}

impl Profile {
    /// What stands for a faulty character, which Tcl 8 would let through as `lenient`.
    #[inline(always)]
    pub(super) fn mend(self, lenient: Char, fault: Stop) -> Result<Char, Stop> {
        match self {
            Self::Tcl8 => Ok(lenient),
            Self::Strict => Err(fault),
            Self::Replace => Ok(Char::new(utf::REPLACEMENT, lenient.len)),
        }
    }
}

impl Rules {
    /// `char`, or what stands for it if it is a surrogate, which only Tcl 9 minds.
    #[inline(always)]
    pub fn mend_surrogate(self, char: Char, fault: Stop) -> Result<Char, Stop> {
        if self.dialect == Dialect::Tcl9 && is_surrogate(char.code) {
            self.profile.mend(char, fault)
        } else {
            Ok(char)
        }
    }
}

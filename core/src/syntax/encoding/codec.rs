//! The loop that every conversion runs, and the rules that several of them share.

use super::converter::Rules;
use super::{Piece, Profile, Progress, State, Stop};
use crate::scan::{PlainRun, Sink, SliceSink, Widest, with_isa};
use crate::syntax::{Dialect, utf};

/// The most that is scanned before it is copied, so that it is still in the cache then.
const RUN_LIMIT: usize = 16 * 1024;
/// Scanning does not pay for a run shorter than this.
const SHORT_RUN: usize = 48;
/// The bytes of a surrogate pair. After a run, so many go without a scan.
const LONGEST_SPELLING: usize = 6;
/// After a short run it is the first of these, and each one in a row doubles that, up to the second.
const SHORTEST_PAUSE: usize = 64;
const LONGEST_PAUSE: usize = 256;

/// A piece up to this length is tried as easy characters before anything is set up.
const SHORT_PIECE: usize = 32;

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
    /// The most bytes that [`Self::convert_easy`] writes for one.
    const MOST_GROWTH: usize = 1;

    /// Which UTF-8 is the same in the source and in the output.
    fn plain(self) -> Option<Widest>;

    /// The room that Tcl wants before it looks at a character.
    fn least_room(self) -> usize;

    /// Whether `rest`, which has under four bytes, is too short to read. Neither this nor `read` is given an empty one.
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool;

    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop>;

    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop>;

    /// Converts the characters at the start of `rest` that no state and no rule bears on. `out` has
    /// room for all of `rest`.
    #[inline(always)]
    fn convert_easy(self, _rest: &[u8], _out: &mut SliceSink) -> PlainRun {
        PlainRun { len: 0, chars: 0 }
    }

    #[inline(always)]
    fn run(self, piece: Piece, state: &mut State, out: &mut impl Sink) -> Progress {
        let Piece { source: rest, is_last, max_chars: chars_left } = piece;
        let mut cursor = Cursor { codec: self, rest, is_last, chars_left, state: *state };
        if rest.len() <= SHORT_PIECE {
            out.fill_spare(
                #[inline(always)]
                |out| cursor.convert_easy(rest.len(), out),
            );
        }
        let mut stop = None;
        if !cursor.rest.is_empty() {
            (cursor, stop) = cursor.finish(out);
        }
        *state = cursor.state;
        Progress {
            read: rest.len() - cursor.rest.len(),
            chars: chars_left - cursor.chars_left,
            stop,
        }
    }
}

/// A conversion under way.
struct Cursor<'a, C> {
    codec: C,
    rest: &'a [u8],
    is_last: bool,
    chars_left: usize,
    state: State,
}

impl<C: Codec> Cursor<'_, C> {
    #[inline(never)]
    fn finish(mut self, out: &mut impl Sink) -> (Self, Option<Stop>) {
        let stop = out.fill_spare(
            #[inline(always)]
            |out| self.convert(out).err(),
        );
        (self, stop)
    }

    #[inline(always)]
    fn convert(&mut self, out: &mut SliceSink) -> Result<(), Stop> {
        let plain = self.codec.plain();
        // The bytes to take one character at a time before the next scan.
        let mut pause = 0;
        while let Some(first) = self.rest.first() {
            pause = match plain.filter(|_| self.rest.len() > SHORT_PIECE) {
                Some(widest)
                    if (first.is_ascii() || !matches!(widest, Widest::OneByte))
                        && self.copy_run(widest, out) >= SHORT_RUN =>
                {
                    LONGEST_SPELLING
                }
                Some(_) => (2 * pause).clamp(SHORTEST_PAUSE, LONGEST_PAUSE),
                None => self.rest.len(),
            };
            let resume_at = self.rest.len().saturating_sub(pause);
            while self.rest.len() > resume_at {
                self.convert_one(out)?;
                self.convert_easy(self.rest.len().saturating_sub(resume_at), out);
            }
        }
        Ok(())
    }

    /// Converts the easy characters among the next `len` bytes, as far as there is ample room.
    #[inline(always)]
    fn convert_easy(&mut self, len: usize, out: &mut SliceSink) {
        let room = out.spare().len().saturating_sub(LONGEST_SPELLING) / C::MOST_GROWTH;
        let run = self.codec.convert_easy(&self.rest[..len.min(room).min(self.chars_left)], out);
        if run.len > 0 {
            self.advance(run.len, run.chars, State::default());
        }
    }

    /// Copies the plain text that comes next, and gives its length.
    #[inline(always)]
    fn copy_run(&mut self, widest: Widest, out: &mut SliceSink) -> usize {
        // A run must end where the characters, taken singly, would still have had room.
        let room = (out.spare().len() + 1).saturating_sub(self.codec.least_room().max(1));
        let most = self.rest.len().min(room).min(self.chars_left).min(RUN_LIMIT);
        let run = plain_run(&self.rest[..most], widest);
        if run.len > 0 {
            out.extend_from(&self.rest[..run.len]);
            self.advance(run.len, run.chars, State::default());
        }
        run.len
    }

    /// Where there are several reasons to stop, the order here picks the one that Tcl gives.
    #[inline(always)]
    fn convert_one(&mut self, out: &mut SliceSink) -> Result<(), Stop> {
        if self.rest.len() < 4 && self.codec.is_cut(self.rest, self.is_last) {
            return Err(Stop::Incomplete);
        }
        if out.spare().len() < self.codec.least_room() {
            return Err(Stop::Full);
        }
        let char = self.codec.read(self.rest, self.state)?;
        if self.chars_left == 0 {
            return Err(Stop::Full);
        }
        self.codec.write(char.code, out)?;
        let high_surrogate = if char.is_first_half { char.code as u16 } else { 0 };
        self.advance(char.len, 1, State { high_surrogate });
        Ok(())
    }

    #[inline(always)]
    fn advance(&mut self, len: usize, chars: usize, state: State) {
        self.rest = &self.rest[len..];
        self.chars_left -= chars;
        self.state = state;
    }
}

#[inline(never)]
fn plain_run(text: &[u8], widest: Widest) -> PlainRun {
    with_isa!(|isa| PlainRun::of(isa, text, widest))
}

/// Copies the ordinary characters that `rest` starts with. It goes on past those beyond U+FFFF, which
/// `put_large` appends and counts.
#[inline(always)]
pub fn copy_easy(
    rest: &[u8],
    dialect: Dialect,
    out: &mut SliceSink,
    put_large: impl Fn(u32, &mut SliceSink) -> usize,
) -> PlainRun {
    if (1..=SHORT_PIECE).contains(&rest.len()) && utf::is_plain_ascii(rest) {
        out.extend_from(rest);
        return PlainRun { len: rest.len(), chars: rest.len() };
    }
    let (mut after, mut chars) = (rest, 0);
    loop {
        let start = after;
        while let Some((_, len)) = utf::decode_ordinary(after) {
            (after, chars) = (&after[len..], chars + 1);
        }
        if after.len() < start.len() {
            out.extend_from(&start[..start.len() - after.len()]);
        }
        let (code @ 0x1_0000.., len) = utf::decode_whole(after, dialect) else {
            return PlainRun { len: rest.len() - after.len(), chars };
        };
        (after, chars) = (&after[len..], chars + put_large(code, out));
    }
}

/// Appends `bytes` if they fit.
#[inline(always)]
pub fn put<const N: usize>(bytes: [u8; N], out: &mut impl Sink) -> Result<(), Stop> {
    if out.spare().len() < N {
        return Err(Stop::Full);
    }
    out.extend_from_padded(&bytes, N);
    Ok(())
}

/// Appends a character as Tcl spells it.
#[inline(always)]
pub fn put_tcl(code: u32, out: &mut impl Sink) -> Result<(), Stop> {
    match *utf::encode(code, Dialect::Tcl9) {
        [a] => put([a], out),
        [a, b] => put([a, b], out),
        [a, b, c] => put([a, b, c], out),
        [a, b, c, d] => put([a, b, c, d], out),
        _ => unreachable!("a character has one to four bytes"),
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
    !utf::is_complete(rest[0], rest.len(), dialect)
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

//! Choosing how to quote a value, from the special bytes that it holds.

use super::{Position, Quoting};
use crate::scan::{BLOCK, Block, ByteSet, Classes, Found, Isa};
use crate::scan::{Backslashes, bits_below, unmatched_close, with_isa};
use std::hint::select_unpredictable as select;
use std::mem::take;

/// The bytes that full escaping puts a backslash before.
pub(super) const SPECIAL: Classes =
    Classes::new(&[b"\t\n\x0b\x0c\r", b" $", b";", b"[", b"\\", b"\"", b"]", b"{}"]);
/// Those that have a meaning anywhere in a bare word, and make Tcl choose braces.
pub(super) const WANT_BRACES: u8 = SPECIAL.of(b"\t $;[\\");
/// Those that Tcl escapes when nothing else in the element needs quoting.
const WANT_ESCAPE: u8 = SPECIAL.of(b"]\"");
/// Those that braces may not be able to hold, depending on where they stand.
pub(super) const STRUCTURAL: u8 = SPECIAL.of(b"{}\\");
pub(super) const STRUCTURAL_BYTES: ByteSet = ByteSet::new(b"{}\\");

/// What a value holds that matters to its quoting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The quoting that Tcl chooses, before [`Quoting::adjusted`]. It is [`Quoting::Escapes`] only
    /// when braces cannot hold the value.
    pub quoting: Quoting,
    /// The number of bytes that are white space or one of `{ } [ ] $ ; " \`.
    pub specials: usize,
}

impl Shape {
    /// Scans `value`.
    #[inline(always)]
    pub fn of(value: &[u8]) -> Self {
        // Each size gets a function of its own, so that short values do not pay for the set-up of
        // long ones.
        match value.len() {
            1..=16 if is_plain_word(value) => Self { quoting: Quoting::Bare, specials: 0 },
            0..=BLOCK => Self::of_short(value),
            _ => Self::of_long(value),
        }
    }

    #[inline]
    fn of_short(value: &[u8]) -> Self {
        with_isa!(|isa| Self::of_one_block(isa, value))
    }

    #[inline]
    fn of_long(value: &[u8]) -> Self {
        with_isa!(|isa| Self::of_blocks(isa, value))
    }

    #[inline(always)]
    pub(super) fn of_one_block<I: Isa>(isa: I, value: &[u8]) -> Self {
        let (specials, found) = Block::load(isa, value).classify(&SPECIAL);
        Self { quoting: choose(isa, value, found), specials: specials.count_ones() as usize }
    }

    #[inline(always)]
    pub(super) fn of_blocks<I: Isa>(isa: I, value: &[u8]) -> Self {
        let (mut specials, mut found) = (0, Found::default());
        for (block, skip) in Block::covering(isa, value) {
            let (mask, in_block) = block.classify(&SPECIAL);
            specials += (mask >> skip).count_ones() as usize;
            found |= in_block;
        }
        Self { quoting: choose(isa, value, found), specials }
    }

    /// The quoting that Tcl chooses for `value`, which has this shape, before it knows the position.
    /// So `#]` gets braces here, though later in a list it is written `#\]`.
    #[inline(always)]
    pub fn quoting_anywhere(self, value: &[u8]) -> Quoting {
        if value.starts_with(b"#") && self.quoting == Quoting::EscapesExceptBraces {
            std::hint::cold_path();
            return Quoting::Braces;
        }
        self.quoting
    }

    /// Tcl's bound on the length of `value`, which has this shape, at any position and whether or
    /// not braces may be used.
    #[inline(always)]
    pub fn most_quoted_len(self, value: &[u8]) -> usize {
        let hash = usize::from(value.starts_with(b"#"));
        let extra =
            if self.quoting == Quoting::Escapes { self.specials } else { self.specials.max(2) };
        value.len() + hash + select(self.quoting == Quoting::Bare, hash, extra)
    }

    /// The exact length of `value`, which has this shape, as an element at `position`.
    #[inline]
    pub fn quoted_len(self, value: &[u8], position: Position) -> usize {
        let extra = match self.quoting.adjusted(value, position) {
            Quoting::Bare => 0,
            Quoting::Braces => 2,
            Quoting::Escapes => {
                self.specials + usize::from(position == Position::First && value[0] == b'#')
            }
            Quoting::EscapesExceptBraces => {
                value.iter().filter(|byte| matches!(byte, b']' | b'"')).count()
            }
        };
        value.len() + extra
    }
}

#[inline]
fn is_plain_word(value: &[u8]) -> bool {
    with_isa!(|isa| !SPECIAL.in_short_text(isa, value).any(u8::MAX))
}

/// Tcl's choice for `value`, in which these classes of [`SPECIAL`] were `found`.
#[inline(always)]
pub(super) fn choose<I: Isa>(isa: I, value: &[u8], found: Found) -> Quoting {
    if found.any(STRUCTURAL) && !braces_can_hold(isa, value) {
        return Quoting::Escapes;
    }
    let unbraced = select(found.any(WANT_ESCAPE), Quoting::EscapesExceptBraces, Quoting::Bare);
    let is_braced = found.any(WANT_BRACES) | matches!(value.first(), None | Some(b'{' | b'"'));
    select(is_braced, Quoting::Braces, unbraced)
}

/// Braces cannot hold a final backslash, which would hide the closing one; nor braces that do not
/// pair up; nor a backslash-newline, which a script turns into a space even between braces.
#[inline(always)]
pub(super) fn braces_can_hold<I: Isa>(isa: I, value: &[u8]) -> bool {
    value.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0
        && isa.run(
            #[inline(always)]
            move || is_balanced(isa, value),
        )
}

#[inline(always)]
fn is_balanced<I: Isa>(isa: I, value: &[u8]) -> bool {
    let mut nesting = Nesting::default();
    if value.len() < BLOCK {
        return nesting.follow(isa, Block::load(isa, value), 0) && nesting.is_closed();
    }
    for (block, skip) in Block::covering(isa, value) {
        if !nesting.follow(isa, block, skip) {
            return false;
        }
    }
    nesting.is_closed()
}

#[derive(Default)]
struct Nesting {
    hiding: Backslashes,
    depth: usize,
    /// Braces that have yet to be paired, a bit each, with 1 for an opening one. Pairing costs the
    /// same for few as for many, so those of several blocks are done at once.
    pending: u64,
    pending_count: usize,
}

impl Nesting {
    /// Goes on through `block`, after its first `skip` bytes. Gives whether all may still be well.
    #[inline(always)]
    fn follow<I: Isa>(&mut self, isa: I, block: Block<I>, skip: usize) -> bool {
        let hidden = self.hiding.hidden(block.equal(b'\\') >> skip);
        if hidden != 0 && hidden & block.equal(b'\n') >> skip != 0 {
            return false;
        }
        let [opens, closes] =
            [block.equal(b'{') >> skip & !hidden, block.equal(b'}') >> skip & !hidden];
        let Some(braces) = isa.pack_bits(opens, opens | closes) else {
            return unmatched_close(opens, closes, &mut self.depth).is_none();
        };
        let count = (opens | closes).count_ones() as usize;
        if self.pending_count + count > BLOCK && !self.pair_pending() {
            return false;
        }
        self.pending |= braces.wrapping_shl(self.pending_count as u32);
        self.pending_count += count;
        true
    }

    #[inline(always)]
    fn pair_pending(&mut self) -> bool {
        let (opens, count) = (take(&mut self.pending), take(&mut self.pending_count));
        unmatched_close(opens, !opens & bits_below(count), &mut self.depth).is_none()
    }

    #[inline(always)]
    fn is_closed(&mut self) -> bool {
        self.pair_pending() && self.depth == 0
    }
}

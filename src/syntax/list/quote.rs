//! Writing values as list elements, in Tcl's canonical form.
//!
//! The form is also safe in a script: a canonical list is one command whose words are its elements.

use crate::scan::{BLOCK, Backslashes, Block, ByteSet, Classes, Found, Isa, Sink, SliceSink};
use crate::scan::{bits_from, unmatched_close, with_isa};
use std::hint::select_unpredictable;

/// The bytes that full escaping puts a backslash before.
const SPECIAL: Classes =
    Classes::new(&[b"\t\n\x0b\x0c\r", b" $", b";", b"[", b"\\", b"\"", b"]", b"{}"]);
/// Those that have a meaning anywhere in a bare word, and make Tcl choose braces.
const WANT_BRACES: u8 = SPECIAL.of(b"\t $;[\\");
/// Those that Tcl escapes when nothing else in the element needs quoting.
const WANT_ESCAPE: u8 = SPECIAL.of(b"]\"");
/// Those that braces may not be able to hold, depending on where they stand.
const STRUCTURAL: u8 = SPECIAL.of(b"{}\\");
/// Those that are escaped as a letter.
const CONTROL: u8 = SPECIAL.of(b"\t");
const BRACES: ByteSet = ByteSet::new(b"{}");

/// Where an element stands. At the start of a list a `#` must be quoted, or it would begin a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// The first element.
    First,
    /// Any other.
    Later,
}

/// The ways to write an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    /// As it is.
    Bare,
    /// Between braces.
    Braces,
    /// With a backslash before each special byte.
    Escapes,
    /// The same, but balanced braces are left alone: `a{b\]c}d`.
    EscapesExceptBraces,
}

impl Quoting {
    /// What this becomes for `value` at `position`: the empty value and a `#` that must be quoted
    /// have the last word.
    #[inline(always)]
    #[must_use]
    pub fn adjusted(self, value: &[u8], position: Position) -> Self {
        match value.first() {
            None => Self::Braces,
            Some(b'#') if position == Position::First && self != Self::Escapes => Self::Braces,
            _ => self,
        }
    }

    /// Appends `value` to `out`, written in this way.
    #[inline(always)]
    pub fn write(self, value: &[u8], position: Position, out: &mut impl Sink) {
        #[inline(never)]
        fn escaping(quoting: Quoting, value: &[u8], position: Position, out: &mut impl Sink) {
            with_isa!(|isa| quoting.write_escaped(isa, value, position, out))
        }
        match self.adjusted(value, position) {
            quoting @ (Self::Bare | Self::Braces) => {
                write_verbatim(value, quoting == Self::Braces, out)
            }
            quoting => escaping(quoting, value, position, out),
        }
    }

    #[inline(always)]
    fn write_escaped<I: Isa>(self, isa: I, value: &[u8], position: Position, out: &mut impl Sink) {
        if position == Position::First && value.starts_with(b"#") {
            out.push_byte(b'\\');
        }
        for chunk in value.chunks(BLOCK) {
            let block = Block::load(isa, chunk);
            let (mut special, found) = block.classify(&SPECIAL);
            if self == Self::EscapesExceptBraces {
                special &= !block.any_of(&BRACES);
            }
            if found.any(CONTROL) {
                escape_one_by_one(chunk, special, out);
            } else {
                block.write_prefixed(chunk.len(), special, b'\\', out);
            }
        }
    }

    /// Tcl's choice for `value`, which holds the classes of [`SPECIAL`] that were `found`.
    #[inline(always)]
    fn choose<I: Isa>(isa: I, value: &[u8], found: Found) -> Self {
        if found.any(STRUCTURAL) && !braces_can_hold(isa, value) {
            return Self::Escapes;
        }
        let unbraced =
            select_unpredictable(found.any(WANT_ESCAPE), Self::EscapesExceptBraces, Self::Bare);
        let is_braced = found.any(WANT_BRACES) | matches!(value.first(), None | Some(b'{' | b'"'));
        select_unpredictable(is_braced, Self::Braces, unbraced)
    }
}

/// Bare and braced elements alternate unpredictably, so both take the same path.
#[inline(always)]
fn write_verbatim(value: &[u8], braced: bool, out: &mut impl Sink) {
    out.extend_from_padded(b"{", braced.into());
    out.extend_from(value);
    out.extend_from_padded(b"}", braced.into());
}

#[inline(never)]
fn escape_one_by_one(chunk: &[u8], special: u64, out: &mut impl Sink) {
    for (i, &byte) in chunk.iter().enumerate() {
        let letter = b"tnvfr".get(usize::from(byte.wrapping_sub(b'\t')));
        out.extend_from_padded(b"\\", (special >> i & 1) as usize);
        out.push_byte(*letter.unwrap_or(&byte));
    }
}

/// Braces cannot hold braces that do not pair up. Nor a final backslash, which would hide the
/// closing one, nor a backslash-newline, which a script turns into a space even between braces.
#[inline(always)]
fn braces_can_hold<I: Isa>(isa: I, value: &[u8]) -> bool {
    if matches!(value, [.., before, b'\\'] if *before != b'\\') {
        return false;
    }
    let (mut rest, mut hiding, mut depth) = (value, Backslashes::default(), 0);
    loop {
        let block = Block::load(isa, rest);
        let hidden = hiding.hidden(block.equal(b'\\'));
        let (opens, closes) = (block.equal(b'{') & !hidden, block.equal(b'}') & !hidden);
        if hidden != 0 && hidden & (block.equal(b'\n') | bits_from(rest.len())) != 0
            || unmatched_close(opens, closes, &mut depth).is_some()
        {
            return false;
        }
        match rest.get(BLOCK..) {
            Some(more) => rest = more,
            None => return depth == 0,
        }
    }
}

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
        // Most values are plain words, which are spared the set-up of the whole scan.
        if (1..=16).contains(&value.len())
            && with_isa!(|isa| !SPECIAL.in_short_text(isa, value).any(u8::MAX))
        {
            return Self { quoting: Quoting::Bare, specials: 0 };
        }
        Self::of_any(value)
    }

    #[inline]
    fn of_any(value: &[u8]) -> Self {
        with_isa!(|isa| Self::of_with(isa, value))
    }

    #[inline(always)]
    pub(crate) fn of_with<I: Isa>(isa: I, value: &[u8]) -> Self {
        let (mut specials, mut found) = (0, Found::default());
        for at in (0..value.len()).step_by(BLOCK) {
            let (mask, in_block) = Block::load(isa, &value[at..]).classify(&SPECIAL);
            specials += mask.count_ones() as usize;
            found |= in_block;
        }
        Self { quoting: Quoting::choose(isa, value, found), specials }
    }

    /// The quoting that Tcl chooses for `value`, which has this shape, before it knows the position.
    /// So `#]` gets braces here, though later in a list it is written `#\]`.
    #[inline(always)]
    pub fn quoting_anywhere(self, value: &[u8]) -> Quoting {
        match self.quoting {
            Quoting::EscapesExceptBraces => self.quoting.adjusted(value, Position::First),
            quoting => quoting,
        }
    }

    /// Tcl's bound on the length of `value`, which has this shape, at any position and whether or
    /// not braces may be used.
    #[inline(always)]
    pub fn most_quoted_len(self, value: &[u8]) -> usize {
        let hash = usize::from(value.starts_with(b"#"));
        let extra =
            if self.quoting == Quoting::Escapes { self.specials } else { self.specials.max(2) };
        value.len() + hash + select_unpredictable(self.quoting == Quoting::Bare, hash, extra)
    }

    /// The exact length of `value`, which has this shape, as an element at `position`.
    #[inline(always)]
    pub fn quoted_len(self, value: &[u8], position: Position) -> usize {
        value.len()
            + match self.quoting.adjusted(value, position) {
                Quoting::Bare => 0,
                Quoting::Braces => 2,
                Quoting::Escapes => {
                    self.specials + usize::from(position == Position::First && value[0] == b'#')
                }
                Quoting::EscapesExceptBraces => {
                    value.iter().filter(|byte| b"]\"".contains(byte)).count()
                }
            }
    }
}

/// Quotes `value` as one word, which is safe anywhere in a list or a command.
///
/// ```
/// assert_eq!(tclval::syntax::list::quote(b"clk$1"), b"{clk$1}");
/// ```
pub fn quote(value: &[u8]) -> Vec<u8> {
    merge([value])
}

/// Appends `value` to `out` as an element at `position`.
#[inline(never)]
pub fn quote_into(value: &[u8], position: Position, out: &mut impl Sink) {
    with_isa!(|isa| quote_with(isa, value, position, out))
}

#[inline(always)]
pub(crate) fn quote_with<I: Isa>(isa: I, value: &[u8], position: Position, out: &mut impl Sink) {
    match Quoting::choose(isa, value, SPECIAL.in_text(isa, value)).adjusted(value, position) {
        quoting @ (Quoting::Bare | Quoting::Braces) => {
            write_verbatim(value, quoting == Quoting::Braces, out)
        }
        quoting => quoting.write_escaped(isa, value, position, out),
    }
}

/// The canonical list of `values`.
pub fn merge(values: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut list = Vec::new();
    merge_into(&Vec::from_iter(values), Position::First, &mut list);
    list
}

/// Appends `values` to a list in `out`, in which the first of them stands at `position`.
#[inline]
pub fn merge_into(values: &[impl AsRef<[u8]>], position: Position, out: &mut impl Sink) {
    with_isa!(|isa| {
        let (mut rest, mut position) = (values, position);
        loop {
            let easy = out.fill_spare(
                #[inline(always)]
                |spare| merge_easy(isa, rest, position, spare),
            );
            let Some((value, after)) = rest[easy..].split_first() else { return };
            position = if easy > 0 { Position::Later } else { position };
            out.extend_from_padded(b" ", usize::from(position == Position::Later));
            quote_with(isa, value.as_ref(), position, out);
            (rest, position) = (after, Position::Later);
        }
    })
}

/// The loop that most elements take. It stops at one that does not fit, or whose quoting depends on
/// where its bytes stand, and gives how many it wrote.
#[inline(always)]
fn merge_easy<I: Isa>(
    isa: I,
    values: &[impl AsRef<[u8]>],
    position: Position,
    out: &mut SliceSink,
) -> usize {
    let mut space = position == Position::Later;
    for (i, value) in values.iter().enumerate() {
        let value = value.as_ref();
        let found = SPECIAL.in_text(isa, value);
        let braced = found.any(WANT_BRACES);
        let is_hard = found.any(if braced { STRUCTURAL } else { u8::MAX });
        let before =
            ([if space { b' ' } else { b'{' }, b'{'], usize::from(space) + usize::from(braced));
        if is_hard
            || matches!(value.first(), None | Some(b'#'))
            || !out.try_extend_between(before, value, (*b"}", braced.into()))
        {
            return i;
        }
        space = true;
    }
    values.len()
}
